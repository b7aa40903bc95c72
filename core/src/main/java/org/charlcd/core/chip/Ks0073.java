package org.charlcd.core.chip;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.charlcd.api.AddressMap;
import org.charlcd.api.ChipState;
import org.charlcd.api.Glass;

/**
 * Samsung's KS0073, with its IE pin high. {@link FourLineExtension} has its other instructions.
 *
 * <pre>
 *           001 DL N 0 DH REV   RE = 0; DH: masks are for the shift; REV: reverse
 *           001 DL N 1 BE LP    RE = 1
 *  RE = 1   0000 001 PD         power down
 *           0000 011 BID        mirror the columns
 *           01xx aaaa           select SEGRAM
 * </pre>
 *
 * <p>Not emulated: LP's slower clock, and icons, which no glass here has. SEGRAM holds them.
 */
public final class Ks0073 extends Chips.Chip {
  private static final int RE = 0x04;
  private static final int FOUR_LINE_MODE = 0x09;

  public Ks0073() {
    super("KS0073", "Samsung, with four lines of 20 and a scroll by dots", Chips.SAMSUNG);
  }

  @Override
  public String rom() {
    return "US2066-A";
  }

  @Override
  public List<Integer> setUp(Glass glass) {
    return FourLineExtension.setUp(glass, Codes.functionSet(glass), RE);
  }

  @Override
  public Optional<Extension> newExtension(ChipState chip) {
    return Optional.of(new Registers(chip));
  }

  @Override
  public boolean ownsStart(int nibbles) {
    return Codes.isSamsungStart(nibbles);
  }

  /** Looks for 4-line mode being chosen while RE is set, and RE being cleared again. */
  @Override
  public boolean recognises(List<Integer> writes) {
    boolean re = false;
    boolean fourLines = false;
    for (int write : writes) {
      if (write > 0xFF) {
        return false;
      }
      if (Codes.isFunctionSet(write)) {
        re = (write & RE) != 0;
        if (fourLines && !re) {
          return true;
        }
      }
      fourLines |= re && write == FOUR_LINE_MODE;
    }
    return false;
  }

  private static final class Registers extends FourLineExtension {
    private static final int DH = 0x02;
    private static final int SEGRAM_BYTES = 16;
    private static final int NOT_SELECTED = -1;

    private final byte[] segram = new byte[SEGRAM_BYTES];
    private int segramAt = NOT_SELECTED;
    private boolean poweredDown;

    Registers(ChipState chip) {
      super(chip, 0);
    }

    @Override
    public AddressMap map() {
      return nw ? FOUR_LINES : n ? TWO_LINES : ONE_LINE;
    }

    /** With fewer than four lines, each has several bits of the mask. */
    @Override
    boolean selects(int mask, int line) {
      int bits = AddressMap.MOST_LINES / map().lines();
      return ((mask >> (line * bits)) & ((1 << bits) - 1)) != 0;
    }

    @Override
    public int standardPart(int code) {
      if (Codes.isFunctionSet(code)) {
        return code & (Codes.FUNCTION_SET | Codes.EIGHT_BIT | Codes.TWO_LINES);
      }
      return re && code > Codes.CLEAR ? HANDLED : code;
    }

    @Override
    public void instruction(int code) {
      boolean bit0 = (code & 1) != 0;
      if (Codes.isFunctionSet(code)) {
        re = (code & RE) != 0;
        n = (code & Codes.TWO_LINES) != 0;
        if (!re) {
          maskIsForShift = (code & DH) != 0;
          reversed = bit0;
        }
      } else if (standardPart(code) == HANDLED) {
        switch (Codes.opcode(code)) {
          case Codes.HOME -> poweredDown = bit0;
          case Codes.ENTRY_MODE -> mirrored = bit0;
          case Codes.SET_CGRAM -> segramAt = code % SEGRAM_BYTES;
          default -> runShared(code);
        }
      } else if (Codes.selectsRam(code)) {
        segramAt = NOT_SELECTED;
      }
    }

    @Override
    public boolean takesData() {
      return segramAt != NOT_SELECTED;
    }

    @Override
    public void data(int value) {
      segram[segramAt] = (byte) value;
      stepInSegram();
    }

    private void stepInSegram() {
      segramAt = Math.floorMod(segramAt + (chip.increments() ? 1 : -1), SEGRAM_BYTES);
    }

    @Override
    public int read(boolean data, int standard) {
      if (!takesData()) {
        return standard;
      }
      return data ? segram[segramAt] & 0xFF : (standard & Codes.BUSY_FLAG) | segramAt;
    }

    @Override
    public void afterRead(boolean data) {
      if (data && takesData()) {
        stepInSegram();
      }
    }

    @Override
    public long dots(int row, int column, long standard) {
      return poweredDown ? 0 : super.dots(row, column, standard);
    }

    @Override
    public double contrast() {
      return poweredDown ? 0 : 1;
    }

    @Override
    public Optional<String> describe(int code) {
      if (Codes.isFunctionSet(code)) {
        return Optional.of(
            "Function Set: "
                + Codes.width(code)
                + ((code & Codes.TWO_LINES) != 0 ? ", N 1" : ", N 0")
                + ((code & RE) != 0 ? ", RE 1" : ", RE 0")
                + ((code & (RE | 1)) == 1 ? ", reversed" : ""));
      }
      if (standardPart(code) != HANDLED) {
        return Optional.empty();
      }
      return Optional.of(
          switch (Codes.opcode(code)) {
            case Codes.HOME -> "Power down " + Codes.onOrOff(code & 1);
            case Codes.ENTRY_MODE -> "Mirror " + Codes.onOrOff(code & 1);
            case Codes.SET_CGRAM -> "Set SEGRAM address " + code % SEGRAM_BYTES;
            default -> describeShared(code);
          });
    }

    @Override
    public void save(DataOutput out) throws IOException {
      super.save(out);
      out.write(segram);
      out.writeByte(segramAt);
      out.writeBoolean(poweredDown);
    }

    @Override
    public void restore(DataInput in) throws IOException {
      super.restore(in);
      in.readFully(segram);
      segramAt = in.readByte();
      poweredDown = in.readBoolean();
      if (segramAt < NOT_SELECTED || segramAt >= SEGRAM_BYTES) {
        throw new IOException("SEGRAM has no address " + segramAt);
      }
    }
  }
}
