package org.charlcd.core;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.StringJoiner;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.Nullable;
import org.charlcd.api.Rom;
import org.charlcd.core.engine.Addresses;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.DisplayParts;
import org.charlcd.core.engine.InstructionEngine;
import org.charlcd.core.engine.Layout;
import org.charlcd.core.engine.Scan;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;

/**
 * A frame of one display that is refilled in place, so that a host's frame loop allocates nothing.
 * Only the display's thread may {@link #update} it.
 */
public final class FrameBuffer implements Frame {
  private static final int LINE_DOT_ROWS = 8;
  private static final char CIRCLED_ZERO = '⓪';
  private static final char CIRCLED_ONE = '①';
  private static final char FIRST_KANA = 'ｦ';
  private static final char LAST_KANA = 'ﾝ';
  private static final char SEMI_VOICED_MARK = 'ﾟ';
  private static final int REPLACEMENT = 0xFFFD;

  private final DisplayParts parts;
  private final Layout layout;
  private final Scan scan;
  private final @Nullable Board board;
  private long timeNs;
  private boolean backlight;
  private int backlightLevel;
  private int backlightRgb;

  /** Creates a buffer that holds the display as it is now. */
  public FrameBuffer(Display display) {
    parts = display.parts;
    layout = parts.layout();
    scan = new Scan(layout, parts.glass().dotRows(), parts.rom());
    board = display.board;
    update(display.now());
  }

  private FrameBuffer(FrameBuffer other) {
    parts = other.parts;
    layout = other.layout;
    scan = new Scan(other.scan);
    board = null;
    timeNs = other.timeNs;
    backlight = other.backlight;
    backlightLevel = other.backlightLevel;
    backlightRgb = other.backlightRgb;
  }

  /** Refills it from the display, with the blink as it is at {@code now}. */
  public void update(long now) {
    if (board == null) {
      throw new IllegalStateException("a copy of a frame never changes");
    }
    scan.fill(board, board.conditions(), now);
    timeNs = now;
    backlightLevel = board.backlightLevel();
    backlightRgb = board.backlightRgb();
    backlight =
        board.backlight() && glass().hasBacklight() && now >= board.conditions().powerOnAt();
  }

  private int cell(int row, int column) {
    return Objects.checkIndex(row, layout.rows()) * layout.columns()
        + Objects.checkIndex(column, layout.columns());
  }

  @Override
  public Glass glass() {
    return parts.glass();
  }

  @Override
  public Rom rom() {
    return scan.roms[0];
  }

  @Override
  public long timeNs() {
    return timeNs;
  }

  @Override
  public int code(int row, int column) {
    return scan.codes[cell(row, column)] & 0xFF;
  }

  @Override
  public long dots(int row, int column) {
    return scan.dots[cell(row, column)];
  }

  @Override
  public void copyDots(long[] cells) {
    System.arraycopy(scan.dots, 0, cells, 0, scan.dots.length);
  }

  @Override
  public String text(int row) {
    StringBuilder text = new StringBuilder(layout.columns());
    for (int column = 0; column < layout.columns(); column++) {
      int character = character(row, code(row, column));
      // One ring serves as the degree sign, and after a kana as its semi-voiced mark.
      char before = column == 0 ? ' ' : text.charAt(text.length() - 1);
      boolean afterKana = before >= FIRST_KANA && before <= LAST_KANA;
      text.appendCodePoint(character == SEMI_VOICED_MARK && !afterKana ? '°' : character);
    }
    return text.toString();
  }

  private int character(int row, int code) {
    int controller = layout.controllerOf(row);
    if (code < scan.cgramCodes[controller]) {
      int glyph = duty(row) == Scan.TALL_ROWS ? (code & 7) / 2 : code & 7;
      return glyph == 0 ? CIRCLED_ZERO : CIRCLED_ONE + glyph - 1;
    }
    Rom rom = scan.roms[controller];
    int codePoint = rom.codePoint(code);
    if (codePoint != Rom.NONE) {
      return codePoint;
    }
    return rom.dots(code) == 0 ? ' ' : REPLACEMENT;
  }

  @Override
  public boolean displayOn() {
    return displayOn(0) || displayOn(layout.rows() - 1);
  }

  @Override
  public boolean displayOn(int row) {
    return (scan.control[layout.controllerOf(row)] & InstructionEngine.DISPLAY_ON) != 0;
  }

  @Override
  public boolean backlight() {
    return backlight;
  }

  @Override
  public int backlightLevel() {
    return backlightLevel;
  }

  @Override
  public OptionalInt backlightRgb() {
    return backlightRgb == Board.NO_COLOUR ? OptionalInt.empty() : OptionalInt.of(backlightRgb);
  }

  @Override
  public double contrast() {
    return scan.contrast;
  }

  @Override
  public Optional<Frame.Cursor> cursor() {
    for (int index = 0; index < scan.cursor.length; index++) {
      int cell = scan.cursor[index];
      if (cell >= 0) {
        boolean underline = (scan.control[index] & InstructionEngine.UNDERLINE) != 0;
        boolean blink = (scan.control[index] & InstructionEngine.BLINK) != 0;
        return Optional.of(
            new Frame.Cursor(cell / layout.columns(), cell % layout.columns(), underline, blink));
      }
    }
    return Optional.empty();
  }

  @Override
  public int cgram(int row, int address) {
    int start = layout.controllerOf(row) * Addresses.CGRAM_BYTES;
    return scan.cgram[start + Objects.checkIndex(address, Addresses.CGRAM_BYTES)] & 0xFF;
  }

  @Override
  public int duty(int row) {
    return scan.duty[layout.controllerOf(row)];
  }

  @Override
  public int scannedDotRows(int row, int column) {
    int commons = duty(row) - layout.lineOf(row, column) * LINE_DOT_ROWS;
    return Math.max(0, Math.min(glass().dotRows(), commons));
  }

  /** Returns whether another frame has the same picture and the same codes, whatever its time. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FrameBuffer frame
        && glass().name().equals(frame.glass().name())
        && layout.columns() == frame.layout.columns()
        && backlight == frame.backlight
        && backlightLevel == frame.backlightLevel
        && backlightRgb == frame.backlightRgb
        && scan.contrast == frame.scan.contrast
        && Arrays.equals(scan.codes, frame.scan.codes)
        && Arrays.equals(scan.dots, frame.scan.dots)
        && Arrays.equals(scan.cgram, frame.scan.cgram)
        && Arrays.equals(scan.control, frame.scan.control)
        && Arrays.equals(scan.duty, frame.scan.duty)
        && Arrays.equals(scan.cursor, frame.scan.cursor);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(scan.dots) * 31 + Arrays.hashCode(scan.codes);
  }

  /** Returns the module, the time and the rows, as in {@code 16x2 at 5.000 ms: |Hello | |}. */
  @Override
  public String toString() {
    StringJoiner rows = new StringJoiner("|", "|", "|");
    for (int row = 0; row < layout.rows(); row++) {
      rows.add(text(row));
    }
    return Texts.printable(
        glass().name()
            + " at "
            + Units.moment(timeNs)
            + (displayOn() ? "" : ", switched off")
            + ": "
            + rows);
  }

  @Override
  public Frame copy() {
    return board == null ? this : new FrameBuffer(this);
  }
}
