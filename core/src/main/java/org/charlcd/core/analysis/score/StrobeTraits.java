package org.charlcd.core.analysis.score;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.strobe.Pulses;
import org.charlcd.core.analysis.strobe.StartPattern;
import org.charlcd.core.analysis.strobe.Strobes;

/** What some strobes show apart from their {@link Scorer}. */
public final class StrobeTraits {
  private static final int START_WITHIN = 72;

  /** What a data line that seldom changes costs, for each different strobe. */
  private static final double DULL_COST = 0.8;

  /** The pulses whose shape counts, and what each adds if it is tidy or takes if it is not. */
  private static final int SHAPED_PULSES = 16;

  private static final double TIDY_PULSE_BITS = 1.5;
  private static final double UNTIDY_PULSE_BITS = -2;

  private StrobeTraits() {}

  /**
   * Returns the sense that comes of choosing lines which seldom change: with three such on top, any
   * noise on the other five reads as small letters.
   */
  public static double dullness(int[] strobes, boolean wide) {
    BitSet different = new BitSet();
    int[] flips = new int[Byte.SIZE];
    for (int i = 0; i < strobes.length; i++) {
      different.set(strobes[i] & Strobes.LINES);
      for (int changed = i == 0 ? 0 : (strobes[i] ^ strobes[i - 1]) & Pins.DATA;
          changed != 0;
          changed &= changed - 1) {
        flips[Integer.numberOfTrailingZeros(changed)]++;
      }
    }
    double dull = 0;
    for (int pin = wide ? 0 : 4; pin < Byte.SIZE; pin++) {
      dull += Math.max(0, 1 - 3.0 * flips[pin] / strobes.length);
    }
    return DULL_COST * dull * different.cardinality();
  }

  /**
   * Returns the bits of evidence, bounded both ways, that the shape of some pulses gives of a
   * driver.
   */
  public static double shape(Pulses pulses) {
    double tidy = pulses.tidiness();
    return Math.min(pulses.all(), SHAPED_PULSES)
        * ((TIDY_PULSE_BITS - UNTIDY_PULSE_BITS) * tidy + UNTIDY_PULSE_BITS);
  }

  /** Returns whether there are instructions as well as data; data alone may be any port's. */
  public static boolean isDriven(int[] strobes) {
    return IntStream.range(1, strobes.length)
        .anyMatch(i -> ((strobes[i] ^ strobes[i - 1]) & Pins.RS) != 0);
  }

  /** Returns whether Function Set, Clear and switching on all come before the first data. */
  public static boolean isStarted(int[] strobes, boolean wide) {
    int[] first = Arrays.copyOf(strobes, Math.min(strobes.length, START_WITHIN));
    return StartPattern.of(new Scorer(first, wide, Scorer.Phase.UNKNOWN).decoding().writes(), wide)
        == StartPattern.Grade.WHOLE;
  }
}
