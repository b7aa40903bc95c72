package org.charlcd.core.trace;

/**
 * Takes a trace's events. For a bus of wires an event is their levels, the first being those at the
 * start; on I2C it is a byte, packed by {@link #i2c}, or {@link #STOP}.
 */
public interface Events {
  int READ = 1 << 16;
  int STOP = 1 << 17;

  void event(long time, int word);

  static int i2c(int address, boolean read, int value) {
    return (read ? READ : 0) | (address << 8) | value;
  }

  static int address(int event) {
    return (event >> 8) & 0xFF;
  }
}
