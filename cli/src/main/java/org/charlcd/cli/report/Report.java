package org.charlcd.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import org.charlcd.api.Frame;
import org.charlcd.api.Nullable;
import org.charlcd.api.Options;
import org.charlcd.api.Renderer;
import org.charlcd.api.Shading;
import org.charlcd.api.support.Escapes;
import org.charlcd.core.Diagnosis;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.Replay;

/**
 * One self-contained page: the cause, and the pins, screen and memory at any moment. It listens to
 * a builder and to its replay, and is written once that has been played. It knows of no terminal,
 * flag or file.
 */
public final class Report {
  /** The page's scripts; the last starts it. */
  private static final List<String> SCRIPTS =
      List.of(
          "basics",
          "unpack",
          "glass",
          "verdict",
          "timeline",
          "drawing",
          "wave",
          "transfers",
          "memory",
          "page");

  private final Options options;
  private final Set<String> notices = new LinkedHashSet<>();

  /** A replay's display exists only once the input's opening has been read. */
  private @Nullable ReportData data;

  private @Nullable String verdict;

  /** Creates a report, with values for {@link Shading#OPTIONS}. */
  public Report(Options options) {
    this.options = options;
  }

  /** Switches the checks on, and listens to the transfers and the pins. */
  public DisplayBuilder listenTo(DisplayBuilder display) {
    return display
        .checked()
        .listener(transfer -> data().transfer(transfer))
        .pinListener(this::pins);
  }

  /** Takes the display and the frames of that builder's replay. */
  public Replay listenTo(Replay replay) {
    return replay
        .built(lcd -> data = new ReportData(lcd, options))
        .frames(
            new Renderer.Sink() {
              @Override
              public void accept(Frame frame) {
                data().frame(frame);
              }

              @Override
              public void finish(long endNs) {}
            });
  }

  /** Adds a line on what was assumed, unless the page has it. */
  public void notice(String line) {
    notices.add(line);
  }

  /**
   * Returns the head of a report as text, which can be sent to another thread for {@link
   * #headWith}. It is for a run from the time 0 to an end, drawn with the default options.
   */
  public static String verdict(Diagnosis diagnosis, long end) {
    return ReportVerdict.jsonFields(diagnosis, Options.of(Shading.OPTIONS, Map.of()), 0, end);
  }

  /** Takes the {@link #verdict} of a whole run, of which the replay may be only the beginning. */
  public void headWith(String verdict) {
    this.verdict = verdict;
  }

  /** Returns the time at which the page's timeline ends, if the run went on. */
  public OptionalLong cutAt() {
    return data().cutAt();
  }

  private ReportData data() {
    return Objects.requireNonNull(data);
  }

  private void pins(long now, int levels) {
    // A backpack sets its outputs while the display is still being built.
    if (data != null) {
      data.pins(now, levels);
    }
  }

  /** Writes the page, once. */
  public void write(Writer html, String title) throws IOException {
    String[] page = resource("page.html").split("<!--PART-->", -1);
    html.append(page[0]).append("<title>" + Escapes.markup(title) + " - charlcd</title>\n");
    html.append("<style>\n").append(resource("page.css")).append("</style>").append(page[1]);
    html.append("<script id=\"data\" type=\"application/json\">");
    data().writeJson(html, title, List.copyOf(notices), verdict);
    html.append("</script>\n<script>\n\"use strict\";\n");
    for (String script : SCRIPTS) {
      html.append(resource(script + ".js"));
    }
    html.append("</script>").append(page[2]).flush();
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
