package org.charlcd.core.analysis.score;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.strobe.NibblePairing;
import org.charlcd.core.analysis.strobe.StartPattern;

/**
 * What the first strobes of a module make, as they are or with one fault undone.
 *
 * @param decodings one for each controller
 * @param cost the odds against the fault before any traffic is seen
 */
public record RepairTrial(
    FirstStrobes traffic,
    List<Decoding> decodings,
    double cost,
    double sense,
    StartPattern.Grade start) {
  /** What it must gain on the different characters, if it mends no instruction. */
  private static final double GAIN_IN_WORDS = 12;

  // Less will do after a start, with so many different characters.
  private static final double GAIN_IN_AMPLE_WORDS = 8;
  private static final int AMPLE_VARIETY = 8;

  /** What it costs if text is written to a display that is never switched on. */
  private static final double DARK_COST = 6;

  /** Returns that at the width which makes more sense. */
  public static RepairTrial of(FirstStrobes traffic, UnknownLines unknown, double cost) {
    RepairTrial narrow = of(traffic, false, unknown, cost);
    RepairTrial wide = traffic.usesLowLines() ? of(traffic, true, unknown, cost) : narrow;
    return narrow.sense() > wide.sense() ? narrow : wide;
  }

  private static RepairTrial of(
      FirstStrobes traffic, boolean wide, UnknownLines unknown, double cost) {
    List<Decoding> decodings =
        Arrays.stream(traffic.strobes)
            .map(strobes -> new Scorer(strobes, wide, unknown, Scorer.Phase.UNKNOWN).decoding())
            .toList();
    List<Integer> writes = decodings.get(traffic.first()).writes();
    StartPattern.Grade start =
        suitsTheWidth(writes, wide) ? StartPattern.of(writes, wide) : StartPattern.Grade.NONE;
    // A line that is not E makes untidy pulses.
    double sense = Math.min(0, traffic.shape()) - cost;
    sense += decodings.get(0).sense() + decodings.get(1).sense();
    sense -= start != StartPattern.Grade.NONE && staysDark(writes) ? DARK_COST : 0;
    return new RepairTrial(traffic, decodings, cost, sense, start);
  }

  /** Returns false if writes on eight lines never ask for eight. */
  private static boolean suitsTheWidth(List<Integer> writes, boolean wide) {
    return !wide || writes.stream().anyMatch(write -> NibblePairing.high(write) == 0x30);
  }

  /** Returns whether text is written, and the display is never switched on. */
  private static boolean staysDark(List<Integer> writes) {
    return writes.stream().anyMatch(write -> write >= Pins.RS)
        && writes.stream().noneMatch(StartPattern::switchesOn);
  }

  public boolean starts() {
    return start != StartPattern.Grade.NONE;
  }

  /** Returns the part of the sense that comes from data. */
  public double ofText() {
    return decodings.get(0).ofText() + decodings.get(1).ofText();
  }

  private List<Integer> writes() {
    return decodings.get(traffic.first()).writes();
  }

  /** Returns whether it mends something in another that a sound program does not write. */
  public boolean mendsWhatIsUnsoundIn(RepairTrial other) {
    if (mendsTheStartOf(other) || (other.ofText() == 0 && ofText() > 0)) {
      return true;
    }
    RepairEvidence evidence = new RepairEvidence();
    for (int index = 0; index < decodings.size(); index++) {
      evidence.add(other.decodings.get(index), decodings.get(index));
    }
    boolean ample = other.starts() && evidence.differentCharacters() >= AMPLE_VARIETY;
    return evidence.mendsInstructions()
        || evidence.gainInWords() - (cost - other.cost)
            >= (ample ? GAIN_IN_AMPLE_WORDS : GAIN_IN_WORDS);
  }

  private boolean mendsTheStartOf(RepairTrial other) {
    if (other.start == StartPattern.Grade.WHOLE || !starts()) {
      return false;
    }
    List<Integer> meant = writes();
    List<Integer> beforeText = meant.stream().takeWhile(write -> write < Pins.RS).toList();
    return start == StartPattern.Grade.WHOLE
        || (beforeText.size() < meant.size()
            && Collections.indexOfSubList(other.writes(), beforeText) != 0);
  }
}
