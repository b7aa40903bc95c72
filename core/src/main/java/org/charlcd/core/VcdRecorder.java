package org.charlcd.core;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import org.charlcd.api.Nullable;
import org.charlcd.core.engine.Probe;
import org.charlcd.core.engine.RunConditions;
import org.charlcd.core.record.VcdWriter;

/**
 * Records the pins of a display as a VCD for PulseView, GTKWave or {@link Replay}. Pass it to
 * {@link DisplayBuilder#record}, drive the display, and close it. Whole-byte calls are drawn as
 * legal pulses. A {@code power-off} that the builder injects is shown by a wire VDD. Any other
 * power cycle, or a restore, ends the recording, and {@link #close} says so.
 */
public final class VcdRecorder implements Closeable {
  private final OutputStream out;
  private @Nullable VcdWriter writer;

  /** Creates a recorder that writes to a stream, which it flushes but does not close. */
  public VcdRecorder(OutputStream out) {
    this.out = out;
  }

  Probe attach(
      RunConditions conditions, Start start, boolean joined, int controllers, boolean losesPower) {
    if (writer != null) {
      throw new IllegalStateException("a recorder serves one display");
    }
    writer = new VcdWriter(out, conditions, start, joined, controllers);
    if (losesPower) {
      writer.addSupply();
    }
    return writer;
  }

  /**
   * Ends the recording.
   *
   * @throws IOException if this or any earlier write failed, or the recording has ended early;
   *     neither disturbs the host before
   */
  @Override
  public void close() throws IOException {
    if (writer != null) {
      writer.finish();
    }
  }
}
