package org.charlcd.core;

import java.util.OptionalLong;
import org.charlcd.core.analysis.diagnose.LastingFilter;

/**
 * The diagnosis of a run that goes on. {@link Display#diagnosis()} takes the run as ended, so a
 * start that is half done looks wrong, and a driver that waits looks dead. This gives a breach of
 * timing at once. Any other finding must be in every call for 0.2 s of the display's time, and
 * waits until the driver has printed something or has had 12 s to.
 */
public final class LiveCheck {
  private final Display lcd;
  private final LastingFilter filter;

  /**
   * Follows a {@linkplain DisplayBuilder#checked() checked} display whose driver is yet to start.
   */
  public LiveCheck(Display lcd) {
    this.lcd = lcd;
    filter = new LastingFilter(lcd.frame(), OptionalLong.empty());
  }

  /** Returns the findings that have lasted. Call it a few times in each second of the run. */
  public Diagnosis diagnosis() {
    return filter.of(lcd.diagnosis(), false);
  }
}
