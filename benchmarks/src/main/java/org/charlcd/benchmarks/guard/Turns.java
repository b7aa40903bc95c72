package org.charlcd.benchmarks.guard;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Lets contestants take short turns in one thread, so that they meet the same core, the same clock
 * rate and the same neighbours. The times here are for each contestant.
 */
final class Turns {
  private static final long MS = 1_000_000;

  /** The warm-up ends after this long, and so many turns, with next to no compiling. */
  private static final long QUIET_NS = 80 * MS;

  private static final int QUIET_TURNS = 4;
  private static final long MEASURING_NS = 100 * MS;
  private static final int WANTED_TURNS = 10;

  /** A plugin's call may take seconds, so no number of turns is waited for longer than this. */
  private static final long LONGEST_NS = 1_500 * MS;

  private static final int LEAST_TURNS = 2;
  private static final int CREEP = 16;
  private static final OperatingSystemMXBean SYSTEM =
      (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();

  private Turns() {}

  /**
   * Returns a clock that counts this JVM's work, so that a busy machine makes a round take longer
   * and not end before the compiler is done. It also creeps on, for a benchmark that waits.
   */
  private static long workedNs() {
    return SYSTEM.getProcessCpuTime() + System.nanoTime() / CREEP;
  }

  /** Practises until the compiler has done its work, and returns whether it has. */
  static boolean warmUp(List<Contestant> field) throws Throwable {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    long deadline = workedNs() + LONGEST_NS * field.size();
    boolean quiet = false;
    while (!quiet && workedNs() < deadline) {
      long compilingMs = jit.getTotalCompilationTime();
      long end = workedNs() + QUIET_NS * field.size();
      for (int turn = 0;
          workedNs() < (turn < QUIET_TURNS ? Math.max(end, deadline) : end);
          turn++) {
        for (Contestant contestant : field) {
          contestant.practise();
        }
      }
      quiet = (jit.getTotalCompilationTime() - compilingMs) * MS < QUIET_NS * field.size() / 10;
    }
    return quiet;
  }

  /** Gives the turns that count, and returns the share of their time that the thread waited. */
  static double measure(List<Contestant> field) throws Throwable {
    Contestant.evenOut(field);
    List<Contestant> order = new ArrayList<>(field);
    long began = System.nanoTime();
    long running = Contestant.THREADS.getCurrentThreadCpuTime();
    long worked = workedNs();
    for (int turn = 0; turn < Contestant.MOST_TURNS; turn++) {
      long allowedNs = (turn < WANTED_TURNS ? LONGEST_NS : MEASURING_NS) * field.size();
      if (turn >= LEAST_TURNS && workedNs() - worked >= allowedNs) {
        break;
      }
      for (Contestant contestant : order) {
        contestant.turn();
      }
      // Whoever follows another finds the caches as that one left them.
      Collections.reverse(order);
    }
    double ranNs = Contestant.THREADS.getCurrentThreadCpuTime() - running;
    return 1 - ranNs / (System.nanoTime() - began);
  }
}
