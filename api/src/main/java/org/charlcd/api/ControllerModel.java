package org.charlcd.api;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * A controller chip. One that differs from the HD44780U only in timing or ROM is data alone and
 * runs on the fast engine. One with more instructions adds an {@link Extension}.
 */
public interface ControllerModel extends Provider {
  /** Returns the chip's figures. */
  Timing timing();

  /** Returns the name of its usual ROM: a built-in one, or one of {@link #roms()}. */
  default String rom() {
    return "A00";
  }

  /** Returns the ROMs that this provider adds to the catalogue. */
  default List<Rom> roms() {
    return List.of();
  }

  /** Returns a new extension in its reset state for each controller, if the chip has one. */
  default Optional<Extension> newExtension() {
    return Optional.empty();
  }

  /** The same, for an extension that needs to see its controller. Implement one of the two. */
  default Optional<Extension> newExtension(ChipState chip) {
    return newExtension();
  }

  /**
   * Returns the instructions, from Function Set on and for an 8-bit bus, that set the chip up for a
   * glass: by default the one Function Set that suits it. A warm start and a script's {@code init}
   * run them.
   */
  default List<Integer> setUp(Glass glass) {
    return List.of(glass.duty() == 16 ? 0x38 : glass.duty() == 11 ? 0x34 : 0x30);
  }

  /**
   * Returns whether the latest nibbles are a 4-bit start that this chip's maker prescribes. The
   * checks then do not ask that it recover from every state, as Hitachi's does.
   *
   * @param nibbles DB7 to DB4 of the last eight instruction strobes in a row, the newest lowest,
   *     and 0xF for each that there was not
   */
  default boolean ownsStart(int nibbles) {
    return resynchronises(nibbles);
  }

  /**
   * Returns whether the latest nibbles put the interface in 4-bit mode and in step, whatever it was
   * in. The last two then run as one instruction.
   *
   * @param nibbles as for {@link #ownsStart}
   */
  default boolean resynchronises(int nibbles) {
    return false;
  }

  /** Returns whether the interface is 4 bits wide from power-up on. */
  default boolean startsFourBit() {
    return false;
  }

  /**
   * Returns the chip as a board with four data wires has it. That is another only if pins set its
   * bus width rather than Function Set: then it has the same name, and {@link #startsFourBit}.
   */
  default ControllerModel onFourWires() {
    return this;
  }

  /**
   * Returns whether the first writes of a capture can only be meant for this chip, as when they
   * hold its maker's start. It is then fitted unless the user names another. A plugin's chip goes
   * before a built-in one; of two plugins' chips, the one on which the writes play better.
   *
   * @param writes whole bytes in order, with {@link Pins#RS} set for data; a lone nibble of a 4-bit
   *     start is the high half of a byte whose low half is 0
   */
  default boolean recognises(List<Integer> writes) {
    return false;
  }

  /**
   * What one controller has beyond the standard instruction set. It sees each accepted write before
   * the standard engine does, which keeps the busy time and the nibble phase for it.
   *
   * <p>A method with a parameter {@code standard} is told what the engine would do, and returns
   * what this chip does. Only the methods that return nothing may change its state, and none that
   * transfers or frames call should allocate.
   */
  interface Extension {
    /** What {@link #standardPart} returns when the standard engine has nothing to do. */
    int HANDLED = -1;

    /**
     * Returns the code that the standard engine would now run for an instruction: usually the same
     * code, or {@link #HANDLED}. It has no side effects, since the checks ask too.
     */
    int standardPart(int code);

    /** Runs the extension's own part of an instruction, after {@link #standardPart} was asked. */
    void instruction(int code);

    /** Returns whether data bytes now go to {@link #data} and reach neither standard RAM. */
    default boolean takesData() {
      return false;
    }

    /** Takes a data byte while {@link #takesData()}. */
    default void data(int value) {}

    /** Returns what an instruction would now mean, if that is not its standard meaning. */
    default Optional<String> describe(int code) {
      return Optional.empty();
    }

    /** Returns whether the chip's sheet now forbids an instruction. */
    default boolean forbids(int code) {
      return false;
    }

    /** Returns whether line 1 is drawn at twice its height, across both lines of the glass. */
    default boolean doubleHeight() {
      return false;
    }

    /**
     * Returns how long an accepted transfer keeps the chip busy. It is asked before the transfer
     * runs, and not for a status read.
     *
     * @param transfer the byte, with {@link Pins#RS} set for data and {@link Pins#RW} for a read
     */
    default long busyNs(int transfer, long standard) {
      return standard;
    }

    /** Returns the byte that a read of data, or else of the status, gives now. */
    default int read(boolean data, int standard) {
      return standard;
    }

    /** Tells that the host has finished a read. */
    default void afterRead(boolean data) {}

    /**
     * Returns the lines of DDRAM, or null for the HD44780's. A chip that has a map at reset always
     * has one, which may change.
     */
    default @Nullable AddressMap map() {
      return null;
    }

    /** Returns where AC goes from an address of a {@link #map}, for a step of 1 or -1. */
    default int step(int address, int by, int standard) {
      return standard;
    }

    /** Returns whether a display shift now moves a line of a {@link #map}. */
    default boolean shifts(int line) {
      return true;
    }

    /**
     * Returns the DDRAM address that a cell of the glass shows, or {@link ChipState#NOWHERE}. Where
     * a cell shows the same as the one above it, only the upper counts as text.
     */
    default int shown(int row, int column, int standard) {
      return standard;
    }

    /**
     * Returns the dots of a cell while the display is on, packed as in {@link Frame#dots}.
     *
     * @param standard the glyph at the address that is {@link #shown}, with the cursor
     */
    default long dots(int row, int column, long standard) {
      return standard;
    }

    /**
     * Returns the name of the ROM in use, or null for the fitted one. A ROM that the user or the
     * module file names stays in use.
     */
    default @Nullable String romInUse() {
      return null;
    }

    /** Returns how many codes, from 0 and up to 16, show CGRAM rather than the ROM. */
    default int cgramCodes() {
      return 16;
    }

    /** Returns how hard the glass is driven, as {@link Frame#contrast}. */
    default double contrast() {
      return 1;
    }

    /** Writes all that can change in the extension. Later versions must still read it. */
    default void save(DataOutput out) throws IOException {}

    /**
     * Reads what {@link #save} wrote.
     *
     * @throws IOException if the bytes are not a state of this extension
     */
    default void restore(DataInput in) throws IOException {}
  }
}
