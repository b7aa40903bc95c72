package org.charlcd.benchmarks.guard;

import java.util.Arrays;

/**
 * What some rounds say of a ratio: its median, and bounds that each hold with 95 % confidence. The
 * unit is the round and not the turn, since the JIT's choices differ from one JVM to the next.
 */
public record Spread(double median, double low, double high) {
  /** Student's one-sided 95 % quantiles, from one degree of freedom up. */
  private static final double[] STUDENT = {6.31, 2.92, 2.35, 2.13, 2.02, 1.94, 1.89, 1.86};

  /** Two or three rounds can agree by chance; no row repeats better than this. */
  private static final double LEAST_DEVIATION = 0.015;

  static Spread of(double... ratios) {
    int count = ratios.length;
    if (count < 2) {
      return new Spread(median(ratios), 0, Double.POSITIVE_INFINITY);
    }
    double mean = Arrays.stream(ratios).map(Math::log).average().orElseThrow();
    double squares = Arrays.stream(ratios).map(r -> Math.pow(Math.log(r) - mean, 2)).sum();
    double deviation = Math.max(LEAST_DEVIATION, Math.sqrt(squares / (count - 1)));
    double margin = STUDENT[Math.min(count - 2, STUDENT.length - 1)] * deviation / Math.sqrt(count);
    return new Spread(median(ratios), Math.exp(mean - margin), Math.exp(mean + margin));
  }

  public Spread inverse() {
    return new Spread(1 / median, 1 / high, 1 / low);
  }

  /** Returns half the distance between the bounds, as a share of the median. */
  public double error() {
    return (high - low) / 2 / median;
  }

  static double median(double... values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
