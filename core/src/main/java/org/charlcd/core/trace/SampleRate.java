package org.charlcd.core.trace;

import java.math.BigDecimal;
import org.charlcd.core.text.Units;

/** The sampling of a logic analyser. */
public final class SampleRate {
  public static final long SECOND_NS = 1_000_000_000;

  /** Analysers' rates, in kHz, whose period is not a whole number of nanoseconds; slowest first. */
  private static final int[] UNEVEN_KHZ = {
    1500, 3000, 6000, 12_000, 16_000, 24_000, 48_000, 80_000
  };

  private SampleRate() {}

  /** Returns the rate in a file's own words, or 0 unless all of them are one. */
  public static long stated(String text) {
    // Before three digits, a comma may as well part thousands.
    String plain = text.strip().replaceFirst(",(?!\\d{3}(?!\\d))", ".");
    BigDecimal hertz = Units.Measure.HERTZ.read(plain);
    hertz = hertz != null ? hertz : Units.Measure.HERTZ.read(plain + " Hz");
    double value = hertz == null ? 0 : hertz.doubleValue();
    return value >= 1 && value <= 1000.0 * SECOND_NS ? Math.round(value) : 0;
  }

  /** Says that a capture's own times overrule the rate that it states. */
  public static String contradiction(long hertz, long stepNs) {
    return "it states a sample rate of "
        + Units.kilohertz(hertz)
        + ", but has samples "
        + Units.span(stepNs)
        + " apart; its times are used, and not that rate";
  }

  public static long periodNs(long hertz) {
    return (SECOND_NS + hertz - 1) / hertz;
  }

  /** Returns the time of a sample. */
  public static long timeOf(long sample, long hertz) {
    long period = SECOND_NS / hertz;
    // Most rates have a whole period, which spares two divisions for each change of a capture.
    return period * hertz == SECOND_NS
        ? sample * period
        : sample / hertz * SECOND_NS + Math.round((double) (sample % hertz) * SECOND_NS / hertz);
  }

  /** Returns the longest period on whose grid all the times after the first lie. */
  public static long infer(long[] times, int count) {
    long grid = 0;
    for (int i = 2; i < count; i++) {
      for (long rest = times[i] - times[i - 1]; rest != 0; ) {
        long remainder = grid % rest;
        grid = rest;
        rest = remainder;
      }
    }
    for (int kilohertz : UNEVEN_KHZ) {
      double period = 1e6 / kilohertz;
      if (period > grid && count > 2 && onGrid(times, count, period)) {
        return (long) Math.ceil(period);
      }
    }
    return grid;
  }

  private static boolean onGrid(long[] times, int count, double period) {
    for (int i = 2; i < count; i++) {
      if (Math.abs(Math.IEEEremainder((double) (times[i] - times[i - 1]), period)) > 1) {
        return false;
      }
    }
    return true;
  }
}
