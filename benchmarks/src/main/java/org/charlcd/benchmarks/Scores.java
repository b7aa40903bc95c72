package org.charlcd.benchmarks;

import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.charlcd.benchmarks.Comparison.Pair;
import org.charlcd.benchmarks.Estimate.Figure;

/** What a {@link Comparison} measured, as a table and as JSON. */
record Scores(String model, Map<Pair, Estimate> estimates) {
  private static String word(Trial.Mode mode) {
    return mode.name().toLowerCase(Locale.ROOT);
  }

  String table() {
    if (estimates.isEmpty()) {
      return "";
    }
    StringBuilder table = new StringBuilder();
    StringBuilder remarks = new StringBuilder();
    table.append(line(model, "", "frames a second", "error", "allocated, B", "written, B", ""));
    estimates.forEach(
        (pair, estimate) -> {
          Figure ratio = estimate.timesAsFast();
          String speed =
              "%s times as fast as %s, %s"
                  .formatted(figure(ratio.value(), 3), pair.beside().name(), error(ratio));
          String label = pair.own().kind() + " " + pair.own().name();
          table.append(line(label, pair.own(), estimate, true, speed));
          table.append(
              line("  built-in " + pair.beside().name(), pair.beside(), estimate, false, ""));
          if (!pair.note().isEmpty()) {
            remarks.append(printable("Note: " + pair.note())).append(".\n");
          }
          if (!estimate.warning().isEmpty()) {
            String job = label + ", " + word(pair.own().mode());
            remarks.append(printable("Warning: " + job + ": " + estimate.warning())).append(".\n");
          }
        });
    return table
        + "\nBytes are for one frame. Each bound of an error holds with 95 % confidence.\n"
        + remarks;
  }

  private static String line(
      String label, Trial trial, Estimate estimate, boolean own, String remark) {
    Figure rate = estimate.framesPerSecond(own);
    return line(
        label,
        word(trial.mode()),
        figure(rate.value(), 3),
        error(rate),
        whole(estimate.bytes(own)),
        whole(trial.written()),
        remark);
  }

  private static String error(Figure figure) {
    return String.format(Locale.ROOT, "+-%.1f %%", 100 * figure.error() / figure.value());
  }

  private static String line(Object... cells) {
    return printable("%-22s %-6s %15s %10s %13s %13s  %s".formatted(cells)).stripTrailing() + "\n";
  }

  static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  private static String figure(double value, int digits) {
    return value >= Math.pow(10, digits - 1)
        ? whole(value)
        : String.format(Locale.ROOT, "%." + digits + "g", value);
  }

  private static String whole(double value) {
    return String.format(Locale.ROOT, "%,.0f", value);
  }

  String json() {
    StringJoiner results = new StringJoiner(",");
    estimates.forEach((pair, estimate) -> results.add(json(pair, estimate)));
    return "{\"model\": %s, \"results\": [%s\n]}\n".formatted(quote(model), results);
  }

  private static String json(Pair pair, Estimate estimate) {
    return String.format(
        Locale.ROOT,
        "\n  {\"kind\": %s, \"mode\": %s, %s,\n   \"beside\": {%s},\n   \"timesAsFast\": %.4g%s%s}",
        quote(pair.own().kind()),
        quote(word(pair.own().mode())),
        fields(pair.own(), estimate, true),
        fields(pair.beside(), estimate, false),
        estimate.timesAsFast().value(),
        pair.note().isEmpty() ? "" : ", \"note\": " + quote(pair.note()),
        estimate.warning().isEmpty() ? "" : ", \"warning\": " + quote(estimate.warning()));
  }

  private static String fields(Trial trial, Estimate estimate, boolean own) {
    return String.format(
        Locale.ROOT,
        "\"name\": %s, \"framesPerSecond\": %.2f, \"error\": %.2f, \"allocatedBytes\": %.0f, \"writtenBytes\": %.0f",
        quote(trial.name()),
        estimate.framesPerSecond(own).value(),
        estimate.framesPerSecond(own).error(),
        estimate.bytes(own),
        trial.written());
  }

  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean plain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
      quoted.append(plain ? String.valueOf(c) : "\\u%04x".formatted((int) c));
    }
    return quoted.append('"').toString();
  }
}
