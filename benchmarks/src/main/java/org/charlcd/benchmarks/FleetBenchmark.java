package org.charlcd.benchmarks;

import java.util.stream.Stream;
import org.charlcd.core.Display;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.Start;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One transfer to each of many displays in turn; the cost is that of the cache. */
@State(Scope.Thread)
public class FleetBenchmark {
  @Param({"1000", "10000", "100000"})
  public int displays;

  private Display[] fleet;
  private long now;
  private int next;

  @Setup
  public void setUp() {
    DisplayBuilder builder = Display.builder(Workloads.STANDARD).start(Start.WARM_8BIT);
    fleet = Stream.generate(builder::build).limit(displays).toArray(Display[]::new);
  }

  @Benchmark
  public void data() {
    next = next + 1 == fleet.length ? 0 : next + 1;
    fleet[next].data(now += Workloads.STEP_NS, next);
  }
}
