package org.charlcd.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.charlcd.api.InputException;
import org.charlcd.benchmarks.Comparison.Pair;
import org.charlcd.benchmarks.guard.Duel;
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

        public static class Broken implements Renderer {
          public String name() { return "broken"; }
          public void render(Frame frame, OutputStream out, Context context) {
            throw new IllegalStateException("out of ink");
          }
        }
      }
      """;

  @BeforeAll
  static void packThePlugins(@TempDir Path folder) throws IOException {
    Path source = Files.writeString(folder.resolve("Film.java"), PLUGINS);
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()));
    Path jar = folder.resolve("mine.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (String name : List.of("Film", "Film$1", "Film$Counted", "Film$Broken")) {
        out.putNextEntry(new JarEntry(name + ".class"));
        Files.copy(folder.resolve(name + ".class"), out);
      }
      out.putNextEntry(new JarEntry("META-INF/services/org.charlcd.api.Renderer"));
      out.write("Film$Broken\nFilm\n".getBytes(UTF_8));
      out.putNextEntry(new JarEntry("META-INF/services/org.charlcd.api.Blitter"));
      out.write("Film$Counted\n".getBytes(UTF_8));
    }
    System.setProperty(Workloads.PLUGINS, jar.toString());
  }

  @AfterAll
  static void forgetThem() {
    System.clearProperty(Workloads.PLUGINS);
  }

  private static Comparison compare(String line) {
    return new Comparison(new Request(List.of(line.split(" ", -1))));
  }

  private static List<String> names(Comparison comparison) {
    return comparison.pairs().stream()
        .map(pair -> pair.own().name() + " " + pair.beside().name())
        .toList();
  }

  @Test
  void aRendererGetsItsModelAndOptionsAndItsSinkIsDriven() {
    Comparison comparison = compare("--renderer film --model=20x4 -O title=a&b=%é,");
    assertEquals(List.of("film text", "film text"), names(comparison));
    assertEquals(Trial.Mode.STILL, comparison.pairs().get(1).beside().mode());
    assertEquals("gif apng", names(compare("--renderer gif --model 8x1")).get(1));
    assertEquals(7, comparison.pairs().get(0).own().written());
    assertEquals(20 + 80 / 8, comparison.pairs().get(1).own().written());
    assertTrue(comparison.complete());
  }

  @Test
  void aBlitterDrawsAndFadesBesideTheNearestRank() {
    assertEquals(
        List.of("counted java", "counted java"), names(compare("--blitter counted -O pitch=3")));
    assertEquals("pitch 3", System.getProperty("counted.draw"));
    assertEquals("pitch 3", System.getProperty("counted.fade"));
  }

  @Test
  void justThePluginsAreChosenAndABrokenOneStopsNoOther() {
    Comparison comparison = compare("--plugins mine.jar --model 8x1 -O title=x -O pitch=2");
    assertEquals(
        List.of("film", "film", "counted", "counted"),
        comparison.pairs().stream().map(pair -> pair.own().name()).toList());
    assertFalse(comparison.complete());
  }

  @ParameterizedTest
  @CsvSource({
    "--renderer film -O pitch=2, unknown option 'pitch'",
    "--renderer flim, unknown renderer",
    "--renderer film -O title, -O takes KEY=VALUE",
    "--plugins, --plugins needs a value",
    "--against HEAD, --against needs --guard",
    "--guard --json, go with --plugins",
    "--renderer film Engine, neither --guard nor a PATTERN",
    "--guard --plugins nosuch.jar, takes no --plugins",
    "--guard --against HEAD --plugins new.jar, takes no --plugins",
    "--plugins new.jar --against old.jar, --against needs --guard",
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
  @CsvSource({"2, 60, true", "3, 15, true", "3, 16, false", "8, 1, true", "9, 1, false"})
  void roundsGoOnForAnErrorAndWhileTheyFit(int rounds, long spent, boolean goesOn) {
    assertEquals(goesOn, Comparison.goesOn(rounds, spent, 20));
  }

  private static Estimate estimate(boolean warm, double busy, double... ratios) {
    return new Estimate(
        Arrays.stream(ratios)
            .mapToObj(ratio -> new Duel.Result(4e6, 56, 5e6, 78, ratio, warm, busy))
            .toList());
  }

  @Test
  void figuresThatCannotBeTrustedGetAWarning() {
    assertEquals("", estimate(true, 0.1, 2, 2.1, 1.95).warning());
    assertEquals(0.5, estimate(true, 0.1, 2, 2.1, 1.95).timesAsFast().value());
    assertTrue(estimate(true, 0, 2, 2.3, 1.9).warning().contains("may be off by 16 %"));
    assertTrue(estimate(false, 0, 2, 2, 2).warning().contains("still compiling"));
    assertTrue(estimate(true, 0.3, 2, 2, 2).warning().contains("trust the ratio"));
  }

  @Test
  void aRoundRunsInAJvmOfItsOwnAndTellsOfAFailure() throws IOException {
    String plugins = "-D" + Workloads.PLUGINS + "=" + System.getProperty(Workloads.PLUGINS);
    Pair pair = compare("--renderer film -O title=" + ",%".repeat(2000)).pairs().get(0);
    String film = pair.own().benchmark();
    Duel.Result result = Duel.round(List.of(film, "PlainStore.store"), plugins).get(0);
    assertTrue(result.bytes() >= 4000, "" + result);
    assertEquals(0, result.otherBytes());
    List<String> broken = List.of("Renderer.render,renderer=broken", film);
    String message =
        assertThrows(IOException.class, () -> Duel.round(broken, plugins)).getMessage();
    assertTrue(
        message.equals("render() threw java.lang.IllegalStateException: out of ink"), message);
  }

  @Test
  void theJsonHoldsEveryFigureAndEscapesNames() {
    Trial own = new Trial("renderer", "a\"\u001b", Trial.Mode.TIMED, "", 12);
    Trial beside = new Trial("renderer", "gif", Trial.Mode.TIMED, "", 34);
    Scores scores =
        new Scores("16x2", Map.of(new Pair(own, beside, ""), estimate(false, 0, 0.8, 0.8, 0.8)));
    assertEquals(
        """
        {"model": "16x2", "results": [
          {"kind": "renderer", "mode": "timed", "name": "a\\u0022\\u001b", "framesPerSecond": 250.00, "error": 6.32, "allocatedBytes": 56, "writtenBytes": 12,
           "beside": {"name": "gif", "framesPerSecond": 200.00, "error": 5.06, "allocatedBytes": 78, "writtenBytes": 34},
           "timesAsFast": 1.250, "warning": "the JIT was still compiling, so neither the rates nor the ratio may be final"}
        ]}
        """,
        scores.json());
    assertTrue(scores.table().contains("Warning: renderer a\"?, timed: the JIT"), scores.table());
  }
}
