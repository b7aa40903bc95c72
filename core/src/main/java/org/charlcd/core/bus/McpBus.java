package org.charlcd.core.bus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.charlcd.api.Connector;
import org.charlcd.api.Option;
import org.charlcd.api.Options;

/** Microchip's I2C expanders, wired by default as on Adafruit's boards. */
public abstract class McpBus extends BuiltInBus {
  private static final String CONFIGURED = "configured";
  private static final String IOCON = "iocon";

  private final int ports;
  private final String tracks;

  McpBus(String name, String description, int ports, String tracks) {
    super(
        name,
        description,
        I2cAddress.option("0x20"),
        Backpack.PINS,
        new Option(CONFIGURED, "no", "yes if the pins were made outputs before the run"),
        new Option(
            IOCON, "0x00", "IOCON before the run: 0x20 for byte mode, 0x80 for separate banks"));
    this.ports = ports;
    this.tracks = tracks;
  }

  @Override
  public List<Map<String, String>> candidates() {
    List<Map<String, String>> all = new ArrayList<>(List.of(Map.of(), Map.of(CONFIGURED, "yes")));
    for (String mode : ports == 1 ? List.of("0x20") : List.of("0x20", "0x80", "0xA0")) {
      all.add(Map.of(CONFIGURED, "yes", IOCON, mode));
    }
    return all;
  }

  @Override
  public List<Integer> i2cAddresses() {
    return I2cAddress.jumpered(0x20);
  }

  @Override
  public int outputs() {
    return ports * Byte.SIZE;
  }

  @Override
  public Port connect(Connector lcd, long now, Options options) {
    Backpack backpack = new Backpack(options, tracks, outputs());
    McpPort port =
        new McpPort(
            lcd,
            backpack,
            I2cAddress.of(options),
            ports,
            options.flag(CONFIGURED),
            options.integer(IOCON, 0, 0xFF));
    port.powerUp(now);
    return port;
  }

  public static final class Mcp23008 extends McpBus {
    public Mcp23008() {
      super(
          "mcp23008",
          "the I2C side of Adafruit's backpack",
          1,
          "RS=1,E=2,D4=3,D5=4,D6=5,D7=6,BL=7");
    }
  }

  public static final class Mcp23017 extends McpBus {
    public Mcp23017() {
      super("mcp23017", "Adafruit's RGB LCD shield", 2, "RS=B7,RW=B6,E=B5,D4=B4,D5=B3,D6=B2,D7=B1");
    }
  }
}
