package org.charlcd.cli;

import java.io.IOException;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.charlcd.api.Rom;
import org.charlcd.api.support.Escapes;
import org.charlcd.cli.json.Findings;
import org.charlcd.core.text.Texts;

/** Names the fault from what was sent and what is seen, for those who have no analyser. */
final class ExplainCommand extends Command {
  private static final int LONGEST_TEXT = 80;
  private static final int LONGEST_TEST = 16;
  private static final int LISTED = 8;
  private static final List<String> USUAL_ROMS = List.of("A00", "A02", "Cyrillic");

  ExplainCommand() {
    super(
        "explain",
        "",
        "the fault that turns the text --sent into the text --seen",
        "--sent Temperature --seen 'Tdlpdr`ttrd'",
        List.of(Flag.ROM, Flag.PLUGINS),
        Flag.SENT,
        Flag.SEEN,
        Flag.JSON);
  }

  @Override
  int run(Job job) throws IOException {
    if (!job.arguments.operands.isEmpty()) {
      throw job.arguments.misuse(
          "explain takes no "
              + Texts.quote(job.arguments.operands.get(0))
              + "; put each text in quotes");
    }
    String sent = text(job, Flag.SENT).replace("\\r", "\r").replace("\\n", "\n");
    String seen = text(job, Flag.SEEN);
    List<Rom> known = USUAL_ROMS.stream().map(name -> rom(job, name)).toList();
    List<Rom> fitted =
        job.arguments.has(Flag.ROM) ? List.of(rom(job, job.arguments.get(Flag.ROM, ""))) : known;
    boolean well = Suspects.allIsWell(sent, seen, fitted.get(0));
    List<Suspect> all = well || seen.isBlank() ? List.of() : Suspects.of(sent, seen, fitted, known);
    List<Suspect> suspects = all.subList(0, Math.min(LISTED, all.size()));
    String test = suspects.size() > 1 ? telling(suspects) : "";
    if (job.arguments.has(Flag.JSON)) {
      job.terminal.print(json(suspects, test));
    } else if (suspects.isEmpty()) {
      job.terminal.print(
          well
              ? "The display shows what was sent.\n"
              : seen.isBlank()
                  ? "A blank screen tells nothing of its cause. Turn the contrast knob, tie R/W to ground and scan for the I2C address; then take a capture for charlcd check.\n"
                  : "No single fault that is known turns the one into the other. Try a longer text on one row, or take a capture for charlcd check.\n");
    } else {
      job.terminal.print(words(suspects, all.size(), test));
    }
    return Main.OK;
  }

  private static String text(Job job, Flag flag) {
    String text = Normalizer.normalize(job.arguments.get(flag, ""), Normalizer.Form.NFC);
    if (!job.arguments.has(flag)
        || text.length() > LONGEST_TEXT
        || (flag == Flag.SENT && text.isEmpty())) {
      throw job.arguments.misuse(
          "explain needs "
              + flag.spelling()
              + " with one row of text, of at most "
              + LONGEST_TEXT
              + " characters");
    }
    return text;
  }

  private static Rom rom(Job job, String name) {
    return job.catalog.display("16x2").rom(name).build().rom();
  }

  /** Returns a text that looks different under each suspect, as far as a row allows. */
  private static String telling(List<Suspect> suspects) {
    ToLongFunction<String> looks =
        text -> suspects.stream().map(each -> each.prediction(text)).distinct().count();
    String text = "Test";
    while (text.length() < LONGEST_TEST && looks.applyAsLong(text) < suspects.size()) {
      String start = text;
      text =
          "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
              .chars()
              .mapToObj(c -> start + (char) c)
              .max(Comparator.comparingLong(looks))
              .orElseThrow();
    }
    return text;
  }

  private static String words(List<Suspect> suspects, int all, String test) {
    StringBuilder text = new StringBuilder();
    if (all > 1) {
      text.append(
          all
              + " faults fit"
              + (all > suspects.size() ? "; these are the likeliest" : "")
              + ". To tell them apart, print "
              + test
              + "\n");
    }
    for (Suspect suspect : suspects) {
      text.append(
              Texts.printable(
                  Texts.typed(suspect.severity())
                      + " "
                      + suspect.rule()
                      + ": "
                      + suspect.problem()
                      + " "
                      + suspect.cure()))
          .append('\n');
      if (all > 1) {
        text.append("  It would show: ").append(suspect.prediction(test)).append('\n');
      }
    }
    return text.toString();
  }

  private static String json(List<Suspect> suspects, String test) {
    StringJoiner fields = new StringJoiner(",\n", "{", "}\n");
    fields.add(
        "\"candidates\": "
            + suspects.stream()
                .map(each -> json(each, test))
                .collect(Collectors.joining(",\n  ", "[", "]")));
    if (!suspects.isEmpty()) {
      fields.add("\"cause\": " + json(suspects.get(0), test));
    }
    if (!test.isEmpty()) {
      fields.add("\"test\": " + Escapes.json(test));
    }
    return fields.toString();
  }

  private static String json(Suspect suspect, String test) {
    StringJoiner fields = new StringJoiner(", ", "{", "}");
    fields.add("\"rule\": " + Escapes.json(suspect.rule()));
    fields.add("\"severity\": " + Escapes.json(Texts.typed(suspect.severity())));
    fields.add("\"message\": " + Escapes.json(suspect.problem() + " " + suspect.cure()));
    fields.add("\"cure\": " + Escapes.json(suspect.cure()));
    if (!suspect.wires().isEmpty()) {
      fields.add("\"wires\": " + Findings.strings(suspect.wires()));
    }
    if (!test.isEmpty()) {
      fields.add("\"shows\": " + Escapes.json(suspect.prediction(test)));
    }
    return fields.toString();
  }
}
