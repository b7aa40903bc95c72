package org.charlcd.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Timing;
import org.charlcd.api.support.Escapes;
import org.charlcd.core.Display;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.Finding;
import org.charlcd.core.Margin;
import org.charlcd.core.Replay;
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

  private final Job job;
  private final List<Result> results = new ArrayList<>();
  private final String model;

  ModelSurvey(Job job) throws IOException {
    this.job = job;
    if (job.arguments.has(Flag.CONTROLLER) || job.arguments.has(Flag.FOSC)) {
      throw job.arguments.misuse("--all-models chooses --controller and --fosc itself");
    }
    model = job.arguments.get(Flag.MODEL, "16x2");
    String input = job.arguments.onlyOperand();
    Path file = Arguments.path(input);
    if (!input.equals("-")
        && (Files.isRegularFile(file) || Files.isDirectory(file) || !Files.exists(file))) {
      survey(job::play);
      return;
    }
    // A pipe can be read only once.
    Path copy = Files.createTempFile("charlcd", "");
    copy.toFile().deleteOnExit();
    try (InputStream in = input.equals("-") ? job.terminal.in : Files.newInputStream(file);
        OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
    }
    survey(
        replay -> {
          try (InputStream in = Files.newInputStream(copy)) {
            return replay.play(in, input.equals("-") ? "standard input" : input);
          }
        });
  }

  private interface Player {
    Display play(Replay replay) throws IOException;
  }

  private void survey(Player player) throws IOException {
    for (ControllerModel chip : job.catalog.controllers()) {
      for (Timing.Figure speed :
          List.of(Timing.Figure.SLOWEST_OSCILLATOR_HZ, Timing.Figure.OSCILLATOR_HZ)) {
        add(
            chip.name(),
            job.display(model).controller(chip.name()).oscillator(chip.timing().get(speed)),
            player);
      }
    }
    for (String part : job.catalog.models().keySet()) {
      if (!Character.isDigit(part.charAt(0))) {
        add(part, job.display(model).controllerOf(part), player);
      }
    }
  }

  private void add(String name, DisplayBuilder builder, Player player) throws IOException {
    Display lcd = player.play(job.replay(builder.checked()));
    results.add(
        new Result(
            name,
            lcd.timing().get(Timing.Figure.OSCILLATOR_HZ),
            lcd.findings(),
            lcd.tightestMargin()));
  }

  boolean anyFails() {
    return results.stream().anyMatch(result -> !result.errors().isEmpty());
  }

  String table() {
    Table table = new Table();
    table.add("model", "fosc", "result", "margin", "tightest limit", "errors");
    for (Result result : results) {
      table.add(
          result.name(),
          Units.kilohertz(result.hertz()),
          result.errors().isEmpty() ? "pass" : "fail",
          result
              .margin()
              .map(
                  m ->
                      (m.measuredNs() < m.limitNs() ? "-" : "+")
                          + Units.span(Math.abs(m.measuredNs() - m.limitNs())))
              .orElse("-"),
          result
              .margin()
              .map(
                  m ->
                      m.rule().id()
                          + " "
                          + Units.span(m.limitNs())
                          + " at "
                          + Units.moment(m.timeNs()))
              .orElse("-"),
          String.join(", ", result.errors()));
    }
    return table.toString();
  }

  String json() {
    StringJoiner models = new StringJoiner(",\n", "{\"models\": [\n", "\n]}\n");
    for (Result result : results) {
      StringJoiner fields = new StringJoiner(", ", "{", "}");
      fields.add("\"name\": " + Escapes.json(result.name()));
      fields.add("\"oscillatorHz\": " + result.hertz());
      fields.add("\"pass\": " + result.errors().isEmpty());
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
