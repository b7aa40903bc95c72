package org.charlcd.core.trace.table;

import java.io.IOException;
import java.util.List;
import org.charlcd.api.InputException;
import org.charlcd.core.trace.Certainty;
import org.charlcd.core.trace.Lines;
import org.charlcd.core.trace.Source;

/**
 * Finds the header of a table among titles and comments, and feeds the rows to the reader of its
 * kind.
 */
public final class CsvReader {
  /** One kind of table. */
  interface Table {
    void row(CsvRow row);

    /** Passes on what it holds back. */
    void finish();
  }

  /** Tektronix's layout, which early Siglents share, has settings in three columns at the left. */
  private static final int SETTING_COLUMNS = 3;

  private final Lines lines;
  private final Source source;
  private final CsvRow row;
  private final TableComments comments = new TableComments();
  private final TableHead head = new TableHead();

  public CsvReader(Lines lines, Source source) {
    this.lines = lines;
    this.source = source;
    row = new CsvRow(lines);
  }

  /** Claims the current line as the first row, or else takes it as one before the rows. */
  public Certainty claim() {
    if (!beginsRows()) {
      return Certainty.NONE;
    }
    boolean timed = head.isTimed() || comments.hertz != 0 || head.increment > 0;
    return I2cColumns.fit(head.titles()) || (timed && isMostlyNumbers())
        ? Certainty.SURE
        : Certainty.POSSIBLE;
  }

  private boolean isMostlyNumbers() {
    int numbers = 0;
    for (int field = 0; field < row.count; field++) {
      numbers += row.numeric(field) || Double.isFinite(row.measurement(field)) ? 1 : 0;
    }
    return numbers * 2 > row.count;
  }

  private boolean beginsRows() {
    // An empty first cell before a semicolon is no comment, where the next names a channel.
    if (row.isComment() && !lines.line().matches("(?i)(;\"?CH ?\\d\"?)+;?\\s*")) {
      comments.take(lines.line().strip());
      return false;
    }
    row.split(row.separator);
    boolean named = hasHeader() || !comments.channels.isEmpty();
    // An oscilloscope that states its rate may save a lone channel, with no column of times.
    boolean lone = row.count == 1 && comments.hertz != 0;
    if (named
        && (row.count > 1 || (lone && head.titles().size() == 1))
        && isFirstRow()
        && !ChannelColumns.isHeaderInVolts(row)) {
      return true;
    }
    byte own = row.likeliestSeparator();
    row.split(own);
    if (row.length(SETTING_COLUMNS - 1) == 0
        && row.text(SETTING_COLUMNS).equalsIgnoreCase("Source")) {
      row.skipped = SETTING_COLUMNS;
      row.split(own);
    }
    if (ChannelColumns.isHeaderInVolts(row)
        ? row.count > 1 || lone
        : row.count > 1 && !row.numeric(0)) {
      row.separator = head.take(row.texts()) ? own : row.separator;
    } else if (row.count > 1 && !hasHeader() && named) {
      row.separator = own;
      return true;
    }
    return false;
  }

  private boolean isFirstRow() {
    return row.numeric(0)
        || (head.isTimed() && isMostlyNumbers() && !TableHead.areUnits(row.texts()))
        || I2cColumns.fit(head.titles());
  }

  public boolean hasHeader() {
    return !head.titles().isEmpty();
  }

  /** Reads from the current line, which is the first row, to the end. */
  public void read() throws IOException {
    row.split(row.separator);
    Table table = open();
    try {
      do {
        row.split(row.separator);
        // Files that were joined repeat their header.
        if (row.count > 0 && !row.isComment() && (row.numeric(0) || !head.repeats(row.text(0)))) {
          table.row(row);
        }
      } while (lines.advance());
    } catch (InputException e) {
      lines.failOrWarn(e, source::notice);
    }
    table.finish();
  }

  private Table open() throws IOException {
    List<String> titles = head.titles();
    if (!I2cColumns.fit(titles)) {
      return new ChannelColumns(head, comments, row, source).open();
    }
    I2cColumns columns = new I2cColumns(titles, row, source);
    return columns.type >= 0
        ? new FrameTable(columns, source)
        : new ByteTable(columns, row, source);
  }
}
