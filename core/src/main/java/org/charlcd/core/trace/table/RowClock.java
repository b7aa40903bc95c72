package org.charlcd.core.trace.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;
import org.charlcd.core.trace.SampleRate;
import org.charlcd.core.trace.Source;

/** Gives each row of samples its time: from a column of times or of sample numbers, or by count. */
final class RowClock {
  private static final String UNITS =
      "(s|sec|ms|us|µs|μs|ns|ps|(?:milli|micro|nano|pico)?seconds?)";
  private static final Pattern UNIT =
      Pattern.compile("(?:^|time(?:stamp)?|^t|[ _\\[(])" + UNITS + "[\\])]?$");

  /** The titles of a column of times, the surest first. */
  private static final List<Pattern> TITLES =
      List.of(
          Pattern.compile("(?:time(?:stamp)?|t|(?=.))[ _]*(?:[\\[(]|in )?" + UNITS + "?[\\])]?"),
          Pattern.compile("sample(?!.*(?:rate|interval|period|freq|clk|clock)).*"),
          Pattern.compile("x?|.*[\\[(]" + UNITS + "[\\])]"));

  private static final int COUNTING = 1;

  /** Three times that rise cannot all be 0 or 1. */
  private static final int FEWEST_LEVEL_ROWS = 3;

  /** The column of times or sample numbers, or -1. */
  final int column;

  /** The columns that hold times or sample numbers, and so are no channels. */
  final List<Integer> columns = new ArrayList<>();

  /** The sampling period, or 0 if it is not stated. */
  final long periodNs;

  /** Whether the times are counted by the rate, and are not the table's own. */
  final boolean counts;

  final long hertz;

  private final int power;

  // An oscilloscope's own time of sample 0, and its step, or NaN.
  private final double startNs;
  private final double stepNs;

  /** The period, in the column's unit, by which an old sigrok counted; 0 if the times are true. */
  private final long cutPeriod;

  private long rows;
  private long latest = Long.MIN_VALUE;

  RowClock(TableHead head, TableComments comments, CsvRow row, Source source) throws IOException {
    List<String> titles = head.titles();
    boolean spare = titles.isEmpty() && row.count > comments.channels.size();
    for (int candidate : spare ? List.of(0) : candidates(titles)) {
      if (holdsTimes(candidate, row)) {
        columns.add(candidate);
      }
    }
    column = columns.isEmpty() ? -1 : columns.get(0);
    String title =
        titles.isEmpty() || column < 0 ? "" : titles.get(column).toLowerCase(Locale.ROOT);
    counts = column < 0 || TITLES.get(COUNTING).matcher(title).matches();
    hertz = counts || comments.hertz == 0 ? source.hertz(comments.hertz) : comments.hertz;
    if (!comments.unreadRate.isEmpty() && source.givenHz == 0) {
      source.notice(
          source.name
              + ": "
              + Texts.quote(comments.unreadRate)
              + " is no sample rate such as 2 MHz, and is passed over");
    }
    boolean stepped = counts && hertz == 0 && head.increment > 0 && head.increment < 1;
    stepNs = stepped ? head.increment * SampleRate.SECOND_NS : Double.NaN;
    startNs = Double.isNaN(head.start) ? 0 : head.start * SampleRate.SECOND_NS;
    if (counts && hertz == 0 && !stepped) {
      throw source.error(
          "the table has no time column and no sample rate; name its first column 'Time [s]', or give --sample-rate");
    }
    periodNs =
        stepped ? Math.max(1, Math.round(stepNs)) : hertz == 0 ? 0 : SampleRate.periodNs(hertz);
    Matcher unit = UNIT.matcher(title);
    boolean hasUnit = !counts && unit.find();
    power = hasUnit ? power(unit.group(1)) : comments.power();
    if (!counts && !hasUnit && comments.hertz == 0) {
      source.notice(source.name + ": the time column has no unit; it is taken as seconds");
    }
    long perSecond = (long) Math.pow(10, 9 - power);
    cutPeriod =
        !counts && comments.cutsPeriod && hertz != 0 && perSecond % hertz != 0
            ? perSecond / hertz
            : 0;
  }

  /** Returns the columns whose titles may be those of a clock, the likeliest first. */
  static List<Integer> candidates(List<String> titles) {
    List<Integer> found = new ArrayList<>();
    for (Pattern kind : TITLES) {
      for (int column = 0; column < titles.size(); column++) {
        String title = titles.get(column).toLowerCase(Locale.ROOT);
        // A lone T or S further right is more likely a channel.
        boolean allowed = column == 0 || (title.length() > 2 && kind != TITLES.get(2));
        if (allowed && !found.contains(column) && kind.matcher(title).matches()) {
          found.add(column);
        }
      }
    }
    return found;
  }

  /** Returns false for a column of only 0, 1 and X, which is a channel whatever its title. */
  private static boolean holdsTimes(int column, CsvRow row) throws IOException {
    int[] levels = {0};
    row.peek(
        () -> {
          double value = row.measurement(column);
          boolean level = value == 0 || value == 1 || row.first(column) == 'x';
          boolean beyond = !level && row.numeric(column);
          levels[0] = beyond ? 0 : levels[0] + (level ? 1 : 0);
          return !beyond;
        });
    return levels[0] < FEWEST_LEVEL_ROWS;
  }

  /** Returns the power of ten of the nanoseconds in a unit. */
  static int power(String unit) {
    return -Objects.requireNonNull(Units.Measure.NANOSECONDS.unit(unit)).scale();
  }

  /** Returns the time of the next row. */
  long next(CsvRow row) {
    long time = time(row);
    if (time < latest) {
      throw row.lines.error("time goes backwards, to " + row.text(column));
    }
    latest = time;
    rows++;
    return time;
  }

  long time(CsvRow row) {
    if (!counts && cutPeriod == 0) {
      return row.scaled(column, power);
    }
    long sample = column < 0 ? rows : row.scaled(column, 0) / Math.max(1, cutPeriod);
    double ns =
        hertz == 0
            ? startNs + (double) sample * stepNs
            : (double) sample / (double) hertz * SampleRate.SECOND_NS;
    if (Math.abs(ns) > (double) Units.LONGEST_NS) {
      throw row.badField(Math.max(0, column), "a time within the limit of 73 years");
    }
    return hertz == 0 ? Math.round(ns) : SampleRate.timeOf(sample, hertz);
  }
}
