package org.charlcd.core.analysis.strobe;

import org.charlcd.core.engine.Copyable;

/** Finds the ends of pulses among changes of levels. A line must have been seen to rise. */
public final class PulseEnds extends Copyable {
  private long before;

  /** All are taken as high at first, so that the first levels make no rise. */
  private long last = ~Events.BREAK;

  private long risen;

  /** Takes the next of some {@link Events}, and returns the lines whose pulses end with it. */
  public long next(long levels) {
    long ended = levels < 0 ? 0 : risen & ~levels;
    risen = levels < 0 ? 0 : (risen | ~last) & levels;
    before = last;
    last = levels & ~Events.BREAK;
    return ended;
  }

  /** Returns the levels that those pulses latched. */
  public long latched() {
    return before;
  }

  public PulseEnds copy() {
    return (PulseEnds) sameFields();
  }
}
