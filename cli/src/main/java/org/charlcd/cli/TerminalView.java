package org.charlcd.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.charlcd.api.Frame;
import org.charlcd.api.Nullable;
import org.charlcd.core.Display;

/** Draws a served display on standard error, from a thread of its own. */
final class TerminalView extends ServeView {
  private static final long REFRESH_NS = 40_000_000;

  private final Terminal terminal;
  private final LiveView view;
  private final AtomicReference<@Nullable Frame> newest = new AtomicReference<>();
  private volatile boolean closed;

  TerminalView(Job job, Pictures pictures, Display lcd) {
    super(job, pictures, lcd, true);
    terminal = job.terminal;
    Terminal err = terminal.ofErrors();
    boolean inPlace = err.outIsTerminal && !err.isDumb();
    Rendering rendering =
        pictures.named(
            inPlace ? "ansi" : "text",
            Map.of("width", String.valueOf(err.width()), "colour", err.colour()));
    try {
      // An option that does not fit is refused here, and not in the other thread.
      rendering.render(lcd.frame(), OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    view = new LiveView(err, job::notice, rendering, inPlace, new Pace(0));
    terminal.around(view::interject);
    Thread painter = new Thread(this::paint, "view");
    painter.setDaemon(true);
    painter.start();
  }

  private void paint() {
    while (!closed) {
      LockSupport.parkNanos(REFRESH_NS);
      draw();
    }
  }

  private synchronized void draw() {
    Frame frame = newest.getAndSet(null);
    if (frame != null) {
      view.show(frame);
    }
  }

  @Override
  void offer(Frame frame) {
    newest.set(frame);
  }

  @Override
  public void tell(String text) {
    update();
    draw();
    terminal.error(text);
  }

  @Override
  public void close() {
    closed = true;
    update();
    draw();
    view.close();
  }
}
