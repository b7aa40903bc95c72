package org.charlcd.core.replay;

import java.util.Optional;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.core.Display;
import org.charlcd.core.infer.ChannelMap;
import org.charlcd.core.infer.Channels;
import org.charlcd.core.infer.LevelOpening;
import org.charlcd.core.infer.SupplyProbe;
import org.charlcd.core.infer.WireNames;
import org.charlcd.core.strobe.Events;
import org.charlcd.core.strobe.Strobes;
import org.charlcd.core.strobe.WireMap;
import org.charlcd.core.text.Units;
import org.charlcd.core.trace.I2cDecoder;
import org.charlcd.core.trace.LevelEvents;
import org.charlcd.core.trace.Taps;
import org.charlcd.core.trace.Timebase;

/** Turns a capture's levels into the events of a bus, once it is settled which channel is which. */
final class LevelStage implements Stage, LevelEvents {
  // The changes that may come before a driver's first pulse of E.
  private static final int BRIEF_ON_PINS = 24;
  private static final int BRIEF_ON_A_SERIAL_BUS = 2500;

  private static final long SUPPLY = 1L << SupplyProbe.PLACE;
  private static final int BLOCK = 256;
  private static final int MODULE_PINS = Strobes.LINES | Pins.E | Pins.E2;

  private final Playback playback;
  private final Channels channels;
  private final @Nullable Supply supply;
  private final Timebase timebase;
  private final @Nullable LevelOpening opening;
  private @Nullable Connected connected;

  // The levels that have not been passed on yet.
  private final long[] times = new long[BLOCK];
  private final long[] highs = new long[BLOCK];
  private long waitingOpen;
  private int waiting;

  private long afterGap;
  private long changes = -1;
  private long lastChangeAt;

  LevelStage(Playback playback, Channels channels, @Nullable Supply supply, Timebase timebase) {
    this.supply = supply;
    this.playback = playback;
    this.channels = channels;
    this.timebase = timebase;
    opening = channels.opening();
    if (opening == null) {
      settle(true);
    }
  }

  @Override
  public Taps taps() {
    return channels.taps();
  }

  /**
   * Levels go on in blocks, so that a reader's loop is compiled apart from all that follows it,
   * which differs between the opening and the rest.
   */
  @Override
  public void levels(long time, long high, long open) {
    if (open != waitingOpen) {
      passOn();
      waitingOpen = open;
    }
    int at = waiting;
    times[at] = time;
    highs[at] = high;
    waiting = at + 1;
    if (at == BLOCK - 1) {
      passOn();
    }
  }

  private void passOn() {
    int count = waiting;
    waiting = 0;
    if (supply != null) {
      takeOutSupply(supply, count);
    }
    for (int i = connected != null && afterGap == 0 ? connected.straight(count) : 0;
        i < count;
        i++) {
      take(times[i], highs[i], waitingOpen);
    }
  }

  private void takeOutSupply(Supply supply, int count) {
    for (int i = 0; i < count; i++) {
      if ((waitingOpen & SUPPLY) == 0) {
        supply.level(times[i], (highs[i] & SUPPLY) != 0);
      }
      highs[i] &= ~SUPPLY;
    }
  }

  private void take(long time, long high, long open) {
    long word = (high & ~Events.BREAK) | afterGap;
    afterGap = 0;
    changes++;
    lastChangeAt = time;
    if (connected != null) {
      connected.levels(time, word, open);
    } else if (opening != null) {
      opening.add(time, word, open);
      if (opening.isFull()) {
        settle(false);
      }
    }
  }

  @Override
  public void gap(long time) {
    passOn();
    afterGap = Events.BREAK;
    playback.extend(time);
  }

  private void settle(boolean last) {
    Optional<ChannelMap> channelMap = playback.settling(() -> channels.settle(last));
    if (channelMap.isPresent()) {
      connected = new Connected(channelMap.get());
      if (opening != null) {
        opening.play(connected);
      }
    }
  }

  @Override
  public void flush(boolean last) {
    passOn();
    if (connected == null) {
      settle(last);
    }
    if (connected != null) {
      connected.flush(last);
    }
  }

  @Override
  public Activity activity() {
    return new Activity(
        Math.max(0, changes),
        lastChangeAt,
        connected != null && connected.pins ? BRIEF_ON_PINS : BRIEF_ON_A_SERIAL_BUS);
  }

  /** The way on, for settled channels. */
  private final class Connected implements LevelOpening.Listener {
    final boolean pins;
    private final WireMap map;
    private final BusStage bus;
    private final @Nullable I2cDecoder decoder;
    private int last = -1;
    private long lastAt;

    /** The bits that are x, as the reader gave them. */
    private long unknown;

    /** The pins whose level matters; DB3 to DB0 join once they have been seen at work. */
    private int needed = Pins.RS | 0xF0;

    private boolean toldUnknown;

    Connected(ChannelMap channelMap) {
      map = channelMap.map();
      pins = channelMap.choices().isPins();
      bus = playback.busStage(channelMap.choices(), timebase, channelMap);
      decoder = channelMap.choices().i2c() ? new I2cDecoder(bus::i2c) : null;
    }

    @Override
    public void levels(long time, long high, long open) {
      int wires = map.levels(high, open);
      if (pins && high >= 0 && (last & ~wires & (Pins.E | Pins.E2)) != 0 && (last & Pins.RW) == 0) {
        latch(time);
      }
      unknown = high & open;
      if (wires == last && high >= 0) {
        return;
      }
      if (decoder == null) {
        bus.event(time, wires | (high & Events.BREAK));
      } else {
        if (high < 0) {
          decoder.gap(lastAt);
        }
        decoder.levels(time, wires);
      }
      last = wires;
      lastAt = time;
    }

    /**
     * Hands waiting levels straight to the display, for as long as no stage between has anything to
     * do, and returns how many.
     */
    int straight(int count) {
      Display lcd = changes >= BLOCK ? bus.unattended() : null;
      if (lcd == null || (last & ~MODULE_PINS) != 0 || unknown != 0 || map.of(waitingOpen) != 0) {
        return 0;
      }
      int before = last;
      int done = 0;
      for (; done < count; done++) {
        int wires = map.levels(highs[done], 0);
        if (wires > MODULE_PINS) {
          break;
        }
        if (wires != before) {
          before = wires;
          lcd.pins(times[done], wires);
        }
      }
      last = before;
      return done;
    }

    private void latch(long time) {
      int undefined = unknown == 0 ? 0 : map.of(unknown);
      if ((undefined & needed) != 0 && !toldUnknown) {
        toldUnknown = true;
        playback.notice(
            "at "
                + Units.moment(time)
                + " E latches an unknown level (x) on "
                + WireNames.PINS.get(Integer.numberOfTrailingZeros(undefined & needed))
                + "; it is taken as 1, here and later");
      }
      needed |= ~last & Pins.DATA;
    }

    void flush(boolean last) {
      if (decoder != null) {
        decoder.finish();
      }
      bus.flush(last);
    }
  }
}
