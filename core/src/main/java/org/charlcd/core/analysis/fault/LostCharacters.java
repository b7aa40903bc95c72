package org.charlcd.core.analysis.fault;

import java.io.ByteArrayOutputStream;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.charlcd.core.Rule;

/**
 * Characters that are missing from a text, because the chip was busy or the row too short. In a
 * capture the checks see these directly.
 */
final class LostCharacters implements FaultKind {
  @Override
  public List<TextHypothesis> inText(TextPair texts) {
    byte[] codes = texts.codes(texts.sent());
    int[] shown = texts.shown();
    BitSet lost = new BitSet();
    int kept = 0;
    int end = 0;
    for (; end < codes.length && kept < shown.length; end++) {
      boolean there = TextHypothesis.shows(texts.rom(), codes[end], shown[kept]);
      lost.set(end, !there);
      kept += there ? 1 : 0;
    }
    if (lost.isEmpty()) {
      // A driver that is too fast does not lose just the end of a text.
      return end < codes.length && TextHypothesis.ROW_LENGTHS.contains(kept)
          ? List.of(
              texts.hypothesis(
                  TextHypothesis.Rank.TOO_LONG,
                  Rule.OFF_SCREEN_WRITE,
                  "the text is longer than the row, and the rest goes to cells that the glass does not show.",
                  "Cut it to " + kept + " characters, and set the address of the next row.",
                  all -> all))
          : List.of();
    }
    lost.set(end, codes.length);
    boolean first = lost.get(0) && lost.nextClearBit(0) == lost.cardinality();
    return List.of(
        texts.hypothesis(
            TextHypothesis.Rank.COMMON,
            Rule.BUSY_WRITE,
            first
                ? "the first characters come while the chip is still busy, as it is after Clear, and are dropped."
                : "characters come while the chip is still busy with the one before, and are dropped.",
            first
                ? "Wait 2.2 ms after Clear and Home, or poll the busy flag."
                : "Wait 60 µs after each character, or poll the busy flag.",
            all -> without(all, lost)));
  }

  private static byte[] without(byte[] codes, BitSet lost) {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    IntStream.range(0, codes.length).filter(i -> !lost.get(i)).forEach(i -> kept.write(codes[i]));
    return kept.toByteArray();
  }
}
