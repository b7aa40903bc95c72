package org.charlcd.cli.json;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.charlcd.api.Frame;
import org.charlcd.api.support.Escapes;
import org.charlcd.core.Diagnosis;
import org.charlcd.core.Finding;
import org.charlcd.core.Inferred;
import org.charlcd.core.Rule;
import org.charlcd.core.text.Texts;

/** Writes findings for programs. */
public final class Findings {
  private Findings() {}

  /** Returns the object of {@code check --json}, with its findings on lines of their own. */
  public static String json(Diagnosis diagnosis) {
    return fields(diagnosis).toString();
  }

  /** Returns the same with one more field, which is written as JSON. */
  public static String json(Diagnosis diagnosis, String field) {
    return fields(diagnosis).add(field).toString();
  }

  private static StringJoiner fields(Diagnosis diagnosis) {
    StringJoiner fields = new StringJoiner(",\n", "{", "}");
    fields.add("\"findings\": " + json(diagnosis.findings()));
    Finding cause = diagnosis.cause().orElse(null);
    if (cause != null) {
      StringJoiner own = fields(cause);
      if (!diagnosis.wires().isEmpty()) {
        own.add("\"wires\": " + strings(diagnosis.wires()));
      }
      fields.add("\"cause\": " + own);
    }
    diagnosis.meant().ifPresent(frame -> fields.add("\"meant\": " + rows(frame)));
    return fields;
  }

  public static String rows(Frame frame) {
    return strings(IntStream.range(0, frame.glass().rows()).mapToObj(frame::text).toList());
  }

  /**
   * Returns the field that says what was inferred.
   *
   * @param fittedModel the size that {@code --model auto} took
   */
  public static String field(Inferred found, Optional<String> fittedModel) {
    StringJoiner fields = new StringJoiner(", ", "\"inferred\": {", "}");
    BiConsumer<String, Optional<String>> optional =
        (name, value) ->
            value.ifPresent(text -> fields.add(Escapes.json(name) + ": " + Escapes.json(text)));
    fields.add("\"channels\": " + object(found.channels(), Escapes::json));
    fields.add("\"tied\": " + object(found.tied(), String::valueOf));
    optional.accept("bus", found.bus());
    fields.add("\"busOptions\": " + object(found.busOptions(), Escapes::json));
    optional.accept("controller", found.controller());
    optional.accept("start", found.start().map(Texts::typed));
    optional.accept("model", fittedModel.or(found::model));
    fields.add("\"guess\": " + (found.isGuess() || fittedModel.isPresent()));
    List<String> flags = new ArrayList<>(found.flags());
    fittedModel.ifPresent(size -> flags.addAll(List.of("--model", size)));
    return fields.add("\"flags\": " + strings(flags)).toString();
  }

  private static <T> String object(Map<String, T> entries, Function<T, String> json) {
    StringJoiner fields = new StringJoiner(", ", "{", "}");
    entries.forEach((name, value) -> fields.add(Escapes.json(name) + ": " + json.apply(value)));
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
