package org.charlcd.core.analysis.check;

import org.charlcd.api.ControllerModel;
import org.charlcd.api.Pins;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Copyable;

/**
 * Finds, anywhere in a run, a host that starts again with a start which needs 8-bit mode.
 *
 * <p>Such a start is at most two lone 3s and a lone 2, and then a Function Set: 2, NFxx. It has
 * failed if it met a chip in 4-bit mode, and the chip takes NFxx for the first half of a byte.
 * Reads in between come in pairs, and change nothing.
 */
final class RestartChecks extends Copyable {
  private static final int NONE = 0;
  private static final int WAKE = 3;
  private static final int NARROW = 2;
  private static final int TWO_NARROWS = 0x22;
  private static final int THREE_WAKES = 0x333;

  private final Controller chip;
  private final FindingLog log;
  private final ControllerModel model;

  /** The latest instruction nibbles in a row that were all 3 or 2, the newest lowest. */
  private int opening = NONE;

  private long openedAt;

  /** Whether they are only the low half of an instruction such as Home, which begins no start. */
  private boolean lowHalfOnly;

  /** Whether the chip was in 4-bit mode when they began. */
  private boolean metFourBit;

  RestartChecks(Controller chip, FindingLog log, ControllerModel model) {
    this.chip = chip;
    this.log = log;
    this.model = model;
  }

  RestartChecks copy() {
    return (RestartChecks) sameFields();
  }

  /** Takes a strobe, and returns whether it shows that a restart has failed. */
  boolean strobe(long now, int levels) {
    if ((levels & Pins.RW) != 0) {
      return false;
    }
    int nibble = (levels & Pins.DATA) >> 4;
    boolean instruction = (levels & Pins.RS) == 0;
    if (instruction && (nibble == WAKE || nibble == NARROW)) {
      open(now, nibble);
      return false;
    }
    boolean failed = instruction && (opening & 0xFF) == TWO_NARROWS && isOutOfStep();
    opening = NONE;
    if (failed && log.first(Breach.FAILED_RESTART, openedAt)) {
      log.say(
          "the host started again, but this start works only after a power cycle: the chip was"
              + " still in 4-bit mode, so the nibbles are out of step from here.",
          StartChecks.HITACHI_START);
    }
    return failed;
  }

  private void open(long now, int nibble) {
    if (opening == NONE || lowHalfOnly) {
      lowHalfOnly = opening == NONE && chip.half();
      openedAt = now;
      metFourBit = chip.fourBit();
    }
    opening = (opening << 4) | nibble;
  }

  private boolean isOutOfStep() {
    return metFourBit
        && chip.fourBit()
        && !chip.half()
        && ((opening >> 8) & 0xFFF) != THREE_WAKES
        && !model.startsFourBit()
        && !model.resynchronises(chip.nibbles())
        // A chip with more tables may give 0x22 a meaning of its own.
        && chip.standardPart(TWO_NARROWS) == TWO_NARROWS;
  }
}
