package org.charlcd.core.analysis.strobe;

import org.charlcd.api.Pins;

/** A strobe is one pulse of E as an {@code int}: the levels that it latched, as in {@link Pins}. */
public final class Strobes {
  /** The lines that a pulse latches. */
  public static final int LINES = Pins.DATA | Pins.RS | Pins.RW;

  /** The lines that say which of the four kinds a transfer is. */
  public static final int KIND = Pins.RS | Pins.RW;

  /** The data lines of a bus of four. */
  public static final int NIBBLE = 0xF0;

  public static final int ENABLES = Pins.E | Pins.E2;

  /** Set in a strobe that follows a gap in a capture, where the nibble phase is unknown. */
  public static final int AFTER_GAP = 1 << 12;

  /** Set in a strobe that the driver did not mean, or whose partner is lost. */
  public static final int STRAY = 1 << 13;

  /** Set in a strobe that tells, by the next two bits, how it found the controller. */
  public static final int STATED = 1 << 14;

  public static final int FOUR_BIT = 1 << 15;
  public static final int LOW_DUE = 1 << 16;

  /** Set in a strobe that the chip lost, since it was still switching to 4 bits. */
  public static final int TOO_SOON = 1 << 17;

  private Strobes() {}

  /** Returns the controller, 0 or 1, of a strobe that has its enable set. */
  public static int controller(int strobe) {
    return (strobe & Pins.E2) != 0 ? 1 : 0;
  }
}
