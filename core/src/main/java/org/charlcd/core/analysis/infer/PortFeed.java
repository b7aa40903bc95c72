package org.charlcd.core.analysis.infer;

import java.util.function.LongConsumer;
import org.charlcd.api.Bus;
import org.charlcd.core.analysis.strobe.Events;
import org.charlcd.core.engine.Copyable;
import org.charlcd.core.trace.I2cEvents;

/** Hands a capture's events to a port. */
public final class PortFeed extends Copyable implements Events {
  private static final int NO_TRANSACTION = I2cEvents.STOP;

  private Bus.Port port;
  private final Framing framing;
  private final LongConsumer readLower;
  private boolean begun;
  private long lastTime;
  private int lastHead = NO_TRANSACTION;

  /**
   * Creates a feed.
   *
   * @param readLower is told when a pin that the port reads as high was low in the capture
   */
  public PortFeed(Bus.Port port, Framing framing, LongConsumer readLower) {
    this.port = port;
    this.framing = framing;
    this.readLower = readLower;
  }

  /** Returns a feed that goes on from here, to a copy of the port. */
  public PortFeed continuedOn(Bus.Port other) {
    PortFeed copy = (PortFeed) sameFields();
    copy.port = other;
    return copy;
  }

  @Override
  public void event(long time, long word) {
    if (framing.i2c()) {
      transfer(time, word);
    } else if (begun && word >= 0) {
      port.wires(time, (int) word);
    } else {
      begun = true;
      port.initialWires(time, (int) word);
    }
  }

  private void transfer(long time, long word) {
    int head = (int) word & ~0xFF;
    if (lastHead != NO_TRANSACTION
        && (head != lastHead || word < 0 || time - lastTime > framing.longestGap())) {
      port.stop(time);
    }
    lastHead = (head & I2cEvents.NO_DATA) != 0 ? NO_TRANSACTION : head;
    lastTime = time;
    if (lastHead == NO_TRANSACTION) {
      return;
    }
    if ((word & I2cEvents.READ) == 0) {
      port.write(time, framing.address(word), (int) word & 0xFF);
      return;
    }
    int ours = port.read(time, framing.address(word));
    if (ours != Bus.Port.NO_ANSWER && (ours & ~word & 0xFF) != 0) {
      readLower.accept(time);
    }
  }
}
