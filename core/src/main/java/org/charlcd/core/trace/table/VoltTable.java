package org.charlcd.core.trace.table;

import org.charlcd.core.trace.table.ChannelColumns.Column;

/** A table with a column of volts for each channel, as oscilloscopes export it. */
final class VoltTable implements CsvReader.Table {
  /** What a sample above the range is taken as, unless the range reaches further. */
  private static final float OVER_RANGE_VOLTS = 5;

  /** Instruments print a sample out of range as infinity, or as SCPI's 9.9e37. */
  private static final double OUT_OF_RANGE = 1e30;

  private final Column[] columns;
  private final RowClock clock;
  private final Comparators comparators;

  // For each column: the last sample, which stands where one is missing, and the highest.
  private final float[] volts;
  private final float[] highest;

  VoltTable(Column[] columns, RowClock clock, Comparators comparators) {
    this.columns = columns;
    this.clock = clock;
    this.comparators = comparators;
    volts = new float[columns.length];
    highest = new float[columns.length];
  }

  @Override
  public void row(CsvRow row) {
    long time = clock.next(row);
    if (row.lines.unterminated() && row.count <= columns[columns.length - 1].index()) {
      throw row.badField(row.count, "a voltage");
    }
    for (int i = 0; i < columns.length; i++) {
      int field = columns[i].index();
      double value = row.measurement(field);
      if (Double.isNaN(value)) {
        nonNumeric(row, i);
      } else if (Math.abs(value) >= OUT_OF_RANGE) {
        volts[i] = value < 0 ? 0 : Math.max(highest[i], OVER_RANGE_VOLTS);
      } else {
        volts[i] = (float) value * (columns[i].volts() == 0 ? 1 : columns[i].volts());
        highest[i] = Math.max(highest[i], volts[i]);
      }
    }
    comparators.sample(time, volts);
  }

  private void nonNumeric(CsvRow row, int i) {
    int field = columns[i].index();
    int level = LevelTable.level(row, field);
    if (level == '0' || level == '1') {
      volts[i] = level == '1' ? 1 : 0;
    } else if (row.length(field) > 0 && level != 'x' && !row.text(field).equalsIgnoreCase("NaN")) {
      throw row.badField(field, "a voltage");
    }
  }

  @Override
  public void finish() {
    comparators.finish();
  }
}
