package org.charlcd.core.analysis.infer;

import java.util.Map;
import org.charlcd.api.Bus;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Nullable;
import org.charlcd.core.Start;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Clocking;

/**
 * How a display is connected and how it begins. The inference fills in what the user has left open.
 *
 * @param bus null while it is open
 * @param chip one in place of the module's own
 * @param start null while it is open
 * @param halves the controllers, as bits, that a start between two nibbles applies to
 * @param joined whether the run is under way, with a past that was not recorded
 */
public record Setup(
    @Nullable Bus bus,
    Map<String, String> busOptions,
    @Nullable ControllerModel chip,
    Clocking clock,
    @Nullable Start start,
    int halves,
    boolean joined) {
  public static final Setup OPEN =
      new Setup(null, Map.of(), null, Clocking.USUAL, null, Board.BOTH_CONTROLLERS, false);

  public Setup withBus(@Nullable Bus bus, Map<String, String> busOptions) {
    return new Setup(bus, Map.copyOf(busOptions), chip, clock, start, halves, joined);
  }

  public Setup withChip(@Nullable ControllerModel chip) {
    return new Setup(bus, busOptions, chip, clock, start, halves, joined);
  }

  public Setup withStart(@Nullable Start start, int halves, boolean joined) {
    return new Setup(bus, busOptions, chip, clock, start, halves, joined);
  }

  public Setup withClock(boolean timed, long powerOnAt) {
    return with(clock.with(timed, powerOnAt));
  }

  /** Returns it for a run that begins no later than a time. */
  public Setup from(long time) {
    return with(clock.from(time));
  }

  /** Returns it for a capture of some sampling period. */
  public Setup replaying(long sampleNs) {
    return with(clock.replaying(sampleNs));
  }

  private Setup with(Clocking other) {
    return new Setup(bus, busOptions, chip, other, start, halves, joined);
  }
}
