package org.charlcd.core.engine;

import org.charlcd.api.ControllerModel;
import org.charlcd.api.Timing;

/**
 * What holds for a display's controllers from one power-up to the next.
 *
 * @param model the chip
 * @param timing its figures at the chosen oscillator
 * @param timed false if the chip is never busy
 * @param powerOnAt the time of power-up, or {@link #LONG_AGO}
 * @param acceptsWhileBusy whether a transfer goes through although the chip is busy
 * @param sampleNs the sampling period of a capture; 0 for exact times
 * @param replays whether the pins come from a recording, in which another chip answered the reads
 * @param origin how far the host's clock has been set forward in all. The host's time less this is
 *     the time of the run, which never jumps
 */
public record RunConditions(
    ControllerModel model,
    Timing timing,
    boolean timed,
    long powerOnAt,
    boolean acceptsWhileBusy,
    long sampleNs,
    boolean replays,
    long origin) {
  /** Before any time that a host uses, and far enough from overflow to subtract from one. */
  public static final long LONG_AGO = -(1L << 62);

  private static final long BLINK_CYCLES = 102_400;

  /** No sheet gives it. Drivers in wide use put it between 4 and 22 µs at 270 kHz. */
  private static final long SWITCH_CYCLES = 2;

  private static final long SECOND_NS = 1_000_000_000;

  /** Creates those of a run whose clock has not been set. */
  public RunConditions(
      ControllerModel model, Timing timing, Clocking clock, boolean acceptsWhileBusy) {
    this(
        model,
        timing,
        clock.timed(),
        clock.powerOnAt(),
        acceptsWhileBusy,
        clock.sampleNs(),
        clock.replays(),
        0);
  }

  /** Returns a time moved by some amount. {@link #LONG_AGO} stays what it is. */
  public static long later(long time, long by) {
    return time == LONG_AGO ? time : time + by;
  }

  /** Returns an execution time, which is 0 without a clock. */
  public long busyNs(Timing.Figure figure) {
    return timed ? timing.get(figure) : 0;
  }

  public RunConditions poweredOnAt(long time) {
    return new RunConditions(
        model, timing, timed, time, acceptsWhileBusy, sampleNs, replays, origin);
  }

  /** Returns the time of a power-up that the run shows, or {@link Long#MIN_VALUE}. */
  public long poweredOnInRunAt() {
    return timed && powerOnAt != LONG_AGO ? powerOnAt : Long.MIN_VALUE;
  }

  /** Returns them after the host's clock has been set forward by some amount. */
  public RunConditions retimed(long by) {
    long power = later(powerOnAt, by);
    return new RunConditions(
        model, timing, timed, power, acceptsWhileBusy, sampleNs, replays, origin + by);
  }

  /**
   * Returns how long the switch to 4 bits takes. It is 0 where the times are too coarse to show it,
   * as in a log that gives several bytes one time.
   */
  public long switchNs() {
    long ns = SWITCH_CYCLES * SECOND_NS / timing.get(Timing.Figure.OSCILLATOR_HZ);
    return timed && slackNs() < ns ? ns : 0;
  }

  public long resetEnd() {
    return powerOnAt == LONG_AGO || !timed ? LONG_AGO : powerOnAt + busyNs(Timing.Figure.RESET);
  }

  /**
   * Returns the most by which an interval may be longer than it seems. Between samples a period
   * apart it is short of one period.
   */
  public long slackNs() {
    return Math.max(0, sampleNs - 1);
  }

  /** Returns the length of each phase of the blink. */
  private long blinkNs() {
    return BLINK_CYCLES * SECOND_NS / timing.get(Timing.Figure.OSCILLATOR_HZ);
  }

  /** Returns whether a blinking cell is dark. The blink runs freely from the start of the run. */
  public boolean blinkDark(long now) {
    return (Math.floorDiv(now - origin, blinkNs()) & 1) != 0;
  }

  /** Returns the first time after {@code now} at which the blink changes. */
  public long nextBlink(long now) {
    return (Math.floorDiv(now - origin, blinkNs()) + 1) * blinkNs() + origin;
  }
}
