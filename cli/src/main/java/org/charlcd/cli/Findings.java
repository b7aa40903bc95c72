package org.charlcd.cli;

import java.util.List;
import java.util.StringJoiner;
import org.charlcd.api.support.Escapes;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.text.Texts;

/** Writes findings for people and for programs. */
final class Findings {
  private Findings() {}

  static long count(List<Finding> findings, Rule.Severity severity) {
    return findings.stream().filter(finding -> finding.severity() == severity).count();
  }

  static String text(List<Finding> findings) {
    StringBuilder text = new StringBuilder();
    findings.forEach(finding -> text.append(Texts.printable(finding.toString())).append('\n'));
    StringJoiner summary = new StringJoiner(", ").setEmptyValue("no findings");
    for (Rule.Severity severity : Rule.Severity.values()) {
      long count = count(findings, severity);
      if (count > 0) {
        summary.add(count + " " + Texts.typed(severity) + (count == 1 ? "" : "s"));
      }
    }
    return text.append(summary).append('\n').toString();
  }

  static String json(List<Finding> findings) {
    StringJoiner list = new StringJoiner(",\n  ", "[\n  ", "\n]").setEmptyValue("[]");
    for (Finding finding : findings) {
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
      list.add(fields.toString());
    }
    return list.toString();
  }
}
