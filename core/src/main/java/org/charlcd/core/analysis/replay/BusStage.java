package org.charlcd.core.analysis.replay;

import java.util.Optional;
import java.util.function.Function;
import org.charlcd.api.Nullable;
import org.charlcd.core.Display;
import org.charlcd.core.analysis.infer.BusChoices;
import org.charlcd.core.analysis.infer.Inference;
import org.charlcd.core.analysis.strobe.Events;
import org.charlcd.core.analysis.strobe.Waveform;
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
  private final boolean carriesLevels;
  private final @Nullable Supply supply;
  private final Settler settler;
  private final Function<Inference.Outcome, EventPlayer> connector;
  private @Nullable Waveform held;
  private @Nullable EventPlayer player;

  /** The player, behind the supply if that is probed. */
  private @Nullable Events onward;

  private long afterGap;
  private int nextTry = ENOUGH_WHEN_LIVE;
  private long logged;
  private long begunAt;

  BusStage(
      BusChoices choices,
      @Nullable Supply supply,
      Settler settler,
      Function<Inference.Outcome, EventPlayer> connector) {
    most = choices.isPins() ? MOST_PIN_LEVELS : MOST_EVENTS;
    carriesLevels = !choices.i2c();
    this.supply = supply;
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
    if (logged++ == 0) {
      begunAt = time;
    }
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
    } else if (onward != null) {
      onward.event(time, word);
    }
  }

  /** Returns the display, if levels may for now be handed straight to its pins. */
  @Nullable
  Display unattended() {
    return held == null && player != null && (supply == null || supply.isSteady())
        ? player.unattended()
        : null;
  }

  /** Returns whether anything but the chip itself may take note of a change of its pins. */
  boolean watchesPins() {
    return player == null || player.watchesPins();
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
    if (player != null && onward != null) {
      held = null;
      if (supply != null) {
        supply.reach(events.time(0));
      }
      player.resume(events);
      events.play(onward);
      return;
    }
    Waveform powered = supply == null ? events : supply.afterPowerUp(events, carriesLevels);
    Optional<Inference.Outcome> outcome = settler.settle(powered, last);
    nextTry = outcome.isPresent() ? ENOUGH_WHEN_LIVE : events.count() * 5 / 4;
    if (outcome.isPresent()) {
      if (supply != null) {
        supply.settle(events);
      }
      player = connector.apply(outcome.get());
      onward = supply == null ? player : supply.before(player, carriesLevels);
      held = null;
      player.begin(powered);
      powered.play(this);
    }
  }

  @Override
  public Activity activity() {
    return new Activity(logged, begunAt, BRIEF);
  }
}
