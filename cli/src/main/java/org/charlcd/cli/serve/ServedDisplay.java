package org.charlcd.cli.serve;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.charlcd.api.Bus;
import org.charlcd.api.InputException;
import org.charlcd.api.Pins;
import org.charlcd.core.Checkpoint;
import org.charlcd.core.ControllerView;
import org.charlcd.core.Display;
import org.charlcd.core.InjectedFault;
import org.charlcd.core.text.Units;

/**
 * A display on the clock of a host that gives one time for a whole transaction. The bytes after the
 * first take time of their own. If the host does not leave room for them, all its later times are
 * put off, so that the pauses which its driver makes keep their length.
 */
public final class ServedDisplay {
  /** Eight bits and the acknowledge. */
  private static final int I2C_CLOCKS_A_BYTE = 9;

  private static final long SECOND_NS = 1_000_000_000;

  /** The call that last set levels, which sense repeats. */
  enum Driven {
    NEVER,
    PINS,
    WIRES,
    UNKNOWN
  }

  /** What is known of the host. A mark holds a copy, so a new field is taken back by itself. */
  static final class Host implements Cloneable {
    Driven driven = Driven.NEVER;
    int levels;
    long time;
    long lagNs;

    // Whether a chip was reached before the clock last began again, and its busy time then.
    boolean reachedEarlier;
    long idleSince;

    /** A serial backpack starts its module by itself, though its wire may never carry a byte. */
    boolean wiresOnlyRested;

    /** The time of the latest byte on I2C. */
    long i2cByteAt = Long.MIN_VALUE;

