package org.charlcd.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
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

  /** How many iterations warm up, how many count, and how long each is. */
  record Schedule(int warmUps, int iterations, long iterationMs) {}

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

  /** Runs a benchmark, with some parameters fixed. */
  static List<Measure> run(String name, Map<String, List<String>> parameters, Schedule schedule)
      throws RunnerException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("\\." + name.replace(".", "Benchmark\\.") + "$")
            .mode(Mode.Throughput)
            .timeUnit(TimeUnit.SECONDS)
            .forks(1)
            .warmupIterations(schedule.warmUps())
            .warmupTime(TimeValue.milliseconds(schedule.iterationMs()))
            .measurementIterations(schedule.iterations())
            .measurementTime(TimeValue.milliseconds(schedule.iterationMs()))
            .addProfiler(GCProfiler.class)
            .jvmArgsAppend(
                "-D" + Workloads.PLUGINS + "=" + System.getProperty(Workloads.PLUGINS, ""))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    parameters.forEach((key, values) -> options.param(key, values.toArray(String[]::new)));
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
    double seconds =
        result.getParams().getMeasurement().getTime().convertTo(TimeUnit.MILLISECONDS) / 1e3;
    if (bytes < SMALLEST_OBJECT_BYTES && bytes * rate.getMax() * seconds < HARNESS_BYTES) {
      bytes = 0;
    }
    return new Measure(name.toString(), rate.getMax(), bytes);
  }

  private static String shortName(String benchmark) {
    return benchmark.replace(Jmh.class.getPackageName() + ".", "").replace("Benchmark.", ".");
  }
}
