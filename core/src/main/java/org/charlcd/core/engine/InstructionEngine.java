package org.charlcd.core.engine;

import java.io.IOException;
import java.util.Arrays;
import org.charlcd.api.AddressMap;

/**
 * The registers, the RAM and the instruction set of one controller. It knows nothing of time or
 * pins.
 *
 * <pre>
 *  0000 0001  Clear             0001 S R x x   cursor or display shift
 *  0000 001x  Home              001 DL N F xx  Function Set
 *  0000 01IS  Entry Mode        01aa aaaa      Set CGRAM address
 *  0000 1DCB  Display Control   1aaa aaaa      Set DDRAM address
 * </pre>
 *
 * <p>Not emulated: junk in CGRAM at power-up, and the KS0066U's unspecified fault on a shift that
 * follows a CGRAM read.
 */
public abstract class InstructionEngine {
  public static final int CLEAR = 0x01;
  public static final int HOME = 0x02;
  public static final int ENTRY_MODE = 0x04;
  public static final int DISPLAY_CONTROL = 0x08;
  public static final int SHIFT = 0x10;
  public static final int FUNCTION_SET = 0x20;
  public static final int SET_CGRAM = 0x40;
  public static final int SET_DDRAM = 0x80;

  public static final int INCREMENT = 0x02;
  public static final int AUTO_SHIFT = 0x01;
  public static final int DISPLAY_ON = 0x04;
  public static final int UNDERLINE = 0x02;
  public static final int BLINK = 0x01;
  public static final int SHIFT_DISPLAY = 0x08;
  public static final int SHIFT_RIGHT = 0x04;
  public static final int EIGHT_BIT = 0x10;
  public static final int TWO_LINES = 0x08;
  public static final int TALL_FONT = 0x04;

  public static final byte SPACE = 0x20;

  private static final int GLYPH_ROWS = 8;

  final byte[] ram = new byte[Addresses.PLACES];

  /** AC, as a place in {@link #ram}. */
  int at;

  /** DR in the low byte. {@link Controller} keeps a place above it. */
  int dr;

  /** Left shifts minus right shifts. */
  long shift;

  int entry = INCREMENT;
  int control;
  int function = EIGHT_BIT;
  long changes;

  /** The glyphs, as bits, that a 0 was written to. The RAM itself shows every other write. */
  private int zeroedGlyphs;

  /** Whether CGRAM may have been written before the run, as it may have been in a warm chip. */
  boolean glyphsInherited;

  InstructionEngine() {
    Arrays.fill(ram, 0, Addresses.CELLS, SPACE);
    Arrays.fill(ram, Addresses.GAP, Addresses.PLACES, SPACE);
  }

  /** Returns which instruction a code is: its highest bit, with 0 for the undefined one. */
  public static int opcode(int code) {
    return Integer.highestOneBit(code);
  }

  /** Returns whether a code is one of the two slow instructions. */
  public static boolean isClearOrHome(int code) {
    return code >= CLEAR && code < ENTRY_MODE;
  }

  final void execute(int code) {
    switch (opcode(code)) {
      case CLEAR -> {
        Arrays.fill(ram, 0, Addresses.CELLS, SPACE);
        entry |= INCREMENT;
        home();
      }
      case HOME -> home();
      case ENTRY_MODE -> entry = code & (INCREMENT | AUTO_SHIFT);

      case FUNCTION_SET -> setFunction(code);
      case DISPLAY_CONTROL, SHIFT, SET_CGRAM, SET_DDRAM -> move(effect(code));
      default -> {}
    }
  }

  private void home() {
    at = 0;
    shift = 0;
  }

  final int effect(int code) {
    return InstructionTables.effect(
        (function & TWO_LINES) * (Addresses.TWO_LINE / TWO_LINES) + code);
  }

  /** Returns whether a code is one of the {@link InstructionTables}. */
  public final boolean isEveryday(int code) {
    return effect(code) != 0;
  }

  /** Runs one of the {@link InstructionTables}, without a branch. */
  final void move(int effect) {
    int moved = InstructionTables.place(effect, at);
    int fetch = -(moved >> InstructionTables.FETCH_BIT);
    at = moved & 0xFF;
    dr = ((ram[moved & 0xFF] & fetch) | (dr & ~fetch)) & 0xFF;
    control = InstructionTables.control(effect, control);
    shift += InstructionTables.leftShifts(effect);
  }

