package org.charlcd.core.bus;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.charlcd.api.Bus;
import org.charlcd.api.Connector;

/**
 * The registers of an MCP23008, or twice those of an MCP23017. A transaction's first written byte
 * sets the register pointer.
 *
 * <pre>
 *  r   0 IODIR  1 IPOL  5 IOCON  6 GPPU  9 GPIO  10 OLAT; the rest serve interrupts
 *  at  r on the MCP23008; on the MCP23017 2r + port, or with BANK set r + 16 * port
 * </pre>
 *
 * <p>Not emulated: interrupts, and buttons, which read as released.
 */
final class McpPort implements Bus.Port {
  private static final int IODIR = 0;
  private static final int IPOL = 1;
  private static final int IOCON = 5;
  private static final int GPPU = 6;
  private static final int INTF = 7;
  private static final int INTCAP = 8;
  private static final int GPIO = 9;
  private static final int OLAT = 10;
  private static final int REGISTERS = 11;
  private static final int BANK = 0x80;
  private static final int SEQOP = 0x20;
  private static final int BANK_B = 0x10;

  private final Connector lcd;
  private final Backpack backpack;
  private final int ownAddress;
  private final int ports;

  /** Port A in the low byte and port B in the high one. */
  private final char[] registers = new char[REGISTERS];

  private int pointer;
  private boolean pointerSet;

  McpPort(
      Connector lcd, Backpack backpack, int ownAddress, int ports, boolean configured, int iocon) {
    this.lcd = lcd;
    this.backpack = backpack;
    this.ownAddress = ownAddress;
    this.ports = ports;
    registers[IODIR] = configured ? 0 : Character.MAX_VALUE;
    registers[IOCON] = (char) (iocon | (iocon << 8));
  }

  void powerUp(long now) {
    backpack.powerUp(lcd, now, levels(), ~registers[IODIR]);
  }

  private int levels() {
    int inputs = registers[IODIR];
    return (registers[OLAT] & ~inputs) | (backpack.floating(registers[GPPU]) & inputs);
  }

  private int drive(long now) {
    return backpack.drive(lcd, now, levels(), ~registers[IODIR]);
  }

  private boolean interleaved() {
    return ports == 2 && (registers[IOCON] & BANK) == 0;
  }

  /** Returns the register at the pointer, or {@link #REGISTERS} where there is none. */
  private int register() {
    int register = interleaved() ? pointer / 2 : ports == 2 ? pointer & ~BANK_B : pointer;
    return Math.min(register, REGISTERS);
  }

  /** Returns 0 if the pointer is at a register of port A, and 8 for port B. */
  private int portShift() {
    return (interleaved() ? pointer & 1 : (pointer / BANK_B) & 1) * 8;
  }

  private void stepPointer() {
    if ((registers[IOCON] & SEQOP) != 0) {
      pointer ^= interleaved() ? 1 : 0;
    } else if (interleaved() || ports == 1) {
      pointer = pointer + 1 >= ports * REGISTERS ? 0 : pointer + 1;
    } else {
      pointer = register() >= OLAT ? (pointer & BANK_B) ^ BANK_B : pointer + 1;
    }
  }

  @Override
  public boolean write(long now, int address, int value) {
    if (address != ownAddress) {
      return false;
    }
    int bits = value & 0xFF;
    if (!pointerSet) {
      pointer = bits;
      pointerSet = true;
      return true;
    }
    int register = register() == GPIO ? OLAT : register();
    if (register == IOCON) {
      registers[IOCON] = (char) (bits | (bits << 8));
    } else if (register < REGISTERS && register != INTF && register != INTCAP) {
      registers[register] =
          (char) ((registers[register] & ~(0xFF << portShift())) | (bits << portShift()));
      drive(now);
    }
    stepPointer();
    return true;
  }

  @Override
  public int read(long now, int address) {
    if (address != ownAddress) {
      return NO_ANSWER;
    }
    int register = register();
    int both = register < REGISTERS ? registers[register] : 0;
    if (register == GPIO) {
      int inputs = registers[IODIR];
      both = (levels() & ~(backpack.pulledLow(drive(now)) & inputs)) ^ (registers[IPOL] & inputs);
    }
    int value = (both >> portShift()) & 0xFF;
    stepPointer();
    return value;
  }

  @Override
  public void stop(long now) {
    pointerSet = false;
  }

  @Override
  public void save(DataOutput out) throws IOException {
    for (char register : registers) {
      out.writeChar(register);
    }
    out.writeByte(pointer);
    out.writeBoolean(pointerSet);
  }

  @Override
  public void restore(DataInput in) throws IOException {
    for (int i = 0; i < REGISTERS; i++) {
      registers[i] = in.readChar();
    }
    pointer = in.readUnsignedByte();
    pointerSet = in.readBoolean();
  }
}
