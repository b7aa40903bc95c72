package org.charlcd.cli.report;

import java.util.Arrays;
import java.util.Optional;
import java.util.StringJoiner;
import org.charlcd.api.Frame;
import org.charlcd.api.Options;
import org.charlcd.api.support.Escapes;
import org.charlcd.cli.json.Findings;
import org.charlcd.core.Diagnosis;
import org.charlcd.core.Finding;
import org.charlcd.core.text.Texts;

/**
 * The diagnosis as the report's page needs it. It refers to no other part of the page's data, so it
 * can be that of a longer run than they hold.
 *
 * @param glass one that has made no other pictures
 * @param origin the time from which the page counts
 */
record ReportVerdict(Diagnosis diagnosis, ReportGlass glass, long origin) {
  /** Returns fields of a JSON object, for a run that ends at a time. */
  static String jsonFields(Diagnosis diagnosis, Options options, long origin, long end) {
    ReportGlass glass = new ReportGlass(diagnosis.screen().glass(), options);
    String length = "\"length\":" + (end - origin) + ",";
    return length + new ReportVerdict(diagnosis, glass, origin).json();
  }

  private String json() {
    StringJoiner findings = new StringJoiner(",\n", "[", "]");
    diagnosis.findings().forEach(finding -> findings.add(json(finding)));
    return ("\"findings\":" + findings)
        + (",\"wires\":" + Findings.strings(diagnosis.wires()))
        + (",\n\"screen\":" + json(diagnosis.screen()))
        + (",\n\"meant\":" + diagnosis.meant().map(this::json).orElse("null"))
        + (",\n\"screenLooks\":" + glass.looksJson());
  }

  private String role(Finding finding) {
    if (diagnosis.cause().equals(Optional.of(finding))) {
      return "cause";
    }
    return diagnosis.consequences().contains(finding) ? "consequence" : "other";
  }

  private String json(Finding finding) {
    StringJoiner fields = new StringJoiner(",", "{", "}");
    fields.add("\"role\":\"" + role(finding) + "\",\"rule\":\"" + finding.rule().id() + "\"");
    fields.add("\"severity\":\"" + Texts.typed(finding.severity()) + "\"");
    fields.add("\"at\":" + (Math.max(origin, finding.timeNs()) - origin));
    fields.add("\"count\":" + finding.count() + ",\"controller\":" + finding.controller());
    fields.add("\"problem\":" + Escapes.json(finding.problem()));
    fields.add("\"cure\":" + Escapes.json(finding.cure()));
    if (finding.measuredNs().isPresent() && finding.limitNs().isPresent()) {
      fields.add("\"measuredNs\":" + finding.measuredNs().getAsLong());
      fields.add("\"limitNs\":" + finding.limitNs().getAsLong());
    }
    return fields.toString();
  }

  private String json(Frame frame) {
    return ("{\"picture\":" + Arrays.toString(glass.picture(frame)))
        + (",\"rows\":" + Findings.rows(frame) + ",\"displayOn\":" + frame.displayOn() + "}");
  }
}
