package org.charlcd.api;

/**
 * The module's pins as bits of one {@code int}.
 *
 * <pre>
 *  bit  23..16   11  10   9   8   7..0
 *       DRIVEN   E2   E  RW  RS   DB7..DB0
 *
 *  RS RW   while E is high            when E falls
 *   0  0                              instruction is taken
 *   1  0                              data is taken
 *   0  1   chip drives BF and AC
 *   1  1   chip drives DR             AC steps, DR reloads
 * </pre>
 *
 * <p>In 4-bit mode only DB7..DB4 count, and each transfer is two pulses, high nibble first. Pass an
 * open RS, RW or data pin as 1, as the chip's pull-ups would make it.
 */
public final class Pins {
  /** DB7..DB0. */
  public static final int DATA = 0xFF;

  /** Register select: 0 for instructions and status, 1 for data. */
  public static final int RS = 1 << 8;

  /** 1 reads from the module, 0 writes to it. */
  public static final int RW = 1 << 9;

  /** Enable of the first controller. */
  public static final int E = 1 << 10;

  /** Enable of the second controller, which has rows 3 and 4 of a 40x4. */
  public static final int E2 = 1 << 11;

  /** How far a data line's bit in {@link #DRIVEN} lies above its level. */
  public static final int DRIVEN_SHIFT = 16;

  /**
   * One bit for each data line that is actively driven. In a result, these are the lines the chip
   * drives. A host may set them for the lines it drives, so that contention can be reported.
   */
  public static final int DRIVEN = DATA << DRIVEN_SHIFT;

  private Pins() {}
}
