package org.charlcd.core.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.charlcd.api.AddressMap;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.text.Texts;

/** Which part of which controller's lines each cell of a glass is wired to. */
public final class Layout {
  /**
   * A run of cells that is wired to consecutive segment outputs.
   *
   * @param row the row of the glass
   * @param column its first column
   * @param length its cells
   * @param controller 0 or 1
   * @param line 0 for commons 1 to 8, 1 for commons 9 to 16
   * @param offset the position in the line of its first cell
   */
  public record Run(int row, int column, int length, int controller, int line, int offset) {}

  private static final int MOST_ROWS = 4;

  private final int columns;
  private final int rows;
  private final List<Run> runs;
  private final boolean twoLine;
  private final int controllers;

  /** For each line of each controller, how many cells from its first on the glass shows. */
  private final int[] widths = new int[2 * 2];

  /**
   * Wires a glass in the customary way.
   *
   * @param split whether a single row is two lines side by side
   */
  public Layout(int columns, int rows, boolean split) {
    int widest = rows == 1 ? Addresses.CELLS : Addresses.LINE;
    if (rows < 1 || rows > MOST_ROWS || columns < 1 || columns > widest) {
      throw new InputException(
          "no module is "
              + columns
              + "x"
              + rows
              + ": one row has up to 80 columns, 2 to 4 rows up to 40");
    }
    if (split && (rows != 1 || columns % 2 != 0)) {
      throw new InputException("only one row with an even number of columns can be split");
    }
    this.columns = columns;
    this.rows = rows;
    twoLine = split || rows > 1;
    controllers = rows > 2 && 2 * columns > Addresses.LINE ? 2 : 1;
    List<Run> all = new ArrayList<>();
    if (split) {
      all.add(new Run(0, 0, columns / 2, 0, 0, 0));
      all.add(new Run(0, columns / 2, columns / 2, 0, 1, 0));
    } else {
      for (int row = 0; row < rows; row++) {
        all.add(new Run(row, 0, columns, controllerOf(row), row % 2, positionOf(row, 0, null)));
      }
    }
    runs = List.copyOf(all);
    for (Run run : all) {
      widths[2 * run.controller() + run.line()] += run.length();
    }
  }

  public int columns() {
    return columns;
  }

  public int rows() {
    return rows;
  }

  public List<Run> runs() {
    return runs;
  }

  /** Returns whether the glass needs 2-line mode. */
  public boolean twoLine() {
    return twoLine;
  }

  public int controllers() {
    return controllers;
  }

  public int controllerOf(int row) {
    return controllers == 1 ? 0 : Objects.checkIndex(row, rows) / 2;
  }

  /** Returns the line of a cell. */
  public int lineOf(int row, int column) {
    return isSplit() ? Math.min(1, column / (columns / 2)) : row % 2;
  }

  private boolean isSplit() {
    return rows == 1 && twoLine;
  }

  private boolean rowsAreLines(@Nullable AddressMap map) {
    return map != null && map.lines() > 2 && controllers == 1;
  }

  /** Returns the line of a cell, on a chip with a map of its own or none. */
  int lineOf(int row, int column, @Nullable AddressMap map) {
    return rowsAreLines(map) ? row : lineOf(row, column);
  }

  /** Returns how far along its line a cell lies. */
  int positionOf(int row, int column, @Nullable AddressMap map) {
    if (rowsAreLines(map) || controllers > 1) {
      return column;
    }
    return isSplit() ? column - lineOf(row, column) * (columns / 2) : row / 2 * columns + column;
  }

  /** Returns the address that a cell shows on a chip, in its present map and with no shift. */
  public int addressOf(Controller chip, int row, int column) {
    AddressMap map = chip.map();
    if (map == null) {
      return addressOf(row, column);
    }
    return (lineOf(row, column, map) * map.stride() + positionOf(row, column, map))
        % AddressMap.ADDRESSES;
  }

  /** Returns the DDRAM address that a cell shows on an HD44780 while the display is not shifted. */
  public int addressOf(int row, int column) {
    for (Run run : runs) {
      if (run.row() == row && column >= run.column() && column < run.column() + run.length()) {
        int place = run.line() * Addresses.LINE + run.offset() + column - run.column();
        return Addresses.address(place, twoLine);
      }
    }
    throw new IndexOutOfBoundsException("no cell in row " + row + ", column " + column);
  }

  /** Returns {@code row * columns + column} of the cell that shows a DDRAM place, or -1. */
  public int cellOf(Controller chip, int place, int shift) {
    if (place >= Addresses.CELLS) {
      return place < Addresses.PLACES ? -1 : chip.mappedCell(place - Addresses.PLACES, shift);
    }
    int ring = ring(chip);
    int position = position(place - shift, ring);
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      int step = position - run.offset();
      if (run.controller() == chip.index()
          && run.line() == (place < ring ? 0 : 1)
          && step >= 0
          && step < run.length()) {
        return run.row() * columns + run.column() + step;
      }
    }
    return -1;
  }

  /**
   * Returns how many consecutive addresses the glass surely shows, from a place below {@link
   * Addresses#CELLS} on. The chip must be in the glass's line mode, and have no map of its own.
   */
  public int shownFrom(Controller chip, int place) {
    int ring = ring(chip);
    int lines = 2 * chip.index();
    if (widths[lines] + (ring == Addresses.LINE ? widths[lines + 1] : 0) == Addresses.CELLS) {
      return Integer.MAX_VALUE;
    }
    int line = place < ring ? 0 : 1;
    int toTheEdge = widths[lines + line] - position(place - chip.displayShift(), ring);
    return Math.max(0, Math.min((line + 1) * ring - place, toTheEdge));
  }

  /** Returns a remainder. Each divisor is written out, since a constant one needs no division. */
  private static int position(int shifted, int ring) {
    return ring == Addresses.LINE
        ? Math.floorMod(shifted, Addresses.LINE)
        : Math.floorMod(shifted, Addresses.CELLS);
  }

  /** Returns how many cells a display shift rotates together. */
  static int ring(Controller chip) {
    return chip.twoLine() || chip.doubleHeight() ? Addresses.LINE : Addresses.CELLS;
  }

  /** Refuses a text of some number of codes that does not fit its row. */
  public void requireRoom(int row, int column, String text, int length) {
    if (row < 0 || row >= rows() || column < 0 || length > columns() - column) {
      throw new InputException(
          Texts.quote(text)
              + " does not fit: it needs "
              + (column + length)
              + " columns of row "
              + (row + 1)
              + ", and the module is "
              + columns()
              + "x"
              + rows());
    }
  }
}
