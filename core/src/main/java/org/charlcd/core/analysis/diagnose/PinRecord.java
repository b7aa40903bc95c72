package org.charlcd.core.analysis.diagnose;

import java.util.Optional;
import java.util.function.Function;
import org.charlcd.api.Nullable;
import org.charlcd.core.analysis.fault.PinOpening;
import org.charlcd.core.analysis.fault.ScoredFault;
import org.charlcd.core.analysis.fault.Undo;
import org.charlcd.core.analysis.infer.Setup;
import org.charlcd.core.analysis.score.InitialState;
import org.charlcd.core.analysis.strobe.Events;
import org.charlcd.core.analysis.strobe.LineHistory;
import org.charlcd.core.analysis.strobe.PulseEnds;
import org.charlcd.core.analysis.strobe.Strobes;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.analysis.strobe.WireMap;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Copyable;
import org.charlcd.core.engine.Emulation;

/**
 * Keeps the first changes of a module's pins, and has them searched for a miswiring. If one is
 * found that can be undone, all later changes are played as they were meant.
 */
final class PinRecord extends Copyable {
  private static final int MOST_CHANGES = 1 << 13;
  private static final int PINS = Strobes.LINES | Strobes.ENABLES;

  private final ExaminedModule module;
  private final Setup setup;
  Waveform opening = new Waveform(MOST_CHANGES);

  /** Whether {@link #change} still needs to be called. */
  boolean active = true;

  /** Whether the chip has instructions or data of its own. */
  boolean ownInstructions;

  /** Whether the levels so far may not be the true ones. */
  boolean levelsUnknown;

  /** A record from before the findings were cleared, which is still being filled. */
  private @Nullable PinRecord earlier;

  private int judgedCount;
  private PinOpening.@Nullable Miswiring found;

  // The traffic with the fault undone.
  private @Nullable WireMap repair;
  private @Nullable MeantReplay repaired;
  private PulseEnds pulses = new PulseEnds();

  PinRecord(ExaminedModule module, Setup setup) {
    this.module = module;
    this.setup = setup;
  }

  /** Goes on filling the oldest record that has yet to prove anything. */
  void follow(PinRecord before) {
    PinRecord oldest =
        before.earlier != null && !before.earlier.opening.isFull() ? before.earlier : before;
    oldest.earlier = null;
    earlier = oldest.opening.isFull() ? null : oldest;
  }

  /** Takes the levels after a change, or with {@link Events#BREAK} levels that make no edge. */
  void change(long now, long levels) {
    if (earlier != null && earlier.active) {
      earlier.ownInstructions = ownInstructions;
      earlier.change(now, levels);
    }
    record(now, levels);
  }

  private void record(long now, long levels) {
    if (levelsUnknown || (opening.count() == 0 && levels >= 0)) {
      levelsUnknown = false;
      record(now, (levels & ~Strobes.ENABLES) | Events.BREAK);
    }
    if (opening.isFull()) {
      playRepaired(now, levels);
      return;
    }
    opening.change(now, levels & (PINS | Events.BREAK));
    if (opening.isFull()) {
      judge();
      active = repaired != null || (earlier != null && earlier.active);
    }
  }

  private void judge() {
    if (judgedCount == opening.count()) {
      return;
    }
    judgedCount = opening.count();
    PinOpening.Miswiring fault =
        PinOpening.judge(opening, module.chip(), ownInstructions).orElse(null);
    found = fault;
    repaired = null;
    if (fault != null && fault.scored().fault().undo().orElse(null) instanceof Undo.Rewire undo) {
      InitialState initial = fault.initial();
      Setup meant =
          setup.joined() ? setup.withStart(initial.start(), initial.halves(), true) : setup;
      Function<Setup, Emulation> twins = module.twins();
      repair = undo.repair();
      repaired = new MeantReplay(() -> twins.apply(meant), module.layout().controllers());
      opening.play(this::playRepaired);
    }
  }

  private void playRepaired(long now, long levels) {
    MeantReplay replay = repaired;
    if (replay == null || repair == null) {
      return;
    }
    long ended = pulses.next(repair.of(levels & PINS) | (levels & Events.BREAK));
    for (int index = 0; index < module.layout().controllers(); index++) {
      int enable = Board.enable(index);
      if ((ended & enable) != 0
          && replay.log.add(now, ((int) pulses.latched() & Strobes.LINES) | enable)) {
        replay.playBlock();
      }
    }
  }

  /** Returns the miswiring, unless the whole run speaks against it. */
  Optional<ScoredFault> scored(LineHistory lines) {
    judge();
    return Optional.ofNullable(found)
        .map(PinOpening.Miswiring::scored)
        .filter(each -> !each.fault().isRefutedBy(lines))
        .or(() -> earlier == null ? Optional.empty() : earlier.scored(lines));
  }

  /** Returns a display that got the traffic with the miswiring undone. */
  Optional<Emulation> meant() {
    if (repaired == null) {
      return earlier == null ? Optional.empty() : earlier.meant();
    }
    return repaired.finished().twin();
  }

  PinRecord copy() {
    PinRecord copy = (PinRecord) sameFields();
    copy.opening = opening.copy();
    copy.pulses = pulses.copy();
    copy.earlier = earlier == null ? null : earlier.copy();
    copy.repaired = repaired == null ? null : repaired.copy();
    return copy;
  }
}
