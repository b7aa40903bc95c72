package org.charlcd.core.trace;

import java.util.function.IntConsumer;

/**
 * Turns SCL and SDA into bytes, each at the rise of its acknowledge clock. SDA is a START or STOP
 * only if SCL is high on both sides of its change, so a coarse capture makes no false ones.
 */
final class I2cDecoder implements Events {
  private static final int SCL = 1;
  private static final int SDA = 2;
  private static final int IDLE = -1;

  private final Events bytes;
  private final IntConsumer unanswered;
  private boolean begun;
  private int before;
  private int bits = IDLE;
  private int value;

  /** The address byte of the transaction, or -1 while it is due. */
  private int addressByte;

  private boolean answered;

  I2cDecoder(Events bytes, IntConsumer unanswered) {
    this.bytes = bytes;
    this.unanswered = unanswered;
  }

  @Override
  public void event(long time, int levels) {
    boolean high = (levels & SDA) != 0;
    if (begun && (levels & SCL) != 0) {
      if ((before & SCL) == 0) {
        clock(time, high);
      } else {
        if (bits != IDLE) {
          bytes.event(time, STOP);
        }
        bits = high ? IDLE : 0;
        addressByte = -1;
      }
    }
    begun = true;
    before = levels;
  }

  private void clock(long time, boolean high) {
    if (bits == IDLE) {
      return;
    }
    if (bits++ < Byte.SIZE) {
      value = ((value << 1) | (high ? 1 : 0)) & 0xFF;
      return;
    }
    bits = 0;
    if (addressByte < 0) {
      addressByte = value;
      answered = !high;
    } else {
      if (!answered) {
        unanswered.accept(addressByte >> 1);
      }
      bytes.event(time, Events.i2c(addressByte >> 1, (addressByte & 1) != 0, value));
    }
  }
}
