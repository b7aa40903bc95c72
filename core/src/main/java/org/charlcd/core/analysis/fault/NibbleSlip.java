package org.charlcd.core.analysis.fault;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.charlcd.api.Pins;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.analysis.strobe.Waveform;

/**
 * A pulse of E too many or too few, after which the nibbles are out of step.
 *
 * @param from the time of the strobe that is lost, or before which the stray one comes
 * @param stray the levels of the stray strobe, or {@link #LOST}
 * @param restarts whether a start that fails on a running chip brought it about
 */
public record NibbleSlip(int controller, long from, long count, int stray, boolean restarts)
    implements StrobeFault {
  public static final int LOST = -1;

  /**
   * What may follow a text, and pair with the nibble that is left over: nothing, Clear, a space or
   * an address.
   */
  private static final List<byte[]> NEXT =
      List.of(
          new byte[0],
          new byte[] {0x01},
          new byte[] {' '},
          new byte[] {(byte) 0x80},
          new byte[] {(byte) 0xC0});

  static final FaultKind KIND =
      new FaultKind() {
        @Override
        public List<ScoredFault> inRun(Evidence evidence) {
          List<ScoredFault> all = new ArrayList<>();
          for (SlipFinder slips : evidence.slips()) {
            Tally found = slips.found;
            if (found.count > 0) {
              long restart = evidence.failedRestartAt().orElse(NEVER);
              boolean restarts = restart <= slips.provedAt;
              NibbleSlip slip =
                  new NibbleSlip(
                      slips.controller, found.timeNs, found.count, found.first, restarts);
              all.add(
                  new ScoredFault(
                      slip, Weights.SLIP_PRIORITY, found.timeNs, slips.provedAt, restarts));
            }
          }
          return all;
        }

        @Override
        public List<TextHypothesis> inText(TextPair texts) {
          List<TextHypothesis> all = new ArrayList<>();
          for (int at = 0; at < 2 * texts.codes(texts.sent()).length; at++) {
            for (int nibble = LOST; nibble < 0x10; nibble++) {
              NibbleSlip slip =
                  new NibbleSlip(0, at, 1, nibble == LOST ? LOST : Pins.RS | (nibble << 4), false);
              for (byte[] next : NEXT) {
                all.add(slip.hypothesis(texts, next));
              }
            }
          }
          return all;
        }
      };

  private TextHypothesis hypothesis(TextPair texts, byte[] next) {
    return texts.hypothesis(
        TextHypothesis.Rank.COMMON,
        Rule.NIBBLE_SLIP,
        "a pulse of E too many or too few puts the nibbles out of step, at about character "
            + (from / 2 + 1)
            + ".",
        "Look for noise on E, as from a relay or a motor, or for an interrupt that writes too. A new start (3, 3, 3, 2) gets back in step.",
        codes -> TextPair.through(this, TextPair.joined(codes, next), true));
  }

  @Override
  public Finding finding() {
    return Tally.finding(
        Rule.NIBBLE_SLIP,
        from,
        controller,
        count,
        (restarts ? "the new start" : "a pulse of E too many or too few")
            + " puts the nibbles out of step, and garbles what follows.",
        restarts
            ? "Mend the start."
            : "If it comes at the same place in every run, mend the driver; otherwise look for noise on E, as from a relay or a motor, or for an interrupt that writes too.");
  }

  @Override
  public Waveform apply(Waveform strobes) {
    int at = strobes.indexAt(from);
    Waveform slipped = strobes.part(0, at);
    if (stray != LOST) {
      slipped.add(at == 0 ? from : (strobes.time(at - 1) + from) / 2, stray);
    }
    strobes.part(stray == LOST ? at + 1 : at, strobes.count()).play(slipped::add);
    return slipped;
  }

  @Override
  public Optional<Undo> undo() {
    return Optional.of(
        new Undo.SkipStrays("In step again, less the character that a lost pulse takes"));
  }

  @Override
  public boolean explains(Rule rule) {
    return FaultKinds.comesOfGarbling(rule);
  }
}
