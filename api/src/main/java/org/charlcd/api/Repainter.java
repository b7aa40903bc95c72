package org.charlcd.api;

import java.util.Arrays;

/**
 * Draws frame after frame into the same pixels, and touches only the cells that have changed. It
 * serves one thread at a time, and allocates nothing per frame.
 */
public final class Repainter {
  private final Raster raster;
  private final Blitter.Painter painter;
  private final long[] cells;

  /** The cells that differ. When it is full, a whole redraw is quicker than they would be. */
  private final int[] changed;

  // What was drawn last, and where.
  private final long[] drawn;
  private int @Nullable [] drawnInto;
  private int drawnOffset;
  private int drawnStride;

  /** Prepares to draw as {@link Blitter#painter} does. */
  public Repainter(Blitter blitter, Raster raster, int gap, int[] shades) {
    this.raster = raster;
    painter = blitter.painter(raster, gap, shades);
    cells = new long[raster.columns() * raster.rows()];
    drawn = cells.clone();
    changed = new int[cells.length / 2 + 1];
  }

  /**
   * Brings some pixels up to a frame, and returns whether any has changed. Pixels that it did not
   * draw last are drawn in full; those that it did must have been left alone. The offset and the
   * stride are as for a {@link Blitter.Painter}.
   *
   * @throws IllegalArgumentException if the frame has another size than the raster
   */
  public boolean draw(Frame frame, int[] pixels, int offset, int stride) {
    int columns = raster.columns();
    if (frame.glass().columns() != columns || frame.glass().rows() != raster.rows()) {
      throw new IllegalArgumentException(
          "the frame does not have the " + columns + "x" + raster.rows() + " cells of the raster");
    }
    frame.copyDots(cells);
    boolean inFull = pixels != drawnInto || offset != drawnOffset || stride != drawnStride;
    int count = 0;
    for (int cell = nextChange(0); cell < cells.length && !inFull; cell = nextChange(cell + 1)) {
      changed[count++] = cell;
      inFull = count == changed.length;
    }
    if (inFull) {
      painter.draw(cells, pixels, offset, stride);
      System.arraycopy(cells, 0, drawn, 0, cells.length);
      drawnInto = pixels;
      drawnOffset = offset;
      drawnStride = stride;
      return true;
    }
    for (int i = 0; i < count; i++) {
      int cell = changed[i];
      painter.drawCell(cell / columns, cell % columns, cells[cell], pixels, offset, stride);
      drawn[cell] = cells[cell];
    }
    return count > 0;
  }

  private int nextChange(int from) {
    int ahead = Arrays.mismatch(cells, from, cells.length, drawn, from, cells.length);
    return ahead < 0 ? cells.length : from + ahead;
  }
}
