package org.charlcd.core.analysis.strobe;

import java.util.Arrays;

/**
 * The first pulses of one line that may be E, each with the levels that it latched. A pair that
 * only repeats the two before it is left out, so that polling does not use up the room.
 */
public final class Pulses {
  public final long[] latched;
  public final long[] times;
  public int count;

  private int all;

  /** The pulses at whose fall another line changed too, which a driver avoids. */
  private int untidy;

  /**
   * Finds the pulses.
   *
   * @param others the lines that a driver holds steady while E falls
   */
  public Pulses(Waveform levels, int enable, long others, int most) {
    latched = new long[most];
    times = new long[most];
    long bit = 1L << enable;
    PulseEnds ends = new PulseEnds();
    long afterBreak = 0;
    for (int i = 0; i < levels.count() && count < most && (levels.everHigh() & bit) != 0; i++) {
      long word = levels.word(i);
      if ((ends.next(word) & bit) != 0) {
        all++;
        untidy += ((word ^ ends.latched()) & others & ~bit) != 0 ? 1 : 0;
        add(levels.time(i), ends.latched() | afterBreak);
        afterBreak = 0;
      } else if (word < 0 && count > 0) {
        afterBreak = Events.BREAK;
      }
    }
  }

  private void add(long time, long word) {
    times[count] = time;
    latched[count++] = word;
    if (count >= 8 && Arrays.equals(latched, count - 6, count, latched, count - 8, count - 2)) {
      count -= 2;
    }
  }

  /** Returns the share of the pulses at whose fall all else was steady. */
  public double tidiness() {
    return all == 0 ? 0 : 1 - (double) untidy / all;
  }

  /** Returns how many pulses there were, with those that were left out. */
  public int all() {
    return all;
  }

  /** Returns the first strobes, as words of {@link Strobes}. */
  public int[] strobes(WireMap pins, int most) {
    int[] strobes = new int[Math.min(count, most)];
    for (int i = 0; i < strobes.length; i++) {
      strobes[i] =
          (pins.levels(latched[i], 0) & Strobes.LINES) | (latched[i] < 0 ? Strobes.AFTER_GAP : 0);
    }
    return strobes;
  }
}
