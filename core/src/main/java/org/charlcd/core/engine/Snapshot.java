package org.charlcd.core.engine;

import java.util.Arrays;
import org.charlcd.api.Pins;

/**
 * What its strobes have left in a controller: the RAM, the registers and the nibble phase, without
 * any time. It is filled again and again, and so allocates nothing.
 */
public final class Snapshot {
  private final byte[] ram = new byte[Addresses.PLACES];
  private final long[] registers = new long[10];

  /** Whether it holds all that decides what further strobes would do to a ready chip. */
  private boolean whole;

  public void take(Controller chip) {
    // Half of a read depends on when it came.
    whole = chip.extensionHost == null && (chip.heldKind & Pins.RW) == 0;
    System.arraycopy(chip.ram, 0, ram, 0, ram.length);
    registers[0] = chip.at;
    registers[1] = chip.dr;
    registers[2] = chip.shift;
    registers[3] = chip.entry;
    registers[4] = chip.control;
    registers[5] = chip.function;
    registers[6] = chip.half ? 1 : 0;
    registers[7] = chip.heldNibble;
    registers[8] = chip.heldKind;
    registers[9] = chip.nibbles;
  }

  /** Puts a controller into this state, which must be {@link #isWhole whole}. */
  public void giveTo(Controller chip) {
    System.arraycopy(ram, 0, chip.ram, 0, ram.length);
    chip.at = (int) registers[0];
    chip.dr = (int) registers[1];
    chip.shift = registers[2];
    chip.entry = (int) registers[3];
    chip.control = (int) registers[4];
    chip.function = (int) registers[5];
    chip.half = registers[6] != 0;
    chip.heldNibble = (int) registers[7];
    chip.heldKind = (int) registers[8];
    chip.nibbles = (int) registers[9];
    chip.changes++;
    chip.chooseShortCuts();
  }

  public boolean isWhole() {
    return whole;
  }

  /** Returns whether the two controllers would surely do the same with the same strobes. */
  public boolean matches(Snapshot other) {
    return whole && Arrays.equals(ram, other.ram) && Arrays.equals(registers, other.registers);
  }

  public Snapshot copy() {
    Snapshot copy = new Snapshot();
    System.arraycopy(ram, 0, copy.ram, 0, ram.length);
    System.arraycopy(registers, 0, copy.registers, 0, registers.length);
    copy.whole = whole;
    return copy;
  }
}
