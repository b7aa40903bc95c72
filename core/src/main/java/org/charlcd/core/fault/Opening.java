package org.charlcd.core.fault;

import org.charlcd.core.infer.Miswiring;
import org.charlcd.core.strobe.Waveform;

/** The first changes of a module's pins. */
public final class Opening {
  private Opening() {}

  /** Returns whether a miswiring keeps a start from being seen in some changes of the pins. */
  public static boolean hidesAStart(Waveform pins) {
    return Miswiring.find(pins, true).isPresent();
  }
}
