package org.charlcd.api;

import java.util.Arrays;

/**
 * A chip's figures, as an immutable table. Start from {@link #HD44780U} and change what differs.
 */
public final class Timing {
  /** One figure. Each is in nanoseconds unless its name ends in {@code HZ}, and 0 means none. */
  public enum Figure {
    /** The oscillator at which the execution times hold, and the default one. */
    OSCILLATOR_HZ(270_000),
    /** The slowest oscillator that a part in tolerance may have. */
    SLOWEST_OSCILLATOR_HZ(190_000),
    /** Execution time of Clear and Home. */
    CLEAR(1_520_000),
    /** Execution time of the other instructions. */
    INSTRUCTION(37_000),
    /** Execution time of a data write or read. */
    DATA(37_000),
    /** tADD: how long after a data transfer's busy time the status still shows the old address. */
    ADDRESS_UPDATE(5_556),
    /** How long after a polled busy flag drops the next write must wait. */
    AFTER_BUSY(0),
    /** How long the internal reset keeps the chip busy after power-up. */
    RESET(10_000_000),
    /** The prescribed wait from power-up to the first write. */
    POWER_ON_WAIT(15_000_000),
    /** The prescribed wait after the first 0x3_ of the start. */
    FIRST_WAKE_WAIT(4_100_000),
    /** The prescribed wait after the second 0x3_ of the start. */
    SECOND_WAKE_WAIT(100_000),
    /** tcycE: from one rise of E to the next. */
    E_CYCLE(500),
    /** PWEH: E high. */
    E_HIGH(230),
    /** E low. */
    E_LOW(0),
    /** tAS: RS and R/W steady before E rises, in 8-bit mode. */
    ADDRESS_SETUP(40),
    /** tAS in 4-bit mode, where the sheet asks for more than {@link #ADDRESS_SETUP}. */
    ADDRESS_SETUP_4BIT(0),
    /** tAH: RS and R/W steady after E falls. */
    ADDRESS_HOLD(10),
    /** tDSW: write data steady before E falls. */
    DATA_SETUP(80),
    /** tH: write data steady after E falls. */
    DATA_HOLD(10);

    private final long hitachi;

    Figure(long hitachi) {
      this.hitachi = hitachi;
    }
  }

  /** The Hitachi HD44780U at 5 V. */
  public static final Timing HD44780U = hitachi();

  private static final long LARGEST = 10_000_000_000L;
  private static final long SLOWEST_HZ = 1_000;
  private static final long FASTEST_HZ = 100_000_000;

  private final long[] values;

  private Timing(long[] values) {
    this.values = values;
  }

  private static Timing hitachi() {
    long[] values = new long[Figure.values().length];
    for (Figure figure : Figure.values()) {
      values[index(figure)] = figure.hitachi;
    }
    return new Timing(values);
  }

  /** Returns one figure. */
  public long get(Figure figure) {
    return values[index(figure)];
  }

  /**
   * Returns a copy with one figure changed.
   *
   * @throws InputException if a time is not within 0 to 10 s, or a frequency 1 kHz to 100 MHz
   */
  public Timing with(Figure figure, long value) {
    if (figure == Figure.OSCILLATOR_HZ || figure == Figure.SLOWEST_OSCILLATOR_HZ) {
      if (value < SLOWEST_HZ || value > FASTEST_HZ) {
        throw new InputException(
            "an oscillator of " + value + " Hz is not within 1 kHz to 100 MHz");
      }
    } else if (value < 0 || value > LARGEST) {
      throw new InputException(figure + " of " + value + " ns is not within 0 to 10 s");
    }
    long[] changed = values.clone();
    changed[index(figure)] = value;
    return new Timing(changed);
  }

  /**
   * Returns the figures of the same chip at another oscillator: execution times scale by 1/fosc.
   */
  public Timing atOscillator(long hertz) {
    Timing scaled = with(Figure.OSCILLATOR_HZ, hertz);
    Figure[] clocked = {
      Figure.CLEAR, Figure.INSTRUCTION, Figure.DATA, Figure.ADDRESS_UPDATE, Figure.AFTER_BUSY
    };
    for (Figure figure : clocked) {
      scaled = scaled.with(figure, (get(figure) * get(Figure.OSCILLATOR_HZ) + hertz / 2) / hertz);
    }
    return scaled;
  }

  @SuppressWarnings("EnumOrdinal") // The table never leaves this class.
  private static int index(Figure figure) {
    return figure.ordinal();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Timing timing && Arrays.equals(values, timing.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }
}
