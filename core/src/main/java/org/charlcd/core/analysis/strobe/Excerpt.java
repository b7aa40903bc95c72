package org.charlcd.core.analysis.strobe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.charlcd.api.Pins;

/** Some strobes in a row from a run, with their enables and their times. It never changes. */
public final class Excerpt {
  /**
   * Lines that keep their levels in every write from one strobe to before another.
   *
   * @param lines those that do so, of RS and the data lines in use
   * @param high the ones among them that are high
   */
  public record Rest(int from, int to, int lines, int high) {}

  /** The writes before a rest and during it, as whole bytes with their times. */
  public record Writes(Waveform before, Waveform during) {}

  /** How many strobes an excerpt holds after the moment that it is about. */
  public static final int AFTER = 384;

  private final int[] strobes;
  private final long[] times;

  public Excerpt(int[] strobes, long[] times, int from, int to) {
    this.strobes = Arrays.copyOfRange(strobes, from, to);
    this.times = Arrays.copyOfRange(times, from, to);
  }

  public int count() {
    return strobes.length;
  }

  public int strobe(int index) {
    return strobes[index];
  }

  /** Returns the levels that the strobes latched. */
  public int[] levels() {
    return Arrays.stream(strobes).map(strobe -> strobe & Strobes.LINES).toArray();
  }

  public long time(int index) {
    return times[index];
  }

  public boolean isWrite(int index) {
    return (strobes[index] & Pins.RW) == 0;
  }

  /** Returns whether either of the two strobes before an index is a read. */
  public boolean followsARead(int index) {
    return index > 1 && !(isWrite(index - 1) && isWrite(index - 2));
  }

  /** Returns whether a strobe found the chip in 4-bit mode. */
  public boolean isNarrow(int index) {
    return (strobes[index] & Strobes.FOUR_BIT) != 0;
  }

  /**
   * Returns the rests that follow a move of their line, and are longer by a factor than any before
   * them at that level.
   *
   * @param least the fewest writes in one, from 2 up
   */
  public List<Rest> unusualRests(int least, double factor) {
    List<Rest> rests = new ArrayList<>();
    for (int lines = resting(least); lines != 0; lines &= lines - 1) {
      int line = Integer.lowestOneBit(lines);
      int[] longest = new int[2];
      boolean moved = false;
      for (int from = nextWrite(0); from < count(); moved = true) {
        int to = from;
        int writes = 0;
        for (;
            to < count() && ((strobes[to] ^ strobes[from]) & line) == 0;
            to = nextWrite(to + 1)) {
          writes++;
        }
        int level = (strobes[from] & line) == 0 ? 0 : 1;
        if (moved
            && writes >= least
            && writes >= factor * longest[level]
            && (linesAt(from) & line) != 0) {
          rests.add(rest(from, to));
        }
        longest[level] = Math.max(longest[level], writes);
        from = to;
      }
    }
    return rests;
  }

  /** Returns the lines that move, and then keep a level for so many writes. Most never do. */
  private int resting(int writes) {
    // For each write, the lines that have moved and have kept their level for a span of writes.
    int[] steady = new int[count()];
    int taken = 0;
    int moved = 0;
    for (int i = nextWrite(0), last = i; i < count(); last = i, i = nextWrite(i + 1)) {
      int changed = strobes[i] ^ strobes[last];
      steady[taken++] = moved & ~changed;
      moved |= changed;
    }
    for (int span = 2; span < writes; ) {
      int more = Math.min(span - 1, writes - span);
      taken -= more;
      for (int i = 0; i < taken; i++) {
        steady[i] &= steady[i + more];
      }
      span += more;
    }
    int lines = 0;
    for (int i = 0; i < taken; i++) {
      lines |= steady[i];
    }
    return lines & (Pins.RS | Pins.DATA);
  }

  /** Returns the first write from an index on, or the count. */
  public int nextWrite(int from) {
    int index = from;
    while (index < count() && !isWrite(index)) {
      index++;
    }
    return index;
  }

  private int linesAt(int index) {
    return Pins.RS | (isNarrow(index) ? Strobes.NIBBLE : Pins.DATA);
  }

  /** Returns the lines that keep their levels from a write to before another strobe. */
  public Rest rest(int from, int to) {
    int lines = linesAt(from);
    for (int i = from; i < to; i++) {
      // In a read the data lines are the chip's, but RS is still the driver's.
      lines &= ~((strobes[i] ^ strobes[from]) & (isWrite(i) ? Strobes.LINES : Pins.RS));
    }
    return new Rest(from, to, lines, strobes[from] & lines);
  }

  /**
   * Returns the bytes that the driver wrote up to the end of a rest. Within it the nibbles stay in
   * pairs, whatever a chip would make of them.
   */
  public Writes writes(Rest rest) {
    Writes writes = new Writes(new Waveform(count()), new Waveform(count()));
    NibblePairing[] pairings = {
      new NibblePairing(isNarrow(rest.from)), new NibblePairing(isNarrow(rest.from))
    };
    for (int i = 0; i < rest.to; i++) {
      NibblePairing pairing = pairings[Strobes.controller(strobes[i])];
      if (i <= rest.from) {
        pairing.follow(strobes[i]);
      }
      int first = pairing.half() ? i - 1 : i;
      int transfer = pairing.takeAtThisWidth(strobes[i]);
      if (transfer != NibblePairing.NONE && isWrite(i)) {
        (first < rest.from ? writes.before : writes.during)
            .add(times[Math.max(0, first)], transfer);
      }
    }
    return writes;
  }
}
