package org.charlcd.core.verify;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import org.charlcd.api.Nullable;

/**
 * Tries a chip or a bus. Nothing is known of what it should do, so each traffic is played twice,
 * once with steps inserted that must make no difference.
 */
final class TrafficTrials {
  private static final int STEPS = 60;

  /** Now and then a trial is long enough to fill a buffer, or for a count to outgrow a byte. */
  private static final int LONG_STEPS = 900;

  private static final int LONG_EVERY = 20;

  /** What is inserted. If REPEAT or NEIGHBOUR shows a difference, no other can be judged. */
  private enum Trial {
    REPEAT("gives another result for the same calls, as with a static field, a clock or chance"),
    NEIGHBOUR("makes workers that share state, so one display changes another"),
    QUERY("has a side effect, though it only answers a question"),
    SAVE("has a side effect"),
    REOPEN("forgets some state, or restore does not read it back"),
    REWIND("keeps some state of the run that it abandons"),
    RETIME("does not move every time that the port keeps");

    final String problem;

    Trial(String problem) {
      this.problem = problem;
    }
  }

  private final Specimen.Source source;
  private final Breaches breaches;
  private final Set<Trial> remaining = EnumSet.allOf(Trial.class);
  private final Set<String> impure = new HashSet<>();

  private TrafficTrials(Specimen.Source source, Breaches breaches) {
    this.source = source;
    this.breaches = breaches;
    if (!source.retimes()) {
      remaining.remove(Trial.RETIME);
    }
  }

