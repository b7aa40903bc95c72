package org.charlcd.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.charlcd.api.Frame;
import org.charlcd.api.Renderer;

/** Hands a timed renderer every frame as it falls due, so that it writes one series. */
record LiveSeries(Renderer.Sink sink, OutputStream out, Pace pace) implements Renderer.Sink {
  @Override
  public void accept(Frame frame) throws IOException {
    pace.reach(frame.timeNs(), this::show);
    sink.accept(frame);
  }

  @Override
  public void finish(long endNs) throws IOException {
    sink.finish(endNs);
  }

  /** Sends on what the renderer has written so far. */
  void show() {
    flush(out);
  }

  static void flush(OutputStream out) {
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
