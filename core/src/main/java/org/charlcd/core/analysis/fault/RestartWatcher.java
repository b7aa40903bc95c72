package org.charlcd.core.analysis.fault;

import org.charlcd.core.analysis.strobe.StartPattern;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Copyable;

/** Follows the traffic after a loss of the supply, until each controller has had a new start. */
public final class RestartWatcher extends Copyable {
  private static final int LOW_NIBBLE = 0x0F;

  final PowerLost loss;

  /** Whether the host sent nibbles before the loss. */
  final boolean narrow;

  /** Whether the traffic is a capture, in which pins that float make stray instructions. */
  private final boolean captured;

  // Controllers, as bits: those that have had any write, any use, and text.
  private int written;
  private int driven;
  private int printedTo;

  // Those that have had each half of a start.
  private int setUp;
  private int switchedOn;

  RestartWatcher(PowerLost loss, boolean narrow, boolean captured) {
    this.loss = loss;
    this.narrow = narrow;
    this.captured = captured;
  }

  /** Takes a transfer. A start that is dropped is another fault, so it counts here. */
  public void transfer(Controller chip, int kind, int value) {
    int bit = 1 << chip.index();
    if (kind == Controller.WRITE) {
      driven |= bit;
      printedTo |= chip.storesData() && !chip.inCgram() ? bit : 0;
    } else if (kind != Controller.INSTRUCTION) {
      return;
    } else if (!StartPattern.isFunctionSet(value)) {
      driven |= captured || value == 0 ? 0 : bit;
      switchedOn |= StartPattern.switchesOn(value) ? bit : 0;
    } else if ((written & bit) == 0 || !mayBeALowNibble(chip, value)) {
      setUp |= bit;
    }
    written |= bit;
  }

  /** To a chip that is back in 8-bit mode, the second half of an address can be a Function Set. */
  private boolean mayBeALowNibble(Controller chip, int code) {
    int low = code & LOW_NIBBLE;
    return narrow && !chip.fourBit() && (low == 0 || low == LOW_NIBBLE);
  }

  /** Returns whether a controller has had its start, so that it need not be followed any more. */
  public boolean isOver(Controller chip) {
    return ((setUp & switchedOn) >> chip.index() & 1) != 0;
  }

  /** Returns whether the driver has gone on, and no start has come, at once or later. */
  boolean isMissed() {
    return ((driven & ~setUp) | (printedTo & ~switchedOn)) != 0;
  }

  /** Returns it without the traffic that has gone on so far. */
  RestartWatcher anew() {
    RestartWatcher copy = copy();
    copy.driven = 0;
    copy.printedTo = 0;
    return copy;
  }

  RestartWatcher copy() {
    return (RestartWatcher) sameFields();
  }
}
