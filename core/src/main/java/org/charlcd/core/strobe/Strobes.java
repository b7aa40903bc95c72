package org.charlcd.core.strobe;

import org.charlcd.api.Pins;

/** A strobe is one pulse of E as an {@code int}: the levels that it latched, as in {@link Pins}. */
public final class Strobes {
  /** The lines that a pulse latches. */
  public static final int LINES = Pins.DATA | Pins.RS | Pins.RW;

  /** Set in a strobe that follows a gap in a capture, where the nibble phase is unknown. */
  public static final int AFTER_GAP = 1 << 12;

  private Strobes() {}
}
