package org.charlcd.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs benchmarks, each in a new JVM with the GC profiler. */
final class Jmh {
  /**
   * One benchmark's result.
   *
   * @param ns the time of an operation in the best iteration, since noise only ever adds
   * @param bytes what an operation allocates, in the iteration where that is least
   */
  record Measure(String name, double ns, double bytes) {}

  private Jmh() {}

  /** Runs the benchmarks that match, with some parameters fixed. */
  static List<Measure> run(String pattern, Map<String, List<String>> parameters)
      throws RunnerException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(pattern)
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(1)
            .warmupIterations(4)
            .warmupTime(TimeValue.milliseconds(250))
            .measurementIterations(6)
            .measurementTime(TimeValue.milliseconds(100))
            .addProfiler(GCProfiler.class)
            .jvmArgsAppend(
                "-Djava.awt.headless=true",
                "-D" + Workloads.PLUGINS + "=" + System.getProperty(Workloads.PLUGINS, ""))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    parameters.forEach((name, values) -> options.param(name, values.toArray(String[]::new)));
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
    return new Measure(name.toString(), result.getPrimaryResult().getStatistics().getMin(), bytes);
  }

  static String shortName(String benchmark) {
    return benchmark.replace(Jmh.class.getPackageName() + ".", "").replace("Benchmark.", ".");
  }
}
