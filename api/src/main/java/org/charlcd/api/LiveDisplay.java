package org.charlcd.api;

/** A display that another thread drives, as a view follows it. Any thread may use this. */
public interface LiveDisplay {
  /**
   * Returns the picture after the host's latest transfer. The frame never changes.
   *
   * @param viewNs the view's own clock, such as {@link System#nanoTime()}. The cursor blinks by it,
   *     also while the host is idle.
   */
  Frame frame(long viewNs);

  /** Returns the blitter to draw it with. */
  Blitter blitter();
}
