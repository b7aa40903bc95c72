package example.cpu;

import org.charlcd.api.Bus;

/** Eight instructions of a 6502 at 1 MHz, with the display at 0x6000 (status) and 0x6001 (data). */
final class Cpu {
  private static final long CYCLE_NS = 1_000;
  private static final int LCD = 0x6000;

  /** All that a save state needs of the CPU. */
  record Registers(int pc, int a, int x, long cycles) {}

  private final byte[] rom;
  private final Bus.Port lcd;
  private int pc;
  private int a;
  private int x;
  private long cycles;

  Cpu(byte[] rom, Bus.Port lcd) {
    this.rom = rom;
    this.lcd = lcd;
  }

  private long now() {
    return cycles * CYCLE_NS;
  }

  /** Runs up to a time, or to BRK. */
  void runUntil(long timeNs) {
    for (boolean running = true; running && now() < timeNs; ) {
      running = step();
    }
  }

  /** Runs one instruction, and returns false at BRK. Branches test A, for want of flags. */
  private boolean step() {
    int opcode = fetch();
    switch (opcode) {
      case 0xAD -> a = read(address()); // LDA abs
      case 0xBD -> a = read(address() + x); // LDA abs,X
      case 0x8D -> write(address(), a); // STA abs
      case 0xE8 -> x = (x + 1) & 0xFF; // INX
      case 0x30 -> branch(a >= 0x80); // BMI
      case 0xF0 -> branch(a == 0); // BEQ
      case 0x4C -> pc = address(); // JMP abs
      case 0x00 -> pc--; // BRK
      default -> throw new IllegalStateException("opcode " + opcode + " at " + (pc - 1));
    }
    return opcode != 0;
  }

  private void branch(boolean taken) {
    int offset = (byte) fetch();
    pc += taken ? offset : 0;
  }

  private int fetch() {
    return read(pc++);
  }

  private int address() {
    return fetch() | (fetch() << 8);
  }

  private int read(int address) {
    cycles++;
    return address >= LCD ? lcd.read(now(), address) : rom[address] & 0xFF;
  }

  private void write(int address, int value) {
    cycles++;
    lcd.write(now(), address, value);
  }

  Registers save() {
    return new Registers(pc, a, x, cycles);
  }

  void restore(Registers saved) {
    pc = saved.pc();
    a = saved.a();
    x = saved.x();
    cycles = saved.cycles();
  }
}
