package org.charlcd.benchmarks;

import org.charlcd.api.Pins;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The engine's baselines: the same transfers into a ring, with no time, modes or registers. */
@State(Scope.Thread)
public class PlainStoreBenchmark {
  private final char[] mixed = Workloads.mixed();
  private final byte[] ring = new byte[80];
  private int at;

  @Benchmark
  @OperationsPerInvocation(Workloads.MIXED_LENGTH)
  public byte[] store() {
    for (char transfer : mixed) {
      ring[at] = (byte) transfer;
      at = at == ring.length - 1 ? 0 : at + 1;
    }
    return ring;
  }

  /** The least that the mixed workload can cost: the host's own branch on RS is unpredictable. */
  @Benchmark
  @OperationsPerInvocation(Workloads.MIXED_LENGTH)
  public byte[] mixed() {
    for (char transfer : mixed) {
      if (transfer >= Pins.RS) {
        ring[at] = (byte) transfer;
        at = (at + 1) & 63;
      } else {
        at = transfer & 63;
      }
    }
    return ring;
  }
}
