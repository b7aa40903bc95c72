package org.charlcd.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.charlcd.api.InputException;
import org.charlcd.api.Provider;
import org.charlcd.api.support.Escapes;
import org.charlcd.cli.json.Findings;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.text.Texts;
import org.charlcd.core.verify.Breach;
import org.charlcd.core.verify.PluginFailure;
import org.charlcd.core.verify.Verifier;

/** Tries every provider of some jars against its contract. */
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
        "",
        "try the providers of a plugin against their contracts",
        "--plugins my-chip.jar",
        List.of(Flag.PLUGINS),
        Flag.JSON);
  }

  @Override
  int run(Job job) throws IOException {
    if (!job.arguments.has(Flag.PLUGINS) || !job.arguments.operands.isEmpty()) {
      throw job.arguments.misuse("verify takes its jar as --plugins JAR");
    }
    List<PluginContents> plugins = new ArrayList<>();
    for (String place : job.arguments.all(Flag.PLUGINS)) {
      plugins.add(PluginContents.of(Arguments.path(place)));
    }
    List<Result> results = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    for (PluginContents plugin : plugins) {
      problems.addAll(plugin.problems());
      for (PluginContents.Entry entry : plugin.entries()) {
        Provider provider = entry.provider();
        results.add(
            verify(
                job,
                entry.kind(),
                provider.name(),
                () -> Verifier.breaches(plugin.catalog(), provider)));
      }
      for (String module : plugin.modules()) {
        results.add(verify(job, "module", module, () -> builds(plugin.catalog().display(module))));
      }
      for (String rom : plugin.roms()) {
        results.add(
            verify(job, "rom", rom, () -> builds(plugin.catalog().display("16x2").rom(rom))));
      }
    }
    for (Supervisor.FatalCall call : Supervised.FATAL) {
      Breach breach = new Breach(call.method(), call.problem(), List.of());
      results.add(verify(job, call.plugin().kind(), call.plugin().name(), () -> List.of(breach)));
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

  /** A file has no contract but that a display can be made with it. */
  private static List<Breach> builds(DisplayBuilder display) {
    display.build();
    return List.of();
  }

  private static Result verify(Job job, String kind, String name, Supplier<List<Breach>> trial)
      throws IOException {
    Result result;
    try {
      result = new Result(kind, name, trial.get(), "");
    } catch (RuntimeException | PluginFailure e) {
      if (!(e instanceof InputException || PluginFailure.is(e))) {
        throw e;
      }
      result = new Result(kind, name, List.of(), String.valueOf(e.getMessage()));
    }
    if (!job.arguments.has(Flag.JSON)) {
      job.terminal.print(result.text());
    }
    return result;
  }
}
