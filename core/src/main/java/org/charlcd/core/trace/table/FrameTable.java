package org.charlcd.core.trace.table;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.charlcd.core.trace.I2cEvents;
import org.charlcd.core.trace.I2cTransaction;
import org.charlcd.core.trace.Source;
import org.charlcd.core.trace.Timebase;

/**
 * Logic 2's data table, with a row for each frame of every analyser. An I2C analyser is known by
 * its frames of type {@code address}, whatever the user has named it.
 *
 * <pre>
 *  name,type,start_time,duration,ack,address,read,data
 * </pre>
 */
final class FrameTable implements CsvReader.Table {
  private static final int MOST_ANALYSERS = 64;

  private final I2cColumns columns;
  private final Source source;
  private final I2cEvents events;
  private final Map<String, I2cTransaction> analysers = new HashMap<>();
  private long latestStart = Long.MIN_VALUE;
  private long latest = Long.MIN_VALUE;

  /** The analyser whose row is being read, and the one whose byte was passed on last. */
  private String name = "";

  private String lastAnalyser = "";

  FrameTable(I2cColumns columns, Source source) {
    this.columns = columns;
    this.source = source;
    events = source.receiver.i2c(Timebase.EXACT, true);
  }

  @Override
  public void row(CsvRow row) {
    columns.undoBareQuote(row);
    name = row.text(columns.name);
    if (columns.hasAddress(row) && analysers.size() < MOST_ANALYSERS) {
      analysers.computeIfAbsent(name, unused -> new I2cTransaction(this::pass));
    }
    I2cTransaction transaction = analysers.get(name);
    if (transaction == null) {
      return;
    }
    long start = row.scaled(columns.time, columns.power);
    if (start < latestStart) {
      throw row.lines.error("time goes backwards, to " + row.text(columns.time));
    }
    latestStart = start;
    // A frame spans nine clocks, and the ninth is the acknowledge.
    long length =
        row.length(columns.duration) == 0 ? 0 : row.scaled(columns.duration, columns.power);
    long acknowledge = start + Math.max(0, length) / 9 * 8;
    switch (row.text(columns.type).toLowerCase(Locale.ROOT)) {
      case "start", "stop" -> transaction.end(start);
      case "address" -> {
        boolean read = row.first(columns.direction) == 't';
        transaction.begin(acknowledge, columns.address(row), read, !columns.refused(row));
      }
      case "data" -> {
        // Where the names are hidden, only the acknowledge tells I2C's data from a UART's.
        boolean foreign = name.isEmpty() && columns.ack >= 0 && row.length(columns.ack) == 0;
        if (transaction.isOpen() && !foreign) {
          transaction.data(acknowledge, columns.data(row));
        }
      }
      default -> {}
    }
  }

  /** The frames of two buses overlap, and a STOP on one ends nothing on the other. */
  private void pass(long time, int word) {
    if (word != I2cEvents.STOP || name.equals(lastAnalyser)) {
      lastAnalyser = name;
      latest = Math.max(latest, time);
      events.event(latest, word);
    }
  }

  @Override
  public void finish() {
    if (analysers.isEmpty()) {
      throw source.error("this table of Logic 2 has no I2C address among its rows");
    }
    analysers.values().forEach(I2cTransaction::flush);
  }
}
