package org.charlcd.core.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Cuts failing traffic down until no step, and in a short one no two steps, can be left out. */
final class Shrinker {
  /** Every pair is tried in traffic up to this long, since two steps may undo each other. */
  private static final int FEW_STEPS = 24;

  private final Predicate<List<Step>> fails;
  private List<Step> steps;

  private Shrinker(List<Step> steps, Predicate<List<Step>> fails) {
    this.steps = steps;
    this.fails = fails;
  }

  static List<Step> shortest(List<Step> steps, Predicate<List<Step>> fails) {
    Shrinker shrinker = new Shrinker(steps, fails);
    boolean shrunk = true;
    while (shrunk) {
      shrunk = shrinker.dropRuns() || shrinker.dropWaits() || shrinker.dropAPair();
    }
    return shrinker.steps;
  }

  private boolean take(List<Step> shorter) {
    boolean taken = fails.test(shorter);
    if (taken) {
      steps = shorter;
    }
    return taken;
  }

  private boolean dropRuns() {
    int before = steps.size();
    for (int length = Integer.highestOneBit(before); length > 0; length /= 2) {
      for (int end = steps.size(); end > 0; end -= length) {
        List<Step> shorter = new ArrayList<>(steps);
        shorter.subList(Math.max(0, end - length), end).clear();
        take(shorter);
      }
    }
    return steps.size() < before;
  }

  private boolean dropWaits() {
    boolean dropped = false;
    for (int i = 0; i < steps.size(); i++) {
      if (steps.get(i).gapNs() > 0) {
        List<Step> sooner = new ArrayList<>(steps);
        sooner.set(i, steps.get(i).atOnce());
        dropped |= take(sooner);
      }
    }
    return dropped;
  }

  private boolean dropAPair() {
    for (int later = 1; later < steps.size() && steps.size() <= FEW_STEPS; later++) {
      for (int earlier = 0; earlier < later; earlier++) {
        List<Step> shorter = new ArrayList<>(steps);
        shorter.remove(later);
        shorter.remove(earlier);
        if (take(shorter)) {
          return true;
        }
      }
    }
    return false;
  }
}
