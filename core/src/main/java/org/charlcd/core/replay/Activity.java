package org.charlcd.core.replay;

/**
 * How much has happened in a capture, to tell a dead display from a capture that ends before the
 * driver's first pulse.
 *
 * @param enough how many changes a driver makes by then at most
 */
record Activity(long changes, long lastChangeAt, int enough) {
  /** That of a script, which need not drive anything. */
  static final Activity NONE = new Activity(0, Long.MAX_VALUE, 0);

  /** Longer than any driver waits within its start. */
  private static final long LONGEST_WAIT_NS = 2_000_000_000L;

  /** Less than this of no change at all may lie between two pulses. */
  private static final long SHORTEST_SILENCE_NS = 1_000_000;

  boolean isTooBrief(long end) {
    return changes == 0
        ? end - SHORTEST_SILENCE_NS < lastChangeAt
        : changes < enough && end - lastChangeAt < LONGEST_WAIT_NS;
  }
}
