package org.charlcd.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.charlcd.api.InputException;
import org.charlcd.api.Provider;
import org.charlcd.core.Catalog;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The {@code charlcd bench} command. */
public final class Bench {
  private static final String HELP =
      """
      Usage: charlcd bench [--guard] [--plugins DIR] [PATTERN...]
        measure speed with JMH

        PATTERN        the benchmarks whose names match, such as Engine or Blitter.fade; default all
        --guard        hold the ratios against their limits, and write benchmarks/target/ratios.json
        --plugins DIR  a folder of plugin jars; without a PATTERN, every renderer is measured
        -h, --help     show this help

      Exit status: 0 fine, 1 a limit is missed or a hot path allocates, 2 bad usage.

      Example:
        charlcd bench --plugins my-jars
      """;

  private Bench() {}

  public static void main(String[] args) {
    // JMH's lock would stop two checkouts that share a machine, which the guard is made to bear.
    System.setProperty("jmh.ignoreLock", "true");
    int status;
    try {
      status = run(List.of(args).iterator());
    } catch (IllegalArgumentException | IOException | RunnerException e) {
      System.err.println("charlcd: " + reason(e));
      status = 2;
    }
    System.exit(status);
  }

  private static String reason(Throwable failure) {
    Throwable inner =
        failure.getSuppressed().length > 0 ? failure.getSuppressed()[0] : failure.getCause();
    return inner == null || failure instanceof InputException
        ? String.valueOf(failure.getMessage())
        : reason(inner);
  }

  private static int run(Iterator<String> args) throws IOException, RunnerException {
    boolean guard = false;
    List<String> patterns = new ArrayList<>();
    while (args.hasNext()) {
      String word = args.next();
      if (word.equals("--help") || word.equals("-h")) {
        System.out.print(HELP);
        return 0;
      } else if (word.equals("--guard")) {
        guard = true;
      } else if (word.equals("--plugins") && args.hasNext()) {
        System.setProperty(Workloads.PLUGINS, args.next());
      } else if (word.startsWith("-")) {
        throw new InputException("bench cannot use '" + word + "' here; see charlcd bench --help");
      } else {
        patterns.add(word);
      }
    }
    if (guard && !patterns.isEmpty()) {
      throw new InputException("--guard takes no PATTERN");
    }
    if (patterns.isEmpty()) {
      patterns.add(System.getProperty(Workloads.PLUGINS) == null ? "" : "Renderer");
    }
    return guard ? guard() : survey(patterns);
  }

  private static int guard() throws IOException, RunnerException {
    // Without it, its ratios cannot be measured, which must not pass for their being fine.
    Catalog.standard().blitter("native");
    System.err.println("charlcd: measuring; this takes about three minutes");
    Guard guard = new Guard(Ratio.committed(), Bench::standard);
    guard.run();
    System.out.print(guard.table());
    Path file =
        Path.of(System.getProperty("charlcd.root", "."), "benchmarks", "target", "ratios.json");
    Path draft = Files.writeString(file.resolveSibling("ratios.json.new"), guard.json());
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    return guard.passed() ? 0 : 1;
  }

  /** Measures a benchmark on the standard frame; after a colon stands its blitter, or checks=on. */
  private static Jmh.Measure standard(String benchmark) throws RunnerException {
    String[] parts = benchmark.split(":", -1);
    String variant = parts.length > 1 ? parts[1] : "";
    Map<String, List<String>> parameters =
        Map.of(
            "model", List.of(Workloads.STANDARD),
            "pitch", List.of(String.valueOf(Workloads.STANDARD_PITCH)),
            "megabytes", List.of("10"),
            "checks", List.of(variant.equals("checked") ? "on" : "off"),
            "blitter", List.of(variant));
    return Jmh.run("\\." + parts[0].replace(".", "Benchmark\\.") + "$", parameters).get(0);
  }

  private static int survey(List<String> patterns) throws RunnerException {
    Catalog catalog = Workloads.catalog();
    List<String> renderers = catalog.renderers().stream().map(Provider::name).toList();
    List<String> blitters =
        catalog.blitters().stream()
            .filter(b -> b.unavailable().isEmpty())
            .map(Provider::name)
            .toList();
    catalog.problems().forEach(problem -> System.err.println("charlcd: " + problem));
    List<String> chosen =
        BenchmarkList.defaultList()
            .getAll(
                OutputFormatFactory.createFormatInstance(System.err, VerboseMode.SILENT), List.of())
            .stream()
            .map(BenchmarkListEntry::getUsername)
            .filter(name -> patterns.stream().anyMatch(pattern -> matches(name, pattern)))
            .distinct()
            .toList();
    if (chosen.isEmpty()) {
      throw new InputException("no benchmark matches " + String.join(" or ", patterns));
    }
    System.out.printf("%-52s %14s %15s %12s%n", "benchmark", "ns/op", "a second", "bytes/op");
    int status = 0;
    for (String name : chosen) {
      // One at a time, so that a renderer that throws does not stop the others.
      for (String renderer : name.contains("Renderer") ? renderers : List.of("")) {
        try {
          Jmh.run(
                  Pattern.quote(name) + "$",
                  Map.of("renderer", List.of(renderer), "blitter", blitters))
              .forEach(Bench::print);
        } catch (RunnerException e) {
          System.err.println(
              "charlcd: " + Jmh.shortName(name) + " " + renderer + " failed: " + reason(e));
          status = 2;
        }
      }
    }
    return status;
  }

  private static boolean matches(String name, String pattern) {
    return Jmh.shortName(name).toLowerCase(Locale.ROOT).contains(pattern.toLowerCase(Locale.ROOT));
  }

  private static void print(Jmh.Measure measure) {
    System.out.printf(
        Locale.ROOT,
        "%-52s %14.2f %,15.0f %12.1f%n",
        measure.name(),
        measure.ns(),
        1e9 / measure.ns(),
        measure.bytes());
  }
}
