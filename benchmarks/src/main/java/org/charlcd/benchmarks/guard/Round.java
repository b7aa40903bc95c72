package org.charlcd.benchmarks.guard;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;

/**
 * One round of one row, in a JVM of its own: this build, the base and the yardsticks take {@link
 * Turns}.
 *
 * <p>This JVM has no charlcd on its class path, so nothing that it runs may name a class of it.
 */
public final class Round {
  static final String OURS_NS = "ns";
  static final String OURS_BYTES = "bytes";
  static final String BASE_NS = "base.ns";
  static final String OVER_BASE = "over.base";
  static final String OVER_YARDSTICK = "over.";
  static final String BASE_UNLINKED = "base.unlinked";
  static final String BASE_REFUSED = "base.refused";

  private static final long MS = 1_000_000;

  private static final int QUIET_TURNS = 4;
  private static final long LONGEST_WARM_UP_NS = 1_500 * MS;
  private static final long MEASURING_NS = 100 * MS;
  private static final int LEAST_TURNS = 10;

  private final List<Contestant> field = new ArrayList<>();
  private final Properties result = new Properties();

  private Round() {}

  /**
   * Takes the file for the result, whether the base goes first, our jars, the base's jars or an
   * empty word, the benchmark, and its yardsticks.
   */
  public static void main(String[] args) throws Throwable {
    Round round = new Round();
    round.run(
        Boolean.parseBoolean(args[1]),
        args[2],
        args[3],
        args[4],
        List.of(args).subList(5, args.length));
    try (var out = Files.newOutputStream(Path.of(args[0]))) {
      round.result.store(out, null);
    }
  }

  private void run(
      boolean baseFirst, String ourJars, String baseJars, String benchmark, List<String> yardsticks)
      throws Throwable {
    List<Contestant> base = new ArrayList<>();
    if (baseFirst) {
      base.addAll(enterBase(baseJars, benchmark));
    }
    Contestant ours = enter(ourJars, benchmark);
    if (!baseFirst) {
      base.addAll(enterBase(baseJars, benchmark));
    }
    List<Contestant> others = new ArrayList<>();
    for (String yardstick : yardsticks) {
      others.add(enter(ourJars, yardstick));
    }
    Turns turns = new Turns(field, System::nanoTime);
    turns.warmUp(LONGEST_WARM_UP_NS, QUIET_TURNS);
    turns.measure(MEASURING_NS, LEAST_TURNS);
    put(OURS_NS, ours.ns());
    put(OURS_BYTES, ours.bytes());
    for (Contestant present : base) {
      put(BASE_NS, present.ns());
      put(OVER_BASE, ours.over(present));
    }
    for (int i = 0; i < others.size(); i++) {
      put(OVER_YARDSTICK + i, ours.over(others.get(i)));
    }
  }

  private void put(String key, double value) {
    result.setProperty(key, Double.toString(value));
  }

  private Contestant enter(String jars, String benchmark) throws Throwable {
    try {
      Contestant contestant = new Contestant(new Workload(new BuildLoader(jars), benchmark));
      contestant.practise();
      field.add(contestant);
      return contestant;
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }

  /** Returns the base's contestant, or none if it lacks the API, provider or format. */
  private List<Contestant> enterBase(String jars, String benchmark) throws Throwable {
    try {
      return jars.isEmpty() ? List.of() : List.of(enter(jars, benchmark));
    } catch (LinkageError e) {
      result.setProperty(BASE_UNLINKED, String.valueOf(e.getMessage()));
    } catch (IllegalArgumentException e) {
      result.setProperty(BASE_REFUSED, String.valueOf(e.getMessage()));
    }
    return List.of();
  }
}
