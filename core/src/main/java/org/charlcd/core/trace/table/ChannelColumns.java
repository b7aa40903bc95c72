package org.charlcd.core.trace.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;
import org.charlcd.core.trace.Channel;
import org.charlcd.core.trace.Levels;
import org.charlcd.core.trace.SampleRate;
import org.charlcd.core.trace.Source;
import org.charlcd.core.trace.Timebase;

/** Finds the channels of a table of samples, and which of them are measured in volts. */
final class ChannelColumns {
  /**
   * A channel that is wanted.
   *
   * @param wires its bits of the word of levels
   * @param volts the volts in one of its units, or 0 if it holds levels
   */
  record Column(int index, String name, long wires, float volts) {}

  /**
   * {@code CH1 (V)}, DSView's {@code 0 (Unit: mV)}, R&amp;S's {@code C1 in V}, Rigol's {@code
   * CH1V}.
   */
  private static final Pattern IN_VOLTS =
      Pattern.compile(
          "(?i)(.*?\\S)(?: ?[\\[(](?:unit: ?)?(?=.*[\\])]$)| in |(?<=^ch\\d) ?)([kmuµμ]?v|volts?)[\\])]?");

  private static final int SURVEYED_ROWS = 4096;

  /** Fewer odd values than this among levels are mistakes, not measurements. */
  private static final int FEWEST_MEASUREMENTS = 4;

  private final List<String> titles;
  private final TableComments comments;
  private final CsvRow row;
  private final Source source;
  private final RowClock clock;

  // What the first rows show: what each column holds, and the steps between the times.
  private final int[] measurements;
  private final boolean[] hasLevels;

  /** The cells that are neither empty nor a level, however that is spelt. */
  private final int[] others;

  private int rows;
  private long previous;
  private long previousLevels;
  private boolean repeatsLevels;
  private long shortestStep = Long.MAX_VALUE;
  private long longestStep;

  ChannelColumns(TableHead head, TableComments comments, CsvRow row, Source source)
      throws IOException {
    titles = head.titles();
    this.comments = comments;
    this.row = row;
    this.source = source;
    clock = new RowClock(head, comments, row, source);
    measurements = new int[Math.max(titles.size(), row.count)];
    hasLevels = new boolean[measurements.length];
    others = new int[measurements.length];
  }

  /**
   * Returns whether a row that begins like a number is a header, as DSView's channel 0 makes it.
   */
  static boolean isHeaderInVolts(CsvRow row) {
    String first = row.text(0);
    return !first.isEmpty()
        && !Character.isDigit(first.charAt(first.length() - 1))
        && IN_VOLTS.matcher(first).matches();
  }

  /** Connects the channels, and returns the reader that suits those that are wanted. */
  CsvReader.Table open() throws IOException {
    row.peek(this::survey);
    boolean labelled = !titles.isEmpty() && titles.stream().noneMatch("logic"::equalsIgnoreCase);
    List<Channel> channels = new ArrayList<>();
    float[] volts = new float[measurements.length];
    boolean analog = false;
    StringJoiner leftOut = new StringJoiner(", ");
    for (int column = 0; column < measurements.length; column++) {
      List<String> names = labelled ? titles : comments.channels;
      int index = labelled ? column : channels.size();
      // sigrok's column of triggers follows the channels that its comment names.
      boolean trigger = !labelled && !names.isEmpty() && index >= names.size();
      if (!clock.columns.contains(column) && !trigger) {
        String name = index < names.size() ? names.get(index) : "column" + (column + 1);
        if (labelled && holdsNoLevels(column)) {
          leftOut.add(Texts.printable(name));
          continue;
        }
        Matcher unit = IN_VOLTS.matcher(name);
        if (unit.matches()) {
          name = unit.group(1);
          volts[column] =
              Objects.requireNonNull(Units.Measure.VOLTS.unit(unit.group(2))).floatValue();
        } else if (measurements[column] >= FEWEST_MEASUREMENTS) {
          volts[column] = 1;
        }
        analog |= volts[column] != 0;
        channels.add(Channel.of(column, "", name, 1));
      }
    }
    if (channels.isEmpty() && comments.hasDecoders) {
      throw source.error(
          "this table of WaveForms has only buses and decoders; add each line to the logic"
              + " analyser as a signal, and export the acquisition");
    }
    if (leftOut.length() > 0) {
      source.notice(source.name + ": these columns hold no levels, and are left out: " + leftOut);
    }
    Levels levels = source.connect(channels, timebase(analog));
    List<Column> wanted = new ArrayList<>();
    for (Channel channel : channels) {
      int id = channel.id();
      if (levels.taps.scalar(id) != 0) {
        wanted.add(new Column(id, channel.name(), levels.taps.scalar(id), volts[id]));
      }
    }
    Column[] columns = wanted.toArray(Column[]::new);
    return wanted.stream().anyMatch(column -> column.volts() != 0)
        ? new VoltTable(columns, clock, new Comparators(columns, levels, source))
        : new LevelTable(columns, clock, levels, isSaleae());
  }

  /** Returns whether a column holds remarks, or the values of a bus or a decoder. */
  private boolean holdsNoLevels(int column) {
    return comments.hasDecoders
        ? !hasLevels[column] || others[column] >= FEWEST_MEASUREMENTS
        : !hasLevels[column] && measurements[column] == 0 && others[column] >= FEWEST_MEASUREMENTS;
  }

  private boolean isSaleae() {
    return clock.column == 0
        && !titles.isEmpty()
        && titles.get(0).toLowerCase(Locale.ROOT).replace(" ", "").equals("time[s]");
  }

  private boolean survey() {
    long levels = 0;
    for (int column = 0; column < measurements.length; column++) {
      if (column == clock.column) {
        continue;
      }
      int level = LevelTable.level(row, column);
      levels = levels * 31 + level;
      hasLevels[column] |= level == '0' || level == '1';
      if (level == LevelTable.NO_LEVEL) {
        double value = row.measurement(column);
        boolean missing =
            row.length(column) == 0
                || (Double.isNaN(value) && row.text(column).equalsIgnoreCase("NaN"));
        hasLevels[column] |= value == 0 || value == 1;
        others[column] += missing || value == 0 || value == 1 ? 0 : 1;
        measurements[column] += Double.isNaN(value) ? 0 : 1;
      }
    }
    if (!clock.counts || clock.periodNs == 0) {
      long time = clock.time(row);
      if (rows > 0 && time > previous) {
        shortestStep = Math.min(shortestStep, time - previous);
        longestStep = Math.max(longestStep, time - previous);
        repeatsLevels |= levels == previousLevels;
      }
      previous = time;
    }
    previousLevels = levels;
    return ++rows < SURVEYED_ROWS;
  }

  private Timebase timebase(boolean analog) {
    // An oscilloscope samples evenly, but rounds the times that it prints.
    boolean even = longestStep > 0 && longestStep / 2 <= shortestStep;
    if (clock.periodNs != 0) {
      // A table of changes alone may have rows far apart; one that repeats itself has every sample.
      boolean sparser = even && repeatsLevels && shortestStep > clock.periodNs * 1.1 + 1;
      boolean denser = (even ? longestStep * 1.1 : shortestStep * 2.0) + 1 < clock.periodNs;
      if (source.givenHz != 0 || !(sparser || denser)) {
        return Timebase.sampled(clock.periodNs);
      }
      source.notice(source.name + ": " + SampleRate.contradiction(clock.hertz, shortestStep));
    }
    return even && (analog || clock.periodNs != 0)
        ? Timebase.sampled(longestStep)
        : Timebase.UNKNOWN_RATE;
  }
}
