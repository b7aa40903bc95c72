package org.charlcd.core.analysis.replay;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.charlcd.api.Renderer;
import org.charlcd.core.Display;
import org.charlcd.core.FrameBuffer;

/** Sends each change of a display's picture to a sink, with the time at which it happened. */
final class FrameSeries {
  /** Bounds the cost of hours of idle time. */
  private static final int MOST_BLINKS_IN_A_PAUSE = 16;

  private final Display display;
  private final Renderer.Sink sink;
  private final FrameBuffer frame;
  private long time;
  private long sent = -1;

  FrameSeries(Display display, Renderer.Sink sink) {
    this.display = display;
    this.sink = sink;
    frame = new FrameBuffer(display);
    time = display.now();
  }

  /** Sends what has happened before a time at which the display is about to be driven. */
  void reach(long next) {
    if (next > time) {
      flush();
      for (int i = 0; i < MOST_BLINKS_IN_A_PAUSE && display.nextChangeAfter(time) < next; i++) {
        time = display.nextChangeAfter(time);
        flush();
      }
      time = next;
    }
  }

  void flush() {
    long changes = display.changes(time);
    if (changes != sent) {
      sent = changes;
      frame.update(time);
      try {
        sink.accept(frame);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  void finish(long end) throws IOException {
    reach(end);
    flush();
    sink.finish(time);
  }
}
