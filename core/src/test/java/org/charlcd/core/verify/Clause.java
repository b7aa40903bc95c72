package org.charlcd.core.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.charlcd.api.Provider;
import org.charlcd.core.Catalog;
import org.junit.jupiter.api.DynamicTest;

/**
 * The rows of a table of a contract. A breach is written as {@code method: problem <- call; call},
 * in which … stands for whatever the random traffic has chosen.
 */
final class Clause {
  /** Enough for each glass and each option, and one short of the first long traffic. */
  private static final int FEW_ROUNDS = 19;

  private Clause() {}

  static DynamicTest holds(String clause, Provider provider) {
    return breaks(clause, provider);
  }

  static DynamicTest breaks(String clause, Provider provider, String... breaches) {
    return DynamicTest.dynamicTest(
        clause,
        () -> check(clause, Verifier.breaches(Catalog.standard(), provider, FEW_ROUNDS), breaches));
  }

  /** The same for a breach that takes all the traffic of a real run to find. */
  static DynamicTest breaksRarely(String clause, Provider provider, String... breaches) {
    return DynamicTest.dynamicTest(
        clause, () -> check(clause, Verifier.breaches(Catalog.standard(), provider), breaches));
  }

  private static void check(String clause, List<Breach> found, String... wanted) {
    String got =
        found.stream()
            .map(b -> b.method() + ": " + b.problem() + " <- " + String.join("; ", b.calls()))
            .collect(Collectors.joining("\n"));
    String expected = String.join("\n", wanted);
    // A … stays within one call, so that the number of calls is pinned.
    String pattern =
        Stream.of(expected.split("…", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining("[^;\n]*"));
    assertEquals(expected, got.matches(pattern) ? expected : got, clause);
  }
}
