package org.charlcd.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.charlcd.api.InputException;
import org.charlcd.benchmarks.guard.ForkedRounds;
import org.charlcd.benchmarks.guard.Guard;
import org.charlcd.core.text.Texts;
import org.charlcd.core.verify.PluginFailure;

/** The {@code charlcd bench} command. */
public final class Bench {
  private static final String HELP =
      """
      Usage: charlcd bench --plugins JAR [--beside NAME] [--model NAME] [-O KEY=VALUE] [--json]
               measure your renderers and blitters, each beside a similar built-in one
             charlcd bench --plugins NEW.jar --against OLD.jar [--limit TIMES] ...
               fail if one of them has become slower
             charlcd bench --guard [--against COMMIT] [PATTERN...]
               hold this checkout against the released commit
             charlcd bench [--json] [PATTERN...]
               run the JMH benchmarks

        --plugins JAR           a plugin jar, or a folder of them
        --renderer NAME         measure just this renderer, wherever it is found
        --blitter NAME          the same for a blitter
        --beside NAME           the renderer or blitter to measure beside
        --against OLD.jar       the old version, as a jar or a folder
        --limit TIMES           fail from this many times the old version's time; default 1.2
        --model NAME            a part number, COLSxROWS or a module file; default 40x2
        -O, --option KEY=VALUE  a setting of the renderer; a blitter has pitch, default 4
        --json                  print JSON in place of the table
        --guard                 fail if a row is a fifth slower than the base, or a hot path allocates;
                                without a PATTERN, write benchmarks/target/ratios.json
        --against COMMIT        the base, in place of the commit in .ci/api-baseline
        PATTERN                 the rows or benchmarks whose names hold it, such as Engine or fade
        -h, --help              show this help

      Exit status: 0 fine, 1 too slow or the guard fails, 2 bad usage or something was not measured.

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
    } catch (IllegalArgumentException | IOException | PluginFailure e) {
      tell(Objects.requireNonNullElse(e.getMessage(), e.toString()));
      status = 2;
    }
    System.exit(OFFSET + status);
  }

  /** Says a line on standard error, in which a plugin's or a user's text stays text. */
  static void tell(String line) {
    System.err.println("charlcd: " + Texts.printable(line));
  }

  /** Returns the words for the innermost cause, which JMH files as suppressed. */
  static String words(Throwable failure) {
    if (failure instanceof InputException) {
      return String.valueOf(failure.getMessage());
    }
    Throwable inner =
        failure.getSuppressed().length > 0 ? failure.getSuppressed()[0] : failure.getCause();
    return inner == null ? failure.toString() : words(inner);
  }

  private static int run(Request request, PrintStream out) throws IOException {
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
    Shelf shelf = shelf(request, home.resolve("plugins"));
    if (!request.comparesProviders()) {
      return new Survey(request, shelf, out).run() ? 0 : 2;
    }
    Scores scores = new Comparison(request, shelf).run(ForkedRounds.ofPlugins());
    out.print(request.json ? scores.toJson() : scores.table());
    return scores.status();
  }

  /** Adds the archive's folder only if it is needed, as it may hold another version of a plugin. */
  static Shelf shelf(Request request, Path installed) {
    Shelf given = Shelf.of(request.plugins);
    Stream<String> names = Stream.concat(request.renderers.stream(), request.blitters.stream());
    boolean suffices =
        !request.plugins.isEmpty()
            && Stream.concat(names, Stream.ofNullable(request.beside)).allMatch(given::has);
    return suffices || request.against != null || !Files.isDirectory(installed)
        ? given
        : Shelf.of(Stream.concat(request.plugins.stream(), Stream.of("" + installed)).toList());
  }
}
