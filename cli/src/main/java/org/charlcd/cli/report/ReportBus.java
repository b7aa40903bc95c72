package org.charlcd.cli.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.charlcd.api.Pins;
import org.charlcd.api.support.Escapes;
import org.charlcd.core.ControllerView;
import org.charlcd.core.Transfer;
import org.charlcd.core.text.Texts;

/** What passed between the driver and the module: pin levels, transfers and busy times. */
final class ReportBus {
  private static final int ENABLES = Pins.E | Pins.E2;
  private static final int LEVELS = ENABLES | Pins.RW | Pins.RS | Pins.DATA;

  /** A transfer without its time. */
  private record Label(
      int controller, Transfer.Kind kind, int value, String meaning, boolean dropped) {
    String json() {
      return ("[" + controller + ",\"" + Texts.typed(kind) + "\"," + value)
          + ("," + Escapes.json(meaning) + "," + dropped + "]");
    }
  }

  /**
   * The busy times of one controller. Each is written when the next begins, since a polled flag may
   * end it early.
   */
  private final class BusyTimes {
    private final ReportSeries series = new ReportSeries();
    private final ControllerView chip;
    private long since = origin;

    /** The end as the transfer left it. A later one is that of a reset. */
    private long latestEnd = Long.MAX_VALUE;

    BusyTimes(ControllerView chip) {
      this.chip = chip;
    }

    void restart(long now) {
      long until = Math.min(latestEnd, chip.busyUntil());
      if (until > since) {
        series.add(since - origin, until - since);
      }
      since = now;
      latestEnd = Long.MAX_VALUE;
    }
  }

  private final long origin;
  private final List<BusyTimes> busy;
  private final ReportTable<Label> labels = new ReportTable<>();
  private final ReportSeries transfers = new ReportSeries();
  private final ReportSeries pins = new ReportSeries();
  private int levels = -1;
  private long levelsAt;
  private boolean pulsed;
  private boolean pulseHadWidth;

  ReportBus(List<ControllerView> chips, long origin) {
    this.origin = origin;
    busy = chips.stream().map(BusyTimes::new).toList();
  }

  void pins(long now, int word) {
    if (levels >= 0 && (levels & ENABLES) != 0) {
      pulsed = true;
      pulseHadWidth |= now > levelsAt;
    }
    if ((word & LEVELS) != levels) {
      levels = word & LEVELS;
      levelsAt = now;
      pins.add(now - origin, levels);
    }
  }

  /** Takes a transfer before the chip runs it. */
  void transfer(Transfer it) {
    Label label = new Label(it.controller(), it.kind(), it.value(), it.meaning(), it.dropped());
    transfers.add(it.timeNs() - origin, labels.number(label));
    if (!it.dropped() && it.kind() != Transfer.Kind.STATUS) {
      busy.get(it.controller()).restart(it.timeNs());
    }
  }

  /** Tells that the latest transfer has run. */
  void settle() {
    for (BusyTimes times : busy) {
      times.latestEnd = Math.min(times.latestEnd, times.chip.busyUntil());
    }
  }

  void finish(long now) {
    busy.forEach(times -> times.restart(now));
  }

  int pinChanges() {
    return pins.count();
  }

  int transfers() {
    return transfers.count();
  }

  void writeJsonFields(Writer out) throws IOException {
    out.append("\"labels\":").append(labels.json(Label::json)).append(",\n\"transfers\":");
    transfers.writeJson(out);
    // Whole bytes come as pulses of no width, which were never on any wire.
    boolean wholeBytes = pulsed && !pulseHadWidth;
    out.append(",\n\"wholeBytes\":" + wholeBytes + ",\"pins\":");
    (wholeBytes ? new ReportSeries() : pins).writeJson(out);
    out.append(",\n\"busy\":[");
    for (int chip = 0; chip < busy.size(); chip++) {
      busy.get(chip).series.writeJson(out.append(chip == 0 ? "" : ","));
    }
    out.append(']');
  }
}
