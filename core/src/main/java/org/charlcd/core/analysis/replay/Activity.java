package org.charlcd.core.analysis.replay;

/**
 * How much has happened in a capture, to tell a dead display from a glimpse between two pulses.
 *
 * @param enough how many changes a driver makes between two pulses at most
 */
record Activity(long changes, long begunAt, int enough) {
  /** That of a script, which need not drive anything. */
  static final Activity NONE = new Activity(0, Long.MAX_VALUE, 1);

  /** A capture shorter than this may lie between two pulses. */
  private static final long GLIMPSE_NS = 1_000_000;

  boolean isTooBrief(long end) {
    return changes < enough && end - GLIMPSE_NS < begunAt;
  }
}
