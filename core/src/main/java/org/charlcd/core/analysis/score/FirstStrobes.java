package org.charlcd.core.analysis.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.strobe.NibblePairing;
import org.charlcd.core.analysis.strobe.Pulses;
import org.charlcd.core.analysis.strobe.Strobes;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.analysis.strobe.WireMap;

/** The first strobes on a module's pins. */
public final class FirstStrobes {
  public static final int MOST_STROBES = 400;

  private static final WireMap AS_THEY_ARE =
      new WireMap(new int[] {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, 0);
  private static final int FIRST_ENABLE = Integer.numberOfTrailingZeros(Pins.E);

  /** So many runs of one kind and an odd length are no slips of a driver on four wires. */
  private static final int SINGLE_STROBES = 3;

  /**
   * Spare lines may be shared with something else, so their moving speaks for eight lines only this
   * much.
   */
  private static final double WIDE_BONUS = 16;

  /** For each controller. */
  public final Pulses[] pulses = new Pulses[2];

  public final int[][] strobes = new int[2][];
  public final boolean wholeBytes;

  /**
   * Whether each strobe is a byte although no write moves DB3 to DB0. It is judged as the pins are
   * wired, since some other order makes it so by chance.
   */
  private final boolean comesSingly;

  public FirstStrobes(Waveform pins, boolean wholeBytes) {
    this.wholeBytes = wholeBytes;
    for (int index = 0; index < pulses.length; index++) {
      pulses[index] = new Pulses(pins, FIRST_ENABLE + index, Strobes.LINES, MOST_STROBES);
      strobes[index] = pulses[index].strobes(AS_THEY_ARE, MOST_STROBES);
    }
    int[] own = strobes[first()];
    comesSingly = ((always(0) & 0xF) == 0xF || countsOnLowLines(own)) && comesSingly(own);
  }

  /**
   * Makes the first strobes of some pins as they would be in another order.
   *
   * @param asWired their traffic as it is
   * @param order for each pin, the one that carries its levels
   */
  public FirstStrobes(Waveform pins, FirstStrobes asWired, int[] order, int most) {
    wholeBytes = false;
    comesSingly = asWired.comesSingly;
    WireMap map = new WireMap(order, 0);
    for (int index = 0; index < pulses.length; index++) {
      int own = FIRST_ENABLE + index;
      pulses[index] =
          order[own] == own
              ? asWired.pulses[index]
              : new Pulses(pins, order[own], Strobes.LINES | (1 << own), most);
      strobes[index] = pulses[index].strobes(map, most);
    }
  }

  public int count() {
    return strobes[0].length + strobes[1].length;
  }

  /** Returns the controller that is strobed first. */
  public int first() {
    return strobes[1].length > 0
            && (strobes[0].length == 0 || pulses[1].times[0] < pulses[0].times[0])
        ? 1
        : 0;
  }

  /** Returns the lines that have a level, 0 or 1, in every write. */
  public int always(int level) {
    int lines = Strobes.LINES;
    for (int[] own : strobes) {
      for (int strobe : own) {
        lines &= (strobe & Pins.RW) != 0 ? Strobes.LINES : level == 0 ? ~strobe : strobe;
      }
    }
    return lines;
  }

  public boolean hasWrites() {
    return (always(1) & Pins.RW) == 0;
  }

  /** Returns whether the data lines ever differ, as they do not under a chaser of lamps. */
  public boolean carriesData() {
    return ((always(0) | always(1)) & Pins.DATA) != Pins.DATA || wholeBytes;
  }

  /**
   * Returns whether DB3 to DB0 carry anything. Lines that are not used are open or grounded; but
   * they rest on eight lines too, under blanks, zeros and the addresses of rows, or solid blocks.
   */
  public boolean usesLowLines() {
    return wholeBytes || comesSingly || ((always(0) & 0xF) != 0xF && (always(1) & 0xF) != 0xF);
  }

  /**
   * Returns whether RS and R/W often change after an odd number of strobes, unlike on four lines,
   * and each strobe makes sense as a byte.
   */
  private static boolean comesSingly(int[] own) {
    int runs = 0;
    int odd = 0;
    for (int i = 1, from = 0; i < own.length; i++) {
      if (((own[i] ^ own[from]) & Strobes.KIND) != 0) {
        runs++;
        odd += (i - from) % 2;
        from = i;
      }
    }
    return odd >= SINGLE_STROBES && 3 * odd >= runs && hasNoOddByte(own);
  }

  /** Returns whether reads find DB3 to DB0 at more levels than open ones and a cold chip's give. */
  private static boolean countsOnLowLines(int[] strobes) {
    int levels = 0;
    for (int strobe : strobes) {
      levels |= (strobe & Pins.RW) != 0 ? 1 << (strobe & 0xF) : 0;
    }
    return Integer.bitCount(levels) > 2;
  }

  private static boolean hasNoOddByte(int[] strobes) {
    int[] writes =
        Arrays.stream(strobes)
            .map(strobe -> strobe & Strobes.LINES)
            .filter(strobe -> strobe < Pins.RW)
            .toArray();
    return IntStream.range(0, writes.length).noneMatch(i -> SoundWrites.isUnusual(writes, i, true));
  }

  /** Returns whether it is better read as bytes than as nibbles. */
  public boolean wide() {
    return wholeBytes || (usesLowLines() && sense(true) + WIDE_BONUS >= sense(false));
  }

  private double sense(boolean wide) {
    return Scorer.of(strobes[0], wide) + Scorer.of(strobes[1], wide);
  }

  /** Returns how much sense the transfers make. */
  public double sense() {
    return wholeBytes
        ? sense(true)
        : usesLowLines() ? Math.max(sense(true), sense(false)) : sense(false);
  }

  /** Returns what the shape of the pulses adds to that. */
  public double shape() {
    return wholeBytes ? 0 : StrobeTraits.shape(pulses[first()]);
  }

  /** Returns the writes to the first controller, as they make most sense. */
  public List<Integer> writes() {
    return new Scorer(strobes[first()], wide(), Scorer.Phase.UNKNOWN).decoding().writes();
  }

  /** Returns the first controller's writes as a cold chip would take them. */
  public List<Integer> writesFromCold() {
    return writesFromCold(strobes[first()]);
  }

  List<Integer> writesFromCold(int[] own) {
    // Some chips have their width set by pins, and another use for that bit of Function Set.
    boolean wide = wide();
    int lines = usesLowLines() ? Strobes.LINES : Strobes.KIND | Strobes.NIBBLE;
    NibblePairing pairing = new NibblePairing(false);
    List<Integer> writes = new ArrayList<>();
    for (int strobe : own) {
      int transfer = wide ? strobe & lines : pairing.take(strobe & lines);
      if (transfer != NibblePairing.NONE && (transfer & Pins.RW) == 0) {
        writes.add(transfer);
      }
    }
    return List.copyOf(writes);
  }

  /** Returns whether another has the same strobes, on the lines that count. */
  public boolean sameAs(FirstStrobes other) {
    return Arrays.equals(strobes[0], other.strobes[0]) || writes().equals(other.writes());
  }
}
