package org.charlcd.core.blit;

import java.nio.IntBuffer;
import java.util.Arrays;
import org.charlcd.api.Blitter;
import org.charlcd.api.Frame;
import org.charlcd.api.Nullable;
import org.charlcd.api.Raster;
import org.charlcd.api.support.Bounds;
import org.charlcd.api.support.PixelRows;

/**
 * Draws by copying. The first pixel row of a dot row is put together from the pixels of the 32
 * patterns of a cell, and the others are copies of the row above, which is usually aligned like
 * them. The usual grid has {@link NarrowCellRows}.
 */
final class JavaPainter implements Blitter.Painter {
  private final Raster raster;
  private final @Nullable NarrowCellRows usual;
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

  /** The levels as whole ints, which is what the JIT can step eight at a time. */
  private final int[] wide;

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
    usual = NarrowCellRows.suit(raster) ? new NarrowCellRows(raster, patterns) : null;
    int across = raster.columns() * Frame.DOT_COLUMNS;
    perDot = new int[across + 1];
    perDot[across] = gap;
    wide = new int[raster.dots()];
    dotAt = PixelRows.dots(raster);
    for (int x = 0; x < dotAt.length; x++) {
      dotAt[x] = dotAt[x] < 0 ? across : dotAt[x];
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
      if (usual != null) {
        // One call copies all rows, gaps too: a processor fetches ahead along each store's stride.
        System.arraycopy(pixelRow(cells, y), 0, pixels, offset + y * stride, line.length);
      } else if (beginsDotRow(y)) {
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
      pixels.put(offset + y * stride, pixelRow(cells, y));
    }
  }

  /** Returns a pixel row. They must be asked for in order, from the top. */
  private int[] pixelRow(long[] cells, int y) {
    int dotRow = dotRowAt[y];
    if (usual != null && beginsDotRow(y)) {
      if (dotRow % raster.dotRows() == 0) {
        usual.take(cells, dotRow / raster.dotRows() * raster.columns());
      }
      usual.compose(dotRow % raster.dotRows(), line);
    } else if (beginsDotRow(y)) {
      compose(cells, dotRow, line, 0);
    }
    return dotRow < 0 ? gapLine : line;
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
    widen(levels, targets);
    boolean moving = step(Blitter.WHOLE_STEP - rise, Blitter.WHOLE_STEP - fall);
    for (int y = 0; y < dotRowAt.length; y++) {
      int at = offset + y * stride;
      int first = dotRowAt[y] * raster.columns() * Frame.DOT_COLUMNS;
      if (usual != null && dotRowAt[y] >= 0) {
        if (beginsDotRow(y)) {
          shadeUsual(levels, first);
        }
        System.arraycopy(line, 0, pixels, at, line.length);
      } else if (beginsDotRow(y)) {
        shade(levels, first, pixels, at);
      } else {
        follow(y, pixels, at, stride);
      }
    }
    return moving;
  }

  /** Puts each dot's target into the top byte, above its level. */
  private void widen(char[] levels, byte[] targets) {
    int[] dots = wide;
    for (int i = 0; i < dots.length; i++) {
      dots[i] = targets[i] << 24 | levels[i];
    }
  }

  /** Leaves the new levels. Rounding the move up is rounding down what is kept of the distance. */
  private boolean step(int keepBelow, int keepAbove) {
    int[] dots = wide;
    int toAbove = keepBelow ^ -keepAbove;
    int moving = 0;
    for (int i = 0; i < dots.length; i++) {
      int goal = dots[i] >>> 16;
      int distance = goal - (dots[i] & 0xFFFF);
      int sign = distance >> 31;
      int kept = (distance * (keepBelow ^ (sign & toAbove))) >>> 16;
      dots[i] = goal + sign - (kept ^ sign);
      moving |= kept;
    }
    return moving != 0;
  }

  /** Hands back a dot's new level, and returns its colour. The mask saves a bounds check. */
  private static int settle(int[] wide, char[] levels, int dot, int[] shades) {
    int level = wide[dot];
    levels[dot] = (char) level;
    return shades[(level >>> 8) & (shades.length - 1)];
  }

  private void shade(char[] levels, int first, int[] pixels, int start) {
    int[] colours = perDot;
    int[] dots = dotAt;
    for (int dot = 0; dot < colours.length - 1; dot++) {
      colours[dot] = settle(wide, levels, first + dot, shades);
    }
    for (int x = 0; x < dots.length; x++) {
      pixels[start + x] = colours[dots[x]];
    }
  }

  /** Draws the dots into the line, whose gaps never change. */
  private void shadeUsual(char[] levels, int first) {
    int[] out = line;
    int[] dots = wide;
    int[] colours = shades;
    for (int cell = 0, cells = raster.columns(); cell < cells; cell++) {
      int x = cell * NarrowCellRows.CELL;
      int dot = first + cell * Frame.DOT_COLUMNS;
      for (int i = 0; i < Frame.DOT_COLUMNS; i++) {
        int colour = settle(dots, levels, dot + i, colours);
        out[x + i * NarrowCellRows.PITCH] = colour;
        out[x + i * NarrowCellRows.PITCH + 1] = colour;
        out[x + i * NarrowCellRows.PITCH + 2] = colour;
      }
    }
  }
}
