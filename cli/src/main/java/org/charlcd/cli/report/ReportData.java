package org.charlcd.cli.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.charlcd.api.Frame;
import org.charlcd.api.Nullable;
import org.charlcd.api.Options;
import org.charlcd.api.support.Escapes;
import org.charlcd.cli.json.Findings;
import org.charlcd.core.ControllerView;
import org.charlcd.core.Diagnosis;
import org.charlcd.core.Display;
import org.charlcd.core.Transfer;

/**
 * Gathers what the report's page draws from, while a display is played. Once a browser could hold
 * no more of one part, all parts end, so that the page never shows a moment by halves.
 */
final class ReportData {
  /** A browser cannot scroll through many more rows. */
  private static final int MOST_TRANSFERS = 1_000_000;

  private static final int MOST_PIN_CHANGES = 12_000_000;
  private static final int MOST_LOOKS = 100_000;
  private static final long MOST_TRACK_BYTES = 64L << 20;

  private final Display lcd;
  private final Options options;
  private final long origin;
  private final ReportGlass glass;
  private final ReportTrack pictures;
  private final ReportBus bus;
  private final ReportMemory memory;
  private long transferCount;
  private boolean unsettled = true;
  private OptionalLong cutAt = OptionalLong.empty();

  /** Begins with a display that has not been driven yet. */
  ReportData(Display lcd, Options options) {
    this.lcd = lcd;
    this.options = options;
    origin = lcd.now();
    List<ControllerView> chips = IntStream.range(0, lcd.controllers()).mapToObj(lcd::chip).toList();
    glass = new ReportGlass(lcd.glass(), options);
    pictures = new ReportTrack(glass.slots());
    bus = new ReportBus(chips, origin);
    memory = new ReportMemory(lcd, chips);
    pictures.step(0, glass.picture(lcd.frame()));
  }

  /** Returns the time at which the page ends, if the run went on. */
  OptionalLong cutAt() {
    return cutAt;
  }

  private boolean hasRoom(long now) {
    if (cutAt.isEmpty()
        && (bus.pinChanges() >= MOST_PIN_CHANGES
            || glass.looks() >= MOST_LOOKS
            || pictures.plainBytes() + memory.plainBytes() >= MOST_TRACK_BYTES)) {
      cut(now);
    }
    return cutAt.isEmpty();
  }

  private void cut(long now) {
    cutAt = OptionalLong.of(now);
    close(now);
  }

  private void close(long now) {
    settle();
    bus.finish(now);
  }

  /** Notes what the latest transfer left, at the first chance: a loss of power would wipe it. */
  private void settle() {
    if (unsettled) {
      unsettled = false;
      memory.step();
      bus.settle();
    }
  }

  void pins(long now, int levels) {
    if (hasRoom(now)) {
      settle();
      bus.pins(now, levels);
    }
  }

  /** Takes a transfer before the chip runs it, when the memory is as the one before left it. */
  void transfer(Transfer transfer) {
    transferCount++;
    if (!hasRoom(transfer.timeNs())) {
      return;
    }
    if (bus.transfers() == MOST_TRANSFERS) {
      cut(transfer.timeNs());
    } else {
      settle();
      bus.transfer(transfer);
      unsettled = true;
    }
  }

  void frame(Frame frame) {
    if (cutAt.isEmpty()) {
      settle();
      int[] picture = glass.picture(frame);
      if (pictures.isNew(picture)) {
        pictures.step(frame.timeNs() - origin, picture);
      }
      hasRoom(frame.timeNs());
    }
  }

  /**
   * Writes all of it, once the display has been played.
   *
   * @param verdict the fields of a {@link ReportVerdict}, in place of that of this display
   */
  void writeJson(Writer out, String title, List<String> notices, @Nullable String verdict)
      throws IOException {
    if (cutAt.isEmpty()) {
      close(lcd.now());
    }
    Diagnosis diagnosis = lcd.diagnosis();
    String model = lcd.glass().name() + " with " + lcd.controller().name();
    out.append("{\"title\":" + Escapes.json(title) + ",\"model\":" + Escapes.json(model));
    out.append(",\"notices\":" + Findings.strings(notices));
    out.append(",\"controllers\":" + lcd.controllers() + ",\"glass\":" + glass.geometryJson());
    out.append(",\"origin\":" + origin + ",\"countedUntil\":" + (lcd.now() - origin));
    out.append(",\"end\":" + (cutAt.orElse(lcd.now()) - origin));
    out.append(",\"transferCount\":" + transferCount);
    out.append(",\"unheard\":" + !diagnosis.screen().equals(lcd.frame()) + ",\n");
    out.append(
        verdict != null
            ? verdict
            : ReportVerdict.jsonFields(diagnosis, options, origin, lcd.now()));
    out.append(",\n\"looks\":").append(glass.looksJson()).append(",\n\"pictures\":");
    pictures.writeJson(out);
    bus.writeJsonFields(out.append(",\n"));
    memory.writeJsonFields(out.append(",\n"));
    out.append('}');
  }
}
