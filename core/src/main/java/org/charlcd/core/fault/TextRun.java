package org.charlcd.core.fault;

import org.charlcd.api.Rom;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Layout;
import org.charlcd.core.strobe.Copyable;

/** Data bytes that one controller took in a row, with no instruction between them. */
final class TextRun extends Copyable {
  /**
   * A whole number of times the RAM, so that a driver which streams whole screens stays in step.
   */
  static final int ROOM = 240;

  /** The codes below this show glyphs from CGRAM. */
  static final int GLYPH_CODES = 16;

  static final int GLYPHS = 8;
  static final int GLYPH_ROWS = 8;

  final Controller chip;
  final Layout layout;
  private final Rom fitted;

  byte[] codes = new byte[ROOM];
  long[] times = new long[ROOM];

  /** Where each went, as {@link Controller#place()} has it. */
  int[] places = new int[ROOM];

  int length;

  /** AC before the first. */
  int address;

  boolean inCgram;

  /** Whether the driver has just set that address. */
  boolean placed;

  /** Whether it is known to have ended, as it is not where a capture stops. */
  boolean whole = true;

  /** Whether CGRAM has been watched since power-up. */
  boolean sincePowerUp;

  /** The glyphs, as bits, that earlier runs have written to. */
  int defined;

  TextRun(Controller chip, Layout layout, Rom fitted) {
    this.chip = chip;
    this.layout = layout;
    this.fitted = fitted;
  }

  Rom rom() {
    return chip.rom(fitted);
  }

  int code(int index) {
    return codes[index] & 0xFF;
  }

  long lastAt() {
    return times[length - 1];
  }

  /** Returns the row of the glass that shows a byte, or -1. */
  int row(int index) {
    int cell = layout.cellOf(chip, places[index], chip.displayShift());
    return cell < 0 ? -1 : cell / layout.columns();
  }

  /** Returns the code that a place of DDRAM now holds. */
  int codeAt(int place) {
    return chip.codeAt(place);
  }

  /** Returns the glyph that a byte for CGRAM is a row of. */
  int glyphOfRow(int index) {
    return (address + index) / GLYPH_ROWS % GLYPHS;
  }

  boolean isDefined(int code) {
    return (defined >> (code & (chip.tallFont() ? 6 : 7)) & 1) != 0;
  }

  /** Returns whether it holds whole glyphs of eight rows, from their first rows on. */
  boolean beginsAGlyph() {
    // A chip of another kind may have been put into a mode of its own unseen.
    return placed
        && length >= GLYPH_ROWS
        && address % GLYPH_ROWS == 0
        && !chip.tallFont()
        && (sincePowerUp || chip.extension() == null);
  }

  /**
   * Returns how many of the bytes for CGRAM are rows, rather than codes that were meant for the
   * screen.
   */
  int rows() {
    int rows = length / GLYPH_ROWS * GLYPH_ROWS;
    if (!whole || !beginsAGlyph()) {
      return length;
    }
    int known = defined | glyphsOf(rows);
    for (int i = rows; i < length; i++) {
      if (code(i) >= GLYPH_CODES || (known >> code(i) % GLYPHS & 1) == 0) {
        return length;
      }
    }
    return rows;
  }

  /** Returns the glyphs, as bits, that the first rows go to. */
  int glyphsOf(int rows) {
    int glyphs = 0;
    for (int i = 0; i < rows; i++) {
      glyphs |= 1 << glyphOfRow(i);
    }
    return glyphs;
  }

  TextRun copy() {
    TextRun copy = (TextRun) sameFields();
    copy.codes = codes.clone();
    copy.times = times.clone();
    copy.places = places.clone();
    return copy;
  }
}
