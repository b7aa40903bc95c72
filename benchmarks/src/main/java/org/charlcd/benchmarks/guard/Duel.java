package org.charlcd.benchmarks.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Measures pairs of this build's benchmarks as the guard does two builds: by {@link Turns}. */
public final class Duel {
  private static final Duration PATIENCE = Duration.ofMinutes(10);
  private static final long LONGEST_WARM_UP_NS = 1_500_000_000;
  private static final long MEASURING_NS = 200_000_000;
  private static final int CREEP = 16;
  private static final OperatingSystemMXBean SYSTEM =
      (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();

  private static final List<String> JVM_OPTIONS =
      List.of(
          // The thread waits for the compiler, so that the end of compiling can be seen.
          "-Xbatch",
          // Frames come so slowly that the compiler would seem done before it has begun.
          "-XX:CompileThresholdScaling=0.2",
          // The warm-up touches all of so small a space, so that no turn pays for new pages.
          "-Xmn16m",
          "-XX:-UsePerfData");

  /** A call may take seconds, so only so many turns are insisted on. */
  private static final int LEAST_TURNS = 2;

  /**
   * What one JVM found for one pair; times and bytes are those of an operation.
   *
   * @param ratio the first one's time over the second's
   * @param warm whether the compiler had done its work
   * @param busy the share of the time in which the thread was not running
   */
  public record Result(
      double ns,
      double bytes,
      double otherNs,
      double otherBytes,
      double ratio,
      boolean warm,
      double busy) {
    private String line() {
      return "%s %s %s %s %s %s %s".formatted(ns, bytes, otherNs, otherBytes, ratio, warm, busy);
    }

    private static Result of(String line) {
      String[] words = line.split(" ", -1);
      return new Result(
          Double.parseDouble(words[0]),
          Double.parseDouble(words[1]),
          Double.parseDouble(words[2]),
          Double.parseDouble(words[3]),
          Double.parseDouble(words[4]),
          Boolean.parseBoolean(words[5]),
          Double.parseDouble(words[6]));
    }
  }

  private Duel() {}

  /** Returns the name of a benchmark with some parameters, whatever characters they hold. */
  public static String name(String benchmark, Map<String, String> parameters) {
    return Workload.name(benchmark, parameters);
  }

  /**
   * Runs one round in a new JVM, which has this one's options and one more.
   *
   * @param benchmarks two for each pair
   */
  public static List<Result> round(List<String> benchmarks, String option) throws IOException {
    Path result = Files.createTempFile("charlcd-duel", ".txt");
    Path log = Files.createTempFile("charlcd-duel", ".log");
    try {
      List<String> command = new ArrayList<>();
      command.add(Path.of(Tool.JAVA_HOME, "bin", "java").toString());
      command.addAll(JVM_OPTIONS);
      command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
      command.add(option);
      if (command.stream().noneMatch(word -> word.matches("-XX:\\+Use\\w+GC"))) {
        command.add("-XX:+UseSerialGC");
      }
      command.addAll(List.of("-cp", System.getProperty("java.class.path"), Duel.class.getName()));
      command.add(result.toString());
      command.addAll(benchmarks);
      boolean ended = Tool.run(command, Path.of("."), log, PATIENCE);
      List<String> lines = Files.readAllLines(result);
      if (!ended || lines.size() != benchmarks.size() / 2) {
        throw new IOException(
            !ended && !lines.isEmpty() ? lines.get(0) : "its JVM ended early" + lastWords(log));
      }
      return lines.stream().map(Result::of).toList();
    } finally {
      Files.delete(result);
      Files.delete(log);
    }
  }

  private static String lastWords(Path log) throws IOException {
    List<String> lines = new String(Files.readAllBytes(log), UTF_8).strip().lines().toList();
    return lines.isEmpty() ? "" : ": " + lines.get(lines.size() - 1);
  }

  /** Takes the file for the results, or for the failure, and the benchmarks. */
  public static void main(String[] args) throws IOException {
    List<String> lines = new ArrayList<>();
    int status = 0;
    try {
      for (int i = 1; i < args.length; i += 2) {
        lines.add(measure(args[i], args[i + 1]).line());
      }
    } catch (Throwable e) {
      Throwable thrown =
          e instanceof InvocationTargetException call ? call.getTargetException() : e;
      lines = List.of(Failures.describe(thrown));
      status = 1;
    }
    Files.write(Path.of(args[0]), lines);
    // A plugin may have left a thread behind.
    System.exit(status);
  }

  /**
   * Returns a clock that counts this JVM's work, so that a busy machine makes a round take longer
   * and not end before the compiler is done. It also creeps on, for a plugin that sleeps.
   */
  private static long workedNs() {
    return SYSTEM.getProcessCpuTime() + System.nanoTime() / CREEP;
  }

  private static Result measure(String first, String second) throws Throwable {
    Contestant one = new Contestant(new Workload(Duel.class.getClassLoader(), first));
    Contestant other = new Contestant(new Workload(Duel.class.getClassLoader(), second));
    Turns turns = new Turns(List.of(one, other), Duel::workedNs);
    boolean warm = turns.warmUp(LONGEST_WARM_UP_NS, 1);
    Contestant.evenOut(one, other);
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long running = threads.getCurrentThreadCpuTime();
    long start = System.nanoTime();
    turns.measure(MEASURING_NS, LEAST_TURNS);
    double share =
        (double) (threads.getCurrentThreadCpuTime() - running) / (System.nanoTime() - start);
    Contestant.dropInterrupted(one, other);
    return new Result(
        one.ns(), one.bytes(), other.ns(), other.bytes(), one.over(other), warm, 1 - share);
  }
}
