package org.charlcd.core.analysis.score;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.strobe.NibblePairing;
import org.charlcd.core.analysis.strobe.Strobes;

/**
 * The one measure by which setups and faults are compared: the odds, in bits, that some strobes are
 * a driver's rather than noise. It finds the best way through them, in the manner of Viterbi, over
 * the chip's bus width and selected RAM, and adds up the {@link Priors} on that way.
 *
 * <p>The nth sighting of a byte counts 1/n, so that a loop cannot turn one odd line into proof.
 */
public final class Scorer {
  /** What is known of the chip before the first strobe on four lines. */
  public enum Phase {
    UNKNOWN,
    EIGHT_BIT,
    HIGH_DUE,
    LOW_DUE
  }

  // The bits of a state.
  private static final int PAIRING = 1;
  private static final int IN_CGRAM = 2;
  private static final int STATES = 4;

  private static final float NEVER = Float.NEGATIVE_INFINITY;

  /** A strobe that belongs to no byte. */
  private static final float SLIP_BITS = -12;

  /** Two nibbles that differ in RS or R/W. */
  private static final float MIXED_BITS = -9;

  /** A read of the status. */
  private static final float STATUS_BITS = 2;

  /** A read of data. */
  private static final float READ_BITS = -1;

  /** CGRAM being selected before the first strobe. */
  private static final float UNSEEN_CGRAM_BITS = -3;

  /** A code that goes on counting up, as in a table of the ROM. */
  private static final float TABLE_BITS = 2.5f;

  // A lone nibble in 8-bit mode: one of a start, a harmless one, and any other.
  private static final float START_NIBBLE_BITS = 4;
  private static final float IDLE_NIBBLE_BITS = -0.5f;
  private static final float ODD_NIBBLE_BITS = -4;

  private final int[] strobes;
  private final boolean wide;

  /** The lines whose levels are not known, so that the likeliest are taken at each strobe. */
  private final int unknownBits;

  private final UnknownLines unknown;

  // For each position and state: the best way there, and its last step.
  private final float[] scores;
  private final byte[] classes;
  private final int[] origins;
  private final int[] values;
  private final Decoding.Sort[] sorts;

  /** How often each byte has come: alone, and as a pair at even and odd positions. */
  private final short[] seen = new short[3 << 10];

  /** For each position: what a byte that begins there counts for. */
  private final float[] shares;

  private int best;

  /**
   * Reads strobes.
   *
   * @param wide whether they are bytes on eight lines, rather than nibbles on four
   */
  public Scorer(int[] strobes, boolean wide, UnknownLines unknown, Phase phase) {
    this.strobes = strobes;
    this.wide = wide;
    this.unknown = unknown;
    unknownBits = unknown.lines() & (wide ? Strobes.LINES : Strobes.KIND | Strobes.NIBBLE);
    int nodes = (strobes.length + 1) * STATES;
    scores = new float[nodes];
    classes = new byte[nodes];
    origins = new int[nodes];
    values = new int[nodes];
    sorts = new Decoding.Sort[nodes];
    shares = new float[strobes.length];
    Arrays.fill(scores, NEVER);
    Arrays.fill(classes, 0, STATES, (byte) Priors.UNKNOWN);
    for (int state = 0; state < STATES; state++) {
      boolean pairing = (state & PAIRING) != 0;
      if (wide ? !pairing : phase == Phase.UNKNOWN || pairing != (phase == Phase.EIGHT_BIT)) {
        scores[state] = (state & IN_CGRAM) != 0 ? UNSEEN_CGRAM_BITS : 0;
      }
    }
    for (int at = 0; at < strobes.length; at++) {
      advance(at, phase);
    }
    best = nodes - STATES;
    for (int node = best + 1; node < nodes; node++) {
      best = scores[node] > scores[best] ? node : best;
    }
  }

  /** Reads strobes none of whose levels is unknown. */
  public Scorer(int[] strobes, boolean wide, Phase phase) {
    this(strobes, wide, UnknownLines.NONE, phase);
  }

  public static double of(int[] strobes, boolean wide) {
    return new Scorer(strobes, wide, Phase.UNKNOWN).bits();
  }

  public double bits() {
    return scores[best];
  }

  private void advance(int at, Phase phase) {
    int first = strobes[at] & (wide ? Strobes.LINES : Strobes.KIND | Strobes.NIBBLE);
    float alone = (wide ? 1f : 3f) / ++seen[sighting(first)];
    boolean last = at + 1 == strobes.length || (strobes[at + 1] & Strobes.AFTER_GAP) != 0;
    int second = wide || last ? 0 : strobes[at + 1];
    int pair = NibblePairing.join(first, second);
    float paired = wide || last ? 0 : 1f / ++seen[((1 + at % 2) << 10) + sighting(pair)];
    shares[at] = wide || last ? alone : paired;
    boolean edge =
        last || (strobes[at] & Strobes.AFTER_GAP) != 0 || (at == 0 && phase == Phase.UNKNOWN);
    for (int from = at * STATES; from < (at + 1) * STATES; from++) {
      if (scores[from] == NEVER) {
        continue;
      }
      if (wide) {
        transfers(from, 1, first, unknownBits, alone);
      } else if ((from & PAIRING) == 0) {
        lone(from, first, Math.min(1, alone));
        for (int flipped = unknownBits; flipped != 0; flipped = (flipped - 1) & unknownBits) {
          if (unknown.allows(first ^ flipped, strobes[at])) {
            lone(from, first ^ flipped, Math.min(1, alone));
          }
        }
      } else if (at == 0 && phase == Phase.LOW_DUE) {
        keep(from, 1, 0, first, Decoding.Sort.CUT);
      } else {
        keep(from, 1, edge ? 0 : SLIP_BITS, first, edge ? Decoding.Sort.CUT : Decoding.Sort.SLIP);
        if (last) {
          continue;
        }
        if (((first ^ second) & Strobes.KIND) != 0) {
          keep(from, 2, MIXED_BITS, pair, Decoding.Sort.MIXED);
        } else {
          transfers(from, 2, pair, unknownBits | ((unknownBits & Strobes.NIBBLE) >> 4), paired);
        }
      }
    }
  }

