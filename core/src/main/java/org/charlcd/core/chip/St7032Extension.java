package org.charlcd.core.chip;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.charlcd.api.ControllerModel;

/**
 * The ST7032's additions, with its EXT pin low. It uses only what a plugin can.
 *
 * <pre>
 *  001 DL N DH 0 IS   Function Set: DH doubles the height, IS = 1 switches to the table below
 *  0001 BS F2 F1 F0   bias and oscillator        0110 Fon R2 R1 R0   follower
 *  0100 aaaa          select icon RAM            0111 C3 C2 C1 C0    contrast, low bits
 *  0101 Ion Bon C5 C4 icons, booster, contrast
 * </pre>
 *
 * <p>Not emulated: the effect of the bias and oscillator registers, and icons, which no glass here
 * has. They are stored, saved and decoded.
 */
final class St7032Extension implements ControllerModel.Extension {
  private static final int BIAS = 0x1;
  private static final int ICON_ADDRESS = 0x4;
  private static final int POWER = 0x5;
  private static final int FOLLOWER = 0x6;
  private static final int CONTRAST = 0x7;

  private static final int DOUBLE_HEIGHT = 0x04;
  private static final int TABLE = 0x01;
  private static final int TWO_LINES_AND_TABLE = Codes.TWO_LINES | TABLE;

  /** In Function Set: the SSD1803A's RE, and the ST7036's IS2. The ST7032 has no such bit. */
  private static final int THIRD_TABLE = 0x02;

  /** The ST7036's Bias Set for a glass of three lines. */
  private static final List<Integer> THREE_LINE_BIAS = List.of(0x15, 0x1D);

  /** The high nibble of Set DDRAM Address for the second line. */
  private static final int SECOND_LINE = 0xC;

  private static final int BOOSTER_ON = 0x04;
  private static final int FOLLOWER_ON = 0x08;

  /** The usual settings at 3.3 V, which count as the rated drive: contrast 32 at gain step 4. */
  private static final List<Integer> USUAL_SETTINGS = List.of(0x14, 0x70, 0x56, 0x6C);

  /**
   * Ends a saved state. An older state lacks it, and showed its text even with the follower off.
   */
  private static final int FOLLOWER_MARK = 1;

  // Our model of the drive voltage: supply * gain * (contrast + 36), over the same for the rated
  // drive. Its cube root multiplies Vop, so that settings for other supplies and glasses stay
  // legible.
  private static final double[] GAINS = {1, 1.25, 1.5, 1.8, 2, 2.5, 3, 3.75};
  private static final int CONTRAST_OFFSET = 36;
  private static final double BOOSTED_SUPPLY_VOLTS = 3.3;
  private static final double PLAIN_SUPPLY_VOLTS = 5;
  private static final double RATED = BOOSTED_SUPPLY_VOLTS * GAINS[4] * (32 + CONTRAST_OFFSET);

  /** The low nibble last written with each high nibble, in their reset state. */
  private final byte[] registers = {0, 4, 0, 0, 0, 2, 2, 0};

  private final byte[] icons = new byte[16];
  private int function;
  private boolean iconsSelected;

  static List<Integer> setUp(int functionSet) {
    List<Integer> codes = new ArrayList<>(List.of(functionSet | TABLE));
    codes.addAll(USUAL_SETTINGS);
    codes.add(functionSet);
    return codes;
  }

  /**
   * Returns whether contrast, booster and follower are all set while IS is 1. The SSD1803A and the
   * ST7036 have the same three instructions, so there must be no sign of either.
   */
  static boolean recognises(List<Integer> writes) {
    int wanted = (1 << POWER) | (1 << FOLLOWER) | (1 << CONTRAST);
    int seen = 0;
    int function = 0;
    boolean threeLineBias = false;
    boolean beforeText = true;
    for (int write : writes) {
      if (write > 0xFF) {
        function = 0;
        beforeText = false;
      } else if (Codes.isFunctionSet(write)) {
        // If RS sticks low, digits arrive as Function Sets and letters as the three settings. So
        // after text only the usual Function Set counts, and one must be followed by all three.
        function = beforeText || (write & 0x0F) == TWO_LINES_AND_TABLE ? write : 0;
        seen = beforeText || (seen & wanted) == wanted ? seen : 0;
      } else if (beforeText && (function & THIRD_TABLE) != 0) {
        return false;
      } else if ((function & TABLE) != 0) {
        seen |= 1 << (write >> 4);
        threeLineBias |= THREE_LINE_BIAS.contains(write);
      }
    }
    // An ST7032 takes that bias for an oscillator step, but three lines have no address 0x40.
    return (seen & wanted) == wanted
        && (!threeLineBias || writes.stream().anyMatch(write -> write >> 4 == SECOND_LINE));
  }

