package org.charlcd.benchmarks;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Provider;
import org.charlcd.api.support.Escapes;
import org.charlcd.benchmarks.guard.Report;
import org.charlcd.core.Catalog;
import org.charlcd.core.text.Texts;
import org.openjdk.jmh.runner.RunnerException;

/** Runs JMH benchmarks with all their parameters, over every renderer and blitter that is found. */
record Survey(Request request, Shelf shelf, PrintStream out) {
  /** Prints the results, and returns whether all benchmarks could be run. */
  boolean run() {
    List<String> chosen = choose(request.patterns);
    Shelf.tellOfUnused(
        request.plugins, chosen.stream().flatMap(name -> subjects(name).stream()).toList());
    shelf.catalog().problems().forEach(Bench::tell);
    boolean complete = shelf.catalog().problems().isEmpty();
    if (!request.json) {
      out.printf("%-60s %14s %15s %12s%n", "benchmark", "ns/op", "a second", "bytes/op");
    }
    List<String> results = new ArrayList<>();
    Consumer<Jmh.Measure> sink = request.json ? each -> results.add(json(each)) : this::print;
    for (String name : chosen) {
      List<? extends Provider> subjects = subjects(name);
      if (subjects.isEmpty()) {
        complete &= measure(name, null, sink);
      }
      // One at a time, so that one that throws does not stop the others.
      for (Provider subject : subjects) {
        complete &= measure(name, subject, sink);
      }
    }
    out.print(request.json ? Machine.json("", results) : "");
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
  private List<? extends Provider> subjects(String benchmark) {
    Catalog catalog = shelf.catalog();
    if (benchmark.startsWith("Renderer.")) {
      return catalog.renderers();
    } else if (benchmark.startsWith("Blitter.")) {
      return catalog.blitters().stream().filter(each -> each.unavailable().isEmpty()).toList();
    }
    boolean usesTheBest = benchmark.startsWith("Panel.") || benchmark.equals("Png.ours");
    return usesTheBest ? List.of(catalog.blitter()) : List.of();
  }

  private boolean measure(String name, @Nullable Provider subject, Consumer<Jmh.Measure> sink) {
    String failure;
    try {
      List<Jmh.Measure> measures =
          Jmh.run(name, subject == null ? "" : subject.name(), shelf.path());
      measures.forEach(sink);
      if (!measures.isEmpty()) {
        return true;
      }
      failure = "its JVM ended early";
    } catch (RunnerException e) {
      failure = Bench.words(e);
    }
    Bench.tell(name + ": " + (subject == null ? failure : Shelf.failed(subject, failure)));
    return false;
  }

  private static boolean matches(String name, String pattern) {
    return name.toLowerCase(Locale.ROOT).contains(pattern.toLowerCase(Locale.ROOT));
  }

  static String json(Jmh.Measure measure) {
    return Report.format(
        "{\"name\": %s, \"ns\": %.2f, \"perSecond\": %.2f, \"allocatedBytes\": %.1f}",
        Escapes.json(measure.name()), 1e9 / measure.best(), measure.best(), measure.bytes());
  }

  private void print(Jmh.Measure measure) {
    out.printf(
        Locale.ROOT,
        "%-60s %14.2f %,15.0f %12.1f%n",
        Texts.printable(measure.name()),
        1e9 / measure.best(),
        measure.best(),
        measure.bytes());
  }
}
