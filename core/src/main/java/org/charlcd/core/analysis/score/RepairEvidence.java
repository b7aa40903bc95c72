package org.charlcd.core.analysis.score;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.charlcd.api.Pins;

/**
 * The part of a repair's gain that a sound program could not give.
 *
 * <p>The {@link Priors} expect words. Hexadecimal, a bar or a filled screen makes more sense under
 * some repair by chance, and a loop says so again in every round. So what counts is an unusual
 * instruction that the repair mends, or else many different characters that it makes likelier.
 */
final class RepairEvidence {
  private static final int CODES = 0x100;

  /** The least odds of a character that can be read. */
  private static final double LEGIBLE_BITS = 1;

  // The different instructions that the repair makes usual, and unusual.
  private final BitSet mended = new BitSet();
  private final BitSet spoilt = new BitSet();

  // For each character that is seen: what the repair gains on it, and how often.
  private final double[] gains = new double[CODES];
  private final int[] sightings = new int[CODES];

  /** Takes the strobes of one controller, as they are and as they would be after the repair. */
  void add(Decoding plain, Decoding repaired) {
    Reading seen = new Reading(plain);
    Reading meant = new Reading(repaired);
    Map<Integer, Integer> placesMeant = new HashMap<>();
    for (int i = 0; i < meant.writes.length; i++) {
      placesMeant.put(meant.steps.get(i).strobe(), i);
    }
    for (int i = 0; i < seen.writes.length; i++) {
      Integer place = placesMeant.get(seen.steps.get(i).strobe());
      if (seen.isUnusual(i) != (place != null && meant.isUnusual(place))) {
        (seen.isUnusual(i) ? mended : spoilt).set(seen.writes[i]);
      }
      // Reads that become writes would cut every word apart.
      if (place != null && seen.isPartOfAWord(i) && seen.before(i) == meant.before(place)) {
        int code = seen.writes[i] & Pins.DATA;
        gains[code] += meant.steps.get(place).odds() - asItIs(seen.steps.get(i));
        sightings[code]++;
      }
    }
  }

  /** A character that can be read is never odd, however seldom words have it. */
  private static double asItIs(Decoding.Step character) {
    return Priors.isLegible(character.value() & Pins.DATA)
        ? Math.max(LEGIBLE_BITS, character.odds())
        : character.odds();
  }

  boolean mendsInstructions() {
    return mended.cardinality() > spoilt.cardinality();
  }

  /** Returns the gain in bits if each different character counts once, and no pattern at all. */
  double gainInWords() {
    double gain = 0;
    for (int code = 0; code < CODES; code++) {
      gain += gains[code] / Math.max(1, sightings[code]);
    }
    return gain;
  }

  long differentCharacters() {
    return Arrays.stream(sightings).filter(times -> times > 0).count();
  }

  /** The steps of a decoding, without its reads. */
  private static final class Reading {
    final List<Decoding.Step> steps;
    final int[] writes;
    private final boolean wide;

    Reading(Decoding decoding) {
      steps = decoding.steps().stream().filter(step -> (step.value() & Pins.RW) == 0).toList();
      writes = steps.stream().mapToInt(Decoding.Step::value).toArray();
      wide = decoding.wide();
    }

    boolean isUnusual(int index) {
      return switch (steps.get(index).sort()) {
        case BYTE -> SoundWrites.isUnusual(writes, index, wide);
        case LONE -> !SoundWrites.LONE_NIBBLES.contains(writes[index]);
        case MIXED, SLIP -> true;
        case CUT -> false;
      };
    }

    /** Returns the strobe at which the write before one begins, or -1. */
    int before(int index) {
      return index == 0 ? -1 : steps.get(index - 1).strobe();
    }

    boolean isPartOfAWord(int index) {
      return steps.get(index).sort() == Decoding.Sort.BYTE
          && writes[index] >= Pins.RS
          && !SoundWrites.repeats(writes, index)
          && !SoundWrites.counts(writes, index);
    }
  }
}
