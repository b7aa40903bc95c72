package org.charlcd.core.analysis.fault;

import java.util.List;
import java.util.Optional;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.score.Weights;

/** One character of each string arrives. Only a text can show that, since the traffic is sound. */
final class FirstCharacterOnly implements FaultKind {
  @Override
  public List<TextHypothesis> inText(TextPair texts) {
    if (texts.sent().strip().length() < 2) {
      return List.of();
    }
    // A loop prints the string again and again.
    int times = texts.shown().length < Weights.REPEATED_CHARACTERS ? texts.shown().length : 1;
    return List.of(
        new TextHypothesis(
            TextHypothesis.Rank.IN_THE_TEXT,
            "first-character-only",
            Rule.Severity.ERROR,
            List.of(),
            "only the first character of each string arrives, as when the library's write() returns 0 and print() stops.",
            "Update the library, or make its write() return 1.",
            text ->
                Optional.of(
                    texts.codes(text.substring(0, text.offsetByCodePoints(0, 1)).repeat(times))),
            texts.rom()));
  }
}
