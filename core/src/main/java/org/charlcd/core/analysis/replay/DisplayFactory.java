package org.charlcd.core.analysis.replay;

import org.charlcd.core.analysis.infer.Candidates;
import org.charlcd.core.analysis.infer.Setup;

/** Builds displays of one module. */
public interface DisplayFactory {
  /** Returns what the user has said. */
  Setup given();

  /** Returns the providers that the user has left to choose from. */
  Candidates candidates();

  /** Builds the display that the user asked for, with its checks, listeners and recorder. */
  BuiltDisplay build(Setup setup);

  /** Builds one that nothing watches. */
  BuiltDisplay trial(Setup setup);
}
