package org.charlcd.core.trace;

import java.util.Map;

/**
 * What a capture says of its own times.
 *
 * @param sampleNs by how much a time may be off: the sampling period, or 0 for exact times
 * @param recorded what a recording of our own says of the display that made it
 */
public record Timebase(Kind kind, long sampleNs, Map<String, String> recorded) {
  /** Where the times come from. */
  public enum Kind {
    /** The capture states them and their precision. */
    STATED,
    /** It was sampled at a rate that only its times can tell. */
    UNKNOWN_RATE,
    /** They only give the order, so no timing can be judged. */
    UNTIMED
  }

  /** How far apart the bytes of a log without times are played. */
  public static final long UNTIMED_BYTE_NS = 1_000_000;

  public static final Timebase EXACT = sampled(0);
  public static final Timebase UNKNOWN_RATE = new Timebase(Kind.UNKNOWN_RATE, 0, Map.of());
  public static final Timebase UNTIMED = new Timebase(Kind.UNTIMED, 0, Map.of());

  public static Timebase sampled(long periodNs) {
    return new Timebase(Kind.STATED, periodNs, Map.of());
  }
}
