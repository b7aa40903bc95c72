package org.charlcd.core.check;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.charlcd.api.Nullable;
import org.charlcd.core.Finding;
import org.charlcd.core.Margin;
import org.charlcd.core.Rule;
import org.charlcd.core.text.Units;

/**
 * The findings of one controller. A caller words a finding only when {@link #first} or {@link
 * #breach} says that it is new, so repeats allocate nothing.
 */
final class FindingLog {
  private static final class Entry {
    final long timeNs;
    OptionalLong measuredNs = OptionalLong.empty();
    OptionalLong limitNs = OptionalLong.empty();
    String problem = "";
    String cure = "";
    long count = 1;

    Entry(long timeNs) {
      this.timeNs = timeNs;
    }
  }

  private final int controller;
  private final Set<Rule> ignored;
  private final Map<Cause, Entry> entries = new EnumMap<>(Cause.class);
  private Entry newest = new Entry(0);

  private @Nullable Rule tightestRule;
  private long tightestAt;
  private long tightestMeasured;
  private long tightestLimit;

  FindingLog(int controller, Set<Rule> ignored) {
    this.controller = controller;
    this.ignored = ignored;
  }

  /** Returns an empty log for the findings that depend on the run ending now. */
  FindingLog scratch() {
    return new FindingLog(controller, ignored);
  }

  boolean has(Cause cause) {
    return entries.containsKey(cause);
  }

  /**
   * Counts an occurrence, and returns whether it is the first, which the caller must {@link #say}.
   */
  boolean first(Cause cause, long now) {
    Entry entry = entries.get(cause);
    if (entry != null) {
      entry.count++;
      return false;
    }
    if (ignored.contains(cause.rule)) {
      return false;
    }
    newest = new Entry(now);
    entries.put(cause, newest);
    return true;
  }

  /**
   * Holds a time against its minimum, and acts like {@link #first} if it is provably short.
   *
   * @param slack how much longer the time may really have been
   */
  boolean breach(Cause cause, long now, long measured, long limit, long slack) {
    // A short time that a capture cannot prove is no margin either way.
    boolean broken = measured + slack < limit;
    if (cause.rule.severity() == Rule.Severity.ERROR
        && limit > 0
        && (broken || measured >= limit)) {
      weigh(cause.rule, now, measured, limit);
    }
    if (!broken || !first(cause, now)) {
      return false;
    }
    newest.measuredNs = OptionalLong.of(measured);
    newest.limitNs = OptionalLong.of(limit);
    return true;
  }

  private void weigh(Rule rule, long now, long measured, long limit) {
    boolean tighter =
        tightestRule == null
            || (double) measured * tightestLimit < (double) tightestMeasured * limit;
    if (tighter && measured < Units.LONGEST_NS && !ignored.contains(rule)) {
      tightestRule = rule;
      tightestAt = now;
      tightestMeasured = measured;
      tightestLimit = limit;
    }
  }

  /** Words the finding that was just begun. */
  void say(String problem, String cure) {
    newest.problem = problem;
    newest.cure = cure;
  }

  void addTo(List<Finding> findings) {
    entries.forEach(
        (cause, e) ->
            findings.add(
                new Finding(
                    cause.rule,
                    e.timeNs,
                    controller,
                    e.count,
                    e.measuredNs,
                    e.limitNs,
                    e.problem,
                    e.cure)));
  }

  Optional<Margin> tightest() {
    return tightestRule == null
        ? Optional.empty()
        : Optional.of(new Margin(tightestRule, tightestAt, tightestMeasured, tightestLimit));
  }
}
