package org.charlcd.core.analysis.score;

import static org.charlcd.core.analysis.score.SoundWrites.beginsARow;
import static org.charlcd.core.analysis.score.SoundWrites.counts;
import static org.charlcd.core.analysis.score.SoundWrites.isAbsurd;
import static org.charlcd.core.analysis.score.SoundWrites.isUnusual;
import static org.charlcd.core.analysis.score.SoundWrites.repeats;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.strobe.Excerpt;
import org.charlcd.core.analysis.strobe.Memo;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.engine.Addresses;
import org.charlcd.core.engine.InstructionEngine;

/**
 * The odds that some lines rest because they are stuck, rather than because the text has changed.
 *
 * @param bits 0 if there is no evidence
 * @param wrong the bits of a byte, and RS, that the evidence shows to be wrong
 * @param from the time of the first wrong byte
 */
public record StuckLineOdds(double bits, int wrong, long from) {
  public static final StuckLineOdds NONE = new StuckLineOdds(0, 0, 0);

  /** The bytes of a rest that are compared with those before it. */
  private static final int MOST_COMPARED = 192;

  /** The bytes of a rest that are scored. */
  private static final int MOST_SCORED = 96;

  private static final int BITS = 9;
  private static final int HOME = 0x02;
  private static final int SET_DDRAM = InstructionEngine.SET_DDRAM;
  private static final int LINE_CELLS = Addresses.CELLS / 2;
  private static final int CASE = 'a' - 'A';

  /** So many bytes in a row, and one more for each resting bit, show a screen to be redrawn. */
  private static final int REDRAWN_BYTES = 5;

  /** The share of a rest that must be redrawn screens. */
  private static final double REDRAWN_SHARE = 0.25;

  // The odds against a redrawn screen's differing on purpose in one write, and in just the resting
  // bits.
  private static final double ABSURD_CHANGE_BITS = 10;
  private static final double OTHER_CHARACTER_BITS = 6;
  private static final double OFF_THE_ROW_START_BITS = 5;
  private static final double OTHER_INSTRUCTION_BITS = 3;

  /**
   * One change counts this often, each time less, so that it cannot convict alone unless it is
   * absurd.
   */
  private static final int COUNTED_SIGHTINGS = 3;

  /** A further bit is wrong too if it has this share of the odds against the first. */
  private static final double FURTHER_BIT_SHARE = 0.4;

  /** What a line that stops must gain where no screen is redrawn. */
  private static final double LATE_GAIN = 24;

  /** The different bytes that must then come, unless some instructions are absurd. */
  private static final int LATE_VARIETY = 10;

  /** A driver that does not poll waits at least this long after Clear and Home. */
  private static final long CLEAR_WAIT_NS = 1_400_000;

  /** No driver waits this long amid one text. */
  private static final long PAUSE_NS = 20_000_000;

  /**
   * The odds that a character was an instruction: if it follows a pause, and if it begins row 1.
   */
  private static final double MISPLACED_BITS = 5;

  /** So many different odd instructions that would be text are no other chip's start. */
  private static final int LETTERS_AS_INSTRUCTIONS = 5;

  /**
   * Returns false if the writes of a rest can prove nothing: they are plain text, and too few to be
   * a screen that is redrawn.
   */
  public static boolean canTell(Waveform during, int resting) {
    boolean plain = true;
    for (int i = 0; i < during.count() && plain; i++) {
      plain = during.word(i) >= (Pins.RS | ' ') && during.word(i) <= (Pins.RS | '~');
    }
    return !plain || during.count() >= REDRAWN_BYTES + Integer.bitCount(resting);
  }

  /**
   * Looks for earlier writes that come again with nothing changed but the resting bits.
   *
   * @param resting those, as bits of a byte and RS
   */
  public static StuckLineOdds byRedraws(Excerpt.Writes writes, int resting) {
    int[] before = values(writes.before(), Integer.MAX_VALUE);
    int[] during = values(writes.during(), MOST_COMPARED);
    double[] ofBit = new double[BITS];
    int[] firstOfBit = new int[BITS];
    Map<Integer, Integer> sightings = new HashMap<>();
    int covered = 0;
    // The more bits rest, the more easily a few bytes agree by chance.
    int least = REDRAWN_BYTES + Integer.bitCount(resting);
    for (int at = 0; at + least <= during.length; ) {
      int from = likeliestOriginal(before, during, at, resting);
      int length = from < 0 ? 0 : agreement(before, from, during, at, resting);
      if (length < least
          || runs(during, at, at + length) < least
          || variety(during, at, at + length) < Weights.LEAST_VARIETY
          || isFilled(before, from, from + length)
          || isFilled(during, at, at + length)) {
        at++;
        continue;
      }
      for (int i = at; i < at + length; i++) {
        int was = before[from + i - at];
        double bits = isAPattern(before, from + i - at, during, i) ? 0 : ofChange(was, during, i);
        int sighting = bits == 0 ? 0 : sightings.merge(was, 1, Integer::sum);
        for (int changed = was ^ during[i];
            changed != 0 && sighting > 0 && sighting <= COUNTED_SIGHTINGS;
            changed &= changed - 1) {
          int bit = Integer.numberOfTrailingZeros(changed);
          firstOfBit[bit] = ofBit[bit] == 0 ? i : firstOfBit[bit];
          ofBit[bit] += bits / sighting;
        }
      }
      covered += length;
      at += length;
    }
    return covered < REDRAWN_SHARE * during.length
        ? NONE
        : ofBits(ofBit, firstOfBit, writes.during());
  }

