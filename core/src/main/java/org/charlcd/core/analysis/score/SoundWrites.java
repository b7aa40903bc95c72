package org.charlcd.core.analysis.score;

import java.util.Set;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.strobe.StartPattern;
import org.charlcd.core.engine.Addresses;
import org.charlcd.core.engine.InstructionEngine;

/**
 * What sound programs write, and what they do not. Each test looks at one of some writes in a row,
 * which are bytes with {@link Pins#RS} or without.
 */
final class SoundWrites {
  private static final int SET_CGRAM = InstructionEngine.SET_CGRAM;
  private static final int SET_DDRAM = InstructionEngine.SET_DDRAM;

  /** Clear, Home, the common Entry Mode, Display Control, and the four shifts. */
  private static final Set<Integer> EVERYDAY =
      Set.of(1, 2, 3, 6, 0x08, 0x09, 0x0A, 0x0B, 0x0C, 0x0D, 0x0E, 0x0F, 0x10, 0x14, 0x18, 0x1C);

  /** Those that wake the chip. Some drivers send each of them as a byte, after a nibble of 0. */
  static final Set<Integer> LONE_NIBBLES = Set.of(0x30, 0x20, 0x00);

  private static final Set<Integer> WIDE_FUNCTION_SETS = Set.of(0x30, 0x38);

  /** The last two are the nibbles that wake the chip, taken in pairs. */
  private static final Set<Integer> NARROW_FUNCTION_SETS = Set.of(0x20, 0x28, 0x33, 0x32);

  private SoundWrites() {}

  /** Returns whether it is an instruction that no driver sends amid its text. */
  static boolean isAbsurd(int[] writes, int index) {
    int write = writes[index];
    if (write >= Pins.RS) {
      return false;
    }
    if (write >= SET_DDRAM) {
      return !Addresses.exists(write - SET_DDRAM, true);
    }
    // The rows of a glyph have five bits.
    return write == 0
        || (write >= SET_CGRAM && index + 1 < writes.length && writes[index + 1] >= Pins.RS + ' ');
  }

  /** Returns whether it is an instruction that few drivers send, or none. */
  static boolean isUnusual(int[] writes, int index, boolean wide) {
    int write = writes[index];
    if (write >= SET_CGRAM) {
      boolean noRowFollows = index + 1 < writes.length && writes[index + 1] < Pins.RS;
      return isAbsurd(writes, index) || (write < SET_DDRAM && noRowFollows);
    }
    return !(StartPattern.isFunctionSet(write)
            ? (wide ? WIDE_FUNCTION_SETS : NARROW_FUNCTION_SETS)
            : EVERYDAY)
        .contains(write);
  }

  static boolean beginsARow(int instruction) {
    return instruction == InstructionEngine.CLEAR || (instruction & ~SET_CGRAM) == SET_DDRAM;
  }

  /** Returns whether it is one of three equal ones, as in padding, a bar or a filled screen. */
  static boolean repeats(int[] writes, int index) {
    return series(writes, index, -1, 0) + series(writes, index, 1, 0) >= 2;
  }

  /**
   * Returns whether it is one of three that count up, as in a table of the ROM or a test of the
   * RAM. Each may have an address between it and the next, or a character between two addresses.
   */
  static boolean counts(int[] writes, int index) {
    return series(writes, index, -1, 1) + series(writes, index, 1, 1) >= 2;
  }

  /** Returns how many of the next two in a direction go on by a step. */
  private static int series(int[] writes, int index, int direction, int step) {
    int length = 0;
    for (int at = index + direction; length < 2 && at >= 0 && at < writes.length; at += direction) {
      boolean between = step != 0 && ((writes[at] ^ writes[index]) & Pins.RS) != 0;
      if (writes[at] == writes[index] + (length + 1) * direction * step) {
        length++;
      } else if (!between || Math.abs(at - index) > 2 * length + 1) {
        break;
      }
    }
    return length;
  }
}
