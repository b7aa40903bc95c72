package org.charlcd.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs {@code charlcd-bench} on a plugin that fails before there is anything to time. */
class LauncherTest {
  private static final String PLUGIN =
      """
      import java.util.*;
      import org.charlcd.api.*;

      public class Odd implements Blitter {
        private final String fault = System.getProperty("fault");
        public Odd() { System.out.println("chatter"); System.out.close(); }
        public String name() { return "odd"; }
        public Optional<String> unavailable() { return fault.equals("unavailable") ? null : Optional.empty(); }
        public Painter painter(Raster raster, int gap, int[] shades) {
          if (fault.equals("halt")) Runtime.getRuntime().halt(0);
          if (fault.equals("error")) throw new Error("boom");
          if (fault.equals("overflow")) deeper();
          return null;
        }
        private void deeper() { deeper(); }
      }
      """;

  @TempDir static Path home;

  @BeforeAll
  static void layOutTheArchive() throws IOException {
    for (String folder : List.of("bin", "lib", "bench")) {
      Files.createDirectory(home.resolve(folder));
    }
    Files.copy(Path.of("src/main/dist/bin/charlcd-bench"), home.resolve("bin/charlcd-bench"));
    Files.copy(Path.of("../cli/src/main/dist/bin/find-java.sh"), home.resolve("bin/find-java.sh"));
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty())
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(Collectors.joining(" ")));
    new JarOutputStream(Files.newOutputStream(home.resolve("bench/all.jar")), manifest).close();
    Path source = Files.writeString(home.resolve("Odd.java"), PLUGIN);
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()));
    try (JarOutputStream out =
        new JarOutputStream(Files.newOutputStream(home.resolve("odd.jar")))) {
      out.putNextEntry(new JarEntry("Odd.class"));
      Files.copy(home.resolve("Odd.class"), out);
      out.putNextEntry(new JarEntry("META-INF/services/org.charlcd.api.Blitter"));
      out.write("Odd".getBytes(UTF_8));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "halt | --json | bench was ended with status 0",
        "error | --json | odd.jar: blitter 'odd' failed: painter() threw Error: boom",
        "overflow | --json | painter() threw StackOverflowError",
        "null | --json | painter() returned null",
        "unavailable | --json | odd.jar: blitter Odd failed: unavailable() returned null",
        "null | --renderer gif -O fps=0 | --plugins odd.jar: no renderer or blitter of it is measured"
      })
  void aPluginNeverPassesUnmeasured(String fault, String flags, String told) throws Exception {
    List<String> command =
        new ArrayList<>(List.of("sh", "bin/charlcd-bench", "--plugins", "odd.jar"));
    command.addAll(List.of(flags.split(" ", -1)));
    Path log = home.resolve("log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
    builder.environment().put("CHARLCD_JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("CHARLCD_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Dfault=" + fault);
    Process process = builder.redirectError(log.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    int status = process.waitFor();
    String err = Files.readString(log);
    assertEquals(2, status, err);
    assertTrue(err.contains(told) && err.contains("chatter"), err);
    assertFalse(out.contains("chatter") || err.contains("\tat "), out + err);
  }
}
