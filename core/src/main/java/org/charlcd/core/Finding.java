package org.charlcd.core;

import java.util.OptionalLong;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;

/**
 * Something that a driver did wrong. Repeats with the same cause are folded into the first.
 *
 * @param rule what it is about
 * @param timeNs when it first happened
 * @param controller 0, or 1 for the second controller of a 40x4
 * @param count how often it happened
 * @param measuredNs for a timing rule, the time that the driver allowed
 * @param limitNs for a timing rule, the time that the chip needs
 * @param problem a sentence on what happened
 * @param cure a sentence on what to do
 */
public record Finding(
    Rule rule,
    long timeNs,
    int controller,
    long count,
    OptionalLong measuredNs,
    OptionalLong limitNs,
    String problem,
    String cure) {
  /** Returns the severity of the rule. */
  public Rule.Severity severity() {
    return rule.severity();
  }

  /** Returns the time, the problem and the cure as one line. */
  public String message() {
    String where = controller == 0 ? "" : " (E2)";
    return Units.moment(timeNs) + where + ": " + problem + " " + cure;
  }

  /** Returns the severity, the rule, the {@link #message()} and the count as one line. */
  @Override
  public String toString() {
    String repeats = count > 1 ? " (" + count + " times)" : "";
    return Texts.typed(severity()) + " " + rule.id() + ": " + message() + repeats;
  }
}
