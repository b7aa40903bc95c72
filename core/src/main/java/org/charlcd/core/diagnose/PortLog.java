package org.charlcd.core.diagnose;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.charlcd.api.Bus;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.core.Catalog;
import org.charlcd.core.Display;
import org.charlcd.core.Start;
import org.charlcd.core.engine.RunConditions;
import org.charlcd.core.infer.Device;
import org.charlcd.core.infer.DeviceSearch;
import org.charlcd.core.infer.Framing;
import org.charlcd.core.infer.PortFeed;
import org.charlcd.core.infer.Setup;
import org.charlcd.core.score.InitialState;
import org.charlcd.core.score.Traffic;
import org.charlcd.core.score.Weights;
import org.charlcd.core.strobe.Events;
import org.charlcd.core.strobe.Waveform;
import org.charlcd.core.trace.I2cEvents;

/**
 * Stands between a host and a bus's port, and keeps the first traffic. If that suits another
 * address or board, a twin with that board gets it too.
 */
final class PortLog implements Bus.Port {
  private static final int MOST_EVENTS = 1 << 12;

  /** By how many bits another board must beat the named one. */
  private static final double LEAST_LEAD = 20;

  private final Bus.Port port;
  private Setup setup;
  private final Device own;
  private final Function<Setup, Display> twins;
  private Waveform log = new Waveform(MOST_EVENTS);
  private boolean judged;
  private @Nullable Fault fault;
  private @Nullable Events twinFeed;

  long writes;
  long firstWriteAt;

  /** The last address that was written to in vain, or -1. */
  int unanswered = -1;

  boolean answered;

  PortLog(Bus.Port port, Bus bus, Setup setup, Function<Setup, Display> twins) {
    this.port = port;
    this.setup = setup;
    this.twins = twins;
    own =
        new Device(
            bus, setup.busOptions(), bus.i2cAddresses().isEmpty() ? Framing.WIRES : Framing.I2C);
  }

  int address() {
    return own.address();
  }

  private void keep(long now, long word) {
    if (twinFeed != null) {
      twinFeed.event(now, word);
    } else if (!judged) {
      log.add(now, word);
      if (log.isFull()) {
        fault = search().orElse(null);
        judged = true;
      }
    }
  }

  /** Forgets the traffic so far. */
  void begin(Setup from) {
    setup = from;
    log = new Waveform(MOST_EVENTS);
    judged = false;
    fault = null;
    twinFeed = null;
    writes = 0;
    unanswered = -1;
  }

  Optional<Fault> fault() {
    return judged ? Optional.ofNullable(fault) : search();
  }

  private Optional<Fault> search() {
    if (log.count() == 0) {
      return Optional.empty();
    }
    Traffic named = own.traffic(log);
    double sense = named.sense();
    if (sense >= Weights.CONVINCING_SENSE
        || (setup.chip() != null && setup.chip().recognises(named.writesFromCold()))) {
      return Optional.empty();
    }
    return DeviceSearch.others(own, Catalog.standard().buses(), log).stream()
        .filter(fit -> fit.isDisplay() && fit.sense() >= Math.max(sense, 0) + LEAST_LEAD)
        // The traffic of a second display is not this one's.
        .filter(
            fit ->
                fit.device().address() == own.address()
                    ? canBeThere(fit.device().bus())
                    : named.count() == 0 && !answered)
        .filter(
            fit ->
                fit.isConvincing()
                    || fit.traffic().writesFromCold().stream().anyMatch(write -> write >= Pins.RS))
        .findFirst()
        .map(fit -> explain(fit.device(), named.count() == 0));
  }

  private boolean canBeThere(Bus other) {
    return other.name().equals(own.bus().name()) || other.i2cAddresses().contains(own.address());
  }

  private Fault explain(Device suited, boolean silent) {
    Traffic meant = suited.traffic(log);
    InitialState initial = InitialState.of(meant);
    Display twin =
        twins.apply(
            setup
                .withBus(suited.bus(), suited.options())
                .withClock(false, RunConditions.LONG_AGO)
                .withStart(initial.start(), initial.halves(), initial.start() != Start.COLD));
    Events feed = new PortFeed(twin.port(), suited.framing(), time -> {});
    log.play(feed);
    twinFeed = log.isFull() ? feed : null;
    return suited.address() == own.address()
        ? Faults.wrongBoard(log.time(0), own, suited, silent).meaning(twin)
        : Faults.unanswered(log.time(0), suited.address(), List.of(own.address()), twin);
  }

  private void count(long now) {
    if (writes++ == 0) {
      firstWriteAt = now;
    }
  }

  @Override
  public boolean write(long now, int address, int value) {
    boolean heard = port.write(now, address, value);
    count(now);
    answered |= heard;
    unanswered = heard ? unanswered : address;
    if (own.framing().i2c()) {
      keep(now, I2cEvents.of(address & 0xFF, false, value & 0xFF));
    }
    return heard;
  }

  @Override
  public int read(long now, int address) {
    int value = port.read(now, address);
    if (own.framing().i2c()) {
      keep(now, I2cEvents.of(address & 0xFF, true, value & 0xFF));
    }
    return value;
  }

  @Override
  public void stop(long now) {
    port.stop(now);
    if (own.framing().i2c()) {
      keep(now, I2cEvents.STOP);
    }
  }

  @Override
  public int wires(long now, int levels) {
    int driven = port.wires(now, levels);
    count(now);
    answered = true;
    keep(now, Integer.toUnsignedLong(levels));
    return driven;
  }

  @Override
  public void initialWires(long now, int levels) {
    port.initialWires(now, levels);
    keep(now, Integer.toUnsignedLong(levels) | Events.BREAK);
  }

  @Override
  public void receive(long now, int value) {
    port.receive(now, value);
    count(now);
    answered = true;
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