  private void setFunction(int code) {
    int address = Addresses.address(at, twoLine());
    function = code & (EIGHT_BIT | TWO_LINES | TALL_FONT);
    if (!inCgram()) {
      at = Addresses.place(address, twoLine());
    }
  }

  final void store(int value) {
    dr = value;
    if (at < Addresses.GAP) {
      put(at, value);
    }
    if (autoShifts() && !inCgram()) {
      shift += increments() ? 1 : -1;
    }
    step();
  }

  final void put(int place, int value) {
    ram[place] = (byte) value;
    if ((byte) value == 0 && place >= Addresses.CGRAM) {
      zeroedGlyphs |= 1 << ((place - Addresses.CGRAM) / GLYPH_ROWS);
    }
  }

  /** Returns the glyphs, as bits, that have been written to. */
  public final int writtenGlyphs() {
    int glyphs = zeroedGlyphs;
    for (int row = 0; row < Addresses.CGRAM_BYTES; row++) {
      glyphs |= ram[Addresses.CGRAM + row] != 0 ? 1 << (row / GLYPH_ROWS) : 0;
    }
    return glyphs;
  }

  /** Returns whether others than the {@link #writtenGlyphs} may be defined. */
  public final boolean glyphsInherited() {
    return glyphsInherited;
  }

  /** Finishes a data read: the host has had DR, which now takes the next byte. */
  final void fetchNext() {
    step();
    dr = ram[at] & 0xFF;
  }

  private void step() {
    at = increments() ? Addresses.next(at) : Addresses.previous(at);
  }

  /** Returns AC. */
  public final int address() {
    return addressOf(place());
  }

  /** Returns what AC is at a place of {@link Addresses}. */
  public final int addressOf(int place) {
    return Addresses.address(place, twoLine());
  }

  /** Returns AC as a place of {@link Addresses}. */
  public abstract int place();

  public final boolean inCgram() {
    return at >= Addresses.CGRAM && at < Addresses.GAP;
  }

  public final boolean increments() {
    return (entry & INCREMENT) != 0;
  }

  public final boolean autoShifts() {
    return (entry & AUTO_SHIFT) != 0;
  }

  /** Returns the I/D and S bits. */
  public final int entryMode() {
    return entry;
  }

  /** Returns whether a Function Set would leave the width, the lines and the font as they are. */
  public final boolean hasFunction(int code) {
    int matters = EIGHT_BIT | TWO_LINES | (twoLine() ? 0 : TALL_FONT);
    return ((code ^ function) & matters) == 0;
  }

  public final boolean displayOn() {
    return (control & DISPLAY_ON) != 0;
  }

  /** Returns the D, C and B bits. */
  public final int displayControl() {
    return control;
  }

  public final boolean blinks() {
    return displayOn() && (control & BLINK) != 0;
  }

  public final boolean fourBit() {
    return (function & EIGHT_BIT) == 0;
  }

  public final boolean twoLine() {
    return (function & TWO_LINES) != 0;
  }

  public final boolean tallFont() {
    return (function & (TWO_LINES | TALL_FONT)) == TALL_FONT;
  }

  /** Returns left shifts minus right shifts, modulo 80. */
  public final int displayShift() {
    return Math.floorMod(shift, Addresses.CELLS);
  }

  /** Returns the same modulo the length of a line. */
  public final int displayShift(int length) {
    return Math.floorMod(shift, length);
  }

  public final long changes() {
    return changes;
  }

  void state(StateCodec codec) throws IOException {
    codec.bytes(ram, Addresses.GAP);
    at = codec.number(at, Addresses.PLACES - 1);
    if (codec.format() == 1) {
      dr = codec.number(dr, (Addresses.PLACES << Byte.SIZE) | 0xFF);
    } else {
      int left = codec.number(dr >> Byte.SIZE, Addresses.PLACES + AddressMap.ADDRESSES);
      dr = (left << Byte.SIZE) | codec.number(dr & 0xFF, 0xFF);
    }
    // A chip's own lines may have any length, so no remainder of the shift will do.
    shift = codec.format() > 2 ? codec.number(shift) : codec.number(0, Addresses.CELLS - 1);
    entry = codec.number(entry, INCREMENT | AUTO_SHIFT);
    control = codec.number(control, DISPLAY_ON | UNDERLINE | BLINK);
    function = codec.number(function, EIGHT_BIT | TWO_LINES | TALL_FONT);
    zeroedGlyphs = codec.format() > 3 ? codec.number(zeroedGlyphs, 0xFF) : 0;
    glyphsInherited = codec.format() <= 3 || codec.flag(glyphsInherited);
  }
}
