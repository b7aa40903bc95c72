package org.charlcd.render.image.glass;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.InputException;
import org.charlcd.api.Option;
import org.charlcd.api.Options;
import org.charlcd.api.Raster;
import org.charlcd.api.support.Cells;

/**
 * Where a module's parts lie in pixels. The pitches are rounded to whole pixels, so that all dots
 * are alike, and the parts around them grow or shrink to keep their true margins. Sheets give sizes
 * in steps of 0.05 mm, so at multiples of 20 pixels a millimetre nothing is rounded.
 */
public final class Geometry {
  public static final long MOST_PIXELS = 1 << 26;

  public final Raster raster;
  public final int width;
  public final int height;

  /** The top left corner of the raster. */
  public final int left;

  public final int top;

  private final List<Plate> plates;
  private final double scale;
  private final double growX;
  private final double growY;

  /** The sizes along one direction. */
  private record Axis(int dot, int pitch, int cell, int active, double trueActive) {
    static Axis flat(Glass glass, int dots, int pitch) {
      int cell = (Cells.seamless(glass) ? dots : dots + 1) * pitch;
      return new Axis(Math.max(1, pitch - 1), pitch, cell, 0, 0);
    }

    static Axis of(
        Glass glass, ToDoubleFunction<Glass.Size> side, int dots, int cells, double scale) {
      double dot = side.applyAsDouble(glass.dot());
      double pitch = side.applyAsDouble(glass.dotPitch());
      double cell = side.applyAsDouble(glass.cellPitch());
      int step = Math.max(1, (int) Math.round(pitch * scale));
      int gap = (int) Math.round((pitch - dot) * scale);
      int size = Math.max(1, step - (pitch > dot && step > 3 ? Math.max(1, gap) : gap));
      int character = (dots - 1) * step + size;
      int cellStep =
          Cells.seamless(glass)
              ? dots * step
              : Math.max(character + 1, (int) Math.round(cell * scale));
      double trueActive = ((cells - 1) * cell + (dots - 1) * pitch + dot) * scale;
      return new Axis(size, step, cellStep, (cells - 1) * cellStep + character, trueActive);
    }
  }

  public static List<Option> options(int scale) {
    return List.of(
        new Option(
            "scale", String.valueOf(scale), "pixels a millimetre; multiples of 20 are exact"),
        new Option("pitch", "4", "pixels from dot to dot in the flat style"));
  }

  public Geometry(Look look, Options options) {
    this(look, options.number("scale", 1, 200), options.integer("pitch", 1, 64));
  }

  Geometry(Look look, double scale, int flatPitch) {
    Glass glass = look.glass;
    this.scale = scale;
    plates = look.flat ? List.of() : look.plates;
    Axis x =
        look.flat
            ? Axis.flat(glass, Frame.DOT_COLUMNS, flatPitch)
            : Axis.of(glass, Glass.Size::width, Frame.DOT_COLUMNS, glass.columns(), scale);
    Axis y =
        look.flat
            ? Axis.flat(glass, glass.dotRows(), flatPitch)
            : Axis.of(glass, Glass.Size::height, glass.dotRows(), glass.rows(), scale);
    raster =
        new Raster(
            glass.columns(),
            glass.rows(),
            glass.dotRows(),
            x.dot,
            y.dot,
            x.pitch,
            y.pitch,
            x.cell,
            y.cell);
    // The raster ends with the gap after the last cell, which the window must hold too.
    growX =
        Math.max(
            x.active - x.trueActive,
            2.0 * raster.width() - x.active - glass.window().width() * scale);
    growY =
        Math.max(
            y.active - y.trueActive,
            2.0 * raster.height() - y.active - glass.window().height() * scale);
    Plate all = look.plates.get(0);
    width = look.flat ? raster.width() : (int) Math.round(all.width() * scale + growX);
    height = look.flat ? raster.height() : (int) Math.round(all.height() * scale + growY);
    left = look.flat ? 0 : (width - x.active) / 2;
    top = look.flat ? 0 : (height - y.active) / 2;
    // A flat picture has only its raster, which has limits of its own.
    if (!look.flat
        && ((long) width * height > MOST_PIXELS || Math.max(width, height) > Character.MAX_VALUE)) {
      String size = width + " x " + height + " pixels";
      throw new InputException("a picture of " + size + " is too large; lower the option scale");
    }
  }

  /** Returns the picture without its dots, as rows of {@link Runs}. Most equal rows are shared. */
  int[][] backdrop(boolean lit) {
    int[][] rows = new int[height][];
    Arrays.fill(rows, Runs.clear(width));
    for (Plate plate : plates) {
      cover(
          rows,
          place(plate.x(), growX, width),
          place(plate.y(), growY, height),
          place(plate.x() + plate.width(), growX, width),
          place(plate.y() + plate.height(), growY, height),
          plate.radius() * scale,
          plate.colour(lit));
    }
    cover(rows, left, top, left + raster.width(), top + raster.height(), 0, Palette.ground(lit));
    return rows;
  }

  /** Lays a rounded rectangle over the rows. */
  private void cover(
      int[][] rows, double x0, double y0, double x1, double y1, double radius, int number) {
    Runs runs = new Runs();
    int[] under = {};
    double lastInset = -1;
    int from = 0;
    int to = 0;
    for (int y = within(y0, height), end = within(y1, height); y < end; y++) {
      double rise = Math.max(y0 + radius - (y + 0.5), y + 0.5 - (y1 - radius));
      double inset = rise <= 0 ? 0 : radius - Math.sqrt(Math.max(0, radius * radius - rise * rise));
      int newFrom = inset == lastInset ? from : within(x0 + inset, width);
      int newTo = inset == lastInset ? to : within(x1 - inset, width);
      lastInset = inset;
      if (rows[y] == under && newFrom == from && newTo == to) {
        rows[y] = rows[y - 1];
        continue;
      }
      under = rows[y];
      from = newFrom;
      to = newTo;
      runs.extend(from, under, 0);
      runs.extend(to, number);
      runs.extend(width, under, 0);
      rows[y] = runs.take();
    }
  }

  private double place(double millimetres, double grow, int size) {
    return size / 2.0 + millimetres * scale + Math.signum(millimetres) * grow / 2;
  }

  private static int within(double position, int size) {
    return (int) Math.max(0, Math.min(size, Math.round(position)));
  }
}
