package org.charlcd.core.blit;

import java.nio.IntBuffer;
import java.util.Arrays;
import org.charlcd.api.Blitter;
import org.charlcd.api.Frame;
import org.charlcd.api.Raster;
import org.charlcd.api.support.Bounds;
import org.charlcd.api.support.PixelRows;

/**
 * Puts each dot row together in one line, by loops that the JIT can vectorise, and copies the line
 * to each of its pixel rows.
 */
final class JavaPainter implements Blitter.Painter {
  /** How many dot rows of a cell fit an int, and the bits of one column in them. */
  private static final int HALF_ROWS = 6;

  private static final int COLUMN_BITS = 0b00001_00001_00001_00001_00001_00001;

  private final Raster raster;
  private final Bounds bounds;
  private final int gap;
  private final int[] shades;
  private final int[] patterns;
  private final int[] line;
  private final int[] gapLine;

  /** For each pixel, its entry in {@link #perDot}. */
  private final int[] dotAt;

  /** A value for each dot across the glass, and a last one for the gaps. */
  private final int[] perDot;

  /** For each pixel, the bits of its dot column in the current row of cells. */
  private final int[] columnAt;

  /** For each pixel row, the dot row of the whole glass that it lies in, or -1. */
  private final int[] dotRowAt;

  JavaPainter(Raster raster, int gap, int[] shades) {
    this.raster = raster;
    this.gap = gap;
    this.shades = Bounds.shades(shades);
    bounds = new Bounds(raster);
    gapLine = new int[raster.width()];
    Arrays.fill(gapLine, gap);
    line = gapLine.clone();
    patterns = PixelRows.patterns(raster, gap, this.shades, 0);
    int across = raster.columns() * Frame.DOT_COLUMNS;
    perDot = new int[across + 1];
    dotAt = Arrays.stream(PixelRows.dots(raster)).map(dot -> dot < 0 ? across : dot).toArray();

    columnAt = new int[line.length];
    dotRowAt = new int[raster.height()];
    Arrays.fill(dotRowAt, -1);
    for (int dotRow = 0; dotRow < raster.rows() * raster.dotRows(); dotRow++) {
      int top =
          dotRow / raster.dotRows() * raster.cellHeight()
              + dotRow % raster.dotRows() * raster.pitchY();
      Arrays.fill(dotRowAt, top, top + raster.dotHeight(), dotRow);
    }
  }

  private boolean beginsDotRow(int y) {
    return dotRowAt[y] >= 0 && (y == 0 || dotRowAt[y] != dotRowAt[y - 1]);
  }

  @Override
  public void draw(long[] cells, int[] pixels, int offset, int stride) {
    bounds.cells(cells);
    bounds.pixels(pixels.length, offset, stride);
    for (int y = 0; y < dotRowAt.length; y++) {
      if (beginsDotRow(y)) {
        compose(cells, dotRowAt[y]);
      }
      put(y, pixels, offset, stride);
    }
  }

  @Override
  public void draw(long[] cells, IntBuffer pixels, int offset, int stride) {
    bounds.cells(cells);
    bounds.pixels(pixels.limit(), offset, stride);
    for (int y = 0; y < dotRowAt.length; y++) {
      if (beginsDotRow(y)) {
        compose(cells, dotRowAt[y]);
      }
      pixels.put(offset + y * stride, dotRowAt[y] < 0 ? gapLine : line);
    }
  }

  private void put(int y, int[] pixels, int offset, int stride) {
    int at = offset + y * stride;
    if (dotRowAt[y] < 0) {
      Arrays.fill(pixels, at, at + line.length, gap);
    } else if (beginsDotRow(y)) {
      System.arraycopy(line, 0, pixels, at, line.length);
    } else {
      // The row above is usually aligned like this one, which the line is only by luck.
      System.arraycopy(pixels, at - stride, pixels, at, line.length);
    }
  }

