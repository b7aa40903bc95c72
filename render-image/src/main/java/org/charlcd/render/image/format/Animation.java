package org.charlcd.render.image.format;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.charlcd.api.Frame;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Option;
import org.charlcd.api.Options;
import org.charlcd.api.Renderer;
import org.charlcd.render.image.glass.Palette;
import org.charlcd.render.image.glass.Picture;

/**
 * Looks at the glass at a steady rate while it changes, and passes on what is different each time.
 * Frames wait until their pictures have been counted, so that too many are refused before the work.
 */
final class Animation implements Renderer.Sink {
  static final List<Option> OPTIONS =
      List.of(
          new Option("fps", "25", "pictures a second while something changes, up to 50"),
          new Option("speed", "1", "2 is twice as fast as the input, 0.1 is slow motion"),
          new Option("hold", "1.5", "seconds for which the last picture stays"),
          new Option(
              "limit", "100000", "the most pictures to draw; a longer animation is refused"));

  /** Both formats count a picture's time in 16 bits, here of hundredths of a second. */
  private static final int LONGEST_CENTISECONDS = 0xFFFF;

  private static final double CENTISECOND_NS = 1e7;

  /** Bounds the fade after the end, which slow motion or a frozen glass would draw out. */
  private static final int MOST_TICKS_AFTER_END = 250;

  /** Bounds the memory of the frames that wait, each of 1 to 3 KB. */
  private static final int MOST_WAITING = 8192;

  /** Fewer pictures than this do not hold up the reading for long enough to report it. */
  private static final int MANY_PICTURES = 1000;

  private final AnimationRenderer format;
  private final OutputStream out;
  private final Renderer.Context context;
  private final int tickCentiseconds;
  private final long tickNs;
  private final int holdCentiseconds;
  private final int limit;
  private final List<Frame> waiting = new ArrayList<>();
  private @Nullable Reel reel;

  // The most pictures that the frames so far can need, and how many have been drawn.
  private long counted;
  private long done;

  Animation(AnimationRenderer format, OutputStream out, Renderer.Context context) {
    this.format = format;
    this.out = out;
    this.context = context;
    Options options = context.options();
    tickCentiseconds = (int) Math.round(100 / options.number("fps", 0.1, 50));
    tickNs =
        Math.round(tickCentiseconds * CENTISECOND_NS * options.number("speed", 0.0001, 100_000));
    holdCentiseconds = (int) Math.round(100 * options.number("hold", 0, 600));
    limit = options.integer("limit", 1, Integer.MAX_VALUE);
  }

  @Override
  public void accept(Frame frame) throws IOException {
    if (reel == null) {
      reel = new Reel(frame);
      return;
    }
    reel.count(frame.timeNs());
    waiting.add(frame.copy());
    if (waiting.size() == MOST_WAITING) {
      reel.drawWaiting();
    }
  }

  @Override
  public void finish(long endNs) throws IOException {
    Objects.requireNonNull(reel, "a series needs a frame").finish(endNs);
  }

  /** The animation from its first frame on. A picture is held back until its length is known. */
  private final class Reel {
    private final Picture picture;
    private final long startNs;
    private final long ticksToSettle;
    private AnimationRenderer.@Nullable Encoder encoder;
    private int[][] shown;
    private Patch pending;
    private Palette palette;
    private long pendingTicks = 1;
    private long nextTick;
    private long countedTicks;
    private boolean changed;
    private boolean ended;

    Reel(Frame first) {
      picture = new Picture(first, context);
      shown = picture.rows();
      pending = new Patch(0, 0, shown);
      palette = picture.palette();
      startNs = first.timeNs();
      nextTick = startNs + tickNs;
      ticksToSettle = picture.look.stepsToSettle(tickNs);
    }

    /** Counts the pictures from the last frame up to a time, as if a dot had all the way to go. */
    void count(long time) {
      long ticks = Math.max(0, time - startNs - 1) / tickNs;
      counted += changed ? Math.min(ticks - countedTicks, ticksToSettle) : 0;
      countedTicks = ticks;
      changed = true;
      if (counted > limit) {
        throw new InputException(
            "the animation would need more than "
                + limit
                + " pictures; raise the option speed, lower fps, stop earlier, or raise limit");
      }
    }

    void drawWaiting() throws IOException {
      long before = done;
      for (Frame frame : waiting) {
        runTo(frame.timeNs(), before);
        picture.accept(frame);
      }
      waiting.clear();
    }

    /** Takes the pictures before a time. */
    private void runTo(long time, long doneBefore) throws IOException {
      while (nextTick < time && picture.moving()) {
        tick();
        done++;
        if (ended) {
          context.progress(Math.min(1, (double) done / counted));
        } else if (done - doneBefore > MANY_PICTURES) {
          context.progress(Double.NaN);
        }
      }
      if (nextTick < time) {
        long idle = (time - nextTick + tickNs - 1) / tickNs;
        pendingTicks += idle;
        nextTick += idle * tickNs;
      }
    }

    private void tick() throws IOException {
      picture.advanceTo(nextTick);
      takePicture();
      nextTick += tickNs;
    }

    private void takePicture() throws IOException {
      int[][] rows = picture.rows();
      boolean sameColours = palette.equals(picture.palette());
      Patch change = sameColours ? Patch.between(shown, rows) : new Patch(0, 0, rows);
      if (change != null) {
        release(0);
        pending = change;
        palette = picture.palette();
        pendingTicks = 0;
      }
      shown = rows;
      pendingTicks++;
    }

    private void release(int extra) throws IOException {
      if (encoder == null) {
        encoder = format.encoder(out, picture.geometry, palette);
      }
      encoder.add(
          pending,
          palette,
          (int) Math.min(LONGEST_CENTISECONDS, pendingTicks * tickCentiseconds + extra));
    }

    void finish(long endNs) throws IOException {
      count(endNs);
      ended = true;
      drawWaiting();
      runTo(endNs, done);
      for (int i = 0; i < MOST_TICKS_AFTER_END && picture.moving(); i++) {
        tick();
      }
      if (picture.moving()) {
        picture.settle();
        takePicture();
      }
      release(holdCentiseconds);
      Objects.requireNonNull(encoder).finish();
    }
  }
}
