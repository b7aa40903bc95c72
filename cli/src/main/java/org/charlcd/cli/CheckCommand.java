package org.charlcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;

/** Says what a driver did wrong. */
final class CheckCommand extends Command {
  CheckCommand() {
    super(
        "check",
        "INPUT",
        "what a driver does wrong, and the cure",
        "capture.sr --model 20x4 --all-models",
        Flag.OF_INPUT,
        Flag.JSON,
        Flag.ALL_MODELS,
        Flag.IGNORE,
        Flag.OUTPUT);
  }

  @Override
  int run(Job job) throws IOException {
    boolean json = job.arguments.has(Flag.JSON);
    String text;
    boolean failed;
    if (job.arguments.has(Flag.ALL_MODELS)) {
      ModelSurvey survey = new ModelSurvey(job);
      text = json ? survey.json() : survey.table();
      failed = survey.anyFails();
    } else {
      List<Finding> findings = job.play(job.replay(job.display().checked())).findings();
      text = json ? "{\"findings\": " + Findings.json(findings) + "}\n" : Findings.text(findings);
      failed = Findings.count(findings, Rule.Severity.ERROR) > 0;
    }
    try (Destination out = job.destination(Flag.OUTPUT)) {
      out.stream.write(text.getBytes(UTF_8));
      out.commit();
    } catch (IOException e) {
      // The verdict holds even if nobody reads to the end.
      if (!job.terminal.readerLeft()) {
        throw e;
      }
    }
    return failed ? Main.ERRORS_FOUND : Main.OK;
  }
}
