package org.charlcd.core.trace.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The titles of a table's columns. Oscilloscopes spread them over rows, among their settings; here
 * they are made one, such as {@code Time (ms)} and {@code CH1 (V)}.
 *
 * <pre>
 *  Time,Channel A,Channel B   over   (ms),(V),(mV)                     PicoScope
 *  Source,CH1,CH2             over   Second,Volt,Volt or Second,Value  Siglent
 *  X,CH1,CH2                  over   Second,Volt,Volt                  Rigol DS1000E
 *  X,CH1,CH2,Start,Increment  over   Sequence,Volt,Volt,-1e-3,4e-8     Rigol DS1000Z to DS4000
 *  CH1V,CH2V,t0 = -1e-3,tInc = 4e-8                                    Rigol MSO5000 and DHO
 * </pre>
 */
final class TableHead {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)(?:(?:time|voltage) )?[\\[(]?"
              + "(?:(?<time>[munpµμ]?s|sec|seconds?)|(?<volts>m?v|volts?|value)|(?<count>sequence)|-?)"
              + "[\\])]?");
  private static final Pattern SETTING = Pattern.compile("(?i)(t0|tinc) ?= ?(\\S+?) ?s?");

  /** The time of sample 0 and the step in seconds, where rows are only counted; else NaN. */
  double start = Double.NaN;

  double increment = Double.NaN;

  private List<String> titles = List.of();

  /** The names as they stand above a row of units. */
  private List<String> names = List.of();

  /** The row that names the channels, which may stand far above. */
  private List<String> sources = List.of();

  private List<String> units = List.of();

  List<String> titles() {
    return titles;
  }

  boolean isTimed() {
    return !RowClock.candidates(titles).isEmpty();
  }

  /** Returns whether a row's first cell is that of a row of the header. */
  boolean repeats(String cell) {
    return !cell.isEmpty() && (names.indexOf(cell) == 0 || units.indexOf(cell) == 0);
  }

  /** Takes a row that does not begin with a number. Returns whether it is part of the header. */
  boolean take(List<String> cells) {
    if (areUnits(cells)) {
      takeUnits(cells);
      return true;
    }
    // A row of settings under the header has equal cells; a header under a title has none.
    if (isTimed() && cells.stream().distinct().count() < cells.size()) {
      return false;
    }
    if (cells.get(0).matches("(?i)source|channel data")) {
      sources = cells;
    }
    names = cells;
    List<String> own = new ArrayList<>();
    for (String cell : cells) {
      Matcher setting = SETTING.matcher(cell);
      if (!setting.matches()) {
        own.add(cell);
      } else if (setting.group(1).equalsIgnoreCase("t0")) {
        start = CsvRow.measurement(setting.group(2));
      } else {
        increment = CsvRow.measurement(setting.group(2));
      }
    }
    titles = own;
    return true;
  }

  /** Returns whether most cells are units: a math channel or a note may have none that is known. */
  static boolean areUnits(List<String> cells) {
    int units = 0;
    int others = 0;
    for (String cell : cells) {
      if (UNIT.matcher(cell).matches()) {
        units += cell.isEmpty() || cell.equals("-") ? 0 : 1;
      } else if (Double.isNaN(CsvRow.measurement(cell))) {
        others++;
      }
    }
    return units > others;
  }

  private void takeUnits(List<String> cells) {
    units = cells;
    // A setting and its value are as wide as a time and one channel.
    boolean setting = names.size() == 2 && names.get(1).matches(".*[.:].*");
    List<String> above =
        sources.size() >= cells.size()
            ? sources
            : (names.size() >= cells.size() || isTimed()) && !setting ? names : List.of();
    List<String> own = new ArrayList<>();
    for (int column = 0; column < Math.max(cells.size(), above.size()); column++) {
      String cell = column < cells.size() ? cells.get(column) : "";
      String name =
          column < above.size()
              ? above.get(column)
              : UNIT.matcher(cell).matches() ? "CH" + column : cell;
      if (name.equalsIgnoreCase("Start")) {
        start = CsvRow.measurement(cell);
      } else if (name.equalsIgnoreCase("Increment")) {
        increment = CsvRow.measurement(cell);
      } else {
        own.add(title(name, cell));
      }
    }
    titles = own;
  }

  private static String title(String name, String cell) {
    Matcher unit = UNIT.matcher(cell.toLowerCase(Locale.ROOT));
    if (!unit.matches()) {
      return name;
    }
    if (unit.group("time") != null) {
      return "Time (" + (unit.group("time").startsWith("s") ? "s" : unit.group("time")) + ")";
    }
    if (unit.group("volts") != null) {
      return name + (unit.group("volts").equals("mv") ? " (mV)" : " (V)");
    }
    return unit.group("count") != null ? "Sample" : name;
  }
}
