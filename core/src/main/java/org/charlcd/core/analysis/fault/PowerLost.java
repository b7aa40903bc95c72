package org.charlcd.core.analysis.fault;

import java.util.List;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.text.Units;

/**
 * The module loses its supply, and the driver goes on as if it were still initialised.
 *
 * @param probed whether a channel shows the supply, rather than a backpack's falling silent
 */
public record PowerLost(long from, long until, boolean probed) implements Fault {
  static final FaultKind KIND =
      new FaultKind() {
        @Override
        public List<ScoredFault> inRun(Evidence evidence) {
          PowerLost off = evidence.bus().supplyOff;
          if (off != null && evidence.ends()) {
            return List.of(off.scored());
          }
          RestartWatcher due = evidence.bus().dueStart;
          return due != null && due.isMissed() ? List.of(due.loss.scored()) : List.of();
        }
      };

  /** Scores the loss as seen directly, and as the cause of all that follows. */
  private ScoredFault scored() {
    return new ScoredFault(this, Double.POSITIVE_INFINITY, from, NEVER, true);
  }

  @Override
  public Finding finding() {
    String spell =
        until == NEVER ? " for good" : until == from ? "" : " for " + Units.span(until - from);
    String what =
        probed
            ? "the module's supply drops" + spell
            : "the backpack stops answering"
                + spell
                + ", most likely because it has lost its supply";
    return Tally.finding(
        Rule.POWER_LOST,
        from,
        what
            + (until == NEVER
                ? ", and the driver goes on."
                : ". That resets the chip, and the driver goes on without a new start."),
        "Look for a loose wire, or a motor or relay that pulls the supply down. Start the display again once it is back.");
  }

  @Override
  public boolean explains(Rule rule) {
    return FaultKinds.role(rule) != FaultKinds.Role.EDGE;
  }
}
