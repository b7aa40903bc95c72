package org.charlcd.core.engine;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.charlcd.api.ChipState;
import org.charlcd.api.Frame;
import org.charlcd.api.Rom;

/**
 * What the controllers put on the glass: codes through the shift and the character generator onto
 * commons, with cursor and blink. The public arrays are the result of the last {@link #fill}.
 */
public final class Scan {
  private static final int ROW_BITS = Frame.DOT_COLUMNS;
  private static final long ROW = (1L << ROW_BITS) - 1;
  private static final int LINE_ROWS = 8;
  public static final int TALL_ROWS = 11;
  private static final long LINE_DOTS = (1L << (LINE_ROWS * ROW_BITS)) - 1;
  private static final long TALL_DOTS = (1L << (TALL_ROWS * ROW_BITS)) - 1;
  static final int CGRAM_CODES = 16;
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  public final byte[] codes;
  public final long[] dots;
  public final byte[] cgram;

  /** For each controller, the D, C and B bits. */
  public final int[] control;

  /** For each controller, the commons that it scans. */
  public final int[] duty;

  /** For each controller, the cell of a cursor that shows, or -1. */
  public final int[] cursor;

  /** For each controller, the character generator in use. */
  public final Rom[] roms;

  /** For each controller, how many codes show CGRAM. */
  public final int[] cgramCodes;

  /** That of the first controller. */
  public double contrast = 1;

  private final Layout layout;
  private final long glassDots;

  /** A ROM, with the CGRAM of the controller being scanned in its first 16 entries. */
  private final long[] glyphs;

  private Rom loaded;

  public Scan(Layout layout, int dotRows, Rom rom) {
    this.layout = layout;
    glassDots = dotRows == LINE_ROWS ? LINE_DOTS : TALL_DOTS;
    codes = new byte[layout.columns() * layout.rows()];
    dots = new long[codes.length];
    cgram = new byte[layout.controllers() * Addresses.CGRAM_BYTES];
    control = new int[layout.controllers()];
    duty = new int[control.length];
    cursor = new int[control.length];
    roms = new Rom[control.length];
    Arrays.fill(roms, rom);
    cgramCodes = new int[control.length];
    Arrays.fill(cgramCodes, CGRAM_CODES);
    glyphs = new long[256];
    loaded = rom;
    load(rom, CGRAM_CODES, glyphs.length);
  }

  private void load(Rom rom, int from, int to) {
    for (int code = from; code < to; code++) {
      glyphs[code] = rom.dots(code);
    }
  }

  /** Copies a result. The copy is never filled. */
  public Scan(Scan other) {
    layout = other.layout;
    glassDots = other.glassDots;
    glyphs = other.glyphs;
    codes = other.codes.clone();
    dots = other.dots.clone();
    cgram = other.cgram.clone();
    control = other.control.clone();
    duty = other.duty.clone();
    cursor = other.cursor.clone();
    roms = other.roms.clone();
    cgramCodes = other.cgramCodes.clone();
    contrast = other.contrast;
    loaded = other.loaded;
  }

  public void fill(Board board, RunConditions conditions, long now) {
    contrast = 1;
    for (int index = 0; index < control.length; index++) {
      Controller chip = board.controller(index);
      int bytes = Addresses.CGRAM_BYTES;
      System.arraycopy(chip.ram, Addresses.CGRAM, cgram, index * bytes, bytes);
      loadCgram(chip);
      ExtensionHost extensionHost = chip.extensionHost();
      if (extensionHost != null) {
        loadChoices(extensionHost, index);
      }
      control[index] = chip.control;
      duty[index] = now < conditions.powerOnAt() ? 0 : dutyOf(chip);
      long mark = cursorDots(chip, chip.blinks() && conditions.blinkDark(now));
      int place = cursorPlace(chip);
      cursor[index] = place < 0 ? -1 : layout.cellOf(chip, place, chip.displayShift());
      List<Layout.Run> runs = layout.runs();
      for (int i = 0; i < runs.size(); i++) {
        Layout.Run run = runs.get(i);
        if (run.controller() != index || (extensionHost != null && extensionHost.mapped != null)) {
          continue;
        }
        if (chip.twoLine() && glassDots == LINE_DOTS && run.length() <= Addresses.LINE) {
          scanPlain(chip, run);
        } else {
          scanAny(chip, run, place, mark);
        }
      }
      if (cursor[index] >= 0 && chip.twoLine()) {
        dots[cursor[index]] |= mark;
      }
      if (extensionHost != null) {
        scanExtended(chip, extensionHost, mark);
      }
    }
    contrast *= board.contrast();
  }

