package org.charlcd.core.analysis.fault;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.score.Decoding;
import org.charlcd.core.analysis.score.Scorer;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.analysis.strobe.Excerpt;

/**
 * The traffic stops making sense. This names no culprit; it keeps a later symptom from being taken
 * for the cause.
 */
public record GarbledTraffic(long from) implements Fault {
  /** So many different rules must be broken from then on. */
  private static final int LEAST_SYMPTOMS = 3;

  /** The sense that must drain away. */
  private static final double GARBLED_LOSS = 50;

  /** What random transfers soon run into, and a program with one bug does not. */
  private static final Set<Rule> SYMPTOMS =
      EnumSet.of(
          Rule.ADDRESS_GAP,
          Rule.UNDEFINED_INSTRUCTION,
          Rule.LATE_FUNCTION_SET,
          Rule.CGRAM_TEXT,
          Rule.LINE_MODE,
          Rule.NIBBLE_PHASE);

  static final FaultKind KIND =
      new FaultKind() {
        @Override
        public List<ScoredFault> inRun(Evidence evidence) {
          List<ScoredFault> all = new ArrayList<>();
          // A chip's own instructions make no sense to the scorer anyway.
          if (!evidence.ownInstructions()
              && symptomsFrom(evidence, Long.MIN_VALUE) >= LEAST_SYMPTOMS) {
            for (Excerpt excerpt : evidence.excerpts()) {
              evidence
                  .memos()
                  .endsOfSense
                  .get(excerpt, () -> endOfSense(excerpt))
                  .filter(each -> symptomsFrom(evidence, each.earliest()) >= LEAST_SYMPTOMS)
                  .ifPresent(all::add);
            }
          }
          return all;
        }
      };

  private static long symptomsFrom(Evidence evidence, long time) {
    return evidence.checked().stream()
        .filter(each -> each.timeNs() >= time)
        .map(Finding::rule)
        .filter(SYMPTOMS::contains)
        .distinct()
        .count();
  }

  /** Finds the point up to which the sense adds up, and from which it drains away. */
  private static Optional<ScoredFault> endOfSense(Excerpt excerpt) {
    boolean wide =
        IntStream.range(0, Math.min(excerpt.count(), Weights.BURST_STROBES))
            .noneMatch(excerpt::isNarrow);
    double sum = 0;
    double peak = 0;
    int end = 0;
    List<Decoding.Step> steps =
        new Scorer(excerpt.levels(), wide, Scorer.Phase.UNKNOWN).decoding().steps();
    for (int i = 0; i < steps.size(); i++) {
      sum += steps.get(i).bits();
      if (sum > peak) {
        peak = sum;
        end = i + 1;
      }
      if (peak >= Weights.CONVINCING_SENSE && peak - sum >= GARBLED_LOSS) {
        long at = excerpt.time(steps.get(end).strobe());
        return Optional.of(
            new ScoredFault(
                new GarbledTraffic(at), 0, at, excerpt.time(steps.get(i).strobe()), false));
      }
    }
    return Optional.empty();
  }

  @Override
  public Finding finding() {
    return Tally.finding(
        Rule.GARBLED_TRAFFIC,
        from,
        "from about here on the traffic makes no sense, and no fault that charlcd knows explains it.",
        "Look at what the program or the circuit begins to do at this moment.");
  }

  @Override
  public boolean explains(Rule rule) {
    return FaultKinds.comesOfGarbling(rule);
  }
}
