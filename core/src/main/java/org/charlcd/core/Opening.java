package org.charlcd.core;

import java.util.Arrays;
import java.util.SortedSet;
import java.util.TreeSet;
import org.charlcd.api.Bus;
import org.charlcd.core.bus.ParallelBus;
import org.charlcd.core.text.Units;
import org.charlcd.core.trace.Capture;
import org.charlcd.core.trace.Events;
import org.charlcd.core.trace.SampleRate;

/** The first events of a capture, which can be played into any number of trial displays. */
final class Opening {
  /** I2C gets more room, since other devices may talk first. */
  private static final int MOST_BYTES = 1 << 16;

  private static final int MOST_LEVELS = 1 << 13;
  private static final int ENOUGH_WHEN_LIVE = 12;

  final Capture capture;
  private long[] times = new long[256];
  private int[] words = new int[256];
  private int count;

  /** Whether the log gives addresses with the read/write bit, as Logic 1 does by default. */
  boolean eightBitAddresses;

  Opening(Capture capture) {
    this.capture = capture;
  }

  /** Keeps an event, and returns whether there is room for another. */
  boolean add(long time, int word) {
    if (count == times.length) {
      times = Arrays.copyOf(times, count * 2);
      words = Arrays.copyOf(words, count * 2);
    }
    times[count] = time;
    words[count++] = word;
    boolean parallel = capture.bus instanceof ParallelBus;
    return count < (parallel ? MOST_LEVELS : MOST_BYTES);
  }

  boolean showsEnough() {
    return count >= ENOUGH_WHEN_LIVE;
  }

  long firstTime() {
    return count == 0 ? 0 : times[0];
  }

  long sampleGrid() {
    return SampleRate.infer(times, count);
  }

  /** Returns the I2C addresses that are written to, as the log gives them. */
  SortedSet<Integer> addresses() {
    SortedSet<Integer> addresses = new TreeSet<>();
    for (int i = 0; i < count; i++) {
      if ((words[i] & (Events.READ | Events.STOP)) == 0) {
        addresses.add(Events.address(words[i]));
      }
    }
    return addresses;
  }

  void play(Events into) {
    for (int i = 0; i < count; i++) {
      into.event(times[i], words[i]);
    }
  }

  /**
   * Returns the way into a display.
   *
   * @param joined whether the capture begins in the midst of things, when an expander no longer has
   *     the levels of its power-up
   */
  Events feed(Display display, boolean joined) {
    if (joined && capture.i2c) {
      display.board().lowerEnables();
    }
    return capture.i2c
        ? new I2cFeed(
            display, eightBitAddresses, capture.withoutStops ? longestGap() : Long.MAX_VALUE)
        : new WireFeed(display.port());
  }

  /**
   * A new transaction needs an address byte, so it comes at least two byte times after the last.
   */
  private long longestGap() {
    long byteTime = Units.LONGEST_NS;
    long last = Long.MIN_VALUE;
    for (int i = 0; i < count; i++) {
      if (words[i] != Events.STOP) {
        byteTime =
            last != Long.MIN_VALUE && times[i] > last
                ? Math.min(byteTime, times[i] - last)
                : byteTime;
        last = times[i];
      }
    }
    return byteTime + byteTime / 4 * 3;
  }

  private static final class WireFeed implements Events {
    private final Bus.Port port;
    private boolean begun;

    WireFeed(Bus.Port port) {
      this.port = port;
    }

    @Override
    public void event(long time, int levels) {
      if (begun) {
        port.wires(time, levels);
      } else {
        begun = true;
        port.initialWires(time, levels);
      }
    }
  }

  private static final class I2cFeed implements Events {
    private final Display display;
    private final int addressShift;
    private final long longestGap;
    private long lastTime;
    private int lastHead = STOP;

    I2cFeed(Display display, boolean eightBitAddresses, long longestGap) {
      this.display = display;
      addressShift = eightBitAddresses ? 1 : 0;
      this.longestGap = longestGap;
    }

    @Override
    public void event(long time, int word) {
      Bus.Port port = display.port();
      int head = word & ~0xFF;
      if (lastHead != STOP && (head != lastHead || time - lastTime > longestGap)) {
        port.stop(time);
      }
      lastHead = head;
      lastTime = time;
      int address = Events.address(word) >> addressShift;
      if ((word & READ) != 0) {
        int ours = port.read(time, address);
        // A pin that is high here and was low there is the busy flag of a quicker chip.
        if (ours != Bus.Port.NO_ANSWER && (ours & ~word & 0xFF) != 0) {
          display.board().releasePolled(time);
        }
      } else if (word != STOP) {
        port.write(time, address, word & 0xFF);
      }
    }
  }
}
