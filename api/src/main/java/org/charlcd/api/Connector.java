package org.charlcd.api;

/**
 * The module as a {@link Bus} sees it, at three depths: pin levels, whole E pulses, whole bytes.
 * Every call takes the host's time, which must never go backwards.
 */
public interface Connector {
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
}
