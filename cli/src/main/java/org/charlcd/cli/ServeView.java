package org.charlcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import org.charlcd.api.Frame;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Renderer;
import org.charlcd.cli.serve.Audience;
import org.charlcd.core.Display;
import org.charlcd.core.text.Texts;

/**
 * What people see of a served display. It never uses standard output, and never makes the host wait
 * for drawing. This one shows nothing until it is asked to {@link #tell}.
 */
class ServeView implements Audience, Closeable {
  private final Job job;
  private final Pictures pictures;
  private final Display lcd;
  private final boolean isLive;
  private @Nullable Rendering json;
  private long shown = -1;

  ServeView(Job job, Pictures pictures, Display lcd, boolean isLive) {
    this.job = job;
    this.pictures = pictures;
    this.lcd = lcd;
    this.isLive = isLive;
  }

  /** Opens the view that the flags ask for. */
  static ServeView of(Job job, Pictures pictures, Display lcd) {
    String kind = job.arguments.get(Flag.VIEW, "none");
    return switch (kind) {
      case "none" -> new ServeView(job, pictures, lcd, false);
      case "terminal" -> new TerminalView(job, pictures, lcd);
      case "window" -> {
        // That class cannot be loaded without the picture renderers, or without AWT.
        Renderer png = Rendering.named(job, "png");
        if (ModuleLayer.boot().findModule("java.desktop").isEmpty()) {
          throw new InputException("--view window needs a Java with the module java.desktop");
        }
        yield WindowView.open(job, pictures, lcd, png);
      }
      default ->
          throw job.arguments.misuse(
              "--view is window, terminal or none, not " + Texts.quote(kind));
    };
  }

  /** Passes the picture on if it has changed. */
  @Override
  public final void update() {
    if (isLive) {
      long changes = lcd.changes(lcd.now());
      if (changes != shown) {
        shown = changes;
        offer(lcd.frame());
      }
    }
  }

  /** Takes the newest frame, and returns at once. */
  void offer(Frame frame) {}

  @Override
  public void tell(String text) {
    job.terminal.error(text);
  }

  @Override
  public final String json(Frame frame) throws IOException {
    if (json == null) {
      json = pictures.named("json", Map.of());
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    json.render(frame, bytes);
    return bytes.toString(UTF_8);
  }

  @Override
  public final void picture(Frame frame, String name) throws IOException {
    Rendering rendering = pictures.forFile(name);
    try (Destination file = file(job, name)) {
      rendering.render(frame, file.stream);
      file.commit();
    }
  }

  /** Opens a file that is not where the answers go. */
  static Destination file(Job job, String name) {
    if (name.equals("-") || name.equals("/dev/stdout")) {
      throw new InputException(
          Texts.quote(name) + ": standard output is for the answers; name a file");
    }
    return Destination.open(name, job.terminal);
  }

  /** Waits, after the end of the input, for as long as someone is looking. */
  void linger() {}

  @Override
  public void close() {}
}
