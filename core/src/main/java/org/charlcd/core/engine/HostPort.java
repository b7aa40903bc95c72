package org.charlcd.core.engine;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.charlcd.api.Bus;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.bus.OpenLcdBus;
import org.charlcd.core.bus.ParallelBus;
import org.charlcd.core.engine.Monitor.PortCall;

/**
 * Stands in front of every bus's port, so that no bus can be left half way through a call. A time
 * that goes back is refused before the bus sees it, and what a listener throws is kept until the
 * bus has finished. The checks learn of the traffic here.
 */
public final class HostPort implements Bus.Port {
  /** How many addresses I2C has. */
  public static final int ADDRESSES = 0x80;

  private final Emulation lcd;
  private final Bus.Port port;
  private final @Nullable Monitor<?, ?> monitor;
  private final @Nullable HeldFailure failure;
  private @Nullable FaultInjector faults;

  /** Whether the host has been given the bus's own port, so that its calls pass this by. */
  private boolean isBypassed;

  /** The copy of the display that was last probed in its place. */
  private @Nullable Emulation twin;

  /**
   * The display's time, if a bus that waits for the chip has taken it past the host's. That is not
   * held against the host.
   */
  private long aheadAt = RunConditions.LONG_AGO;

  /** When an I2C master last left the bus idle. It is kept here to go back with the display. */
  private long idleAt = RunConditions.LONG_AGO;

  /** The addresses that it called in vain. Like findings, they are in a checkpoint but no state. */
  public List<Integer> unanswered = List.of();

  /**
   * Creates one.
   *
   * @param monitor null unless one must hear the port
   * @param failure null if the display has no listeners
   */
  public HostPort(
      Emulation lcd,
      Bus.Port port,
      @Nullable Monitor<?, ?> monitor,
      @Nullable HeldFailure failure) {
    this.lcd = lcd;
    this.monitor = monitor;
    this.port = port;
    this.failure = failure;
  }

  /**
   * Returns the port that a host gets. That is a plugin's own, which the host may cast to its
   * class, unless the checks or a fault must be in between.
   */
  public Bus.Port forHost() {
    boolean givesOwn = monitor == null && faults == null && !hasBuiltInBus();
    isBypassed |= givesOwn;
    return givesOwn ? port : this;
  }

  /** Refuses a fault of the backpack if the host's calls do not come here. */
  public void requireInTheWay(Injection fault) {
    if (isBypassed && fault.silencesTheBus()) {
      throw new InputException(
          "fault "
              + fault
              + ": the host has the own port of bus "
              + lcd.parts().bus().name()
              + "; give the fault to the builder, or before port()");
    }
  }

  public void faults(FaultInjector injector) {
    faults = injector;
  }

  private boolean hasBuiltInBus() {
    return lcd.parts().bus().getClass().getPackageName().equals(ParallelBus.class.getPackageName());
  }

  /**
   * Returns whether an I2C address would be acknowledged. A port tells that only by taking or
   * giving a byte, so a copy of the display is tried.
   */
  public boolean probe(long time, int address, boolean reads) {
    if (address < 0
        || address >= ADDRESSES
        || lcd.parts().bus().i2cAddresses().isEmpty()
        || (faults != null && faults.isDeafAt(Math.max(time, lcd.now())))) {
      return false;
    }
    if (twin == null || !answersAlikeAtAllTimes()) {
      twin = lcd.unwatched(lcd.parts().conditions(), lcd.now());
      SavedState.read(SavedState.write(lcd), twin);
    }
    HostPort copy = twin.port();
    long now = Math.max(time, twin.now());
    copy.catchUp(now);
    try {
      return reads ? copy.read(now, address) != NO_ANSWER : copy.write(now, address, 0);
    } catch (UnsupportedOperationException e) {
      // A port that takes no bytes acknowledges none.
      return false;
    }
  }

  /** OpenLCD is deaf while it starts and can be given another address. A plugin may do the like. */
  private boolean answersAlikeAtAllTimes() {
    return hasBuiltInBus() && !(lcd.parts().bus() instanceof OpenLcdBus.I2c);
  }

  /** Lets the port do what is due, which may change the address that it answers at. */
  public void catchUp(long now) {
    if (port.dueAt() <= now) {
      advance(now);
    }
  }

  /** Tells the checks of a byte that the driver meant to send after one that was refused. */
  public void withheld(long now, int address, int value) {
    if (monitor != null) {
      monitor.portWrite(now, address, value, false);
    }
  }

