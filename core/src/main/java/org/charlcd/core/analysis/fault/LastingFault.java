package org.charlcd.core.analysis.fault;

import java.util.Optional;
import java.util.Set;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.score.FirstStrobes;
import org.charlcd.core.analysis.score.InitialState;
import org.charlcd.core.analysis.strobe.LineHistory;
import org.charlcd.core.analysis.strobe.StartPattern;
import org.charlcd.core.analysis.strobe.Strobes;
import org.charlcd.core.analysis.strobe.Waveform;

/**
 * A fault of the wiring that outlasts the clearing of its finding. The start that proved it does
 * not come again, so it is assumed until later traffic speaks against it.
 */
public record LastingFault(ScoredFault scored) {
  private static final Set<Rule> MISWIRINGS =
      Set.of(Rule.CROSSED_LINES, Rule.BRIDGED_LINES, Rule.WRONG_BOARD);

  /**
   * Returns a fault as a lasting one, unless it is over, or is a stuck E, which needs no start to
   * be found.
   */
  public static Optional<LastingFault> of(ScoredFault found) {
    boolean lasts =
        found.fault() instanceof StuckLine stuck
            ? stuck.until() == Fault.NEVER && (stuck.lines() & Strobes.ENABLES) == 0
            : MISWIRINGS.contains(found.rule());
    return lasts ? Optional.of(new LastingFault(found)) : Optional.empty();
  }

  /**
   * Returns whether later traffic shows that the fault is gone. A new start shows any fault by
   * itself.
   */
  public boolean isMended(Waveform pins, LineHistory lines) {
    FirstStrobes asWired = new FirstStrobes(pins, false);
    boolean starts =
        InitialState.opensWithStart(asWired)
            && asWired.writesFromCold().stream().anyMatch(StartPattern::switchesOn);
    if (starts || scored.fault().isRefutedBy(lines)) {
      return true;
    }
    return scored.fault().undo().orElse(null) instanceof Undo.Rewire undo
        && asWired.sense()
            > new FirstStrobes(pins.mapped(undo.repair()::of, pins.count()), false).sense();
  }
}
