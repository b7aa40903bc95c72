package org.charlcd.core.analysis.fault;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.charlcd.api.Pins;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.score.FirstStrobes;
import org.charlcd.core.analysis.score.RepairTrial;
import org.charlcd.core.analysis.score.UnknownLines;
import org.charlcd.core.analysis.strobe.LineHistory;
import org.charlcd.core.analysis.strobe.StartPattern;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.analysis.strobe.WireMap;
import org.charlcd.core.engine.LineEffects.Join;

/**
 * Solder between two neighbouring pins of the header, which then carry one level.
 *
 * @param one the lower of the two, as a bit of {@link Pins}
 */
public record BridgedLines(int one, int other, Join join, long from) implements StrobeFault {
  /** What a bridge costs, beside the one stuck line that may explain as much. */
  private static final double BRIDGE_COST = 1;

  /** What one costs that pulls a line only one way, as much sound text seems to. */
  private static final double WEAK_BRIDGE_COST = 10;

  /** What it gains that a line follows its neighbour in every change, rather than just resting. */
  private static final double TOGETHER_BONUS = 4;

  static final FaultKind KIND =
      new FaultKind() {
        @Override
        public List<PinOpening.Hypothesis> inOpening(PinOpening opening) {
          List<PinOpening.Hypothesis> all = new ArrayList<>();
          long from = PinOpening.firstAt(opening.pins);
          for (int line = opening.asWired.usesLowLines() ? 1 : 0x10; line < 0x80; line <<= 1) {
            for (Join join : Join.values()) {
              BridgedLines fault = new BridgedLines(line, line << 1, join, from);
              if (fault.canHaveMade(opening.asWired)) {
                fault.hypothesisIn(opening).ifPresent(all::add);
              }
            }
          }
          // The header's order is RS, R/W, E, D0. A grounded R/W would hold its neighbour low.
          for (int neighbour : List.of(Pins.RS, Pins.E)) {
            if (moveTogether(opening.pins, Pins.RW | neighbour)) {
              all.add(
                  new PinOpening.Hypothesis(
                      neighbour == Pins.RS
                          ? new BridgedLines(Pins.RS, Pins.RW, Join.FIRST, from)
                          : new BridgedLines(Pins.RW, Pins.E, Join.SECOND, from),
                      opening.reordered(Wires.withoutRw(), -TOGETHER_BONUS),
                      PinOpening.Proof.NOTHING_ELSE));
            }
          }
          if (moveTogether(opening.pins, 1 | Pins.E)) {
            BridgedLines fault = new BridgedLines(1, Pins.E, Join.SECOND, from);
            all.add(
                new PinOpening.Hypothesis(
                    fault,
                    opening.withUnknown(new UnknownLines(1, fault::damage), -TOGETHER_BONUS),
                    PinOpening.Proof.A_START));
          }
          return all;
        }

        @Override
        public List<TextHypothesis> inText(TextPair texts) {
          List<TextHypothesis> all = new ArrayList<>();
          for (boolean narrow : TextPair.WIDTHS) {
            for (int line = narrow ? 0x10 : 1; line < 0x80; line <<= 1) {
              for (Join join : Join.values()) {
                BridgedLines fault = new BridgedLines(line, line << 1, join, 0);
                all.add(
                    texts.onWires(
                        join.isWeak() ? TextHypothesis.Rank.RARE : TextHypothesis.Rank.COMMON,
                        fault,
                        fault.summary(),
                        narrow));
              }
            }
          }
          return all;
        }
      };

  /** Returns whether there are writes, and none has levels that it rules out. */
  private boolean canHaveMade(FirstStrobes traffic) {
    for (int[] strobes : traffic.strobes) {
      for (int strobe : strobes) {
        if ((strobe & Pins.RW) == 0 && damage(strobe) != strobe) {
          return false;
        }
      }
    }
    return traffic.hasWrites();
  }

  private static boolean moveTogether(Waveform pins, int both) {
    for (int i = 0; i < pins.count(); i++) {
      if (Long.bitCount(pins.word(i) & both) == 1) {
        return false;
      }
    }
    return (pins.moving() & both) != 0;
  }

  private Optional<PinOpening.Hypothesis> hypothesisIn(PinOpening opening) {
    UnknownLines unknown = new UnknownLines(one | other, this::damage);
    if (!join.isWeak()) {
      RepairTrial trial = opening.withUnknown(unknown, BRIDGE_COST);
      // The high bits of digits or of small letters are equal by nature, and their low bits are
      // not.
      boolean low = other < 0x10 && trial.starts();
      return Optional.of(
          new PinOpening.Hypothesis(
              this, trial, low ? PinOpening.Proof.LEGIBLE_TEXT : PinOpening.Proof.MENDED_TEXT));
    }
    // In much sound text one line is high whenever another is, so this must mend the start.
    return opening.plain.start() == StartPattern.Grade.WHOLE
        ? Optional.empty()
        : Optional.of(opening.withUnknown(unknown, WEAK_BRIDGE_COST))
            .filter(trial -> trial.start() == StartPattern.Grade.WHOLE)
            .map(trial -> new PinOpening.Hypothesis(this, trial, PinOpening.Proof.NOTHING_ELSE));
  }

  private int damage(int strobe) {
    // E is high whenever a strobe latches.
    return (join.apply(strobe | Pins.E, one, other) & ~Pins.E) | (strobe & Pins.E);
  }

  @Override
  public Waveform apply(Waveform strobes) {
    return strobes.changed(from, NEVER, this::damage);
  }

  @Override
  public List<String> wires() {
    return Wires.names(one | other);
  }

  private String summary() {
    if (!join.isWeak()) {
      return Wires.list(wires()) + " always carry one level";
    }
    boolean first = join == Join.FIRST_RAISES || join == Join.FIRST_LOWERS;
    boolean raises = join == Join.FIRST_RAISES || join == Join.SECOND_RAISES;
    return wires().get(first ? 1 : 0)
        + " is "
        + (raises ? "high" : "low")
        + " whenever "
        + wires().get(first ? 0 : 1)
        + " is";
  }

  @Override
  public Finding finding() {
    return Tally.finding(
        Rule.BRIDGED_LINES,
        from,
        summary() + Wires.OR_PROBE + ", although the traffic needs them apart.",
        "Look for solder between the two pins, and with the power off measure between them.");
  }

  private boolean overrulesRw() {
    return ((one | other) & Pins.RW) != 0;
  }

  @Override
  public Optional<Undo> undo() {
    // Of two data lines, the levels of at least one are lost.
    return overrulesRw()
        ? Optional.of(new Undo.Rewire("With R/W low", new WireMap(Wires.withoutRw(), 0)))
        : Optional.empty();
  }

  @Override
  public boolean explains(Rule rule) {
    return FaultKinds.comesOfWiring(rule, one | other);
  }

  @Override
  public boolean isRefutedBy(LineHistory lines) {
    return other < Pins.RS
        && ((lines.everHighAlone(one) && damage(one) != one)
            || (lines.everLowAlone(one) && damage(other) != other));
  }
}
