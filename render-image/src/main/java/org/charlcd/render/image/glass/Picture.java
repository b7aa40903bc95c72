package org.charlcd.render.image.glass;

import java.util.Arrays;
import java.util.Objects;
import org.charlcd.api.Blitter;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.Nullable;
import org.charlcd.api.Raster;
import org.charlcd.api.Renderer;

/**
 * A whole module as rows of {@link Runs}, so that it costs what its edges cost, whatever its area.
 * It follows a timed series of frames. The blitter shades the dots at one pixel each.
 */
public final class Picture {
  /** Frames that come quicker than this are merged; the glass is a hundred times slower. */
  private static final long FINEST_NS = 1_000_000;

  public final Look look;
  public final Geometry geometry;

  private final Dots dots;
  private final Blitter blitter;
  private final Raster small;
  private final Runs runs = new Runs();

  /** The rows without the dots. */
  private int[][] plates = {};

  private int[][] rows = {};

  /** The palette number of each dot. */
  private final int[] numbers;

  /** The numbers that the rows show; -1 after a change of light. */
  private final int[] shown;

  private Blitter.@Nullable Painter painter;

  /** The frame that the dots are still to be aimed at. */
  private @Nullable Frame next;

  private boolean moving;
  private long time;

  /** Starts with the glass settled on a frame. */
  public Picture(Frame first, Renderer.Context context) {
    Glass glass = first.glass();
    look = new Look(glass, context.options());
    geometry = new Geometry(look, context.options());
    blitter = context.blitter();
    dots = new Dots(look);
    int dotRows = glass.dotRows();
    small =
        new Raster(glass.columns(), glass.rows(), dotRows, 1, 1, 1, 1, Frame.DOT_COLUMNS, dotRows);
    numbers = new int[dots.levels.length];
    shown = new int[numbers.length];
    time = first.timeNs();
    aim(first);
    settle();
  }

  /** Takes a frame that will not change, such as a {@link Frame#copy}. */
  public void accept(Frame frame) {
    if (frame.timeNs() - time >= FINEST_NS) {
      advanceTo(frame.timeNs());
    }
    next = frame;
    moving = true;
  }

  /** Brings the picture to a time. */
  public void advanceTo(long now) {
    if (next != null) {
      aim(next);
      next = null;
    }
    moving = dots.advance(Math.max(0, now - time));
    time = Math.max(time, now);
  }

  /** Lets the dots go the rest of their way. */
  public void settle() {
    dots.advance(Look.SETTLED_NS);
  }

  /** Returns whether a later picture may differ from the present one, without a new frame. */
  public boolean moving() {
    return moving;
  }

  private void aim(Frame frame) {
    boolean wasLit = dots.lit();
    // A palette of other colours has the same numbers.
    if (dots.aim(frame) && (painter == null || wasLit != dots.lit())) {
      int[] shades = dots.shades();
      painter = blitter.painter(small, shades[0], shades);
      plates = geometry.backdrop(dots.lit());
      rows = plates.clone();
      Arrays.fill(shown, -1);
    }
  }

  /** Returns the colours of the frame that was last aimed at. */
  public Palette palette() {
    return dots.palette();
  }

  /**
   * Returns the rows as they are now. A row that has not changed since the last call is the same
   * array, and so is one that repeats the row above within a dot or a plate.
   */
  public int[][] rows() {
    Raster raster = geometry.raster;
    int across = small.width();
    dots.paint(Objects.requireNonNull(painter), dots.levels, numbers, 0, across);
    for (int line = 0, first = 0; line < small.height(); line++, first += across) {
      if (!Arrays.equals(numbers, first, first + across, shown, first, first + across)) {
        System.arraycopy(numbers, first, shown, first, across);
        int top =
            geometry.top
                + line / raster.dotRows() * raster.cellHeight()
                + line % raster.dotRows() * raster.pitchY();
        for (int y = top; y < top + raster.dotHeight(); y++) {
          rows[y] = y > top && plates[y] == plates[y - 1] ? rows[y - 1] : dotRow(plates[y], first);
        }
      }
    }
    return rows.clone();
  }

  private int[] dotRow(int[] plate, int first) {
    Raster raster = geometry.raster;
    int ground = Palette.ground(dots.lit());
    runs.extend(geometry.left, plate, 0);
    for (int column = 0, dot = first; column < raster.columns(); column++) {
      int x = geometry.left + column * raster.cellWidth();
      for (int i = 0; i < Frame.DOT_COLUMNS; i++, x += raster.pitchX()) {
        runs.extend(x, ground);
        runs.extend(x + raster.dotWidth(), numbers[dot++] & 0xFF);
      }
    }
    runs.extend(geometry.width, plate, 0);
    return runs.take();
  }
}
