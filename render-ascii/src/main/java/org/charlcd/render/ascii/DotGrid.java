package org.charlcd.render.ascii;

import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.Shading;
import org.charlcd.api.support.Cells;

/** The settled glass on a grid of dots, with an empty one around each cell or seamless panel. */
final class DotGrid {
  /** From here on a dot counts as dark where there are only two tones. */
  private static final int DARK = 100;

  private final Glass glass;
  private final Shading shading;
  private final byte[] levels;

  // From the start of a block of dots to the next, in dots.
  private final int across;
  private final int down;

  DotGrid(Glass glass, Shading shading) {
    this.shading = shading;
    this.glass = glass;
    boolean seamless = Cells.seamless(glass);
    across = Frame.DOT_COLUMNS * (seamless ? glass.columns() : 1) + 1;
    down = glass.dotRows() * (seamless ? glass.rows() : 1) + 1;
    levels = new byte[glass.columns() * Frame.DOT_COLUMNS * glass.rows() * glass.dotRows()];
    shading.copyLevels(levels);
  }

  int width() {
    return 1 + glass.columns() * Frame.DOT_COLUMNS / (across - 1) * across;
  }

  int height() {
    return 1 + glass.rows() * glass.dotRows() / (down - 1) * down;
  }

  private int level(int x, int y) {
    if (x >= width() || y >= height() || x % across == 0 || y % down == 0) {
      return 0;
    }
    return levels[(y - y / down - 1) * glass.columns() * Frame.DOT_COLUMNS + x - x / across - 1]
        & 0xFF;
  }

  boolean dark(int x, int y) {
    return level(x, y) >= DARK;
  }

  int colour(int x, int y) {
    return shading.shade(level(x, y), shading.lit());
  }

  int ground() {
    return shading.ground();
  }
}
