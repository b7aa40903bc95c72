package org.charlcd.core.analysis.diagnose;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.charlcd.core.analysis.fault.FaultKinds;
import org.charlcd.core.analysis.fault.TextHypothesis;
import org.charlcd.core.analysis.fault.TextPair;

/** Finds the faults that turn a text that was sent into one that is seen. */
public final class Explainer {
  private static final int LONGEST_TEST = 16;
  private static final String TEST_CHARACTERS =
      "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

  private Explainer() {}

  /** Returns those that fit, the likeliest first, and each rule with its wires once. */
  public static List<TextHypothesis> fitting(TextPair texts) {
    List<TextHypothesis> all = FaultKinds.inText(texts);
    for (TextHypothesis.Rank rank : TextHypothesis.Rank.values()) {
      List<TextHypothesis> fitting =
          distinct(all.stream().filter(each -> each.rank() == rank && each.fits(texts)));
      if (!fitting.isEmpty()) {
        return fitting;
      }
    }
    return distinct(
        all.stream()
            .filter(
                each ->
                    each.rank() == TextHypothesis.Rank.COMMON
                        && !each.wires().isEmpty()
                        && each.nearlyFits(texts))
            .map(TextHypothesis::butForOneCharacter));
  }

  private static List<TextHypothesis> distinct(Stream<TextHypothesis> hypotheses) {
    Set<String> seen = new HashSet<>();
    return hypotheses.filter(each -> seen.add(each.rule() + each.wires())).toList();
  }

  /** Returns a text that looks different under each hypothesis, as far as a row allows. */
  public static String telling(List<TextHypothesis> hypotheses) {
    ToLongFunction<String> looks =
        text -> hypotheses.stream().map(each -> each.prediction(text)).distinct().count();
    String text = "Test";
    while (text.length() < LONGEST_TEST && looks.applyAsLong(text) < hypotheses.size()) {
      String start = text;
      text =
          TEST_CHARACTERS
              .chars()
              .mapToObj(c -> start + (char) c)
              .max(Comparator.comparingLong(looks))
              .orElseThrow();
    }
    return text;
  }
}
