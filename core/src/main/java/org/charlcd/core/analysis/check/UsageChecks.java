package org.charlcd.core.analysis.check;

import java.util.StringJoiner;
import org.charlcd.api.AddressMap;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Rom;
import org.charlcd.core.engine.Addresses;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Copyable;
import org.charlcd.core.engine.InstructionEngine;
import org.charlcd.core.engine.Layout;
import org.charlcd.core.engine.RunConditions;
import org.charlcd.core.engine.TransferWords;
import org.charlcd.core.text.Texts;

/** Checks what the transfers that one controller accepts mean for its glass. */
final class UsageChecks extends Copyable {
  /** This many Function Sets in a row are a new start, not a late change. */
  private static final int RESTART = 3;

  private static final int FIRST_PRINTABLE = 0x20;
  private static final int LAST_PRINTABLE = 0x7E;

  private final Controller chip;
  private final FindingLog log;
  private final Layout layout;
  private final Rom rom;

  private boolean setUp;
  private boolean everOn;

  /** Whether the data register holds the byte at AC, as a read needs. */
  private boolean fetched;

  private long firstTextAt = RunConditions.LONG_AGO;

  /** Whether other instructions have run since the start's Function Set. */
  private boolean running;

  // The latest Function Sets in a row: how many, when the first came, and the lines and font
  // before.
  private int functionSets;
  private long functionSetAt;
  private int formerMode;

  UsageChecks(
      Controller chip, FindingLog log, Layout layout, Rom rom, boolean cold, boolean joined) {
    this.chip = chip;
    this.log = log;
    this.layout = layout;
    this.rom = rom;
    setUp = !cold;
    everOn = !cold;
    fetched = joined;
  }

  UsageChecks copy() {
    return (UsageChecks) sameFields();
  }

  /**
   * Accepts a block written to consecutive addresses if it can break no rule whatever it says, or
   * returns false.
   */
  boolean acceptsBlock(int place, int count) {
    fetched = false;
    return count <= harmlessBytes(place);
  }

  /** Returns how many bytes, from a place on, can break no rule whatever they say. */
  private int harmlessBytes(int place) {
    boolean usual =
        place < Addresses.CELLS
            && setUp
            && firstTextAt != RunConditions.LONG_AGO
            && chip.twoLine() == layout.twoLine();
    return usual ? layout.shownFrom(chip, place) : 0;
  }

  /** Returns how many bytes, from AC on, can make no finding that is new. */
  int bytesWithoutNews() {
    int harmless = harmlessBytes(chip.place());
    // Text that has once run off the glass is only counted from then on.
    return harmless > 0 && log.has(Breach.OFF_SCREEN) ? Integer.MAX_VALUE : harmless;
  }

  /**
   * Takes an accepted transfer.
   *
   * @param probing whether it is only a driver's probe of its expander
   */
  void transfer(long now, int kind, int standard, int value, boolean probing) {
    if (kind == Controller.INSTRUCTION) {
      ControllerModel.Extension extension = chip.extension();
      if ((standard == 0 || (extension != null && extension.forbids(value)))
          && log.first(Breach.UNDEFINED, now)) {
        log.say(
            "instruction " + Texts.hex(value) + " is not defined for this chip.",
            "Do not send it; if the driver did not mean to, check the nibble phase.");
      }
      if (InstructionEngine.opcode(standard) == InstructionEngine.FUNCTION_SET) {
        functionSet(now, standard);
        return;
      }
    }
    if (functionSets > 0) {
      lateFunctionSet(log);
      functionSets = 0;
      running = true;
    }
    switch (kind) {
      case Controller.INSTRUCTION -> instruction(now, standard);
      case Controller.WRITE -> write(now, chip.place(), value);
      default -> read(now, probing);
    }
  }

  private void functionSet(long now, int code) {
    if (functionSets == 0) {
      functionSetAt = now;
      formerMode = mode();
    }
    functionSets = Math.min(RESTART, functionSets + 1);
    // Hitachi allows the change together with one of the bus width.
    if (((code & InstructionEngine.EIGHT_BIT) == 0) != chip.fourBit() || functionSets == RESTART) {
      running = false;
    }
    setUp = true;
  }

  private int mode() {
    return (chip.twoLine() ? 2 : 0) | (chip.tallFont() ? 1 : 0);
  }

  private void lateFunctionSet(FindingLog into) {
    // The chips with a map of their own use Function Set to switch tables at any time.
    if (running
        && chip.map() == null
        && mode() != formerMode
        && into.first(Breach.LATE_FUNCTION_SET, functionSetAt)) {
      into.say(
          "Function Set changed the lines or the font after other instructions had run.",
          "Set them once, at the start: the HD44780U and SPLC780D forbid a later change.");
    }
  }

