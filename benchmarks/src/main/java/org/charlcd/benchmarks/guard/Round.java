package org.charlcd.benchmarks.guard;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.charlcd.api.Nullable;

/**
 * One round of one row, in a JVM of its own: our side, the base and the yardsticks take {@link
 * Turns}.
 *
 * <p>For the guard this JVM has no charlcd, so nothing that it runs may name a class of it.
 */
public final class Round {
  /** What a contestant has thrown. */
  public static final class Failure extends IOException {
    private static final long serialVersionUID = 1L;
    public final boolean ofBase;

    Failure(boolean ofBase, String thrown) {
      super(thrown);
      this.ofBase = ofBase;
    }
  }

  private final List<Contestant> field = new ArrayList<>();
  private @Nullable Contestant base;
  private Reading.Base lack = new Reading.Lacking("no base", false);

  private Round() {}

  /**
   * Takes the file for the {@link Reading} or {@link Failure}, whether the base goes first, the
   * base's jars and its benchmark or an empty word, our jars and our benchmark, and its yardsticks.
   */
  public static void main(String[] args) throws IOException {
    Round round = new Round();
    Serializable result;
    try {
      List<String> ours = List.of(args).subList(5, args.length);
      result = round.run(Boolean.parseBoolean(args[1]), args[2], args[3], args[4], ours);
    } catch (Throwable e) {
      result = new Failure(round.base != null && round.base.threw(), e.toString());
    }
    try (var out = new ObjectOutputStream(Files.newOutputStream(Path.of(args[0])))) {
      out.writeObject(result);
    }
    // A plugin may have left a thread behind.
    System.exit(0);
  }

  private Reading run(
      boolean baseFirst, String baseJars, String rival, String ourJars, List<String> benchmarks)
      throws Throwable {
    if (baseFirst) {
      enterBase(baseJars, rival);
    }
    Contestant ours = enter(ourJars, benchmarks.get(0));
    if (!baseFirst) {
      enterBase(baseJars, rival);
    }
    List<Contestant> yardsticks = new ArrayList<>();
    for (String yardstick : benchmarks.subList(1, benchmarks.size())) {
      yardsticks.add(enter(ourJars, yardstick));
    }
    boolean warm = Turns.warmUp(field);
    double busy = Turns.measure(field);
    return new Reading(
        ours.ns(base == null ? ours : base),
        ours.bytes(),
        base == null ? lack : new Reading.Compared(base.ns(ours), base.bytes(), ours.over(base)),
        yardsticks.stream().map(ours::over).toList(),
        warm,
        busy);
  }

  private Contestant enter(String jars, String benchmark) throws Throwable {
    Contestant contestant = new Contestant(new Workload(new BuildLoader(jars), benchmark));
    contestant.practise();
    field.add(contestant);
    return contestant;
  }

  /** Leaves the base out if it lacks the API, provider or format. */
  private void enterBase(String jars, String benchmark) throws Throwable {
    try {
      base = benchmark.isEmpty() ? null : enter(jars, benchmark);
    } catch (LinkageError e) {
      lack = new Reading.Lacking("the base lacks " + e.getMessage(), true);
    } catch (IllegalArgumentException e) {
      lack = new Reading.Lacking("the base says: " + e.getMessage(), false);
    }
  }
}
