package org.charlcd.core.analysis.strobe;

import org.charlcd.core.trace.I2cEvents;

/** Takes the levels of a bus's wires, or the words of {@link I2cEvents}. */
public interface Events {
  /** Set in a word that follows no known one, as after a gap. Its levels make no edge. */
  long BREAK = Long.MIN_VALUE;

  void event(long time, long word);
}
