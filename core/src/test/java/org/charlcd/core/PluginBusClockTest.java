package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.charlcd.api.Bus;
import org.charlcd.api.Connector;
import org.charlcd.api.Options;
import org.junit.jupiter.api.Test;

class PluginBusClockTest {
  private static final class Silent implements Bus {
    @Override
    public String name() {
      return "silent";
    }

    @Override
    public String description() {
      return "an I2C bus that takes no bytes";
    }

    @Override
    public List<Integer> i2cAddresses() {
      return List.of(0x27);
    }

    @Override
    public Port connect(Connector lcd, long now, Options options) {
      return new Port() {};
    }
  }

  @Test
  void aMasterFollowsTheClockOfAnUncheckedDisplayOnAPluginsBus() {
    Display lcd = Display.builder("16x2").bus(new Silent(), Map.of()).build();
    I2cMaster master = new I2cMaster(100_000, lcd);
    master.write(0x27);
    master.sleep(Duration.ofSeconds(1));
    lcd.restartClock(500);
    assertEquals(500, master.now());
  }
}
