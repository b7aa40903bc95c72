package org.charlcd.core.analysis.fault;

import java.util.List;
import java.util.Optional;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.score.Weights;

/**
 * A host restarts while the module keeps its power, with a start that works only from power-up. The
 * checks find that; as a fault it goes before the slip that it brings about.
 */
record FailedRestart(Finding finding) implements Fault {

  static final FaultKind KIND =
      new FaultKind() {
        @Override
        public List<ScoredFault> inRun(Evidence evidence) {
          long at = evidence.failedRestartAt().orElse(NEVER);
          return evidence.checked().stream()
              .filter(each -> each.rule() == Rule.INIT_SEQUENCE && each.timeNs() == at)
              .map(
                  each ->
                      new ScoredFault(
                          new FailedRestart(each), Weights.RESTART_PRIORITY, at, at, false))
              .toList();
        }
      };

  @Override
  public Optional<Undo> undo() {
    return Optional.of(new Undo.SkipStrays("In step again"));
  }

  @Override
  public boolean explains(Rule rule) {
    return FaultKinds.comesOfGarbling(rule);
  }
}
