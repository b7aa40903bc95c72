package org.charlcd.core.analysis.replay;

/**
 * A step on a capture's way to a display, which holds events back until it can settle something.
 */
interface Stage {
  /**
   * Passes on what is held back.
   *
   * @param last whether the input has ended; if not, it may go on waiting for a clearer picture
   */
  void flush(boolean last);

  Activity activity();
}
