package org.charlcd.core.analysis.fault;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.charlcd.api.Pins;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.score.RepeatedStrobes;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.analysis.strobe.Excerpt;
import org.charlcd.core.analysis.strobe.OddPulses;
import org.charlcd.core.analysis.strobe.PinHistory;
import org.charlcd.core.analysis.strobe.Strobes;

/**
 * Another device pulses E, or is written to at the backpack's address.
 *
 * @param onBus whether it is the second
 */
public record ForeignTraffic(long from, boolean onBus) implements Fault {

  /** So many times must E be left high, against those habits. */
  private static final int IDLE_PULSES = 3;

  /** A pulse that was left high is the stray one of a slip, if it ends at most this long before. */
  private static final long NEAR_A_SLIP_NS = 5_000_000;

  static final FaultKind KIND =
      new FaultKind() {
        @Override
        public List<ScoredFault> inRun(Evidence evidence) {
          List<ScoredFault> all = byShape(evidence);
          for (Excerpt excerpt :
              evidence.bus().indirect ? List.<Excerpt>of() : evidence.wiredExcerpts()) {
            evidence.memos().bursts.get(excerpt, () -> firstBurst(excerpt)).ifPresent(all::add);
          }
          return all;
        }

        @Override
        public List<TextHypothesis> inText(TextPair texts) {
          int[] shown = texts.shown();
          int last = shown[shown.length - 1];
          int kept = shown.length;
          while (kept > 0 && shown[kept - 1] == last) {
            kept--;
          }
          int filled = shown.length - kept;
          String before = new String(shown, 0, kept);
          if (filled < Weights.REPEATED_CHARACTERS
              || !texts.sent().startsWith(before)
              || shown.length == texts.sent().length()
              || texts.showsOnlyBlocks()) {
            return List.of();
          }
          byte[] row = texts.codes(texts.seen().stripTrailing());
          TextHypothesis hypothesis =
              texts.hypothesis(
                  TextHypothesis.Rank.COMMON,
                  Rule.FOREIGN_TRAFFIC,
                  "one character fills the row, as when another device pulses E while the data lines stand still.",
                  new ForeignTraffic(0, false).finding().cure(),
                  all -> row);
          return List.of(hypothesis.on(List.of("E")));
        }
      };

  /** Finds pulses of another shape than the driver's. */
  private static List<ScoredFault> byShape(Evidence evidence) {
    List<ScoredFault> all = new ArrayList<>();
    PinHistory pins = evidence.pins();
    OddPulses odd = pins.odd;
    boolean onBus = evidence.bus().indirect;
    // One pulse that has never ended is a stuck line, where E is a wire.
    boolean stuck = !onBus && evidence.heldChanges() > 0 && pins.heldSince <= pins.firstIdlePulseAt;
    if (!stuck
        && pins.idlePulses >= IDLE_PULSES
        && pins.dataBeforeIdlePulse >= Weights.SOUND_DATA_STROBES) {
      all.add(during(pins.firstIdlePulseAt, pins.lastIdlePulseAt, onBus));
    }
    if (odd.scanFrom != OddPulses.NEVER) {
      all.add(during(odd.scanFrom, odd.scanUntil, onBus));
    }
    // A host that is held up leaves E high too, but then it makes no pulse too many.
    for (SlipFinder slips : evidence.slips()) {
      if (slips.found.count > 0
          && odd.leftHighFrom <= slips.provedAt
          && odd.leftHighUntil >= slips.found.timeNs - NEAR_A_SLIP_NS) {
        all.add(during(odd.leftHighFrom, slips.provedAt, onBus));
      }
    }
    return all;
  }

  private static ScoredFault during(long from, long until, boolean onBus) {
    return new ForeignTraffic(from, onBus).between(from, until);
  }

  private ScoredFault between(long earliest, long latest) {
    return new ScoredFault(this, Weights.FOREIGN_PRIORITY, earliest, latest, false);
  }

  /** Finds pulses that carry nothing new, at a pace which no program of the driver's could have. */
  private static Optional<ScoredFault> firstBurst(Excerpt excerpt) {
    int from = 0;
    for (int to = 1; to <= excerpt.count(); to++) {
      if (to < excerpt.count()
          && ((excerpt.strobe(to) ^ excerpt.strobe(from)) & (Strobes.LINES | Strobes.ENABLES))
              == 0) {
        continue;
      }
      // The first of them is still the driver's last.
      if (to - from > Weights.BURST_STROBES && excerpt.isWrite(from)) {
        RepeatedStrobes burst = new RepeatedStrobes(excerpt, from + 1, to);
        if (burst.isForeign()) {
          ForeignTraffic fault = new ForeignTraffic(excerpt.time(burst.firstOffPace()), false);
          return Optional.of(fault.between(excerpt.time(from), excerpt.time(to - 1)));
        }
      }
      from = to;
    }
    return Optional.empty();
  }

  @Override
  public List<String> wires() {
    return onBus ? List.of() : List.of("E");
  }

  @Override
  public Finding finding() {
    return onBus
        ? Tally.finding(
            Rule.FOREIGN_TRAFFIC,
            from,
            "bytes that are not the driver's reach the backpack and move E, as those of a keypad or a relay board at the same address do.",
            "Give one of the two another address with its jumpers.")
        : Tally.finding(
            Rule.FOREIGN_TRAFFIC,
            from,
            "E gets pulses that are not the driver's" + Wires.OR_PROBE + ".",
            "SPI, a UART or a keypad probably uses the same pin. Move E to a pin of its own.");
  }

  @Override
  public boolean explains(Rule rule) {
    return FaultKinds.comesOfWiring(rule, Pins.E);
  }
}
