package org.charlcd.core;

import java.util.List;
import java.util.function.Consumer;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.api.Rom;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Probe;
import org.charlcd.core.engine.TransferWords;

/**
 * Tells a host's listeners. What one of them throws is kept until the display has finished the
 * call, so that a host can break out of its run and leave nothing half done.
 */
final class ListenerFeed implements Probe {
  private static final int PINS = Pins.DATA | Controller.KIND | Pins.E | Pins.E2;

  private final Rom rom;
  private final Listeners listeners = new Listeners();
  private int lastLevels = -1;
  private @Nullable Throwable thrown;

  /** How many calls are under way that are made of smaller ones. */
  private int holds;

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
        keep(e);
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
        keep(e);
      }
    }
    lastLevels = levels;
  }

  private void keep(Throwable failure) {
    thrown = thrown == null ? failure : thrown;
  }

  void hold() {
    holds++;
  }

  void release() {
    holds--;
    rethrow();
  }

  /** Throws the first thing that a listener has thrown, unless a larger call is under way. */
  void rethrow() {
    Throwable failure = thrown;
    if (failure == null || holds > 0) {
      return;
    }
    thrown = null;
    if (failure instanceof Error error) {
      throw error;
    }
    throw (RuntimeException) failure;
  }
}
