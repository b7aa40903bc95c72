package org.charlcd.core.fault;

import java.util.Arrays;
import java.util.List;
import org.charlcd.api.Pins;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.score.Scorer;
import org.charlcd.core.strobe.Excerpt;
import org.charlcd.core.strobe.Starts;
import org.charlcd.core.strobe.Strobes;
import org.charlcd.core.strobe.Waveform;
import org.charlcd.core.text.Units;

/**
 * The module loses its supply, and the driver goes on as if it were still initialised.
 *
 * @param probed whether a channel shows the supply, rather than a backpack's falling silent
 */
public record PowerLost(long from, long until, boolean probed) implements Fault {
  static final Kind KIND =
      new Kind() {
        @Override
        public List<Suspicion> inRun(Evidence evidence) {
          PowerLost off = evidence.bus().supplyOff;
          if (off != null && evidence.ends()) {
            return List.of(off.suspicion());
          }
          PowerLost loss = evidence.bus().supplyLoss;
          return loss != null && goesOnUnstarted(evidence.excerpts())
              ? List.of(loss.suspicion())
              : List.of();
        }
      };

  /** Returns it as what it is: seen, and the cause of all that follows. */
  private Suspicion suspicion() {
    return new Suspicion(this, Double.POSITIVE_INFINITY, from, NEVER, true);
  }

  /** Returns whether text is written and no start comes, at once or later. */
  private static boolean goesOnUnstarted(List<Excerpt> excerpts) {
    boolean text = false;
    for (Excerpt excerpt : excerpts) {
      int[] strobes = excerpt.levels();
      for (boolean wide : List.of(false, true)) {
        List<Integer> writes = new Scorer(strobes, wide, Scorer.Phase.UNKNOWN).decoding().writes();
        for (int i = 0; i < writes.size(); i++) {
          if (Starts.isFunctionSet(writes.get(i))
              && Starts.of(writes.subList(i, writes.size()), wide) == Starts.Grade.WHOLE) {
            return false;
          }
        }
      }
      text |= Arrays.stream(strobes).anyMatch(strobe -> (strobe & Strobes.KIND) == Pins.RS);
    }
    return text;
  }

  @Override
  public Finding finding() {
    String spell = until == NEVER ? " for good" : " for " + Units.span(until - from);
    String what =
        probed
            ? "the module's supply drops" + spell
            : "the backpack stops answering"
                + spell
                + ", most likely because it has lost its supply";
    return Tally.finding(
        Rule.POWER_LOST,
        from,
        what
            + (until == NEVER
                ? ", and the driver goes on."
                : ". That resets the chip, and the driver goes on without a new start."),
        "Look for a loose wire, or a motor or relay that pulls the supply down. Start the display again once it is back.");
  }

  @Override
  public Waveform apply(Waveform strobes) {
    return strobes.without(from, until);
  }

  @Override
  public boolean explains(Rule rule) {
    return Kinds.role(rule) != Kinds.Role.EDGE;
  }
}
