package org.charlcd.api;

/**
 * The module as a {@link Bus} sees it, at three depths: pin levels, whole E pulses, whole bytes. A
 * call's time must never go backwards, nor lie after that of the host's call which the port is
 * serving. A port that has to wait does so through {@link Bus.Port#dueAt}.
 *
 * <p>While a capture's bus is being looked for, a port may get a stand-in that gives the default
 * answers.
 */
public interface Connector {
  /** The level of a backlight that is not dimmed. */
  int FULL_LEVEL = 255;

  /** Why a backpack with a processor of its own has lost a byte from the host. */
  enum Loss {
    /** It is still starting, as while it shows its splash screen. */
    STARTING,
    /** Its buffer is full. */
    BUFFER_FULL,
    /** The byte is in the place of a command, but is none of this firmware's. */
    UNKNOWN_COMMAND
  }

  /**
   * Sets the level of every pin. A pin that changes in the call in which E falls counts with its
   * earlier level.
   *
   * @param levels a word of {@link Pins}
   * @return DB7..DB0 as the chip drives them, 1 where it does not, with the {@link Pins#DRIVEN}
   *     bits of the lines it drives
   */
  int pins(long now, int levels);

  /**
   * Sets the levels that the pins had from the start. This makes no edge, and an E that is high
   * here is no pulse.
   *
   * @return as {@link #pins}
   */
  int initialPins(long now, int levels);

  /**
   * Makes one well-timed pulse that ends at {@code now}, on each enable that is set in {@code
   * levels}. In 4-bit mode that is half a transfer.
   *
   * @return what {@link #pins} would return just before the pulse ends
   */
  int strobe(long now, int levels);

  /** Writes the low 8 bits of {@code code} as an instruction: two strobes in 4-bit mode. */
  void instruction(long now, int code);

  /** Writes the low 8 bits of {@code value} as data: two strobes in 4-bit mode. */
  void data(long now, int value);

  /** Switches the backlight. It is on until a bus or host says otherwise. */
  void backlight(boolean on);

  /** Dims the backlight from a time on, from 0 to {@link #FULL_LEVEL}. */
  default void backlightLevel(long now, int level) {}

  /** Gives the backlight a colour from a time on: the brightness of each LED, as 0xRRGGBB. */
  default void backlightRgb(long now, int rgb) {}

  /**
   * Sets the contrast voltage from a time on, as a factor of {@link Frame#contrast}: 1 at the rated
   * drive, 0 for none.
   */
  default void contrast(long now, double drive) {}

  /** Tells the checks that a byte from the host will never reach the module. */
  default void lost(long now, int value, Loss why) {}

  /**
   * Writes an instruction over a bus whose width the chip cannot change: if it is a Function Set,
   * its DL is held at 1.
   */
  default void serialInstruction(long now, int code) {
    instruction(now, (code & 0xE0) == 0x20 ? code | 0x10 : code);
  }

  /** Reads the busy flag in bit 7 and the address counter in bits 6 to 0. */
  default int status(long now) {
    return 0;
  }

  /** Reads a data byte. */
  default int read(long now) {
    return 0;
  }

  /** Returns a time from which the chip is ready; one that has passed if it is ready now. */
  default long readyAt() {
    return Long.MIN_VALUE;
  }

  /**
   * Returns the time of power-up, or {@link Long#MIN_VALUE} if that was long ago or the host has no
   * clock.
   */
  default long poweredOnAt() {
    return Long.MIN_VALUE;
  }

  /** Returns the glass; by default a 16x2. */
  default Glass glass() {
    return UsualGlass.SIXTEEN_BY_TWO;
  }
}
