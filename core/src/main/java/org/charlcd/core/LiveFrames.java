package org.charlcd.core;

import java.util.Arrays;
import org.charlcd.api.Blitter;
import org.charlcd.api.Frame;
import org.charlcd.api.LiveDisplay;
import org.charlcd.api.Nullable;
import org.charlcd.core.engine.Probe;
import org.charlcd.core.engine.RunConditions;

/**
 * Hands a display's picture to other threads. A host may go idle after any transfer, and only its
 * thread may look at the chips, so each change is scanned at once, in both phases of the blink.
 */
final class LiveFrames implements Probe, LiveDisplay {
  private final Display display;

  /** The picture with a blinking cursor light, and with it dark. */
  private final FrameBuffer[] phases;

  /** The copies of those that a view has been given since the last change. */
  private final @Nullable Frame[] copies = new Frame[2];

  /** What paces the blink, while there is one. */
  private @Nullable RunConditions blinking;

  private long scannedChanges = -1;

  LiveFrames(Display display) {
    this.display = display;
    phases = new FrameBuffer[] {new FrameBuffer(display), new FrameBuffer(display)};
    changed();
  }

  @Override
  public void changed() {
    if (display.board.changes() != scannedChanges) {
      scannedChanges = display.board.changes();
      scan();
    }
  }

  private synchronized void scan() {
    RunConditions conditions = display.board.conditions();
    long now = Math.max(display.now(), conditions.powerOnAt());
    blinking = display.board.blinks() ? conditions : null;
    phases[phaseAt(now)].update(now);
    if (blinking != null) {
      phases[1 - phaseAt(now)].update(conditions.nextBlink(now));
    }
    Arrays.fill(copies, null);
  }

  private int phaseAt(long time) {
    return blinking != null && blinking.blinkDark(time) ? 1 : 0;
  }

  @Override
  public synchronized Frame frame(long viewNs) {
    int phase = phaseAt(viewNs);
    Frame copy = copies[phase];
    if (copy == null) {
      copy = phases[phase].copy();
      copies[phase] = copy;
    }
    return copy;
  }

  @Override
  public Blitter blitter() {
    return Catalog.standard().blitter();
  }
}
