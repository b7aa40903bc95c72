package org.charlcd.core.verify;

import java.util.List;
import java.util.Random;

/**
 * The seeded choices of one trial. Each trial favours a few bytes of its own, since a state behind
 * a sequence of particular codes is seldom reached by bytes that are all equally likely.
 */
final class SeededChoices {
  /** What protocols like to use as escapes and control bytes. */
  private static final List<Integer> POPULAR =
      List.of(0x00, 0x01, 0x02, 0x0A, 0x0D, 0x1B, 0x40, 0x41, 0x7C, 0x80, 0xFE, 0xFF);

  private static final int MOST_FAVOURITES = 8;

  private final Random random;
  private final int[] favourites;

  SeededChoices(int seed) {
    // Neighbouring seeds begin with nearly the same number.
    random = new Random(new Random(seed).nextLong());
    favourites = new int[2 + below(MOST_FAVOURITES - 1)];
    for (int i = 0; i < favourites.length; i++) {
      favourites[i] = oneIn(3) ? of(POPULAR) : below(oneIn(2) ? 0x40 : 0x100);
    }
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  long bits() {
    return random.nextLong();
  }

  boolean oneIn(int times) {
    return below(times) == 0;
  }

  <T> T of(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  int octet() {
    return oneIn(2) ? favourites[below(favourites.length)] : below(0x100);
  }
}
