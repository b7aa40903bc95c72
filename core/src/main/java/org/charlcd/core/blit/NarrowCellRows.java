package org.charlcd.core.blit;

import org.charlcd.api.Frame;
import org.charlcd.api.Raster;

/**
 * Works out the pixel rows of the usual grid, of pitch 4. Its cells are too narrow to pay for a
 * call of {@code arraycopy} each. So each pixel of a row of cells is given the dots of its column
 * as bits, from which the JIT makes a pixel row with vector instructions.
 */
final class NarrowCellRows {
  static final int PITCH = 4;
  static final int DOT = 3;
  static final int CELL = 24;

  /** The rightmost dot of each of a cell's twelve rows. */
  private static final long LAST_COLUMN = 0x0084_2108_4210_8421L;

  // To fit an int, the bits of the lower rows are moved down, between those of the upper ones.
  private static final int UPPER_ROWS = 6;
  private static final int FOLD = UPPER_ROWS * Frame.DOT_COLUMNS - 1;

  /** The pixel row in which no dot is on. */
  private final int[] blank;

  /** The bits in which a dot that is on differs from one that is off. */
  private final int onBits;

  /** For each pixel, the dots of its column; none for a gap. */
  private final int[] columns;

  /**
   * Creates one.
   *
   * @param patterns the pixels of each pattern of a cell's dot row
   */
  NarrowCellRows(Raster raster, int[] patterns) {
    blank = new int[raster.width()];
    for (int x = 0; x < blank.length; x += CELL) {
      System.arraycopy(patterns, 0, blank, x, CELL);
    }
    onBits = patterns[0] ^ patterns[patterns.length - CELL];
    columns = new int[blank.length];
  }

  static boolean suit(Raster raster) {
    return raster.cellWidth() == CELL && raster.pitchX() == PITCH && raster.dotWidth() == DOT;
  }

  /** Takes the row of cells that begins at an index. */
  void take(long[] cells, int first) {
    int[] out = columns;
    for (int cell = 0, count = out.length / CELL; cell < count; cell++) {
      long dots = cells[first + cell];
      for (int i = 0; i < Frame.DOT_COLUMNS; i++) {
        long column = (dots >>> (Frame.DOT_COLUMNS - 1 - i)) & LAST_COLUMN;
        int folded = (int) (column | (column >>> FOLD));
        out[cell * CELL + i * PITCH] = folded;
        out[cell * CELL + i * PITCH + 1] = folded;
        out[cell * CELL + i * PITCH + 2] = folded;
      }
    }
  }

  /** Gives the pixels of one of their dot rows. */
  void compose(int dotRow, int[] line) {
    int toSign = Integer.SIZE - 1 - dotRow * Frame.DOT_COLUMNS + (dotRow < UPPER_ROWS ? 0 : FOLD);
    int[] dots = columns;
    int[] off = blank;
    int on = onBits;
    for (int x = 0; x < line.length; x++) {
      line[x] = off[x] ^ (((dots[x] << toSign) >> (Integer.SIZE - 1)) & on);
    }
  }
}
