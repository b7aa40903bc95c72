package org.charlcd.benchmarks;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.charlcd.benchmarks.guard.Workload;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/** Runs benchmarks, each in a new JVM with the GC profiler. */
final class Jmh {
  /** The profiler also counts what JMH allocates for an iteration, which is about half of this. */
  private static final double HARNESS_BYTES = 16_000;

  private static final double SMALLEST_OBJECT_BYTES = 16;

  private static final int WARM_UPS = 10;
  private static final int ITERATIONS = 6;
  private static final TimeValue ITERATION = TimeValue.milliseconds(100);

  /**
   * One benchmark's result, in operations a second.
   *
   * @param bytes what an operation allocates, in the iteration where that is least
   */
  record Measure(String name, double best, double bytes) {}

  private Jmh() {}

  /** Returns the name of each benchmark, such as {@code Engine.text}. */
  static List<String> benchmarks() {
    return BenchmarkList.defaultList()
        .getAll(OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT), List.of())
        .stream()
        .map(entry -> shortName(entry.getUsername()))
        .distinct()
        .toList();
  }

  /** Runs a benchmark with all its parameters, but with just one renderer or blitter. */
  static List<Measure> run(String name, String provider, String plugins) throws RunnerException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("\\." + name.replace(".", "Benchmark\\.") + "$")
            .mode(Mode.Throughput)
            .timeUnit(TimeUnit.SECONDS)
            .forks(1)
            .warmupIterations(WARM_UPS)
            .warmupTime(ITERATION)
            .measurementIterations(ITERATIONS)
            .measurementTime(ITERATION)
            .addProfiler(GCProfiler.class)
            .jvmArgsAppend("-D" + Workload.PLUGINS + "=" + plugins)
            .param("renderer", provider)
            .param("blitter", provider)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    return new Runner(options.build()).run().stream().map(Jmh::measure).toList();
  }

  private static Measure measure(RunResult result) {
    StringBuilder name = new StringBuilder(shortName(result.getParams().getBenchmark()));
    for (String key : result.getParams().getParamsKeys()) {
      name.append(' ').append(key).append('=').append(result.getParams().getParam(key));
    }
    double bytes =
        Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
            .getStatistics()
            .getMin();
    Statistics rate = result.getPrimaryResult().getStatistics();
    double seconds = ITERATION.convertTo(TimeUnit.MILLISECONDS) / 1e3;
    if (bytes < SMALLEST_OBJECT_BYTES && bytes * rate.getMax() * seconds < HARNESS_BYTES) {
      bytes = 0;
    }
    return new Measure(name.toString(), rate.getMax(), bytes);
  }

  private static String shortName(String benchmark) {
    return benchmark.replace(Jmh.class.getPackageName() + ".", "").replace("Benchmark.", ".");
  }
}
