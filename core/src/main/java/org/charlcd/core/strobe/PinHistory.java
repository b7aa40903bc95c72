package org.charlcd.core.strobe;

/** What the pins have done over a whole run, beyond the strobes that they make. */
public final class PinHistory extends Copyable {
  /** The strobes that read data, since the last write. */
  public long dataReads;

  public PinHistory copy() {
    return (PinHistory) sameFields();
  }
}
