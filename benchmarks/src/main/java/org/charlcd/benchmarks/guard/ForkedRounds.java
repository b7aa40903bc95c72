package org.charlcd.benchmarks.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.charlcd.api.Nullable;

/**
 * Starts a JVM for each {@link Round}, since the JIT's choices vary, and reads what it found.
 *
 * @param ourJars this build as a class path, or empty for the charlcd that the options give the JVM
 */
public record ForkedRounds(List<String> jvmOptions, String ourJars, @Nullable Build base)
    implements Guard.Meter {
  private static final Duration PATIENCE = Duration.ofMinutes(10);
  private static final int YARDSTICK_ROUNDS = 2;

  static ForkedRounds ofBuilds(String ourJars, @Nullable Build base) {
    List<String> options =
        List.of(
            // Both builds find their arrays at the same place in a cache line.
            "-XX:ObjectAlignmentInBytes=64",
            "-Xms256m",
            "-Xmx1g",
            "-Djava.awt.headless=true",
            "--enable-native-access=ALL-UNNAMED");
    return new ForkedRounds(options, ourJars, base);
  }

  /** Its JVMs have the options of this one, so that the same plugins load. */
  public static ForkedRounds ofPlugins() {
    List<String> options = new ArrayList<>();
    // Frames come so slowly that the compiler would seem done before it has begun.
    options.add("-XX:CompileThresholdScaling=0.2");
    // The JDK keeps its usual thresholds, or half of a round goes into compiling the JVM's start.
    options.add("-XX:CompileCommand=quiet");
    options.add("-XX:CompileCommand=CompileThresholdScaling,java.*::*,5.0");
    options.add("-XX:CompileCommand=CompileThresholdScaling,jdk.*::*,5.0");
    // The warm-up touches all of so small a space, so that no turn pays for new pages.
    options.add("-Xmn16m");
    options.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    return new ForkedRounds(options, "", null);
  }

  @Override
  public Reading measure(Row row, int round) throws IOException {
    Path result = Files.createTempFile("charlcd-round", ".bin");
    Path log = Files.createTempFile("charlcd-round", ".log");
    try {
      if (!Tool.run(command(row, round, result), Path.of("."), log, PATIENCE)
          || Files.size(result) == 0) {
        String output = new String(Files.readAllBytes(log), UTF_8).strip();
        String last = output.substring(output.lastIndexOf('\n') + 1);
        throw new IOException(
            row.name() + ": its JVM ended early" + (last.isEmpty() ? "" : ": " + last));
      }
      try (var in = new ObjectInputStream(Files.newInputStream(result))) {
        return checked(row, in.readObject());
      } catch (ClassNotFoundException e) {
        throw new IOException(e);
      }
    } finally {
      Files.delete(result);
      Files.delete(log);
    }
  }

  private List<String> command(Row row, int round, Path result) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(Tool.JAVA_HOME, "bin", "java").toString());
    // The thread waits for the compiler, so that what is compiled when does not depend on whether
    // another core is free, and the end of compiling can be seen.
    command.addAll(List.of("-Xbatch", "-XX:-UsePerfData"));
    command.addAll(jvmOptions);
    if (command.stream().noneMatch(word -> word.matches("-XX:\\+Use\\w+GC"))) {
      command.add("-XX:+UseSerialGC");
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Round.class.getName()));
    command.addAll(List.of(result.toString(), String.valueOf(round % 2 == 1)));
    command.addAll(
        base == null ? List.of("", row.rival()) : List.of(base.classPath(), row.benchmark()));
    command.addAll(List.of(ourJars, row.benchmark()));
    // Yardsticks decide nothing, so the rounds that settle a doubt go without them.
    if (round < YARDSTICK_ROUNDS) {
      row.ratios().forEach(ratio -> command.add(ratio.yardstick()));
    }
    return command;
  }

  private Reading checked(Row row, Object result) throws IOException {
    if (result instanceof Round.Failure failure) {
      throw row.rival().isEmpty()
          ? new IOException(row.name() + " failed: " + failure.getMessage())
          : failure;
    }
    Reading reading = (Reading) result;
    if (reading.base() instanceof Reading.Lacking lack) {
      if (!row.rival().isEmpty()) {
        throw new Round.Failure(true, lack.why());
      } else if (lack.unlinked() && base != null && base.has(row.benchmark())) {
        // Otherwise one new call in a shared set-up would switch the guard off for a whole class.
        throw new IOException(
            "%s has the benchmark %s, but cannot run it as it is now (%s); put what needs newer API into a class of its own"
                .formatted(base.name(), row.benchmark(), lack.why()));
      }
    }
    return reading;
  }
}
