package org.charlcd.render.image.glass;

import org.charlcd.api.Blitter;
import org.charlcd.api.Frame;
import org.charlcd.api.Raster;
import org.charlcd.api.Renderer;
import org.charlcd.api.support.Optics;

/** Follows the dots of a picture through a timed series of frames. */
public final class Response {
  /** Frames that come quicker than this are merged; the glass is a hundred times slower. */
  private static final long FINEST_NS = 1_000_000;

  public final Picture picture;

  /** Moves the levels between pictures, at one pixel a dot. */
  private final Blitter.Painter stepper;

  private final int[] scratch;
  private final int scratchWidth;
  private Frame current;
  private boolean aimed = true;
  private boolean moving;
  private long time;

  /** Starts with the glass settled on a frame. */
  public Response(Frame first, Renderer.Context context) {
    picture = new Picture(first.glass(), context, true);
    Raster small = Raster.grid(first.glass(), 1);
    stepper = context.blitter().painter(small, 0, new int[Blitter.SHADES]);
    scratchWidth = small.width();
    scratch = new int[scratchWidth * small.height()];
    current = first.copy();
    time = first.timeNs();
    picture.aim(current);
    picture.drawSettled();
  }

  public void accept(Frame frame) {
    if (frame.timeNs() - time >= FINEST_NS) {
      advanceTo(frame.timeNs());
    }
    current = frame.copy();
    aimed = false;
    moving = true;
  }

  private long elapseTo(long now) {
    if (!aimed) {
      picture.aim(current);
      aimed = true;
    }
    long elapsed = Math.max(0, now - time);
    time = Math.max(time, now);
    return elapsed;
  }

  private void advanceTo(long now) {
    long elapsed = elapseTo(now);
    Optics optics = picture.look.optics;
    stepper.fade(
        picture.levels,
        picture.targets,
        optics.rise(elapsed),
        optics.fall(elapsed),
        scratch,
        0,
        scratchWidth);
  }

  /** Draws the picture as it is at a time. */
  public void drawAt(long now) {
    moving = picture.drawAfter(elapseTo(now));
  }

  /** Returns whether a later picture may differ from the last one drawn, without a new frame. */
  public boolean moving() {
    return moving;
  }
}
