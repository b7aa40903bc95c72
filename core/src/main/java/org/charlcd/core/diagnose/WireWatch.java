package org.charlcd.core.diagnose;

import java.util.Optional;
import java.util.function.Function;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.core.Display;
import org.charlcd.core.engine.Board;
import org.charlcd.core.infer.Miswiring;
import org.charlcd.core.infer.Setup;
import org.charlcd.core.score.InitialState;
import org.charlcd.core.strobe.Events;
import org.charlcd.core.strobe.Strobes;
import org.charlcd.core.strobe.Waveform;

/**
 * Keeps the first changes of a module's pins, and looks for a {@link Miswiring} in them. Once one
 * is found, all later strobes are rehearsed as they were meant.
 */
final class WireWatch {
  private static final int MOST_CHANGES = 1 << 13;
  private static final int PINS = Strobes.LINES | Pins.E | Pins.E2;

  /** A fault with the rehearsal of the traffic without it. */
  private final class Case {
    final Miswiring miswiring;
    final Rehearsal rehearsal;
    private int last;
    private int risen;

    Case(Miswiring miswiring) {
      this.miswiring = miswiring;
      InitialState initial = miswiring.initial();
      Setup meant =
          setup.joined() ? setup.withStart(initial.start(), initial.halves(), true) : setup;
      rehearsal = new Rehearsal(() -> twins.apply(meant), controllers);
      opening.play(this::change);
    }

    void change(long now, long levels) {
      int pins = miswiring.repair().of(levels & PINS);
      for (int index = 0; index < controllers; index++) {
        if (levels >= 0 && (risen & ~pins & Board.enable(index)) != 0) {
          rehearsal.add(now, (last & Strobes.LINES) | Board.enable(index));
        }
      }
      risen = levels < 0 ? 0 : (risen | ~last) & pins;
      last = pins;
    }
  }

  private final Setup setup;
  private final Function<Setup, Display> twins;
  private final int controllers;
  private final Waveform opening = new Waveform(MOST_CHANGES);
  private boolean judged;
  private @Nullable Case found;
  private int judgedCount;
  private boolean unknown;

  /** Whether {@link #change} still needs to be called. */
  boolean active = true;

  /** Whether the chip has instructions or data of its own. */
  boolean ownHabits;

  WireWatch(Setup setup, Function<Setup, Display> twins, int controllers) {
    this.setup = setup;
    this.twins = twins;
    this.controllers = controllers;
  }

  /** Takes the levels after a change, or with {@link Events#BREAK} levels that make no edge. */
  void change(long now, long levels) {
    if (unknown || (opening.count() == 0 && levels >= 0)) {
      unknown = false;
      change(now, (levels & ~(Pins.E | Pins.E2)) | Events.BREAK);
    }
    if (judged && found != null) {
      found.change(now, levels);
    } else if (!judged) {
      opening.change(now, levels & (PINS | Events.BREAK));
      if (opening.isFull()) {
        judge();
        judged = true;
        active = found != null;
      }
    }
  }

  /** Takes it that the levels so far may not be the true ones. */
  void forget() {
    unknown = true;
  }

  private void judge() {
    if (!judged && judgedCount != opening.count()) {
      judgedCount = opening.count();
      found = Miswiring.find(opening, ownHabits).map(Case::new).orElse(null);
    }
  }

  /** Returns how often the pins have changed, as far as that was kept. */
  int changes() {
    return Math.max(0, opening.count() - 1);
  }

  /** Returns the time of the first change. */
  long firstAt() {
    return opening.count() == 0 ? 0 : opening.time(Math.min(1, opening.count() - 1));
  }

  /** Returns the fault of an E that does not fall although other lines move. */
  Fault stillEnable() {
    return Faults.stillEnable(firstAt(), (opening.word(opening.count() - 1) & Pins.E) != 0);
  }

  /**
   * Returns the fault, if there is one.
   *
   * @param moved the lines that have had both levels in a write, over the whole run, and R/W if
   *     there was a write at all
   */
  Optional<Fault> fault(int moved) {
    judge();
    Case own = found;
    if (own == null || (own.miswiring.stuck() && (own.miswiring.wires() & moved) != 0)) {
      return Optional.empty();
    }
    Fault fault = Faults.miswired(firstAt(), own.miswiring);
    return Optional.of(
        own.miswiring.isRepairable()
            ? fault.meaning(own.rehearsal.result().meant().orElse(null))
            : fault);
  }
}