  private boolean isExtended(int code) {
    int group = code >> 4;
    return (function & TABLE) != 0
        && (group == BIAS || (group >= ICON_ADDRESS && group <= CONTRAST));
  }

  @Override
  public int standardPart(int code) {
    if (isExtended(code)) {
      return HANDLED;
    }
    return Codes.isFunctionSet(code) ? code & ~(DOUBLE_HEIGHT | TABLE) : code;
  }

  @Override
  public void instruction(int code) {
    if (isExtended(code)) {
      store(code);
      iconsSelected |= code >> 4 == ICON_ADDRESS;
    } else if (Codes.isFunctionSet(code)) {
      function = code;
    } else if (Codes.selectsRam(code)) {
      iconsSelected = false;
    }
  }

  private void store(int code) {
    registers[code >> 4] = (byte) (code & 0xF);
  }

  @Override
  public boolean takesData() {
    return iconsSelected;
  }

  @Override
  public void data(int value) {
    int address = registers[ICON_ADDRESS] & 0xF;
    icons[address] = (byte) (value & 0x1F);
    registers[ICON_ADDRESS] = (byte) ((address + 1) & 0xF);
  }

  @Override
  public boolean forbids(int code) {
    return Codes.isFunctionSet(code)
        && (code & Codes.TWO_LINES) != 0
        && (code & DOUBLE_HEIGHT) != 0;
  }

  @Override
  public boolean doubleHeight() {
    return (function & DOUBLE_HEIGHT) != 0;
  }

  @Override
  public double contrast() {
    if ((registers[FOLLOWER] & FOLLOWER_ON) == 0) {
      return 0;
    }
    double supply =
        (registers[POWER] & BOOSTER_ON) != 0 ? BOOSTED_SUPPLY_VOLTS : PLAIN_SUPPLY_VOLTS;
    int steps = contrast(registers[POWER], registers[CONTRAST]) + CONTRAST_OFFSET;
    return StrictMath.cbrt(supply * GAINS[registers[FOLLOWER] & 7] * steps / RATED);
  }

  @Override
  public Optional<String> describe(int code) {
    if (Codes.isFunctionSet(code)) {
      return Optional.of(
          "Function Set: "
              + Codes.width(code)
              + ((code & Codes.TWO_LINES) != 0 ? ", 2 lines" : ", 1 line")
              + ((code & DOUBLE_HEIGHT) != 0 ? ", double height" : "")
              + ", instruction table "
              + (code & TABLE));
    }
    if (!isExtended(code)) {
      return Optional.empty();
    }
    return Optional.of(
        switch (code >> 4) {
          case BIAS ->
              "Bias " + ((code & 8) != 0 ? "1/4" : "1/5") + ", oscillator step " + (code & 7);
          case ICON_ADDRESS -> "Set icon address " + (code & 0xF);
          case POWER ->
              "Icons "
                  + Codes.onOrOff(code & 8)
                  + ", booster "
                  + Codes.onOrOff(code & 4)
                  + ", contrast "
                  + contrast(code, registers[CONTRAST]);
          case FOLLOWER -> "Follower " + Codes.onOrOff(code & 8) + ", gain step " + (code & 7);
          default -> "Contrast " + contrast(registers[POWER], code);
        });
  }

  private static int contrast(int power, int low) {
    return ((power & 3) << 4) | (low & 0xF);
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.write(registers);
    out.write(icons);
    out.writeByte(function);
    out.writeBoolean(iconsSelected);
    out.writeByte(FOLLOWER_MARK);
  }

  @Override
  public void restore(DataInput in) throws IOException {
    in.readFully(registers);
    in.readFully(icons);
    function = in.readUnsignedByte();
    iconsSelected = in.readBoolean();
    if (in.skipBytes(1) == 0 && contrast() == 0) {
      USUAL_SETTINGS.forEach(this::store);
    }
  }
}
