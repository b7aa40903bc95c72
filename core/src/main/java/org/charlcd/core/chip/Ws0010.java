package org.charlcd.core.chip;

import static org.charlcd.api.Timing.Figure.CLEAR;
import static org.charlcd.api.Timing.Figure.DATA;
import static org.charlcd.api.Timing.Figure.INSTRUCTION;
import static org.charlcd.api.Timing.Figure.OSCILLATOR_HZ;
import static org.charlcd.api.Timing.Figure.POWER_ON_WAIT;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.charlcd.api.AddressMap;
import org.charlcd.api.ChipState;
import org.charlcd.api.Timing;

/**
 * Winstar's WS0010, for OLEDs: lines of 64 cells, four fonts, and a graphic mode of 100x16 dots.
 *
 * <pre>
 *            0001 G/C PWR 11    graphic mode; the converter that powers the panel
 *            001 DL N F FT FT   FT: the font table
 *  graphic   1aaa aaaa          column; a data byte is eight dots of it, bit 0 on top
 *            0100 000y          upper or lower eight rows
 * </pre>
 */
public final class Ws0010 extends Chips.Chip {
  private static final List<String> FONTS =
      List.of("WS0010-Japanese", "WS0010-Western1", "WS0010-Russian", "WS0010-Western2");
  private static final Timing TIMING =
      Chips.QUICK_START
          .with(OSCILLATOR_HZ, 250_000)
          .with(CLEAR, 6_200_000)
          .with(INSTRUCTION, 0)
          .with(DATA, 0)
          .with(POWER_ON_WAIT, 500_000_000);

  private static final int GRAPHIC = 0x08;
  private static final int POWER = 0x04;
  private static final int MODE = 0x13;

  /** Five nibbles of 0 and then 2. */
  private static final int SYNCHRONISE = 0x000002;

  /** The lone nibbles 3, 8 and 2 with which drivers for these panels start. */
  private static final int RESTART = 0x382;

  /** A start with more different codes is another device's, and holds the mode's code by chance. */
  private static final int MOST_START_CODES = 14;

  public Ws0010() {
    super("WS0010", "Winstar, OLED with four fonts and a 100x16 graphic mode", TIMING);
  }

  private static boolean setsMode(int code) {
    return (code & ~(GRAPHIC | POWER)) == MODE;
  }

  @Override
  public String rom() {
    return FONTS.get(0);
  }

  @Override
  public Optional<Extension> newExtension(ChipState chip) {
    return Optional.of(new Registers(chip));
  }

  @Override
  public boolean resynchronises(int nibbles) {
    return (nibbles & 0xFFFFFF) == SYNCHRONISE;
  }

  @Override
  public boolean ownsStart(int nibbles) {
    return resynchronises(nibbles) || (nibbles & 0xFFF) == RESTART;
  }

  /**
   * Looks before the first data for the nibbles of {@link #RESTART}, or for both a Function Set and
   * the mode instruction. An ST7032's bias can have the same code as the mode, but comes with 0x50
   * to 0x7F. To other chips the graphic mode is a display shift, so it counts only if a band or a
   * second mode is set too.
   */
  @Override
  public boolean recognises(List<Integer> writes) {
    List<Integer> start = writes.stream().takeWhile(write -> write <= 0xFF).toList();
    if (start.stream().anyMatch(code -> code >= 0x50 && code < Codes.SET_DDRAM)
        || start.stream().distinct().count() > MOST_START_CODES) {
      return false;
    }
    boolean usesGraphics =
        start.contains(MODE | GRAPHIC | POWER)
            && (start.contains(Codes.SET_CGRAM)
                || start.contains(Codes.SET_CGRAM | 1)
                || start.stream().filter(Ws0010::setsMode).distinct().count() > 1);
    return Collections.indexOfSubList(start, List.of(0x30, 0x80, 0x20, 0x28)) >= 0
        || (start.stream().anyMatch(Codes::isFunctionSet)
            && (usesGraphics || start.contains(MODE | POWER)));
  }

  private static final class Registers implements Extension {
    private static final AddressMap ONE_LINE = new AddressMap(1, 128, 0x80);
    private static final AddressMap TWO_LINES = new AddressMap(2, 64, 0x40);
    private static final int COLUMNS = 100;
    private static final int BANDS = 2;
    private static final int FONT_BITS = 0x03;

    private final ChipState chip;
    private final byte[] graphic = new byte[BANDS * COLUMNS];
    private int function;
    private int mode = POWER;
    private int x;

    /** 0 for the upper eight rows of dots, and 1 for the lower. */
    private int band;

    Registers(ChipState chip) {
      this.chip = chip;
    }

    private boolean inGraphicMode() {
      return (mode & GRAPHIC) != 0;
    }

    @Override
    public AddressMap map() {
      return (function & Codes.TWO_LINES) != 0 ? TWO_LINES : ONE_LINE;
    }

