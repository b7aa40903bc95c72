package org.charlcd.core.trace;

/** How sure a reader is that its format begins at a line. */
public enum Certainty {
  NONE,

  /** It could read on from here, but other texts have such lines too. */
  POSSIBLE,

  /** No other format has such a line. */
  SURE;

  public static Certainty sureIf(boolean sure) {
    return sure ? SURE : NONE;
  }
}
