package org.charlcd.core.analysis.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.charlcd.api.Nullable;
import org.charlcd.core.analysis.score.Scorer;
import org.charlcd.core.analysis.score.StrobeTraits;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.analysis.strobe.Pulses;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.analysis.strobe.WireMap;

/**
 * Finds which of some unnamed lines are a module's pins. The lines may be an analyser's channels or
 * an expander's outputs.
 *
 * <p>The lines that pulse most like E are tried with the lines that change as seldom as RS. From
 * each such pair the data lines are exchanged for as long as the {@link Scorer} grows.
 */
final class LineSearch {
  /**
   * One wiring.
   *
   * @param sources the line of each of {@link WireNames#PINS}
   * @param sense how much its transfers look like a driver's, in bits, less the cost of having
   *     chosen it among so many
   * @param shape what the shape of its pulses adds
   * @param tidy whether the other lines are steady while E falls
   * @param started whether it opens with a whole start
   * @param strobes the same for two wirings that give the same transfers
   */
  record Found(
      List<Integer> sources,
      double sense,
      double shape,
      boolean tidy,
      boolean started,
      int strobes) {
    double score() {
      return sense + shape;
    }

    /**
     * Some order of any lines makes a little sense by chance, so the pulses must fit a driver too.
     */
    boolean isDisplay() {
      return sense >= Weights.SEARCHED_SENSE
          && score() >= Weights.DISPLAY_SCORE
          && (tidy || started);
    }
  }

  static final int RS = 8;
  static final int RW = 9;
  static final int E = 10;
  static final int E2 = 11;

  private static final int MOST_ENABLES = 6;
  private static final int START_STROBES = 14;
  private static final int QUICK_STROBES = 72;
  private static final int FULL_STROBES = 300;
  private static final int FINALISTS = 4;

  /** The last pin before E that is given a line: R/W, or RS if R/W is known to be tied. */
  int lastPin = RW;

  private final Waveform lines;
  private final PulseLengths lengths;
  private final int[] fixed;
  private final int width;
  private final int[] changes;
  private final double leastTidiness;
  private final List<Found> found = new ArrayList<>();

  /** A wiring during the search, with its {@link LineRoles} and the sense that it makes. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Climb(Pulses pulses, int[] pool, double[] costs, int[] sources, double sense) {}

  /**
   * Prepares a search.
   *
   * @param fixed the line of each pin where that is known
   * @param leastTidiness lines with fewer tidy pulses are not tried as E
   */
  LineSearch(Waveform lines, int width, int[] fixed, double leastTidiness) {
    this.lines = lines;
    this.width = width;
    this.fixed = fixed;
    this.leastTidiness = leastTidiness;
    changes = lines.changes();
    lengths = new PulseLengths(lines);
  }

  /** Returns the best wiring, and after it the others that give other transfers. */
  List<Found> search() {
    List<Climb> climbs = new ArrayList<>();
    List<Integer> enables = enables();
    for (int enable : fixed[E] != WireMap.NONE ? List.of(fixed[E]) : enables) {
      Pulses pulses = new Pulses(lines, enable, 0, FULL_STROBES);
      if (pulses.count >= Weights.LEAST_PULSES) {
        climbFrom(pulses, enable, climbs);
      }
    }
    climbs.sort(Comparator.comparingDouble(climb -> -climb.sense()));
    Set<String> distinct = new HashSet<>();
    climbs.stream()
        .filter(climb -> distinct.add(Arrays.toString(climb.sources())))
        .limit(FINALISTS)
        .forEach(climb -> finish(climb, enables));
    found.sort(Comparator.comparingDouble(each -> -each.score()));
    Set<Integer> different = new HashSet<>();
    found.removeIf(each -> !different.add(each.strobes()));
    return found;
  }

  private boolean isFree(int line) {
    return Arrays.stream(fixed).noneMatch(source -> source == line);
  }

  /** Returns the lines whose pulses are most alike in length and tidiest. */
  private List<Integer> enables() {
    Map<Integer, Double> likeness = new TreeMap<>();
    for (int line = 0; line < width; line++) {
      if (changes[line] >= 2 * Weights.LEAST_PULSES && isFree(line)) {
        double tidiness = new Pulses(lines, line, -1, QUICK_STROBES).tidiness();
        if (tidiness >= leastTidiness) {
          likeness.put(line, tidiness + Weights.EVENNESS_WEIGHT * lengths.evenness(line));
        }
      }
    }
    return likeness.keySet().stream()
        .sorted(Comparator.comparing((Integer line) -> likeness.get(line)).reversed())
        .limit(MOST_ENABLES)
        .toList();
  }

