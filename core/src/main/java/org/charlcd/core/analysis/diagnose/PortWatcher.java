package org.charlcd.core.analysis.diagnose;

import org.charlcd.core.analysis.strobe.Events;
import org.charlcd.core.trace.I2cEvents;

/** Tells the examiner of the calls that a bus's port has taken from the host. */
public final class PortWatcher {
  private final Examiner examiner;
  private final boolean i2c;

  PortWatcher(Examiner examiner, boolean i2c) {
    this.examiner = examiner;
    this.i2c = i2c;
  }

  public void write(long now, int address, int value, boolean heard) {
    if (!heard || examiner.needsPortTraffic()) {
      examiner.wrote(now, address, heard);
      onI2c(now, I2cEvents.of(address & 0xFF, false, value & 0xFF));
    }
  }

  public void read(long now, int address, int value) {
    onI2c(now, I2cEvents.of(address & 0xFF, true, value & 0xFF));
  }

  public void stop(long now) {
    onI2c(now, I2cEvents.STOP);
  }

  private void onI2c(long now, int word) {
    if (i2c) {
      examiner.portEvent(now, word);
    }
  }

  public void wires(long now, int levels) {
    examiner.wrote(now, 0, true);
    onWires(now, Integer.toUnsignedLong(levels));
  }

  public void initialWires(long now, int levels) {
    onWires(now, Integer.toUnsignedLong(levels) | Events.BREAK);
  }

  private void onWires(long now, long word) {
    if (!i2c) {
      examiner.portEvent(now, word);
    }
  }

  public void receive(long now) {
    examiner.wrote(now, 0, true);
  }
}
