package org.charlcd.core.analysis.fault;

import org.charlcd.api.Rom;
import org.charlcd.core.analysis.strobe.StrobeLog;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Copyable;
import org.charlcd.core.engine.Layout;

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

  // Where each went: the first few to consecutive addresses, and the others as the array has it.
  private int firstPlace;
  private int consecutive;
  private int[] places = new int[ROOM];

  /** Negative if a code is outside ASCII: as signed bytes, those are all below the space. */
  private int unusual;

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

  void add(long now, int place, int code) {
    codes[length] = (byte) code;
    times[length] = now;
    places[length++] = place;
    unusual |= (byte) code - ' ';
  }

  /** Begins an empty run with some strobes, a byte each, that went to consecutive addresses. */
  void fill(StrobeLog log, int from, int count, int place) {
    int[] strobes = log.strobes;
    int signs = 0;
    for (int i = 0; i < count; i++) {
      byte code = (byte) strobes[from + i];
      codes[i] = code;
      times[i] = log.times[from + i];
      signs |= code - ' ';
    }
    unusual = signs;
    firstPlace = place;
    consecutive = count;
    length = count;
  }

  void clear() {
    length = 0;
    consecutive = 0;
    unusual = 0;
  }

  boolean hasUnusualCodes() {
    return unusual < 0;
  }

  /** Returns where a byte went, as {@link Controller#place()} has it. */
  int place(int index) {
    return index < consecutive ? firstPlace + index : places[index];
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
    int cell = layout.cellOf(chip, place(index), chip.displayShift());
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
    int reached = rows == 0 ? 0 : (address % GLYPH_ROWS + rows - 1) / GLYPH_ROWS + 1;
    int glyphs = ((1 << Math.min(GLYPHS, reached)) - 1) << glyphOfRow(0);
    return (glyphs | (glyphs >> GLYPHS)) & 0xFF;
  }

  TextRun copy() {
    TextRun copy = (TextRun) sameFields();
    copy.codes = codes.clone();
    copy.times = times.clone();
    copy.places = places.clone();
    return copy;
  }
}
