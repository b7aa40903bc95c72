package org.charlcd.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.charlcd.api.InputException;
import org.charlcd.benchmarks.Comparison.Pair;
import org.charlcd.benchmarks.guard.ForkedRounds;
import org.charlcd.benchmarks.guard.Guard;
import org.charlcd.benchmarks.guard.Reading;
import org.charlcd.benchmarks.guard.Workload;
import org.charlcd.core.verify.PluginWatch;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
  /** A still is as long as its option. A sink writes a byte a column, and 80 more at its end. */
  private static final String PLUGINS =
      """
      import java.io.*;
      import java.util.*;
      import org.charlcd.api.*;

      public class Film implements Renderer {
        public String name() { return "film"; }
        public List<Option> options() { return List.of(new Option("title", "abc", "")); }
        public boolean timed(Context context) { return true; }
        public void render(Frame frame, OutputStream out, Context context) throws IOException {
          out.write(new byte[context.options().text("title").length()]);
        }
        public Sink open(OutputStream out, Context context) {
          return new Sink() {
            long last = -1;
            public void accept(Frame frame) throws IOException {
              if (frame.timeNs() <= last) throw new IllegalStateException("time stands still");
              last = frame.timeNs();
              out.write(new byte[frame.glass().columns()]);
            }
            public void finish(long endNs) throws IOException {
              out.write(new byte[endNs > last ? 80 : 0]);
            }
          };
        }

        public static class Counted implements Blitter {
          public String name() { return "counted"; }
          public Painter painter(Raster raster, int gap, int[] shades) {
            return (Painter) java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Painter.class}, (self, method, args) -> {
                  System.setProperty("counted." + method.getName(), "pitch " + raster.pitchX());
                  return false;
                });
          }
        }

        public static class Padded implements Renderer {
          private final int size = Padded.class.getResourceAsStream("/padding").available();
          private int calls;
          public Padded() throws IOException {}
          public String name() { return "padded"; }
          public void render(Frame frame, OutputStream out, Context context) throws IOException {
            if (size == 13 && ++calls > 5) throw new IllegalStateException("worn out");
            out.write(new byte[size]);
          }
        }

        public static class Broken implements Renderer {
          public String name() { return "broken"; }
          public void render(Frame frame, OutputStream out, Context context) {
            throw new IllegalStateException("out of ink");
          }
        }
      }
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void packThePlugins() throws IOException {
    Path source = Files.writeString(folder.resolve("Film.java"), PLUGINS);
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()));
    Files.createDirectory(folder.resolve("installed"));
    pack("installed/mine.jar", 0, "Film$Broken\nFilm", "Film$Counted");
    pack("lean.jar", 80, "Film$Padded", "");
    pack("padded.jar", 40_000, "Film$Padded", "");
    pack("frail.jar", 13, "Film$Padded", "");
    pack("more.jar", 80, "Film$Padded\nFilm", "");
    pack("none.jar", 0, "", "");
  }

  private static void pack(String jar, int padding, String renderers, String blitters)
      throws IOException {
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(folder.resolve(jar)))) {
      for (String name : List.of("Film", "Film$1", "Film$Counted", "Film$Padded", "Film$Broken")) {
        out.putNextEntry(new JarEntry(name + ".class"));
        Files.copy(folder.resolve(name + ".class"), out);
      }
      out.putNextEntry(new JarEntry("padding"));
      out.write(new byte[padding]);
      out.putNextEntry(new JarEntry("META-INF/services/org.charlcd.api.Renderer"));
      out.write(renderers.getBytes(UTF_8));
      out.putNextEntry(new JarEntry("META-INF/services/org.charlcd.api.Blitter"));
      out.write(blitters.getBytes(UTF_8));
    }
  }

  @AfterAll
  static void forgetThem() {
    System.clearProperty(Workload.PLUGINS);
    PluginWatch.install(null);
  }

  private static Comparison compare(String line) {
    Request request =
        new Request(
            Stream.of(line.split(" ", -1))
                .map(word -> word.endsWith(".jar") ? folder.resolve(word).toString() : word)
                .toList());
    return new Comparison(request, Bench.shelf(request, folder.resolve("installed")));
  }

  private static List<String> names(Comparison comparison) {
    return comparison.pairs.stream()
        .map(pair -> pair.own().provider().name() + " " + pair.beside().provider().name())
        .toList();
  }

  /** Returns a meter whose rounds find these ratios, over and over. */
  private static Guard.Meter given(boolean warm, double busy, double... ratios) {
    return (row, round) -> {
      Reading.Base base = new Reading.Compared(5e6, 78, ratios[round % ratios.length]);
      return new Reading(4e6, 56, base, List.of(), warm, busy);
    };
  }

  private static String problems(Scores scores) {
    return String.join("|", scores.problems()).replace(folder + File.separator, "");
  }

  @Test
  void aRendererGetsItsModelAndOptionsAndItsSinkIsDriven() {
    Comparison comparison = compare("--renderer film --model=20x4 -O title=a&b=%é,");
    assertEquals(List.of("film text", "film text"), names(comparison));
    assertFalse(comparison.pairs.get(1).beside().timed());
    assertEquals("gif apng", names(compare("--renderer gif --model 8x1")).get(1));
    assertEquals(7, comparison.pairs.get(0).own().written());
    assertEquals(20 + 80 / 8, comparison.pairs.get(1).own().written());
  }

  @Test
  void aBlitterDrawsAndFadesBesideTheNearestRank() {
    Comparison comparison = compare("--blitter counted -O pitch=4 --model 40x2");
    assertEquals(List.of("counted java", "counted java"), names(comparison));
    assertEquals(960 * 72 * 4, comparison.pairs.get(1).own().written());
    compare("--blitter counted -O pitch=3");
    assertEquals("pitch 3", System.getProperty("counted.draw"));
    assertEquals("pitch 3", System.getProperty("counted.fade"));
  }

  @Test
  void justThePluginsAreChosenAndABrokenOneStopsNoOther() {
    Comparison comparison =
        compare("--plugins installed/mine.jar --model 8x1 -O title=x -O pitch=2");
    assertEquals(
        List.of("film text", "film text", "counted java", "counted java"), names(comparison));
    Scores scores = comparison.run(given(true, 0, 1));
    assertEquals(
        "installed/mine.jar: renderer 'broken' failed: render() threw IllegalStateException: out of ink",
        problems(scores));
    assertEquals(2, scores.status());
  }

  @ParameterizedTest
  @CsvSource({
    "--plugins lean.jar, padded text",
    "--plugins padded.jar, padded text",
    "--plugins padded.jar --beside DOTS, padded dots",
    "--plugins padded.jar --beside film, padded film",
    "--renderer apng, apng png",
    "--renderer text, text ansi"
  })
  void theReferenceDoesNotDependOnTheOutput(String line, String expected) {
    assertEquals(expected, names(compare(line + " --model 8x1")).get(0));
  }

  @Test
  void eachVersionOfAClassHasItsOwnLoader() {
    Pair pair = compare("--plugins padded.jar --against lean.jar --model 8x1").pairs.get(0);
    assertEquals(40_000, pair.own().written());
    assertEquals(80, pair.beside().written());
  }

  @ParameterizedTest
  @CsvSource({
    "1.2, 1.0, 1.0, 0, '1.000 times as long, 0.94 to 1.07: ok'",
    "1.2, 1.5, 1.5, 1, '1.500 times as long, 1.46 to 1.54: TOO SLOW'",
    "2, 1.5, 1.5, 0, 'Passed, with the limit 2.0.'",
    "1.05, 1.1, 1.1, 1, 'FAILED, with the limit 1.05.'",
    "1.2, 0.4, 2.4, 2, too noisy to judge",
    "1.2, 0.9, 1.45, 0, Passed",
    "1.1, 0.7, 1.48, 2, NOT JUDGED"
  })
  void theGateJudgesByItsLimit(String limit, double even, double odd, int status, String told) {
    Scores scores =
        compare("--plugins padded.jar --against lean.jar --model 8x1 --limit " + limit)
            .run(given(true, 0, even, odd));
    assertEquals(status, scores.status(), scores.table());
    assertTrue(scores.table().contains(told), scores.table());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "more.jar --against lean.jar | 2 | lean.jar: it has no renderer 'film' to compare",
        "lean.jar --against more.jar | 2 | lean.jar: it has no renderer 'film' to compare",
        "lean.jar --against none.jar | 2 | none.jar: it has no renderer 'padded' to compare",
        "lean.jar --against more.jar --renderer text | 2 | lean.jar: it has no renderer 'text' to compare",
        "lean.jar --against more.jar --renderer padded | 0 | ''"
      })
  void nothingPassesWithoutItsNamesake(String line, int status, String told) {
    Scores scores = compare("--model 8x1 --plugins " + line).run(given(true, 0, 1));
    assertEquals(told, problems(scores));
    assertEquals(status, scores.status());
  }

  @ParameterizedTest
  @CsvSource({
    "--renderer film -O pitch=2, unknown option 'pitch'",
    "--renderer flim, unknown renderer",
    "--renderer film -O title, -O takes KEY=VALUE",
    "--plugins, --plugins needs a value",
    "--against HEAD, --against needs --guard",
    "--guard --json, no --json",
    "Engine --model 8x1, go with --plugins",
    "--renderer film Engine, neither --guard nor a PATTERN",
    "--guard --plugins nosuch.jar, takes no --plugins",
    "--guard --against HEAD --plugins new.jar, takes no --plugins",
    "--plugins new.jar --against old.jar Engine, --against needs --guard",
    "--plugins none.jar --against lean.jar, none.jar: no renderer or blitter is there",
    "--plugins lean.jar --against gone.jar, gone.jar: ",
    "--plugins lean.jar --against lean.jar --beside text, takes no --beside",
    "--plugins lean.jar --against lean.jar --limit 1, a number over 1",
    "--plugins lean.jar --against lean.jar --limit Infinity, a number over 1",
    "--plugins lean.jar --limit 2, --limit needs --plugins and --against",
    "--plugins lean.jar --beside java, there is no renderer 'java'",
    "--guard --against HEAD --against HEAD~1, --against is given twice",
    "--renderer film --model 8x1 --model 20x4, --model is given twice",
    "--renderer film -O title=a -O title=b, -O title is given twice",
    "--fast, no flag '--fast'"
  })
  void badUsageIsExplained(String line, String expected) {
    String message = assertThrows(InputException.class, () -> compare(line)).getMessage();
    assertTrue(message.contains(expected), message);
  }

  @ParameterizedTest
  @CsvSource({
    "true, 0.1, 2.1, ''",
    "true, 0, 4, may be off by 24 %",
    "false, 0, 2, still compiling",
    "true, 0.3, 2, trust the ratio"
  })
  void figuresThatCannotBeTrustedGetAWarning(boolean warm, double busy, double odd, String told) {
    Scores scores = compare("--plugins lean.jar --model 8x1").run(given(warm, busy, 2, odd));
    String warning = scores.tallies().values().iterator().next().warning();
    assertTrue(told.isEmpty() ? warning.isEmpty() : warning.contains(told), warning);
    assertEquals(0, scores.status());
  }

  @Test
  void aRoundRunsInAJvmOfItsOwnAndNamesTheVersionThatFails() {
    Comparison comparison = compare("--plugins lean.jar --against frail.jar --model 8x1");
    comparison.pairs.remove(1);
    Scores scores = comparison.run(ForkedRounds.ofPlugins());
    assertEquals(
        "frail.jar: renderer 'padded' failed: java.lang.IllegalStateException: worn out",
        problems(scores));
    assertEquals(2, scores.status());
  }

  @Test
  void theJsonHoldsEveryFigure() {
    Comparison comparison = compare("--plugins padded.jar --against lean.jar");
    comparison.pairs.remove(1);
    assertEquals(
        """
        {"model": "40x2", "limit": 1.2, "problems": [], "charlcd": "(class path)", "jvm": "%s %s", "cpu": "?", "results": [
          {"kind": "renderer", "mode": "still", "name": "padded", "framesPerSecond": 250.00, "error": 16.74, "allocatedBytes": 56, "writtenBytes": 40000,
           "beside": {"name": "padded", "framesPerSecond": 200.00, "error": 13.40, "allocatedBytes": 78, "writtenBytes": 80},
           "timesAsFast": 1.250, "timesAsFastLow": 1.169, "timesAsFastHigh": 1.337, "verdict": "ok", "warning": "the JIT was still compiling, so neither the rates nor the ratio may be final"}
        ]}
        """
            .formatted(System.getProperty("java.vm.name"), Runtime.version()),
        comparison.run(given(false, 0, 0.8)).toJson().replaceFirst("(\"cpu\": \")[^\"]+", "$1?"));
  }

  @Test
  void aJmhResultIsJsonWhateverItsName() {
    assertEquals(
        "{\"name\": \"a\\\"\\u001b\", \"ns\": 4.00, \"perSecond\": 250000000.00, \"allocatedBytes\": 16.0}",
        Survey.json(new Jmh.Measure("a\"\u001b", 2.5e8, 16)));
  }
}
