package org.charlcd.api;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.charlcd.api.support.Cells;

/**
 * The colours of a glass and its fading dots, as charlcd's own renderers draw them. It serves one
 * picture or one series, on one thread at a time.
 *
 * <pre>{@code
 * Shading shading = new Shading(frame.glass(), context.options());
 * shading.aim(frame);         // The first frame is settled at once.
 * shading.aim(next);
 * shading.advance(elapsedNs); // The dots are on their way to the next.
 * int argb = shading.dot(row, column, x, y);
 * }</pre>
 *
 * <p>Most renderers need no more than this and {@link #ground}. The other methods are for those
 * with a palette, a font or a {@link Blitter}. They speak of a dot's <em>level</em>, from 0 for a
 * clear one to 255 for one that is fully switched.
 */
public final class Shading {
  /** The options of the glass. Return them, with any of your own, from {@link Renderer#options}. */
  public static final List<Option> OPTIONS =
      List.of(
          new Option(
              "theme", "module", "yellow-green, grey, white-on-blue, or #INK,#GROUND[,#UNLIT]"),
          new Option("backlight", "auto", "on, off, or auto for what the input says"),
          new Option("vop", "auto", "the drive voltage VDD - VO; auto is the rated one for 25 °C"),
          new Option("temperature", "25", "in °C"));

  /** Pictures round a level to so many steps from clear, to fit both lights into one palette. */
  private static final int STEPS = 119;

  private final Glass glass;
  private final Optics optics;
  private final int[] duties;

  // For each dot: where it settles, where it is, and the 256ths of a level beyond that.
  private final byte[] goals;
  private final byte[] levels;
  private final byte[] fractions;

  // For each cell, what its goals were made from, so that an unchanged one costs little.
  private final long[] cellDots;
  private final int[] cellDrives;

  private boolean aimed;

  /**
   * Creates a clear, unlit glass.
   *
   * @param options with values for all of {@link #OPTIONS}
   * @throws InputException if one of them does not fit
   */
  public Shading(Glass glass, Options options) {
    this.glass = glass;
    optics = new Optics(glass, options);
    duties = new int[glass.rows()];
    cellDots = new long[glass.rows() * glass.columns()];
    cellDrives = new int[cellDots.length];
    levels = new byte[cellDots.length * glass.dotRows() * Frame.DOT_COLUMNS];
    goals = new byte[levels.length];
    fractions = new byte[levels.length];
  }

  /**
   * Takes the frame to show, and keeps no reference to it. The backlight changes at once. The dots
   * of the first frame are settled; after that they move only in {@link #advance}.
   *
   * @throws IllegalArgumentException if the frame is of a glass of another size
   */
  public void aim(Frame frame) {
    Cells.requireAlike(glass, frame.glass());
    optics.follow(frame);
    int dotRows = glass.dotRows();
    int across = glass.columns() * Frame.DOT_COLUMNS;
    for (int row = 0, cell = 0; row < duties.length; row++) {
      duties[row] = frame.duty(row);
      int on = settledLevel(row, true, true);
      int off = settledLevel(row, true, false);
      int idle = settledLevel(row, false, false);
      for (int column = 0; column < glass.columns(); column++, cell++) {
        long dots = frame.dots(row, column);
        int scanned = frame.scannedDotRows(row, column);
        int drive = scanned << 24 | on << 16 | off << 8 | idle;
        if (dots != cellDots[cell] || drive != cellDrives[cell]) {
          cellDots[cell] = dots;
          cellDrives[cell] = drive;
          for (int y = 0, at = index(row, column, 0); y < dotRows; y++, at += across) {
            aimDotRow(at, (int) dots, y < scanned ? off : idle, y < scanned ? on : idle);
            dots >>>= Frame.DOT_COLUMNS;
          }
        }
      }
    }
    if (!aimed) {
      aimed = true;
      advance(Long.MAX_VALUE);
    }
  }

  private void aimDotRow(int first, int bits, int clear, int driven) {
    for (int x = 0; x < Frame.DOT_COLUMNS; x++) {
      int bit = (bits >> (Frame.DOT_COLUMNS - 1 - x)) & 1;
      goals[first + x] = (byte) (clear ^ ((clear ^ driven) & -bit));
    }
  }

