package org.charlcd.core.analysis.fault;

import java.util.List;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;

/**
 * No write reaches the controller, and no other fault says why.
 *
 * @param driven whether anything happens on the bus
 */
public record NoTraffic(long from, boolean driven) implements Fault {
  /** No driver makes so many strobes that read data without having written anything. */
  private static final int ONLY_READS = 64;

  static final FaultKind KIND =
      new FaultKind() {
        @Override
        public List<ScoredFault> inRun(Evidence evidence) {
          BusHistory bus = evidence.bus();
          long firstAt = PinOpening.firstAt(evidence.opening());
          if (evidence.silent()) {
            return last(
                bus.indirect
                    ? new NoTraffic(bus.firstWriteAt, bus.writes > 0)
                    : new NoTraffic(firstAt, evidence.opening().count() > 1));
          }
          return !evidence.lines().hasWrites() && evidence.lines().dataReads >= ONLY_READS
              ? last(new NoTraffic(firstAt, true))
              : List.of();
        }
      };

  /** Returns the fault with a score that gives way to any other. */
  private static List<ScoredFault> last(NoTraffic fault) {
    return List.of(new ScoredFault(fault, 0, Long.MIN_VALUE, Long.MAX_VALUE, false));
  }

  @Override
  public Finding finding() {
    return Tally.finding(
        Rule.NO_TRAFFIC,
        from,
        driven
            ? "the bus is driven, but no write reaches the controller."
            : "nothing happens on the display's lines.",
        driven
            ? "Check that the driver pulses E with R/W low, that it is made for this bus, and that the run is long enough for it to begin."
            : "Check that the driver runs, and that the probes are on its pins and share its ground.");
  }
}
