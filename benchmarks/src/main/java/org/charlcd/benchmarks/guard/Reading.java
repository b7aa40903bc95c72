package org.charlcd.benchmarks.guard;

import java.io.Serializable;
import java.util.List;

/**
 * What one round found, for one operation.
 *
 * @param overYardsticks a value for each of the row's ratios, or none if this round left them out
 * @param warm whether the compiler had done its work
 * @param busy the share of the time in which the thread was not running
 */
public record Reading(
    double ns, double bytes, Base base, List<Double> overYardsticks, boolean warm, double busy)
    implements Serializable {
  /** How the base fared. */
  public sealed interface Base extends Serializable {}

  /** It ran; {@code ratio} is our time over its time. */
  public record Compared(double ns, double bytes, double ratio) implements Base {}

  /** It could not run the benchmark, perhaps for want of a class or method, or there is no base. */
  record Lacking(String why, boolean unlinked) implements Base {}
}
