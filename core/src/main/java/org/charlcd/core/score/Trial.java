package org.charlcd.core.score;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.charlcd.api.Pins;
import org.charlcd.core.strobe.Pairing;
import org.charlcd.core.strobe.Starts;

/**
 * What the first strobes of a module make, as they are or with one fault undone.
 *
 * @param decodings one for each controller
 * @param cost the odds against the fault before any traffic is seen
 */
public record Trial(
    Traffic traffic, List<Decoding> decodings, double cost, double sense, Starts.Grade start) {
  /** Returns that at the width which makes more sense. */
  public static Trial of(Traffic traffic, Doubt doubt, double cost) {
    Trial narrow = of(traffic, false, doubt, cost);
    Trial wide = traffic.usesLowLines() ? of(traffic, true, doubt, cost) : narrow;
    return narrow.sense() > wide.sense() ? narrow : wide;
  }

  private static Trial of(Traffic traffic, boolean wide, Doubt doubt, double cost) {
    List<Decoding> decodings =
        Arrays.stream(traffic.strobes)
            .map(strobes -> new Scorer(strobes, wide, doubt, Scorer.Phase.UNKNOWN).decoding())
            .toList();
    List<Integer> writes = decodings.get(traffic.first()).writes();
    Starts.Grade start = suitsTheWidth(writes, wide) ? Starts.of(writes, wide) : Starts.Grade.NONE;
    // A line that is not E makes untidy pulses.
    double sense = Math.min(0, traffic.shape()) - cost;
    sense += decodings.get(0).sense() + decodings.get(1).sense();
    sense -= start != Starts.Grade.NONE && staysDark(writes) ? Weights.DARK_COST : 0;
    return new Trial(traffic, decodings, cost, sense, start);
  }

  /** Returns false if writes on eight lines never ask for eight. */
  private static boolean suitsTheWidth(List<Integer> writes, boolean wide) {
    return !wide || writes.stream().anyMatch(write -> Pairing.high(write) == 0x30);
  }

  /** Returns whether text is written, and the display is never switched on. */
  private static boolean staysDark(List<Integer> writes) {
    return writes.stream().anyMatch(write -> write >= Pins.RS)
        && writes.stream().noneMatch(Starts::switchesOn);
  }

  public boolean starts() {
    return start != Starts.Grade.NONE;
  }

  /** Returns the part of the sense that comes from data. */
  public double ofText() {
    return decodings.get(0).ofText() + decodings.get(1).ofText();
  }

  private List<Integer> writes() {
    return decodings.get(traffic.first()).writes();
  }

  /** Returns whether it mends something in another that a sound program does not write. */
  public boolean mendsWhatIsUnsoundIn(Trial other) {
    RepairEvidence evidence = new RepairEvidence();
    for (int index = 0; index < decodings.size(); index++) {
      evidence.add(other.decodings.get(index), decodings.get(index));
    }
    boolean ample = other.starts() && evidence.differentCharacters() >= Weights.AMPLE_VARIETY;
    return mendsTheStartOf(other)
        || (other.ofText() == 0 && ofText() > 0)
        || evidence.mendsInstructions()
        || evidence.gainInWords() - (cost - other.cost)
            >= (ample ? Weights.GAIN_IN_AMPLE_WORDS : Weights.GAIN_IN_WORDS);
  }

  private boolean mendsTheStartOf(Trial other) {
    if (other.start == Starts.Grade.WHOLE || !starts()) {
      return false;
    }
    List<Integer> meant = writes();
    List<Integer> beforeText = meant.stream().takeWhile(write -> write < Pins.RS).toList();
    return start == Starts.Grade.WHOLE
        || (beforeText.size() < meant.size()
            && Collections.indexOfSubList(other.writes(), beforeText) != 0);
  }
}
