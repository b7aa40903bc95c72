package org.charlcd.core.score;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.charlcd.api.Pins;
import org.charlcd.core.engine.Addresses;
import org.charlcd.core.engine.InstructionEngine;
import org.charlcd.core.strobe.Excerpt;
import org.charlcd.core.strobe.Waveform;

/**
 * The odds that some lines rest because they are stuck, rather than because the text has changed.
 *
 * @param bits 0 if there is no evidence
 * @param wrong the bits of a byte, and RS, that the evidence shows to be wrong
 * @param from the time of the first wrong byte
 */
public record RestOdds(double bits, int wrong, long from) {
  public static final RestOdds NONE = new RestOdds(0, 0, 0);

  /** The bytes of a rest that are compared with those before it. */
  private static final int MOST_COMPARED = 192;

  /** The bytes of a rest that are scored. */
  private static final int MOST_SCORED = 96;

  private static final int BITS = 9;
  private static final int CASE = 'a' - 'A';
  private static final int SET_CGRAM = InstructionEngine.SET_CGRAM;
  private static final int SET_DDRAM = InstructionEngine.SET_DDRAM;

  /**
   * Looks for earlier writes that come again with nothing changed but the resting bits.
   *
   * @param resting those, as bits of a byte and RS
   */
  public static RestOdds byRedraws(Excerpt.Writes writes, int resting) {
    int[] before = values(writes.before(), Integer.MAX_VALUE);
    int[] during = values(writes.during(), MOST_COMPARED);
    double[] ofBit = new double[BITS];
    int[] firstOfBit = new int[BITS];
    Map<Integer, Integer> sightings = new HashMap<>();
    int covered = 0;
    for (int at = 0; at < during.length; ) {
      int from = likeliestOriginal(before, during, at, resting);
      int length = from < 0 ? 0 : agreement(before, from, during, at, resting);
      // The more bits rest, the more easily a few bytes agree by chance.
      if (length < Weights.REDRAWN_BYTES + Integer.bitCount(resting)
          || variety(during, at, at + length) < Weights.LEAST_VARIETY) {
        at++;
        continue;
      }
      for (int i = at; i < at + length; i++) {
        int was = before[from + i - at];
        double bits =
            counts(before, from + i - at) && counts(during, i) ? 0 : ofChange(was, during, i);
        int sighting = bits == 0 ? 0 : sightings.merge(was, 1, Integer::sum);
        for (int changed = was ^ during[i];
            changed != 0 && sighting > 0 && sighting <= Weights.COUNTED_SIGHTINGS;
            changed &= changed - 1) {
          int bit = Integer.numberOfTrailingZeros(changed);
          firstOfBit[bit] = ofBit[bit] == 0 ? i : firstOfBit[bit];
          ofBit[bit] += bits / sighting;
        }
      }
      covered += length;
      at += length;
    }
    return covered < Weights.REDRAWN_SHARE * during.length
        ? NONE
        : ofBits(ofBit, firstOfBit, writes.during());
  }

  private static RestOdds ofBits(double[] ofBit, int[] firstOfBit, Waveform during) {
    double most = Arrays.stream(ofBit).max().orElseThrow();
    if (most < Weights.FAULT_GAIN) {
      return NONE;
    }
    double bits = 0;
    int wrong = 0;
    int first = Integer.MAX_VALUE;
    for (int bit = 0; bit < BITS; bit++) {
      if (ofBit[bit] >= Math.min(Weights.FAULT_GAIN, Weights.FURTHER_BIT_SHARE * most)) {
        bits += ofBit[bit];
        wrong |= 1 << bit;
        first = Math.min(first, firstOfBit[bit]);
      }
    }
    return new RestOdds(bits, wrong, during.time(first));
  }

  /**
   * Returns where the earlier bytes agree longest with those from an index on, and differ least; or
   * -1.
   */
  private static int likeliestOriginal(int[] before, int[] during, int at, int resting) {
    int best = -1;
    int longest = 0;
    int fewest = 0;
    for (int from = 0; from < before.length; from++) {
      int length = agreement(before, from, during, at, resting);
      int changes = 0;
      for (int i = 0; i < length && length >= longest; i++) {
        changes += before[from + i] != during[at + i] ? 1 : 0;
      }
      if (length > longest || (length == longest && changes < fewest)) {
        best = from;
        longest = length;
        fewest = changes;
      }
    }
    return best;
  }

  private static int agreement(int[] before, int from, int[] during, int at, int resting) {
    int length = 0;
    while (from + length < before.length
        && at + length < during.length
        && ((before[from + length] ^ during[at + length]) & ~resting) == 0) {
      length++;
    }
    return length;
  }

