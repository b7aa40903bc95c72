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
import org.charlcd.core.verify.Verifier;

/** Tries every provider of some jars against its contract. */
final class VerifyCommand extends Command {
  /**
   * How one provider fared.
   *
   * @param untried why it could not be tried, or nothing
   */
  private record Result(PluginContents.Entry entry, List<Breach> breaches, String untried) {
    String verdict() {
      return !breaches.isEmpty() ? "broken" : untried.isEmpty() ? "holds" : "untried";
    }

    String text() {
      StringBuilder text = new StringBuilder();
      String head = entry.kind() + " " + entry.provider().name() + ": " + verdict();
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
      return ("{\"kind\": \""
              + entry.kind()
              + "\", \"name\": "
              + Escapes.json(entry.provider().name()))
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
    boolean json = job.arguments.has(Flag.JSON);
    List<PluginContents> plugins = new ArrayList<>();
    for (String place : job.arguments.all(Flag.PLUGINS)) {
      plugins.add(PluginContents.of(Arguments.path(place)));
    }
    List<Result> results = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    for (PluginContents plugin : plugins) {
      problems.addAll(plugin.problems());
      for (PluginContents.Entry entry : plugin.entries()) {
        Result result = verify(plugin, entry);
        results.add(result);
        if (!json) {
          job.terminal.print(result.text());
          job.terminal.out.flush();
        }
      }
    }
    if (json) {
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

  private static Result verify(PluginContents plugin, PluginContents.Entry entry) {
    try {
      return new Result(entry, Verifier.breaches(plugin.catalog(), entry.provider()), "");
    } catch (InputException e) {
      return new Result(entry, List.of(), String.valueOf(e.getMessage()));
    }
  }
}
