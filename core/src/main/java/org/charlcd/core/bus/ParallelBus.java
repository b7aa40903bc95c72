package org.charlcd.core.bus;

import java.util.List;
import org.charlcd.api.Connector;
import org.charlcd.api.Options;
import org.charlcd.api.Pins;

/**
 * The module's own pins. The first twelve wires are the bits of {@link Pins}; HOST_DRIVES says that
 * the host's data pins are outputs, and DARK that the backlight is off.
 */
public final class ParallelBus extends BuiltInBus {
  public static final String NAME = "parallel";
  public static final int HOST_DRIVES = 1 << 12;
  public static final int DARK = 1 << 13;
  public static final List<String> WIRES =
      List.of(
          "D0",
          "D1",
          "D2",
          "D3",
          "D4",
          "D5",
          "D6",
          "D7",
          "RS",
          "RW",
          "E",
          "E2",
          "HOST_DRIVES",
          "DARK");

  public ParallelBus() {
    super(NAME, "the module's own pins, 4 or 8 bits wide");
  }

  @Override
  public List<String> wires() {
    return WIRES;
  }

  @Override
  public Port connect(Connector lcd, long now, Options options) {
    return new Direct(lcd);
  }

  private record Direct(Connector lcd) implements Port {
    private static int pins(int wires) {
      return (wires & (HOST_DRIVES - 1)) | ((wires & HOST_DRIVES) != 0 ? Pins.DRIVEN : 0);
    }

    @Override
    public int wires(long now, int levels) {
      int driven = lcd.pins(now, pins(levels));
      lcd.backlight((levels & DARK) == 0);
      return driven;
    }

    @Override
    public void initialWires(long now, int levels) {
      lcd.initialPins(now, pins(levels));
      lcd.backlight((levels & DARK) == 0);
    }
  }
}
