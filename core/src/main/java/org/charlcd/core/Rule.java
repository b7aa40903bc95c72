package org.charlcd.core;

import java.util.StringJoiner;
import org.charlcd.api.InputException;
import org.charlcd.core.text.Texts;

/** What a {@link Finding} is about. Later releases may add rules. */
public enum Rule {
  /** A transfer while the chip is busy. */
  BUSY_WRITE(Severity.ERROR),
  /** A transfer during the power-on reset. */
  POWER_ON_WAIT(Severity.ERROR),
  /** E is high, or low, too briefly. */
  E_PULSE_WIDTH(Severity.ERROR),
  /** E rises again too soon. */
  E_CYCLE_TIME(Severity.ERROR),
  /** Write data changes too shortly before E falls. */
  DATA_SETUP(Severity.ERROR),
  /** RS or R/W changes while E is high. */
  CONTROL_CHANGE(Severity.ERROR),
  /** Two outputs drive the data lines. */
  BUS_CONTENTION(Severity.ERROR),
  /** RS or R/W changes too shortly before E rises. */
  ADDRESS_SETUP(Severity.WARNING),
  /** RS or R/W changes too soon after E falls. */
  ADDRESS_HOLD(Severity.WARNING),
  /** Write data changes too soon after E falls. */
  DATA_HOLD(Severity.WARNING),
  /** A wait of the prescribed start is too short. */
  INIT_WAIT(Severity.WARNING),
  /** The start would not recover from a warm start. */
  INIT_SEQUENCE(Severity.WARNING),
  /** The nibbles of 4-bit mode are out of step. */
  NIBBLE_PHASE(Severity.WARNING),
  /** A DDRAM address that does not exist. */
  ADDRESS_GAP(Severity.WARNING),
  /** A data read that nothing fetched a byte for. */
  STALE_READ(Severity.WARNING),
  /** Lines or font change after other instructions have run. */
  LATE_FUNCTION_SET(Severity.WARNING),
  /** An instruction that the chip's sheet does not define. */
  UNDEFINED_INSTRUCTION(Severity.WARNING),
  /** A controller is used without being set up or switched on. */
  NOT_INITIALISED(Severity.WARNING),
  /** 1-line mode on 2-line glass. */
  LINE_MODE(Severity.WARNING),
  /** Text is sent while CGRAM is still selected. */
  CGRAM_TEXT(Severity.WARNING),
  /** A character goes to a cell that the glass does not show. */
  OFF_SCREEN_WRITE(Severity.NOTE),
  /** A line that the traffic needed never moves. */
  STUCK_LINE(Severity.ERROR),
  /** Another order of the lines makes sense of the traffic. */
  CROSSED_LINES(Severity.ERROR),
  /** A stray or lost pulse garbles what follows. */
  NIBBLE_SLIP(Severity.ERROR),
  /** The display's traffic goes to an I2C address that nobody answers. */
  NO_ACKNOWLEDGE(Severity.ERROR),
  /** The bytes suit another expander or wiring, or its pins are still inputs. */
  WRONG_BOARD(Severity.ERROR),
  /** Nothing reaches the controller, and no other rule says why. */
  NO_TRAFFIC(Severity.ERROR),
  /** A CGRAM glyph is shown that was never defined. */
  UNDEFINED_GLYPH(Severity.NOTE),
  /** UTF-8 bytes are sent as character codes. */
  RAW_UTF8(Severity.NOTE),
  /** Text runs on into a row that is not the next. */
  ROW_OVERRUN(Severity.NOTE),
  /** A shorter number leaves the end of a longer one standing. */
  STALE_DIGIT(Severity.NOTE),
  /** Clear comes so often that the glass cannot follow. */
  FLICKER(Severity.NOTE),
  /** Text is written, and a switched backlight never comes on. */
  BACKLIGHT_OFF(Severity.NOTE),
  /** A glyph's code is sent while CGRAM is still selected. */
  CGRAM_CODE(Severity.NOTE),
  /** Two neighbouring lines carry one level. */
  BRIDGED_LINES(Severity.ERROR),
  /** Another device pulses E, or is written to at the backpack's address. */
  FOREIGN_TRAFFIC(Severity.ERROR),
  /** The module loses its supply, and the driver goes on without a new start. */
  POWER_LOST(Severity.ERROR),
  /** The traffic stops making sense, and no known fault explains it. */
  GARBLED_TRAFFIC(Severity.WARNING),
  /** A glyph is redefined under cells that were meant to keep the old one. */
  GLYPH_OVERWRITTEN(Severity.NOTE),
  /** A glyph's rows are bytes from the wrong memory. */
  GLYPH_DATA(Severity.NOTE),
  /** Bytes that are no part of the text are sent with it. */
  STRAY_BYTES(Severity.NOTE);

  /** How much a finding matters. */
  public enum Severity {
    /** The part may well misbehave. */
    ERROR,
    /** Outside the datasheet, or probably a bug. */
    WARNING,
    /** Legal, and worth a look if text is missing. */
    NOTE
  }

  private final Severity severity;

  Rule(Severity severity) {
    this.severity = severity;
  }

  /**
   * Returns the rule with an {@link #id()}, in any letter case.
   *
   * @throws InputException if there is none
   */
  public static Rule of(String id) {
    StringJoiner known = new StringJoiner(", ");
    for (Rule rule : values()) {
      if (rule.id().equalsIgnoreCase(id)) {
        return rule;
      }
      known.add(rule.id());
    }
    throw new InputException("unknown rule " + Texts.quote(id) + "; rules: " + known);
  }

  /** Returns the name that the command uses, such as {@code busy-write}. */
  public String id() {
    return Texts.typed(this);
  }

  /** Returns how much a breach matters. */
  public Severity severity() {
    return severity;
  }
}