  private void loadChoices(ExtensionHost extensionHost, int index) {
    roms[index] = extensionHost.rom();
    if (!roms[index].equals(loaded)) {
      loaded = roms[index];
      load(loaded, CGRAM_CODES, glyphs.length);
    }
    cgramCodes[index] = Math.max(0, Math.min(CGRAM_CODES, extensionHost.extension().cgramCodes()));
    load(loaded, cgramCodes[index], CGRAM_CODES);
    if (index == 0) {
      contrast = extensionHost.extension().contrast();
      if (!(contrast >= 0) || Double.isInfinite(contrast)) {
        throw new PluginFault(extensionHost.extension(), "contrast() gave " + contrast);
      }
    }
  }

  /** Lets an extension have the last word on each cell, and scans those of a map of its own. */
  private void scanExtended(Controller chip, ExtensionHost extensionHost, long mark) {
    int cursorAt = cursorPlace(chip) < 0 ? ChipState.NOWHERE : chip.address();
    cursor[chip.index()] = -1;
    for (int row = 0; row < layout.rows(); row++) {
      if (layout.controllerOf(row) != chip.index()) {
        continue;
      }
      boolean hasAbove = row > 0 && layout.controllerOf(row - 1) == chip.index();
      for (int column = 0; column < layout.columns(); column++) {
        int cell = row * layout.columns() + column;
        int address = extensionHost.shown(row, column);
        boolean hasCursor = address != ChipState.NOWHERE && address == cursorAt;
        if (hasCursor && cursor[chip.index()] < 0) {
          cursor[chip.index()] = cell;
        }
        if (extensionHost.mapped != null || address != extensionHost.addressAt(row, column)) {
          int code = extensionHost.ddram(address);
          boolean repeats = hasAbove && extensionHost.shown(row - 1, column) == address;
          codes[cell] = repeats ? InstructionEngine.SPACE : (byte) code;
          dots[cell] = (glyphs[code] & fontDots(chip)) | (hasCursor ? mark : 0);
        }
        dots[cell] =
            chip.displayOn()
                ? extensionHost.extension().dots(row, column, dots[cell]) & glassDots
                : 0;
      }
    }
  }

  private static int dutyOf(Controller chip) {
    if (chip.severalLines() || chip.doubleHeight()) {
      return 2 * LINE_ROWS;
    }
    return chip.tallFont() ? TALL_ROWS : LINE_ROWS;
  }

  private void loadCgram(Controller chip) {
    for (int code = 0; code < CGRAM_CODES / 2; code++) {
      long glyph = cgramGlyph(chip, code);
      glyphs[code] = glyph;
      glyphs[code + CGRAM_CODES / 2] = glyph;
    }
  }

  static long cgramGlyph(Controller chip, int code) {
    boolean tall = chip.tallFont();
    int start = Addresses.CGRAM + (code & (tall ? 6 : 7)) * LINE_ROWS;
    long glyph = pack(chip.ram, start);
    return tall
        ? (glyph | (pack(chip.ram, start + LINE_ROWS) << (LINE_ROWS * ROW_BITS))) & TALL_DOTS
        : glyph;
  }

  /** Returns all the dots of a character in the chip's font. */
  static long fontDots(Controller chip) {
    return chip.tallFont() ? TALL_DOTS : LINE_DOTS;
  }

