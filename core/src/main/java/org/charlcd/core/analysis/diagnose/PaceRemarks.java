package org.charlcd.core.analysis.diagnose;

import java.util.List;
import java.util.Optional;
import org.charlcd.core.Finding;
import org.charlcd.core.Margin;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.strobe.Excerpt;
import org.charlcd.core.text.Units;

/** Says what no one finding does: that a whole run is far too fast, or that it only just passes. */
final class PaceRemarks {
  /** A 4-bit start, with its Clear, is over within so many pulses. */
  private static final int OPENING_PULSES = 16;

  /** No tolerance of an oscillator explains waits that are so many times too short. */
  private static final int LARGE_FACTOR = 3;

  private PaceRemarks() {}

  /** Returns the longest pause between the writes with which some strobes open. */
  static long longestPauseNs(Excerpt opening) {
    long longest = 0;
    long last = 0;
    int pulses = 0;
    for (int i = 0; i < opening.count() && pulses < OPENING_PULSES; i++) {
      // The two controllers of a 40x4, like the two nibbles of a whole byte, may share a moment.
      if (opening.isWrite(i) && (pulses == 0 || opening.time(i) != last)) {
        longest = pulses++ == 0 ? 0 : Math.max(longest, opening.time(i) - last);
        last = opening.time(i);
      }
    }
    return longest;
  }

  /** Returns a finding of an ordinary write that got far too little time. */
  static Optional<Finding> shortWait(List<Finding> findings, long clearNs) {
    return findings.stream()
        .filter(each -> each.rule() == Rule.BUSY_WRITE && each.limitNs().orElse(clearNs) < clearNs)
        .filter(
            each -> each.measuredNs().orElseThrow() * LARGE_FACTOR <= each.limitNs().orElseThrow())
        .findFirst();
  }

  /**
   * Returns a line if the long waits of the start are too short as well. A driver that has
   * forgotten one kind of wait keeps the other.
   */
  static Optional<String> tooFast(Finding shortWait, long longestPauseNs, long clearNs) {
    if (longestPauseNs >= clearNs) {
      return Optional.empty();
    }
    return Optional.of(
        "all its times are far too short: a write gets "
            + Units.span(shortWait.measuredNs().orElseThrow())
            + " of the "
            + Units.span(shortWait.limitNs().orElseThrow())
            + " that it needs, and the longest pause of the opening is "
            + Units.span(longestPauseNs)
            + "; if this is a simulation that runs faster than life, --untimed checks the rest");
  }

  static String narrowPass(Margin margin) {
    return "it passes with a margin of only "
        + Units.span(margin.measuredNs() - margin.limitNs())
        + " ("
        + margin.rule().id()
        + " at "
        + Units.moment(margin.timeNs())
        + ": "
        + Units.span(margin.measuredNs())
        + " where this chip needs "
        + Units.span(margin.limitNs())
        + "); --all-models shows whether slower modules fail";
  }
}
