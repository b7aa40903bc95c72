package org.charlcd.core;

/**
 * The state in which a display begins. The warm ones are what a host finds when it restarts and the
 * module does not: initialised for its glass, switched on, blank and incrementing.
 */
public enum Start {
  /** As the internal reset leaves it: 8-bit, one line, switched off. */
  COLD,
  /** Warm, in 8-bit mode. */
  WARM_8BIT,
  /** Warm, in 4-bit mode, with a high nibble due. */
  WARM_4BIT,
  /** Warm, in 4-bit mode, holding a high nibble of 0: the slowest case for a driver's start. */
  WARM_4BIT_HALF
}
