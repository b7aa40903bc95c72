package org.charlcd.cli.report;

import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.Nullable;
import org.charlcd.api.Options;
import org.charlcd.api.Shading;
import org.charlcd.api.support.Escapes;

/**
 * Turns frames into the report's pictures. A picture is a number for each cell, its index in a
 * table of looks, and then the colour of the ground.
 */
final class ReportGlass {
  /** The colours at which driven, other and unscanned dots settle. */
  private record Shades(int on, int off, int unscanned) {}

  private record Look(long dots, Shades shades, int scannedRows) {}

  private final Glass glass;
  private final Shading shading;
  private final ReportTable<Look> looks = new ReportTable<>();

  // The latest picture, since most cells of the next are the same.
  private final int[] picture;
  private final @Nullable Look[] latestLooks;

  ReportGlass(Glass glass, Options options) {
    this.glass = glass;
    shading = new Shading(glass, options);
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
    shading.aim(frame);
    int slot = 0;
    for (int row = 0; row < glass.rows(); row++) {
      Shades shades =
          new Shades(shade(row, true, true), shade(row, true, false), shade(row, false, false));
      for (int column = 0; column < glass.columns(); column++) {
        Look look = new Look(frame.dots(row, column), shades, frame.scannedDotRows(row, column));
        if (!look.equals(latestLooks[slot])) {
          latestLooks[slot] = look;
          picture[slot] = looks.number(look);
        }
        slot++;
      }
    }
    picture[slot] = shading.ground() & 0xFF_FFFF;
    return picture.clone();
  }

  private int shade(int row, boolean scanned, boolean driven) {
    return shading.shade(shading.settledLevel(row, scanned, driven), shading.lit());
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
