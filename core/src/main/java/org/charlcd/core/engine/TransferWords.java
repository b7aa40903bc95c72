package org.charlcd.core.engine;

import java.util.Optional;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Frame;
import org.charlcd.api.Rom;
import org.charlcd.core.text.Texts;

/** Puts transfers into words, from the state before the controller runs them. */
public final class TransferWords {
  private TransferWords() {}

  /** Returns a short name, such as {@code Clear} or {@code data 'T'}. */
  public static String name(Rom rom, int kind, int standard, int value, boolean cgram) {
    return switch (kind) {
      case Controller.STATUS -> "status read";
      case Controller.READ -> "data read";
      case Controller.WRITE -> "data " + (cgram ? Texts.hex(value) : character(rom, value));
      default ->
          InstructionEngine.isClearOrHome(standard)
              ? instructionName(standard)
              : instructionName(standard) + " " + Texts.hex(value);
    };
  }

  private static String character(Rom rom, int value) {
    int codePoint = rom.codePoint(value);
    return codePoint == Rom.NONE ? Texts.hex(value) : "'" + Character.toString(codePoint) + "'";
  }

  private static String instructionName(int standard) {
    return switch (InstructionEngine.opcode(standard)) {
      case InstructionEngine.CLEAR -> "Clear";
      case InstructionEngine.HOME -> "Home";
      case InstructionEngine.ENTRY_MODE -> "Entry Mode";
      case InstructionEngine.DISPLAY_CONTROL -> "Display Control";
      case InstructionEngine.SHIFT -> "Shift";
      case InstructionEngine.FUNCTION_SET -> "Function Set";
      case InstructionEngine.SET_CGRAM -> "Set CGRAM address";
      case InstructionEngine.SET_DDRAM -> "Set DDRAM address";
      default -> "instruction";
    };
  }

  /** Returns the full meaning. */
  public static String describe(Controller chip, Rom rom, int kind, int value) {
    if (kind == Controller.STATUS) {
      String state = (value & Controller.BUSY_FLAG) != 0 ? "busy" : "ready";
      return state + ", AC " + Texts.hex(value & ~Controller.BUSY_FLAG);
    }
    if (kind == Controller.INSTRUCTION) {
      ControllerModel.Extension extension = chip.extension();
      Optional<String> own =
          extension == null
              ? Optional.empty()
              : PluginFault.unlessNull(extension.describe(value), extension, "describe()");
      return own.isPresent() ? own.get() : instruction(chip.standardPart(value));
    }
    if (!chip.storesData()) {
      return (kind == Controller.WRITE ? "to" : "from") + " the chip's own RAM";
    }
    String place =
        (kind == Controller.WRITE ? " to " : " from ") + (chip.inCgram() ? "CGRAM " : "DDRAM ");
    return (chip.inCgram() ? dotRow(value) : character(chip.rom(rom), value))
        + place
        + Texts.hex(chip.address());
  }

  private static String dotRow(int value) {
    StringBuilder row = new StringBuilder();
    for (int bit = Frame.DOT_COLUMNS - 1; bit >= 0; bit--) {
      row.append(((value >> bit) & 1) != 0 ? '#' : '.');
    }
    return row.toString();
  }

  private static String instruction(int code) {
    String name = instructionName(code);
    return switch (InstructionEngine.opcode(code)) {
      case InstructionEngine.CLEAR, InstructionEngine.HOME -> name;
      case InstructionEngine.ENTRY_MODE ->
          name
              + bit(code, InstructionEngine.INCREMENT, ": increment", ": decrement")
              + bit(code, InstructionEngine.AUTO_SHIFT, ", shift the display", "");
      case InstructionEngine.DISPLAY_CONTROL ->
          name
              + bit(code, InstructionEngine.DISPLAY_ON, ": on", ": off")
              + bit(code, InstructionEngine.UNDERLINE, ", underline", "")
              + bit(code, InstructionEngine.BLINK, ", blink", "");
      case InstructionEngine.SHIFT ->
          name
              + bit(code, InstructionEngine.SHIFT_DISPLAY, ": display", ": cursor")
              + bit(code, InstructionEngine.SHIFT_RIGHT, " right", " left");
      case InstructionEngine.FUNCTION_SET ->
          name
              + bit(code, InstructionEngine.EIGHT_BIT, ": 8-bit, ", ": 4-bit, ")
              + bit(
                  code,
                  InstructionEngine.TWO_LINES,
                  "2 lines",
                  bit(code, InstructionEngine.TALL_FONT, "1 line, 5x10", "1 line, 5x8"));
      case InstructionEngine.SET_CGRAM, InstructionEngine.SET_DDRAM ->
          name + " " + Texts.hex(code - InstructionEngine.opcode(code));
      case 0 -> "undefined";
      default -> "an instruction of this chip";
    };
  }

  private static String bit(int code, int mask, String set, String clear) {
    return (code & mask) != 0 ? set : clear;
  }
}
