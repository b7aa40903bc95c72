package org.charlcd.core.analysis.strobe;

import org.charlcd.core.engine.Copyable;

/** Makes transfers of one controller's strobes, as the chip does. */
public final class NibblePairing extends Copyable {
  /** What a strobe gives that completes no known transfer. */
  public static final int NONE = -1;

  private boolean fourBit;
  private boolean half;
  private int held = NONE;

  public NibblePairing(boolean fourBit) {
    this.fourBit = fourBit;
  }

  /** Returns the transfer of two nibbles. It has the RS and R/W of the second. */
  public static int join(int high, int low) {
    return (low & Strobes.KIND) | (high & Strobes.NIBBLE) | ((low & Strobes.NIBBLE) >> 4);
  }

  /** Returns the first of the two strobes that carry a transfer on four lines. */
  public static int high(int transfer) {
    return transfer & (Strobes.KIND | Strobes.NIBBLE);
  }

  /** Returns the second. */
  public static int low(int transfer) {
    return (transfer & Strobes.KIND) | ((transfer << 4) & Strobes.NIBBLE);
  }

  /** Returns the transfer that a strobe completes, and changes the width if that says so. */
  public int take(int strobe) {
    int transfer = takeAtThisWidth(strobe);
    if (StartPattern.isFunctionSet(transfer)) {
      fourBit = (transfer & 0x10) == 0;
    }
    return transfer;
  }

  /** Returns the transfer that a strobe completes, whatever the transfers say of the width. */
  public int takeAtThisWidth(int strobe) {
    if (!fourBit) {
      return strobe & Strobes.LINES;
    }
    half = !half;
    if (half) {
      held = strobe & Strobes.LINES;
      return NONE;
    }
    return held == NONE ? NONE : join(held, strobe);
  }

  /** Takes over the state in which a strobe found the real controller, if it tells that. */
  public void follow(int strobe) {
    if ((strobe & Strobes.STATED) != 0) {
      fourBit = (strobe & Strobes.FOUR_BIT) != 0;
      held = half ? held : NONE;
      half = (strobe & Strobes.LOW_DUE) != 0;
    }
  }

  public boolean fourBit() {
    return fourBit;
  }

  /** Returns whether a low nibble is due. */
  public boolean half() {
    return half;
  }

  /** Returns whether a low nibble is due that differs in RS or R/W from a known high one. */
  public boolean mismatches(int kind) {
    return half && held != NONE && kind != (held & Strobes.KIND);
  }

  /** Returns the phase as a number, so that going back to it allocates nothing. */
  public int state() {
    return (held << 2) | (fourBit ? 2 : 0) | (half ? 1 : 0);
  }

  public void restore(int state) {
    held = state >> 2;
    fourBit = (state & 2) != 0;
    half = (state & 1) != 0;
  }

  public NibblePairing copy() {
    return (NibblePairing) sameFields();
  }
}