  private static StuckLineOdds ofBits(double[] ofBit, int[] firstOfBit, Waveform during) {
    double most = Arrays.stream(ofBit).max().orElseThrow();
    if (most < Weights.FAULT_GAIN) {
      return NONE;
    }
    double bits = 0;
    int wrong = 0;
    int first = Integer.MAX_VALUE;
    for (int bit = 0; bit < BITS; bit++) {
      if (ofBit[bit] >= Math.min(Weights.FAULT_GAIN, FURTHER_BIT_SHARE * most)) {
        bits += ofBit[bit];
        wrong |= 1 << bit;
        first = Math.min(first, firstOfBit[bit]);
      }
    }
    return new StuckLineOdds(bits, wrong, during.time(first));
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
      // Only an agreement that reaches as far as the longest can win.
      int last = Math.max(0, longest - 1);
      if (from + last >= before.length
          || ((before[from + last] ^ during[at + last]) & ~resting) != 0) {
        continue;
      }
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

  /** Counts equal writes in a row as one, since any padding agrees with any other. */
  private static long runs(int[] writes, int from, int to) {
    return IntStream.range(from, to).filter(i -> i == from || writes[i] != writes[i - 1]).count();
  }

  /** Returns whether some writes have no text but runs, as when a test fills the screen. */
  private static boolean isFilled(int[] writes, int from, int to) {
    // A run at either end of the writes may be cut short.
    int[] text =
        IntStream.range(Math.max(2, from), Math.min(writes.length - 2, to))
            .filter(i -> writes[i] >= Pins.RS)
            .toArray();
    return text.length > 0 && Arrays.stream(text).allMatch(i -> repeats(writes, i));
  }

  /** Returns whether a change is the next page of a table, or a text that is wiped out. */
  private static boolean isAPattern(int[] before, int was, int[] during, int is) {
    return (counts(before, was) && counts(during, is))
        || (during[is] >= Pins.RS && repeats(during, is) && !repeats(before, was));
  }

  /** Returns the odds against a program's having made one change to a screen on purpose. */
  private static double ofChange(int was, int[] now, int index) {
    int is = now[index];
    if (was == is) {
      return 0;
    }
    if (((was ^ is) & Pins.RS) != 0 || isAbsurd(now, index)) {
      return ABSURD_CHANGE_BITS;
    }
    if (is < Pins.RS) {
      return beginsARow(was) && !beginsARow(is) ? OFF_THE_ROW_START_BITS : OTHER_INSTRUCTION_BITS;
    }
    int one = was & Pins.DATA;
    int other = is & Pins.DATA;
    boolean usual =
        (isPartOfANumber(one) && isPartOfANumber(other))
            // Glyphs of a bar or an animation, or their rows.
            || (one < ' ' && other < ' ')
            || ((one ^ other) == CASE && (one | CASE) >= 'a' && (one | CASE) <= 'z');
    return usual ? 0 : OTHER_CHARACTER_BITS;
  }

  private static boolean isPartOfANumber(int code) {
    return (code >= '0' && code <= '9') || code == ' ' || code == '-';
  }

  /**
   * Does {@link #byPriors(Waveform, int)}, unless the same writes have failed to prove anything.
   */
  public static StuckLineOdds byPriors(
      Waveform during, int unknownBits, Memo<String, Boolean> proofs) {
    // A loop writes the same screens again and again, at other times.
    char[] question = new char[Math.min(MOST_SCORED, during.count()) + 1];
    question[0] = (char) unknownBits;
    for (int i = 0; i < question.length - 1; i++) {
      question[i + 1] =
          (char) (during.word(i) << 1 | (waitAfter(during, i) >= CLEAR_WAIT_NS ? 1 : 0));
    }
    return proofs.get(new String(question), () -> byPriors(during, unknownBits).bits != 0)
        ? byPriors(during, unknownBits)
        : NONE;
  }

  /**
   * Asks how much more the writes of a rest look like a driver's if some bits are unknown. This
   * needs no earlier screen, but the instructions must speak for it too.
   */
  public static StuckLineOdds byPriors(Waveform during, int unknownBits) {
    int[] writes = values(during, MOST_SCORED);
    Decoding plain = new Scorer(writes, true, Scorer.Phase.UNKNOWN).decoding();
    int levels = writes[0] & unknownBits;
    Decoding freed =
        new Scorer(
                writes,
                true,
                new UnknownLines(unknownBits, write -> (write & ~unknownBits) | levels),
                Scorer.Phase.UNKNOWN)
            .decoding();
    double gain = freed.sense() - plain.sense();
    // Any line that rests gains a little from being unknown, so only what it would mend counts.
    double inInstructions = 0;
    int absurd = 0;
    BitSet mendedText = new BitSet();
    BitSet oddAsInstructions = new BitSet();
    for (int i = 0; i < writes.length; i++) {
      int meant = freed.steps().get(i).value();
      absurd += isAbsurd(writes, i) ? 1 : 0;
      if (meant >= Pins.RS && isUnusual(writes, i, true) && isUnusual(writes, i, false)) {
        oddAsInstructions.set(writes[i]);
      }
      if (meant != writes[i] && writes[i] >= Pins.RS) {
        mendedText.set(writes[i]);
      } else if (meant != writes[i]
          && (isAbsurd(writes, i) || meant >= Pins.RS || canBeginARow(meant, during, i))) {
        inInstructions += freed.steps().get(i).bits() - plain.steps().get(i).bits();
      }
    }
    int variety = variety(writes, 0, writes.length);
    boolean unsound = absurd > 1 || oddAsInstructions.cardinality() >= LETTERS_AS_INSTRUCTIONS;
    boolean proved =
        gain >= LATE_GAIN
            && freed.ofText() >= Weights.REPAIRED_SENSE
            && inInstructions >= Weights.GAIN_IN_INSTRUCTIONS
            && (unsound
                ? variety >= Weights.LEAST_VARIETY
                : variety >= LATE_VARIETY && mendedText.cardinality() >= Weights.TOLD_CHARACTERS);
    if (!proved) {
      return NONE;
    }
    int first = 0;
    while (first < writes.length - 1 && freed.steps().get(first).value() == writes[first]) {
      first++;
    }
    return new StuckLineOdds(gain, unknownBits, during.time(first));
  }

  /** Returns whether a write can have been meant to begin a row. A driver waits after Clear. */
  private static boolean canBeginARow(int meant, Waveform writes, int index) {
    return beginsARow(meant)
        && (meant != InstructionEngine.CLEAR || waitAfter(writes, index) >= CLEAR_WAIT_NS);
  }

  private static long waitAfter(Waveform writes, int index) {
    return index + 1 < writes.count()
        ? writes.time(index + 1) - writes.time(index)
        : Long.MAX_VALUE;
  }

  /**
   * Looks among characters for the instructions with which a loop begins its texts: one code, again
   * and again before some text, and each time in another cell.
   */
  public static StuckLineOdds ofAddressesAsText(Waveform during) {
    int[] writes = values(during, MOST_COMPARED);
    // A sound program may write a whole line of the RAM without an address.
    double least = (writes.length > LINE_CELLS ? 1 : 2) * MISPLACED_BITS;
    double[] ofCode = new double[Pins.DATA + 1];
    BitSet places = new BitSet();
    int first = -1;
    for (int i = 0; i < writes.length - 1; i++) {
      int code = writes[i] & Pins.DATA;
      int place = code * LINE_CELLS + i % LINE_CELLS;
      double bits = ofMisplacing(during, i);
      if (bits >= least && !places.get(place)) {
        places.set(place);
        ofCode[code] += bits;
        first = first < 0 ? i : first;
      }
    }
    double most = Arrays.stream(ofCode).max().orElseThrow();
    return most < Weights.FAULT_GAIN ? NONE : new StuckLineOdds(most, Pins.RS, during.time(first));
  }

  /** Returns the odds that a character, which is not the last, was meant as an instruction. */
  private static double ofMisplacing(Waveform writes, int index) {
    int code = (int) writes.word(index) & Pins.DATA;
    int next = (int) writes.word(index + 1) & Pins.DATA;
    long wait = waitAfter(writes, index);
    boolean clears =
        (code == InstructionEngine.CLEAR || code == HOME)
            && wait >= CLEAR_WAIT_NS
            && wait / 2 > waitAfter(writes, index + 1);
    boolean addresses =
        code >= SET_DDRAM && Addresses.exists(code - SET_DDRAM, true) && next >= ' ' && next <= '~';
    if (wait >= PAUSE_NS || !(clears || addresses)) {
      return 0;
    }
    boolean afterAPause = index == 0 || waitAfter(writes, index - 1) >= PAUSE_NS;
    return MISPLACED_BITS * ((afterAPause ? 1 : 0) + (clears || code == SET_DDRAM ? 1 : 0));
  }

  /** Takes it that no driver sends nothing but 0x00, or 0xFF, both as instructions and as data. */
  public static StuckLineOdds ofAllLines(Waveform during) {
    int[] writes = values(during, MOST_SCORED);
    long absurd = IntStream.range(0, writes.length).filter(i -> isAbsurd(writes, i)).count();
    return absurd > 1
            && absurd < writes.length
            && ((writes[0] & Pins.DATA) == 0 || (writes[0] & Pins.DATA) == Pins.DATA)
        ? new StuckLineOdds(ABSURD_CHANGE_BITS * (double) absurd, Pins.DATA, during.time(0))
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
