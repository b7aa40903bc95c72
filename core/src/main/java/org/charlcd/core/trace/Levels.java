package org.charlcd.core.trace;

import org.charlcd.core.text.Units;

/** Gathers the changes of one instant into one word of levels, and passes on those that differ. */
public final class Levels {
  /** Fewer changes than this are passed on sooner one by one. */
  private static final int SHORTEST_BLOCK = 16;

  public final WantedBits taps;
  private final LevelEvents events;
  private final Source source;

  public long time;

  /** Whether a reader has given a time or a level. */
  public boolean begun;

  private long high;
  private long open = -1;
  private boolean passed;
  private long lastHigh;
  private long lastOpen;

  private boolean paused;

  /** Whether levels were passed on before the current gap, which then began at {@link #gapAt}. */
  private boolean interrupted;

  private long gapAt;

  Levels(LevelEvents events, Source source) {
    this.events = events;
    this.source = source;
    taps = events.taps();
  }

  /** Ends the current instant, and begins the next. */
  public void next(long now) {
    flush();
    time = now;
    begun = true;
  }

  /**
   * Ends several instants in which no bit is opened and none that is open is driven.
   *
   * @param highs the levels at the end of each; overwritten
   * @param times when the next one begins; overwritten
   */
  public void nextEach(long[] highs, long[] times, int count) {
    int at = 0;
    for (; at < count && (count < SHORTEST_BLOCK || !passed || open != lastOpen); at++) {
      high = highs[at];
      next(times[at]);
    }
    if (at == count) {
      return;
    }
    long began = time;
    long before = lastHigh;
    int changes = 0;
    for (; at < count; at++) {
      long word = highs[at];
      long ended = times[at];
      if (word != before) {
        times[changes] = began;
        highs[changes++] = word;
      }
      before = word;
      began = ended;
    }
    time = began;
    high = before;
    lastHigh = before;
    events.levels(times, highs, changes, open);
  }

  public void flush() {
    if (passed ? high != lastHigh || open != lastOpen : begun && !paused) {
      passed = true;
      lastHigh = high;
      lastOpen = open;
      events.levels(time, high, open);
    }
  }

  /** Begins a gap: what is set from now on is not passed on until {@link #resume}. */
  public void pause() {
    if (!paused) {
      paused = true;
      interrupted |= passed;
      passed = false;
      gapAt = time;
    }
  }

  /** Ends a gap, if there is one. The levels of this instant are no edges. */
  public void resume() {
    paused = false;
    if (interrupted) {
      interrupted = false;
      source.gap(source.name, "from " + Units.moment(gapAt) + " to " + Units.moment(time));
      events.gap(gapAt);
    }
  }

  /** Passes on the last changes. A gap that begins at the very end is merely the end. */
  void finish() {
    flush();
    if (interrupted && time > gapAt) {
      source.gap(source.name, "from " + Units.moment(gapAt) + " to its end");
    }
  }

  public long high() {
    return high;
  }

  /** Returns the bits that are not driven to 0 or 1. */
  public long open() {
    return open;
  }

  /** Drives some bits of the word to 0 or 1. */
  public void drive(long bits, int level) {
    driveEach(bits, -level);
  }

  /** Drives some bits of the word to their levels in another word. */
  public void driveEach(long bits, long word) {
    high = (high & ~bits) | (bits & word);
    open &= ~bits;
  }

  /** Returns whether a character of a capture is a level. */
  public static boolean isLevel(int character) {
    return character > 0 && "01lLhHxXzZuUwW-".indexOf(character) >= 0;
  }

  /** Sets some bits of the word by a character for which {@link #isLevel} holds. */
  public void set(long bits, int character) {
    switch (character) {
      case '0', 'l', 'L' -> drive(bits, 0);
      case '1', 'h', 'H' -> drive(bits, 1);
      default -> {
        drive(bits, character == 'z' || character == 'Z' ? 0 : 1);
        open |= bits;
      }
    }
  }
}
