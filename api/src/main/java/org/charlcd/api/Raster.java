package org.charlcd.api;

/**
 * Where the dots lie in pixels. Dot (x, y) of the cell in (row, column) is the rectangle of {@code
 * dotWidth} by {@code dotHeight} at {@code column * cellWidth + x * pitchX}, {@code row *
 * cellHeight + y * pitchY}. Every other pixel is a gap.
 *
 * @param columns cells in a row
 * @param rows rows of cells
 * @param dotRows dot rows in a cell, at most 12
 * @param dotWidth width of a dot
 * @param dotHeight height of a dot
 * @param pitchX from a dot to the next on its right
 * @param pitchY from a dot to the next below
 * @param cellWidth from a cell to the next on its right
 * @param cellHeight from a cell to the next below
 */
public record Raster(
    int columns,
    int rows,
    int dotRows,
    int dotWidth,
    int dotHeight,
    int pitchX,
    int pitchY,
    int cellWidth,
    int cellHeight) {
  private static final int MOST_DOT_ROWS = 12;
  private static final long LONGEST_SIDE = 1 << 15;

  /**
   * Checks the sizes.
   *
   * @throws InputException if dots overlap or leave their cell, or a side is over 32,768 pixels
   */
  public Raster {
    if (columns < 1 || rows < 1 || dotRows < 1 || dotRows > MOST_DOT_ROWS) {
      throw new InputException("a raster needs at least one cell, of 1 to 12 dot rows");
    }
    if (dotWidth < 1 || dotHeight < 1 || pitchX < dotWidth || pitchY < dotHeight) {
      throw new InputException("a raster's dots must have a size, and must not overlap");
    }
    if (cellWidth < (Frame.DOT_COLUMNS - 1L) * pitchX + dotWidth
        || cellHeight < (dotRows - 1L) * pitchY + dotHeight) {
      throw new InputException("a raster's dots must lie inside their cell");
    }
    if ((long) columns * cellWidth > LONGEST_SIDE || (long) rows * cellHeight > LONGEST_SIDE) {
      throw new InputException("a raster may have at most " + LONGEST_SIDE + " pixels a side");
    }
  }

  /**
   * Returns a square grid for a glass, with one empty dot between cells and, from a pitch of 2, one
   * pixel between dots.
   */
  public static Raster grid(Glass glass, int pitch) {
    int dot = Math.max(1, pitch - 1);
    int cellWidth = (Frame.DOT_COLUMNS + 1) * pitch;
    int cellHeight = (glass.dotRows() + 1) * pitch;
    return new Raster(
        glass.columns(),
        glass.rows(),
        glass.dotRows(),
        dot,
        dot,
        pitch,
        pitch,
        cellWidth,
        cellHeight);
  }

  /** Returns the width of the whole picture. */
  public int width() {
    return columns * cellWidth;
  }

  /** Returns the height of the whole picture. */
  public int height() {
    return rows * cellHeight;
  }

  /**
   * Returns the number of dots. Arrays with an entry a dot run across the whole glass, then down.
   */
  public int dots() {
    return columns * Frame.DOT_COLUMNS * rows * dotRows;
  }
}
