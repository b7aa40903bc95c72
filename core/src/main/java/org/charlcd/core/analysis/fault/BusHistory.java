package org.charlcd.core.analysis.fault;

import org.charlcd.api.Nullable;
import org.charlcd.core.engine.Copyable;

/** What has happened on the way from the host to the module's pins, and to the module's supply. */
public final class BusHistory extends Copyable {
  /** Whether there is an expander or the like between the host and the pins. */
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

  /** The start that the latest loss of the supply calls for. */
  public @Nullable RestartWatcher dueStart;

  /** A loss that has not yet been followed by a power-up. */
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

  /** Takes over a start that was due in the part of the run before. */
  public void stillDue(BusHistory before) {
    dueStart = before.dueStart == null ? null : before.dueStart.anew();
  }

  /**
   * Begins with a power-up, which ends a loss of the supply if one was seen or the module had been
   * at work.
   *
   * @param narrow whether it was in 4-bit mode
   */
  public void powerUp(
      BusHistory before, long now, boolean atWork, boolean narrow, boolean captured) {
    PowerLost off = before.supplyOff;
    if (off == null && !atWork) {
      stillDue(before);
      return;
    }
    PowerLost loss =
        off == null
            ? new PowerLost(now, now, true)
            : new PowerLost(
                off.from(), off.until() == Fault.NEVER ? now : off.until(), off.probed());
    dueStart =
        new RestartWatcher(
            loss,
            narrow || (!atWork && before.dueStart != null && before.dueStart.narrow),
            captured);
  }

  public BusHistory copy() {
    BusHistory copy = (BusHistory) sameFields();
    copy.refusals = refusals.copy();
    copy.dueStart = dueStart == null ? null : dueStart.copy();
    return copy;
  }
}