    Host copy() {
      try {
        return (Host) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  /** A moment to go back to. */
  record Mark(Checkpoint checkpoint, Host host) {}

  final Display lcd;

  private final Bus.Port port;
  private final List<ControllerView> chips;
  private final boolean i2c;
  private final long i2cByteNs;
  private final Consumer<String> notices;

  private Host host = new Host();
  private boolean toldOfLag;

  /**
   * Wraps a display.
   *
   * @param i2cHz the clock of the bus, or 0 if it is not I2C
   */
  public ServedDisplay(Display lcd, boolean timed, long i2cHz, Consumer<String> notices) {
    this.lcd = lcd;
    this.notices = notices;
    port = lcd.port();
    chips = IntStream.range(0, lcd.controllers()).mapToObj(lcd::chip).toList();
    host.idleSince = busyUntil();
    i2c = i2cHz > 0;
    i2cByteNs = i2c && timed ? I2C_CLOCKS_A_BYTE * SECOND_NS / i2cHz : 0;
  }

  /**
   * Returns whether a transfer has reached a chip, in this run or in one that was restored. Each
   * moves the end of its busy time, which costs nothing to watch, unlike a listener.
   */
  boolean reached() {
    return host.reachedEarlier || (!host.wiresOnlyRested && busyUntil() != host.idleSince);
  }

  private long busyUntil() {
    long until = Long.MIN_VALUE;
    for (ControllerView chip : chips) {
      until = Math.max(until, chip.busyUntil());
    }
    return until;
  }

  /** Returns the display's time for one of the host, and lets the bus do what is due by then. */
  private long reach(long time) {
    if (time < host.time) {
      throw new InputException("time went backwards, from " + host.time + " ns to " + time + " ns");
    }
    host.time = time;
    long now = notBefore(time + host.lagNs, lcd.now());
    if (port.dueAt() <= now) {
      lcd.runUntil(now);
    }
    return now;
  }

  private long notBefore(long now, long earliest) {
    if (now >= earliest) {
      return now;
    }
    host.lagNs += earliest - now;
    if (!toldOfLag) {
      toldOfLag = true;
      notices.accept(
          "the bus is still taken at "
              + Units.moment(host.time)
              + ", so this time and later ones are put off"
              + (i2c ? "; a byte takes " + Units.span(i2cByteNs) + ", see --i2c-clock" : ""));
    }
    return earliest;
  }

  /** Returns the time of a transaction's first byte, which cannot be that of an earlier one. */
  private long begin(long time) {
    long lastByteAt = host.i2cByteAt;
    long now = reach(time);
    // The address goes first.
    return now > lastByteAt ? now : notBefore(now, lastByteAt + 2 * i2cByteNs);
  }

  private void stop(long now) {
    if (i2c) {
      port.stop(now);
      host.i2cByteAt = now;
    }
    lcd.runUntil(Math.max(now, lcd.now()));
  }

  void pins(long time, int next) {
    lcd.pins(reach(time), next);
    host.wiresOnlyRested = false;
    host.levels = next;
    host.driven = Driven.PINS;
  }

  void wires(long time, int next) {
    host.wiresOnlyRested =
        host.driven == Driven.NEVER ? !reached() : host.wiresOnlyRested && next == host.levels;
    port.wires(reach(time), next);
    host.levels = next;
    host.driven = Driven.WIRES;
  }

  int sense(long time) {
    long now = reach(time);
    return switch (host.driven) {
      case PINS -> lcd.pins(now, host.levels);
      case WIRES -> port.wires(now, host.levels);
      case UNKNOWN -> throw new InputException("after restore, set the pins or the wires first");
      case NEVER -> {
        lcd.runUntil(now);
        yield Pins.DATA;
      }
    };
  }

  /**
   * Writes bytes: on I2C at the pace of its clock, and elsewhere as the chip gets ready.
   *
   * @return whether all were acknowledged
   */
  boolean write(long time, int address, byte[] values, int count) {
    long now = begin(time);
    boolean refused = false;
    for (int i = 0; i < count; i++) {
      if (i > 0) {
        now = nextByte(now);
      }
      // No byte gets through after a refusal. Those that would not anyway are shown to the checks.
      if (!refused || !lcd.answers(now, address)) {
        refused |= !port.write(now, address, values[i] & 0xFF);
      }
    }
    host.wiresOnlyRested = false;
    stop(now);
    return !refused;
  }

  private long nextByte(long now) {
    return i2c ? now + i2cByteNs : Math.max(lcd.now(), busyUntil());
  }

  /** Reads bytes at the pace of {@link #write}, and returns whether the address answered. */
  boolean read(long time, int address, byte[] into, int count) {
    long now = begin(time);
    int value = 0;
    for (int i = 0; i < count && value != Bus.Port.NO_ANSWER; i++) {
      if (i > 0) {
        now = nextByte(now);
      }
      value = port.read(now, address);
      into[i] = (byte) value;
    }
    stop(now);
    return value != Bus.Port.NO_ANSWER;
  }

  /** Writes one byte of a transaction whose host times each byte itself. */
  boolean put(long time, int address, int value) {
    host.wiresOnlyRested = false;
    return port.write(reach(time), address, value);
  }

  int get(long time, int address) {
    return port.read(reach(time), address);
  }

  void endTransaction(long time) {
    stop(reach(time));
  }

  void receive(long time, byte[] values, int count) {
    long now = reach(time);
    for (int i = 0; i < count; i++) {
      port.receive(now, values[i] & 0xFF);
    }
    host.wiresOnlyRested = false;
  }

  void backlight(long time, int level) {
    lcd.backlightLevel(reach(time), level);
  }

  void pass(long time) {
    lcd.runUntil(reach(time));
  }

  /** Returns whether a write to an address would be acknowledged at the host's latest time. */
  boolean answers(int address) {
    return lcd.answers(host.time + host.lagNs, address);
  }

  /** Injects a fault whose time is the host's, or at the host's latest. */
  void inject(InjectedFault fault) {
    long start = fault.startNs().orElse(host.time);
    // The bus may have taken the display past a time that the host has not reached.
    lcd.inject(start < host.time ? fault : fault.at(Math.max(start + host.lagNs, lcd.now())));
  }

  void power(long time) {
    host.reachedEarlier = reached();
    lcd.powerCycle(time);
    host.driven = Driven.NEVER;
    startAgainAt(time);
  }

  void restartClock(long time) {
    host.reachedEarlier = reached();
    lcd.restartClock(time);
    startAgainAt(time);
  }

  void restore(byte[] state) {
    lcd.restore(state);
    host.driven = Driven.UNKNOWN;
    host.reachedEarlier = true;
    // A state does not tell how far behind it the host was.
    startAgainAt(0);
  }

  private void startAgainAt(long time) {
    host.time = time;
    host.lagNs = 0;
    host.i2cByteAt = Long.MIN_VALUE;
    host.idleSince = busyUntil();
  }

  Mark mark() {
    return new Mark(lcd.checkpoint(), host.copy());
  }

  void rewind(Mark mark) {
    lcd.rewind(mark.checkpoint);
    host = mark.host.copy();
  }
}