  private void climbFrom(Pulses pulses, int enable, List<Climb> climbs) {
    LineRoles roles = new LineRoles(lines, changes, width, enable, pulses, this::isFree);
    for (int select : fixed[RS] != WireMap.NONE ? List.of(fixed[RS]) : roles.selects) {
      for (int lowest :
          fixed[4] == WireMap.NONE ? List.of(4, 0) : List.of(fixed[0] == WireMap.NONE ? 4 : 0)) {
        int[] sources = fixed.clone();
        sources[E] = enable;
        sources[RS] = select;
        if (fill(sources, lowest, roles.moving, roles.pool)) {
          Climb first = new Climb(pulses, roles.pool, roles.costs, sources, 0);
          climbs.add(climb(first, QUICK_STROBES, null));
          // Unusual text can mislead the search, so a second one begins from the initialisation
          // alone.
          Climb byStart =
              climb(asInAStart(first), lowest == 0 ? START_STROBES / 2 : START_STROBES, null);
          if (byStart.sense() > 0) {
            climbs.add(climb(byStart, QUICK_STROBES, null));
          }
        }
      }
    }
  }

  /** Gives the data pins their lines in the order in which the usual start first raises them. */
  private Climb asInAStart(Climb from) {
    int[] sources = from.sources().clone();
    Pulses pulses = from.pulses();
    Iterator<Integer> earliest =
        Arrays.stream(from.pool())
            .boxed()
            .filter(line -> line != sources[RS])
            .sorted(
                Comparator.comparing((Integer line) -> from.costs()[line])
                    .thenComparing(
                        line ->
                            IntStream.range(0, pulses.count)
                                .filter(i -> (pulses.latched[i] >>> line & 1) != 0)
                                .findFirst()
                                .orElse(pulses.count)))
            .iterator();
    for (int pin :
        sources[0] == WireMap.NONE ? List.of(5, 4, 7, 6) : List.of(5, 4, 3, 2, 0, 1, 6, 7)) {
      sources[pin] = fixed[pin] == WireMap.NONE ? earliest.next() : sources[pin];
    }
    return new Climb(pulses, from.pool(), from.costs(), sources, 0);
  }

  /** Gives the open data pins the busiest lines, and returns whether there are enough. */
  private static boolean fill(int[] sources, int lowest, int busy, int[] pool) {
    int next = 0;
    for (int pin = lowest; pin < RS; pin++) {
      for (; sources[pin] == WireMap.NONE; next++) {
        if (next == pool.length) {
          return false;
        }
        int line = pool[next < busy ? busy - 1 - next : next];
        sources[pin] = line == sources[RS] ? WireMap.NONE : line;
      }
    }
    return true;
  }

  /** Makes the best exchange until none gains, and lists the wirings one exchange from the last. */
  private Climb climb(Climb from, int strobes, @Nullable List<Climb> neighbours) {
    Climb best = rated(from, from.sources(), strobes);
    for (Climb at = null; !best.equals(at); ) {
      at = best;
      if (neighbours != null) {
        neighbours.clear();
      }
      for (int pin = at.sources()[0] == WireMap.NONE ? 4 : 0; pin <= lastPin; pin++) {
        for (int i = pin == RW ? -1 : 0; i < at.pool().length && fixed[pin] == WireMap.NONE; i++) {
          int[] sources =
              exchanged(at.sources(), pin, i < 0 ? WireMap.NONE : at.pool()[i], at.pool());
          if (sources != null) {
            Climb next = rated(at, sources, strobes);
            best = next.sense() > best.sense() + Weights.LEAST_GAIN ? next : best;
            if (neighbours != null) {
              neighbours.add(next);
            }
          }
        }
      }
    }
    return best;
  }

  /**
   * Gives a pin another line, by a swap if that is in use; null if the swap was tried or cannot be.
   */
  private static int @Nullable [] exchanged(int[] sources, int pin, int line, int[] pool) {
    int other = line == WireMap.NONE ? -1 : indexOf(sources, line);
    if (other >= pin || line == sources[pin]) {
      return null;
    }
    int[] next = sources.clone();
    next[pin] = line;
    if (other >= 0) {
      next[other] = sources[pin];
      for (int i = 0; next[other] == WireMap.NONE; i++) {
        if (i == pool.length) {
          return null;
        }
        next[other] = indexOf(next, pool[i]) < 0 ? pool[i] : WireMap.NONE;
      }
    }
    return next;
  }

