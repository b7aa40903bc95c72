package org.charlcd.core.analysis.diagnose;

import java.util.function.Supplier;
import org.charlcd.api.Frame;
import org.charlcd.core.engine.Emulation;
import org.charlcd.core.engine.SavedState;

/** Builds unwatched displays of the examined module. */
final class Twins {
  private Twins() {}

  /** Returns a new twin in the state of another of its kind. */
  static Emulation copy(Emulation twin, Supplier<Emulation> maker) {
    return restored(SavedState.write(twin), maker);
  }

  static Emulation restored(byte[] state, Supplier<Emulation> maker) {
    Emulation twin = maker.get();
    SavedState.load(state, twin);
    return twin;
  }

  /** Returns a twin's picture at a time of the run. */
  static Frame frame(Emulation twin, long runTime) {
    return twin.frame(runTime + twin.board().conditions().origin());
  }
}
