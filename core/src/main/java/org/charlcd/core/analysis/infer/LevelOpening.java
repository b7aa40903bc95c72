package org.charlcd.core.analysis.infer;

import org.charlcd.core.analysis.strobe.Events;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.analysis.strobe.WireMap;

/** The first levels of a capture, before it is known which channel is which. */
public final class LevelOpening {
  /** A line with this share of all changes crowds the others out. */
  private static final double CROWDING = 0.25;

  /** A clock's longest pause is under this many times its mean one, whatever its duty cycle. */
  private static final double CLOCK_PAUSE = 2.2;

  private final int most;
  private Waveform high;
  private Waveform open;

  /** The lines, as bits, that were too busy to keep. */
  long dropped;

  LevelOpening(int most) {
    this.most = most;
    high = new Waveform(most);
    open = new Waveform(most);
  }

  /** Keeps levels, in which {@code highs} may have {@link Events#BREAK}. */
  public void add(long time, long highs, long opens) {
    int last = high.count() - 1;
    if (last < 0
        || (highs & ~dropped) != (high.word(last) & ~Events.BREAK)
        || (opens & ~dropped) != open.word(last)) {
      high.add(time, highs & ~dropped);
      open.add(time, opens & ~dropped);
    }
  }

  public boolean isFull() {
    return high.isFull();
  }

  public int count() {
    return high.count();
  }

  /** Receives the levels that were kept. */
  public interface Listener {
    void levels(long time, long high, long open);
  }

  public void play(Listener into) {
    for (int i = 0; i < count(); i++) {
      into.levels(high.time(i), high.word(i), open.word(i));
    }
  }

  /** Returns the levels, with undriven lines at one level. */
  Waveform levels(boolean openIsHigh) {
    Waveform levels = new Waveform(most);
    for (int i = 0; i < count(); i++) {
      long undriven = open.word(i) & ~Events.BREAK;
      levels.change(high.time(i), openIsHigh ? high.word(i) | undriven : high.word(i) & ~undriven);
    }
    return levels;
  }

  /** Returns the levels of a bus's wires. */
  Waveform wires(WireMap map) {
    Waveform wires = new Waveform(most);
    play(
        (time, highs, opens) ->
            wires.change(time, map.levels(highs, opens) | (highs & Events.BREAK)));
    return wires;
  }

  /**
   * Gives up the busiest line, if it crowds the others out, and returns whether that made room.
   *
   * @param onlyClock whether it must also run without a pause, as no line of a display does
   */
  boolean dropBusiest(boolean onlyClock) {
    int[] changes = high.changes();
    int line = 0;
    for (int other = 1; other < changes.length; other++) {
      line = changes[other] > changes[line] ? other : line;
    }
    if (changes[line] < CROWDING * count() || (onlyClock && !runsFreely(line, changes[line]))) {
      return false;
    }
    LevelOpening rest = new LevelOpening(most);
    rest.dropped = dropped | (1L << line);
    play(rest::add);
    high = rest.high;
    open = rest.open;
    dropped = rest.dropped;
    return !isFull();
  }

  private boolean runsFreely(int line, int changes) {
    long longest = 0;
    long first = Long.MIN_VALUE;
    long last = 0;
    for (int i = 1; i < count(); i++) {
      if ((high.edges(i) >>> line & 1) != 0) {
        longest = first == Long.MIN_VALUE ? 0 : Math.max(longest, high.time(i) - last);
        last = high.time(i);
        first = first == Long.MIN_VALUE ? last : first;
      }
    }
    return longest < CLOCK_PAUSE * (double) (last - first) / changes;
  }
}
