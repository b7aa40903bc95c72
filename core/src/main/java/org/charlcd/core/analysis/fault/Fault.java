package org.charlcd.core.analysis.fault;

import java.util.List;
import java.util.Optional;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.strobe.LineHistory;

/**
 * One thing that is wrong between a driver and the glass: its kind, its wires, and when it begins
 * and ends. It never changes. Each kind is a class, which has a row in {@link FaultKinds}.
 */
public interface Fault {
  /** When a fault ends that lasts to the end of the run. */
  long NEVER = Long.MAX_VALUE;

  /** Returns its rule, when it begins, its words and its cure. */
  Finding finding();

  default List<String> wires() {
    return List.of();
  }

  /** Returns how to get at what the driver meant, unless that is lost. */
  default Optional<Undo> undo() {
    return Optional.empty();
  }

  /** Returns whether findings of a rule follow from it, once it has begun. */
  default boolean explains(Rule rule) {
    return false;
  }

  /** Returns whether the whole run disproves what its opening suggested. */
  default boolean isRefutedBy(LineHistory lines) {
    return false;
  }
}
