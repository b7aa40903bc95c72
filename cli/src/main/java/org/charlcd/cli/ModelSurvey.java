package org.charlcd.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Timing;
import org.charlcd.api.support.Escapes;
import org.charlcd.cli.json.Findings;
import org.charlcd.core.Display;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.Finding;
import org.charlcd.core.Margin;
import org.charlcd.core.Rule;
import org.charlcd.core.text.Units;

/**
 * Checks one input against each controller, at its slowest and typical oscillator, and each named
 * part.
 */
final class ModelSurvey {
  private record Result(String name, long hertz, List<Finding> findings, Optional<Margin> margin) {
    List<String> errors() {
      return findings.stream()
          .filter(f -> f.severity() == Rule.Severity.ERROR)
          .map(f -> f.rule().id())
          .distinct()
          .toList();
    }
  }

  /** The chips that no maker sells in place of an HD44780. */
  private static final Set<String> RELATIVES = Set.of("KS0073", "US2066", "WS0010");

  private final Job job;
  private final List<Result> results = new ArrayList<>();
  private final String model;

  ModelSurvey(Job job) throws IOException {
    this.job = job;
    if (job.arguments.has(Flag.CONTROLLER) || job.arguments.has(Flag.FOSC)) {
      throw job.arguments.misuse("--all-models chooses --controller and --fosc itself");
    }
    job.input().keep();
    model = job.model();
    for (ControllerModel chip : job.catalog.controllers()) {
      if (RELATIVES.contains(chip.name())) {
        continue;
      }
      for (Timing.Figure speed :
          List.of(Timing.Figure.SLOWEST_OSCILLATOR_HZ, Timing.Figure.OSCILLATOR_HZ)) {
        add(
            chip.name(),
            job.display(model).controller(chip.name()).oscillator(chip.timing().get(speed)));
      }
    }
    for (String part : job.catalog.models().keySet()) {
      if (!Character.isDigit(part.charAt(0))) {
        add(part, job.display(model).controllerOf(part));
      }
    }
  }

  private void add(String name, DisplayBuilder builder) throws IOException {
    Display lcd = job.play(job.replay(builder.checked()));
    results.add(
        new Result(
            name,
            lcd.timing().get(Timing.Figure.OSCILLATOR_HZ),
            lcd.findings(),
            lcd.tightestMargin()));
  }

  private boolean fails(Result result) {
    return Findings.fail(result.findings(), job.arguments.has(Flag.STRICT));
  }

  boolean anyFails() {
    return results.stream().anyMatch(this::fails);
  }

  String table() {
    Table table = new Table();
    table.add("model", "fosc", "result", "margin", "tightest limit", "errors");
    for (Result result : results) {
      table.add(
          result.name(),
          Units.kilohertz(result.hertz()),
          fails(result) ? "fail" : "pass",
          result.margin().map(ModelSurvey::spare).orElse("-"),
          result.margin().map(ModelSurvey::limit).orElse("-"),
          String.join(", ", result.errors()));
    }
    return table.toString();
  }

  private static String spare(Margin margin) {
    long ns = margin.measuredNs() - margin.limitNs();
    return (ns < 0 ? "-" : "+") + Units.span(Math.abs(ns));
  }

  private static String limit(Margin margin) {
    String time = Units.moment(margin.timeNs());
    return margin.rule().id() + " " + Units.span(margin.limitNs()) + " at " + time;
  }

  String json() {
    StringJoiner models =
        new StringJoiner(",\n", "{\"models\": [\n", "\n],\n" + job.inferredJson() + "}\n");
    for (Result result : results) {
      StringJoiner fields = new StringJoiner(", ", "{", "}");
      fields.add("\"name\": " + Escapes.json(result.name()));
      fields.add("\"oscillatorHz\": " + result.hertz());
      fields.add("\"pass\": " + !fails(result));
      result.margin().ifPresent(margin -> fields.add("\"margin\": " + json(margin)));
      fields.add("\"findings\": " + Findings.json(result.findings()));
      models.add(fields.toString());
    }
    return models.toString();
  }

  private static String json(Margin margin) {
    return "{\"rule\": "
        + Escapes.json(margin.rule().id())
        + ", \"timeNs\": "
        + margin.timeNs()
        + ", \"measuredNs\": "
        + margin.measuredNs()
        + ", \"limitNs\": "
        + margin.limitNs()
        + "}";
  }
}
