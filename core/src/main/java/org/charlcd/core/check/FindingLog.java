package org.charlcd.core.check;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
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
    final Breach breach;
    final long timeNs;
    OptionalLong measuredNs = OptionalLong.empty();
    OptionalLong limitNs = OptionalLong.empty();
    String problem = "";
    String cure = "";
    long count = 1;

    Entry(Breach breach, long timeNs) {
      this.breach = breach;
      this.timeNs = timeNs;
    }

    Entry copy() {
      Entry copy = new Entry(breach, timeNs);
      copy.measuredNs = measuredNs;
      copy.limitNs = limitNs;
      copy.problem = problem;
      copy.cure = cure;
      copy.count = count;
      return copy;
    }

    Finding finding(int controller) {
      return new Finding(
          breach.rule, timeNs, controller, count, measuredNs, limitNs, problem, cure);
    }
  }

  private final int controller;
  private final Set<Rule> ignored;
  private final Map<Breach, Entry> entries = new EnumMap<>(Breach.class);
  private final @Nullable Consumer<Finding> listener;
  private Entry newest = new Entry(Breach.UNDEFINED, 0);

  private @Nullable Rule tightestRule;
  private long tightestAt;
  private long tightestMeasured;
  private long tightestLimit;

  FindingLog(int controller, Set<Rule> ignored, @Nullable Consumer<Finding> listener) {
    this.listener = listener;
    this.controller = controller;
    this.ignored = ignored;
  }

  /** Returns an empty log for the findings that depend on the run ending now. */
  FindingLog scratch() {
    return new FindingLog(controller, ignored, null);
  }

  /** Takes over the findings of another log, such as an empty one. */
  void copyFrom(FindingLog other) {
    entries.clear();
    other.entries.forEach((breach, entry) -> entries.put(breach, entry.copy()));
    tightestRule = other.tightestRule;
    tightestAt = other.tightestAt;
    tightestMeasured = other.tightestMeasured;
    tightestLimit = other.tightestLimit;
  }

  boolean has(Breach breach) {
    return entries.containsKey(breach);
  }

  /**
   * Counts an occurrence, and returns whether it is the first, which the caller must {@link #say}.
   */
  boolean first(Breach breach, long now) {
    Entry entry = entries.get(breach);
    if (entry != null) {
      entry.count++;
      return false;
    }
    if (ignored.contains(breach.rule)) {
      return false;
    }
    newest = new Entry(breach, now);
    entries.put(breach, newest);
    return true;
  }

  /**
   * Holds a time against its minimum, and acts like {@link #first} if it is provably short.
   *
   * @param slack how much longer the time may really have been
   */
  boolean breach(Breach breach, long now, long measured, long limit, long slack) {
    // A short time that a capture cannot prove is no margin either way.
    boolean broken = measured + slack < limit;
    if (breach.rule.severity() == Rule.Severity.ERROR
        && limit > 0
        && (broken || measured >= limit)) {
      weigh(breach.rule, now, measured, limit);
    }
    if (!broken || !first(breach, now)) {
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

  /** Returns a time from which up a limit is neither broken nor the tightest so far. */
  long harmless(long limit) {
    if (limit == 0 || tightestRule == null) {
      return limit == 0 ? 0 : Long.MAX_VALUE;
    }
    return Math.max(limit, (long) Math.ceil((double) limit * tightestMeasured / tightestLimit));
  }

  /** Words the finding that was just begun. */
  void say(String problem, String cure) {
    newest.problem = problem;
    newest.cure = cure;
    if (listener != null) {
      listener.accept(newest.finding(controller));
    }
  }

  void addTo(List<Finding> findings) {
    entries.values().forEach(entry -> findings.add(entry.finding(controller)));
  }

  Optional<Margin> tightest() {
    return tightestRule == null
        ? Optional.empty()
        : Optional.of(new Margin(tightestRule, tightestAt, tightestMeasured, tightestLimit));
  }
}
