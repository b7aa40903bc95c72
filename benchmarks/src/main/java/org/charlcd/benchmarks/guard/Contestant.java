package org.charlcd.benchmarks.guard;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A workload, and what its turns have cost. */
final class Contestant {
  /** Short, so that what disturbs one contestant's turn disturbs the next one's too. */
  private static final long TURN_NS = 1_000_000;

  static final int MOST_TURNS = 100;

  /** The thread runs for at least this share of a turn that nothing interrupts. */
  private static final double UNDISTURBED = 0.95;

  private static final int ENOUGH_UNDISTURBED = 5;

  static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private final Workload workload;
  private final double[] ns = new double[MOST_TURNS];
  private final double[] bytes = new double[MOST_TURNS];
  private final boolean[] interrupted = new boolean[MOST_TURNS];
  private int calls = 1;
  private int turns;
  private boolean inTurn;

  /** The time of a call in the quickest turn of practice, which nothing has disturbed. */
  private double quickestCallNs = Double.POSITIVE_INFINITY;

  Contestant(Workload workload) {
    this.workload = workload;
  }

  /** Takes a turn that does not count, and fits the length of the next one to it. */
  void practise() throws Throwable {
    turn();
    turns = 0;
    quickestCallNs = Math.min(quickestCallNs, Math.max(1, ns[0] * workload.operations()));
    double fitting = TURN_NS / Math.max(1, ns[0] * workload.operations());
    calls = (int) Math.max(1, Math.min(4.0 * calls, fitting));
  }

  /**
   * Makes the turns of all equally long, also where one call is longer than a turn. Otherwise a
   * busy machine interrupts the longer turn more often, and so shifts the ratio.
   */
  static void evenOut(List<Contestant> field) {
    double turnNs = field.stream().mapToDouble(c -> c.quickestCallNs).reduce(TURN_NS, Math::max);
    field.forEach(each -> each.calls = (int) Math.round(turnNs / each.quickestCallNs));
  }

  void turn() throws Throwable {
    long allocated = THREADS.getCurrentThreadAllocatedBytes();
    long running = THREADS.getCurrentThreadCpuTime();
    inTurn = true;
    long taken = workload.run(calls);
    inTurn = false;
    interrupted[turns] = THREADS.getCurrentThreadCpuTime() - running < taken * UNDISTURBED;
    double operations = (double) calls * workload.operations();
    bytes[turns] = (THREADS.getCurrentThreadAllocatedBytes() - allocated) / operations;
    ns[turns++] = taken / operations;
  }

  boolean threw() {
    return inTurn;
  }

  /** Returns the turns in which the thread never waited for either, or all if those are too few. */
  private IntStream undisturbed(Contestant other) {
    int[] kept =
        IntStream.range(0, turns).filter(t -> !interrupted[t] && !other.interrupted[t]).toArray();
    return kept.length >= ENOUGH_UNDISTURBED ? IntStream.of(kept) : IntStream.range(0, turns);
  }

  /** Returns the time of an operation in the median of the turns that count against another. */
  double ns(Contestant other) {
    return Spread.median(undisturbed(other).mapToDouble(turn -> ns[turn]).toArray());
  }

  /** Returns its time over another's: the median over the pairs of neighbouring turns. */
  double over(Contestant other) {
    return Spread.median(undisturbed(other).mapToDouble(t -> ns[t] / other.ns[t]).toArray());
  }

  /**
   * Returns what an operation allocates, in the half of the turns where that is less. What the JVM
   * allocates once, as when it recompiles, falls into one half; a rare allocation falls into both.
   */
  double bytes() {
    return Math.min(
        Arrays.stream(bytes, 0, turns / 2).average().orElseThrow(),
        Arrays.stream(bytes, turns / 2, turns).average().orElseThrow());
  }
}
