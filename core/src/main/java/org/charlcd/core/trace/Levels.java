package org.charlcd.core.trace;

/** Gathers the changes of one instant into one word of levels, and passes on those that differ. */
final class Levels {
  final Wiring wiring;
  private final Events events;

  /** The levels at {@link #time}, which a reader changes directly. */
  int word;

  long time;

  /** Whether a reader has given a time or a level. */
  boolean begun;

  private boolean passed;
  private int last;

  Levels(Wiring wiring, Events events) {
    this.wiring = wiring;
    this.events = events;
    word = wiring.resting;
  }

  /** Ends the current instant, and begins the next. */
  void next(long now) {
    flush();
    time = now;
    begun = true;
  }

  void flush() {
    if (passed ? word != last : begun) {
      passed = true;
      last = word;
      events.event(time, word);
    }
  }

  /** Returns a word with some wires set by a character of a capture, or -1 if that is no level. */
  int with(int levels, int wires, int character) {
    return switch (character) {
      case '0', 'l', 'L' -> levels & ~wires;
      case '1', 'h', 'H' -> levels | wires;
      case 'x', 'X', 'z', 'Z', 'u', 'U', 'w', 'W', '-' ->
          (levels & ~wires) | (wiring.resting & wires);
      default -> -1;
    };
  }
}
