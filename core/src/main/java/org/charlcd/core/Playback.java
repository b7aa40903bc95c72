package org.charlcd.core;

import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Renderer;
import org.charlcd.core.engine.Settings;
import org.charlcd.core.trace.Events;
import org.charlcd.core.trace.Session;

/**
 * Drives a display with the events of one input. The first events are held back until there are
 * enough to settle what the user left open.
 */
final class Playback implements Session.Player {
  /**
   * Unwinds a reader that has passed the time to stop at, or whose sink has a complaint of its own,
   * which the reader would take for a fault of the input.
   */
  static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Stop(@Nullable InputException complaint) {
      super(null, complaint, false, false);
    }

    void passOnComplaint() {
      if (getCause() instanceof InputException complaint) {
        throw complaint;
      }
    }
  }

  final Session session;

  private final DisplayBuilder builder;
  private final Consumer<String> notices;
  private final long until;
  private final Renderer.@Nullable Sink sink;
  private final Opening opening;
  private @Nullable Display display;
  private @Nullable Events feed;
  private @Nullable FrameSeries frames;
  private long end = Long.MIN_VALUE;

  Playback(
      DisplayBuilder builder,
      String name,
      Map<String, String> map,
      Consumer<String> notices,
      long until,
      Renderer.@Nullable Sink sink) {
    this.builder = builder;
    this.notices = text -> notices.accept(name + ": " + text);
    this.until = until;
    this.sink = sink;
    session = new Session(name, this, builder.catalog().buses(), map, notices);
    opening = new Opening(session.capture);
  }

  @Override
  public void event(long time, int word) {
    Events direct = feed;
    if (direct != null) {
      reach(time);
      direct.event(time, word);
    } else if (!opening.add(time, word)) {
      begin();
    }
  }

  private void begin() {
    new Inference(builder, opening, session, notices).settle();
    feed = opening.feed(display(), builder.joined);
    opening.play(this);
  }

  @Override
  public Display display() {
    if (display == null) {
      if (builder.powerOnAt != Settings.LONG_AGO) {
        builder.startTime = Math.min(builder.startTime, builder.powerOnAt);
      }
      builder.startTime = Math.min(builder.startTime, until);
      display = builder.build();
      frames = sink == null ? null : new FrameSeries(display, sink);
    }
    return display;
  }

  @Override
  public void reach(long time) {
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

  @Override
  public void extend(long time) {
    end = Math.max(end, time);
  }

  @Override
  public void idle() {
    if (display == null && opening.showsEnough()) {
      begin();
    }
    if (frames != null) {
      frames.flush();
    }
  }

  Display finish() throws IOException {
    if (display == null) {
      try {
        begin();
      } catch (Stop e) {
        e.passOnComplaint();
      }
    }
    Display lcd = display();
    long last = until != Long.MAX_VALUE ? until : Math.max(end, lcd.now());
    if (frames != null) {
      frames.finish(last);
    }
    // A strobe of no enable moves the display's clock and nothing else.
    lcd.strobe(last, 0);
    return lcd;
  }
}
