package org.charlcd.benchmarks;

import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Holds the ratios against their limits, and the hot paths against allocating. What fails or misses
 * its target is measured again, since noise passes and a regression does not.
 */
final class Guard {
  /**
   * Measures one benchmark, written as {@code Class.method} with {@code :blitter} if it takes one.
   */
  interface Meter {
    Jmh.Measure measure(String benchmark) throws RunnerException;
  }

  private static final int LEAST_ROUNDS = 2;
  private static final int ROUNDS_OVER_TARGET = 4;
  private static final int MOST_ROUNDS = 10;

  /** No further round starts after this, so that the guard ends within five minutes. */
  private static final Duration PATIENCE = Duration.ofSeconds(200);

  /**
   * An object has at least 16 bytes, even if only one call in 41 makes it; JMH's own noise is less.
   */
  private static final double MOST_BYTES = 0.25;

  /** JMH's own allocation, spread over the operations that fit an iteration. */
  private static final double NOISE_BYTES_PER_NS = 1e-4;

  private final List<Ratio> ratios;
  private final Meter meter;
  private final Map<String, Jmh.Measure> best = new LinkedHashMap<>();

  Guard(List<Ratio> ratios, Meter meter) {
    this.ratios = ratios;
    this.meter = meter;
  }

  void run() throws RunnerException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Set<String> done = new HashSet<>();
      for (Ratio ratio : ratios) {
        boolean due =
            round < LEAST_ROUNDS
                || !verdict(ratio).equals("ok")
                || (round < ROUNDS_OVER_TARGET && value(ratio) > ratio.target());
        if (round == 0 || (due && System.nanoTime() < deadline)) {
          for (String benchmark : List.of(ratio.ours(), ratio.baseline())) {
            if (done.add(benchmark)) {
              best.merge(benchmark, meter.measure(benchmark), Guard::better);
            }
          }
        }
      }
    }
  }

  private static Jmh.Measure better(Jmh.Measure one, Jmh.Measure other) {
    return new Jmh.Measure(
        one.name(), Math.min(one.ns(), other.ns()), Math.min(one.bytes(), other.bytes()));
  }

  private Jmh.Measure of(String benchmark) {
    return Objects.requireNonNull(best.get(benchmark));
  }

  private double value(Ratio ratio) {
    return of(ratio.ours()).ns() / of(ratio.baseline()).ns();
  }

  private String verdict(Ratio ratio) {
    Jmh.Measure ours = of(ratio.ours());
    boolean hot = ratio.ours().matches("(Engine|Frame|Blitter)\\..*");
    if (hot && ours.bytes() > MOST_BYTES + NOISE_BYTES_PER_NS * ours.ns()) {
      return "ALLOCATES";
    }
    return ratio.holds(value(ratio)) ? "ok" : "TOO SLOW";
  }

  boolean passed() {
    return ratios.stream().allMatch(ratio -> verdict(ratio).equals("ok"));
  }

  String table() {
    StringBuilder table =
        new StringBuilder(
            String.format(
                "%-15s %12s %12s %8s %7s %7s %9s%n",
                "name", "ours, ns", "baseline, ns", "ratio", "target", "limit", "bytes/op"));
    for (Ratio ratio : ratios) {
      table.append(
          String.format(
              Locale.ROOT,
              "%-15s %12.2f %12.2f %8.4f %7s %7s %9.1f  %s%s%n",
              ratio.name(),
              of(ratio.ours()).ns(),
              of(ratio.baseline()).ns(),
              value(ratio),
              Double.isNaN(ratio.target()) ? "-" : ratio.target(),
              ratio.limit(),
              of(ratio.ours()).bytes(),
              verdict(ratio),
              value(ratio) > ratio.target() ? ", misses its target" : ""));
    }
    return table.toString();
  }

  String json() {
    return ratios.stream()
        .map(ratio -> String.format(Locale.ROOT, "  \"%s\": %.5f", ratio.name(), value(ratio)))
        .collect(Collectors.joining(",\n", "{\n", "\n}\n"));
  }
}
