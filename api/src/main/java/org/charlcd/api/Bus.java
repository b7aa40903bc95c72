package org.charlcd.api;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The wiring from a host to a module: parallel pins, an expander, a shift register. */
public interface Bus extends Provider {
  /**
   * Wires up one display. A bus whose outputs have power-up levels sets them here with {@link
   * Connector#initialPins}.
   *
   * @param now the display's starting time
   * @param options the values of {@link #options()}
   * @throws InputException if an option does not fit
   */
  Port connect(Connector lcd, long now, Options options);

  /** Returns the settings it accepts. An I2C bus calls its address {@code address}. */
  default List<Option> options() {
    return List.of();
  }

  /**
   * Returns the names of the host's wires, lowest bit of {@link Port#wires} first. A trace's
   * channels are matched with them. Empty if the bus is not driven by levels.
   */
  default List<String> wires() {
    return List.of();
  }

  /** Returns the 7-bit addresses that the device can be given. Empty if it is not on I2C. */
  default List<Integer> i2cAddresses() {
    return List.of();
  }

  /**
   * Returns the values of {@link #options()} that are worth trying on a capture, the most usual
   * first. Each set is played, less those that contradict the user, and the one that makes most
   * sense is taken. The address is not among them.
   */
  default List<Map<String, String>> candidates() {
    return List.of(Map.of());
  }

  /**
   * Returns the name of the bus that is an earlier firmware of the same backpack. A capture is
   * taken for the one of the two that reports fewer {@link Connector.Loss#UNKNOWN_COMMAND}s.
   */
  default Optional<String> successorOf() {
    return Optional.empty();
  }

  /**
   * Returns how many outputs, up to 32, the device has that a board may wire to the module in any
   * order; 0 if the wiring is fixed. Such a bus has an option {@code pins}, which takes the
   * outputs' numbers as in {@code RS=0,E=2,D4=4,D5=5,D6=6,D7=7}, and also RW, E2, D0 to D3 and the
   * backlight, BL. The wiring of a capture is then found by itself.
   */
  default int outputs() {
    return 0;
  }

  /**
   * The host's end of one display's bus. A port implements the calls that suit its kind, and should
   * allocate nothing in them. One thread drives it.
   */
  interface Port {
    /** What {@link #read} returns when nothing answers at the address. */
    int NO_ANSWER = -1;

    /**
     * Writes one byte. On I2C, {@code now} is the byte's acknowledge clock, and successive bytes
     * belong to one transaction until {@link #stop}.
     *
     * @param address the I2C address, or the CPU's address on a memory-mapped bus
     * @return whether the device answers at that address; if not, nothing happened
     */
    default boolean write(long now, int address, int value) {
      throw new UnsupportedOperationException("this bus takes no bytes");
    }

    /** Reads one byte, or returns {@link #NO_ANSWER}. */
    default int read(long now, int address) {
      return NO_ANSWER;
    }

    /** Takes a byte from a serial line, at its stop bit. A {@link Uart} makes them from levels. */
    default void receive(long now, int value) {
      throw new UnsupportedOperationException("this bus has no serial line");
    }

    /** Ends an I2C transaction, at a STOP or a repeated START. */
    default void stop(long now) {}

    /**
     * Sets the level of each of {@link Bus#wires()}.
     *
     * @return the levels that the device drives back, if it has any
     */
    default int wires(long now, int levels) {
      throw new UnsupportedOperationException("this bus has no wires to drive");
    }

    /** Sets the levels that the wires had from the start, without making an edge. */
    default void initialWires(long now, int levels) {}

    /**
     * Returns when the port next has something to do by itself, such as passing on a byte that it
     * has buffered, or {@link Long#MAX_VALUE}.
     */
    default long dueAt() {
      return Long.MAX_VALUE;
    }

    /**
     * Does what is due up to and including a time, each thing at its own time. Afterwards {@link
     * #dueAt} is later than that.
     */
    default void advance(long now) {}

    /** Adds an amount to every time that the port keeps, since the host's clock has been set. */
    default void retime(long by) {}

    /** Writes all that can change in the port. Later versions must still read it. */
    default void save(DataOutput out) throws IOException {}

    /**
     * Reads what {@link #save} wrote, without calling the {@link Connector}.
     *
     * @throws IOException if the bytes are not a state of this port
     */
    default void restore(DataInput in) throws IOException {}
  }
}
