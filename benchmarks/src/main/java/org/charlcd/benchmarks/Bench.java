package org.charlcd.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.charlcd.api.InputException;
import org.charlcd.benchmarks.guard.Guard;
import org.openjdk.jmh.runner.RunnerException;

/** The {@code charlcd bench} command. */
public final class Bench {
  private static final String HELP =
      """
      Usage: charlcd bench --plugins JAR [--model NAME] [-O KEY=VALUE] [--json]
               measure your renderers and blitters, each beside the nearest built-in one
             charlcd bench --guard [--against COMMIT] [PATTERN...]
               hold this checkout against the released commit
             charlcd bench [PATTERN...]
               run the JMH benchmarks

        --plugins JAR           a plugin jar, or a folder of them
        --renderer NAME         measure just this renderer, which may be built in
        --blitter NAME          the same for a blitter
        --model NAME            a part number, COLSxROWS or a module file; default 40x2
        -O, --option KEY=VALUE  a setting of the renderer; a blitter has pitch, default 4
        --json                  print JSON in place of the table
        --guard                 fail if a row is a fifth slower than the base, or a hot path allocates;
                                without a PATTERN, write benchmarks/target/ratios.json
        --against COMMIT        the base, in place of the commit in .ci/api-baseline
        PATTERN                 the rows or benchmarks whose names hold it, such as Engine or fade
        -h, --help              show this help

      Exit status: 0 fine, 1 the guard fails, 2 bad usage or a benchmark that cannot run.

      Example:
        charlcd bench --plugins my-renderer.jar --model 20x4 -O invert=on
      """;

  /** The launcher has this added to the exit status, to tell it from one that a plugin gave. */
  private static final int OFFSET = Integer.getInteger("charlcd.statusOffset", 0);

  private Bench() {}

  public static void main(String[] args) {
    // JMH's lock would stop two checkouts that share a machine.
    System.setProperty("jmh.ignoreLock", "true");
    if (OFFSET != 0) {
      // A launcher that is killed cannot pass that on.
      var unused =
          ProcessHandle.current()
              .parent()
              .map(shell -> shell.onExit().thenRun(() -> System.exit(2)));
    }
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    // What a plugin prints must not end up among the results.
    System.setOut(
        new PrintStream(System.err, true, UTF_8) {
          @Override
          public void close() {
            // Standard error is still needed for the messages of bench.
          }
        });
    int status;
    try {
      status = run(new Request(List.of(args)), out);
    } catch (IllegalArgumentException | IOException | RunnerException e) {
      tell(Objects.requireNonNullElse(cause(e).getMessage(), e.toString()));
      status = 2;
    }
    System.exit(OFFSET + status);
  }

  /** Says a line on standard error, in which a plugin's or a user's text stays text. */
  static void tell(String line) {
    System.err.println("charlcd: " + Scores.printable(line));
  }

  /** Returns the innermost cause, which JMH files as suppressed. */
  static Throwable cause(Throwable failure) {
    Throwable inner =
        failure.getSuppressed().length > 0 ? failure.getSuppressed()[0] : failure.getCause();
    return inner == null || failure instanceof InputException ? failure : cause(inner);
  }

  private static int run(Request request, PrintStream out) throws IOException, RunnerException {
    if (request.help) {
      out.print(HELP);
      return 0;
    }
    Path home = Path.of(System.getProperty("charlcd.home", "."));
    if (request.guard) {
      String root = System.getProperty("charlcd.root", "");
      Path checkout = root.isEmpty() ? null : Path.of(root);
      // The guard loads no plugin.
      System.setOut(out);
      return Guard.run(home.resolve("lib"), checkout, request.against, request.patterns) ? 0 : 1;
    }
    Path installed = home.resolve("plugins");
    System.setProperty(
        Workloads.PLUGINS,
        request.plugins.isEmpty() && Files.isDirectory(installed)
            ? installed.toString()
            : String.join(File.pathSeparator, request.plugins));
    if (!request.comparesProviders()) {
      return Survey.run(request, out) ? 0 : 2;
    }
    Comparison comparison = new Comparison(request);
    Scores scores = comparison.run();
    out.writeBytes((request.json ? scores.json() : scores.table()).getBytes(UTF_8));
    return comparison.complete() ? 0 : 2;
  }
}
