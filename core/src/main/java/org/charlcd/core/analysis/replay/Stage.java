package org.charlcd.core.analysis.replay;

/**
 * A step on a capture's way to a display, which holds events back until it can settle something.
 */
abstract class Stage {
  /** A capture shorter than this may lie between two pulses. */
  private static final long GLIMPSE_NS = 1_000_000;

  /** How many events have come, and when the first did. */
  long events;

  private long firstAt;

  /**
   * Passes on what is held back.
   *
   * @param last whether the input has ended; if not, it may go on waiting for a clearer picture
   */
  abstract void flush(boolean last);

  /** Returns how many events a driver makes at most between two pulses of E. */
  abstract int mostBetweenPulses();

  void count(long time) {
    firstAt = events++ == 0 ? time : firstAt;
  }

  /** Returns whether the capture is too short for a lack of pulses to mean a dead display. */
  boolean isTooBrief(long end) {
    return events <= mostBetweenPulses() && end - GLIMPSE_NS < firstAt;
  }
}
