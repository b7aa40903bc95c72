package org.charlcd.benchmarks.guard;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * Lets contestants take short turns in one thread, so that they meet the same core, the same clock
 * rate and the same neighbours.
 */
final class Turns {
  private static final long MS = 1_000_000;

  /** The warm-up ends when each contestant has run this long with next to no compiling. */
  private static final long QUIET_NS = 80 * MS;

  private final List<Contestant> field;
  private final LongSupplier clock;

  /**
   * Creates them.
   *
   * @param clock by which the warm-up and the measuring end, in nanoseconds
   */
  Turns(List<Contestant> field, LongSupplier clock) {
    this.field = field;
    this.clock = clock;
  }

  /**
   * Practises until the compiler has done its work, and returns whether it has.
   *
   * @param longestNs how long to wait for that, for each contestant
   * @param quietTurns how many turns must at least pass without compiling
   */
  boolean warmUp(long longestNs, int quietTurns) throws Throwable {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    long deadline = clock.getAsLong() + longestNs * field.size();
    boolean quiet = false;
    while (!quiet && clock.getAsLong() < deadline) {
      long compilingMs = jit.getTotalCompilationTime();
      long end = clock.getAsLong() + QUIET_NS * field.size();
      for (int turn = 0; turn < quietTurns || clock.getAsLong() < end; turn++) {
        for (Contestant contestant : field) {
          contestant.practise();
        }
      }
      quiet = (jit.getTotalCompilationTime() - compilingMs) * MS < QUIET_NS * field.size() / 10;
    }
    return quiet;
  }

  /** Gives each contestant the turns that count, for some time and at least some number. */
  void measure(long ns, int leastTurns) throws Throwable {
    List<Contestant> order = new ArrayList<>(field);
    long end = clock.getAsLong() + ns * field.size();
    for (int turn = 0;
        turn < leastTurns || (turn < Contestant.MOST_TURNS && clock.getAsLong() < end);
        turn++) {
      for (Contestant contestant : order) {
        contestant.turn();
      }
      // Whoever follows another finds the caches as that one left them.
      Collections.reverse(order);
    }
  }
}
