package org.charlcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.charlcd.cli.json.Findings;
import org.charlcd.core.Diagnosis;
import org.charlcd.core.Display;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.Finding;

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
      Haste haste = new Haste();
      NarrowPass narrow = new NarrowPass();
      // Listeners slow a long capture by a quarter, so a file gets them only if they are needed.
      boolean repeats = job.input().canRepeat();
      Display lcd =
          repeats ? job.play(job.replay(job.display().checked())) : play(job, haste, narrow);
      Diagnosis diagnosis = lcd.diagnosis();
      List<Finding> findings = diagnosis.findings();
      boolean passes = !Findings.fail(findings, false);
      if (repeats
          && (passes ? NarrowPass.isUnclear(lcd) : Haste.shortWait(lcd, findings).isPresent())) {
        play(job, haste, narrow);
      }
      if (passes) {
        narrow.notice(lcd, job.ignored()).ifPresent(job::notice);
      }
      Optional<String> spedUp = haste.notice(lcd, findings);
      if (json) {
        spedUp.ifPresent(job::notice);
        text = Findings.json(diagnosis) + "\n";
      } else {
        text = spedUp.map(line -> line + "\n\n").orElse("") + diagnosis + "\n";
      }
      failed = Findings.fail(findings, job.arguments.has(Flag.STRICT));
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

  private static Display play(Job job, Haste haste, NarrowPass narrow) throws IOException {
    DisplayBuilder display = job.display().checked().pinListener(haste).pinListener(narrow);
    return job.play(job.replay(display).built(narrow::watch));
  }
}
