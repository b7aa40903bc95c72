package org.charlcd.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;

/**
 * One guarded figure: our time divided by a baseline's.
 *
 * @param target what the design aims at, or NaN
 * @param limit the committed figure that a run must not be clearly worse than
 */
record Ratio(String name, String ours, String baseline, double target, double limit) {
  /** How much worse than its limit a ratio may be before it counts as clearly worse. */
  static final double TOLERANCE = 1.25;

  /** Reads the committed table. */
  static List<Ratio> committed() throws IOException {
    try (InputStream in = Objects.requireNonNull(Ratio.class.getResourceAsStream("limits.txt"))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(Ratio::parse)
          .toList();
    }
  }

  private static Ratio parse(String line) {
    String[] words = line.strip().split(" +", -1);
    double target = words[3].equals("-") ? Double.NaN : Double.parseDouble(words[3]);
    return new Ratio(words[0], words[1], words[2], target, Double.parseDouble(words[4]));
  }

  boolean holds(double measured) {
    return measured <= limit * TOLERANCE;
  }
}
