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
import java.util.stream.IntStream;
import org.charlcd.core.analysis.infer.DeviceSearch.Fit;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.analysis.strobe.WireMap;
import org.charlcd.core.text.Texts;

/**
 * Finds a display among unnamed channels, by how they behave: its own pins, I2C, or any other bus.
 */
final class ChannelSearch {
  /**
   * One way to connect the channels.
   *
   * @param sources the line of each wire
   * @param transfersHash the same for two ways that give the same transfers
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Match(
      List<String> wires, int[] sources, double score, boolean convincing, int transfersHash) {
    boolean lacksRw() {
      return WireNames.arePins(wires) && sources[LineSearch.RW] == WireMap.NONE;
    }
  }

  private static final int MOST_LINES = 12;
  private static final int MOST_ORDERS = 1500;
  private static final int QUICK_CHANGES = 1500;
  private static final int FULL_CHANGES = 1 << 15;
  private static final int FINALISTS = 4;

  /** The bytes that show two unnamed lines to be I2C. */
  private static final int UNNAMED_I2C_BYTES = 3;

  /** What the I2C buses among the channels hold, for the user if none of it is a display. */
  final List<String> others = new ArrayList<>();

  private final Inference inference;
  private final LevelOpening opening;
  private final TappedLines tapped;
  private final Waveform levels;

  /** The lines that move, the busiest first. */
  final List<Integer> active = new ArrayList<>();

  private final List<Match> matches = new ArrayList<>();
  private final Set<Integer> i2cLines = new HashSet<>();

  ChannelSearch(Inference inference, LevelOpening opening, TappedLines tapped) {
    this.opening = opening;
    this.tapped = tapped;
    this.inference = inference;
    levels = opening.levels(true);
    int[] changes = levels.changes();
    IntStream.range(0, tapped.lines.size()).filter(line -> changes[line] > 1).forEach(active::add);
    active.sort(Comparator.comparingInt(line -> -changes[line]));
  }

  /**
   * Returns the ways in which the channels are a display, the best first.
   *
   * @param fixed for each set of wires to try, the lines that are known
   * @param rwIsTied whether the user has said that no line is R/W
   */
  List<Match> search(Map<List<String>, int[]> fixed, boolean rwIsTied) {
    // I2C is quickest to rule out. Other buses are slowest: each order of their wires is played.
    List<List<String>> order = new ArrayList<>(fixed.keySet());
    order.sort(
        Comparator.comparingInt(
            wires -> wires.equals(WireNames.I2C) ? 0 : WireNames.arePins(wires) ? 1 : 2));
    for (List<String> wires : order) {
      int[] known = Objects.requireNonNull(fixed.get(wires));
      if (hasConvincingMatch()) {
        break;
      } else if (wires.equals(WireNames.I2C)) {
        searchI2c(known);
      } else if (WireNames.arePins(wires)) {
        searchPins(wires, known, rwIsTied);
      } else {
        searchOtherBus(wires, known);
      }
    }
    matches.sort(Comparator.comparingDouble(match -> -match.score()));
    return matches;
  }

  private void searchPins(List<String> wires, int[] known, boolean rwIsTied) {
    int[] fixed = Arrays.copyOf(known, WireNames.PINS.size());
    LineSearch search = new LineSearch(opening.levels(false), tapped.lines.size(), fixed, 0);
    search.rwIsTied = rwIsTied;
    for (LineSearch.Found found : search.search()) {
      if (found.isDisplay()) {
        int[] sources = known.clone();
        System.arraycopy(found.sources(), 0, sources, 0, fixed.length);
        boolean convincing = found.sense() >= Weights.CONVINCING_SENSE;
        matches.add(new Match(wires, sources, found.score(), convincing, found.transfersHash()));
      }
    }
  }

  private DeviceSearch devices(List<String> wires) {
    return inference.devices(inference.map.choices(wires, false, true));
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

  private void searchI2c(int[] known) {
    List<int[]> pairs = new ArrayList<>(orders(WireNames.I2C, known));
    pairs.removeIf(
        pair -> !I2cWires.isI2c(wires(WireNames.I2C, pair, QUICK_CHANGES), UNNAMED_I2C_BYTES));
    for (int[] pair : pairs.subList(0, Math.min(FINALISTS, pairs.size()))) {
      Waveform events = I2cWires.decode(wires(WireNames.I2C, pair, Integer.MAX_VALUE));
      I2cCensus census = new I2cCensus(events);
      i2cLines.addAll(List.of(pair[0], pair[1]));
      Optional<Fit> fit =
          devices(WireNames.I2C).onI2c(events, Framing.I2C, false, false).stream()
              .filter(Fit::isDisplay)
              .findFirst();
      if (fit.isPresent()) {
        add(WireNames.I2C, pair, fit.get());
      } else {
        String on = tapped.label(pair[0]) + " and " + tapped.label(pair[1]);
        others.add("I2C on " + Texts.printable(on) + " with " + census);
        // Calls that nobody answers may be meant for a display, which DeviceChoice decides.
        if (!census.silent(Weights.INSISTENT_CALLS).isEmpty() || Arrays.equals(pair, known)) {
          matches.add(new Match(WireNames.I2C, pair, 0, false, 0));
        }
      }
    }
  }

  private void searchOtherBus(List<String> wires, int[] known) {
    DeviceSearch search = devices(wires);
    // SCL or SDA alone would also decode as a UART's bytes, so a bus of one wire may not take them.
    List<int[]> orders =
        orders(wires, known).stream()
            .filter(order -> wires.size() > 1 || !i2cLines.contains(order[0]))
            .toList();
    double[] estimates =
        orders.stream()
            .mapToDouble(order -> search.bestEstimate(wires(wires, order, QUICK_CHANGES)))
            .toArray();
    List<Integer> ranked = new ArrayList<>(IntStream.range(0, estimates.length).boxed().toList());
    ranked.sort(Comparator.comparingDouble(index -> -estimates[index]));
    for (int i = 0; i < Math.min(FINALISTS, ranked.size()) && !hasConvincingMatch(); i++) {
      int[] order = orders.get(ranked.get(i));
      search.onWires(wires(wires, order, FULL_CHANGES)).stream()
          .filter(fit -> fit.isDisplay() && fit.sense() >= Weights.SEARCHED_SENSE)
          .findFirst()
          .ifPresent(fit -> add(wires, order, fit));
    }
  }

  private boolean hasConvincingMatch() {
    return matches.stream().anyMatch(Match::convincing);
  }

  private void add(List<String> wires, int[] sources, Fit fit) {
    matches.add(
        new Match(
            wires, sources, fit.score(), fit.isConvincing(), fit.traffic().writes().hashCode()));
  }
}
