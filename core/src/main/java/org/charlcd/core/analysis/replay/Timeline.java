package org.charlcd.core.analysis.replay;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.charlcd.api.Bus;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Renderer;
import org.charlcd.core.Display;
import org.charlcd.core.analysis.diagnose.Examiner;
import org.charlcd.core.analysis.infer.Setup;

/** The display of a replay as time passes: it sends the frames, and stops at the chosen time. */
public final class Timeline {
  /**
   * Unwinds a reader that has passed the time to stop at. It also carries a refusal by the sink or
   * the inference, which the reader would otherwise blame on its current line.
   */
  static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Stop(@Nullable InputException refusal) {
      super(null, refusal, false, false);
    }

    void rethrowRefusal() {
      if (getCause() instanceof InputException refusal) {
        throw refusal;
      }
    }
  }

  /** How long after the end of its input a bus may go on, so that one that blinks does end. */
  private static final long LONGEST_DRAIN_NS = 2_000_000_000L;

  private final long until;
  private final Renderer.@Nullable Sink sink;
  private final boolean fitsGlass;
  private @Nullable BuiltDisplay built;
  private @Nullable GlassFit fit;
  private Bus.@Nullable Port port;
  private @Nullable FrameSeries frames;
  private long end = Long.MIN_VALUE;

  /**
   * Creates one.
   *
   * @param fitsGlass whether to work out the {@link #betterSize}, which slows the replay
   */
  public Timeline(long until, Renderer.@Nullable Sink sink, boolean fitsGlass) {
    this.fitsGlass = fitsGlass;
    this.until = until;
    this.sink = sink;
  }

  BuiltDisplay build(DisplayFactory factory, Setup setup) {
    built =
        factory.build(
            (setup.clock().powersOn() ? setup.from(setup.clock().powerOnAt()) : setup).from(until));
    port = built.display().port();
    if (fitsGlass) {
      fit = new GlassFit(built.layout());
      built.board().observe(fit);
    }
    frames = sink == null ? null : new FrameSeries(built.display(), sink);
    return built;
  }

  Display display() {
    return Objects.requireNonNull(built).display();
  }

  /** Returns whether there are frames to give or a time to stop at. */
  boolean needsEachEvent() {
    return frames != null || until != Long.MAX_VALUE;
  }

  /** Announces that the display is about to be driven at a time. */
  void reach(long time) {
    if (Objects.requireNonNull(port).dueAt() <= time) {
      drain(Math.min(time, until));
    }
    show(time);
  }

  /** Lets the bus do what it has put off, up to a time. */
  private void drain(long time) {
    Bus.Port port = Objects.requireNonNull(this.port);
    for (long due = port.dueAt(); due <= time; ) {
      show(due);
      port.advance(due);
      long next = port.dueAt();
      if (next <= due) {
        throw new IllegalStateException("the bus has not done what was due at " + due + " ns");
      }
      due = next;
    }
  }

  private void show(long time) {
    if (time > until) {
      throw new Stop(null);
    }
    if (frames != null) {
      try {
        frames.reach(time);
      } catch (InputException e) {
        throw new Stop(e);
      }
    }
  }

  /**
   * Tells the diagnosis that the supply fell, and leaves a chip that was reset at a later time.
   *
   * @param forGood whether it stays off, which the diagnosis knows by no power cycle following
   */
  void losePower(long fellAt, long resetAt, boolean forGood) {
    Examiner examiner = Objects.requireNonNull(built).examiner();
    if (examiner != null && !forGood) {
      examiner.powerLost(fellAt);
    }
    display().powerCycle(resetAt);
    if (examiner != null && forGood) {
      examiner.powerLost(fellAt);
    }
  }

  /** Returns the last time that the replay shows, as far as the input has been read. */
  long end() {
    return until != Long.MAX_VALUE ? until : Math.max(end, display().now());
  }

  /** Tells that the input goes on without an event until a time. */
  void extend(long time) {
    end = Math.max(end, time);
  }

  void flush() {
    if (frames != null) {
      frames.flush();
    }
  }

  /** Ends the replay. A script has no stage, and need not drive anything. */
  Display finish(@Nullable Stage stage) throws IOException {
    Display lcd = display();
    try {
      drain(Math.min(until, Math.max(end, lcd.now()) + LONGEST_DRAIN_NS));
    } catch (Stop e) {
      e.rethrowRefusal();
    }
    long last = end();
    if (frames != null) {
      frames.finish(last);
    }
    // A strobe of no enable moves the display's clock and nothing else.
    lcd.strobe(last, 0);
    BuiltDisplay own = Objects.requireNonNull(built);
    if (own.examiner() != null
        && until == Long.MAX_VALUE
        && stage != null
        && !stage.isTooBrief(last)) {
      own.examiner().expectTraffic();
    }
    return lcd;
  }

  /** Returns a size of glass that suits the text, if this one does not. */
  Optional<String> betterSize() {
    return fit == null ? Optional.empty() : fit.betterSize(Objects.requireNonNull(built).board());
  }
}
