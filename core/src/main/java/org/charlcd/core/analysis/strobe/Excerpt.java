package org.charlcd.core.analysis.strobe;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.charlcd.api.Nullable;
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
   * @param least the fewest writes in one; more than the factor
   */
  public List<Rest> unusualRests(int least, double factor) {
    int[] writes = new int[count()];
    int count = 0;
    for (int strobe : strobes) {
      writes[count] = strobe;
      count += (strobe & Pins.RW) == 0 ? 1 : 0;
    }
    // A shorter rest than this is neither unusual nor keeps a later one from being so.
    int span = Math.min(least, (int) (least / factor) + 1);
    int[] steady = steadyLines(writes, count, span);
    int[] longest = new int[2 * (Byte.SIZE + 1)];
    SortedMap<Integer, Rest> byLineAndPlace = new TreeMap<>();
    for (int from = 0, earlier = 0; from + span <= count; earlier = steady[from++]) {
      for (int begun = steady[from] & ~earlier; begun != 0; begun &= begun - 1) {
        int line = Integer.lowestOneBit(begun);
        int to = from + span;
        while (to < count && ((writes[to] ^ writes[from]) & line) == 0) {
          to++;
        }
        int slot = 2 * Integer.numberOfTrailingZeros(line) + ((writes[from] & line) == 0 ? 0 : 1);
        if (from > 0
            && to - from >= Math.max(least, factor * longest[slot])
            && (linesOf(writes[from]) & line) != 0) {
          byLineAndPlace.put(
              line * count + from, rest(indexOfWrite(from, count), indexOfWrite(to, count)));
        }
        longest[slot] = Math.max(longest[slot], to - from);
      }
    }
    return List.copyOf(byLineAndPlace.values());
  }

  /** Returns, for each write, the lines that keep their level over a span of writes from it on. */
  private static int[] steadyLines(int[] writes, int count, int span) {
    int[] steady = new int[count];
    for (int i = 0; i < count - 1; i++) {
      steady[i] = ~(writes[i] ^ writes[i + 1]) & (Pins.RS | Pins.DATA);
    }
    for (int covered = 2; covered < span; ) {
      int more = Math.min(covered - 1, span - covered);
      for (int i = 0; i < count - more; i++) {
        steady[i] &= steady[i + more];
      }
      covered += more;
    }
    return steady;
  }

  /** Returns the index of a write by its number among all writes, or the count after the last. */
  private int indexOfWrite(int number, int writes) {
    if (writes == count()) {
      return number;
    }
    int index = nextWrite(0);
    for (int i = 0; i < number; i++) {
      index = nextWrite(index + 1);
    }
    return index;
  }

  /** Returns the first write from an index on, or the count. */
  public int nextWrite(int from) {
    int index = from;
    while (index < count() && !isWrite(index)) {
      index++;
    }
    return index;
  }

  private static int linesOf(int strobe) {
    return Pins.RS | ((strobe & Strobes.FOUR_BIT) != 0 ? Strobes.NIBBLE : Pins.DATA);
  }

  /** Returns the lines that keep their levels from a write to before another strobe. */
  public Rest rest(int from, int to) {
    int lines = linesOf(strobes[from]);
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
    return writes(rest, 0);
  }

  /** Returns only the bytes within a rest. */
  public Waveform during(Rest rest) {
    // A nibble of each controller may be pending.
    return writes(rest, Math.max(0, rest.from - 2)).during;
  }

  private Writes writes(Rest rest, int from) {
    Writes writes = new Writes(new Waveform(count()), new Waveform(count()));
    NibblePairing[] pairings = {
      new NibblePairing(isNarrow(rest.from)), new NibblePairing(isNarrow(rest.from))
    };
    for (int i = from; i < rest.to; i++) {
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

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Excerpt that
            && Arrays.equals(strobes, that.strobes)
            && Arrays.equals(times, that.times));
  }

  @Override
  public int hashCode() {
    return count() == 0 ? 0 : 31 * count() + Long.hashCode(times[0]);
  }
}
