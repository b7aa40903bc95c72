package org.charlcd.core;

import org.charlcd.api.AddressMap;
import org.charlcd.api.ChipState;
import org.charlcd.api.Glass;
import org.charlcd.api.Timing;
import org.charlcd.core.engine.Addresses;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.InstructionEngine;

/**
 * A debugger's live view of one controller; see {@link Display#chip}. Unlike a read over the bus,
 * looking changes nothing, not even between two nibbles, and allocates nothing.
 */
public final class ControllerView implements ChipState {
  /** What {@link #pendingNibble()} returns when a whole byte is due. */
  public static final int NO_NIBBLE = -1;

  private static final AddressMap ONE_LINE = new AddressMap(1, Addresses.CELLS, 0x80);
  private static final AddressMap TWO_LINES = new AddressMap(2, Addresses.LINE, 0x40);

  private final Display display;
  private final Controller chip;
  private final ChipState state;

  ControllerView(Display display, Controller chip) {
    this.display = display;
    this.chip = chip;
    state = chip.view(display.parts.fitting());
  }

  @Override
  public long now() {
    return display.now();
  }

  @Override
  public Glass glass() {
    return state.glass();
  }

  @Override
  public Timing timing() {
    return state.timing();
  }

  @Override
  public int address() {
    return state.address();
  }

  @Override
  public boolean inCgram() {
    return state.inCgram();
  }

  @Override
  public boolean increments() {
    return state.increments();
  }

  @Override
  public boolean fourBit() {
    return state.fourBit();
  }

  @Override
  public int ddram(int address) {
    return state.ddram(address);
  }

  @Override
  public int cgram(int address) {
    return state.cgram(address);
  }

  @Override
  public int addressAt(int row, int column) {
    return display.parts.layout().controllerOf(row) == chip.index()
        ? chip.shown(state, row, column)
        : NOWHERE;
  }

  @Override
  public long glyph(int code) {
    return state.glyph(code);
  }

  /** Returns the lines of DDRAM in the present mode. */
  public AddressMap addressMap() {
    AddressMap own = chip.map();
    return own != null ? own : chip.twoLine() ? TWO_LINES : ONE_LINE;
  }

  /** Returns left shifts minus right shifts, modulo the length of a line. */
  public int displayShift() {
    return chip.displayShift(addressMap().length());
  }

  /** Returns the S bit of Entry Mode: whether each write shifts the display. */
  public boolean shiftsOnWrite() {
    return chip.autoShifts();
  }

  /** Returns the D bit. */
  public boolean displayOn() {
    return chip.displayOn();
  }

  /** Returns the C bit. */
  public boolean underline() {
    return (chip.displayControl() & InstructionEngine.UNDERLINE) != 0;
  }

  /** Returns the B bit. */
  public boolean blink() {
    return (chip.displayControl() & InstructionEngine.BLINK) != 0;
  }

  /** Returns the first nibble of a byte whose second is due, or {@link #NO_NIBBLE}. */
  public int pendingNibble() {
    return chip.half() ? chip.heldNibble() : NO_NIBBLE;
  }

  /** Returns the time until which it is busy, which is in the past if it is ready. */
  public long busyUntil() {
    return chip.readyAt();
  }
}