  public long idleAt() {
    return idleAt;
  }

  public void idleAt(long time) {
    idleAt = time;
  }

  private void tell(long now, PortCall call, int address, int value) {
    if (monitor != null) {
      monitor.portCall(now, call, address, value);
    }
  }

  private void enter(long now) {
    if (now < lcd.now() && lcd.now() != aheadAt) {
      throw lcd.parts().backwards(lcd.now(), now);
    }
    HeldFailure.hold(failure);
    if (faults != null) {
      catchUp(now);
      lcd.advance(Math.max(now, lcd.now()));
    }
    countBusCalls(1);
  }

  private void countBusCalls(int change) {
    if (faults != null) {
      faults.busCalls += change;
    }
  }

  private boolean isDeaf() {
    return faults != null && faults.isDeaf() && !lcd.parts().bus().i2cAddresses().isEmpty();
  }

  private void leave(long now, boolean taken) {
    countBusCalls(-1);
    settle(now, taken);
    HeldFailure.release(failure);
  }

  private void settle(long now, boolean taken) {
    long reached = lcd.now();
    if (reached > now) {
      aheadAt = reached;
    } else if (reached < now && taken) {
      // A call that ended in the backpack moves the clock too, but not past the work that waits
      // there.
      lcd.advance(Math.max(reached, Math.min(now, port.dueAt())));
    }
  }

  @Override
  public boolean write(long now, int address, int value) {
    if (failure != null || faults != null || now < lcd.now()) {
      return guardedWrite(now, address, value);
    }
    // The commonest call of all has a short cut, with nothing to hold or to refuse.
    boolean heard = pass(now, address, value);
    if (lcd.now() != now) {
      settle(now, heard);
    }
    return heard;
  }

  private boolean pass(long now, int address, int value) {
    boolean heard = !isDeaf() && port.write(now, address, value);
    if (monitor != null) {
      monitor.portWrite(now, address, value, heard);
    }
    return heard;
  }

  private boolean guardedWrite(long now, int address, int value) {
    enter(now);
    boolean heard = false;
    try {
      heard = pass(now, address, value);
      return heard;
    } finally {
      leave(now, heard);
    }
  }

  @Override
  public int read(long now, int address) {
    enter(now);
    int value = NO_ANSWER;
    try {
      value = isDeaf() ? NO_ANSWER : port.read(now, address);
      tell(now, PortCall.READ, address, value);
      return value;
    } finally {
      leave(now, value != NO_ANSWER);
    }
  }

  @Override
  public void receive(long now, int value) {
    enter(now);
    try {
      port.receive(now, value);
      tell(now, PortCall.RECEIVE, 0, value);
    } finally {
      leave(now, true);
    }
  }

  @Override
  public void stop(long now) {
    enter(now);
    try {
      port.stop(now);
      tell(now, PortCall.STOP, 0, 0);
    } finally {
      leave(now, false);
    }
  }

  @Override
  public int wires(long now, int levels) {
    enter(now);
    try {
      int driven = port.wires(now, levels);
      tell(now, PortCall.WIRES, 0, levels);
      return driven;
    } finally {
      leave(now, true);
    }
  }

  @Override
  public void initialWires(long now, int levels) {
    enter(now);
    try {
      port.initialWires(now, levels);
      tell(now, PortCall.INITIAL_WIRES, 0, levels);
    } finally {
      leave(now, true);
    }
  }

  @Override
  public long dueAt() {
    return port.dueAt();
  }

  /** Nothing is due at a time that has passed, so this takes one. */
  @Override
  public void advance(long now) {
    HeldFailure.hold(failure);
    countBusCalls(1);
    try {
      port.advance(now);
    } finally {
      countBusCalls(-1);
      HeldFailure.release(failure);
    }
  }

  @Override
  public void retime(long by) {
    aheadAt = RunConditions.later(aheadAt, by);
    idleAt = RunConditions.later(idleAt, by);
    port.retime(by);
  }

  @Override
  public void save(DataOutput out) throws IOException {
    port.save(out);
  }

  @Override
  public void restore(DataInput in) throws IOException {
    port.restore(in);
  }

  public void state(StateCodec codec) throws IOException {
    codec.section(port::save, port::restore);
    aheadAt = codec.format() > 2 ? codec.number(aheadAt) : RunConditions.LONG_AGO;
    idleAt = codec.format() > 2 ? codec.number(idleAt) : RunConditions.LONG_AGO;
  }
}
