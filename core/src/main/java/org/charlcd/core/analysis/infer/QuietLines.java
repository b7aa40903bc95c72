package org.charlcd.core.analysis.infer;

import java.util.stream.IntStream;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.analysis.strobe.WireMap;

/**
 * Judges the lines that move too little for a {@link LineSearch} to score: those that rest, and an
 * R/W that is seldom high. Sets of lines are given as bits.
 */
final class QuietLines {
  /** R/W is not high for longer than this between two pulses, as a lamp or a buzzer would be. */
  private static final long LONGEST_PAUSE_NS = 5_000_000;

  private final Waveform lines;
  private final int width;
  private final int[] sources;
  private final long enables;
  private final long firstLevels;

  /** The lines that keep their level from the first to the last edge of E. */
  private long resting;

  /** Judges so many lines beside a wiring, which has the line of each of {@link WireNames#PINS}. */
  QuietLines(Waveform lines, int width, int[] sources) {
    this.lines = lines;
    this.width = width;
    this.sources = sources;
    enables = linesOf(sources, LineSearch.E, WireNames.PINS.size());
    int[] edges = IntStream.range(0, lines.count()).filter(this::isEdgeOfE).toArray();
    firstLevels = lines.word(edges[0]);
    resting = (1L << width) - 1;
    for (int i = edges[0]; i < edges[edges.length - 1]; i++) {
      resting &= ~(lines.word(i) ^ firstLevels);
    }
  }

  /** Returns the lines of the wires from one number to before another. */
  static long linesOf(int[] sources, int from, int to) {
    long bits = 0;
    for (int wire = from; wire < to; wire++) {
      bits |= sources[wire] == WireMap.NONE ? 0 : 1L << sources[wire];
    }
    return bits;
  }

  private boolean isEdgeOfE(int index) {
    return (lines.edges(index) & enables) != 0;
  }

  int level(int line) {
    return (int) (firstLevels >> line & 1);
  }

  /** Returns how many lines rest at the level of one, or 0 if that one moves. */
  int restingLike(int line) {
    boolean rests = line != WireMap.NONE && (resting >> line & 1) != 0;
    return rests ? Long.bitCount(resting & (level(line) == 1 ? firstLevels : ~firstLevels)) : 0;
  }

  /** Returns the one spare line that behaves like R/W, or {@link WireMap#NONE}. */
  int readWrite() {
    long spare = ~resting & ~linesOf(sources, 0, sources.length);
    int[] fitting =
        IntStream.range(0, width)
            .filter(line -> (spare >> line & 1) != 0 && marksReads(1L << line))
            .toArray();
    return fitting.length == 1 ? fitting[0] : WireMap.NONE;
  }

  /**
   * Returns whether a line is high briefly and for whole transfers, none of which the host drove.
   * In each the data lines float, or else change later than in any write, as when a chip answers.
   */
  private boolean marksReads(long bit) {
    long data = linesOf(sources, 0, LineSearch.RS);
    int reads = 0;
    // When the data of a pulse last changed: 0 before E rose, 1 as it rose, 2 after.
    int lateness = 0;
    int latestWrite = 0;
    int earliestAnswer = Integer.MAX_VALUE;
    long latched = 0;
    long since = lines.time(0);
    for (int i = 1; i < lines.count(); i++) {
      long before = lines.word(i - 1);
      boolean isHigh = (before & bit) != 0;
      if ((lines.word(i) & enables) != 0 && (lines.edges(i) & data) != 0) {
        lateness = isEdgeOfE(i) ? 1 : 2;
      } else if ((before & enables) != 0 && isEdgeOfE(i)) {
        long value = before & data;
        boolean floats = value == 0 || value == data || value == latched;
        latestWrite = isHigh ? latestWrite : Math.max(latestWrite, lateness);
        earliestAnswer = isHigh && !floats ? Math.min(earliestAnswer, lateness) : earliestAnswer;
        reads += isHigh ? 1 : 0;
        latched = value;
        lateness = 0;
      }
      boolean pauses = isHigh && lines.time(i) - since > LONGEST_PAUSE_NS;
      since = !isHigh || isEdgeOfE(i) ? lines.time(i) : since;
      boolean splitsAByte =
          (lines.edges(i) & bit) != 0 && reads * Long.bitCount(data) % Byte.SIZE != 0;
      if (pauses || splitsAByte) {
        return false;
      }
    }
    boolean falls = (lines.word(lines.count() - 1) & bit) == 0;
    return reads > 0 && falls && earliestAnswer > latestWrite;
  }
}
