package org.charlcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeUnit;
import org.charlcd.api.Frame;
import org.charlcd.api.Nullable;
import org.charlcd.api.Renderer;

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

  /** A frame is drawn if it lasts this long in the input, or none has been drawn for as long. */
  private static final long REFRESH_NS = 30_000_000;

  /** Longer pauses are cut to this. */
  private static final long LONGEST_PAUSE_NS = 5_000_000_000L;

  private final Job job;
  private final Rendering rendering;
  private final boolean inPlace;
  private final double speed;
  private final Thread onInterrupt = new Thread(this::restore);

  private @Nullable Frame waiting;
  private String drawn = "";
  private long drawnLines;
  private boolean closed;

  // A time of the input, and the moment of the wall clock at which it was shown.
  private long inputNs = Long.MIN_VALUE;
  private long wallNs = System.nanoTime();

  LiveView(Job job, Rendering rendering, boolean inPlace, double speed) {
    this.job = job;
    this.rendering = rendering;
    this.inPlace = inPlace;
    this.speed = speed;
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  @Override
  public void accept(Frame frame) {
    long now = frame.timeNs();
    if (inputNs == Long.MIN_VALUE) {
      inputNs = now;
    } else if ((double) (now - inputNs) >= REFRESH_NS * (speed == 0 ? 1 : speed)) {
      show();
      pauseUntil(now);
    }
    waiting = frame.copy();
  }

  private void pauseUntil(long now) {
    long pause =
        speed == 0
            ? 0
            : (long) Math.min((double) LONGEST_PAUSE_NS, (double) (now - inputNs) / speed);
    try {
      TimeUnit.NANOSECONDS.sleep(wallNs + pause - System.nanoTime());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    inputNs = now;
    wallNs = System.nanoTime();
  }

  @Override
  public void finish(long endNs) {
    show();
  }

  /** Draws the newest frame, if it differs from what is shown. */
  synchronized void show() {
    if (waiting == null || closed) {
      return;
    }
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      rendering.render(waiting, bytes);
      String picture = bytes.toString(UTF_8);
      if (!picture.equals(drawn)) {
        String up = drawnLines == 0 ? "" : "\r\u001b[" + drawnLines + "A";
        job.terminal.print(inPlace ? HIDE_CURSOR + NO_WRAP + up + picture + WRAP : picture);
        job.terminal.out.flush();
        drawn = picture;
        drawnLines = picture.lines().count();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Says a line, below which the picture starts afresh. */
  void notice(String line) {
    job.notice(line);
    drawnLines = 0;
  }

  private synchronized void restore() {
    if (inPlace && !closed) {
      try {
        job.terminal.print(SHOW_CURSOR);
        job.terminal.out.flush();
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
