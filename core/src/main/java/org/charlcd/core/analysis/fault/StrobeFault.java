package org.charlcd.core.analysis.fault;

import org.charlcd.core.analysis.strobe.Waveform;

/** A fault that damages strobes in a fixed way, so that it can be tried on a text. */
public interface StrobeFault extends Fault {
  /** Returns the strobes that the module gets when a driver makes some. */
  Waveform apply(Waveform strobes);
}
