package org.charlcd.core.fault;

import org.charlcd.api.Nullable;
import org.charlcd.core.strobe.Copyable;

/** What has happened on the way from the host to the module's pins, and to the module's supply. */
public final class BusHistory extends Copyable {
  /** Whether there is an expander or the like between the two. */
  public final boolean indirect;

  /** Its I2C address, or -1. */
  final int address;

  public long writes;
  long firstWriteAt;
  public boolean answered;

  /** The last address that was written to in vain, or -1. */
  int unanswered = -1;

  /** The calls that the display, which does answer at other times, did not acknowledge. */
  Tally refusals = new Tally();

  /** The loss of the supply that this part of the run began with. */
  public @Nullable PowerLost supplyLoss;

  public BusHistory(boolean indirect, int address) {
    this.indirect = indirect;
    this.address = address;
  }

  public void wrote(long now, int to, boolean heard) {
    firstWriteAt = writes++ == 0 ? now : firstWriteAt;
    answered |= heard;
    unanswered = heard ? unanswered : to;
  }

  /** Returns whether the host has written, and never to an address that answers. */
  boolean missedAlways() {
    return !answered && unanswered >= 0;
  }

  public void refused(long now, int to) {
    refusals.add(now, to, 0);
  }

  public BusHistory copy() {
    BusHistory copy = (BusHistory) sameFields();
    copy.refusals = refusals.copy();
    return copy;
  }
}