  private void compose(long[] cells, int dotRow) {
    int y = dotRow % raster.dotRows();
    if (y == 0) {
      transpose(cells, dotRow / raster.dotRows() * raster.columns());
    }
    int toSign = Integer.SIZE - 1 - y % HALF_ROWS * Frame.DOT_COLUMNS - y / HALF_ROWS;
    select(line, columnAt, toSign, gap, gap ^ shades[0], shades[0] ^ shades[Blitter.SHADES - 1]);
  }

  private static void select(int[] line, int[] columns, int toSign, int gap, int toOff, int toOn) {
    for (int x = 0; x < line.length; x++) {
      line[x] = gap ^ ((columns[x] >> 31) & toOff) ^ (((columns[x] << toSign) >> 31) & toOn);
    }
  }

  /**
   * Gives each pixel of a dot the sign bit and its column: upper rows at every fifth bit, lower
   * ones beside.
   */
  private void transpose(long[] cells, int first) {
    for (int column = 0, dot = 0; column < raster.columns(); column++) {
      int upper = (int) cells[first + column];
      int lower = (int) (cells[first + column] >>> (HALF_ROWS * Frame.DOT_COLUMNS));
      for (int bit = Frame.DOT_COLUMNS - 1; bit >= 0; bit--) {
        perDot[dot++] =
            Integer.MIN_VALUE
                | ((upper >> bit) & COLUMN_BITS)
                | (((lower >> bit) & COLUMN_BITS) << 1);
      }
    }
    spread(0, columnAt);
  }

  private void spread(int inGaps, int[] perPixel) {
    int[] values = perDot;
    int[] dots = dotAt;
    values[values.length - 1] = inGaps;
    for (int x = 0; x < perPixel.length; x++) {
      perPixel[x] = values[dots[x]];
    }
  }

  @Override
  public void drawCell(int row, int column, long dots, int[] pixels, int offset, int stride) {
    bounds.cell(row, column);
    bounds.pixels(pixels.length, offset, stride);
    int width = raster.cellWidth();
    for (int y = 0; y < raster.dotRows(); y++) {
      int bits = (int) (dots >>> (y * Frame.DOT_COLUMNS)) & (PixelRows.PATTERNS - 1);
      int at = offset + (row * raster.cellHeight() + y * raster.pitchY()) * stride + column * width;
      for (int i = 0; i < raster.dotHeight(); i++) {
        System.arraycopy(patterns, bits * width, pixels, at + i * stride, width);
      }
    }
  }

  @Override
  public boolean fade(
      char[] levels, byte[] targets, int rise, int fall, int[] pixels, int offset, int stride) {
    bounds.fade(levels, targets, rise, fall);
    bounds.pixels(pixels.length, offset, stride);
    boolean moving = step(levels, targets, Blitter.WHOLE_STEP - rise, Blitter.WHOLE_STEP - fall);
    for (int y = 0; y < dotRowAt.length; y++) {
      if (beginsDotRow(y)) {
        shade(levels, dotRowAt[y] * raster.columns() * Frame.DOT_COLUMNS);
      }
      put(y, pixels, offset, stride);
    }
    return moving;
  }

  /** Rounding the move up is rounding down what is kept of the distance. */
  private boolean step(char[] levels, byte[] targets, int keepBelow, int keepAbove) {
    int moving = 0;
    for (int i = 0, dots = raster.dots(); i < dots; i++) {
      int goal = (targets[i] & 0xFF) << 8;
      int distance = goal - levels[i];
      int sign = distance >> 31;
      int below = ((distance & ~sign) * keepBelow) >>> 16;
      int above = ((-distance & sign) * keepAbove) >>> 16;
      levels[i] = (char) (goal - below + above);
      moving |= below | above;
    }
    return moving != 0;
  }

  private void shade(char[] levels, int first) {
    for (int dot = 0; dot < perDot.length - 1; dot++) {
      perDot[dot] = shades[levels[first + dot] >>> 8];
    }
    spread(gap, line);
  }
}
