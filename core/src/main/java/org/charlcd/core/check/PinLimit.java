package org.charlcd.core.check;

import org.charlcd.core.Rule;

/** One minimum time between edges. Most times are far from it, and cost one comparison. */
final class PinLimit {
  final long ns;

  private final Breach breach;
  private final FindingLog log;

  /** Times from this up are neither a breach nor the tightest margin so far. */
  private long harmless;

  PinLimit(Breach breach, long ns, FindingLog log) {
    this.breach = breach;
    this.ns = ns;
    this.log = log;
    forgetMargin();
  }

  /** Has every time looked at again, if the limit is one whose margin is reported. */
  void forgetMargin() {
    harmless = ns > 0 && breach.rule.severity() == Rule.Severity.ERROR ? Long.MAX_VALUE : ns;
  }

  boolean mayMatter(long measured) {
    return measured < harmless;
  }

  /** Acts as {@link FindingLog#breach} does. */
  boolean breach(long now, long measured, long slack) {
    return breach(breach, now, measured, slack);
  }

  /** Does the same for another way of breaking the same rule. */
  boolean breach(Breach way, long now, long measured, long slack) {
    harmless = Math.max(ns, Math.min(harmless, measured));
    return log.breach(way, now, measured, ns, slack);
  }
}
