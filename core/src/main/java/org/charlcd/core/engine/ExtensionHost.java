package org.charlcd.core.engine;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.charlcd.api.AddressMap;
import org.charlcd.api.ChipState;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Glass;
import org.charlcd.api.Nullable;
import org.charlcd.api.Rom;
import org.charlcd.api.Timing;

/** One controller as its extension sees it, and what the extension makes of it. */
final class ExtensionHost implements ChipState {
  private final Controller chip;
  private final FittedParts fitting;
  private ControllerModel.@Nullable Extension extension;

  /** The DDRAM of a chip with a map of its own. */
  @Nullable MappedRam mapped;

  /** In the time of the run, so that an extension need not know when the host's clock is set. */
  long now;

  private ExtensionHost(Controller chip, FittedParts fitting) {
    this.chip = chip;
    this.fitting = fitting;
  }

  /** Returns null for a chip that is data alone. */
  static @Nullable ExtensionHost of(Controller chip, ControllerModel model, FittedParts fitting) {
    ExtensionHost view = new ExtensionHost(chip, fitting);
    Optional<ControllerModel.Extension> made =
        PluginFault.unlessNull(model.newExtension(view), model, "newExtension()");
    if (made.isEmpty()) {
      return null;
    }
    view.extension = made.get();
    view.mapped = made.get().map() == null ? null : new MappedRam(chip, made.get());
    return view;
  }

  /** Returns the same view of a chip that has no extension. */
  static ChipState plain(Controller chip, FittedParts fitting) {
    return new ExtensionHost(chip, fitting);
  }

  ControllerModel.Extension extension() {
    return Objects.requireNonNull(extension);
  }

  Rom rom() {
    String name = extension == null ? null : extension.romInUse();
    return name == null ? fitting.rom() : fitting.roms().apply(name);
  }

  /** Runs an instruction, of which the standard engine has a part or none. */
  void execute(int code, int standard) {
    extension().instruction(code);
    if (standard > 0 && mapped != null) {
      mapped.execute(standard);
    } else if (standard > 0) {
      chip.execute(standard);
    }
  }

  /** Returns the address that a cell shows. */
  int shown(int row, int column) {
    int address = extension().shown(row, column, addressAt(row, column));
    return holds(address) ? address : NOWHERE;
  }

  private boolean holds(int address) {
    return mapped != null
        ? mapped.map().holds(address)
        : address >= 0
            && address < AddressMap.ADDRESSES
            && Addresses.exists(address, chip.twoLine());
  }

  /** Returns the first cell that shows an address after some more left shifts, or -1. */
  int cellOf(MappedRam ram, int address, int moreShifts) {
    AddressMap map = ram.map();
    if (!map.holds(address)) {
      return -1;
    }
    int position = address % map.stride();
    int sought =
        extension().shifts(address / map.stride())
            ? address - position + Math.floorMod(position - moreShifts, map.length())
            : address;
    Layout layout = fitting.layout();
    for (int row = 0; row < layout.rows(); row++) {
      for (int column = 0; column < layout.columns(); column++) {
        if (layout.controllerOf(row) == chip.index() && shown(row, column) == sought) {
          return row * layout.columns() + column;
        }
      }
    }
    return -1;
  }

  @Override
  public int addressAt(int row, int column) {
    Layout layout = fitting.layout();
    AddressMap map = mapped == null ? null : mapped.map();
    int line = layout.lineOf(row, column, map);
    int position = layout.positionOf(row, column, map);
    int ring = map == null ? Layout.ring(chip) : map.length();
    if (position >= ring && column < layout.columns()) {
      return NOWHERE;
    }
    if (mapped != null) {
      return mapped.shownAt(line, position);
    }
    int place = line * ring + Math.floorMod(position + chip.displayShift(), ring);
    return line == 0 || chip.twoLine() ? Addresses.address(place, chip.twoLine()) : NOWHERE;
  }

  @Override
  public int ddram(int address) {
    if (!holds(address)) {
      return InstructionEngine.SPACE;
    }
    return mapped != null
        ? mapped.cell(address)
        : chip.ram[Addresses.place(address, chip.twoLine())] & 0xFF;
  }

  @Override
  public int cgram(int address) {
    return chip.ram[Addresses.CGRAM + Objects.checkIndex(address, Addresses.CGRAM_BYTES)] & 0xFF;
  }

  @Override
  public long glyph(int code) {
    boolean own = code < Scan.CGRAM_CODES && (extension == null || code < extension.cgramCodes());
    return (own ? Scan.cgramGlyph(chip, code) : rom().dots(code)) & Scan.fontDots(chip);
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public Glass glass() {
    return fitting.glass();
  }

  @Override
  public Timing timing() {
    return chip.conditions.timing();
  }

  @Override
  public int address() {
    return chip.address();
  }

  @Override
  public boolean inCgram() {
    return chip.inCgram();
  }

  @Override
  public boolean increments() {
    return chip.increments();
  }

  @Override
  public boolean fourBit() {
    return chip.fourBit();
  }

  void state(StateCodec codec) throws IOException {
    codec.section(extension()::save, extension()::restore);
    if (codec.format() > 1) {
      now = codec.number(now);
      if (codec.flag(mapped != null) != (mapped != null)) {
        throw new IOException("it is of a chip with another address map");
      }
      if (mapped != null) {
        mapped.state(codec);
      }
    }
  }
}
