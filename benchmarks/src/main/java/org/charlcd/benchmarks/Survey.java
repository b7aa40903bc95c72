package org.charlcd.benchmarks;

import java.io.PrintStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Provider;
import org.charlcd.benchmarks.guard.Failures;
import org.charlcd.core.Catalog;
import org.openjdk.jmh.runner.RunnerException;

/** Runs JMH benchmarks with all their parameters, over every renderer and blitter that is found. */
final class Survey {
  private static final Jmh.Schedule SCHEDULE = new Jmh.Schedule(10, 6, 100);

  private Survey() {}

  /** Prints a line for each result, and returns whether all benchmarks could be run. */
  static boolean run(Request request, PrintStream out) {
    Catalog catalog = Workloads.catalog();
    List<String> chosen = choose(request.patterns);
    Jars.tellOfUnused(
        request.plugins,
        chosen.stream().flatMap(name -> subjects(catalog, name).stream()).toList());
    catalog.problems().forEach(Bench::tell);
    boolean complete = catalog.problems().isEmpty();
    out.printf("%-60s %14s %15s %12s%n", "benchmark", "ns/op", "a second", "bytes/op");
    for (String name : chosen) {
      List<? extends Provider> subjects = subjects(catalog, name);
      if (subjects.isEmpty()) {
        complete &= measure(name, null, out);
      }
      // One at a time, so that one that throws does not stop the others.
      for (Provider subject : subjects) {
        complete &= measure(name, subject, out);
      }
    }
    return complete;
  }

  private static List<String> choose(List<String> patterns) {
    List<String> chosen =
        Jmh.benchmarks().stream()
            .filter(name -> patterns.isEmpty() || patterns.stream().anyMatch(p -> matches(name, p)))
            .toList();
    for (String pattern : patterns) {
      if (chosen.stream().noneMatch(name -> matches(name, pattern))) {
        String line =
            "no benchmark matches "
                + pattern
                + "; a renderer or blitter is named with --renderer or --blitter";
        if (chosen.isEmpty()) {
          throw new InputException(line);
        }
        Bench.tell(line);
      }
    }
    return chosen;
  }

  /** Returns the renderers or blitters that a benchmark draws with. */
  private static List<? extends Provider> subjects(Catalog catalog, String benchmark) {
    if (benchmark.startsWith("Renderer.")) {
      return catalog.renderers();
    } else if (benchmark.startsWith("Blitter.")) {
      return catalog.blitters().stream().filter(each -> each.unavailable().isEmpty()).toList();
    }
    boolean usesTheBest = benchmark.startsWith("Panel.") || benchmark.equals("Png.ours");
    return usesTheBest ? List.of(catalog.blitter()) : List.of();
  }

  private static boolean measure(String name, @Nullable Provider subject, PrintStream out) {
    List<String> own = List.of(subject == null ? "" : subject.name());
    String failure;
    try {
      List<Jmh.Measure> measures = Jmh.run(name, Map.of("renderer", own, "blitter", own), SCHEDULE);
      measures.forEach(measure -> print(measure, out));
      if (!measures.isEmpty()) {
        return true;
      }
      failure = "its JVM ended early";
    } catch (RunnerException e) {
      failure = Failures.describe(Bench.cause(e));
    }
    Bench.tell(name + ": " + (subject == null ? failure : Jars.failed(subject, failure)));
    return false;
  }

  private static boolean matches(String name, String pattern) {
    return name.toLowerCase(Locale.ROOT).contains(pattern.toLowerCase(Locale.ROOT));
  }

  private static void print(Jmh.Measure measure, PrintStream out) {
    out.printf(
        Locale.ROOT,
        "%-60s %14.2f %,15.0f %12.1f%n",
        measure.name(),
        1e9 / measure.best(),
        measure.best(),
        measure.bytes());
  }
}