    /** The code 0 is handled here, as the nibbles that synchronise would else count as a fault. */
    @Override
    public int standardPart(int code) {
      boolean isAddition =
          code == 0 || setsMode(code) || (inGraphicMode() && code >= Codes.SET_CGRAM);
      return isAddition || forbids(code) ? HANDLED : code;
    }

    @Override
    public boolean forbids(int code) {
      return Codes.opcode(code) == Codes.SHIFT && (code & 3) != 0 && !setsMode(code);
    }

    @Override
    public void instruction(int code) {
      switch (Codes.opcode(code)) {
        case Codes.CLEAR, Codes.HOME -> {
          x = 0;
          band = 0;
          if (code == Codes.CLEAR) {
            Arrays.fill(graphic, (byte) 0);
          }
        }
        case Codes.SHIFT -> mode = setsMode(code) ? code : mode;
        case Codes.FUNCTION_SET -> function = code;
        case Codes.SET_CGRAM -> band = inGraphicMode() ? code & 1 : band;
        case Codes.SET_DDRAM -> x = inGraphicMode() ? code - Codes.SET_DDRAM : x;
        default -> {}
      }
    }

    @Override
    public long busyNs(int transfer, long standard) {
      return Codes.opcode(transfer) == Codes.HOME ? chip.timing().get(INSTRUCTION) : standard;
    }

    @Override
    public boolean takesData() {
      return inGraphicMode();
    }

    @Override
    public void data(int value) {
      if (x < COLUMNS) {
        graphic[band * COLUMNS + x] = (byte) value;
      }
      nextColumn();
    }

    private void nextColumn() {
      int columns = x < COLUMNS ? COLUMNS : AddressMap.ADDRESSES;
      x = Math.floorMod(x + (chip.increments() ? 1 : -1), columns);
    }

    private int column(int inBand, int at) {
      return inBand < BANDS && at < COLUMNS ? graphic[inBand * COLUMNS + at] & 0xFF : 0;
    }

    @Override
    public int read(boolean data, int standard) {
      if (!inGraphicMode()) {
        return standard;
      }
      return data ? column(band, x) : (standard & Codes.BUSY_FLAG) | x;
    }

    @Override
    public void afterRead(boolean data) {
      if (data && inGraphicMode()) {
        nextColumn();
      }
    }

    @Override
    public String romInUse() {
      return FONTS.get(function & FONT_BITS);
    }

    @Override
    public int shown(int row, int column, int standard) {
      return inGraphicMode() ? ChipState.NOWHERE : standard;
    }

    @Override
    public long dots(int row, int column, long standard) {
      if ((mode & POWER) == 0) {
        return 0;
      }
      if (!inGraphicMode()) {
        return standard;
      }
      long dots = 0;
      for (int across = 0; across < Glyphs.WIDTH; across++) {
        long bits = column(row, column * Glyphs.WIDTH + across);
        for (int y = 0; y < Glyphs.ROWS; y++) {
          dots |= ((bits >> y) & 1) << (y * Glyphs.WIDTH + Glyphs.WIDTH - 1 - across);
        }
      }
      return dots;
    }

    @Override
    public double contrast() {
      return (mode & POWER) != 0 ? 1 : 0;
    }

    @Override
    public Optional<String> describe(int code) {
      if (setsMode(code)) {
        return Optional.of(
            ((code & GRAPHIC) != 0 ? "Graphic" : "Text")
                + " mode, power "
                + Codes.onOrOff(code & POWER));
      }
      if (Codes.isFunctionSet(code)) {
        return Optional.of(
            "Function Set: "
                + Codes.width(code)
                + ((code & Codes.TWO_LINES) != 0 ? ", 2 lines" : ", 1 line")
                + ", font table "
                + (code & FONT_BITS));
      }
      if (inGraphicMode() && code >= Codes.SET_CGRAM) {
        return Optional.of(
            code >= Codes.SET_DDRAM
                ? "Set graphic column " + (code - Codes.SET_DDRAM)
                : "Set the " + ((code & 1) != 0 ? "lower" : "upper") + " graphic rows");
      }
      return code == 0 ? Optional.of("nothing; five nibbles of 0 synchronise") : Optional.empty();
    }

    @Override
    public void save(DataOutput out) throws IOException {
      out.write(graphic);
      for (int register : new int[] {function, mode, x, band}) {
        out.writeByte(register);
      }
    }

    @Override
    public void restore(DataInput in) throws IOException {
      in.readFully(graphic);
      function = in.readUnsignedByte();
      mode = in.readUnsignedByte();
      x = in.readUnsignedByte();
      band = in.readUnsignedByte();
      if (x >= AddressMap.ADDRESSES || band >= BANDS) {
        throw new IOException("the graphic RAM has no column " + x + " in band " + band);
      }
    }
  }
}
