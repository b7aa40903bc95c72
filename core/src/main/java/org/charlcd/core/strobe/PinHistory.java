package org.charlcd.core.strobe;

import org.charlcd.api.Pins;

/** What the pins have done over a whole run, beyond the strobes that they make. */
public final class PinHistory extends Copyable {
  /** No driver keeps E high this long, unless it does so between all its pulses. */
  private static final long IDLE_NS = 2_000_000;

  private static final int SURE_AFTER = 3;

  /** The strobes that read data since the last write, and the time of the first. */
  public long dataReads;

  public long firstDataReadAt;

  /** Whether the host has ever read, and then written again. */
  public boolean readBefore;

  /** The enables that are high while the other lines go on changing, how often, and since when. */
  public int heldEnables;

  public int heldChanges;
  public long heldSince;

  /** Whether RS was among those lines. */
  public boolean heldOverRs;

  /** How often RS or R/W has changed after E had long been high, and when that began. */
  public long idlePulses;

  public long firstIdlePulseAt;
  public long idlePulsesSureAt;

  /** The strobes of data before the first of those, up to a few dozen. */
  public int dataBeforeIdlePulse;

  private boolean reading;
  private long lastChangeAt;

  /**
   * Takes a change of the pins.
   *
   * @param pulsed the enables that were high before it, less those that were so from the start
   */
  public void change(long now, int before, int levels, int pulsed) {
    if (pulsed != 0) {
      inPulse(now, before, levels, pulsed);
    }
    lastChangeAt = now;
  }

  private void inPulse(long now, int before, int levels, int pulsed) {
    int changed = before ^ levels;
    if ((changed & Strobes.KIND) != 0 && now - lastChangeAt >= IDLE_NS) {
      firstIdlePulseAt = idlePulses++ == 0 ? lastChangeAt : firstIdlePulseAt;
      idlePulsesSureAt = idlePulses <= SURE_AFTER ? now : idlePulsesSureAt;
    }
    if ((changed & pulsed) != 0) {
      heldChanges = 0;
    } else if ((changed & Strobes.LINES) != 0) {
      heldOverRs = (heldChanges > 0 && heldOverRs) || (changed & Pins.RS) != 0;
      heldSince = heldChanges == 0 ? lastChangeAt : heldSince;
      heldChanges = Math.min(Short.MAX_VALUE, heldChanges + 1);
      heldEnables = pulsed;
    }
  }

  /** Takes a strobe of the host's own making. */
  public void strobe(long now, int levels) {
    if ((levels & Pins.RW) != 0) {
      reading = true;
      if ((levels & Pins.RS) != 0 && dataReads++ == 0) {
        firstDataReadAt = now;
      }
    } else if (reading) {
      reading = false;
      readBefore = true;
      dataReads = 0;
    } else if (dataBeforeIdlePulse < Byte.MAX_VALUE && idlePulses == 0) {
      dataBeforeIdlePulse += levels >> Byte.SIZE & 1;
    }
  }

  public PinHistory copy() {
    return (PinHistory) sameFields();
  }
}
