package org.charlcd.core.chip;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.charlcd.api.AddressMap;
import org.charlcd.api.ChipState;

/**
 * The US2066's additions, with both ROM pins high. {@link FourLineExtension} has the others.
 *
 * <pre>
 *           001x N DH 0 IS       RE = 0; DH: double height. Pins set the bus width, not x
 *           001x N BE 1 REV      RE = 1; REV: reverse
 *  RE = 1   0000 01 BDC BDS      directions of rows and columns; 0x06 is upright
 *           0001 UD UD x DH'     with IS = 0: the tall lines; DH': masks are for the shift
 *           71 data, 72 data     regulator; ROM and size of CGRAM
 *           79, 78               SD = 1, SD = 0
 *  SD = 1   81 value             contrast; D5, D9, DA, DB, DC and 23 also take a value
 * </pre>
 *
 * <p>Not emulated: the regulator, the fade, and the OLED commands other than contrast.
 */
final class Us2066Extension extends FourLineExtension {
  static final List<String> ROMS = List.of("US2066-A", "US2066-B", "US2066-C");
  static final int RE = 0x02;
  static final int OLED_COMMANDS_OFF = 0x78;
  static final int OLED_COMMANDS_ON = 0x79;

  private static final AddressMap THREE_LINES = new AddressMap(3, 20, 0x20);
  private static final int DH = 0x04;
  private static final int REGULATOR = 0x71;
  private static final int ROM_SELECT = 0x72;
  private static final int CONTRAST = 0x81;
  private static final int RESET_CONTRAST = 0x7F;
  private static final int PART_ID = 0x21;
  private static final int FIRST_LINE_TALL = 3;

  /** The codes that CGRAM takes, for each value of the OPR bits. */
  private static final int[] CGRAM_CODES = {16, 8, 6, 0};

  /** For each value of the UD bits, the line in each row. */
  private static final int[][] TALL_LINES = {
    {0, 1, 2, 2}, {0, 1, 1, 2}, {0, 0, 1, 1}, {0, 0, 1, 2}
  };

  private boolean is;
  private boolean sd;
  private boolean tall;
  private boolean upsideDown;
  private int tallLines = FIRST_LINE_TALL;
  private int rom;
  private int opr;
  private int contrast = RESET_CONTRAST;

  /** AC at a status read that nothing has followed, or else NOWHERE. */
  private int statusReadAt = ChipState.NOWHERE;

  /** The instruction whose value is due, or 0. */
  private int valueDueFor;

  Us2066Extension(ChipState chip) {
    super(chip, ALL_LINES);
  }

  static boolean takesDataValue(int code) {
    return code == REGULATOR || code == ROM_SELECT;
  }

  /** Returns the name of an OLED command that takes a value, or nothing. */
  private static String oledCommandName(int code) {
    return switch (code) {
      case CONTRAST -> "Contrast";
      case 0xD5 -> "Clock";
      case 0xD9 -> "Phase length";
      case 0xDA -> "Segment wiring";
      case 0xDB -> "VCOMH";
      case 0xDC -> "VSL and GPIO";
      case 0x23 -> "Fade";
      default -> "";
    };
  }

  @Override
  public AddressMap map() {
    if (nw) {
      return n ? FOUR_LINES : THREE_LINES;
    }
    return n ? TWO_LINES : ONE_LINE;
  }

  @Override
  boolean selects(int mask, int line) {
    return ((mask >> line) & 1) != 0;
  }

  @Override
  public int standardPart(int code) {
    if (!sd && Codes.isFunctionSet(code)) {
      return (code & (Codes.FUNCTION_SET | Codes.TWO_LINES))
          | (chip.fourBit() ? 0 : Codes.EIGHT_BIT);
    }
    return sd || (re && code != Codes.CLEAR) ? HANDLED : code;
  }

  @Override
  public void instruction(int code) {
    int dueFor = valueDueFor;
    valueDueFor = 0;
    statusReadAt = ChipState.NOWHERE;
    if (sd) {
      runOledCommand(dueFor, code);
    } else if (Codes.isFunctionSet(code)) {
      functionSet(code);
    } else if (re) {
      runExtended(code);
    }
  }

  private void runOledCommand(int dueFor, int code) {
    if (dueFor == CONTRAST) {
      contrast = code;
    } else if (dueFor == 0) {
      sd = code != OLED_COMMANDS_OFF;
      valueDueFor = oledCommandName(code).isEmpty() ? 0 : code;
    }
  }

  private void functionSet(int code) {
    re = (code & RE) != 0;
    n = (code & Codes.TWO_LINES) != 0;
    if (re) {
      reversed = (code & 1) != 0;
    } else {
      tall = (code & DH) != 0;
      is = (code & 1) != 0;
    }
  }

  private void runExtended(int code) {
    if (takesDataValue(code)) {
      valueDueFor = code;
    } else if (code == OLED_COMMANDS_ON) {
      sd = true;
    } else if (Codes.opcode(code) == Codes.ENTRY_MODE) {
      upsideDown = (code & 2) == 0;
      mirrored = (code & 1) != 0;
    } else if (Codes.opcode(code) == Codes.SHIFT && !is) {
      tallLines = (code >> 2) & 3;
      maskIsForShift = (code & 1) != 0;
    } else {
      runShared(code);
    }
  }

