package org.charlcd.core.verify;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import org.charlcd.api.Nullable;

/** Plays some steps on a new specimen. */
final class Run {
  private final Specimen.Source source;
  private final int setup;
  private final boolean innerCalls;
  private final @Nullable List<String> calls;
  private final List<CallResult> results = new ArrayList<>();
  private Specimen specimen;
  private @Nullable Specimen neighbour;
  private Specimen.@Nullable Saved mark;
  private int resultsAtMark;

  /**
   * Makes the specimen.
   *
   * @param calls gets a line before each call, if they are wanted
   */
  Run(Specimen.Source source, int setup, boolean innerCalls, @Nullable List<String> calls) {
    this.source = source;
    this.setup = setup;
    this.innerCalls = innerCalls;
    this.calls = calls;
    specimen = create("");
  }

  /** Returns only the steps of traffic, without those that a rewind takes back. */
  static List<Step> trafficOnly(List<Step> steps) {
    List<Step> plain = new ArrayList<>();
    int marked = -1;
    for (Step step : steps) {
      if (step.role() == Step.Role.TRAFFIC) {
        plain.add(step);
      } else if (step.role() == Step.Role.MARK) {
        marked = plain.size();
      } else if (step.role() == Step.Role.REWIND && marked >= 0) {
        plain.subList(marked, plain.size()).clear();
      }
    }
    return plain;
  }

  /** Returns the results of the traffic, and if asked the bytes that are saved at the end. */
  List<CallResult> play(List<Step> steps, boolean withState) {
    steps.forEach(this::take);
    if (withState) {
      results.add(
          new CallResult("save", "save", List.of(), HexFormat.of().formatHex(save().own())));
    }
    return results;
  }

  private void take(Step step) {
    switch (step.role()) {
      case TRAFFIC -> results.addAll(call("", specimen, step));
      case QUERY -> call("for no reason: ", specimen, step);
      case NEIGHBOUR -> {
        String where = "on a second display: ";
        if (neighbour == null) {
          neighbour = create(where);
        }
        call(where, neighbour, step);
      }
      case SAVE -> save();
      case REOPEN -> {
        Specimen.Saved saved = save();
        specimen = create("from here on a new display: ");
        restore(saved);
      }
      case MARK -> {
        mark = save();
        resultsAtMark = results.size();
      }
      case REWIND -> {
        if (mark != null) {
          restore(mark);
          results.subList(resultsAtMark, results.size()).clear();
        }
      }
      case RETIME -> call("", specimen, step);
    }
  }

  private Specimen create(String where) {
    log(() -> where + source.describe(setup));
    return source.create(setup, innerCalls);
  }

  private List<CallResult> call(String where, Specimen on, Step step) {
    log(() -> where + on.describe(step));
    return on.call(step);
  }

  private Specimen.Saved save() {
    log(() -> "save()");
    return specimen.save();
  }

  private void restore(Specimen.Saved saved) {
    log(() -> "restore()");
    specimen.restore(saved);
  }

  private void log(Supplier<String> line) {
    if (calls != null) {
      calls.add(line.get());
    }
  }
}
