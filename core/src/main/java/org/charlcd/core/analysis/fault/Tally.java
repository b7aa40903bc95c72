package org.charlcd.core.analysis.fault;

import java.util.OptionalLong;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.engine.Copyable;

/** How often something happened, and the figures of the first time. */
final class Tally extends Copyable {
  long count;
  long timeNs;
  int first;
  int second;

  void add(long now, int one, int other) {
    if (count++ == 0) {
      timeNs = now;
      first = one;
      second = other;
    }
  }

  Tally copy() {
    return (Tally) sameFields();
  }

  Note note(Rule rule, int controller, String problem, String cure) {
    return new Note(finding(rule, timeNs, controller, count, problem, cure));
  }

  /** Returns a finding that is made once, about the module as a whole. */
  static Finding finding(Rule rule, long timeNs, String problem, String cure) {
    return finding(rule, timeNs, 0, 1, problem, cure);
  }

  static Finding finding(
      Rule rule, long timeNs, int controller, long count, String problem, String cure) {
    return new Finding(
        rule, timeNs, controller, count, OptionalLong.empty(), OptionalLong.empty(), problem, cure);
  }
}