  /** Packs the low 5 bits of 8 bytes, by closing the gaps in pairs, fours and then all. */
  private static long pack(byte[] ram, int start) {
    long rows = (long) EIGHT_BYTES.get(ram, start);
    rows = (rows & 0x001F_001F_001F_001FL) | ((rows & 0x1F00_1F00_1F00_1F00L) >>> 3);
    rows = (rows & 0x0000_03FF_0000_03FFL) | ((rows & 0x03FF_0000_03FF_0000L) >>> 6);
    return (rows & 0xF_FFFFL) | ((rows >>> 32) << 20);
  }

  /** Returns the DDRAM place of the cursor, or -1 if it is off. */
  private static int cursorPlace(Controller chip) {
    if (!chip.displayOn() || chip.control == InstructionEngine.DISPLAY_ON) {
      return -1;
    }
    if (!chip.inCgram()) {
      return chip.at;
    }
    // With CGRAM selected the cursor stands at the DDRAM address that equals AC.
    return Addresses.exists(chip.address(), chip.twoLine()) ? chip.address() : -1;
  }

  private static long cursorDots(Controller chip, boolean dark) {
    int rows = chip.tallFont() ? TALL_ROWS : LINE_ROWS;
    if (dark) {
      return (1L << (rows * ROW_BITS)) - 1;
    }
    return (chip.control & InstructionEngine.UNDERLINE) != 0 ? ROW << ((rows - 1) * ROW_BITS) : 0;
  }

  /** Scans the usual case: 2-line mode on glass with 8 dot rows. */
  private void scanPlain(Controller chip, Layout.Run run) {
    int cell = run.row() * layout.columns() + run.column();
    int line = run.line() * Addresses.LINE;
    int start = (run.offset() + chip.displayShift()) % Addresses.LINE;
    int head = Math.min(run.length(), Addresses.LINE - start);
    System.arraycopy(chip.ram, line + start, codes, cell, head);
    System.arraycopy(chip.ram, line, codes, cell + head, run.length() - head);
    long mask = chip.displayOn() ? LINE_DOTS : 0;
    for (int i = cell; i < cell + run.length(); i++) {
      dots[i] = glyphs[codes[i] & 0xFF] & mask;
    }
  }

  /** Scans any mode on any glass, by way of all 16 commons of each position. */
  private void scanAny(Controller chip, Layout.Run run, int cursorPlace, long mark) {
    int ring = Layout.ring(chip);
    int cell = run.row() * layout.columns() + run.column();
    for (int i = 0; i < run.length(); i++, cell++) {
      if (run.offset() + i >= ring) {
        codes[cell] = InstructionEngine.SPACE;
        dots[cell] = 0;
        continue;
      }
      int place = (run.offset() + i + chip.displayShift()) % ring;
      long upper = glyph(chip, place) | (place == cursorPlace ? mark : 0);
      long lower;
      if (chip.twoLine()) {
        lower = glyph(chip, place + ring) | (place + ring == cursorPlace ? mark : 0);
      } else if (chip.doubleHeight()) {
        lower = stretch(upper >>> (LINE_ROWS / 2 * ROW_BITS));
        upper = stretch(upper);
      } else {
        lower = upper >>> (LINE_ROWS * ROW_BITS);
      }
      long both = (upper & LINE_DOTS) | (lower << (LINE_ROWS * ROW_BITS));
      dots[cell] = chip.displayOn() ? (run.line() == 0 ? both : lower) & glassDots : 0;
      boolean scanned = run.line() == 0 || chip.twoLine();
      codes[cell] = scanned ? chip.ram[run.line() * ring + place] : InstructionEngine.SPACE;
    }
  }

  private long glyph(Controller chip, int place) {
    return glyphs[chip.ram[place] & 0xFF] & fontDots(chip);
  }

  /** Doubles each of the first four rows. */
  private static long stretch(long glyph) {
    long stretched = 0;
    for (int row = 0; row < LINE_ROWS; row++) {
      stretched |= ((glyph >>> (row / 2 * ROW_BITS)) & ROW) << (row * ROW_BITS);
    }
    return stretched;
  }
}
