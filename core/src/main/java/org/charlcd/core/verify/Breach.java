package org.charlcd.core.verify;

import java.util.List;
import org.charlcd.core.text.Texts;

/**
 * One way in which a provider breaks its contract.
 *
 * @param method the method at fault, such as {@code save}
 * @param problem what it does wrong
 * @param calls the fewest calls found that show it, one a line
 */
public record Breach(String method, String problem, List<String> calls) {
  /** Returns the method and the problem, and the calls indented below them. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(method + ": " + Texts.printable(problem));
    calls.forEach(call -> text.append("\n  ").append(Texts.printable(call)));
    return text.toString();
  }
}
