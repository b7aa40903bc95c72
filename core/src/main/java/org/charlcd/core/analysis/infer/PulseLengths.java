package org.charlcd.core.analysis.infer;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.charlcd.core.analysis.strobe.Waveform;

/** How alike the pulses of unnamed lines are, by which an E is told from the others. */
record PulseLengths(Waveform lines) {

  private static final int MOST_PULSES = 72;

  /** So many changes amid another enable's pulses may be glitches. */
  private static final int STRAY_CHANGES = 6;

  /** Pulses within this factor of a length count as having it. */
  private static final double LIKE_LENGTH = 1.6;

  /** A second enable may change within the first one's pulses once in so many edges. */
  private static final int EDGES_PER_OVERLAP = 8;

  /** Returns how long the first pulses of a line are, the shortest first. */
  private long[] lengths(int line) {
    LongStream.Builder lengths = LongStream.builder();
    long rose = lines.time(0);
    for (int i = 1, count = 0; i < lines.count() && count < MOST_PULSES; i++) {
      if ((lines.edges(i) >>> line & 1) != 0 && (lines.word(i) >>> line & 1) != 0) {
        rose = lines.time(i);
      } else if ((lines.edges(i) >>> line & 1) != 0) {
        lengths.add(lines.time(i) - rose);
        count++;
      }
    }
    return lengths.build().sorted().toArray();
  }

  double usualLength(int line) {
    long[] lengths = lengths(line);
    return (double) lengths[lengths.length / 2];
  }

  double evenness(int line) {
    return evenness(line, usualLength(line));
  }

  /** Returns the share of a line's pulses that have about a length. */
  double evenness(int line, double length) {
    long[] lengths = lengths(line);
    return Arrays.stream(lengths)
            .filter(n -> n <= length * LIKE_LENGTH && n >= length / LIKE_LENGTH)
            .count()
        / (lengths.length + 1.0);
  }

  /** Returns whether one of two lines changes in the middle of the other's pulses. */
  boolean interrupts(int line, int enable) {
    long both = (1L << line) | (1L << enable);
    long overlaps =
        IntStream.range(1, lines.count())
            .filter(i -> Long.bitCount(lines.edges(i) & both) == 1)
            .filter(i -> (lines.word(i) & ~lines.edges(i) & both) != 0)
            .count();
    return overlaps > STRAY_CHANGES + lines.changes()[enable] / EDGES_PER_OVERLAP;
  }
}