  @Override
  public boolean takesData() {
    return takesDataValue(valueDueFor);
  }

  @Override
  public void data(int value) {
    if (valueDueFor == ROM_SELECT) {
      int chosen = (value >> 2) & 3;
      rom = chosen < ROMS.size() ? chosen : rom;
      opr = value & 3;
    }
    valueDueFor = 0;
  }

  @Override
  public String romInUse() {
    return ROMS.get(rom);
  }

  @Override
  public int cgramCodes() {
    return CGRAM_CODES[opr];
  }

  /**
   * The register sets the current of an OLED, which says nothing about a liquid crystal's drive.
   */
  @Override
  public double contrast() {
    return chip.glass().emissive() ? (contrast + 1.0) / (RESET_CONTRAST + 1) : 1;
  }

  @Override
  public int read(boolean data, int standard) {
    return !data && readsStatusAgain() ? (standard & Codes.BUSY_FLAG) | PART_ID : standard;
  }

  @Override
  public void afterRead(boolean data) {
    statusReadAt = data || readsStatusAgain() ? ChipState.NOWHERE : chip.address();
  }

  /**
   * An extension is not told of data writes, so one between two reads is known by the step of AC.
   */
  private boolean readsStatusAgain() {
    return statusReadAt == chip.address();
  }

  private int upright(int row) {
    return upsideDown ? chip.glass().rows() - 1 - row : row;
  }

  /** Returns the row whose text a row shows: one further up, if a tall line has pushed it down. */
  private int sourceRow(int row) {
    return tall && row < map().lines() ? TALL_LINES[tallLines][row] : row;
  }

  @Override
  public int shown(int row, int column, int standard) {
    return super.shown(sourceRow(upright(row)), column, standard);
  }

  @Override
  public long dots(int row, int column, long standard) {
    int uprightRow = upright(row);
    long dots = super.dots(sourceRow(uprightRow), column, standard);
    boolean lower = uprightRow > 0 && sourceRow(uprightRow - 1) == sourceRow(uprightRow);
    if (lower || sourceRow(uprightRow + 1) == sourceRow(uprightRow)) {
      dots = Glyphs.half(dots, lower);
    }
    return upsideDown ? Glyphs.upsideDown(dots) : dots;
  }

  @Override
  public Optional<String> describe(int code) {
    if (sd && valueDueFor != 0) {
      return Optional.of(oledCommandName(valueDueFor) + " is " + Codes.hex(code));
    }
    if (re && (code == OLED_COMMANDS_OFF || code == OLED_COMMANDS_ON)) {
      return Optional.of("OLED commands " + Codes.onOrOff(code & 1));
    }
    if (sd) {
      String name = oledCommandName(code);
      return Optional.of(name.isEmpty() ? "nothing while SD is 1" : name + ": the value follows");
    }
    if (Codes.isFunctionSet(code)) {
      return Optional.of(
          "Function Set: N "
              + ((code & Codes.TWO_LINES) != 0 ? 1 : 0)
              + ((code & RE) != 0
                  ? ", RE 1" + ((code & 1) != 0 ? ", reversed" : "")
                  : ", RE 0, IS " + (code & 1) + ((code & DH) != 0 ? ", double height" : "")));
    }
    return standardPart(code) == HANDLED ? Optional.of(describeExtended(code)) : Optional.empty();
  }

  private String describeExtended(int code) {
    if (takesDataValue(code)) {
      return (code == REGULATOR ? "Regulator" : "ROM and CGRAM") + ": the value follows as data";
    }
    if (Codes.opcode(code) == Codes.ENTRY_MODE) {
      return "Direction: "
          + ((code & 2) != 0 ? "upright" : "upside down")
          + ((code & 1) != 0 ? ", mirrored" : "");
    }
    return Codes.opcode(code) == Codes.SHIFT && !is
        ? "Double height pattern " + ((code >> 2) & 3)
        : describeShared(code);
  }

  @Override
  public void save(DataOutput out) throws IOException {
    super.save(out);
    for (boolean flag : new boolean[] {is, sd, tall, upsideDown}) {
      out.writeBoolean(flag);
    }
    for (int register : new int[] {tallLines, rom, opr, contrast, valueDueFor, statusReadAt}) {
      out.writeByte(register);
    }
  }

  @Override
  public void restore(DataInput in) throws IOException {
    super.restore(in);
    is = in.readBoolean();
    sd = in.readBoolean();
    tall = in.readBoolean();
    upsideDown = in.readBoolean();
    tallLines = in.readUnsignedByte();
    rom = in.readUnsignedByte();
    opr = in.readUnsignedByte();
    contrast = in.readUnsignedByte();
    valueDueFor = in.readUnsignedByte();
    statusReadAt = in.readByte();
    if (tallLines >= TALL_LINES.length || rom >= ROMS.size() || opr >= CGRAM_CODES.length) {
      throw new IOException("a register of the US2066 is out of range");
    }
  }
}
