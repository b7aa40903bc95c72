package org.charlcd.core.analysis.strobe;

import org.charlcd.core.engine.Copyable;

/**
 * The pulses of E whose shape goes against the habit that a driver has shown. Some drivers leave E
 * high or set the data under it, but they do so from the first.
 */
public final class OddPulses extends Copyable {
  /** The time of what has not happened. */
  public static final long NEVER = Long.MAX_VALUE;

  /** A habit takes this many strobes, for each pulse that has gone against it. */
  private static final int HABIT = 16;

  /** So many odd pulses in a row that latch the same levels are a keypad's scan, and no text. */
  private static final int SCAN = 5;

  // When the first pulse that was left high began, and when it ended at the earliest.
  public long leftHighFrom = NEVER;
  public long leftHighUntil;

  // When the first scan of a keypad began, and when it was long enough to tell.
  public long scanFrom = NEVER;
  public long scanUntil;

  private long count;

  /** How many strobes had come before the latest. */
  private long strobesBefore = Long.MIN_VALUE;

  // The latest odd pulses in a row: how many, and when the first began.
  private int inARow;
  private long rowFrom;

  /** Takes a pulse that has not yet made its strobe. It may be told of more than once. */
  void add(long rose, long now, boolean leftHigh, StrobeLog log) {
    long strobes = log.total();
    if (leftHigh && leftHighFrom == NEVER && strobes >= HABIT * Math.max(1, count)) {
      leftHighFrom = rose;
    }
    leftHighUntil = rose == leftHighFrom ? now : leftHighUntil;
    if (strobes == strobesBefore) {
      return;
    }
    count++;
    if (strobes != strobesBefore + 1) {
      inARow = 0;
      rowFrom = strobes >= HABIT * count ? rose : NEVER;
    }
    // The first strobe of a row may still have the driver's levels, and a key changes them.
    inARow = inARow > 1 && !log.endsInTwoAlike() ? 1 : inARow + 1;
    strobesBefore = strobes;
    if (inARow == SCAN && scanFrom == NEVER) {
      scanFrom = rowFrom;
      scanUntil = now;
    }
  }

  OddPulses copy() {
    return (OddPulses) sameFields();
  }
}
