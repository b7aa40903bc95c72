package org.charlcd.benchmarks.guard;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** The guard's findings, for people and as {@code ratios.json}. */
public record Report(List<Tally> tallies) {
  private static final String ROW = "%-15s %12s %12s %7s %14s %6s %11s  %s\n";
  private static final String RATIO = "%-15s %-32s %9s %7s%s\n";

  List<String> failed() {
    return tallies.stream().filter(Tally::fails).map(tally -> tally.row.name()).toList();
  }

  String rows() {
    StringBuilder table =
        new StringBuilder(
            ROW.formatted(
                "row", "ours, ns", "base, ns", "ratio", "bounds", "rounds", "bytes/op", "verdict"));
    for (Tally tally : tallies) {
      boolean compared = tally.lack().isEmpty();
      table.append(
          ROW.formatted(
              tally.row.name(),
              figure(tally.ns().median()),
              compared ? figure(tally.baseNs().median()) : "-",
              compared ? format("%.3f", tally.overBase().median()) : "-",
              compared && tally.rounds() > 1 ? bounds(tally.overBase()) : "-",
              tally.rounds(),
              figure(tally.bytes()),
              verdict(tally)));
    }
    return table.toString();
  }

  public static String bounds(Spread ratio) {
    return format("%.2f to %.2f", ratio.low(), ratio.high());
  }

  public static String verdict(Tally tally) {
    if (tally.allocates()) {
      return tally.speed() == Tally.Speed.TOO_SLOW ? "TOO SLOW, ALLOCATES" : "ALLOCATES";
    }
    return switch (tally.speed()) {
      case OK -> "ok";
      case TOO_SLOW -> "TOO SLOW";
      case OPEN, UNSURE -> "too noisy to judge";
      case NOT_JUDGED -> "time not judged" + tally.lack().map(why -> ": " + why).orElse("");
    };
  }

  /** Returns the table of ratios to yardsticks, or nothing if these rows have none. */
  String ratios() {
    StringBuilder table = new StringBuilder();
    for (Tally tally : tallies) {
      for (int i = 0; i < tally.row.ratios().size(); i++) {
        Row.Ratio ratio = tally.row.ratios().get(i);
        double value = tally.overYardstick(i);
        OptionalDouble target = ratio.target();
        table.append(
            RATIO.formatted(
                ratio.name(),
                ratio.yardstick(),
                figure(value),
                target.isPresent() ? target.getAsDouble() : "-",
                value > target.orElse(value) ? "  over its target" : ""));
      }
    }
    return table.isEmpty()
        ? ""
        : "\n"
            + RATIO.formatted("ratio", "our time over that of", "measured", "target", "")
            + table;
  }

  String json() {
    List<String> fields = new ArrayList<>();
    for (Tally tally : tallies) {
      for (int i = 0; i < tally.row.ratios().size(); i++) {
        fields.add(field(tally.row.ratios().get(i).name(), tally.overYardstick(i)));
      }
    }
    for (Tally tally : tallies) {
      if (tally.lack().isEmpty()) {
        fields.add(field(tally.row.name() + "-over-base", tally.overBase().median()));
      }
    }
    return "{\n" + String.join(",\n", fields) + "\n}\n";
  }

  private static String field(String name, double value) {
    return "  \"" + name + "\": " + format("%.5f", value);
  }

  /** Returns three digits or more, so that a rare allocation does not read as none. */
  public static String figure(double value) {
    return value == 0 ? "0" : format(value >= 100 ? "%,.0f" : "%.3g", value);
  }

  /** Formats alike in every locale. */
  @SuppressWarnings("AnnotateFormatMethod") // That annotation would be a dependency.
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
