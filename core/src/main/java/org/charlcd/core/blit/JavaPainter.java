package org.charlcd.core.blit;

import java.nio.IntBuffer;
import java.util.Arrays;
import org.charlcd.api.Blitter;
import org.charlcd.api.Frame;
import org.charlcd.api.Raster;
import org.charlcd.api.support.Bounds;

/**
 * Draws by copying. The pixels of each of the 32 patterns of a dot row are made once; a dot row is
 * put together from them in one line, which is then copied to each of its pixel rows.
 */
final class JavaPainter implements Blitter.Painter {
  private static final int PATTERNS = 1 << Frame.DOT_COLUMNS;

  private final Raster raster;
  private final Bounds bounds;
  private final int gap;
  private final int[] shades;
  private final int[] patterns;
  private final int[] line;
  private final int[] gapLine;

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
    patterns = new int[PATTERNS * raster.cellWidth()];
    Arrays.fill(patterns, gap);
    for (int bits = 0; bits < PATTERNS; bits++) {
      for (int x = 0; x < Frame.DOT_COLUMNS; x++) {
        int left = bits * raster.cellWidth() + x * raster.pitchX();
        boolean driven = ((bits >> (Frame.DOT_COLUMNS - 1 - x)) & 1) != 0;
        Arrays.fill(
            patterns, left, left + raster.dotWidth(), shades[driven ? Blitter.SHADES - 1 : 0]);
      }
    }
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
      put(y, pixels, offset + y * stride);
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

  private void put(int y, int[] pixels, int at) {
    if (dotRowAt[y] < 0) {
      Arrays.fill(pixels, at, at + line.length, gap);
    } else {
      System.arraycopy(line, 0, pixels, at, line.length);
    }
  }

  private void compose(long[] cells, int dotRow) {
    int columns = raster.columns();
    int width = raster.cellWidth();
    int first = dotRow / raster.dotRows() * columns;
    int shift = dotRow % raster.dotRows() * Frame.DOT_COLUMNS;
    for (int column = 0; column < columns; column++) {
      int bits = (int) (cells[first + column] >>> shift) & (PATTERNS - 1);
      System.arraycopy(patterns, bits * width, line, column * width, width);
    }
  }

  @Override
  public void drawCell(int row, int column, long dots, int[] pixels, int offset, int stride) {
    bounds.cell(row, column);
    bounds.pixels(pixels.length, offset, stride);
    int width = raster.cellWidth();
    for (int y = 0; y < raster.dotRows(); y++) {
      int bits = (int) (dots >>> (y * Frame.DOT_COLUMNS)) & (PATTERNS - 1);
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
      put(y, pixels, offset + y * stride);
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
    int dot = first;
    for (int left = 0; left < line.length; left += raster.cellWidth()) {
      for (int x = 0; x < Frame.DOT_COLUMNS; x++) {
        int at = left + x * raster.pitchX();
        Arrays.fill(line, at, at + raster.dotWidth(), shades[levels[dot++] >>> 8]);
      }
    }
  }
}