  void instruction(long now, int code) {
    switch (InstructionEngine.opcode(code)) {
      case InstructionEngine.CLEAR, InstructionEngine.HOME -> fetched = false;
      case InstructionEngine.DISPLAY_CONTROL ->
          everOn |= (code & InstructionEngine.DISPLAY_ON) != 0;
      case InstructionEngine.SHIFT -> {
        if ((code & InstructionEngine.SHIFT_DISPLAY) == 0) {
          fetched = !chip.inCgram();
        }
      }
      case InstructionEngine.SET_CGRAM -> fetched = true;
      case InstructionEngine.SET_DDRAM -> {
        fetched = true;
        address(now, code - InstructionEngine.SET_DDRAM);
      }
      default -> {}
    }
  }

  private void address(long now, int address) {
    AddressMap map = chip.map();
    if (map != null) {
      if (!map.holds(address) && log.first(Breach.ADDRESS_GAP, now)) {
        log.say(
            "DDRAM address " + Texts.hex(address) + " does not exist; here writes to it are lost.",
            "Use " + ranges(map) + " in this mode.");
      }
    } else if (!Addresses.exists(address, chip.twoLine()) && log.first(Breach.ADDRESS_GAP, now)) {
      int taken = Addresses.resolve(address, chip.twoLine());
      log.say(
          "DDRAM address "
              + Texts.hex(address)
              + " does not exist, and chips differ on it; here "
              + (taken == address
                  ? "writes to it are lost."
                  : "it acts as " + Texts.hex(taken) + "."),
          chip.twoLine() ? "Use 0x00-0x27 and 0x40-0x67." : "Use 0x00-0x4F in 1-line mode.");
    }
  }

  private static String ranges(AddressMap map) {
    StringJoiner ranges = new StringJoiner(", ");
    for (int line = 0; line < map.lines(); line++) {
      int start = line * map.stride();
      ranges.add(Texts.hex(start) + "-" + Texts.hex(start + map.length() - 1));
    }
    return ranges.toString();
  }

  private void read(long now, boolean probing) {
    if (!fetched
        && chip.storesData()
        && log.first(probing ? Breach.PROBE_READ : Breach.STALE_READ, now)) {
      log.say(
          "a data read returned what was left in the data register, not the byte at "
              + Texts.hex(chip.address())
              + ".",
          probing
              ? PinChecks.PROBE_IS_HARMLESS
              : "Set the address before reading after a write, Clear or Home.");
    }
    fetched = true;
  }

  void write(long now, int place, int value) {
    fetched = false;
    if (!setUp && log.first(Breach.NO_FUNCTION_SET, now)) {
      log.say(
          "data came before any Function Set.",
          "Initialise the controller first, or start the display warm if that is in the past.");
    }
    if (!chip.storesData()) {
      return;
    }
    if (chip.inCgram()) {
      if (value >= FIRST_PRINTABLE
          && value <= LAST_PRINTABLE
          && log.first(Breach.CGRAM_TEXT, now)) {
        log.say(
            TransferWords.name(chip.rom(rom), Controller.WRITE, 0, value, false)
                + " went to CGRAM, which is still selected.",
            "Set a DDRAM address after defining a glyph.");
      }
      return;
    }
    if (firstTextAt == RunConditions.LONG_AGO) {
      firstTextAt = now;
    }
    lineMode(log, now);
    if (!visible(place) && value != InstructionEngine.SPACE && log.first(Breach.OFF_SCREEN, now)) {
      log.say(
          TransferWords.name(chip.rom(rom), Controller.WRITE, 0, value, false)
              + " went to DDRAM "
              + Texts.hex(chip.addressOf(place))
              + ", which the glass does not show.",
          "Unless it is to be scrolled in, check the length of the text and the rows' addresses.");
    }
  }

  private boolean visible(int place) {
    int step = chip.increments() ? 1 : -1;
    int shift = chip.displayShift() + (chip.autoShifts() ? step : 0);
    return layout.cellOf(chip, place, shift) >= 0;
  }

  private void lineMode(FindingLog into, long now) {
    if (setUp
        && layout.twoLine()
        && !chip.severalLines()
        && !chip.doubleHeight()
        && into.first(Breach.LINE_MODE, now)) {
      into.say(
          "the controller is in 1-line mode, so half of this 2-line glass stays blank.",
          "Set N in Function Set: 0x28, or 0x38 on an 8-bit bus.");
    }
  }

  /** Adds what is wrong if the run ends with the transfer at {@code now}. */
  void atEnd(FindingLog into, long now) {
    if (functionSets > 0 && !into.has(Breach.LATE_FUNCTION_SET)) {
      lateFunctionSet(into);
    }
    if (chip.displayOn() && !into.has(Breach.LINE_MODE)) {
      lineMode(into, now);
    }
    if (!setUp) {
      if (!into.has(Breach.NO_FUNCTION_SET) && into.first(Breach.NO_FUNCTION_SET, now)) {
        boolean second = chip.index() == 1;
        into.say(
            (second ? "the second controller, which has rows 3 and 4," : "the controller")
                + " never got a Function Set.",
            second ? "Send the start on E2 too." : "Begin with the datasheet's start.");
      }
    } else if (!everOn
        && firstTextAt != RunConditions.LONG_AGO
        && into.first(Breach.NEVER_ON, firstTextAt)) {
      into.say(
          "text was written, but the display was never switched on.", "Send Display Control 0x0C.");
    }
  }
}
