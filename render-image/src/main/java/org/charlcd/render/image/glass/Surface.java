package org.charlcd.render.image.glass;

import java.util.Arrays;
import java.util.Objects;
import org.charlcd.api.Blitter;
import org.charlcd.api.Frame;
import org.charlcd.api.Nullable;
import org.charlcd.api.Raster;

/** ARGB pixels with a module in their middle, in which only the cells that move are redrawn. */
public final class Surface {
  /** Hears of each rectangle of pixels that was redrawn. */
  public interface Damage {
    void add(int x, int y, int width, int height);
  }

  /** When more than one cell in this many moves, drawing all in one go is quicker. */
  private static final int FEW_CELLS = 8;

  private record Painters(Blitter.Painter all, Blitter.Painter cell) {}

  public final int width;
  public final int height;
  public final int[] pixels;

  private final Dots dots;
  private final Blitter blitter;
  private final Geometry geometry;
  private final Raster raster;
  private final int shrink;

  // The top left corner of the module in the pixels.
  private final int left;
  private final int top;

  // Where the geometry is drawn: the pixels themselves, unless it is shrunk.
  private final int[] canvas;
  private final int origin;
  private final int stride;

  /** The level at which each dot is drawn. */
  private final byte[] shown;

  private final boolean[] changed;
  private final byte[] cellLevels;
  private @Nullable Painters painters;

  /** Creates transparent pixels, at least as large as the fit. */
  public Surface(Dots dots, Blitter blitter, Fit fit, int width, int height) {
    this.dots = dots;
    this.blitter = blitter;
    this.width = width;
    this.height = height;
    geometry = fit.geometry();
    raster = geometry.raster;
    shrink = fit.shrink();
    pixels = new int[width * height];
    left = (width - fit.width()) / 2;
    top = (height - fit.height()) / 2;
    stride = shrink == 1 ? width : fit.width() * shrink;
    canvas = shrink == 1 ? pixels : new int[stride * fit.height() * shrink];
    origin = shrink == 1 ? top * width + left : 0;
    shown = new byte[dots.levels.length];
    changed = new boolean[raster.rows() * raster.columns()];
    cellLevels = new byte[raster.dotRows() * Frame.DOT_COLUMNS];
  }

  /** Draws everything in the present light, with the dots where they are. */
  public void relight() {
    Palette palette = dots.palette();
    int[] shades = dots.shades();
    Arrays.setAll(shades, level -> palette.colour(shades[level]));
    Raster cell =
        new Raster(
            1,
            1,
            raster.dotRows(),
            raster.dotWidth(),
            raster.dotHeight(),
            raster.pitchX(),
            raster.pitchY(),
            raster.cellWidth(),
            raster.cellHeight());
    painters =
        new Painters(
            blitter.painter(raster, shades[0], shades), blitter.painter(cell, shades[0], shades));
    int start = origin;
    for (int[] row : geometry.backdrop(dots.lit())) {
      int from = start;
      for (int run : row) {
        Arrays.fill(canvas, from, start + Runs.end(run), palette.colour(Runs.number(run)));
        from = start + Runs.end(run);
      }
      start += stride;
    }
    dots.advance(0);
    System.arraycopy(dots.levels, 0, shown, 0, shown.length);
    dots.paint(painters.all, shown, canvas, corner(0, 0), stride);
    reduce(0, 0, (geometry.width - 1) / shrink + 1, (geometry.height - 1) / shrink + 1);
  }

  /** Moves the dots for a time, and returns whether any has changed or is still to change. */
  public boolean advance(long elapsedNs, Damage damage) {
    boolean moving = dots.advance(elapsedNs);
    int count = takeChanges();
    if (count == 0) {
      return moving;
    }
    Painters own = Objects.requireNonNull(painters);
    boolean few = count * FEW_CELLS <= changed.length;
    if (!few) {
      dots.paint(own.all, shown, canvas, corner(0, 0), stride);
    }
    for (int row = 0, first = 0; row < raster.rows(); row++, first += raster.columns()) {
      for (int column = 0; column < raster.columns(); column++) {
        int from = column;
        for (; column < raster.columns() && changed[first + column]; column++) {
          if (few) {
            drawCell(own.cell, row, column);
          }
        }
        if (column > from) {
          show(row, from, column - from, damage);
        }
      }
    }
    return true;
  }

  /** Brings the shown levels up to date, marks the cells that differed, and counts them. */
  private int takeChanges() {
    int count = 0;
    int across = raster.columns() * Frame.DOT_COLUMNS;
    for (int cell = 0, first = 0, end; first < shown.length; first = end) {
      end = first + raster.dotRows() * across;
      boolean rowDiffers = !Arrays.equals(shown, first, end, dots.levels, first, end);
      for (int corner = first; corner < first + across; corner += Frame.DOT_COLUMNS) {
        int any = 0;
        for (int at = corner; rowDiffers && any == 0 && at < end; at += across) {
          for (int x = 0; x < Frame.DOT_COLUMNS; x++) {
            any |= shown[at + x] ^ dots.levels[at + x];
          }
        }
        changed[cell++] = any != 0;
        count += any != 0 ? 1 : 0;
      }
    }
    System.arraycopy(dots.levels, 0, shown, 0, shown.length);
    return count;
  }

  private int corner(int row, int column) {
    int y = geometry.top + row * raster.cellHeight();
    return origin + y * stride + geometry.left + column * raster.cellWidth();
  }

  private void drawCell(Blitter.Painter painter, int row, int column) {
    int run = Frame.DOT_COLUMNS;
    int across = raster.columns() * run;
    int first = row * raster.dotRows() * across + column * run;
    for (int y = 0; y < raster.dotRows(); y++) {
      System.arraycopy(shown, first + y * across, cellLevels, y * run, run);
    }
    dots.paint(painter, cellLevels, canvas, corner(row, column), stride);
  }

  private void show(int row, int column, int cells, Damage damage) {
    int x = geometry.left + column * raster.cellWidth();
    int y = geometry.top + row * raster.cellHeight();
    int x0 = x / shrink;
    int y0 = y / shrink;
    int x1 = (x + cells * raster.cellWidth() - 1) / shrink + 1;
    int y1 = (y + raster.cellHeight() - 1) / shrink + 1;
    reduce(x0, y0, x1, y1);
    damage.add(left + x0, top + y0, x1 - x0, y1 - y0);
  }

  /** Brings a rectangle of the shrunk module from the canvas into the pixels. */
  private void reduce(int x0, int y0, int x1, int y1) {
    for (int y = y0; y < y1 && shrink > 1; y++) {
      for (int x = x0; x < x1; x++) {
        pixels[(top + y) * width + left + x] = mean((y * stride + x) * shrink);
      }
    }
  }

  /** A pixel is opaque or all zeros, so that it reads the same as premultiplied ARGB. */
  private int mean(int first) {
    int opaque = 0;
    long red = 0;
    long green = 0;
    long blue = 0;
    for (int start = first; start < first + shrink * stride; start += stride) {
      for (int at = start; at < start + shrink; at++) {
        int argb = canvas[at];
        opaque += argb >>> 31;
        red += (argb >> 16) & 0xFF;
        green += (argb >> 8) & 0xFF;
        blue += argb & 0xFF;
      }
    }
    if (4 * opaque < shrink * shrink) {
      return 0;
    }
    double share = 1.0 / opaque;
    return 0xFF00_0000
        | (int) (red * share + 0.5) << 16
        | (int) (green * share + 0.5) << 8
        | (int) (blue * share + 0.5);
  }
}
