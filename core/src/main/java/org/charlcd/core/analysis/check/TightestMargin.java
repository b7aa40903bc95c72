package org.charlcd.core.analysis.check;

import java.util.Optional;
import org.charlcd.api.Nullable;
import org.charlcd.core.Margin;
import org.charlcd.core.Rule;
import org.charlcd.core.engine.Copyable;

/** The time that has come closest to its limit, in proportion. Keeping one allocates nothing. */
final class TightestMargin extends Copyable {
  private @Nullable Rule rule;
  private long timeNs;
  private long measuredNs;
  private long limitNs;

  /** Creates one that keeps only what is below a ratio. 1 to 0 lets it keep any. */
  TightestMargin(long measured, long limit) {
    measuredNs = measured;
    limitNs = limit;
  }

  boolean isBeatenBy(long measured, long limit) {
    return (double) measured * limitNs < (double) measuredNs * limit;
  }

  void keep(Rule broken, long now, long measured, long limit) {
    rule = broken;
    timeNs = now;
    measuredNs = measured;
    limitNs = limit;
  }

  /** Returns a time from which up a limit is neither broken nor the tightest so far. */
  long harmless(long limit) {
    if (limit == 0 || limitNs == 0) {
      return limit == 0 ? 0 : Long.MAX_VALUE;
    }
    return Math.max(limit, (long) Math.ceil((double) limit * measuredNs / limitNs));
  }

  Optional<Margin> margin() {
    return rule == null
        ? Optional.empty()
        : Optional.of(new Margin(rule, timeNs, measuredNs, limitNs));
  }

  TightestMargin copy() {
    return (TightestMargin) sameFields();
  }
}