  private static int indexOf(int[] sources, int line) {
    for (int pin = 0; pin < sources.length; pin++) {
      if (sources[pin] == line) {
        return pin;
      }
    }
    return -1;
  }

  private Climb rated(Climb from, int[] sources, int strobes) {
    boolean wide = sources[0] != WireMap.NONE;
    double cost = fixed[4] != WireMap.NONE ? 0 : wide ? Weights.WIDE_COST : Weights.NARROW_COST;
    for (int pin = 0; pin <= RW; pin++) {
      if (sources[pin] != fixed[pin]) {
        cost +=
            (pin == RW ? Weights.READS_COST : 0)
                + from.costs()[sources[pin]] * (pin == RS ? Weights.SELECT_COST_FACTOR : 1);
      }
    }
    int[] mapped = from.pulses().strobes(new WireMap(sources, 0), strobes);
    double sense =
        Scorer.of(mapped, wide)
            - (fixed[4] != WireMap.NONE ? 0 : StrobeTraits.dullness(mapped, wide));
    return new Climb(from.pulses(), from.pool(), from.costs(), sources, sense - cost);
  }

  private void finish(Climb quick, List<Integer> enables) {
    List<Climb> all = new ArrayList<>();
    Climb best = climb(quick, FULL_STROBES, all);
    all.sort(Comparator.comparingDouble(climb -> -climb.sense()));
    all.add(0, best);
    int second = fixed[E2] != WireMap.NONE ? fixed[E2] : secondEnable(best, enables);
    long steady = 0;
    for (int pin = 0; pin <= RS; pin++) {
      steady |= best.sources()[pin] == WireMap.NONE ? 0 : 1L << best.sources()[pin];
    }
    Pulses shaped = new Pulses(lines, best.sources()[E], steady, FULL_STROBES);
    double shape =
        StrobeTraits.shape(shaped)
            - Weights.UNEVEN_COST * (1 - lengths.evenness(best.sources()[E]));
    for (Climb climb : all.subList(0, Math.min(all.size(), 2 * FINALISTS))) {
      int[] sources = climb.sources().clone();
      sources[E2] = second;
      double sense = climb.sense();
      Pulses first = climb.pulses();
      if (second != WireMap.NONE) {
        Pulses other = new Pulses(lines, second, 0, FULL_STROBES);
        sense +=
            Scorer.of(
                other.strobes(new WireMap(sources, 0), FULL_STROBES), sources[0] != WireMap.NONE);
        // Drivers start the upper half of a 40x4 first.
        if (fixed[E] == WireMap.NONE
            && fixed[E2] == WireMap.NONE
            && other.times[0] < first.times[0]) {
          sources[E2] = sources[E];
          sources[E] = second;
          first = other;
        }
      }
      int[] strobes = first.strobes(new WireMap(sources, 0), FULL_STROBES);
      boolean started = StrobeTraits.isStarted(strobes, sources[0] != WireMap.NONE);
      sense += started ? Weights.START_BONUS : 0;
      found.add(
          new Found(
              Arrays.stream(sources).boxed().toList(),
              sense,
              shape,
              shaped.tidiness() >= Weights.TIDY && StrobeTraits.isDriven(strobes),
              started,
              Arrays.hashCode(strobes)));
    }
  }

  private int secondEnable(Climb climb, List<Integer> enables) {
    int[] sources = climb.sources();
    for (int line : enables) {
      // One driver makes both, so their pulses are alike.
      if (indexOf(sources, line) < 0
          && !lengths.interrupts(line, sources[E])
          && lengths.evenness(line, lengths.usualLength(sources[E]))
              > lengths.evenness(sources[E]) - Weights.SECOND_ENABLE_UNEVENNESS) {
        Pulses pulses = new Pulses(lines, line, 0, FULL_STROBES);
        double sense =
            Scorer.of(
                pulses.strobes(new WireMap(sources, 0), FULL_STROBES), sources[0] != WireMap.NONE);
        if (sense >= Weights.SECOND_ENABLE_SENSE
            && !Arrays.equals(pulses.times, climb.pulses().times)) {
          return line;
        }
      }
    }
    return WireMap.NONE;
  }

  /** Returns a wiring as {@code RS=a,E=b,...}. */
  static String words(List<Integer> sources, IntFunction<String> names) {
    StringJoiner words = new StringJoiner(",");
    for (int i = 0; i < sources.size(); i++) {
      int pin = (i + RS) % sources.size();
      if (sources.get(pin) != WireMap.NONE) {
        words.add(WireNames.PINS.get(pin) + "=" + names.apply(sources.get(pin)));
      }
    }
    return words.toString();
  }
}
