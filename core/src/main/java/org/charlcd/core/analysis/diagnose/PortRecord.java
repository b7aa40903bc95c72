package org.charlcd.core.analysis.diagnose;

import java.util.Optional;
import org.charlcd.api.Nullable;
import org.charlcd.core.Start;
import org.charlcd.core.analysis.fault.Fault;
import org.charlcd.core.analysis.fault.FaultKinds;
import org.charlcd.core.analysis.fault.PortOpening;
import org.charlcd.core.analysis.fault.ScoredFault;
import org.charlcd.core.analysis.fault.Undo;
import org.charlcd.core.analysis.infer.Device;
import org.charlcd.core.analysis.infer.PortFeed;
import org.charlcd.core.analysis.infer.Setup;
import org.charlcd.core.analysis.score.InitialState;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.engine.Copyable;
import org.charlcd.core.engine.Emulation;
import org.charlcd.core.engine.RunConditions;
import org.charlcd.core.trace.I2cEvents;

/**
 * Keeps the first traffic of a bus's port. If that suits another address or board, a twin with that
 * board gets it, and all that follows.
 */
final class PortRecord extends Copyable {
  private static final int MOST_EVENTS = 1 << 12;

  private final ExaminedModule module;
  private final Setup setup;
  private final Device own;
  private Waveform log = new Waveform(MOST_EVENTS);
  private int judgedCount;
  private @Nullable Fault fault;
  private @Nullable Setup suited;
  private @Nullable Emulation twin;
  private @Nullable PortFeed toTwin;

  PortRecord(ExaminedModule module, Setup setup, Device own) {
    this.module = module;
    this.setup = setup;
    this.own = own;
  }

  boolean isOnI2c() {
    return own.framing().i2c();
  }

  /** Takes the levels of the bus's wires, or a word of {@link I2cEvents}. */
  void event(long now, long word, boolean answered) {
    if (log.isFull()) {
      if (toTwin != null) {
        toTwin.event(now, word);
      }
      return;
    }
    log.add(now, word);
    if (log.isFull()) {
      judge(answered);
    }
  }

  /** Returns whether it has judged the first traffic, and has no twin that needs the rest. */
  boolean isDone() {
    return log.isFull() && twin == null;
  }

  private void judge(boolean answered) {
    if (judgedCount == log.count()) {
      return;
    }
    judgedCount = log.count();
    fault =
        FaultKinds.onPort(new PortOpening(log, own, module.buses().get(), module.chip(), answered))
            .orElse(null);
    twin = null;
    toTwin = null;
    if (fault != null && fault.undo().orElse(null) instanceof Undo.OtherDevice undo) {
      Device device = undo.device();
      InitialState initial = InitialState.of(device.traffic(log));
      Setup meant =
          setup
              .withBus(device.bus(), device.options())
              .withClock(false, RunConditions.LONG_AGO)
              .withStart(initial.start(), initial.halves(), initial.start() != Start.COLD)
              .from(log.time(0));
      suited = meant;
      twin = module.twins().apply(meant);
      toTwin = new PortFeed(twin.port().forHost(), own.framing(), time -> {});
      log.play(toTwin);
    }
  }

  Optional<ScoredFault> scored(boolean answered) {
    judge(answered);
    return Optional.ofNullable(fault).map(ScoredFault::ofObstacle);
  }

  /** Returns a display that got the traffic through the device that it suits. */
  Optional<Emulation> meant() {
    return Optional.ofNullable(twin);
  }

  PortRecord copy() {
    PortRecord copy = (PortRecord) sameFields();
    Setup meant = suited;
    copy.log = log.copy();
    if (twin != null && toTwin != null && meant != null) {
      copy.twin = Twins.copy(twin, () -> module.twins().apply(meant));
      copy.toTwin = toTwin.continuedOn(copy.twin.port().forHost());
    }
    return copy;
  }
}