  /** What a read returns is not the driver's doing, so all reads of a kind are one sighting. */
  private static int sighting(int value) {
    return (value & Pins.RW) != 0 ? value & Strobes.KIND : value;
  }

  private void lone(int from, int strobe, float weight) {
    boolean function = strobe == 0x30 || strobe == 0x20;
    float bits =
        function
            ? START_NIBBLE_BITS * weight
            : strobe == 0 || (strobe & Strobes.KIND) == Pins.RW
                ? IDLE_NIBBLE_BITS
                : ODD_NIBBLE_BITS;
    int state = (from & IN_CGRAM) | (strobe == 0x20 ? PAIRING : 0);
    relax(
        from,
        1,
        state,
        function ? Priors.FUNCTION_SET : classes[from],
        bits,
        strobe,
        Decoding.Sort.LONE);
  }

  /**
   * Tries each value that the unknown bits allow. What was seen is as likely as all of them
   * together.
   */
  private void transfers(int from, int length, int value, int free, float weight) {
    if (free == 0 || (value & Pins.RW) != 0) {
      transfer(from, length, value, weight, 0);
      return;
    }
    double all = 0;
    double most = 0;
    int flipped = 0;
    do {
      double odds = allows(value, flipped) ? StrictMath.pow(2, odds(from, value ^ flipped)) : 0;
      all += odds;
      most = Math.max(most, odds);
      flipped = (flipped - 1) & free;
    } while (flipped != 0);
    float others = (float) Priors.bits(all / most);
    do {
      if (allows(value, flipped)) {
        transfer(from, length, value ^ flipped, weight, others);
      }
      flipped = (flipped - 1) & free;
    } while (flipped != 0);
  }

  /** Returns whether a transfer can have been sent with some bits other than they are seen. */
  private boolean allows(int seen, int flipped) {
    int sent = seen ^ flipped;
    return flipped == 0
        || (wide
            ? unknown.allows(sent, seen)
            : unknown.allows(NibblePairing.high(sent), NibblePairing.high(seen))
                && unknown.allows(NibblePairing.low(sent), NibblePairing.low(seen)));
  }

  private float odds(int from, int write) {
    // A table of the character set makes the same sense whichever part of it is shown.
    boolean counts =
        write >= Pins.RS && values[from] == write - 1 && values[origins[from]] == write - 2;
    return counts
        ? TABLE_BITS
        : Priors.odds(classes[from], Priors.symbol(write, wide, (from & IN_CGRAM) != 0));
  }

  private void transfer(int from, int length, int value, float weight, float bonus) {
    if ((value & Pins.RW) != 0) {
      keep(
          from,
          length,
          weight * ((value & Pins.RS) != 0 ? READ_BITS : STATUS_BITS),
          value,
          Decoding.Sort.BYTE);
      return;
    }
    int state = from % STATES;
    int symbol = Priors.symbol(value, wide, (state & IN_CGRAM) != 0);
    int next = Priors.classOf(symbol);
    if (next == Priors.SET_CGRAM) {
      state |= IN_CGRAM;
    } else if (next == Priors.SET_DDRAM || next == Priors.CLEAR) {
      state &= ~IN_CGRAM;
    } else if (next == Priors.FUNCTION_SET && (value & 0x10) != 0) {
      state &= ~PAIRING;
    }
    relax(
        from, length, state, next, weight * (odds(from, value) + bonus), value, Decoding.Sort.BYTE);
  }

  /** Takes a step that changes no state. */
  private void keep(int from, int length, float bits, int value, Decoding.Sort sort) {
    relax(from, length, from % STATES, classes[from], bits, value, sort);
  }

  private void relax(
      int from, int length, int state, int next, float bits, int value, Decoding.Sort sort) {
    int to = (from / STATES + length) * STATES + state;
    if (scores[from] + bits > scores[to]) {
      scores[to] = scores[from] + bits;
      classes[to] = (byte) next;
      origins[to] = from;
      values[to] = value;
      sorts[to] = sort;
    }
  }

  /** Returns the best way. */
  public Decoding decoding() {
    List<Decoding.Step> steps = new ArrayList<>();
    double ofText = 0;
    for (int node = best; node >= STATES; node = origins[node]) {
      int at = origins[node] / STATES;
      double bits = scores[node] - scores[origins[node]];
      steps.add(new Decoding.Step(at, values[node], sorts[node], bits, bits / shares[at]));
      if (sorts[node] == Decoding.Sort.BYTE && (values[node] & Strobes.KIND) == Pins.RS) {
        ofText += bits;
      }
    }
    Collections.reverse(steps);
    return new Decoding(bits(), ofText, wide, steps);
  }
}
