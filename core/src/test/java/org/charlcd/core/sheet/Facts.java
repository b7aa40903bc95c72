package org.charlcd.core.sheet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * Runs a table of the facts of a datasheet. A fact is a sentence, and indented below it are one or
 * more trials, each on a new display:
 *
 * <pre>
 * AC runs from one line into the next
 *   C93 'AB' S -&gt; text: {19}A/B// &amp; reads: 21
 * </pre>
 *
 * <p>{@link Host} has the steps on the left of the arrow, and {@link Observations} what can be seen
 * on the right. Each trial runs a second time, in which the state moves to a new display after
 * every step. So whatever a fact depends on is known to be saved.
 */
public final class Facts {
  private Facts() {}

  /** Returns a test for each fact. The steps in {@code given} go before those of every trial. */
  public static Stream<DynamicTest> given(String given, String table) {
    return Arrays.stream(table.split("\n(?=\\S)", -1))
        .map(fact -> fact.lines().toList())
        .map(lines -> dynamicTest(lines.get(0), () -> check(given, lines)));
  }

  private static void check(String given, List<String> lines) {
    if (lines.size() < 2) {
      throw new IllegalArgumentException("no trial for: " + lines);
    }
    for (String trial : lines.subList(1, lines.size())) {
      String[] sides = trial.strip().split(" *-> ", 2);
      String steps = given + " " + sides[0];
      String place = lines.get(0) + ": " + sides[0];
      Host unbroken = Host.run(steps, sides[1].contains("findings: "));
      Host moved = Host.runMovingState(steps);
      for (String expected : sides[1].split(" & ", -1)) {
        String what = expected.substring(0, expected.indexOf(": "));
        assertEquals(expected, what + ": " + Observations.of(unbroken, what), place);
        // Findings are no part of a state.
        if (!what.equals("findings")) {
          assertEquals(expected, what + ": " + Observations.of(moved, what), "restored: " + place);
        }
      }
    }
  }
}
