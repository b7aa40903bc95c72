package org.charlcd.cli.json;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.charlcd.api.support.Escapes;
import org.charlcd.core.Diagnosis;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.text.Texts;

/** Writes findings for programs. */
public final class Findings {
  private Findings() {}

  /** Returns the object of {@code check --json}, with its findings on lines of their own. */
  public static String json(Diagnosis diagnosis) {
    StringJoiner fields = new StringJoiner(",\n", "{", "}");
    fields.add("\"findings\": " + json(diagnosis.findings()));
    diagnosis
        .cause()
        .ifPresent(
            cause -> {
              StringJoiner own = fields(cause);
              if (!diagnosis.wires().isEmpty()) {
                own.add("\"wires\": " + strings(diagnosis.wires()));
              }
              fields.add("\"cause\": " + own);
            });
    diagnosis
        .meant()
        .ifPresent(
            frame ->
                fields.add(
                    "\"meant\": "
                        + strings(
                            IntStream.range(0, frame.glass().rows())
                                .mapToObj(frame::text)
                                .toList())));
    return fields.toString();
  }

  public static String strings(List<String> texts) {
    return texts.stream().map(Escapes::json).collect(Collectors.joining(", ", "[", "]"));
  }

  public static String json(List<Finding> findings) {
    StringJoiner list = new StringJoiner(",\n  ", "[\n  ", "\n]").setEmptyValue("[]");
    findings.forEach(finding -> list.add(fields(finding).toString()));
    return list.toString();
  }

  private static StringJoiner fields(Finding finding) {
    StringJoiner fields = new StringJoiner(", ", "{", "}");
    fields.add("\"rule\": " + Escapes.json(finding.rule().id()));
    fields.add("\"severity\": " + Escapes.json(Texts.typed(finding.severity())));
    fields.add("\"timeNs\": " + finding.timeNs());
    fields.add("\"count\": " + finding.count());
    fields.add("\"controller\": " + finding.controller());
    finding.measuredNs().ifPresent(ns -> fields.add("\"measuredNs\": " + ns));
    finding.limitNs().ifPresent(ns -> fields.add("\"limitNs\": " + ns));
    fields.add("\"message\": " + Escapes.json(finding.message()));
    fields.add("\"cure\": " + Escapes.json(finding.cure()));
    return fields;
  }

  /** Returns whether any is an error or, to be strict, a warning. */
  public static boolean fail(List<Finding> findings, boolean strict) {
    return findings.stream()
        .anyMatch(
            each ->
                each.severity() == Rule.Severity.ERROR
                    || (strict && each.severity() == Rule.Severity.WARNING));
  }
}
