package org.charlcd.core.engine;

/**
 * What faults of the wiring do to levels, as bits of {@link org.charlcd.api.Pins}. The faults that
 * are injected and those that are diagnosed both act through these.
 */
public final class LineEffects {
  /** What two outputs that disagree make of each other. */
  public enum Join {
    /** The low one wins, as with most outputs. */
    AND(0b00, 0b00),
    OR(0b11, 0b11),
    /** The first is the stronger. */
    FIRST(0b11, 0b00),
    SECOND(0b00, 0b11),
    // A weak bridge, such as flux, lets one pull the other only one way.
    FIRST_RAISES(0b11, 0b10),
    FIRST_LOWERS(0b01, 0b00),
    SECOND_RAISES(0b01, 0b11),
    SECOND_LOWERS(0b00, 0b10);

    /** The two levels, the first's in bit 0, for each pair of outputs. */
    private final int table;

    Join(int ifFirstIsHigh, int ifSecondIsHigh) {
      table = (ifFirstIsHigh << 2) | (ifSecondIsHigh << 4) | (0b11 << 6);
    }

    /** Returns some levels with two lines, given as bits, joined. */
    public int apply(int levels, int one, int other) {
      int joined = levels(((levels & one) != 0 ? 1 : 0) | ((levels & other) != 0 ? 2 : 0));
      return (levels & ~(one | other)) | ((joined & 1) * one) | ((joined >> 1) * other);
    }

    private int levels(int outputs) {
      return table >> (2 * outputs) & 0b11;
    }

    public boolean isWeak() {
      return levels(0b01) == 0b01 || levels(0b10) == 0b10;
    }
  }

  private LineEffects() {}

  /** Holds some lines, of which the {@code high} ones at 1. */
  public static int stuck(int levels, int lines, int high) {
    return (levels & ~lines) | high;
  }

  /** Exchanges the levels of two lines, given as bits. */
  public static int swapped(int levels, int one, int other) {
    return Integer.bitCount(levels & (one | other)) == 1 ? levels ^ one ^ other : levels;
  }

  /**
   * Puts the level of each bit {@code n} on bit {@code order[n]}, by exchanges with the first of
   * its cycle.
   */
  public static int reordered(int levels, int[] order) {
    int moved = levels;
    int done = 0;
    for (int first = 0; first < order.length; first++) {
      done |= 1 << first;
      for (int next = order[first]; (done >> next & 1) == 0; next = order[next]) {
        moved = swapped(moved, 1 << first, 1 << next);
        done |= 1 << next;
      }
    }
    return moved;
  }
}
