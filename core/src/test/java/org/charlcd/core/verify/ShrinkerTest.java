package org.charlcd.core.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** The shortest calls that show a breach. */
class ShrinkerTest {
  /** Returns a step for each letter, each after a wait. */
  private static List<Step> steps(String letters) {
    return letters.chars().mapToObj(c -> Step.call(Character.toString(c), 5, 0, 0)).toList();
  }

  private static String letters(List<Step> steps) {
    return String.join("", steps.stream().map(Step::method).toList());
  }

  private static String shortest(String letters, Predicate<String> fails) {
    return letters(Shrinker.shortest(steps(letters), some -> fails.test(letters(some))));
  }

  @Test
  void stepsThatDoNotMatterAreLeftOut() {
    assertEquals("xy", shortest("abxcdefgyh", some -> some.matches(".*x.*y.*")));
  }

  @Test
  void twoStepsThatUndoEachOtherGoTogetherInAShortTrafficOnly() {
    for (int length : List.of(22, 23)) {
      String needed = "x".repeat(length);
      String all = "(" + needed + ")";
      assertEquals(
          length == 22 ? needed : all,
          shortest(all, some -> some.equals(all) || some.equals(needed)));
    }
  }

  @Test
  void onlyTheWaitsThatMatterAreKept() {
    List<Step> shortest =
        Shrinker.shortest(steps("abc"), some -> some.size() == 3 && some.get(1).gapNs() > 0);
    assertEquals(List.of(0L, 5L, 0L), shortest.stream().map(Step::gapNs).toList());
  }
}
