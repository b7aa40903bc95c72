package org.charlcd.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a {@link Replay} worked out from its input. A part is empty if it was given, or if the
 * default holds. It never changes. charlcd implements it; see {@link Replay#inferred}.
 */
public interface Inferred {
  /**
   * Returns the channel of each wire, as {@link Replay#map} takes them. A wire that is neither here
   * nor in {@link #tied()} was given, or was not found in the capture.
   */
  Map<String, String> channels();

  /** Returns the level, 0 or 1, of each wire that never moves, so that its channel is unknown. */
  Map<String, Integer> tied();

  /** Returns the name of the bus, unless the capture is of the module's own pins. */
  Optional<String> bus();

  /** Returns the options of that bus, such as its {@code address}. */
  Map<String, String> busOptions();

  /** Returns the name of the chip, if it is known by its start. */
  Optional<String> controller();

  /** Returns the state of a display whose initialisation the capture has missed. */
  Optional<Start> start();

  /** Returns the size that {@link Replay#betterSize} was given. The replay has not used it. */
  Optional<String> model();

  /** Returns whether the evidence is thin, or another setup fits about as well. */
  boolean isGuess();

  /**
   * Returns the command's flags that say the same, word by word. They take the place of any flags
   * of the same names that were given.
   */
  List<String> flags();
}