  static void run(Specimen.Source source, int rounds, Breaches breaches) {
    TrafficTrials trials = new TrafficTrials(source, breaches);
    List<List<Step>> traffics = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      int length = (round + 1) % LONG_EVERY == 0 ? LONG_STEPS : STEPS;
      traffics.add(source.traffic(round % source.setups(), new SeededChoices(round), length));
    }
    for (Trial trial : Trial.values()) {
      for (int round = 0; round < rounds && trials.remaining.contains(trial); round++) {
        List<Step> steps =
            trials.withInsertions(trial, traffics.get(round), new SeededChoices(-1 - round));
        trials.attempt(trial, round % source.setups(), steps);
      }
    }
  }

  private List<Step> withInsertions(Trial trial, List<Step> traffic, SeededChoices random) {
    List<Step> steps = new ArrayList<>();
    int rarity = traffic.size() / random.of(List.of(2, 8, 20)) + 1;
    for (Step step : traffic) {
      steps.add(step);
      if (random.oneIn(rarity)) {
        insert(trial, steps, traffic, random);
      }
    }
    return steps;
  }

  private void insert(Trial trial, List<Step> steps, List<Step> traffic, SeededChoices random) {
    int from = random.below(traffic.size());
    List<Step> some = traffic.subList(from, Math.min(traffic.size(), from + 1 + random.below(12)));
    switch (trial) {
      case REPEAT -> {}
      case NEIGHBOUR -> some.forEach(step -> steps.add(step.as(Step.Role.NEIGHBOUR)));
      case QUERY ->
          some.stream()
              .map(each -> source.query(random).as(Step.Role.QUERY))
              .filter(query -> !impure.contains(query.method()))
              .forEach(steps::add);
      case SAVE -> steps.add(Step.of(Step.Role.SAVE, 0));
      case REOPEN -> steps.add(Step.of(Step.Role.REOPEN, 0));
      case REWIND -> {
        steps.add(Step.of(Step.Role.MARK, 0));
        steps.addAll(some);
        steps.add(Step.of(Step.Role.REWIND, 0));
      }
      case RETIME -> steps.add(Step.of(Step.Role.RETIME, random.of(List.of(0, 3600))));
    }
  }

  /** A difference between two runs, or a breach within one. */
  private record Failure(Violation violation, boolean isDifference) {
    boolean isLike(Failure other) {
      return isDifference
          ? other.isDifference
          : violation.identity().equals(other.violation.identity());
    }
  }

  /**
   * How two runs are made and compared.
   *
   * @param withState whether what the provider saves at the end counts too
   */
  private record Pairing(Trial trial, int setup, boolean withState) {}

  private void attempt(Trial trial, int setup, List<Step> steps) {
    // A restored worker may hold the same state in another form.
    Pairing pairing = new Pairing(trial, setup, trial.compareTo(Trial.SAVE) <= 0);
    Failure first = compare(pairing, steps).orElse(null);
    if (first == null || (!first.isDifference && breaches.has(first.violation))) {
      return;
    }
    if (first.isDifference && trial != Trial.REPEAT && compare(pairing, steps).isEmpty()) {
      // A slow clock, say, has made a difference once, and the inserted steps are not to blame.
      Violation once =
          new Violation(source.factory(), "makes a worker that " + Trial.REPEAT.problem, "");
      breaches.add(once, calls(pairing, steps));
      remaining.clear();
      return;
    }
    // A result that is left to chance need not come again, so the latest one is kept.
    Failure[] latest = {first};
    BiPredicate<Pairing, List<Step>> fails =
        (how, some) -> {
          Optional<Failure> again = compare(how, some).filter(first::isLike);
          again.ifPresent(failure -> latest[0] = failure);
          return again.isPresent();
        };
    List<Step> shortest = steps;
    // What a host can see tells more than saved bytes, and the plainest setup more than another.
    for (int simpler : List.of(setup, 0)) {
      for (Pairing other :
          List.of(
              new Pairing(trial, simpler, false), new Pairing(trial, simpler, pairing.withState))) {
        if (fails.test(other, shortest)) {
          pairing = other;
          shortest = Shrinker.shortest(shortest, some -> fails.test(other, some));
          break;
        }
      }
    }
    breaches.add(latest[0].violation, calls(pairing, shortest));
    if (first.isDifference) {
      skipLikeTrials(trial, latest[0].violation.method);
    }
  }

  /** Leaves out the trials that would only show the same breach again. */
  private void skipLikeTrials(Trial trial, String method) {
    switch (trial) {
      case REPEAT, NEIGHBOUR -> remaining.clear();
      case QUERY -> impure.add(method);
      case SAVE, REOPEN -> remaining.removeAll(EnumSet.of(Trial.SAVE, Trial.REOPEN, Trial.REWIND));
      case REWIND, RETIME -> remaining.remove(trial);
    }
  }

  private Optional<Failure> compare(Pairing pairing, List<Step> steps) {
    Trial trial = pairing.trial;
    boolean innerCalls = trial == Trial.REPEAT;
    List<CallResult> wanted;
    List<CallResult> got;
    try {
      wanted =
          new Run(source, pairing.setup, innerCalls, null)
              .play(Run.trafficOnly(steps), pairing.withState);
    } catch (Violation violation) {
      return Optional.of(new Failure(violation, false));
    }
    try {
      got = new Run(source, pairing.setup, innerCalls, null).play(steps, pairing.withState);
    } catch (Violation violation) {
      return Optional.of(blamed(trial, violation));
    }
    for (int i = 0; i < Math.max(wanted.size(), got.size()); i++) {
      CallResult before = i < wanted.size() ? wanted.get(i) : null;
      CallResult after = i < got.size() ? got.get(i) : null;
      if (before == null || !before.equals(after)) {
        String method = culprit(trial, steps, (before == null ? got : wanted).get(i).source());
        String evidence = describe(after) + (innerCalls ? ", after " : ", not ") + describe(before);
        return Optional.of(new Failure(new Violation(method, trial.problem, evidence), true));
      }
    }
    return Optional.empty();
  }

  /** A call that fails only after a reopening or a retiming is blamed on save or retime. */
  private static Failure blamed(Trial trial, Violation violation) {
    boolean follows =
        (trial == Trial.REOPEN || trial == Trial.RETIME)
            && !List.of("save", "restore", "retime").contains(violation.method);
    if (!follows) {
      return new Failure(violation, false);
    }
    String method = trial == Trial.REOPEN ? "save" : "retime";
    String evidence = "then " + violation.method + " " + violation.getMessage();
    return new Failure(new Violation(method, trial.problem, evidence), true);
  }

  private static String describe(@Nullable CallResult seen) {
    return seen == null ? "nothing" : seen.toString();
  }

  private String culprit(Trial trial, List<Step> steps, String seenIn) {
    return switch (trial) {
      case REPEAT -> seenIn;
      case NEIGHBOUR -> source.factory();
      case QUERY ->
          steps.stream()
              .filter(step -> step.role() == Step.Role.QUERY)
              .map(Step::method)
              .findFirst()
              .orElse(seenIn);
      case SAVE, REOPEN -> "save";
      case REWIND -> "restore";
      case RETIME -> "retime";
    };
  }

  private List<String> calls(Pairing pairing, List<Step> steps) {
    List<String> calls = new ArrayList<>();
    try {
      new Run(source, pairing.setup, false, calls).play(steps, pairing.withState);
    } catch (Violation expected) {
      // The last call that was written down is the one that shows it.
    }
    return calls;
  }
}
