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
  @Nullable PowerLost supplyLoss;

  /** One that has not yet been followed by a power-up. */
  @Nullable PowerLost supplyOff;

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

  /**
   * Takes a loss of the supply.
   *
   * @param until {@link Fault#NEVER} if it lasts to the next power-up
   * @param probed whether a channel shows it
   */
  public void supplyDrops(long from, long until, boolean probed) {
    supplyOff = new PowerLost(from, until, probed);
  }

  /** Takes over what still holds from the part of the run before, which may end in a power-up. */
  public void follow(BusHistory before, boolean poweredUp, long now) {
    PowerLost off = before.supplyOff;
    answered = !poweredUp && before.answered;
    if (poweredUp && off != null) {
      supplyLoss = off.until() == Fault.NEVER ? new PowerLost(off.from(), now, off.probed()) : off;
    }
  }

  public BusHistory copy() {
    BusHistory copy = (BusHistory) sameFields();
    copy.refusals = refusals.copy();
    return copy;
  }
}
