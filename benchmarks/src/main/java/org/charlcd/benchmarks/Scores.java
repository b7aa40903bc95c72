package org.charlcd.benchmarks;

import static org.charlcd.api.support.Escapes.json;
import static org.charlcd.benchmarks.guard.Report.figure;
import static org.charlcd.benchmarks.guard.Report.format;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.charlcd.api.support.Escapes;
import org.charlcd.benchmarks.Comparison.Pair;
import org.charlcd.benchmarks.guard.Report;
import org.charlcd.benchmarks.guard.Spread;
import org.charlcd.benchmarks.guard.Tally;
import org.charlcd.core.text.Texts;

/**
 * What a {@link Comparison} measured, as a table, as JSON and as an exit status.
 *
 * @param limit that of the gate, if this is one
 * @param problems a line for each provider that could not be measured
 */
record Scores(String model, OptionalDouble limit, Map<Pair, Tally> tallies, List<String> problems) {
  int status() {
    if (tallies.values().stream().anyMatch(Tally::fails)) {
      return 1;
    }
    return problems.isEmpty() && tallies.values().stream().noneMatch(Tally::unsure) ? 0 : 2;
  }

  String table() {
    if (tallies.isEmpty()) {
      return "";
    }
    StringBuilder table = new StringBuilder();
    StringBuilder remarks = new StringBuilder();
    table.append(line(model, "", "frames a second", "error", "allocated, B", "written, B", ""));
    tallies.forEach(
        (pair, tally) -> {
          String name = pair.beside().provider().name();
          String origin = Shelf.isBuiltIn(pair.beside().provider()) ? "built-in" : "plugin";
          String rival = "  " + (limit.isPresent() ? "old" : origin) + " " + name;
          table.append(
              line(pair.own().label(), pair.own(), tally.ns(), tally.bytes(), speed(tally, name)));
          table.append(line(rival, pair.beside(), tally.baseNs(), tally.baseBytes(), ""));
          if (!pair.note().isEmpty()) {
            remarks.append(Texts.printable("Note: " + pair.note())).append(".\n");
          }
          if (!tally.warning().isEmpty()) {
            String warning = "Warning: " + pair.row() + ": " + tally.warning();
            remarks.append(Texts.printable(warning)).append(".\n");
          }
        });
    String outcome = List.of("Passed", "FAILED", "NOT JUDGED").get(status());
    limit.ifPresent(times -> remarks.append("\n" + outcome + ", with the limit " + times + ".\n"));
    return table
        + "\nBytes are for one frame. Each bound of an error holds with 95 % confidence.\n"
        + remarks;
  }

  private String speed(Tally tally, String rival) {
    Spread ratio = limit.isPresent() ? tally.overBase() : tally.overBase().inverse();
    return limit.isPresent()
        ? format(
            "%.3f times as long, %s: %s",
            ratio.median(), Report.bounds(ratio), Report.verdict(tally))
        : format("%s times as fast as %s, %s", figure(ratio.median()), rival, error(ratio));
  }

  private static String line(String label, Trial trial, Spread ns, double bytes, String remark) {
    return line(
        label,
        trial.mode(),
        figure(1e9 / ns.median()),
        error(ns),
        format("%,.0f", bytes),
        format("%,.0f", trial.written()),
        remark);
  }

  private static String error(Spread spread) {
    return format("+-%.1f %%", 100 * spread.error());
  }

  private static String line(Object... cells) {
    return Texts.printable(format("%-22s %-6s %15s %10s %13s %13s  %s", cells)).stripTrailing()
        + "\n";
  }

  String toJson() {
    return Machine.json(
        format(
            "\"model\": %s, %s\"problems\": [%s], ",
            json(model),
            limit.isPresent() ? "\"limit\": " + limit.getAsDouble() + ", " : "",
            String.join(", ", problems.stream().map(Escapes::json).toList())),
        tallies.entrySet().stream().map(each -> result(each.getKey(), each.getValue())).toList());
  }

  private String result(Pair pair, Tally tally) {
    Spread ratio = tally.overBase().inverse();
    return format(
        """
        {"kind": %s, "mode": %s, %s,
           "beside": {%s},
           "timesAsFast": %.4g, "timesAsFastLow": %.4g, "timesAsFastHigh": %.4g%s}\
        """,
        json(Shelf.kind(pair.own().provider())),
        json(pair.own().mode()),
        fields(pair.own(), tally.ns(), tally.bytes()),
        fields(pair.beside(), tally.baseNs(), tally.baseBytes()),
        ratio.median(),
        ratio.low(),
        ratio.high(),
        unlessEmpty("verdict", limit.isPresent() ? Report.verdict(tally) : "")
            + unlessEmpty("note", pair.note())
            + unlessEmpty("warning", tally.warning()));
  }

  private static String unlessEmpty(String field, String text) {
    return text.isEmpty() ? "" : ", " + json(field) + ": " + json(text);
  }

  private static String fields(Trial trial, Spread ns, double bytes) {
    double rate = 1e9 / ns.median();
    return format(
        "\"name\": %s, \"framesPerSecond\": %.2f, \"error\": %.2f, \"allocatedBytes\": %.0f, \"writtenBytes\": %.0f",
        json(trial.provider().name()), rate, rate * ns.error(), bytes, trial.written());
  }
}
