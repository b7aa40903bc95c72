package org.charlcd.core.engine;

import org.charlcd.api.AddressMap;
import org.charlcd.api.ChipState;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Nullable;
import org.charlcd.api.Rom;

/** The {@link InstructionEngine} as a chip's extension changes it, if the chip has one. */
public abstract class ExtensibleEngine extends InstructionEngine {
  /** Set once, by the controller that it sees. */
  @Nullable ExtensionHost extensionHost;

  ExtensibleEngine() {}

  /** Returns what the standard engine would run for an instruction, or -1 for nothing. */
  public int standardPart(int code) {
    if (extensionHost == null) {
      return code;
    }
    int standard = extensionHost.extension().standardPart(code);
    return standard < 0 ? ControllerModel.Extension.HANDLED : standard & 0xFF;
  }

  /** Returns an instruction as a serial interface takes it, which has no 4-bit mode. */
  public int keepingEightBits(int code) {
    int standard = standardPart(code & 0xFF);
    return opcode(standard) == FUNCTION_SET && (standard & EIGHT_BIT) == 0
        ? code | EIGHT_BIT
        : code;
  }

  void perform(int code, int standard) {
    if (extensionHost == null) {
      execute(code);
    } else {
      extensionHost.execute(code, standard);
    }
  }

  public ControllerModel.@Nullable Extension extension() {
    return extensionHost == null ? null : extensionHost.extension();
  }

  @Nullable
  ExtensionHost extensionHost() {
    return extensionHost;
  }

  /** Returns the chip's own map of DDRAM, or null if it has the HD44780's. */
  public @Nullable AddressMap map() {
    return extensionHost == null || extensionHost.mapped == null
        ? null
        : extensionHost.mapped.map();
  }

  @Nullable
  MappedRam mappedAtAc() {
    return extensionHost == null || inCgram() ? null : extensionHost.mapped;
  }

  @Override
  public int place() {
    MappedRam mapped = mappedAtAc();
    return mapped == null ? at : Addresses.PLACES + mapped.address();
  }

  int mappedCell(int address, int withShift) {
    return extensionHost == null || extensionHost.mapped == null
        ? -1
        : extensionHost.cellOf(extensionHost.mapped, address, withShift - displayShift());
  }

  /** Returns whether DDRAM is as Clear leaves it. */
  public boolean isBlank() {
    int first = map() == null ? 0 : Addresses.PLACES;
    int cells = map() == null ? Addresses.CELLS : AddressMap.ADDRESSES;
    for (int place = first; place < first + cells; place++) {
      if (codeAt(place) != SPACE) {
        return false;
      }
    }
    return true;
  }

  /** Returns the byte at a place as {@link #place} gives it. */
  public int codeAt(int place) {
    return extensionHost == null || extensionHost.mapped == null || place < Addresses.PLACES
        ? ram[place] & 0xFF
        : extensionHost.mapped.cell(place - Addresses.PLACES);
  }

  /** Returns whether it scans more than one line. */
  public boolean severalLines() {
    AddressMap map = map();
    return map == null ? twoLine() : map.lines() > 1;
  }

  /** Returns the character generator in use. */
  public Rom rom(Rom fitted) {
    return extensionHost == null ? fitted : extensionHost.rom();
  }

  public boolean doubleHeight() {
    return extensionHost != null && !twoLine() && extensionHost.extension().doubleHeight();
  }

  /** Returns whether a data byte would now go to DDRAM or CGRAM. */
  public boolean storesData() {
    return extensionHost == null || !extensionHost.extension().takesData();
  }

  /** Returns the address that a cell of the glass shows, with all that an extension does to it. */
  public int shown(ChipState view, int row, int column) {
    return extensionHost != null ? extensionHost.shown(row, column) : view.addressAt(row, column);
  }
}
