package org.charlcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.charlcd.api.Frame;
import org.charlcd.api.Nullable;
import org.charlcd.api.Renderer;
import org.charlcd.core.Diagnosis;
import org.charlcd.core.Display;
import org.charlcd.core.LiveCheck;
import org.charlcd.core.Rule;

/**
 * Shows frames as they fall due. On a terminal each is drawn over the last; elsewhere they follow
 * one another. It changes no terminal mode but the cursor's, which it restores even on an
 * interrupt.
 */
final class LiveView implements Renderer.Sink, Closeable {
  private static final String HIDE_CURSOR = "\u001b[?25l";
  private static final String SHOW_CURSOR = "\u001b[?25h";

  /** A line that is too long is cut rather than wrapped, which would spoil the count of lines. */
  private static final String NO_WRAP = "\u001b[?7l";

  private static final String WRAP = "\u001b[?7h";

  private final Terminal terminal;
  private final Consumer<String> notices;
  private final Rendering rendering;
  private final boolean inPlace;
  private final Pace pace;
  private final Thread onInterrupt = new Thread(this::restore);
  private final Set<Rule> told = new HashSet<>();

  private @Nullable LiveCheck check;
  private @Nullable Frame waiting;
  private String drawn = "";
  private long drawnLines;
  private boolean closed;

  LiveView(
      Terminal terminal,
      Consumer<String> notices,
      Rendering rendering,
      boolean inPlace,
      Pace pace) {
    this.terminal = terminal;
    this.notices = notices;
    this.rendering = rendering;
    this.inPlace = inPlace;
    this.pace = pace;
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  @Override
  public void accept(Frame frame) {
    pace.reach(frame.timeNs(), this::show);
    waiting = frame.copy();
  }

  @Override
  public void finish(long endNs) {
    show();
  }

  /** Draws a frame that will not change, at once. */
  void show(Frame frame) {
    waiting = frame;
    show();
  }

  /** Draws the newest frame, if it differs from what is shown. */
  void show() {
    if (waiting == null) {
      return;
    }
    try {
      // A renderer that ends the program must not hold the lock that the shutdown hook needs.
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      rendering.render(waiting, bytes);
      draw(bytes.toString(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (check != null) {
      tellCause(check.diagnosis());
    }
  }

  /** Has each picture followed by the cause of a checked display's fault, once that has lasted. */
  void follow(Display lcd) {
    check = new LiveCheck(lcd);
  }

  void tellCause(Diagnosis diagnosis) {
    diagnosis
        .cause()
        .filter(cause -> told.add(cause.rule()))
        .map(String::valueOf)
        .ifPresent(this::notice);
  }

  private synchronized void draw(String picture) throws IOException {
    if (!closed && !picture.equals(drawn)) {
      String up = drawnLines == 0 ? "" : "\r\u001b[" + drawnLines + "A";
      terminal.print(inPlace ? HIDE_CURSOR + NO_WRAP + up + picture + WRAP : picture);
      terminal.out.flush();
      drawn = picture;
      drawnLines = picture.lines().count();
    }
  }

  /** Says a line, below which the picture starts afresh. */
  void notice(String line) {
    interject(() -> notices.accept(line));
  }

  /** Lets something else write between two pictures. */
  synchronized void interject(Runnable writing) {
    writing.run();
    drawnLines = 0;
  }

  private synchronized void restore() {
    if (inPlace && !closed) {
      try {
        terminal.print(SHOW_CURSOR);
        terminal.out.flush();
      } catch (IOException e) {
        // The terminal has gone, and its state with it.
      }
    }
    closed = true;
  }

  @Override
  public void close() {
    restore();
  }
}
