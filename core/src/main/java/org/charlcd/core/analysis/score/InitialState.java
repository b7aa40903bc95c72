package org.charlcd.core.analysis.score;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.charlcd.core.Start;
import org.charlcd.core.analysis.strobe.StartPattern;
import org.charlcd.core.analysis.strobe.Strobes;

/**
 * The state that a display was in before some traffic.
 *
 * @param start {@link Start#COLD} if the traffic opens with an initialisation
 * @param halves the controllers, as bits, whose first strobe is a low nibble
 */
public record InitialState(Start start, int halves) {
  /** Gaps within and between bytes tell the phase if they differ by this factor. */
  private static final double CLEAR_RHYTHM = 1.1;

  /** Returns the state of a display that was initialised before some traffic. */
  public static InitialState warm(FirstStrobes traffic) {
    if (traffic.wide()) {
      return new InitialState(Start.WARM_8BIT, 0);
    }
    int halves = (lowNibbleFirst(traffic, 0) ? 1 : 0) | (lowNibbleFirst(traffic, 1) ? 2 : 0);
    return new InitialState(halves == 0 ? Start.WARM_4BIT : Start.WARM_4BIT_HALF, halves);
  }

  public static InitialState of(FirstStrobes traffic) {
    return opensWithStart(traffic) ? new InitialState(Start.COLD, 0) : warm(traffic);
  }

  /** Returns whether a cold chip would find an initialisation in the first strobes. */
  public static boolean opensWithStart(FirstStrobes traffic) {
    // A display that gets no strobe at all stays cold.
    return traffic.count() == 0
        || StartPattern.of(
                traffic.writesFromCold(unbroken(traffic.strobes[traffic.first()])),
                traffic.usesLowLines())
            != StartPattern.Grade.NONE;
  }

  /** Returns the strobes before the first gap. */
  private static int[] unbroken(int[] strobes) {
    int end = 0;
    while (end < strobes.length && (strobes[end] & Strobes.AFTER_GAP) == 0) {
      end++;
    }
    return Arrays.copyOf(strobes, end);
  }

  /** Judges by the first change of RS or R/W, else by the rhythm, else by what makes sense. */
  private static boolean lowNibbleFirst(FirstStrobes traffic, int controller) {
    int[] strobes = unbroken(traffic.strobes[controller]);
    for (int i = 1; i < strobes.length; i++) {
      if (((strobes[i] ^ strobes[i - 1]) & Strobes.KIND) != 0) {
        return i % 2 == 1;
      }
    }
    long[] times = traffic.pulses[controller].times;
    double even = medianGap(times, strobes.length, 0);
    double odd = medianGap(times, strobes.length, 1);
    if (odd > 0 && Math.max(even, odd) > CLEAR_RHYTHM * Math.min(even, odd)) {
      return even > odd;
    }
    double lead = lead(strobes);
    return lead != 0 ? lead > 0 : strobes.length % 2 == 1;
  }

  /** Returns how much more sense the strobes make if the first is a low nibble. */
  private static double lead(int[] strobes) {
    return new Scorer(strobes, false, Scorer.Phase.LOW_DUE).bits()
        - new Scorer(strobes, false, Scorer.Phase.HIGH_DUE).bits();
  }

  private static double medianGap(long[] times, int count, int first) {
    long[] gaps =
        IntStream.iterate(first, i -> i + 1 < count, i -> i + 2)
            .mapToLong(i -> times[i + 1] - times[i])
            .sorted()
            .toArray();
    return gaps.length == 0 ? 0 : (double) gaps[(gaps.length - 1) / 2];
  }

  /** Returns the mode in words. */
  public String mode() {
    return start == Start.WARM_8BIT
        ? "8-bit mode"
        : halves == 0 ? "4-bit mode" : "4-bit mode, between two nibbles,";
  }
}
