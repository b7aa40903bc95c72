package org.charlcd.core.analysis.fault;

import java.util.Arrays;
import java.util.List;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.score.Weights;

/** A row of solid blocks, which a module shows from power-up until it is started. */
final class NeverStarted implements FaultKind {
  @Override
  public List<TextHypothesis> inText(TextPair texts) {
    int[] shown = texts.shown();
    // A question mark stands for any glyph that cannot be typed.
    boolean untyped =
        shown.length >= Weights.REPEATED_CHARACTERS && texts.seen().strip().matches("\\?+");
    // One block for each character that was sent comes of data lines that are all high, unless they
    // fill the row anyway.
    boolean oneForEach =
        shown.length == texts.sent().length() && !TextHypothesis.ROW_LENGTHS.contains(shown.length);
    if (!(texts.showsOnlyBlocks() || untyped) || oneForEach) {
      return List.of();
    }
    byte[] row = new byte[shown.length];
    Arrays.fill(row, (byte) TextHypothesis.BLOCK);
    return List.of(
        texts.hypothesis(
            untyped ? TextHypothesis.Rank.COMMON : TextHypothesis.Rank.IN_THE_TEXT,
            Rule.NOT_INITIALISED,
            "a module shows one row of solid blocks until it is started, so no start has reached it. If every row has them, the contrast is too high.",
            "Turn the contrast knob. Then check that the program starts the display, as with lcd.begin or lcd.init; that R/W is at ground; and that its pins or its I2C address are those of your wiring.",
            all -> row));
  }
}
