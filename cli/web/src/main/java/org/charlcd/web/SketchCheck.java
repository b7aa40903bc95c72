package org.charlcd.web;

import java.util.OptionalLong;
import org.charlcd.cli.json.Findings;
import org.charlcd.cli.report.Report;
import org.charlcd.core.Display;
import org.charlcd.core.analysis.diagnose.LastingFilter;
import org.teavm.jso.JSExport;

/** The findings that are shown of a sketch while it runs; see {@link LastingFilter}. */
public final class SketchCheck {
  private final Display lcd;
  private final LastingFilter filter;

  SketchCheck(Display lcd, OptionalLong provenAt) {
    this.lcd = lcd;
    filter = new LastingFilter(lcd.frame(), provenAt);
  }

  @JSExport
  public String checkJson(boolean callsInVain) {
    return Findings.json(filter.of(lcd.diagnosis(), callsInVain));
  }

  /** Returns the head of a report. */
  @JSExport
  public String reportVerdict(boolean callsInVain) {
    return Report.verdict(filter.of(lcd.diagnosis(), callsInVain), lcd.now());
  }

  @JSExport
  public boolean isStarting() {
    return filter.isStarting();
  }
}
