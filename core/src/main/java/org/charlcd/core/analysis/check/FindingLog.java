package org.charlcd.core.analysis.check;

import java.util.EnumMap;
import java.util.EnumSet;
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
import org.charlcd.core.engine.Copyable;
import org.charlcd.core.text.Units;

/**
 * The findings of one controller. A caller words a finding only when {@link #first} or {@link
 * #breach} says that it is new, so repeats allocate nothing.
 */
final class FindingLog {
  /** The usual 2 ms after Clear works on the modules that are sold, and is 122 % of 1.64 ms. */
  static final int NARROW_PERCENT = 120;

  /** One way in which a rule was broken. */
  private static final class Entry extends Copyable {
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
      return (Entry) sameFields();
    }
  }

  /** All that a log holds. */
  static final class Contents extends Copyable {
    private Map<Breach, Entry> entries = new EnumMap<>(Breach.class);
    private TightestMargin tightest = new TightestMargin(1, 0);

    /** The narrowest of the waits for the chip that had some time to spare. */
    private TightestMargin narrowWait = new TightestMargin(NARROW_PERCENT, 100);

    Contents copy() {
      Contents copy = (Contents) sameFields();
      copy.entries = new EnumMap<>(entries);
      copy.entries.replaceAll((breach, entry) -> entry.copy());
      copy.tightest = tightest.copy();
      copy.narrowWait = narrowWait.copy();
      return copy;
    }
  }

  private final int controller;
  private final Set<Rule> ignored = EnumSet.noneOf(Rule.class);
  private final @Nullable Consumer<Finding> listener;
  private Contents contents = new Contents();
  private Entry newest = new Entry(Breach.UNDEFINED, 0);

  FindingLog(int controller, Set<Rule> ignored, @Nullable Consumer<Finding> listener) {
    this.listener = listener;
    this.controller = controller;
    this.ignored.addAll(ignored);
  }

  /** Returns a log with the same findings that tells no listener. */
  FindingLog silentCopy() {
    FindingLog copy = new FindingLog(controller, ignored, null);
    copy.contents = contents.copy();
    return copy;
  }

  Contents contents() {
    return contents;
  }

  /** Makes it hold other findings, which it goes on to change. */
  void contents(Contents next) {
    contents = next;
  }

  void clear() {
    contents.entries.clear();
    contents.tightest = new TightestMargin(1, 0);
    contents.narrowWait = new TightestMargin(NARROW_PERCENT, 100);
  }

  boolean has(Breach breach) {
    return contents.entries.containsKey(breach);
  }

  OptionalLong timeOf(Breach breach) {
    Entry entry = contents.entries.get(breach);
    return entry == null ? OptionalLong.empty() : OptionalLong.of(entry.timeNs);
  }

  void forget(Breach breach) {
    contents.entries.remove(breach);
  }

  /**
   * Counts an occurrence, and returns whether it is the first, which the caller must {@link #say}.
   */
  boolean first(Breach breach, long now) {
    Entry entry = contents.entries.get(breach);
    if (entry != null) {
      entry.count++;
      return false;
    }
    if (ignored.contains(breach.rule)) {
      return false;
    }
    newest = new Entry(breach, now);
    contents.entries.put(breach, newest);
    return true;
  }

  /**
   * Holds a time against its minimum, and acts like {@link #first} if it is provably short.
   *
   * @param slack how much longer the time may really have been
   */
  boolean breach(Breach breach, long now, long measured, long limit, long slack) {
    if (measured + slack >= limit) {
      margin(breach.rule, now, measured, limit);
      return false;
    }
    if (contents.tightest.isBeatenBy(measured, limit)) {
      keepTightest(breach.rule, now, measured, limit);
    }
    if (!first(breach, now)) {
      return false;
    }
    newest.measuredNs = OptionalLong.of(measured);
    newest.limitNs = OptionalLong.of(limit);
    return true;
  }

  /** Takes a time that is not provably short, and keeps it if it is the tightest so far. */
  void margin(Rule rule, long now, long measured, long limit) {
    // A short time that a capture cannot prove is no margin either way.
    if (contents.tightest.isBeatenBy(measured, limit) && measured >= limit) {
      keepTightest(rule, now, measured, limit);
    }
  }

  /** Takes a wait for the chip that is not provably short. */
  void waited(long now, long measured, long limit) {
    margin(Rule.BUSY_WRITE, now, measured, limit);
    if (measured > limit
        && contents.narrowWait.isBeatenBy(measured, limit)
        && !ignores(Rule.BUSY_WRITE)) {
      contents.narrowWait.keep(Rule.BUSY_WRITE, now, measured, limit);
    }
  }

  private void keepTightest(Rule rule, long now, long measured, long limit) {
    if (rule.severity() == Rule.Severity.ERROR
        && limit > 0
        && measured < Units.LONGEST_NS
        && !ignored.contains(rule)) {
      contents.tightest.keep(rule, now, measured, limit);
    }
  }

  /** Returns a time from which up a limit is neither broken nor the tightest so far. */
  long harmless(long limit) {
    return contents.tightest.harmless(limit);
  }

  /** Returns the same for {@link #waited}, but for a wait that just meets its limit. */
  long harmlessWait(long limit) {
    return Math.max(harmless(limit), contents.narrowWait.harmless(limit));
  }

  boolean ignores(Rule rule) {
    return ignored.contains(rule);
  }

  boolean hasListener() {
    return listener != null;
  }

  /** Gives its words to the finding that {@link #first} has just made, and tells the listener. */
  void say(String problem, String cure) {
    newest.problem = problem;
    newest.cure = cure;
    if (listener != null) {
      listener.accept(finding(newest));
    }
  }

  void addTo(List<Finding> findings) {
    contents.entries.values().forEach(entry -> findings.add(finding(entry)));
  }

  private Finding finding(Entry entry) {
    return new Finding(
        entry.breach.rule,
        entry.timeNs,
        controller,
        entry.count,
        entry.measuredNs,
        entry.limitNs,
        entry.problem,
        entry.cure);
  }

  Optional<Margin> tightest() {
    return contents.tightest.margin();
  }

  Optional<Margin> narrowWait() {
    return contents.narrowWait.margin();
  }
}
