package org.charlcd.core;

import java.io.IOException;
import java.util.Arrays;
import org.charlcd.api.Bus;
import org.charlcd.api.Frame;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.DisplayParts;
import org.charlcd.core.engine.Emulation;
import org.charlcd.core.engine.FaultInjector;
import org.charlcd.core.engine.HostPort;
import org.charlcd.core.engine.Injection;
import org.charlcd.core.engine.PluginFault;
import org.charlcd.core.engine.RunConditions;
import org.charlcd.core.engine.SavedState;
import org.charlcd.core.engine.StateCodec;

/**
 * A display from within. It connects the bus, makes the jumps that no traffic does, and opens the
 * display to core's other packages.
 */
record DisplayEmulation(Display display) implements Emulation {
  /** Connects the bus, once the display is whole. */
  Emulation connect() {
    Bus bus = parts().bus();
    Bus.Port own =
        PluginFault.unlessNull(
            bus.connect(display, display.clock, parts().busOptions()), bus, "connect()");
    boolean isHeard = display.checks != null && display.checks.watch(this);
    display.port = new HostPort(this, own, isHeard ? display.checks : null, display.failure);
    return this;
  }

  void restore(byte[] state) {
    // The present state is no break in the run, so the checks need not know of it.
    if (display.checks == null || Arrays.equals(state, display.save())) {
      SavedState.load(state, this);
    } else {
      display.checks.restore(() -> SavedState.load(state, this));
    }
  }

  void makeCold(long now, long onAt) {
    byte[] cold = SavedState.write(unwatched(board().conditions().poweredOnAt(onAt), now));
    if (display.checks == null) {
      SavedState.load(cold, this);
    } else {
      display.checks.powerCycle(() -> SavedState.load(cold, this));
    }
  }

  void inject(Injection fault) {
    FaultInjector.requireFit(fault, parts(), now());
    port().requireInTheWay(fault);
    injector().add(fault);
    advance(now());
  }

  FaultInjector injector() {
    if (display.faults == null) {
      display.faults = new FaultInjector(this);
      port().faults(display.faults);
    }
    return display.faults;
  }

  @Override
  public DisplayParts parts() {
    return display.parts;
  }

  @Override
  public Board board() {
    return display.board;
  }

  @Override
  public HostPort port() {
    return display.hostPort();
  }

  @Override
  public long now() {
    return display.now();
  }

  @Override
  public void advance(long now) {
    display.advance(now);
  }

  @Override
  public void resetPower(long now, long onAt, boolean isOff) {
    int chosen = display.selected.index();
    makeCold(now, onAt);
    display.select(chosen);
    if (isOff && display.checks != null) {
      display.checks.powerLost(now);
    }
  }

  @Override
  public Frame frame(long now) {
    return display.frame(now);
  }

  @Override
  public Emulation unwatched(RunConditions conditions, long time) {
    return new Display(parts(), new Board(conditions, parts().fitting()), null, null, time)
        .within()
        .connect();
  }

  @Override
  public void state(StateCodec codec) throws IOException {
    display.finishWrite();
    display.clock = codec.number(display.clock);
    display.select(codec.number(display.selected.index(), board().controllers() - 1));
    board().state(codec);
    port().state(codec);
    board().clockState(codec);
  }
}
