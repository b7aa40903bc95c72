package org.charlcd.core.engine;

import org.charlcd.api.Connector;

/**
 * All that the emulator knows of the checks. Beyond what a {@link Probe} sees at the module's pins,
 * it hears the host's side of the bus, and goes back with the display.
 *
 * @param <D> its diagnosis, which the emulator only hands on
 * @param <M> likewise, its measure of how near a run came to a limit
 */
public interface Monitor<D, M> extends Probe {
  /** A call of the host to the bus's port, other than a write. */
  enum PortCall {
    READ,
    STOP,
    RECEIVE,
    WIRES,
    INITIAL_WIRES
  }

  /** All that a monitor knows at one moment. */
  interface Memory {}

  /** Takes the display, and returns whether it must hear the port, whose wires are not the pins. */
  boolean watch(Emulation display);

  /** Tells of a write that the port has taken, or has not acknowledged. */
  void portWrite(long now, int address, int value, boolean heard);

  /** Tells of another call that the port has taken, with its byte or its levels. */
  void portCall(long now, PortCall call, int address, int value);

  /** Tells that a backpack has lost a byte from the host. */
  void lost(long now, int value, Connector.Loss why);

  /** Writes a byte of data to a controller by the short cut, or returns false. */
  boolean tryData(Controller chip, long now, int value);

  /** Runs an instruction on a controller by the short cut, or returns false. */
  boolean tryInstruction(Controller chip, long now, int code);

  /** Makes the change to a saved state, which may be one from before the start. */
  void restore(Runnable change);

  /** Makes the change of a power cycle, after which a start is due. */
  void powerCycle(Runnable change);

  /** Tells that the supply has dropped, as a probe on VDD would show. A power cycle ends that. */
  void powerLost(long fellAt);

  Memory remember();

  /** Goes back to a moment of its own, in whose state the display now is. */
  void recall(Memory memory);

  /**
   * Returns the diagnosis as if the run ended now, and changes nothing.
   *
   * @param withMeant whether to work out the screen that was meant, which can take the longest
   */
  D diagnose(boolean withMeant);

  M tightestMargin();

  /** Forgets the findings, but not what it takes to find them again. */
  void clear();
}
