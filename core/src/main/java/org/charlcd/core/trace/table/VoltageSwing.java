package org.charlcd.core.trace.table;

import java.util.Arrays;
import org.charlcd.api.Nullable;

/**
 * The two voltages between which a logic signal moves.
 *
 * @param firm whether it cannot be noise: it is large, or both levels have many samples
 */
record VoltageSwing(float low, float high, boolean firm) {
  /** A column that holds 0 and 1. */
  static final VoltageSwing DIGITAL = new VoltageSwing(0, 1, true);

  /** VOH of TTL. A pulse of this size is one to any input, however rare. */
  static final float FULL_VOLTS = 2.4f;

  /** Below 3.3 V logic as a 10:1 probe shows it on an input that is set to 1:1. */
  private static final float LEAST_VOLTS = 0.25f;

  /** A low level is near ground: at most this share of the high one. */
  private static final float LOW_SHARE = 0.4f;

  /**
   * How many times the distance of the levels must exceed their spread. Noise and hum that are cut
   * in two give 0.8 to 1.3.
   */
  private static final float LEAST_CONTRAST = 2.5f;

  private static final int MANY_SAMPLES = 16;

  float size() {
    return high - low;
  }

  float middle() {
    return (low + high) / 2;
  }

  /** Returns the voltage under which a high signal turns low. */
  float falling() {
    return low + size() / 3;
  }

  /** Returns the voltage over which a low signal turns high. */
  float rising() {
    return high - size() / 3;
  }

  /** Returns the two levels of some samples, or null if they are flat or noise. */
  static @Nullable VoltageSwing of(float[] samples, int count) {
    float least = Float.MAX_VALUE;
    float most = -Float.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      least = Math.min(least, samples[i]);
      most = Math.max(most, samples[i]);
    }
    if (!couldBeLogic(least, most)) {
      return null;
    }
    float[] sorted = Arrays.copyOf(samples, count);
    Arrays.sort(sorted);
    // The best cut withstands spikes, but misses pulses that are rare beside the noise.
    VoltageSwing swing = cut(sorted, bestCut(sorted));
    int halfway = 1;
    while (halfway < count - 1 && sorted[halfway] < (least + most) / 2) {
      halfway++;
    }
    return swing != null ? swing : cut(sorted, halfway);
  }

  private static boolean couldBeLogic(float low, float high) {
    return high >= LEAST_VOLTS && high - low >= LEAST_VOLTS && low <= high * LOW_SHARE;
  }

  /** Returns where the variance between the two parts is greatest, which is Otsu's method. */
  private static int bestCut(float[] sorted) {
    double total = 0;
    for (float sample : sorted) {
      total += sample;
    }
    int best = 1;
    double greatest = 0;
    double below = 0;
    for (int at = 1; at < sorted.length; at++) {
      below += sorted[at - 1];
      int above = sorted.length - at;
      double distance = (total - below) / above - below / at;
      double variance = distance * distance * at * above;
      if (variance > greatest) {
        greatest = variance;
        best = at;
      }
    }
    return best;
  }

  private static @Nullable VoltageSwing cut(float[] sorted, int at) {
    int above = sorted.length - at;
    float low = sorted[at / 2];
    float high = sorted[at + above / 2];
    float spread =
        sorted[at * 3 / 4] - sorted[at / 4] + sorted[at + above * 3 / 4] - sorted[at + above / 4];
    return couldBeLogic(low, high) && high - low >= LEAST_CONTRAST * spread
        ? new VoltageSwing(
            low, high, high - low >= FULL_VOLTS || Math.min(at, above) >= MANY_SAMPLES)
        : null;
  }
}
