package org.charlcd.core.analysis.diagnose;

import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.charlcd.api.Frame;
import org.charlcd.core.Diagnosis;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.text.ScreenText;
import org.charlcd.core.text.Texts;

/**
 * A diagnosis, and its words.
 *
 * @param undone the words that begin "..., it would show"
 */
record Verdict(
    List<Finding> findings,
    Optional<Finding> cause,
    List<String> wires,
    List<Finding> consequences,
    Frame screen,
    Optional<Frame> meant,
    String undone,
    Optional<String> tooFast,
    Optional<String> narrowPass)
    implements Diagnosis {
  /** Leaves out other findings. All that is said of the cause goes with it. */
  Verdict only(Predicate<Finding> kept) {
    boolean hasCause = cause.filter(kept).isPresent();
    return new Verdict(
        findings.stream().filter(kept).toList(),
        cause.filter(kept),
        hasCause ? wires : List.of(),
        hasCause ? consequences.stream().filter(kept).toList() : List.of(),
        screen,
        hasCause ? meant : Optional.empty(),
        undone,
        tooFast,
        narrowPass);
  }

  /** Returns the cause, the screens, the other findings and a count of all. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    cause.ifPresent(finding -> text.append(Texts.printable(finding.toString())).append("\n\n"));
    draw(text, "The screen shows", screen);
    meant.ifPresent(frame -> draw(text, undone + ", it would show", frame));
    if (!consequences.isEmpty()) {
      text.append("It also explains: ")
          .append(
              consequences.stream()
                  .map(
                      each ->
                          (each.rule() == cause.orElseThrow().rule() ? "more of " : "")
                              + each.rule().id())
                  .distinct()
                  .collect(Collectors.joining(", ")))
          .append('\n');
    }
    findings.stream()
        .filter(each -> !consequences.contains(each) && !cause.equals(Optional.of(each)))
        .forEach(each -> text.append(Texts.printable(each.toString())).append('\n'));
    StringJoiner summary = new StringJoiner(", ").setEmptyValue("no findings");
    for (Rule.Severity severity : Rule.Severity.values()) {
      long count = findings.stream().filter(finding -> finding.severity() == severity).count();
      if (count > 0) {
        summary.add(count + " " + Texts.typed(severity) + (count == 1 ? "" : "s"));
      }
    }
    return text.append(summary).toString();
  }

  private static void draw(StringBuilder text, String caption, Frame frame) {
    text.append(caption)
        .append(frame.displayOn() ? ":\n" : " nothing, since it is switched off:\n")
        .append(ScreenText.framed(frame).indent(2))
        .append('\n');
  }
}
