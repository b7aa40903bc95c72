package org.charlcd.core.bus;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.charlcd.api.Connector;
import org.charlcd.api.Nullable;
import org.charlcd.api.Option;
import org.charlcd.api.Options;

/** Seeed's Grove LCD RGB Backlight: an AiP31068L, and an LED driver at an address of its own. */
public final class GroveBus extends BuiltInBus {
  private static final String VERSION = "version";

  public GroveBus() {
    super(
        "grove",
        "the Grove RGB backlight board, with an AiP31068L",
        I2cAddress.option("0x3E"),
        new Option(VERSION, "any", "4 for a PCA9633 at 0x62, 5 for an SGM31323 at 0x30, or any"));
  }

  @Override
  public List<Integer> i2cAddresses() {
    return List.of(0x3E);
  }

  @Override
  public Port connect(Connector lcd, long now, Options options) {
    String version = options.choice(VERSION, List.of("any", "4", "5"));
    return new Board(
        lcd,
        new NativeI2cBus().connect(lcd, now, options),
        !version.equals("5"),
        !version.equals("4"));
  }

  private static final class Board implements Port {
    private final Connector lcd;
    private final Port display;
    private final boolean hasPca;
    private final boolean hasSgm;
    private final LedDriver pca = new LedDriver.Pca9633();
    private final LedDriver sgm = new LedDriver.Sgm31323();

    Board(Connector lcd, Port display, boolean hasPca, boolean hasSgm) {
      this.lcd = lcd;
      this.display = display;
      this.hasPca = hasPca;
      this.hasSgm = hasSgm;
    }

    private @Nullable LedDriver driverAt(int address) {
      if (address == LedDriver.Pca9633.ADDRESS) {
        return hasPca ? pca : null;
      }
      return address == LedDriver.Sgm31323.ADDRESS && hasSgm ? sgm : null;
    }

    @Override
    public boolean write(long now, int address, int value) {
      LedDriver driver = driverAt(address);
      if (driver == null) {
        return display.write(now, address, value);
      }
      if (driver.write(value & 0xFF)) {
        lcd.backlightRgb(now, driver.rgb());
      }
      return true;
    }

    @Override
    public void stop(long now) {
      display.stop(now);
      pca.stop();
      sgm.stop();
    }

    @Override
    public void save(DataOutput out) throws IOException {
      display.save(out);
      pca.save(out);
      sgm.save(out);
    }

    @Override
    public void restore(DataInput in) throws IOException {
      display.restore(in);
      pca.restore(in);
      sgm.restore(in);
    }
  }
}
