package org.charlcd.core.analysis.strobe;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.LongUnaryOperator;
import org.charlcd.core.engine.Copyable;
import org.charlcd.core.trace.SampleRate;

/** The first {@link Events} of a run, which can be gone through any number of times. */
public final class Waveform extends Copyable {
  private final int most;
  private long[] times = new long[64];
  private long[] words = new long[64];
  private int count;
  private long everHigh;

  public Waveform(int most) {
    this.most = most;
  }

  /** Keeps an event, unless it is full. */
  public void add(long time, long word) {
    if (isFull()) {
      return;
    }
    if (count == times.length) {
      times = Arrays.copyOf(times, count * 2);
      words = Arrays.copyOf(words, count * 2);
    }
    times[count] = time;
    words[count++] = word;
    everHigh |= word;
  }

  /** Keeps levels, if they are not the last ones again. */
  public void change(long time, long levels) {
    if (count == 0 || levels != (words[count - 1] & ~Events.BREAK)) {
      add(time, levels);
    }
  }

  public boolean isFull() {
    return count >= most;
  }

  public int count() {
    return count;
  }

  public long time(int index) {
    return times[index];
  }

  public long word(int index) {
    return words[index];
  }

  public void play(Events into) {
    for (int i = 0; i < count; i++) {
      into.event(times[i], words[i]);
    }
  }

  /** Returns the bits that differ from the event before, or none across a break. */
  public long edges(int index) {
    return index == 0 || words[index] < 0 ? 0 : (words[index] ^ words[index - 1]) & ~Events.BREAK;
  }

  /** Returns how often each bit changes. */
  public int[] changes() {
    int[] changes = new int[Long.SIZE - 1];
    for (int i = 1; i < count; i++) {
      for (long edges = edges(i); edges != 0; edges &= edges - 1) {
        changes[Long.numberOfTrailingZeros(edges)]++;
      }
    }
    return changes;
  }

  public long everHigh() {
    return everHigh;
  }

  /** Returns the bits that change at all. */
  public long moving() {
    long moving = 0;
    for (int i = 1; i < count; i++) {
      moving |= edges(i);
    }
    return moving;
  }

  /** Returns the first changes of other bits, made from these. */
  public Waveform mapped(LongUnaryOperator map, int limit) {
    Waveform other = new Waveform(limit);
    for (int i = 0; i < count && !other.isFull(); i++) {
      other.change(times[i], map.applyAsLong(words[i]) | (words[i] & Events.BREAK));
    }
    return other;
  }

  /** Returns the index of the first event at a time or later; the count if there is none. */
  public int indexAt(long time) {
    int index = 0;
    while (index < count && times[index] < time) {
      index++;
    }
    return index;
  }

  /** Returns the events from one index to before another, with room for any number more. */
  public Waveform part(int from, int to) {
    Waveform part = new Waveform(Integer.MAX_VALUE);
    for (int i = from; i < to; i++) {
      part.add(times[i], words[i]);
    }
    return part;
  }

  /** Returns it without the events from one time to before another. */
  public Waveform without(long from, long until) {
    Waveform rest = part(0, indexAt(from));
    part(indexAt(until), count).play(rest::add);
    return rest;
  }

  /** Returns it with other words from one time to before another. */
  public Waveform changed(long from, long until, IntUnaryOperator change) {
    Waveform other = new Waveform(Integer.MAX_VALUE);
    for (int i = 0; i < count; i++) {
      other.add(
          times[i],
          times[i] >= from && times[i] < until ? change.applyAsInt((int) words[i]) : words[i]);
    }
    return other;
  }

  /** Returns one that later events do not change. A full one is its own copy. */
  public Waveform copy() {
    if (isFull()) {
      return this;
    }
    Waveform copy = (Waveform) sameFields();
    copy.times = times.clone();
    copy.words = words.clone();
    return copy;
  }

  /** Returns the longest period on whose grid the times lie. */
  public long sampleGrid() {
    return SampleRate.infer(times, count);
  }
}
