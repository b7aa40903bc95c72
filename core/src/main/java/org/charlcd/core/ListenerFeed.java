package org.charlcd.core;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.charlcd.api.Pins;
import org.charlcd.api.Rom;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.HeldFailure;
import org.charlcd.core.engine.Probe;
import org.charlcd.core.engine.TransferWords;

/** Tells a host's listeners. */
final class ListenerFeed implements Probe {
  /** The listeners that a builder has been given. */
  static final class Listeners {
    final List<Consumer<Transfer>> transfers = new ArrayList<>();
    final List<PinListener> pins = new ArrayList<>();
    final List<Consumer<Finding>> findings = new ArrayList<>();

    boolean isEmpty() {
      return !needTraffic() && findings.isEmpty();
    }

    /** Returns whether the feed must be a probe. The checks tell it of findings. */
    boolean needTraffic() {
      return !transfers.isEmpty() || !pins.isEmpty();
    }

    void addAll(Listeners other) {
      transfers.addAll(other.transfers);
      pins.addAll(other.pins);
      findings.addAll(other.findings);
    }
  }

  private static final int PINS = Pins.DATA | Controller.KIND | Pins.E | Pins.E2;

  private final Rom rom;
  final Listeners listeners = new Listeners();
  private int lastLevels = -1;
  final HeldFailure failure = new HeldFailure();

  ListenerFeed(Rom rom, Listeners given) {
    this.rom = rom;
    listeners.addAll(given);
  }

  @Override
  public void transfer(Controller chip, long now, int kind, int value, boolean dropped) {
    if (listeners.transfers.isEmpty()) {
      return;
    }
    Transfer.Kind named =
        switch (kind) {
          case Controller.INSTRUCTION -> Transfer.Kind.INSTRUCTION;
          case Controller.WRITE -> Transfer.Kind.DATA;
          case Controller.STATUS -> Transfer.Kind.STATUS;
          default -> Transfer.Kind.READ;
        };
    String meaning = TransferWords.describe(chip, rom, kind, value);
    tell(listeners.transfers, new Transfer(now, chip.index(), named, value, dropped, meaning));
  }

  void finding(Finding finding) {
    tell(listeners.findings, finding);
  }

  private <T> void tell(List<Consumer<T>> all, T news) {
    for (Consumer<T> listener : all) {
      try {
        listener.accept(news);
      } catch (RuntimeException | Error e) {
        failure.keep(e);
      }
    }
  }

  @Override
  public void settled(long now, int levels, int driven) {
    int chips = (driven & Pins.DRIVEN) >> Pins.DRIVEN_SHIFT;
    pins(now, (levels & PINS & ~chips) | (driven & (chips | Pins.DRIVEN)));
  }

  @Override
  public void strobe(Controller chip, long now, int levels, boolean whole) {
    if (whole) {
      pins(now, levels);
      pins(now, levels | Board.enable(chip.index()));
      pins(now, levels);
    }
  }

  @Override
  public void lostStrobe(Controller chip, long now, int levels, boolean whole) {
    strobe(chip, now, levels, whole);
  }

  private void pins(long now, int levels) {
    for (int i = 0; i < listeners.pins.size() && levels != lastLevels; i++) {
      try {
        listeners.pins.get(i).pins(now, levels);
      } catch (RuntimeException | Error e) {
        failure.keep(e);
      }
    }
    lastLevels = levels;
  }
}
