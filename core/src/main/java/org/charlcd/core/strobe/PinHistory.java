package org.charlcd.core.strobe;

import org.charlcd.api.Pins;

/** What RS, R/W and the data lines have done while E was high, where a driver leaves them alone. */
public final class PinHistory extends Copyable {
  /** No driver keeps E high this long, unless it does so between all its pulses. */
  private static final long IDLE_NS = 2_000_000;

  /** The enables that have stayed high over the latest of these changes. */
  public int heldEnables;

  // How many changes those are, since when, and whether RS was among them.
  private int heldChanges;
  public long heldSince;
  public boolean heldOverRs;

  /** How many strobes had come by then. */
  private long strobesBefore = -1;

  /** How often RS or R/W has changed after E had long been high. */
  public long idlePulses;

  // When the first and the latest of those began.
  public long firstIdlePulseAt;
  public long lastIdlePulseAt;

  /** How many strobes of data came shortly before the first. */
  public int dataBeforeIdlePulse;

  /**
   * Takes a change of those lines.
   *
   * @param since the time of the change before it, from which on an enable has been high
   * @param pulsed the enables that were high, less those that were so from the start
   */
  public void change(long since, long now, int changed, int pulsed, StrobeLog log) {
    if ((changed & Strobes.KIND) != 0 && now - since >= IDLE_NS) {
      if (idlePulses++ == 0) {
        firstIdlePulseAt = since;
        dataBeforeIdlePulse = log.dataWrites();
      }
      lastIdlePulseAt = since;
    }
    if (strobesBefore != log.total()) {
      strobesBefore = log.total();
      heldChanges = 0;
      heldSince = since;
      heldOverRs = false;
    }
    heldChanges = Math.min(Short.MAX_VALUE, heldChanges + 1);
    heldOverRs |= (changed & Pins.RS) != 0;
    heldEnables = pulsed;
  }

  /** Returns how often the lines have changed under an enable that has not fallen since. */
  public int heldChanges(StrobeLog log) {
    return strobesBefore == log.total() ? heldChanges : 0;
  }

  public PinHistory copy() {
    return (PinHistory) sameFields();
  }
}
