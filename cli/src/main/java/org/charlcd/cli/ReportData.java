package org.charlcd.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.Nullable;
import org.charlcd.api.Options;
import org.charlcd.api.Renderer;
import org.charlcd.api.support.Escapes;
import org.charlcd.api.support.Optics;
import org.charlcd.core.Display;
import org.charlcd.core.Transfer;
import org.charlcd.core.text.Texts;

/**
 * Gathers what the report's page draws from. A cell's look is one number, its index in a table of
 * looks, and a picture lists only the cells that changed.
 */
final class ReportData implements Renderer.Sink {
  /** A browser cannot scroll through many more rows. */
  static final int MOST = 1_000_000;

  /**
   * A cell as it settles: its dots, the colours of driven, other and unscanned ones, and its
   * scanned rows.
   */
  private record Look(long dots, int on, int off, int unscanned, int scannedRows) {}

  private final Options options;
  private final Map<Look, Integer> looks = new LinkedHashMap<>();
  private final Map<String, Integer> labels = new LinkedHashMap<>();
  private final Map<Integer, int[]> coloursByDrive = new HashMap<>();
  private final StringBuilder pictures = new StringBuilder();
  private final StringBuilder transfers = new StringBuilder();
  private @Nullable Optics optics;
  private int[] shown = new int[0];
  private int ground;
  private long pictureCount;
  private long transferCount;
  private long start;
  private long end;

  ReportData(Options options) {
    this.options = options;
  }

  boolean isCut() {
    return Math.max(pictureCount, transferCount) > MOST;
  }

  void transfer(Transfer transfer) {
    if (transferCount++ < MOST) {
      String label =
          "["
              + transfer.controller()
              + ","
              + Escapes.json(Texts.typed(transfer.kind()))
              + ","
              + Escapes.json(Texts.hex(transfer.value()))
              + ","
              + Escapes.json(transfer.meaning())
              + ","
              + transfer.dropped()
              + "]";
      separate(transfers).append(transfer.timeNs()).append(',').append(number(labels, label));
    }
  }

  private static StringBuilder separate(StringBuilder list) {
    return list.isEmpty() ? list : list.append(',');
  }

  private static <T> int number(Map<T, Integer> table, T entry) {
    return table.computeIfAbsent(entry, unused -> table.size());
  }

  @Override
  public void accept(Frame frame) {
    Glass glass = frame.glass();
    if (optics == null) {
      optics = new Optics(glass, options);
      shown = new int[glass.rows() * glass.columns()];
      Arrays.fill(shown, -1);
      start = frame.timeNs();
    }
    Optics own = optics;
    boolean lit = own.lit(frame);
    StringBuilder changes = new StringBuilder();
    for (int cell = 0; cell < shown.length && pictureCount <= MOST; cell++) {
      int look =
          number(looks, look(own, lit, frame, cell / glass.columns(), cell % glass.columns()));
      if (look != shown[cell]) {
        shown[cell] = look;
        changes.append(',').append(cell).append(',').append(look);
      }
    }
    if ((!changes.isEmpty() || own.ground(lit) != ground) && pictureCount++ < MOST) {
      ground = own.ground(lit);
      separate(pictures)
          .append('[')
          .append(frame.timeNs())
          .append(',')
          .append(ground & 0xFF_FFFF)
          .append(changes)
          .append(']');
    }
  }

  private Look look(Optics own, boolean lit, Frame frame, int row, int column) {
    int duty = frame.duty(row);
    int[] colours =
        coloursByDrive.computeIfAbsent(
            lit ? -1 - duty : duty,
            drive ->
                new int[] {
                  own.colour(own.level(duty, true, true), lit),
                  own.colour(own.level(duty, true, false), lit),
                  own.colour(own.level(duty, false, false), lit)
                });
    return new Look(
        frame.dots(row, column),
        colours[0],
        colours[1],
        colours[2],
        frame.scannedDotRows(row, column));
  }

  @Override
  public void finish(long endNs) {
    end = endNs;
  }

  void writeJson(Writer out, String title, Display lcd) throws IOException {
    Glass glass = lcd.glass();
    out.append("{\"title\":" + Escapes.json(title) + ",\"model\":" + Escapes.json(glass.name()));
    out.append(
        ",\"columns\":"
            + glass.columns()
            + ",\"rows\":"
            + glass.rows()
            + ",\"dotRows\":"
            + glass.dotRows());
    out.append(",\"controllers\":" + lcd.controllers() + ",\"window\":" + json(glass.window()));
    out.append(
        ",\"dot\":"
            + json(glass.dot())
            + ",\"dotPitch\":"
            + json(glass.dotPitch())
            + ",\"cellPitch\":"
            + json(glass.cellPitch()));
    out.append(",\"start\":" + start + ",\"end\":" + end + ",\"transferCount\":" + transferCount);
    out.append(",\"findings\":" + Findings.json(lcd.findings()));
    out.append(
        ",\n\"looks\":["
            + looks.keySet().stream().map(ReportData::json).collect(Collectors.joining(",")));
    out.append("],\n\"labels\":[" + String.join(",", labels.keySet()));
    out.append("],\n\"pictures\":[")
        .append(pictures)
        .append("],\n\"transfers\":[")
        .append(transfers)
        .append("]}");
  }

  private static String json(Glass.Size size) {
    return "[" + size.width() + "," + size.height() + "]";
  }

  /** The dots are in base 32, so that each digit is a row, the last being the top one. */
  private static String json(Look look) {
    return "[\""
        + Long.toString(look.dots(), 32)
        + "\",\""
        + Escapes.colour(look.on())
        + "\",\""
        + Escapes.colour(look.off())
        + "\",\""
        + Escapes.colour(look.unscanned())
        + "\","
        + look.scannedRows()
        + "]";
  }
}
