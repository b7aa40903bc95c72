package org.charlcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The outcome of a command, run in this JVM or as a process. */
record Run(int status, String out, String err) {
  static final Path HOME = Path.of(System.getProperty("charlcd.home", "."));
  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
  static final String MAIN = "org.charlcd.cli/org.charlcd.cli.Main";

  /** A test's JVM ends before the optimising compiler or a parallel collector would pay. */
  private static final List<String> QUICK_START =
      List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData");

  static Run charlcd(String input, String... args) {
    return onTerminal("", Map.of(), input, args);
  }

  static Run onTerminal(
      String terminals, Map<String, String> environment, String input, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    InputStream in = new ByteArrayInputStream(input.getBytes(UTF_8));
    int status = Main.run(List.of(args), new Terminal(in, out, err, terminals, environment));
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  static Run process(Map<String, String> environment, Object... command) throws Exception {
    Path err = Files.createTempFile("charlcd-test", ".err");
    try {
      ProcessBuilder builder =
          new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toArray(String[]::new));
      if (builder.command().get(0).endsWith("/bin/java")) {
        builder.command().addAll(1, QUICK_START);
      }
      builder.environment().keySet().removeIf(name -> name.contains("JAVA"));
      builder.environment().putAll(environment);
      Process process = builder.redirectError(err.toFile()).start();
      process.getOutputStream().close();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Run(process.waitFor(), out, Files.readString(err));
    } finally {
      Files.delete(err);
    }
  }

  static Run process(Object... command) throws Exception {
    return process(Map.of(), command);
  }

  /** Returns a path of the distribution's jars, by their short names, and of other files. */
  static String path(Object... parts) {
    return Arrays.stream(parts)
        .map(part -> part instanceof Path ? part : HOME.resolve("lib/charlcd-" + part + ".jar"))
        .map(String::valueOf)
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** Returns an I2C log in which a driver starts a PCF8574 backpack and writes a text. */
  static String backpackLog(String text) {
    StringBuilder log = new StringBuilder("time_s,address,rw,data\n");
    String nibbles = "3332280C0106" + HexFormat.of().formatHex(text.getBytes(UTF_8));
    for (int i = 0; i < nibbles.length(); i++) {
      int pins = Character.digit(nibbles.charAt(i), 16) << 4 | 8 | (i < 12 ? 0 : 1);
      for (int step = 0; step < 3; step++) {
        log.append("1.%03d,0x27,W,%d\n".formatted(10 * i + step, pins | (step == 1 ? 4 : 0)));
      }
    }
    return log.toString();
  }

  /** Skips a test for want of a tool, unless the build says that all must be there. */
  static <T> T required(Optional<T> tool, String name) {
    assertTrue(tool.isPresent() || !Boolean.getBoolean("charlcd.allTools"), name + " is missing");
    assumeTrue(tool.isPresent(), name + " is missing");
    return tool.get();
  }

  static Path tool(String name) {
    return required(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst(),
        name);
  }

  /** Returns the output of a command that must succeed and say nothing else. */
  String quietly() {
    assertEquals("0 ", status + " " + err);
    return out;
  }

  /** Returns the one line with which a command must refuse. */
  String refusal() {
    assertEquals(2, status, out + err);
    assertEquals("", out);
    assertEquals(1, err.lines().count(), err);
    return err;
  }
}
