package org.charlcd.benchmarks.guard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoundTest {
  private static final ClassLoader LOADER = RoundTest.class.getClassLoader();

  @Test
  void everyBenchmarkOfTheTablesRuns() throws Throwable {
    List<String> benchmarks =
        Row.all().stream()
            .flatMap(
                row ->
                    Stream.concat(
                        Stream.of(row.benchmark()),
                        row.ratios().stream().map(Row.Ratio::yardstick)))
            // The C blitter is optional.
            .map(name -> name.replace("native", "java").replace("megabytes=10", "megabytes=1"))
            .distinct()
            .toList();
    for (String benchmark : benchmarks) {
      Contestant contestant = afterTwoTurns(benchmark);
      assertTrue(contestant.ns(contestant) > 0, benchmark);
    }
  }

  private static Contestant afterTwoTurns(String benchmark) throws Throwable {
    Contestant contestant = new Contestant(new Workload(LOADER, benchmark));
    contestant.turn();
    contestant.turn();
    return contestant;
  }

  @Test
  void allocationIsCountedToTheByte() throws Throwable {
    assertEquals(0, afterTwoTurns("PlainStore.store").bytes());
    assertTrue(afterTwoTurns("Renderer.render,renderer=text").bytes() > 0);
  }

  @Test
  void aMisspeltParameterIsRefused() {
    assertThrows(NoSuchFieldException.class, () -> new Workload(LOADER, "Engine.text,check=on"));
  }

  @Test
  void aBaseMayLackTheApiOfANewBenchmarkButNotOfOneItHad(@TempDir Path tree) throws IOException {
    for (String module : Build.MODULES) {
      Files.createDirectories(tree.resolve(module + "/target"));
    }
    Files.createFile(tree.resolve("core/target/empty.jar"));
    ForkedRounds rounds =
        ForkedRounds.ofBuilds(System.getProperty("java.class.path"), new Build("0123456789", tree));
    Row row = new Row("frame", Row.Kind.HOT, "Frame.update", "", List.of());
    assertInstanceOf(Reading.Lacking.class, rounds.measure(row, 0).base());

    Path sources = Files.createDirectories(tree.resolve(Build.BENCHMARK_SOURCES));
    Files.writeString(sources.resolve("FrameBenchmark.java"), "public Frame update() {");
    String message = assertThrows(IOException.class, () -> rounds.measure(row, 1)).getMessage();
    assertTrue(message.startsWith("0123456 has the benchmark Frame.update"), message);
  }
}
