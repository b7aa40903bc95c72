package org.charlcd.core.analysis.infer;

import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.text.Units;
import org.charlcd.core.trace.I2cEvents;

/**
 * How a capture's events are to be handed to a port.
 *
 * @param eightBitAddresses whether a log gives addresses with the read/write bit, as Logic 1 does
 * @param longestGap in a log without STOPs, the gap that ends a transaction
 */
public record Framing(boolean i2c, boolean eightBitAddresses, long longestGap) {
  /**
   * A gap of this many byte times ends a transaction. The next needs an address byte, so it comes
   * at least two byte times after the last.
   */
  private static final double TRANSACTION_GAP = 1.75;

  public static final Framing WIRES = new Framing(false, false, 0);
  public static final Framing I2C = new Framing(true, false, Long.MAX_VALUE);

  /** Returns the framing of a log without STOPs, whose shortest gap is the time of a byte. */
  public static Framing withoutStops(Waveform log) {
    long byteTime = Units.LONGEST_NS;
    long last = Long.MIN_VALUE;
    for (int i = 0; i < log.count(); i++) {
      if ((log.word(i) & I2cEvents.STOP) == 0) {
        if (last != Long.MIN_VALUE && log.time(i) > last) {
          byteTime = Math.min(byteTime, log.time(i) - last);
        }
        last = log.time(i);
      }
    }
    return new Framing(true, false, (long) (byteTime * TRANSACTION_GAP));
  }

  Framing withEightBitAddresses() {
    return new Framing(i2c, true, longestGap);
  }

  /** Returns the 7-bit address of an event. */
  public int address(long word) {
    return I2cEvents.address((int) word) >> (eightBitAddresses ? 1 : 0);
  }
}
