package org.charlcd.core.trace.table;

import java.util.Locale;
import org.charlcd.core.trace.GapFinder;
import org.charlcd.core.trace.Levels;
import org.charlcd.core.trace.table.ChannelColumns.Column;

/** A table with a column of levels for each channel, as logic analysers export it. */
final class LevelTable implements CsvReader.Table {
  static final int NO_LEVEL = '?';

  private final Column[] columns;
  private final RowClock clock;
  private final Levels levels;
  private final GapFinder coverage;
  private final long all;

  /** Whether an X is Saleae's mark of no data. Elsewhere only a whole row of them is a gap. */
  private final boolean marksGaps;

  private final int[] cells;

  LevelTable(Column[] columns, RowClock clock, Levels levels, boolean marksGaps) {
    this.columns = columns;
    this.clock = clock;
    this.levels = levels;
    this.marksGaps = marksGaps;
    long wires = 0;
    for (Column column : columns) {
      wires |= column.wires();
    }
    all = wires;
    coverage = new GapFinder(levels, all);
    cells = new int[columns.length];
  }

  @Override
  public void row(CsvRow row) {
    long time = clock.next(row);
    long high = 0;
    int seen = 0;
    for (Column column : columns) {
      int bit = row.bit(column.index());
      high |= column.wires() & -bit;
      seen |= bit;
    }
    if (seen >>> 1 != 0) {
      unusualRow(row, time);
      return;
    }
    begin(time);
    levels.driveEach(all, high);
    coverage.update(0);
  }

  private void begin(long time) {
    if (!levels.begun || time != levels.time) {
      levels.next(time);
    }
  }

  /** Takes a row that has more than the digits 0 and 1. */
  private void unusualRow(CsvRow row, long time) {
    long missing = 0;
    for (int i = 0; i < columns.length; i++) {
      cells[i] = level(row, columns[i].index());
      if (cells[i] == NO_LEVEL) {
        throw row.badField(columns[i].index(), "a level: 0, 1 or X");
      }
      missing |= cells[i] == 'x' ? columns[i].wires() : 0;
    }
    missing = marksGaps || missing == all ? missing : 0;
    begin(time);
    for (int i = 0; i < columns.length; i++) {
      levels.set(columns[i].wires() & ~missing, cells[i]);
    }
    coverage.update(missing);
  }

  /** Returns a field as a character that is a level, or {@link #NO_LEVEL}. */
  static int level(CsvRow row, int field) {
    if (row.length(field) == 1) {
      int cell = row.first(field);
      return (cell | 1) == '1' || Levels.isLevel(cell) ? cell : NO_LEVEL;
    }
    return switch (row.text(field).toLowerCase(Locale.ROOT)) {
      case "0", "0.0", "0,0", "false", "low" -> '0';
      case "1", "1.0", "1,0", "true", "high" -> '1';
      default -> NO_LEVEL;
    };
  }

  @Override
  public void finish() {}
}
