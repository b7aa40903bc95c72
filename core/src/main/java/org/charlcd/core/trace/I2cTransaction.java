package org.charlcd.core.trace;

/** Makes the events of I2C transactions from their addresses, bytes and ends. */
public final class I2cTransaction {
  private static final int NONE = -1;

  private final I2cEvents events;

  /** What each event of the transaction begins with, or {@link #NONE} outside one. */
  private int head = NONE;

  /** Whether an address went unanswered that no event has told of yet. */
  private boolean refusalPending;

  private long addressTime;

  public I2cTransaction(I2cEvents events) {
    this.events = events;
  }

  /** Takes an address, and ends the transaction before it if that is still open. */
  public void begin(long time, int address, boolean read, boolean answered) {
    end(time);
    head = I2cEvents.of(address, read, 0) | (answered ? 0 : I2cEvents.UNANSWERED);
    refusalPending = !answered;
    addressTime = time;
  }

  public boolean isOpen() {
    return head != NONE;
  }

  /** Takes a byte. One without an address before it is dropped. */
  public void data(long time, int value) {
    if (isOpen()) {
      refusalPending = false;
      events.event(time, head | value);
    }
  }

  /** Passes on an unanswered address that no byte has followed so far. */
  public void flush() {
    if (refusalPending) {
      refusalPending = false;
      events.event(addressTime, head | I2cEvents.NO_DATA);
    }
  }

  public void end(long time) {
    if (isOpen()) {
      flush();
      head = NONE;
      events.event(time, I2cEvents.STOP);
    }
  }
}
