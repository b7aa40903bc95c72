package org.charlcd.core.chip;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.charlcd.api.AddressMap;
import org.charlcd.api.ChipState;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Glass;

/**
 * What the US2066 has from the KS0073: a second instruction table behind the bit RE, lines of 20
 * cells, lines that shift and scroll by themselves, and a reversed or mirrored picture.
 *
 * <pre>
 *  RE = 1   0000 1 FW BW NW    NW: more than two lines
 *           0001 L4 L3 L2 L1   the lines that shift, or those that scroll
 *           1xqq qqqq          scroll left by q dots
 * </pre>
 *
 * <p>Not emulated: FW's 6-dot cells, BW's inverting cursor, and blinking CGRAM dots.
 */
abstract class FourLineExtension implements ControllerModel.Extension {
  static final AddressMap ONE_LINE = new AddressMap(1, 80, 0x80);
  static final AddressMap TWO_LINES = new AddressMap(2, 40, 0x40);
  static final AddressMap FOUR_LINES = new AddressMap(4, 20, 0x20);
  static final int ALL_LINES = 0xF;

  private static final int NW = 0x01;
  private static final int MOST_SCROLL_DOTS = 48;

  final ChipState chip;

  // The bits RE, N and NW, as the sheets name them.
  boolean re;
  boolean n = true;
  boolean nw;
  boolean reversed;
  boolean mirrored;

  /** Whether a mask is for the display shift rather than the scroll. */
  boolean maskIsForShift;

  private int shiftMask = ALL_LINES;
  private int scrollMask;
  private int scrollDots;

  FourLineExtension(ChipState chip, int scrollMask) {
    this.chip = chip;
    this.scrollMask = scrollMask;
  }

  @Override
  public abstract AddressMap map();

  /** Returns whether a line's bit is set in a mask. */
  abstract boolean selects(int mask, int line);

  /** Returns the instructions that choose the lines of a glass, with a chip's bit RE. */
  static List<Integer> setUp(Glass glass, int functionSet, int re) {
    int lines = Codes.DISPLAY_CONTROL | (glass.rows() > 2 ? NW : 0);
    return List.of(functionSet | re, lines, functionSet);
  }

  /** Runs an instruction of the table above. */
  final void runShared(int code) {
    switch (Codes.opcode(code)) {
      case Codes.DISPLAY_CONTROL -> nw = (code & NW) != 0;
      case Codes.SHIFT -> {
        if (maskIsForShift) {
          shiftMask = code & ALL_LINES;
        } else {
          scrollMask = code & ALL_LINES;
        }
      }
      case Codes.SET_DDRAM -> scrollDots = scrollDots(code);
      default -> {}
    }
  }

  private static int scrollDots(int code) {
    return Math.min(MOST_SCROLL_DOTS, code & 0x3F);
  }

  final String describeShared(int code) {
    return switch (Codes.opcode(code)) {
      case Codes.DISPLAY_CONTROL ->
          "Extended Function Set: " + ((code & NW) != 0 ? "3 or 4 lines" : "1 or 2 lines");
      case Codes.SHIFT ->
          (maskIsForShift ? "Shift" : "Scroll") + " mask " + Codes.hex(code & ALL_LINES);
      case Codes.SET_DDRAM -> "Scroll by " + scrollDots(code) + " dots";
      default -> "nothing while RE is 1";
    };
  }

  @Override
  public boolean shifts(int line) {
    return selects(shiftMask, line);
  }

  private int scrollOf(int row) {
    int address = chip.addressAt(row, 0);
    return address != ChipState.NOWHERE && selects(scrollMask, address / map().stride())
        ? scrollDots
        : 0;
  }

  private int addressAt(int row, int column, int columnsRight) {
    int across = mirrored ? chip.glass().columns() - 1 - column : column;
    return chip.addressAt(row, across + scrollOf(row) / Glyphs.WIDTH + columnsRight);
  }

  @Override
  public int shown(int row, int column, int standard) {
    return addressAt(row, column, 0);
  }

  @Override
  public long dots(int row, int column, long standard) {
    long dots = standard;
    int dotsIntoCell = scrollOf(row) % Glyphs.WIDTH;
    if (dotsIntoCell != 0) {
      dots = Glyphs.scrolled(dots, chip.glyph(chip.ddram(addressAt(row, column, 1))), dotsIntoCell);
    }
    dots = mirrored ? Glyphs.mirrored(dots) : dots;
    return reversed ? dots ^ Glyphs.ALL : dots;
  }

  @Override
  public void save(DataOutput out) throws IOException {
    for (boolean flag : new boolean[] {re, n, nw, reversed, mirrored, maskIsForShift}) {
      out.writeBoolean(flag);
    }
    out.writeByte(shiftMask);
    out.writeByte(scrollMask);
    out.writeByte(scrollDots);
  }

  @Override
  public void restore(DataInput in) throws IOException {
    re = in.readBoolean();
    n = in.readBoolean();
    nw = in.readBoolean();
    reversed = in.readBoolean();
    mirrored = in.readBoolean();
    maskIsForShift = in.readBoolean();
    shiftMask = in.readUnsignedByte();
    scrollMask = in.readUnsignedByte();
    scrollDots = in.readUnsignedByte();
  }
}
