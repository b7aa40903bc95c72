package org.charlcd.core.analysis.fault;

import org.charlcd.core.Rule;

/**
 * A fault that the evidence speaks for. Two whose spans of time overlap are rival readings of the
 * same traffic.
 *
 * @param bits the odds for it against no fault; for a kind that is told by a pattern, its priority
 * @param earliest the time from which it may have been at work
 * @param latest the time by which the evidence for it is complete
 * @param seen whether the capture shows it directly, so that it stands whatever else is wrong
 */
public record ScoredFault(Fault fault, double bits, long earliest, long latest, boolean seen) {
  /** Returns that of a fault which keeps all traffic from the module, and so has no rival. */
  public static ScoredFault ofObstacle(Fault fault) {
    return new ScoredFault(fault, Double.POSITIVE_INFINITY, Long.MIN_VALUE, Long.MAX_VALUE, true);
  }

  /** Returns it as one that cannot have been at work before a time. */
  public ScoredFault notBefore(long time) {
    return new ScoredFault(fault, bits, Math.max(earliest, time), latest, seen);
  }

  public Rule rule() {
    return fault.finding().rule();
  }
}
