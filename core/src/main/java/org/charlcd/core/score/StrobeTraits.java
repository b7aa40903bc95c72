package org.charlcd.core.score;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.charlcd.api.Pins;
import org.charlcd.core.engine.InstructionEngine;
import org.charlcd.core.strobe.Strobes;

/** What some strobes show apart from their {@link Scorer}. */
public final class StrobeTraits {
  private static final int START_WITHIN = 72;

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
    return Weights.DULL_COST * dull * different.cardinality();
  }

  /** Returns whether there are instructions as well as data; data alone may be any port's. */
  public static boolean isDriven(int[] strobes) {
    return IntStream.range(1, strobes.length)
        .anyMatch(i -> ((strobes[i] ^ strobes[i - 1]) & Pins.RS) != 0);
  }

  /** Returns whether Function Set, Clear and switching on all come before the first data. */
  public static boolean isStarted(int[] strobes, boolean wide) {
    List<Integer> first =
        new Scorer(
                Arrays.copyOf(strobes, Math.min(strobes.length, START_WITHIN)),
                wide,
                0,
                Scorer.Phase.UNKNOWN)
            .decoding().writes().stream().takeWhile(write -> write < Pins.RS).toList();
    return first.contains(wide ? 0x38 : 0x28)
        && first.contains(InstructionEngine.CLEAR)
        && first.stream().anyMatch(code -> (code & ~3) == 0x0C);
  }
}
