package org.charlcd.core.blit;

import java.nio.IntBuffer;
import java.util.Arrays;
import org.charlcd.api.Blitter;
import org.charlcd.api.Frame;
import org.charlcd.api.Raster;
import org.charlcd.api.support.Bounds;
import org.charlcd.api.support.PixelRows;

/**
 * Draws by copying. The first pixel row of a dot row is put together from the pixels of the 32
 * patterns of a cell, and the others are copies of the row above, which is usually aligned like
 * them.
 */
final class JavaPainter implements Blitter.Painter {
  private final Raster raster;
  private final Bounds bounds;
  private final int gap;
  private final int[] shades;
  private final int[] patterns;
  private final int[] line;
  private final int[] gapLine;

  /** For each pixel, its entry in {@link #perDot}. */
  private final int[] dotAt;

  /** The colour of each dot across the glass, and a last one for the gaps. */
  private final int[] perDot;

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
    perDot[across] = gap;
    dotAt = Arrays.stream(PixelRows.dots(raster)).map(dot -> dot < 0 ? across : dot).toArray();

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
        compose(cells, dotRowAt[y], pixels, offset + y * stride);
      } else {
        follow(y, pixels, offset + y * stride, stride);
      }
    }
  }

  @Override
  public void draw(long[] cells, IntBuffer pixels, int offset, int stride) {
    bounds.cells(cells);
    bounds.pixels(pixels.limit(), offset, stride);
    for (int y = 0; y < dotRowAt.length; y++) {
      if (beginsDotRow(y)) {
        compose(cells, dotRowAt[y], line, 0);
      }
      pixels.put(offset + y * stride, dotRowAt[y] < 0 ? gapLine : line);
    }
  }

  /** Draws a pixel row that is a gap, or repeats the one above. */
  private void follow(int y, int[] pixels, int at, int stride) {
    if (dotRowAt[y] < 0) {
      Arrays.fill(pixels, at, at + line.length, gap);
    } else {
      System.arraycopy(pixels, at - stride, pixels, at, line.length);
    }
  }

  private void compose(long[] cells, int dotRow, int[] pixels, int start) {
    int[] from = patterns;
    int width = raster.cellWidth();
    int first = dotRow / raster.dotRows() * raster.columns();
    int end = first + raster.columns();
    int shift = dotRow % raster.dotRows() * Frame.DOT_COLUMNS;
    for (int cell = first, at = start; cell < end; cell++, at += width) {
      int bits = (int) (cells[cell] >>> shift) & (PixelRows.PATTERNS - 1);
      System.arraycopy(from, bits * width, pixels, at, width);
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
        shade(
            levels,
            dotRowAt[y] * raster.columns() * Frame.DOT_COLUMNS,
            pixels,
            offset + y * stride);
      } else {
        follow(y, pixels, offset + y * stride, stride);
      }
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

  private void shade(char[] levels, int first, int[] pixels, int start) {
    int[] colours = perDot;
    int[] dots = dotAt;
    for (int dot = 0; dot < colours.length - 1; dot++) {
      colours[dot] = shades[levels[first + dot] >>> 8];
    }
    for (int x = 0; x < dots.length; x++) {
      pixels[start + x] = colours[dots[x]];
    }
  }
}
