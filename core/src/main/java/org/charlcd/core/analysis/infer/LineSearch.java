package org.charlcd.core.analysis.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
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
   * @param transfersHash the same for two wirings that give the same transfers
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Found(
      int[] sources, double sense, double shape, boolean tidy, boolean started, int transfersHash) {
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

  // What a choice among all orders can gain from noise alone, in bits.
  private static final double NARROW_COST = 14;
  private static final double WIDE_COST = 22;

  /**
   * What it costs to take a line for R/W, one that never moves for a pin, and one that moves by
   * itself.
   */
  private static final double READS_COST = 3;

  /** What an E costs none of whose pulses has the usual length. */
  private static final double UNEVEN_COST = 20;

  /** The share of pulses at whose fall a driver holds the other lines steady. */
  private static final double TIDY = 0.9;

  /** No order of the wrong lines gives a whole start, so it makes up for dull text. */
  private static final double START_BONUS = 25;

  /** What a second enable's own strobes must make. */
  private static final double SECOND_ENABLE_SENSE = 25;

  /**
   * In telling E from other lines, pulses of one length count this many times as much as tidy ones.
   */
  private static final double EVENNESS_WEIGHT = 2;

  /** A line that is still or restless costs this many times as much for RS as for a data pin. */
  private static final double SELECT_COST_FACTOR = 2;

  /** By how much a second enable's share of even pulses may fall short of the first one's. */
  private static final double SECOND_ENABLE_UNEVENNESS = 0.2;

  /** A smaller gain in sense is rounding. */
  private static final double LEAST_GAIN = 1e-3;

  /** Whether R/W is known to be tied, and so gets no line. */
  boolean rwIsTied;

  private final Waveform lines;
  private final PulseLengths lengths;
  private final int[] fixed;
  private final int width;
  private final int[] changes;
  private final double leastTidiness;
  private final List<Found> found = new ArrayList<>();

  /** A wiring during the search, with its {@link LineRoles} and the sense that it makes. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Wiring(Pulses pulses, LineRoles roles, int[] sources, double sense) {}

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
    List<Wiring> wirings = new ArrayList<>();
    List<Integer> enables = enables();
    for (int enable : fixed[E] != WireMap.NONE ? List.of(fixed[E]) : enables) {
      Pulses pulses = new Pulses(lines, enable, 0, FULL_STROBES);
      if (pulses.count >= Weights.LEAST_PULSES) {
        tryEnable(pulses, enable, wirings);
      }
    }
    wirings.sort(Comparator.comparingDouble(wiring -> -wiring.sense()));
    Set<String> distinct = new HashSet<>();
    wirings.removeIf(wiring -> !distinct.add(Arrays.toString(wiring.sources())));
    wirings.stream().limit(FINALISTS).forEach(wiring -> keepFinalist(wiring, enables));
    found.sort(Comparator.comparingDouble(each -> -each.score()));
    Set<Integer> different = new HashSet<>();
    found.removeIf(each -> !different.add(each.transfersHash()));
    return found;
  }

  private boolean isFree(int line) {
    return indexOf(fixed, line) < 0;
  }

  /** Returns the lines whose pulses are most alike in length and tidiest. */
  private List<Integer> enables() {
    Map<Integer, Double> likeness = new TreeMap<>();
    for (int line = 0; line < width; line++) {
      if (changes[line] >= 2 * Weights.LEAST_PULSES && isFree(line)) {
        double tidiness = new Pulses(lines, line, -1, QUICK_STROBES).tidiness();
        if (tidiness >= leastTidiness) {
          likeness.put(line, tidiness + EVENNESS_WEIGHT * lengths.evenness(line));
        }
      }
    }
    return likeness.keySet().stream()
        .sorted(Comparator.comparing((Integer line) -> likeness.get(line)).reversed())
        .limit(MOST_ENABLES)
        .toList();
  }

  private void tryEnable(Pulses pulses, int enable, List<Wiring> wirings) {
    LineRoles roles = new LineRoles(lines, changes, width, enable, pulses, this::isFree);
    for (int rs : fixed[RS] != WireMap.NONE ? List.of(fixed[RS]) : roles.rsLines) {
      for (int lowest : fixed[4] == WireMap.NONE ? List.of(4, 0) : List.of(isWide(fixed) ? 0 : 4)) {
        int[] sources = fixed.clone();
        sources[E] = enable;
        sources[RS] = rs;
        if (fillDataPins(sources, lowest, roles.moving, roles.dataLines)) {
          Wiring first = new Wiring(pulses, roles, sources, 0);
          wirings.add(improve(first, QUICK_STROBES, new ArrayList<>()));
          // Unusual text can mislead, so a second search goes by the initialisation alone.
          int ofAStart = lowest == 0 ? START_STROBES / 2 : START_STROBES;
          Wiring byStart = improve(orderedAsInAStart(first), ofAStart, new ArrayList<>());
          if (byStart.sense() > 0) {
            wirings.add(improve(byStart, QUICK_STROBES, new ArrayList<>()));
          }
        }
      }
    }
  }

  /** Gives the data pins their lines in the order in which the usual start first raises them. */
  private Wiring orderedAsInAStart(Wiring from) {
    int[] sources = from.sources().clone();
    Pulses pulses = from.pulses();
    List<Integer> dataLines =
        new ArrayList<>(Arrays.stream(from.roles().dataLines).boxed().toList());
    Comparator<Integer> byCost = Comparator.comparingDouble(line -> from.roles().costs[line]);
    dataLines.sort(byCost.thenComparing(line -> firstHigh(pulses, line)));
    Iterator<Integer> earliest = dataLines.stream().filter(line -> line != sources[RS]).iterator();
    for (int pin : isWide(sources) ? List.of(5, 4, 3, 2, 0, 1, 6, 7) : List.of(5, 4, 7, 6)) {
      sources[pin] = fixed[pin] == WireMap.NONE ? earliest.next() : sources[pin];
    }
    return new Wiring(pulses, from.roles(), sources, 0);
  }

  private static int firstHigh(Pulses pulses, int line) {
    int pulse = 0;
    while (pulse < pulses.count && (pulses.latched[pulse] >>> line & 1) == 0) {
      pulse++;
    }
    return pulse;
  }

  /** Gives the open data pins the busiest lines, and returns whether there are enough. */
  private static boolean fillDataPins(int[] sources, int lowest, int busy, int[] dataLines) {
    int next = 0;
    for (int pin = lowest; pin < RS; pin++) {
      for (; sources[pin] == WireMap.NONE; next++) {
        if (next == dataLines.length) {
          return false;
        }
        int line = dataLines[next < busy ? busy - 1 - next : next];
        sources[pin] = line == sources[RS] ? WireMap.NONE : line;
      }
    }
    return true;
  }

  /** Makes the best exchange until none gains, and lists the wirings one exchange from the last. */
  private Wiring improve(Wiring from, int strobes, List<Wiring> neighbours) {
    int[] dataLines = from.roles().dataLines;
    Wiring best = scored(from, from.sources(), strobes);
    for (Wiring at = null; !best.equals(at); ) {
      at = best;
      neighbours.clear();
      for (int pin = isWide(at.sources()) ? 0 : 4; pin <= (rwIsTied ? RS : RW); pin++) {
        for (int i = pin == RW ? -1 : 0; i < dataLines.length && fixed[pin] == WireMap.NONE; i++) {
          int[] sources =
              exchanged(at.sources(), pin, i < 0 ? WireMap.NONE : dataLines[i], dataLines);
          if (sources != null) {
            Wiring next = scored(at, sources, strobes);
            best = next.sense() > best.sense() + LEAST_GAIN ? next : best;
            neighbours.add(next);
          }
        }
      }
    }
    return best;
  }

  /**
   * Gives a pin another line, by a swap if that is in use; null if the swap was tried or cannot be.
   */
  private static int @Nullable [] exchanged(int[] sources, int pin, int line, int[] dataLines) {
    int other = line == WireMap.NONE ? -1 : indexOf(sources, line);
    if (other >= pin || line == sources[pin]) {
      return null;
    }
    int[] next = sources.clone();
    next[pin] = line;
    if (other >= 0) {
      next[other] = sources[pin];
      for (int i = 0; next[other] == WireMap.NONE; i++) {
        if (i == dataLines.length) {
          return null;
        }
        next[other] = indexOf(next, dataLines[i]) < 0 ? dataLines[i] : WireMap.NONE;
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

  private Wiring scored(Wiring from, int[] sources, int strobes) {
    boolean wide = isWide(sources);
    double cost = fixed[4] != WireMap.NONE ? 0 : wide ? WIDE_COST : NARROW_COST;
    for (int pin = 0; pin <= RW; pin++) {
      if (sources[pin] != fixed[pin]) {
        cost +=
            (pin == RW ? READS_COST : 0)
                + from.roles().costs[sources[pin]] * (pin == RS ? SELECT_COST_FACTOR : 1);
      }
    }
    int[] mapped = from.pulses().strobes(new WireMap(sources, 0), strobes);
    double dullness = fixed[4] != WireMap.NONE ? 0 : StrobeTraits.dullness(mapped, wide);
    double sense = Scorer.of(mapped, wide) - dullness;
    return new Wiring(from.pulses(), from.roles(), sources, sense - cost);
  }

  /** Scores a finalist and its neighbours on all the pulses, and keeps the best of them. */
  private void keepFinalist(Wiring quick, List<Integer> enables) {
    List<Wiring> all = new ArrayList<>();
    Wiring best = improve(quick, FULL_STROBES, all);
    all.sort(Comparator.comparingDouble(wiring -> -wiring.sense()));
    all.add(0, best);
    int second = fixed[E2] != WireMap.NONE ? fixed[E2] : secondEnable(best, enables);
    long steady = QuietLines.linesOf(best.sources(), 0, RS + 1);
    Pulses shaped = new Pulses(lines, best.sources()[E], steady, FULL_STROBES);
    double shape =
        StrobeTraits.shape(shaped) - UNEVEN_COST * (1 - lengths.evenness(best.sources()[E]));
    for (Wiring wiring : all.subList(0, Math.min(all.size(), 2 * FINALISTS))) {
      int[] sources = wiring.sources().clone();
      sources[E2] = second;
      double sense = wiring.sense();
      Pulses first = wiring.pulses();
      if (second != WireMap.NONE) {
        Pulses other = new Pulses(lines, second, 0, FULL_STROBES);
        sense += sense(other, sources);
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
      boolean started = StrobeTraits.isStarted(strobes, isWide(sources));
      sense += started ? START_BONUS : 0;
      boolean tidy = shaped.tidiness() >= TIDY && StrobeTraits.isDriven(strobes);
      found.add(new Found(sources, sense, shape, tidy, started, Arrays.hashCode(strobes)));
    }
  }

  private int secondEnable(Wiring wiring, List<Integer> enables) {
    int[] sources = wiring.sources();
    for (int line : enables) {
      // One driver makes both, so their pulses are alike.
      if (indexOf(sources, line) < 0
          && !lengths.interrupts(line, sources[E])
          && lengths.evenness(line, lengths.usualLength(sources[E]))
              > lengths.evenness(sources[E]) - SECOND_ENABLE_UNEVENNESS) {
        Pulses pulses = new Pulses(lines, line, 0, FULL_STROBES);
        if (sense(pulses, sources) >= SECOND_ENABLE_SENSE
            && !Arrays.equals(pulses.times, wiring.pulses().times)) {
          return line;
        }
      }
    }
    return WireMap.NONE;
  }

  private static boolean isWide(int[] sources) {
    return sources[0] != WireMap.NONE;
  }

  /** Returns the sense of the transfers that some pulses make in a wiring. */
  private static double sense(Pulses pulses, int[] sources) {
    return Scorer.of(pulses.strobes(new WireMap(sources, 0), FULL_STROBES), isWide(sources));
  }
}
