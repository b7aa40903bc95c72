package org.charlcd.core.engine;

/**
 * How time reaches a display.
 *
 * @param timed false if the chip is never busy
 * @param powerOnAt the time of power-up, or {@link RunConditions#LONG_AGO}
 * @param startTime the time before the first call
 * @param sampleNs the sampling period of a capture; 0 for exact times
 * @param replays whether the pins come from a recording, in which another chip answered the reads
 */
public record Clocking(
    boolean timed, long powerOnAt, long startTime, long sampleNs, boolean replays) {
  /** A host's exact times from 0, with the power-up long past. */
  public static final Clocking USUAL = new Clocking(true, RunConditions.LONG_AGO, 0, 0, false);

  public Clocking with(boolean timed, long powerOnAt) {
    return new Clocking(timed, powerOnAt, startTime, sampleNs, replays);
  }

  /** Returns it for a run that begins no later than a time. */
  public Clocking from(long time) {
    return new Clocking(timed, powerOnAt, Math.min(startTime, time), sampleNs, replays);
  }

  /** Returns it for a capture of some sampling period. */
  public Clocking replaying(long sampleNs) {
    return new Clocking(timed, powerOnAt, startTime, sampleNs, true);
  }

  /** Returns whether the module is powered up within the run. */
  public boolean powersOn() {
    return powerOnAt != RunConditions.LONG_AGO;
  }
}
