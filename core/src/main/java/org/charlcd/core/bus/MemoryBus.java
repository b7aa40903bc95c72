package org.charlcd.core.bus;

import org.charlcd.api.Connector;
import org.charlcd.api.InputException;
import org.charlcd.api.Option;
import org.charlcd.api.Options;
import org.charlcd.api.Pins;

/**
 * A module on a CPU's 8-bit bus, as on a 6502 or Z80. Each access is one E pulse, and an address
 * line is RS. The host decodes the other address lines, so the module answers at every address.
 */
public final class MemoryBus extends BuiltInBus {
  public MemoryBus() {
    super(
        "memory",
        "memory-mapped: instructions and status at an even address, data at the next",
        new Option("rs-line", "0", "the address line that is RS"),
        new Option("e2-line", "none", "the address line that chooses the second controller"));
  }

  @Override
  public Port connect(Connector lcd, long now, Options options) {
    int rs = 1 << options.integer("rs-line", 0, 31);
    int e2 = options.text("e2-line").equals("none") ? 0 : 1 << options.integer("e2-line", 0, 31);
    if (rs == e2) {
      throw new InputException("options rs-line and e2-line name the same address line");
    }
    return new Mapped(lcd, rs, e2);
  }

  private record Mapped(Connector lcd, int rs, int e2) implements Port {
    private int controls(int address) {
      return ((address & rs) != 0 ? Pins.RS : 0) | ((address & e2) != 0 ? Pins.E2 : Pins.E);
    }

    @Override
    public boolean write(long now, int address, int value) {
      lcd.strobe(now, controls(address) | (value & Pins.DATA));
      return true;
    }

    @Override
    public int read(long now, int address) {
      return lcd.strobe(now, controls(address) | Pins.RW) & Pins.DATA;
    }
  }
}
