package org.charlcd.core.analysis.score;

import java.util.function.IntUnaryOperator;
import org.charlcd.api.Pins;

/**
 * Lines whose true levels a fault hides.
 *
 * @param lines those, as bits of {@link Pins}
 * @param damage what the fault makes of a strobe; only levels that it turns into the ones seen can
 *     have been sent
 */
public record UnknownLines(int lines, IntUnaryOperator damage) {
  public static final UnknownLines NONE = new UnknownLines(0, IntUnaryOperator.identity());

  /** Returns whether a strobe can have been sent, if another is seen. */
  boolean allows(int sent, int seen) {
    return ((damage.applyAsInt(sent) ^ seen) & lines) == 0;
  }
}
