package org.charlcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import org.charlcd.cli.json.Findings;
import org.charlcd.core.Diagnosis;

/** Says what a driver did wrong. */
final class CheckCommand extends Command {
  CheckCommand() {
    super(
        "check",
        "INPUT",
        "why the screen is wrong, and the cure",
        "capture.sr --model 20x4 --all-models",
        Flag.OF_INPUT,
        Flag.JSON,
        Flag.ALL_MODELS,
        Flag.STRICT,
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
      Diagnosis diagnosis = job.play(job.replay(job.display().checked())).diagnosis();
      diagnosis.narrowPass().ifPresent(job::notice);
      if (json) {
        diagnosis.tooFast().ifPresent(job::notice);
        text = Findings.json(diagnosis, job.inferredJson()) + "\n";
      } else {
        text = diagnosis.tooFast().map(line -> line + "\n\n").orElse("") + diagnosis + "\n";
      }
      failed = Findings.fail(diagnosis.findings(), job.arguments.has(Flag.STRICT));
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
