package org.charlcd.api.support;

import java.util.Arrays;
import org.charlcd.api.Blitter;
import org.charlcd.api.Frame;
import org.charlcd.api.Raster;

/** Tables about one pixel row of a raster, which both blitters draw from. */
public final class PixelRows {
  /** Set in an entry of {@link #dots} whose pixel lies between dots. */
  public static final int GAP = Integer.MIN_VALUE;

  public static final int PATTERNS = 1 << Frame.DOT_COLUMNS;

  private PixelRows() {}

  /**
   * Returns for each pixel its dot across the glass; for a gap, {@link #GAP} and the last dot
   * before.
   */
  public static int[] dots(Raster raster) {
    int[] dots = new int[raster.width()];
    for (int x = 0; x < raster.cellWidth(); x++) {
      int dot = Math.min(x / raster.pitchX(), Frame.DOT_COLUMNS - 1);
      dots[x] = dot | (x - dot * raster.pitchX() < raster.dotWidth() ? 0 : GAP);
    }
    for (int x = raster.cellWidth(); x < dots.length; x++) {
      dots[x] = dots[x - raster.cellWidth()] + Frame.DOT_COLUMNS;
    }
    return dots;
  }

  /**
   * Returns a cell's pixels for each pattern of a dot row, with zeros before each and after the
   * last.
   */
  public static int[] patterns(Raster raster, int gap, int[] shades, int zeros) {
    int width = raster.cellWidth();
    int[] patterns = new int[PATTERNS * (zeros + width) + zeros];
    for (int bits = 0; bits < PATTERNS; bits++) {
      int start = zeros + bits * (zeros + width);
      Arrays.fill(patterns, start, start + width, gap);
      for (int x = 0; x < Frame.DOT_COLUMNS; x++) {
        int left = start + x * raster.pitchX();
        boolean driven = ((bits >> (Frame.DOT_COLUMNS - 1 - x)) & 1) != 0;
        Arrays.fill(
            patterns, left, left + raster.dotWidth(), shades[driven ? Blitter.SHADES - 1 : 0]);
      }
    }
    return patterns;
  }
}
