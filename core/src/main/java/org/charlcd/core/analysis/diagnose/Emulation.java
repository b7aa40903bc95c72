package org.charlcd.core.analysis.diagnose;

import org.charlcd.api.Bus;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.core.engine.Board;

/** A module with its bus: the one that is examined, or a twin that shows what its driver meant. */
public interface Emulation {
  Board board();

  Glass glass();

  Bus.Port port();

  long now();

  Frame frame(long now);

  byte[] save();

  void restore(byte[] state);
}
