package org.charlcd.cli.report;

import java.util.HashMap;
import java.util.Map;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.Nullable;
import org.charlcd.api.Options;
import org.charlcd.api.support.Escapes;
import org.charlcd.api.support.Optics;

/**
 * Turns frames into the report's pictures. A picture is a number for each cell, its index in a
 * table of looks, and then the colour of the ground.
 */
final class ReportGlass {
  /** The colours at which driven, other and unscanned dots settle. */
  private record Shades(int on, int off, int unscanned) {}

  private record Look(long dots, Shades shades, int scannedRows) {}

  private final Glass glass;
  private final Optics optics;
  private final ReportTable<Look> looks = new ReportTable<>();

  /** Holds for the light and contrast of {@link #shadesUnder}. */
  private final Map<Integer, Shades> shadesByDrive = new HashMap<>();

  private @Nullable Optics shadesUnder;

  // The latest picture, since most cells of the next are the same.
  private final int[] picture;
  private final @Nullable Look[] latestLooks;

  ReportGlass(Glass glass, Options options) {
    this.glass = glass;
    optics = new Optics(glass, options);
    picture = new int[glass.rows() * glass.columns() + 1];
    latestLooks = new Look[picture.length - 1];
  }

  int slots() {
    return picture.length;
  }

  int looks() {
    return looks.size();
  }

  int[] picture(Frame frame) {
    Optics own = optics.under(frame);
    if (!own.equals(shadesUnder)) {
      shadesUnder = own;
      shadesByDrive.clear();
    }
    boolean lit = own.lit(frame);
    int slot = 0;
    for (int row = 0; row < glass.rows(); row++) {
      Shades shades = shades(own, lit, frame.duty(row));
      for (int column = 0; column < glass.columns(); column++) {
        Look look = new Look(frame.dots(row, column), shades, frame.scannedDotRows(row, column));
        if (!look.equals(latestLooks[slot])) {
          latestLooks[slot] = look;
          picture[slot] = looks.number(look);
        }
        slot++;
      }
    }
    picture[slot] = own.ground(lit) & 0xFF_FFFF;
    return picture.clone();
  }

  private Shades shades(Optics own, boolean lit, int duty) {
    return shadesByDrive.computeIfAbsent(
        lit ? -1 - duty : duty,
        drive ->
            new Shades(
                own.colour(own.level(duty, true, true), lit),
                own.colour(own.level(duty, true, false), lit),
                own.colour(own.level(duty, false, false), lit)));
  }

  String geometryJson() {
    return ("{\"columns\":" + glass.columns() + ",\"rows\":" + glass.rows())
        + (",\"dotRows\":" + glass.dotRows() + ",\"window\":" + json(glass.window()))
        + (",\"dot\":" + json(glass.dot()) + ",\"dotPitch\":" + json(glass.dotPitch()))
        + (",\"cellPitch\":" + json(glass.cellPitch()) + "}");
  }

  /** Returns the looks of all pictures so far. */
  String looksJson() {
    return looks.json(ReportGlass::json);
  }

  private static String json(Glass.Size size) {
    return "[" + size.width() + "," + size.height() + "]";
  }

  /** The dots are in base 32, so that each digit is a row, the last being the top one. */
  private static String json(Look look) {
    String texts =
        String.join(
            "\",\"",
            Long.toString(look.dots(), 32),
            Escapes.colour(look.shades().on()),
            Escapes.colour(look.shades().off()),
            Escapes.colour(look.shades().unscanned()));
    return "[\"" + texts + "\"," + look.scannedRows() + "]";
  }
}
