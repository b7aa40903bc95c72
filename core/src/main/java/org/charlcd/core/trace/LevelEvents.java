package org.charlcd.core.trace;

/**
 * Takes the levels of a capture, as {@link WantedBits} lay them out in a word.
 *
 * <pre>
 *  open  high
 *    0    0/1   driven to that level
 *    1     0    undriven (z), or not given yet
 *    1     1    unknown (x)
 * </pre>
 */
public interface LevelEvents {
  /** The most changes of one call. */
  int BLOCK = 256;

  /** Returns the channels that are wanted. */
  WantedBits taps();

  /** Takes the levels after a change. The first, and the first after a gap, are no edges. */
  void levels(long time, long high, long open);

  /** Takes the levels after each of some changes, and may overwrite them. */
  default void levels(long[] times, long[] highs, int count, long open) {
    for (int i = 0; i < count; i++) {
      levels(times[i], highs[i], open);
    }
  }

  /** Tells that nothing was recorded from a time until the next levels. */
  void gap(long time);
}
