package org.charlcd.core.analysis.fault;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.charlcd.api.ControllerModel;
import org.charlcd.core.Start;
import org.charlcd.core.analysis.infer.ChipChoice;
import org.charlcd.core.analysis.score.FirstStrobes;
import org.charlcd.core.analysis.score.InitialState;
import org.charlcd.core.analysis.score.RepairTrial;
import org.charlcd.core.analysis.score.UnknownLines;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.analysis.strobe.StartPattern;
import org.charlcd.core.analysis.strobe.Waveform;

/**
 * The first changes of a module's pins, on which each miswiring is undone in turn to see whether
 * the traffic then makes sense.
 */
public final class PinOpening {
  /**
   * A miswiring that is proved.
   *
   * @param initial the state before the traffic as it was meant
   */
  public record Miswiring(ScoredFault scored, InitialState initial) {}

  /** What may prove a fault, beside its making more sense of the instructions. */
  enum Proof {
    NOTHING_ELSE,
    /** A start, since that moves nearly every line, so one that stays still is likely stuck. */
    A_START,
    /** Text that is far more legible. */
    LEGIBLE_TEXT,
    /**
     * The same for lines that sound text often leaves alike, if it makes little sense as it is, or
     * is too varied for chance.
     */
    MENDED_TEXT
  }

  /** A fault and its trial. */
  record Hypothesis(Fault fault, RepairTrial trial, Proof proof) {}

  /** So many strobes hold any start. */
  private static final int START_STROBES = 20;

  /** What a fault must gain if only the text speaks for it. */
  private static final double GAIN_IN_TEXT = 30;

  /** What the instructions may then lose. */
  private static final double LOSS_IN_INSTRUCTIONS = 1;

  /** A text that is far less legible than it could be makes at most this share of that sense. */
  private static final double ILLEGIBLE_SHARE = 0.6;

  /** With so many different strobes, a smaller share of the sense is proof enough: this gain. */
  private static final int RICH_VARIETY = 20;

  private static final double GAIN_IN_RICH_TEXT = 48;

  final Waveform pins;
  final FirstStrobes asWired;

  /** Whether only a repair that gives a start counts. */
  final boolean needsStart;

  /** What the traffic makes as it is. */
  final RepairTrial plain;

  private final int most;

  private PinOpening(Waveform pins, FirstStrobes asWired, boolean needsStart, int most) {
    this.pins = pins;
    this.asWired = asWired;
    this.needsStart = needsStart;
    this.most = most;
    plain = reordered(Wires.inOrder(), 0);
  }

  /** Returns whether a miswiring keeps a start from being seen in some changes of the pins. */
  public static boolean hidesAStart(Waveform pins) {
    return judge(pins, new FirstStrobes(pins, false), true).isPresent();
  }

  /** Returns the fault that best explains the first changes of a chip's pins, if one is proved. */
  public static Optional<Miswiring> judge(Waveform pins, ControllerModel chip, boolean extended) {
    FirstStrobes asWired = new FirstStrobes(pins, false);
    // A chip's own instructions look like nonsense, of which some other order makes more sense.
    return extended && !ChipChoice.claimants(List.of(chip), asWired).isEmpty()
        ? Optional.empty()
        : judge(pins, asWired, extended);
  }

  private static Optional<Miswiring> judge(
      Waveform pins, FirstStrobes asWired, boolean needsStart) {
    // The first strobes tell cheaply that no repair gives a start, as in most sound captures.
    if (needsStart
        && FaultKinds.inOpening(new PinOpening(pins, asWired, true, START_STROBES)).stream()
            .noneMatch(each -> each.trial().starts())) {
      return Optional.empty();
    }
    PinOpening opening = new PinOpening(pins, asWired, needsStart, FirstStrobes.MOST_STROBES);
    return FaultKinds.inOpening(opening).stream()
        // A whole start does not come about by chance, so no true repair spoils one.
        .filter(each -> each.trial().starts() || opening.plain.start() != StartPattern.Grade.WHOLE)
        .max(Comparator.comparingDouble(each -> each.trial().sense()))
        .filter(opening::isProved)
        .filter(each -> each.trial().mendsWhatIsUnsoundIn(opening.plain))
        .map(opening::miswiring);
  }

  /** Returns the time of the first of some changes. */
  static long firstAt(Waveform pins) {
    return pins.count() == 0 ? 0 : pins.time(Math.min(1, pins.count() - 1));
  }

  private boolean isProved(Hypothesis hypothesis) {
    RepairTrial fault = hypothesis.trial();
    double gain = fault.sense() - plain.sense();
    double inInstructions = gain - (fault.ofText() - plain.ofText());
    long variety =
        Arrays.stream(fault.traffic().strobes[fault.traffic().first()]).distinct().count();
    if (fault.sense() < Weights.REPAIRED_SENSE
        || gain < Weights.FAULT_GAIN
        || variety < Weights.LEAST_VARIETY
        || (needsStart && !fault.starts())) {
      return false;
    }
    boolean legible = fault.ofText() > Weights.REPAIRED_SENSE;
    // Odd text alone convicts nobody, but text that appears where there was none does.
    return inInstructions >= Weights.GAIN_IN_INSTRUCTIONS
        || (legible && plain.ofText() == 0 && plain.sense() < ILLEGIBLE_SHARE * fault.sense())
        || switch (hypothesis.proof()) {
          case NOTHING_ELSE -> false;
          case A_START -> fault.starts();
          case MENDED_TEXT ->
              legible
                  && gain >= GAIN_IN_TEXT
                  && (plain.ofText() < ILLEGIBLE_SHARE * fault.ofText()
                      || (variety >= RICH_VARIETY && gain >= GAIN_IN_RICH_TEXT));
          case LEGIBLE_TEXT ->
              legible && gain >= GAIN_IN_TEXT && inInstructions > -LOSS_IN_INSTRUCTIONS;
        };
  }

  private Miswiring miswiring(Hypothesis best) {
    RepairTrial trial = best.trial();
    return new Miswiring(
        new ScoredFault(
            best.fault(),
            trial.sense() - plain.sense(),
            Long.MIN_VALUE,
            pins.time(pins.count() - 1),
            false),
        trial.starts() ? new InitialState(Start.COLD, 0) : InitialState.of(trial.traffic()));
  }

  /**
   * Tries the pins in another order.
   *
   * @param order for each pin, the one that carries its levels
   */
  RepairTrial reordered(int[] order, double cost) {
    return RepairTrial.of(new FirstStrobes(pins, asWired, order, most), UnknownLines.NONE, cost);
  }

  /** Tries other levels than the pins had. */
  RepairTrial instead(Waveform levels) {
    FirstStrobes all = new FirstStrobes(levels, false);
    return RepairTrial.of(
        new FirstStrobes(levels, all, Wires.inOrder(), most), UnknownLines.NONE, 0);
  }

  /** Tries the pins with some of their levels lost. */
  RepairTrial withUnknown(UnknownLines unknown, double cost) {
    return RepairTrial.of(plain.traffic(), unknown, cost);
  }
}
