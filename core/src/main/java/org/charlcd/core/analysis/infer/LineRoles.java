package org.charlcd.core.analysis.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.charlcd.core.analysis.strobe.Pulses;
import org.charlcd.core.analysis.strobe.Waveform;

/** Which lines may be the data pins and RS, judged by how they move beside one line taken as E. */
final class LineRoles {

  private static final int MOST_MOVING = 24;
  private static final int MOST_RS_LINES = 5;
  private static final int MOST_STILL_AT_A_LEVEL = 2;

  private static final double STILL_COST = 3;
  private static final double RESTLESS_COST = 8;

  /** A driver changes a line at most this often between two edges of E. */
  private static final int RESTLESS_CHANGES = 5;

  /** On four wires, RS changes this many times as often between bytes as within them. */
  private static final int PAIRING_RATIO = 8;

  /**
   * The lines for the data pins: those that move, the quietest first, and then a few still ones.
   */
  final int[] dataLines;

  /** How many of the pool move. */
  final int moving;

  /** The lines to try as RS. */
  final List<Integer> rsLines;

  /** What it costs to take each line for a pin, if it never moves or if it moves by itself. */
  final double[] costs;

  /**
   * Judges the lines.
   *
   * @param pulses those of the line that is taken as E
   * @param free which lines have no pin yet
   */
  LineRoles(
      Waveform lines, int[] changes, int width, int enable, Pulses pulses, IntPredicate free) {
    int[] flips = new int[width];
    for (int i = 1; i < pulses.count; i++) {
      for (int line = 0; line < width; line++) {
        flips[line] += (int) ((pulses.latched[i] ^ pulses.latched[i - 1]) >>> line & 1);
      }
    }
    List<Integer> movers = new ArrayList<>();
    List<Integer> still = new ArrayList<>();
    int[] stillAt = new int[2];
    for (int line = 0; line < width; line++) {
      if (line == enable || !free.test(line)) {
        continue;
      }
      if (flips[line] > 0) {
        movers.add(line);
      } else if (stillAt[(int) (pulses.latched[0] >>> line & 1)]++ < MOST_STILL_AT_A_LEVEL) {
        still.add(line);
      }
    }
    movers.sort(Comparator.comparingInt(line -> flips[line]));
    moving = Math.min(movers.size(), MOST_MOVING);
    dataLines =
        Stream.concat(movers.stream().limit(moving), still.stream())
            .mapToInt(line -> line)
            .toArray();
    rsLines = new ArrayList<>(movers.subList(0, Math.min(MOST_RS_LINES, movers.size())));
    // Where other lines are quieter than RS, it is known by changing only between bytes.
    movers.stream()
        .skip(MOST_RS_LINES)
        .filter(line -> changesBetweenBytes(pulses, line))
        .limit(MOST_RS_LINES)
        .forEach(rsLines::add);
    // In a capture of nothing but text, RS is high throughout.
    still.stream()
        .filter(line -> (pulses.latched[0] >>> line & 1) != 0)
        .limit(1)
        .forEach(rsLines::add);
    costs = costs(lines, changes, width, enable, 2 * pulses.latched.length);
  }

  private static double[] costs(Waveform lines, int[] changes, int width, int enable, int most) {
    double[] costs = new double[width];
    int[] since = new int[width];
    Arrays.setAll(costs, line -> changes[line] == 0 ? STILL_COST : 0);
    for (int i = 1, edgesOfE = 0; i < lines.count() && edgesOfE < most; i++) {
      if ((lines.edges(i) >>> enable & 1) != 0) {
        Arrays.fill(since, 0);
        edgesOfE++;
      }
      for (long edges = lines.edges(i) & ((1L << width) - 1); edges != 0; edges &= edges - 1) {
        int line = Long.numberOfTrailingZeros(edges);
        costs[line] = ++since[line] > RESTLESS_CHANGES ? RESTLESS_COST : costs[line];
      }
    }
    return costs;
  }

  private static boolean changesBetweenBytes(Pulses pulses, int line) {
    int[] flips = new int[2];
    for (int i = 1; i < pulses.count; i++) {
      flips[i % 2] += (int) ((pulses.latched[i] ^ pulses.latched[i - 1]) >>> line & 1);
    }
    return Math.min(flips[0], flips[1]) * PAIRING_RATIO <= Math.max(flips[0], flips[1]);
  }
}
