package org.charlcd.core.analysis.infer;

import java.util.Map;
import org.charlcd.api.Bus;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Nullable;
import org.charlcd.core.Start;
import org.charlcd.core.engine.RunConditions;

/**
 * How a display is connected and how it begins. A builder states one, in which the inference fills
 * in what is left open.
 *
 * @param bus null while it is open
 * @param chip one in place of the module's own
 * @param powerOnAt the time of power-up, or {@link RunConditions#LONG_AGO}
 * @param start null while it is open
 * @param halves the controllers, as bits, that a start between two nibbles applies to
 * @param joined whether the run is under way, with a past that was not recorded
 * @param sampleNs the sampling period of a capture; 0 for exact times
 * @param replays whether the pins come from a recording, in which another chip answered the reads
 */
public record Setup(
    @Nullable Bus bus,
    Map<String, String> busOptions,
    @Nullable ControllerModel chip,
    boolean timed,
    long powerOnAt,
    @Nullable Start start,
    int halves,
    boolean joined,
    long startTime,
    long sampleNs,
    boolean replays) {
  public static final int BOTH_CONTROLLERS = 3;

  public static final Setup OPEN =
      new Setup(
          null,
          Map.of(),
          null,
          true,
          RunConditions.LONG_AGO,
          null,
          BOTH_CONTROLLERS,
          false,
          0,
          0,
          false);

  public Setup withBus(@Nullable Bus bus, Map<String, String> busOptions) {
    return new Setup(
        bus,
        Map.copyOf(busOptions),
        chip,
        timed,
        powerOnAt,
        start,
        halves,
        joined,
        startTime,
        sampleNs,
        replays);
  }

  public Setup withChip(@Nullable ControllerModel chip) {
    return new Setup(
        bus,
        busOptions,
        chip,
        timed,
        powerOnAt,
        start,
        halves,
        joined,
        startTime,
        sampleNs,
        replays);
  }

  public Setup withClock(boolean timed, long powerOnAt) {
    return new Setup(
        bus,
        busOptions,
        chip,
        timed,
        powerOnAt,
        start,
        halves,
        joined,
        startTime,
        sampleNs,
        replays);
  }

  public Setup withStart(@Nullable Start start, int halves, boolean joined) {
    return new Setup(
        bus,
        busOptions,
        chip,
        timed,
        powerOnAt,
        start,
        halves,
        joined,
        startTime,
        sampleNs,
        replays);
  }

  /** Returns it for a run that begins no later than a time. */
  public Setup from(long time) {
    return new Setup(
        bus,
        busOptions,
        chip,
        timed,
        powerOnAt,
        start,
        halves,
        joined,
        Math.min(startTime, time),
        sampleNs,
        replays);
  }

  /** Returns it for a capture of some sampling period. */
  public Setup replaying(long sampleNs) {
    return new Setup(
        bus, busOptions, chip, timed, powerOnAt, start, halves, joined, startTime, sampleNs, true);
  }

  public boolean powersOn() {
    return powerOnAt != RunConditions.LONG_AGO;
  }
}
