package org.charlcd.cli;

import java.io.IOException;
import java.text.Normalizer;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.charlcd.api.support.Escapes;
import org.charlcd.cli.json.Findings;
import org.charlcd.core.Explanation;
import org.charlcd.core.text.Texts;

/** Names the fault from what was sent and what is seen, for those who have no analyser. */
final class ExplainCommand extends Command {
  private static final int LONGEST_TEXT = 80;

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
    Explanation why =
        job.arguments.has(Flag.ROM)
            ? Explanation.of(
                sent,
                seen,
                job.catalog.display("16x2").rom(job.arguments.get(Flag.ROM, "")).build().rom())
            : Explanation.of(sent, seen);
    job.terminal.print(job.arguments.has(Flag.JSON) ? json(why) : why + "\n");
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

  private static String json(Explanation why) {
    List<Explanation.Candidate> suspects = why.candidates();
    String test = why.test().orElse("");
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

  private static String json(Explanation.Candidate suspect, String test) {
    StringJoiner fields = new StringJoiner(", ", "{", "}");
    fields.add("\"rule\": " + Escapes.json(suspect.rule()));
    fields.add("\"severity\": " + Escapes.json(Texts.typed(suspect.severity())));
    fields.add("\"message\": " + Escapes.json(suspect.problem() + " " + suspect.cure()));
    fields.add("\"cure\": " + Escapes.json(suspect.cure()));
    if (!suspect.wires().isEmpty()) {
      fields.add("\"wires\": " + Findings.strings(suspect.wires()));
    }
    if (!test.isEmpty()) {
      fields.add("\"shows\": " + Escapes.json(suspect.shows()));
    }
    return fields.toString();
  }
}
