package org.charlcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Objects;
import org.charlcd.api.Options;
import org.charlcd.api.support.Escapes;
import org.charlcd.api.support.Optics;
import org.charlcd.core.Display;

/** Writes one self-contained page with the display, a timeline, the transfers and the findings. */
final class ReportCommand extends Command {
  ReportCommand() {
    super(
        "report",
        "INPUT",
        "an HTML page to play, scrub and read the findings in",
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
    String input = job.arguments.onlyOperand();
    String title =
        input.equals("-") ? "standard input" : String.valueOf(Arguments.path(input).getFileName());
    ReportData data = new ReportData(Options.of(Optics.OPTIONS, job.arguments.pairs(Flag.OPTION)));
    try (Destination out = job.destination(Flag.OUTPUT)) {
      Display lcd =
          job.play(job.replay(job.display().checked().listener(data::transfer)).frames(data));
      if (data.isCut()) {
        job.notice(
            "the report holds the first "
                + ReportData.MOST
                + " transfers and pictures, and all findings");
      }
      String[] page = resource("report.html").split("<!--PART-->", -1);
      Writer html = new OutputStreamWriter(out.stream, UTF_8);
      html.append(page[0])
          .append("<title>")
          .append(Escapes.markup(title))
          .append(" - charlcd</title>\n");
      html.append("<style>\n").append(resource("report.css")).append("</style>").append(page[1]);
      html.append("<script id=\"data\" type=\"application/json\">");
      data.writeJson(html, title, lcd);
      html.append("</script>\n<script>\n")
          .append(resource("report.js"))
          .append("</script>")
          .append(page[2]);
      html.flush();
      out.commit();
    }
    return Main.OK;
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(ReportCommand.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
