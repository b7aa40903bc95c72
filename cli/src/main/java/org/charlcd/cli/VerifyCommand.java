package org.charlcd.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.charlcd.api.InputException;
import org.charlcd.api.support.Escapes;
import org.charlcd.cli.json.Findings;
import org.charlcd.core.text.Texts;
import org.charlcd.core.verify.Breach;
import org.charlcd.core.verify.PluginFailure;

/** Tries providers against their contracts: those of some jars, or those with some names. */
final class VerifyCommand extends Command {
  /**
   * How one provider or file fared.
   *
   * @param untried why it could not be tried, or nothing
   */
  private record Result(String kind, String name, List<Breach> breaches, String untried) {
    String verdict() {
      return !breaches.isEmpty() ? "broken" : untried.isEmpty() ? "holds" : "untried";
    }

    String text() {
      StringBuilder text = new StringBuilder();
      String head = kind + " " + name + ": " + verdict();
      text.append(Texts.printable(head + (untried.isEmpty() ? "" : ": " + untried))).append('\n');
      breaches.forEach(breach -> text.append(breach.toString().indent(2)));
      return text.toString();
    }

    String json() {
      StringJoiner list = new StringJoiner(",\n    ", "[\n    ", "]").setEmptyValue("[]");
      for (Breach breach : breaches) {
        list.add(
            ("{\"method\": " + Escapes.json(breach.method()))
                + (", \"problem\": " + Escapes.json(breach.problem()))
                + (", \"calls\": " + Findings.strings(breach.calls()) + "}"));
      }
      return ("{\"kind\": \"" + kind + "\", \"name\": " + Escapes.json(name))
          + (", \"result\": \"" + verdict() + "\"")
          + (untried.isEmpty() ? "" : ", \"reason\": " + Escapes.json(untried))
          + (", \"breaches\": " + list + "}");
    }
  }

  VerifyCommand() {
    super(
        "verify",
        "[NAME...]",
        "try named providers, or all of a plugin, against their contracts",
        "--plugins my-chip.jar",
        List.of(Flag.PLUGINS),
        Flag.JSON);
  }

  @Override
  int run(Job job) throws IOException {
    List<String> names = job.arguments.operands;
    if (names.isEmpty() && !job.arguments.has(Flag.PLUGINS)) {
      throw job.arguments.misuse("verify takes a provider's NAME, or its jar as --plugins JAR");
    }
    Trials trials =
        names.isEmpty() ? Trials.at(job.arguments.all(Flag.PLUGINS)) : Trials.named(names, job);
    List<String> problems = trials.problems();
    List<Result> results = new ArrayList<>();
    for (Trials.Trial trial : trials.all()) {
      Result result = verify(trial);
      results.add(result);
      if (!job.arguments.has(Flag.JSON)) {
        job.terminal.print(result.text());
      }
    }
    if (job.arguments.has(Flag.JSON)) {
      StringJoiner list = new StringJoiner(",\n  ", "[\n  ", "\n]").setEmptyValue("[]");
      results.forEach(result -> list.add(result.json()));
      job.terminal.print(
          "{\"providers\": " + list + ",\n\"problems\": " + Findings.strings(problems) + "}\n");
    }
    problems.forEach(job::notice);
    if (results.stream().anyMatch(result -> !result.breaches.isEmpty())) {
      return Main.ERRORS_FOUND;
    }
    boolean allTried =
        problems.isEmpty() && results.stream().allMatch(result -> result.untried.isEmpty());
    return allTried ? Main.OK : Main.BAD_INPUT;
  }

  private static Result verify(Trials.Trial trial) {
    try {
      return new Result(trial.kind(), trial.name(), trial.breaches().get(), "");
    } catch (RuntimeException | PluginFailure e) {
      if (!(e instanceof InputException || PluginFailure.is(e))) {
        throw e;
      }
      return new Result(trial.kind(), trial.name(), List.of(), String.valueOf(e.getMessage()));
    }
  }
}
