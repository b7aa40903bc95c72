package org.charlcd.cli;

import java.util.List;
import java.util.Optional;
import org.charlcd.api.Pins;
import org.charlcd.api.Timing;
import org.charlcd.core.Display;
import org.charlcd.core.Finding;
import org.charlcd.core.PinListener;
import org.charlcd.core.Rule;
import org.charlcd.core.text.Units;

/** Notices what no one finding says: that a whole run is far too fast. */
final class Haste implements PinListener {
  /** A 4-bit start, with its Clear, is over within so many pulses. */
  private static final int OPENING_PULSES = 16;

  /** No tolerance of an oscillator explains waits that are so many times too short. */
  private static final int LARGE_FACTOR = 3;

  private int pulses;
  private boolean writing;
  private long lastPulseAt;
  private long longestPauseNs;

  @Override
  public void pins(long now, int levels) {
    if (pulses == OPENING_PULSES) {
      return;
    }
    boolean high = (levels & (Pins.E | Pins.E2)) != 0;
    if (writing && !high) {
      if (pulses++ > 0) {
        longestPauseNs = Math.max(longestPauseNs, now - lastPulseAt);
      }
      lastPulseAt = now;
    }
    writing = high && (levels & Pins.RW) == 0;
  }

  /** Returns a finding of an ordinary write that got far too little time. */
  static Optional<Finding> shortWait(Display lcd, List<Finding> findings) {
    long clearNs = lcd.timing().get(Timing.Figure.CLEAR);
    for (Finding finding : findings) {
      long limit = finding.limitNs().orElse(clearNs);
      if (finding.rule() == Rule.BUSY_WRITE
          && limit < clearNs
          && finding.measuredNs().orElseThrow() * LARGE_FACTOR <= limit) {
        return Optional.of(finding);
      }
    }
    return Optional.empty();
  }

  /**
   * Returns a line if both the waits after ordinary writes and the long ones of the start are far
   * too short. A driver that has forgotten one kind of wait keeps the other.
   */
  Optional<String> notice(Display lcd, List<Finding> findings) {
    Optional<Finding> wait = shortWait(lcd, findings);
    if (wait.isEmpty() || longestPauseNs >= lcd.timing().get(Timing.Figure.CLEAR)) {
      return Optional.empty();
    }
    return Optional.of(
        "all its times are far too short: a write gets "
            + Units.span(wait.get().measuredNs().orElseThrow())
            + " of the "
            + Units.span(wait.get().limitNs().orElseThrow())
            + " that it needs, and the longest pause of the opening is "
            + Units.span(longestPauseNs)
            + "; if this is a simulation that runs faster than life, --untimed checks the rest");
  }
}
