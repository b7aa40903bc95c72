package org.charlcd.core.analysis.score;

import java.util.ArrayList;
import java.util.List;
import org.charlcd.api.Pins;

/**
 * The likeliest way to read one controller's strobes as a driver's work.
 *
 * @param sense the odds in bits that a driver rather than noise made them
 * @param ofText the part of that which comes from data
 * @param wide whether the strobes were read as bytes on eight lines
 */
public record Decoding(double sense, double ofText, boolean wide, List<Step> steps) {
  /**
   * One transfer, or one strobe that belongs to none.
   *
   * @param strobe the index of its first strobe
   * @param value RS, R/W and the byte; for a lone nibble, the byte that it is the high half of
   * @param bits what it adds to the sense
   * @param odds what a byte would add at its first sighting
   */
  public record Step(int strobe, int value, Sort sort, double bits, double odds) {}

  /** What a step is. */
  public enum Sort {
    /** A whole byte. */
    BYTE,
    /** A strobe of four lines while the chip is in 8-bit mode, as in a start. */
    LONE,
    /** Two nibbles that differ in RS or R/W. */
    MIXED,
    /** A strobe too many, or the partner of one that was lost. */
    SLIP,
    /** Half a byte at the edge of what was recorded. */
    CUT
  }

  /** Returns the values of the writes. */
  public List<Integer> writes() {
    List<Integer> writes = new ArrayList<>();
    for (Step step : steps) {
      if ((step.sort() == Sort.BYTE || step.sort() == Sort.LONE) && (step.value() & Pins.RW) == 0) {
        writes.add(step.value());
      }
    }
    return List.copyOf(writes);
  }
}
