package org.charlcd.core.bus;

import java.util.List;
import org.charlcd.api.Connector;
import org.charlcd.api.Option;
import org.charlcd.api.Options;
import org.charlcd.api.Pins;

/**
 * The module's own pins. The first twelve wires are the bits of {@link Pins}; HOST_DRIVES says that
 * the host's data pins are outputs, and DARK that the backlight is off.
 *
 * <p>With the option {@code pins} the wires are the 32 bits of a port of the host instead, and it
 * gets them back as that port would read.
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

  private static final Option PINS =
      new Option(
          "pins", "", "the bits of a host's port, such as D4=0,D5=1,D6=2,D7=3,RS=4,RW=5,E=6");

  public ParallelBus() {
    super(NAME, "the module's own pins, 4 or 8 bits wide", PINS);
  }

  @Override
  public List<String> wires() {
    return WIRES;
  }

  @Override
  public Port connect(Connector lcd, long now, Options options) {
    return options.text(PINS.name()).isEmpty()
        ? new Direct(lcd)
        : new Rewired(lcd, new Backpack(options, "", Integer.SIZE));
  }

  private record Rewired(Connector lcd, Backpack tracks) implements Port {
    @Override
    public int wires(long now, int levels) {
      int read = tracks.drive(lcd, now, levels, 0);
      int driven = (read & Pins.DRIVEN) >> Pins.DRIVEN_SHIFT;
      return driven == 0
          ? levels
          : (levels & ~tracks.portPins(driven)) | tracks.portPins(driven & read);
    }

    @Override
    public void initialWires(long now, int levels) {
      tracks.powerUp(lcd, now, levels, 0);
    }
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