  /** Returns the odds against a program's having made one change to a screen on purpose. */
  private static double ofChange(int was, int[] now, int index) {
    int is = now[index];
    if (was == is) {
      return 0;
    }
    if (((was ^ is) & Pins.RS) != 0 || isAbsurd(now, index)) {
      return Weights.ABSURD_CHANGE_BITS;
    }
    if (is < Pins.RS) {
      return beginsARow(was) && !beginsARow(is)
          ? Weights.OFF_THE_ROW_START_BITS
          : Weights.OTHER_INSTRUCTION_BITS;
    }
    int one = was & Pins.DATA;
    int other = is & Pins.DATA;
    boolean usual =
        (isPartOfANumber(one) && isPartOfANumber(other))
            // Glyphs of a bar or an animation, or their rows.
            || (one < ' ' && other < ' ')
            || ((one ^ other) == CASE && (one | CASE) >= 'a' && (one | CASE) <= 'z');
    return usual ? 0 : Weights.OTHER_CHARACTER_BITS;
  }

  /**
   * Returns whether a write is one of three that count up, as in a table of the ROM or a test of
   * the RAM. Each may have an address between it and the next.
   */
  private static boolean counts(int[] writes, int index) {
    for (int stride = 1; stride <= 2; stride++) {
      for (int first = Math.max(index % stride, index - 2 * stride);
          first <= index && first + 2 * stride < writes.length;
          first += stride) {
        if (writes[first + stride] == writes[first] + 1
            && writes[first + 2 * stride] == writes[first] + 2) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isPartOfANumber(int code) {
    return (code >= '0' && code <= '9') || code == ' ' || code == '-';
  }

  /** Returns whether a write is an instruction that no driver sends amid its text. */
  private static boolean isAbsurd(int[] writes, int index) {
    int write = writes[index];
    if (write >= Pins.RS) {
      return false;
    }
    if (write >= SET_DDRAM) {
      return !Addresses.exists(write - SET_DDRAM, true);
    }
    // The rows of a glyph have five bits.
    return write == 0
        || (write >= SET_CGRAM && index + 1 < writes.length && writes[index + 1] >= Pins.RS + ' ');
  }

  /**
   * Asks how much more the writes of a rest look like a driver's if some bits are unknown. This
   * needs no earlier screen, but the instructions must speak for it too.
   */
  public static RestOdds byPriors(Waveform during, int doubted) {
    int[] writes = values(during, MOST_SCORED);
    Decoding plain = new Scorer(writes, true, Scorer.Phase.UNKNOWN).decoding();
    int levels = writes[0] & doubted;
    Decoding freed =
        new Scorer(
                writes,
                true,
                new Doubt(doubted, write -> (write & ~doubted) | levels),
                Scorer.Phase.UNKNOWN)
            .decoding();
    double gain = freed.sense() - plain.sense();
    // Any line that rests gains a little from being unknown, so only what it would mend counts.
    double inInstructions = 0;
    int absurd = 0;
    BitSet mendedText = new BitSet();
    for (int i = 0; i < writes.length; i++) {
      int meant = freed.steps().get(i).value();
      absurd += isAbsurd(writes, i) ? 1 : 0;
      if (meant != writes[i] && writes[i] >= Pins.RS) {
        mendedText.set(writes[i]);
      } else if (meant != writes[i]
          && (isAbsurd(writes, i) || meant >= Pins.RS || beginsARow(meant))) {
        inInstructions += freed.steps().get(i).bits() - plain.steps().get(i).bits();
      }
    }
    int variety = variety(writes, 0, writes.length);
    boolean proved =
        gain >= Weights.LATE_GAIN
            && freed.ofText() >= Weights.REPAIRED_SENSE
            && inInstructions >= Weights.GAIN_IN_INSTRUCTIONS
            && (absurd > 1
                ? variety >= Weights.LEAST_VARIETY
                : variety >= Weights.LATE_VARIETY
                    && mendedText.cardinality() >= Weights.TOLD_CHARACTERS);
    if (!proved) {
      return NONE;
    }
    int first = 0;
    while (first < writes.length - 1 && freed.steps().get(first).value() == writes[first]) {
      first++;
    }
    return new RestOdds(gain, doubted, during.time(first));
  }

  private static boolean beginsARow(int instruction) {
    return instruction == InstructionEngine.CLEAR || (instruction & ~SET_CGRAM) == SET_DDRAM;
  }

  /** Takes it that no driver sends nothing but 0x00, or 0xFF, both as instructions and as data. */
  public static RestOdds ofAllLines(Waveform during) {
    int[] writes = values(during, MOST_SCORED);
    long absurd = IntStream.range(0, writes.length).filter(i -> isAbsurd(writes, i)).count();
    int value = writes[0] & Pins.DATA;
    return (value == 0 || value == Pins.DATA) && absurd > 1 && absurd < writes.length
        ? new RestOdds(Weights.ABSURD_CHANGE_BITS * (double) absurd, Pins.DATA, during.time(0))
        : NONE;
  }

  private static int[] values(Waveform writes, int most) {
    int[] values = new int[Math.min(most, writes.count())];
    for (int i = 0; i < values.length; i++) {
      values[i] = (int) writes.word(i);
    }
    return values;
  }

  private static int variety(int[] writes, int from, int to) {
    BitSet different = new BitSet();
    for (int i = from; i < to; i++) {
      different.set(writes[i]);
    }
    return different.cardinality();
  }
}
