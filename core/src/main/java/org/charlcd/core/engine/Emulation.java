package org.charlcd.core.engine;

import java.io.IOException;
import org.charlcd.api.Frame;

/** A display from within: what its port, its saved states and its {@link Monitor} need of it. */
public interface Emulation {
  DisplayParts parts();

  Board board();

  HostPort port();

  /** Returns the time of the latest call. */
  long now();

  /** Moves the clock forward. */
  void advance(long now);

  /**
   * Makes the module and its backpack cold, and keeps the host's choice of a controller.
   *
   * @param onAt when they are powered up
   * @param isOff whether the supply has just dropped, rather than come back
   */
  void resetPower(long now, long onAt, boolean isOff);

  Frame frame(long now);

  /** Returns a new display of the same parts that nothing watches, as it is at power-up. */
  Emulation unwatched(RunConditions conditions, long time);

  /** Writes or reads all its fields; see {@link SavedState}. */
  void state(StateCodec codec) throws IOException;
}
