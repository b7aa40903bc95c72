package org.charlcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.util.function.Consumer;
import org.charlcd.api.Options;
import org.charlcd.api.Shading;
import org.charlcd.cli.report.Report;
import org.charlcd.core.Display;
import org.charlcd.core.Replay;
import org.charlcd.core.text.Units;

/** Plays an input into a {@link Report}, and writes that. */
final class ReportCommand extends Command {
  ReportCommand() {
    super(
        "report",
        "INPUT",
        "an HTML page with the cause, the pins and the memory",
        "capture.vcd -o report.html",
        Flag.OF_INPUT,
        Flag.OUTPUT,
        Flag.OPTION,
        Flag.IGNORE);
  }

  @Override
  int run(Job job) throws IOException {
    if (!job.arguments.has(Flag.OUTPUT) && job.terminal.outIsTerminal) {
      throw job.arguments.misuse("report needs -o FILE.html");
    }
    String title = String.valueOf(Arguments.path(job.input().name).getFileName());
    Report report = new Report(Options.of(Shading.OPTIONS, job.arguments.pairs(Flag.OPTION)));
    try (Destination out = job.destination(Flag.OUTPUT)) {
      play(job, report);
      report
          .cutAt()
          .ifPresent(
              time ->
                  job.notice(
                      "the run is too long for one page: the report's timeline ends at "
                          + Units.moment(time)
                          + ", but its findings are those of the whole run"));
      report.write(new OutputStreamWriter(out.stream, UTF_8), title);
      out.commit();
    }
    return Main.OK;
  }

  private static void play(Job job, Report report) throws IOException {
    // The page is passed on, so it does not tell in which folder the input lay.
    String place = job.arguments.onlyOperand() + ": ";
    Consumer<String> notices =
        line -> {
          report.notice(line.startsWith(place) ? line.substring(place.length()) : line);
          job.notice(line);
        };
    // Its reader has not seen the flags.
    job.ignored().stream()
        .sorted()
        .forEach(rule -> report.notice("the rule " + rule.id() + " is switched off"));
    Replay replay = job.replay(report.listenTo(job.display()));
    Display lcd = job.play(report.listenTo(replay).notices(notices));
    lcd.diagnosis().tooFast().ifPresent(notices);
  }
}
