package org.charlcd.core.analysis.replay;

import java.util.Optional;
import org.charlcd.api.Nullable;
import org.charlcd.core.analysis.infer.ChannelMap;
import org.charlcd.core.analysis.infer.Inference;
import org.charlcd.core.analysis.infer.Setup;
import org.charlcd.core.analysis.strobe.Events;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.trace.I2cEvents;
import org.charlcd.core.trace.Timebase;

/**
 * Holds back the first events of a bus until the device and the start are settled, and those after
 * each gap until the nibbles' phase is found again.
 */
final class BusStage extends Stage implements Events {
  /** More than for pins, since a byte takes more events and other devices may talk first. */
  private static final int MOST_EVENTS = 1 << 16;

  private static final int MOST_PIN_LEVELS = 1 << 13;
  private static final int ENOUGH_WHEN_LIVE = 12;
  private static final int BRIEF = 63;

  private final int most;
  private final boolean carriesLevels;
  private final @Nullable Supply supply;
  private final Playback playback;
  private final ChannelMap channels;
  private final Timebase timebase;
  private @Nullable Waveform held;
  private @Nullable EventPlayer player;

  /** The player, behind the supply if that is probed. */
  private @Nullable Events output;

  private long afterGap;
  private int nextTry = ENOUGH_WHEN_LIVE;

  BusStage(Playback playback, ChannelMap channels, Timebase stated) {
    this.playback = playback;
    this.channels = channels;
    timebase = playback.withSampleRate(stated);
    supply = playback.supply;
    most = channels.choices().isPins() ? MOST_PIN_LEVELS : MOST_EVENTS;
    carriesLevels = !channels.choices().i2c();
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
    count(time);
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
    } else if (output != null) {
      output.event(time, word);
    }
  }

  /** Returns the display, if levels may for now be handed straight to its pins. */
  @Nullable
  BuiltDisplay directDisplay() {
    return held == null && player != null && (supply == null || supply.isSteady())
        ? player.directDisplay()
        : null;
  }

  @Override
  void flush(boolean last) {
    release(last);
    // What was held may have had a gap in it, after which events are held anew.
    release(last);
  }

  /** Plays what is held, if the setup is settled or can be now. */
  private void release(boolean last) {
    Waveform waiting = held;
    if (waiting == null || (!last && waiting.count() < nextTry)) {
      return;
    }
    if (player != null && output != null) {
      held = null;
      if (supply != null) {
        supply.reach(waiting.time(0));
      }
      player.resume(waiting);
      waiting.play(output);
      return;
    }
    Waveform powered = supply == null ? waiting : supply.afterPowerUp(waiting, carriesLevels);
    Optional<Inference.Outcome> outcome =
        playback.settling(
            () -> playback.inference.settle(channels.choices(), powered, timebase, last));
    nextTry = outcome.isPresent() ? ENOUGH_WHEN_LIVE : waiting.count() * 5 / 4;
    if (outcome.isPresent()) {
      Setup setup = outcome.get().setup();
      if (supply != null) {
        setup = supply.settle(waiting, setup, playback.factory.given());
      }
      player = new EventPlayer(playback, setup, outcome.get(), channels);
      output = supply == null ? player : supply.gate(player, carriesLevels);
      held = null;
      player.begin(powered);
      powered.play(this);
    }
  }

  @Override
  int mostBetweenPulses() {
    return BRIEF;
  }
}
