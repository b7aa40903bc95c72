package org.charlcd.core.verify;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import org.charlcd.api.Nullable;

/** Plays some steps on a new specimen. */
final class Run {
  private static final long SECOND_NS = 1_000_000_000;

  private final Specimen.Source source;
  private final int setup;
  private final boolean inward;
  private final @Nullable List<String> calls;
  private final List<CallResult> seen = new ArrayList<>();
  private Specimen specimen;
  private @Nullable Specimen neighbour;
  private Specimen.@Nullable Saved mark;
  private int seenAtMark;

  /**
   * Makes the specimen.
   *
   * @param calls gets a line before each call, if they are wanted
   */
  Run(Specimen.Source source, int setup, boolean inward, @Nullable List<String> calls) {
    this.source = source;
    this.setup = setup;
    this.inward = inward;
    this.calls = calls;
    specimen = create("");
  }

  /** Returns the traffic that some steps come to: none that is rewound, and nothing else. */
  static List<Step> plain(List<Step> steps) {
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

  /** Returns what their traffic gives, and at the end perhaps what the provider saves. */
  List<CallResult> play(List<Step> steps, boolean withState) {
    steps.forEach(this::take);
    if (withState) {
      seen.add(new CallResult("save", "save", List.of(), HexFormat.of().formatHex(save().own())));
    }
    return seen;
  }

  private void take(Step step) {
    switch (step.role()) {
      case TRAFFIC -> seen.addAll(call("", specimen, step));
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
        seenAtMark = seen.size();
      }
      case REWIND -> {
        if (mark != null) {
          restore(mark);
          seen.subList(seenAtMark, seen.size()).clear();
        }
      }
      case RETIME -> {
        long by = specimen.retime(step.first() * SECOND_NS);
        tell(() -> "retime(" + by + " ns)");
      }
    }
  }

  private Specimen create(String where) {
    tell(() -> where + source.describe(setup));
    return source.create(setup, inward);
  }

  private List<CallResult> call(String where, Specimen on, Step step) {
    tell(() -> where + on.describe(step));
    return on.call(step);
  }

  private Specimen.Saved save() {
    tell(() -> "save()");
    return specimen.save();
  }

  private void restore(Specimen.Saved saved) {
    tell(() -> "restore()");
    specimen.restore(saved);
  }

  private void tell(Supplier<String> line) {
    if (calls != null) {
      calls.add(line.get());
    }
  }
}
