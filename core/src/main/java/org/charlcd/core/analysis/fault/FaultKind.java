package org.charlcd.core.analysis.fault;

import java.util.List;
import java.util.Optional;

/** Says which faults of one kind some evidence suggests. A kind answers only what it can. */
interface FaultKind {
  /** Returns the miswirings to try on the first changes of the module's pins. */
  default List<PinOpening.Hypothesis> inOpening(PinOpening opening) {
    return List.of();
  }

  /** Returns the fault that the first traffic of a bus shows. */
  default Optional<Fault> onPort(PortOpening port) {
    return Optional.empty();
  }

  /** Returns the faults that the run as a whole shows. */
  default List<ScoredFault> inRun(Evidence evidence) {
    return List.of();
  }

  /** Returns a new watcher of one controller's glyphs and unusual codes. */
  default Optional<CodeWatcher> watcher() {
    return Optional.empty();
  }

  /** Returns the faults to try on a text that was sent. Those that do not fit are sorted out. */
  default List<TextHypothesis> inText(TextPair texts) {
    return List.of();
  }
}
