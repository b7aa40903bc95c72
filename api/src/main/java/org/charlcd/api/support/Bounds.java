package org.charlcd.api.support;

import java.util.Objects;
import org.charlcd.api.Blitter;
import org.charlcd.api.Raster;

/** The argument checks of {@link Blitter.Painter}, the same for every built-in blitter. */
public final class Bounds {
  private final Raster raster;
  private final int width;
  private final int lastRow;

  public Bounds(Raster raster) {
    this.raster = raster;
    width = raster.width();
    lastRow = raster.height() - 1;
  }

  /** Returns a copy of a full set of shades. */
  public static int[] shades(int[] shades) {
    if (shades.length != Blitter.SHADES) {
      throw new IllegalArgumentException(
          "expected " + Blitter.SHADES + " shades, not " + shades.length);
    }
    return shades.clone();
  }

  public void pixels(int length, int offset, int stride) {
    if (offset < 0 || stride < width || offset + (long) lastRow * stride + width > length) {
      throw new IndexOutOfBoundsException(
          width
              + " x "
              + (lastRow + 1)
              + " pixels at offset "
              + offset
              + " with stride "
              + stride
              + " do not fit "
              + length);
    }
  }

  public void cells(long[] cells) {
    Objects.checkFromToIndex(0, raster.rows() * raster.columns(), cells.length);
  }

  public void cell(int row, int column) {
    Objects.checkIndex(row, raster.rows());
    Objects.checkIndex(column, raster.columns());
  }

  public void fade(char[] levels, byte[] targets, int rise, int fall) {
    Objects.checkFromToIndex(0, raster.dots(), Math.min(levels.length, targets.length));
    if (Math.min(rise, fall) < 0 || Math.max(rise, fall) > Blitter.WHOLE_STEP) {
      throw new IllegalArgumentException("a step is from 0 to 65536, not " + rise + " and " + fall);
    }
  }
}
