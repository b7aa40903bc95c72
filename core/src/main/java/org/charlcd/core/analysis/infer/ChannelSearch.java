package org.charlcd.core.analysis.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.analysis.strobe.WireMap;

/**
 * Finds a display among unnamed channels, by how they behave: its own pins, I2C, or any other bus.
 */
final class ChannelSearch {
  /**
   * One way to connect the channels.
   *
   * @param sources the line of each wire
   * @param transfers the same for two ways that give the same transfers
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Match(
      List<String> wires, int[] sources, double score, boolean convincing, int transfers) {}

  private static final int MOST_LINES = 12;
  private static final int MOST_ORDERS = 1500;
  private static final int QUICK_CHANGES = 1500;
  private static final int FULL_CHANGES = 1 << 15;
  private static final int FINALISTS = 4;

  /** What the I2C buses among the channels hold, for the user if none of it is a display. */
  final List<String> others = new ArrayList<>();

  private final LevelOpening opening;
  private final List<String> labels;
  private final Function<List<String>, DeviceSearch> devices;
  private final Waveform levels;

  /** The lines that move, the busiest first. */
  private final List<Integer> active;

  private final List<Match> matches = new ArrayList<>();
  private final Set<Integer> i2cLines = new HashSet<>();

  ChannelSearch(
      LevelOpening opening, List<String> labels, Function<List<String>, DeviceSearch> devices) {
    this.opening = opening;
    this.labels = labels;
    this.devices = devices;
    levels = opening.levels(true);
    int[] changes = levels.changes();
    active =
        IntStream.range(0, labels.size())
            .filter(line -> changes[line] > 1)
            .boxed()
            .sorted(Comparator.comparingInt(line -> -changes[line]))
            .toList();
  }

  int activeLines() {
    return active.size();
  }

  /**
   * Returns the ways in which the channels are a display, the best first.
   *
   * @param fixed for each set of wires to try, the lines that are known
   * @param rwIsTied whether the user has said that no line is R/W
   */
  List<Match> search(Map<List<String>, int[]> fixed, boolean rwIsTied) {
    // I2C is quickest to rule out. Other buses come last, since each order of their wires is
    // played.
    List<List<String>> order = new ArrayList<>(fixed.keySet());
    order.sort(
        Comparator.comparingInt(
            wires -> wires.equals(WireNames.I2C) ? 0 : WireNames.arePins(wires) ? 1 : 2));
    for (List<String> wires : order) {
      int[] known = Objects.requireNonNull(fixed.get(wires));
      if (matches.stream().anyMatch(Match::convincing)) {
        break;
      } else if (wires.equals(WireNames.I2C)) {
        i2c(known);
      } else if (WireNames.arePins(wires)) {
        pins(wires, known, rwIsTied);
      } else {
        serial(wires, known);
      }
    }
    matches.sort(Comparator.comparingDouble(match -> -match.score()));
    return matches;
  }

  private void pins(List<String> wires, int[] known, boolean rwIsTied) {
    int[] fixed = Arrays.copyOf(known, WireNames.PINS.size());
    LineSearch search = new LineSearch(opening.levels(false), labels.size(), fixed, 0);
    search.lastPin = rwIsTied ? LineSearch.RS : LineSearch.RW;
    for (LineSearch.Found found : search.search()) {
      if (found.isDisplay()) {
        int[] sources = known.clone();
        Arrays.setAll(
            sources, wire -> wire < fixed.length ? found.sources().get(wire) : known[wire]);
        matches.add(
            new Match(
                wires,
                sources,
                found.score(),
                found.sense() >= Weights.CONVINCING_SENSE,
                found.strobes()));
      }
    }
  }

  /** Returns the ways to give the open ones of the required wires different active lines. */
  private List<int[]> orders(List<String> wires, int[] known) {
    List<int[]> orders = List.of(known);
    for (int wire : WireNames.required(wires)) {
      if (known[wire] != WireMap.NONE) {
        continue;
      }
      List<int[]> longer = new ArrayList<>();
      for (int[] order : orders) {
        for (int line : active.subList(0, Math.min(MOST_LINES, active.size()))) {
          if (longer.size() < MOST_ORDERS
              && Arrays.stream(order).noneMatch(source -> source == line)) {
            int[] next = order.clone();
            next[wire] = line;
            longer.add(next);
          }
        }
      }
      orders = longer;
    }
    return orders;
  }

  private Waveform wires(List<String> wires, int[] sources, int most) {
    WireMap map = new WireMap(sources, WireNames.pulledUp(wires));
    return levels.mapped(word -> map.levels(word, 0), most);
  }

  private void i2c(int[] known) {
    List<int[]> pairs = new ArrayList<>(orders(WireNames.I2C, known));
    pairs.removeIf(
        pair ->
            !I2cWires.isI2c(wires(WireNames.I2C, pair, QUICK_CHANGES), Weights.UNNAMED_I2C_BYTES));
    for (int[] pair : pairs.subList(0, Math.min(FINALISTS, pairs.size()))) {
      Waveform events = I2cWires.decode(wires(WireNames.I2C, pair, Integer.MAX_VALUE));
      I2cCensus census = new I2cCensus(events);
      i2cLines.addAll(List.of(pair[0], pair[1]));
      Optional<DeviceSearch.Fit> fit =
          devices.apply(WireNames.I2C).onI2c(events, Framing.I2C, false, false).stream()
              .filter(DeviceSearch.Fit::isDisplay)
              .findFirst();
      if (fit.isPresent()) {
        add(WireNames.I2C, pair, fit.get());
      } else {
        others.add(
            "I2C on " + labels.get(pair[0]) + " and " + labels.get(pair[1]) + " with " + census);
        // Calls that nobody answers may be meant for a display, which Inference decides.
        if (!census.silent(Weights.INSISTENT_CALLS).isEmpty()
            || (fixedOnI2c(known) && pairs.size() == 1)) {
          matches.add(new Match(WireNames.I2C, pair, 0, false, 0));
        }
      }
    }
  }

  private static boolean fixedOnI2c(int[] known) {
    return known[0] != WireMap.NONE && known[1] != WireMap.NONE;
  }

  private void serial(List<String> wires, int[] known) {
    DeviceSearch search = devices.apply(wires);
    // SCL or SDA alone would also decode as a UART's bytes, so a bus of one wire may not take them.
    List<int[]> orders =
        orders(wires, known).stream()
            .filter(order -> wires.size() > 1 || !i2cLines.contains(order[0]))
            .toList();
    double[] promise =
        orders.stream()
            .mapToDouble(order -> search.promise(wires(wires, order, QUICK_CHANGES)))
            .toArray();
    IntStream.range(0, promise.length)
        .boxed()
        .sorted(Comparator.comparingDouble(index -> -promise[index]))
        .limit(FINALISTS)
        .map(orders::get)
        .forEach(
            order -> {
              if (matches.stream().noneMatch(Match::convincing)) {
                search.onWires(wires(wires, order, FULL_CHANGES)).stream()
                    .filter(fit -> fit.isDisplay() && fit.sense() >= Weights.SEARCHED_SENSE)
                    .findFirst()
                    .ifPresent(fit -> add(wires, order, fit));
              }
            });
  }

  private void add(List<String> wires, int[] sources, DeviceSearch.Fit fit) {
    matches.add(
        new Match(
            wires, sources, fit.score(), fit.isConvincing(), fit.traffic().writes().hashCode()));
  }
}
