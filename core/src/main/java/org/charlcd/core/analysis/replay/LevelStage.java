package org.charlcd.core.analysis.replay;

import static org.charlcd.core.engine.Board.ENABLES;

import java.util.Optional;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.core.Display;
import org.charlcd.core.analysis.infer.ChannelMap;
import org.charlcd.core.analysis.infer.Channels;
import org.charlcd.core.analysis.infer.LevelOpening;
import org.charlcd.core.analysis.infer.SupplyProbe;
import org.charlcd.core.analysis.infer.WireNames;
import org.charlcd.core.analysis.strobe.Events;
import org.charlcd.core.analysis.strobe.Strobes;
import org.charlcd.core.analysis.strobe.WireMap;
import org.charlcd.core.text.Units;
import org.charlcd.core.trace.I2cDecoder;
import org.charlcd.core.trace.LevelEvents;
import org.charlcd.core.trace.Timebase;
import org.charlcd.core.trace.WantedBits;

/** Turns a capture's levels into the events of a bus, once it is settled which channel is which. */
final class LevelStage extends Stage implements LevelEvents {
  // The changes that may come before a driver's first pulse of E.
  private static final int BRIEF_ON_PINS = 24;
  private static final int BRIEF_ON_A_SERIAL_BUS = 2500;

  private static final long SUPPLY = 1L << SupplyProbe.PLACE;
  private static final int MODULE_PINS = Strobes.LINES | ENABLES;

  private final Playback playback;
  private final Channels channels;

  private final Timebase timebase;

  private @Nullable MappedWires mappedWires;

  // The levels that have not been passed on yet.
  private final long[] waitingTimes = new long[BLOCK];
  private final long[] waitingHighs = new long[BLOCK];
  private long waitingOpen;
  private int waiting;

  private long afterGap;

  LevelStage(Playback playback, Channels channels, Timebase timebase) {
    this.playback = playback;
    this.channels = channels;
    this.timebase = timebase;
    if (channels.opening.isFull()) {
      settle(true);
    }
  }

  @Override
  public WantedBits taps() {
    return channels.taps;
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
    waitingTimes[at] = time;
    waitingHighs[at] = high;
    waiting = at + 1;
    if (at == BLOCK - 1) {
      passOn();
    }
  }

  @Override
  public void levels(long[] times, long[] highs, int count, long open) {
    passOn();
    passOn(times, highs, count, open);
  }

  private void passOn() {
    int count = waiting;
    waiting = 0;
    passOn(waitingTimes, waitingHighs, count, waitingOpen);
  }

  private void passOn(long[] times, long[] highs, int count, long open) {
    if (count == 0) {
      return;
    }
    Supply supply = playback.supply;
    if (supply != null) {
      for (int i = 0; i < count; i++) {
        if ((open & SUPPLY) == 0) {
          supply.level(times[i], (highs[i] & SUPPLY) != 0);
        }
        highs[i] &= ~SUPPLY;
      }
    }
    if (mappedWires == null
        || afterGap != 0
        || !mappedWires.playDirectly(times, highs, count, open)) {
      for (int i = 0; i < count; i++) {
        take(times[i], highs[i], open);
      }
    }
  }

  private void take(long time, long high, long open) {
    long word = (high & ~Events.BREAK) | afterGap;
    afterGap = 0;
    count(time);
    if (mappedWires != null) {
      mappedWires.levels(time, word, open);
    } else {
      channels.opening.add(time, word, open);
      if (channels.opening.isFull()) {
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
      mappedWires = new MappedWires(channelMap.get());
      channels.opening.play(mappedWires);
    }
  }

  @Override
  void flush(boolean last) {
    passOn();
    if (mappedWires == null) {
      settle(last);
    }
    if (mappedWires != null) {
      if (mappedWires.decoder != null) {
        mappedWires.decoder.finish();
      }
      mappedWires.bus.flush(last);
    }
  }

  @Override
  int mostBetweenPulses() {
    return mappedWires != null && mappedWires.pins ? BRIEF_ON_PINS : BRIEF_ON_A_SERIAL_BUS;
  }

  /** Maps levels to the wires that were settled, and hands them to the bus stage. */
  private final class MappedWires implements LevelOpening.Listener {
    final boolean pins;
    private final WireMap map;
    private final BusStage bus;
    private final @Nullable I2cDecoder decoder;

    // The pins' levels in a block, and the indices of those that the display gets.
    private final int[] mapped = new int[BLOCK];
    private final int[] picked = new int[BLOCK];

    private int last = -1;
    private long lastAt;

    /** The bits that are x, as the reader gave them. */
    private long unknown;

    /** The pins whose level matters; DB3 to DB0 join once they have been seen at work. */
    private int needed = Pins.RS | 0xF0;

    private boolean toldUnknown;

    MappedWires(ChannelMap channelMap) {
      map = channelMap.map();
      pins = channelMap.choices().isPins();
      bus = new BusStage(playback, channelMap, timebase);
      decoder = channelMap.choices().i2c() ? new I2cDecoder(bus::i2c) : null;
    }

    @Override
    public void levels(long time, long high, long open) {
      int wires = map.levels(high, open);
      if (pins && high >= 0 && (last & ~wires & ENABLES) != 0 && (last & Pins.RW) == 0) {
        warnOfUnknownLevels(time);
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
     * Hands levels straight to the display if no stage between has anything to do, and returns
     * whether it has.
     */
    boolean playDirectly(long[] times, long[] highs, int count, long open) {
      BuiltDisplay built = events > BLOCK ? bus.directDisplay() : null;
      if (built == null
          || (last & ~MODULE_PINS) != 0
          || unknown != 0
          || map.of(open) != 0
          || (map.levels(highs, count, mapped) & ~MODULE_PINS) != 0) {
        return false;
      }
      Display lcd = built.display();
      int kept = pickChanges(count, built.watched() ? MODULE_PINS : ENABLES);
      for (int i = 0; i < kept; i++) {
        lcd.pins(times[picked[i]], mapped[picked[i]]);
      }
      if (mapped[count - 1] != (kept == 0 ? last : mapped[picked[kept - 1]])) {
        lcd.pins(times[count - 1], mapped[count - 1]);
      }
      last = mapped[count - 1];
      return true;
    }

    /**
     * Picks the changes before or after which one of some pins is high, and returns how many. While
     * its enables are low a chip ignores its other pins.
     */
    private int pickChanges(int count, int watchedPins) {
      int before = last;
      int kept = 0;
      for (int i = 0; i < count; i++) {
        int wires = mapped[i];
        picked[kept] = i;
        // This follows the text, so a branch would often be mispredicted.
        kept += (-(wires ^ before) & -((wires | before) & watchedPins)) >>> (Integer.SIZE - 1);
        before = wires;
      }
      return kept;
    }

    private void warnOfUnknownLevels(long time) {
      int undefined = unknown == 0 ? 0 : map.of(unknown);
      if ((undefined & needed) != 0 && !toldUnknown) {
        toldUnknown = true;
        String pin = WireNames.PINS.get(Integer.numberOfTrailingZeros(undefined & needed));
        playback.notice(
            "at %s E latches an unknown level (x) on %s; it is taken as 1, here and later"
                .formatted(Units.moment(time), pin));
      }
      needed |= ~last & Pins.DATA;
    }
  }
}
