package org.charlcd.core.analysis.score;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.strobe.Excerpt;
import org.charlcd.core.analysis.strobe.Strobes;

/**
 * Equal strobes in a row, from one index of an excerpt to before another.
 *
 * <p>A program may write one byte again and again, at any pace that the chip can take: as a bar
 * that grows with its work, or as padding between interrupts. So an uneven pace proves nothing.
 */
public record RepeatedStrobes(Excerpt excerpt, int from, int to) {
  /** From one fall to the next, a serial line has at least a low bit and a high one. */
  private static final int LEAST_BITS = 2;

  /** A byte with its start and stop bits. Longer gaps hold idle time. */
  private static final int MOST_BITS = 10;

  /** Two strobes closer than this are more than any chip can take. */
  private static final long FASTEST_BYTE_NS = 37_000;

  /** Two further apart than this are a program's own, as in a bar that grows. */
  private static final long SLOWEST_FOREIGN_NS = 2_000_000;

  /** A burst is this much faster than the driver. */
  private static final long FOREIGN_PACE = 2;

  /** A period is uneven if it differs from the usual one by this share. */
  private static final double UNEVEN_BY = 0.25;

  /** The share of uneven periods in a serial line's bits. */
  private static final double UNEVEN_SHARE = 0.3;

  /** The share of them that must be too short for any chip. */
  private static final double TOO_FAST_SHARE = 0.15;

  /** A gap is the driver's own if it comes this close to those. */
  private static final double ALIKE_BY = 0.01;

  // A serial line shows its clock in so many gaps, this share of them of its less usual lengths.
  private static final int CLOCKED_GAPS = 18;
  private static final double OTHER_GAPS = 0.2;

  /** The gaps of a serial line are whole bits to within this share of one. */
  private static final double BIT_TOLERANCE = 0.1;

  /** The share of the gaps in a burst that must show a clock, or a lack of pairs. */
  private static final double MOST_GAPS = 0.8;

  /** No interrupt holds up the second nibble of each byte for this long, and by this factor. */
  private static final long UNPAIRED_NS = 900_000;

  private static final int UNPAIRED_FACTOR = 4;

  /** Returns whether its pace is one that no program could give the driver. */
  public boolean isForeign() {
    long[] own = periods(from, to, false);
    long[] drivers = periods(0, from, true);
    boolean enough = own.length >= Weights.BURST_STROBES / 2;
    if (drivers.length < Weights.SOUND_DATA_STROBES) {
      // With no pace to compare, only pulses that no chip could follow and no loop makes will do.
      return enough && median(own) < FASTEST_BYTE_NS && unevenShare(own) >= UNEVEN_SHARE;
    }
    return comesUnpaired() || (enough && isOffPace(own, drivers));
  }

  private boolean isOffPace(long[] own, long[] drivers) {
    long tooShort = Math.min(FASTEST_BYTE_NS, median(drivers) / FOREIGN_PACE);
    if (unevenShare(own) < UNEVEN_SHARE) {
      return median(own) < tooShort
          && median(own) * FOREIGN_PACE < Arrays.stream(drivers).min().orElseThrow();
    }
    long tooFast = Arrays.stream(own).filter(period -> period < tooShort).count();
    return tooFast >= TOO_FAST_SHARE * own.length || hasABitClock();
  }

  /** Returns whether, on four lines, no strobe is followed as soon as a driver's high nibble is. */
  private boolean comesUnpaired() {
    long[] inBytes =
        IntStream.range(1, from)
            .filter(i -> (excerpt.strobe(i) & Strobes.LOW_DUE) != 0)
            .mapToLong(this::gap)
            .toArray();
    if (inBytes.length == 0) {
      return false;
    }
    long longest = Math.max(UNPAIRED_NS, UNPAIRED_FACTOR * median(inBytes));
    return gaps().filter(gap -> gap > longest).count() >= MOST_GAPS * (to - from - 1);
  }

  /** Returns whether the gaps are various whole numbers of one bit time, as those of a UART are. */
  private boolean hasABitClock() {
    long[] sorted = gaps().sorted().toArray();
    // The first few may still be the driver's.
    long shortest = sorted[sorted.length / Weights.BURST_STROBES];
    long[] drivers = IntStream.range(1, from).mapToLong(this::gap).toArray();
    // Interrupts of one length add whole numbers of it to the driver's own pace.
    if (Arrays.stream(drivers).filter(gap -> isAlike(gap, shortest)).count() > drivers.length / 4) {
      return false;
    }
    return IntStream.rangeClosed(1, LEAST_BITS)
        .anyMatch(bits -> areWholeBits(sorted, (double) shortest / bits));
  }

  private static boolean isAlike(long gap, long other) {
    return Math.abs(gap - other) <= ALIKE_BY * (double) other;
  }

  private static boolean areWholeBits(long[] gaps, double bit) {
    double[] inBytes =
        Arrays.stream(gaps)
            .mapToDouble(gap -> gap / bit)
            .filter(n -> n < MOST_BITS + 0.5)
            .toArray();
    int[] ofLength = new int[MOST_BITS + 1];
    for (double bits : inBytes) {
      ofLength[(int) Math.round(bits)] +=
          Math.abs(bits - Math.round(bits)) <= BIT_TOLERANCE ? 1 : 0;
    }
    int whole = Arrays.stream(ofLength).sum();
    Arrays.sort(ofLength);
    // A driver has two gaps of its own, within its bytes and between them.
    int others = whole - ofLength[MOST_BITS] - ofLength[MOST_BITS - 1];
    return whole >= Math.max(CLOCKED_GAPS, MOST_GAPS * inBytes.length)
        && others >= OTHER_GAPS * whole;
  }

  /**
   * Returns the first strobe that is not one of the driver's last, which may have the same levels.
   */
  public int firstOffPace() {
    int at = from;
    while (at > 2 && at < to - 1 && !differ(gap(at), gap(at - 2))) {
      at++;
    }
    return at;
  }

  private long gap(int index) {
    return excerpt.time(index) - excerpt.time(index - 1);
  }

  private LongStream gaps() {
    return IntStream.range(from + 1, to).mapToLong(this::gap);
  }

  /**
   * Returns the time from each strobe to the next but one, which on four lines is a byte; but no
   * pauses.
   */
  private long[] periods(int first, int end, boolean onlyData) {
    return IntStream.range(first + 2, end)
        .filter(
            i ->
                !onlyData
                    || (excerpt.strobe(i) & excerpt.strobe(i - 1) & excerpt.strobe(i - 2) & Pins.RS)
                        != 0)
        .mapToLong(i -> excerpt.time(i) - excerpt.time(i - 2))
        .filter(period -> period < SLOWEST_FOREIGN_NS)
        .toArray();
  }

  private static boolean differ(long period, long usual) {
    return Math.abs(period - usual) > UNEVEN_BY * (double) usual;
  }

  private static long median(long[] periods) {
    return Arrays.stream(periods).sorted().toArray()[periods.length / 2];
  }

  private static double unevenShare(long[] periods) {
    long usual = median(periods);
    return (double) Arrays.stream(periods).filter(each -> differ(each, usual)).count()
        / periods.length;
  }
}