  private int index(int row, int column, int y) {
    return ((row * glass.dotRows() + y) * glass.columns() + column) * Frame.DOT_COLUMNS;
  }

  /**
   * Moves the dots towards the last frame for a time, at the pace of the real glass, and returns
   * whether any has further to go. {@link Long#MAX_VALUE} settles them. Each step is rounded, so
   * gather frames that are less than a millisecond apart.
   *
   * @throws IllegalArgumentException if the time is negative
   */
  public boolean advance(long elapsedNs) {
    int keptRising = optics.kept(elapsedNs, glass.riseNs());
    int keptFalling = optics.kept(elapsedNs, glass.fallNs());
    if ((keptRising | keptFalling) == 0) {
      System.arraycopy(goals, 0, levels, 0, levels.length);
      Arrays.fill(fractions, (byte) 0);
      return false;
    }
    int moving = 0;
    for (int i = 0; i < levels.length; i++) {
      int goal = (goals[i] & 0xFF) << 8;
      int way = goal - ((levels[i] & 0xFF) << 8 | (fractions[i] & 0xFF));
      // The sign is -1 for a dot that falls; a branch on it could not be predicted.
      int sign = way >> 31;
      int left = (way * (keptRising ^ (sign & (keptRising ^ -keptFalling)))) >>> 16;
      int level = goal + sign - (left ^ sign);
      levels[i] = (byte) (level >> 8);
      fractions[i] = (byte) level;
      moving |= left;
    }
    return moving != 0;
  }

  /**
   * Returns the most calls of {@link #advance} with one time that a dot can need to settle, or
   * {@link Long#MAX_VALUE} if the time is too short to move it.
   *
   * @throws IllegalArgumentException if the time is negative
   */
  public long stepsToSettle(long stepNs) {
    long kept = optics.kept(stepNs, Math.max(glass.riseNs(), glass.fallNs()));
    long steps = 0;
    for (long way = Optics.FULL << Byte.SIZE; way > 0 && kept < Blitter.WHOLE_STEP; steps++) {
      way = way * kept / Blitter.WHOLE_STEP;
    }
    return steps > 0 ? steps : Long.MAX_VALUE;
  }

  /**
   * Returns the colour that a dot has now: its {@link #shade}, rounded as in charlcd's pictures.
   * From the top left of the cell, x and y count dots; beyond its edges is the {@link #ground}.
   *
   * @throws IndexOutOfBoundsException if the glass has no such cell
   */
  public int dot(int row, int column, int x, int y) {
    Objects.checkIndex(row, glass.rows());
    Objects.checkIndex(column, glass.columns());
    boolean inside = x >= 0 && x < Frame.DOT_COLUMNS && y >= 0 && y < glass.dotRows();
    int level = inside ? levels[index(row, column, y) + x] & 0xFF : 0;
    return shade((level * STEPS + Optics.FULL / 2) / Optics.FULL * Optics.FULL / STEPS, lit());
  }

  /** Returns the colour between and around the dots. */
  public int ground() {
    return shade(0, lit());
  }

  /** Copies each dot's level to the start of an array, in the order of {@link Raster#dots}. */
  public void copyLevels(byte[] dots) {
    System.arraycopy(levels, 0, dots, 0, levels.length);
  }

  /**
   * Returns the level at which a dot in a row of characters settles under the last frame.
   *
   * @param scanned whether it lies within {@link Frame#scannedDotRows}
   * @param driven whether it is one of {@link Frame#dots}
   */
  public int settledLevel(int row, boolean scanned, boolean driven) {
    return optics.level(duties[row], scanned, driven);
  }

  /** Returns the colour of a level, with the backlight on or off. Level 0 is the ground. */
  public int shade(int level, boolean lit) {
    return optics.colour(Objects.checkIndex(level, Blitter.SHADES), lit);
  }

  /** Returns whether to draw the backlight as on: as in the last frame, or as the options say. */
  public boolean lit() {
    return optics.lit;
  }

  /** Returns the theme in the last frame's light. The shades change only when this does. */
  public Colours colours() {
    return optics.colours;
  }
}
