package org.charlcd.core.bus;

import static org.charlcd.core.bus.FirmwarePort.CLEAR;
import static org.charlcd.core.bus.FirmwarePort.SECOND_LINE;
import static org.charlcd.core.bus.FirmwarePort.SET_DDRAM;
import static org.charlcd.core.bus.FirmwarePort.readCount;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.charlcd.api.Glass;
import org.charlcd.api.Pins;

/**
 * OpenLCD's two ideas of the screen, which drift apart as they do on the real board.
 *
 * <ul>
 *   <li>A row and a column decide where text wraps. They follow text and addresses, but not a Clear
 *       or Home that is passed on to the chip.
 *   <li>A copy of the text is filled in the order of arrival, whatever the cursor does. Backspace,
 *       cursor steps and every redrawing go by that.
 * </ul>
 */
final class OpenLcdScreen {
  static final int MOST_COLUMNS = 20;
  static final int MOST_ROWS = 4;

  private static final int LINE_CELLS = 40;
  private static final int NOT_REDRAWING = 0xFF;

  private final FirmwarePort owner;
  private final byte[] copy = new byte[MOST_COLUMNS * MOST_ROWS];

  /** Where the next character goes in the copy. */
  private int copyAt;

  private int columns;
  private int rows;
  private int column;
  private int row;

  /** Left shifts less right shifts, for which each address is corrected. */
  private int shift;

  /** Whether the chip's address is still that of the row before. */
  private boolean wrapped;

  /** The next cell of the copy to draw again. */
  private int redrawn = NOT_REDRAWING;

  OpenLcdScreen(FirmwarePort owner, Glass glass) {
    this.owner = owner;
    columns = Math.min(MOST_COLUMNS, glass.columns());
    rows = glass.rows();
    clearCopy();
  }

  int columns() {
    return columns;
  }

  int rows() {
    return rows;
  }

  private int cells() {
    return columns * rows;
  }

  void resize(int newColumns, int newRows) {
    columns = newColumns;
    rows = newRows;
    clearCopy();
  }

  private void clearCopy() {
    Arrays.fill(copy, (byte) ' ');
    copyAt = 0;
  }

  /** Clears the chip, and leaves the row, the column and the copy as they are. */
  void clearChip() {
    owner.plan(CLEAR);
    shift = 0;
  }

  void clearAll() {
    clearAndGoHome();
    clearCopy();
  }

  private void clearAndGoHome() {
    clearChip();
    column = 0;
    row = 0;
    wrapped = false;
  }

  void moveTo(int newColumn, int newRow) {
    column = newColumn;
    // The firmware's check is off by one: the row below the last passes, at its address on a 20x4.
    row = newRow > rows ? rows - 1 : newRow;
    wrapped = false;
    int position = row / 2 * (row < rows ? columns : MOST_COLUMNS) + column + shift;
    owner.plan(SET_DDRAM | (row % 2 * SECOND_LINE + position % LINE_CELLS));
  }

  /** Steps the cursor from the place in the copy, by 1 or -1. */
  void step(int by) {
    copyAt = Math.floorMod(copyAt + by, cells());
    moveToCopyAt();
  }

  private void moveToCopyAt() {
    moveTo(copyAt % columns, copyAt / columns);
  }

  void shifted(int left) {
    shift = Math.floorMod(shift + left, LINE_CELLS);
  }

  /** Shows a character and keeps it in the copy. */
  void type(int code) {
    show(code);
    copy[copyAt] = (byte) code;
    copyAt = (copyAt + 1) % cells();
  }

  /** Shows a character. CR starts the next row; LF shows nothing, but counts as a column. */
  void show(int code) {
    if (wrapped || shift != 0) {
      moveTo(column, row);
    }
    if (code != '\r' && code != '\n') {
      owner.plan(Pins.RS | code);
    }
    wrapped = ++column >= columns || code == '\r';
    if (wrapped) {
      column = 0;
      row++;
    }
    row = row < rows ? row : 0;
  }

  void backspace() {
    copyAt = Math.floorMod(copyAt - 1, cells());
    copy[copyAt] = ' ';
    redraw();
  }

  /** Begins to draw the copy in place of what the chip holds. */
  void redraw() {
    redrawn = 0;
  }

  boolean isRedrawing() {
    return redrawn != NOT_REDRAWING;
  }

  void redrawNextCell() {
    if (redrawn == 0) {
      clearAndGoHome();
    }
    if (redrawn < textEnd()) {
      show(copy[redrawn++] & 0xFF);
    } else {
      redrawn = NOT_REDRAWING;
      moveToCopyAt();
    }
  }

  /** Returns where only spaces are left, which need no drawing after a Clear. */
  private int textEnd() {
    int end = cells();
    while (end > 0 && copy[end - 1] == ' ') {
      end--;
    }
    return end;
  }

  void save(DataOutput out) throws IOException {
    out.write(copy);
    FirmwarePort.writeBytes(out, columns, rows, copyAt, column, row, shift, redrawn);
    out.writeBoolean(wrapped);
  }

  void restore(DataInput in) throws IOException {
    in.readFully(copy);
    columns = readCount(in, 1, MOST_COLUMNS);
    rows = readCount(in, 1, MOST_ROWS);
    copyAt = readCount(in, 0, cells() - 1);
    column = readCount(in, 0, MOST_COLUMNS - 1);
    row = readCount(in, 0, MOST_ROWS - 1);
    shift = readCount(in, 0, LINE_CELLS - 1);
    redrawn = in.readUnsignedByte();
    wrapped = in.readBoolean();
  }
}
