package org.charlcd.core.replay;

import java.util.Optional;
import java.util.function.Function;
import org.charlcd.api.Nullable;
import org.charlcd.core.Display;
import org.charlcd.core.infer.BusChoices;
import org.charlcd.core.infer.Inference;
import org.charlcd.core.strobe.Events;
import org.charlcd.core.strobe.Waveform;
import org.charlcd.core.trace.I2cEvents;

/**
 * Holds back the first events of a bus until the device and the start are settled, and those after
 * each gap until the nibbles' phase is found again.
 */
final class BusStage implements Stage, Events {
  /** Settles what can be, as {@link Inference#settle} does. */
  interface Settler {
    Optional<Inference.Outcome> settle(Waveform events, boolean last);
  }

  /**
   * Other buses get more room, since they take more events a byte and other devices may talk first.
   */
  private static final int MOST_EVENTS = 1 << 16;

  private static final int MOST_PIN_LEVELS = 1 << 13;
  private static final int ENOUGH_WHEN_LIVE = 12;
  private static final int BRIEF = 64;

  private final int most;
  private final Settler settler;
  private final Function<Inference.Outcome, EventPlayer> connector;
  private @Nullable Waveform held;
  private @Nullable EventPlayer player;
  private long afterGap;
  private int nextTry = ENOUGH_WHEN_LIVE;
  private long logged;
  private long lastLoggedAt;

  BusStage(
      BusChoices choices, Settler settler, Function<Inference.Outcome, EventPlayer> connector) {
    most = choices.isPins() ? MOST_PIN_LEVELS : MOST_EVENTS;
    this.settler = settler;
    this.connector = connector;
    held = new Waveform(most);
  }

  /** Takes a word of {@link I2cEvents}. */
  void i2c(long time, int word) {
    if ((word & I2cEvents.GAP) != 0) {
      afterGap = Events.BREAK;
      return;
    }
    long marked = word | afterGap;
    afterGap = 0;
    logged++;
    lastLoggedAt = time;
    event(time, marked);
  }

  @Override
  public void event(long time, long word) {
    if (word < 0 && player != null) {
      flush(true);
      held = new Waveform(most);
    }
    if (held != null) {
      held.add(time, word);
      if (held.isFull()) {
        release(true);
      }
    } else if (player != null) {
      player.event(time, word);
    }
  }

  /** Returns the display, if levels may for now be handed straight to its pins. */
  @Nullable
  Display unattended() {
    return held == null && player != null ? player.unattended() : null;
  }

  @Override
  public void flush(boolean last) {
    release(last);
    // What was held may have had a gap in it, after which events are held anew.
    release(last);
  }

  private void release(boolean last) {
    Waveform events = held;
    if (events == null || (!last && events.count() < nextTry)) {
      return;
    }
    if (player != null) {
      held = null;
      player.resume(events);
      events.play(player);
      return;
    }
    Optional<Inference.Outcome> outcome = settler.settle(events, last);
    nextTry = outcome.isPresent() ? ENOUGH_WHEN_LIVE : events.count() * 5 / 4;
    if (outcome.isPresent()) {
      player = connector.apply(outcome.get());
      held = null;
      player.begin(events);
      events.play(this);
    }
  }

  @Override
  public Activity activity() {
    return new Activity(logged, lastLoggedAt, BRIEF);
  }
}
