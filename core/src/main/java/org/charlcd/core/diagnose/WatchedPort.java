package org.charlcd.core.diagnose;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.charlcd.api.Bus;
import org.charlcd.core.strobe.Events;
import org.charlcd.core.trace.I2cEvents;

/** Stands between a host and a bus's port, and tells the examiner of the traffic. */
record WatchedPort(Bus.Port port, boolean i2c, Examiner examiner) implements Bus.Port {
  @Override
  public boolean write(long now, int address, int value) {
    boolean heard = port.write(now, address, value);
    if (!heard || examiner.needsPortTraffic()) {
      examiner.wrote(now, address, heard);
      onI2c(now, I2cEvents.of(address & 0xFF, false, value & 0xFF));
    }
    return heard;
  }

  @Override
  public int read(long now, int address) {
    int value = port.read(now, address);
    onI2c(now, I2cEvents.of(address & 0xFF, true, value & 0xFF));
    return value;
  }

  @Override
  public void stop(long now) {
    port.stop(now);
    onI2c(now, I2cEvents.STOP);
  }

  private void onI2c(long now, int word) {
    if (i2c) {
      examiner.portEvent(now, word);
    }
  }

  @Override
  public int wires(long now, int levels) {
    int driven = port.wires(now, levels);
    examiner.wrote(now, 0, true);
    onWires(now, Integer.toUnsignedLong(levels));
    return driven;
  }

  @Override
  public void initialWires(long now, int levels) {
    port.initialWires(now, levels);
    onWires(now, Integer.toUnsignedLong(levels) | Events.BREAK);
  }

  private void onWires(long now, long word) {
    if (!i2c) {
      examiner.portEvent(now, word);
    }
  }

  @Override
  public void receive(long now, int value) {
    port.receive(now, value);
    examiner.wrote(now, 0, true);
  }

  @Override
  public long dueAt() {
    return port.dueAt();
  }

  @Override
  public void retime(long by) {
    port.retime(by);
  }

  @Override
  public void advance(long now) {
    port.advance(now);
  }

  @Override
  public void save(DataOutput out) throws IOException {
    port.save(out);
  }

  @Override
  public void restore(DataInput in) throws IOException {
    port.restore(in);
  }
}
