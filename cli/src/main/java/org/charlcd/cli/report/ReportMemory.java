package org.charlcd.cli.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.IntStream;
import org.charlcd.api.AddressMap;
import org.charlcd.api.ChipState;
import org.charlcd.api.Glass;
import org.charlcd.api.Rom;
import org.charlcd.cli.json.Findings;
import org.charlcd.core.ControllerView;
import org.charlcd.core.Display;

/**
 * The controllers' memory after each transfer. The slots are, for each controller, DDRAM, CGRAM and
 * the registers, and then the address that each cell of the glass shows. memory.js reads them.
 */
final class ReportMemory {
  private static final int CGRAM_BYTES = 64;
  private static final int REGISTERS = 5;
  private static final int CHIP_SLOTS = AddressMap.ADDRESSES + CGRAM_BYTES + REGISTERS;
  private static final int CODES = 256;
  private static final int NO_CELL = CODES;

  // Codes from 0 select CGRAM, and the next eight do again unless the ROM has glyphs there.
  private static final int GLYPHS = 8;

  private final Display lcd;
  private final List<ControllerView> chips;
  private final ReportTable<Rom> roms = new ReportTable<>();
  private final int[] slots;
  private final ReportTrack track;

  ReportMemory(Display lcd, List<ControllerView> chips) {
    this.lcd = lcd;
    this.chips = chips;
    slots = new int[chips.size() * CHIP_SLOTS + lcd.glass().rows() * lcd.glass().columns()];
    track = new ReportTrack(slots.length);
  }

  /** Adds a step with the memory as it is now. */
  void step() {
    int slot = 0;
    for (ControllerView chip : chips) {
      AddressMap map = chip.addressMap();
      for (int address = 0; address < AddressMap.ADDRESSES; address++) {
        slots[slot++] = map.holds(address) ? chip.ddram(address) : NO_CELL;
      }
      for (int address = 0; address < CGRAM_BYTES; address++) {
        slots[slot++] = chip.cgram(address);
      }
      slots[slot++] = chip.address();
      slots[slot++] = chip.inCgram() ? 1 : 0;
      slots[slot++] = chip.increments() ? 1 : 0;
      slots[slot++] = chip.fourBit() ? 1 : 0;
      slots[slot++] = roms.number(lcd.rom());
    }
    Glass glass = lcd.glass();
    for (int row = 0; row < glass.rows(); row++) {
      ControllerView chip = chips.get(chips.size() > 1 ? row / 2 : 0);
      for (int column = 0; column < glass.columns(); column++) {
        int address = chip.addressAt(row, column);
        slots[slot++] = address == ChipState.NOWHERE ? NO_CELL : address;
      }
    }
    // The page finds a step by its number, so it needs no time.
    track.step(0, slots);
  }

  long plainBytes() {
    return track.plainBytes();
  }

  void writeJsonFields(Writer out) throws IOException {
    out.append("\"roms\":").append(roms.json(ReportMemory::json)).append(",\n\"memory\":");
    track.writeJson(out);
  }

  private static String json(Rom rom) {
    return Findings.strings(IntStream.range(0, CODES).mapToObj(code -> text(rom, code)).toList());
  }

  private static String text(Rom rom, int code) {
    if (rom.codePoint(code) != Rom.NONE) {
      return Character.toString(rom.codePoint(code));
    }
    boolean blank = rom.dots(code) == 0;
    if (code < GLYPHS || (code < 2 * GLYPHS && blank)) {
      return "cg";
    }
    return blank ? " " : "\uFFFD";
  }
}
