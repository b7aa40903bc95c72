package org.charlcd.core;

import java.util.List;
import java.util.Optional;
import org.charlcd.api.Frame;

/**
 * Why a display does not show what it should: the one finding that explains the others, and what
 * the driver meant. It never changes, and {@code toString()} tells all of it but the two remarks on
 * its pace. charlcd implements it; see {@link Display#diagnosis()}.
 */
public interface Diagnosis {
  /** Returns all findings in order of time, the cause included. */
  List<Finding> findings();

  /** Returns the finding that explains most of the others; empty if all is well. */
  Optional<Finding> cause();

  /** Returns the wires that the cause is about, such as {@code D4} and {@code D5}, if any. */
  List<String> wires();

  /** Returns the findings that follow from the cause, and should go once it is mended. */
  List<Finding> consequences();

  /** Returns the screen as it is. */
  Frame screen();

  /** Returns the screen as it would be without the cause, where that can be known. */
  Optional<Frame> meant();

  /**
   * Returns a line if all times of the run are far too short, as those of a simulation that runs
   * faster than life are. The wording may change.
   */
  default Optional<String> tooFast() {
    return Optional.empty();
  }

  /**
   * Returns a line if the run has no error, but less than a fifth of some time to spare, so that a
   * slower module may fail. The wording may change.
   */
  default Optional<String> narrowPass() {
    return Optional.empty();
  }
}
