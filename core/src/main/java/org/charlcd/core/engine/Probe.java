package org.charlcd.core.engine;

import org.charlcd.api.Nullable;

/** Watches a display. Each call comes before the controller acts, so it sees the earlier state. */
public interface Probe {
  /**
   * Tells that the host set the pins.
   *
   * @param inherited the enables that have been high from the start, and so are no pulse
   */
  default void pins(long now, int before, int levels, int inherited) {}

  /** Tells, after the controllers have acted, the pin levels and what the chips drive. */
  default void settled(long now, int levels, int driven) {}

  /** Tells the levels that the pins had from the start. */
  default void initialPins(long now, int levels) {}

  /** Tells that those levels were not the true ones after all. */
  default void levelsUnknown() {}

  /** Tells that the host read two controllers in one whole strobe. */
  default void doubleRead(long now) {}

  /**
   * Tells of a falling edge of E.
   *
   * @param levels RS, R/W and the data lines, which for a read are the chip's
   * @param whole whether the pulse was given as a whole, so that {@link #pins} did not see it
   */
  default void strobe(Controller chip, long now, int levels, boolean whole) {}

  /**
   * Tells, in place of {@link #strobe}, of one that came during the switch to 4 bits and so begins
   * no pair. It is then told as a dropped {@link #transfer}.
   */
  default void lostStrobe(Controller chip, long now, int levels, boolean whole) {}

  /** Tells of a complete transfer, of one of the kinds of {@link Controller}. */
  default void transfer(Controller chip, long now, int kind, int value, boolean dropped) {}

  /** Tells, after the controllers have acted, that the picture may be another. */
  default void changed() {}

  default void backlight(long now, boolean on) {}

  /** Tells that the host's clock has been set, and all later times differ by some amount. */
  default void retimed(long by) {}

  /** Tells that an injected fault switches the supply, before the jump that this makes. */
  default void supply(long now, boolean on) {}

  /** Tells that the display has been put into another state, by a restore or a power cycle. */
  default void jumped() {}

  /** Returns a probe that tells two. */
  static Probe both(@Nullable Probe first, Probe second) {
    return first == null ? second : new ProbePair(first, second);
  }
}
