package org.charlcd.api.support;

import org.charlcd.api.Frame;
import org.charlcd.api.Glass;

/** How the cells of a glass lie. */
public final class Cells {
  private Cells() {}

  /** Returns whether the dots run on from cell to cell, as on a graphic panel. */
  public static boolean seamless(Glass glass) {
    double roundingMm = 1e-6;
    double across = glass.cellPitch().width() - Frame.DOT_COLUMNS * glass.dotPitch().width();
    double down = glass.cellPitch().height() - glass.dotRows() * glass.dotPitch().height();
    return Math.abs(across) < roundingMm && Math.abs(down) < roundingMm;
  }

  /** Throws an {@link IllegalArgumentException} if another glass is not of the shown one's size. */
  public static void requireAlike(Glass shown, Glass other) {
    if (other.columns() != shown.columns()
        || other.rows() != shown.rows()
        || other.dotRows() != shown.dotRows()) {
      throw new IllegalArgumentException("this shows " + shown.name() + ", not " + other.name());
    }
  }
}
