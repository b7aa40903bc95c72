package org.charlcd.core.analysis.strobe;

import java.util.List;
import org.charlcd.api.Pins;

/** Tells whether writes open with a driver's initialisation. */
public final class StartPattern {
  /** How much of a start there is. */
  public enum Grade {
    NONE,
    /** Function Sets come first. */
    BEGUN,
    /** Two lines are set, the screen is cleared and it is switched on, all before any text. */
    WHOLE
  }

  /** A start shows its Function Sets within this many writes. */
  private static final int FIRST_WRITES = 8;

  private StartPattern() {}

  public static boolean isFunctionSet(int transfer) {
    return (transfer & ~0x1F) == 0x20;
  }

  public static boolean switchesOn(int transfer) {
    return (transfer & ~0x03) == 0x0C;
  }

  /**
   * Grades some writes, in which a lone nibble is the high half of a byte.
   *
   * @param wide whether they came on eight lines. On four, it takes two Function Sets in a row,
   *     since half of another instruction looks like one.
   */
  public static Grade of(List<Integer> writes, boolean wide) {
    int inARow = 0;
    int mostInARow = 0;
    boolean twoLines = false;
    boolean clear = false;
    boolean on = false;
    for (int i = 0; i < writes.size(); i++) {
      int write = writes.get(i);
      // One stray strobe of data may come first, from pins that float while the host resets.
      if (write >= Pins.RS && i > 0) {
        break;
      }
      inARow = i < FIRST_WRITES && isFunctionSet(write) ? inARow + 1 : 0;
      mostInARow = Math.max(mostInARow, inARow);
      twoLines |= write == (wide ? 0x38 : 0x28);
      clear |= write == 0x01;
      on |= switchesOn(write);
    }
    if (twoLines && clear && on) {
      return Grade.WHOLE;
    }
    return mostInARow >= (wide || writes.size() == 1 ? 1 : 2) ? Grade.BEGUN : Grade.NONE;
  }
}
