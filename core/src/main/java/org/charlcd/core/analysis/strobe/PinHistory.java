package org.charlcd.core.analysis.strobe;

import org.charlcd.api.Pins;
import org.charlcd.core.engine.Copyable;

/** What RS, R/W and the data lines have done while E was high, where a driver leaves them alone. */
public final class PinHistory extends Copyable {
  /** A pulse that lasts this long must be told of, even if no other line changes. */
  public static final long LEFT_HIGH_NS = 20_000_000;

  /** No driver keeps E high this long, unless it does so between all its pulses. */
  private static final long IDLE_NS = 2_000_000;

  /** A driver sets the lines of one byte in less time, and takes longer from byte to byte. */
  private static final long BYTE_NS = 30_000;

  public OddPulses odd = new OddPulses();

  /** The enables that have stayed high over the latest of these changes. */
  public int heldEnables;

  // How many changes those are, since when, and how many were of RS.
  private int heldChanges;
  public long heldSince;
  public long heldRsChanges;

  /** How many of them came a byte's time after the one before. */
  public int heldBytes;

  /** How many strobes had come by then. */
  private long strobesBefore = -1;

  /** How often RS or R/W has changed after E had long been high, or RS has gone to and fro. */
  public long idlePulses;

  // When the first and the latest of those began.
  public long firstIdlePulseAt;
  public long lastIdlePulseAt;

  /** How many strobes of data came shortly before the first. */
  public int dataBeforeIdlePulse;

  /**
   * Takes a change of RS, R/W or the data lines, or the end of a pulse that was left high.
   *
   * @param since the time of the change before it, from which on an enable has been high
   * @param pulsed the enables that were high, less those that were so from the start
   */
  public void change(long since, long now, int changed, int pulsed, StrobeLog log) {
    if (strobesBefore != log.total()) {
      strobesBefore = log.total();
      heldChanges = 0;
      heldBytes = 0;
      heldSince = since;
      heldRsChanges = 0;
    }
    boolean idle = (changed & Strobes.KIND) != 0 && now - since >= IDLE_NS;
    boolean toAndFro = (changed & Pins.RS) != 0 && ++heldRsChanges == 2;
    if (idle || toAndFro) {
      if (idlePulses++ == 0) {
        firstIdlePulseAt = since;
        dataBeforeIdlePulse = log.dataWrites();
      }
      lastIdlePulseAt = since;
    }
    if (changed != 0 && heldChanges < Short.MAX_VALUE) {
      heldChanges++;
      heldBytes += now - since >= BYTE_NS ? 1 : 0;
    }
    heldEnables = pulsed;
    if (now - since >= LEFT_HIGH_NS || heldChanges > 1) {
      odd.add(heldSince, now, now - since >= LEFT_HIGH_NS, log);
    }
  }

  /** Returns how often the lines have changed under an enable that has not fallen since. */
  public int heldChanges(StrobeLog log) {
    return strobesBefore == log.total() ? heldChanges : 0;
  }

  public PinHistory copy() {
    PinHistory copy = (PinHistory) sameFields();
    copy.odd = odd.copy();
    return copy;
  }
}
