package org.charlcd.core.analysis.fault;

import org.charlcd.core.analysis.infer.Device;
import org.charlcd.core.analysis.strobe.WireMap;

/** A way to get the screen that a driver meant in spite of a fault. */
public sealed interface Undo {
  /** Returns the words that begin "..., it would show". */
  String caption();

  /** Plays the pins again in another order. */
  record Rewire(String caption, WireMap repair) implements Undo {}

  /** Plays the strobes again without the stray ones. */
  record SkipStrays(String caption) implements Undo {}

  /** Plays the bus's traffic again on another device. */
  record OtherDevice(String caption, Device device) implements Undo {}

  /** Takes the screen of the replay, which has played traffic that a real module would not get. */
  record AsPlayed(String caption) implements Undo {}
}
