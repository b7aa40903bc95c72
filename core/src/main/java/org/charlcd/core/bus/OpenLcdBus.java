package org.charlcd.core.bus;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.charlcd.api.Connector;
import org.charlcd.api.Options;

/** SparkFun's current SerLCD, which runs the OpenLCD firmware, on each of two interfaces. */
public final class OpenLcdBus {
  private OpenLcdBus() {}

  public static final class Serial extends BuiltInBus {
    public Serial() {
      super(
          "openlcd", "SparkFun's current SerLCD, with OpenLCD, on its serial line", SerLcdBus.BAUD);
    }

    @Override
    public List<String> wires() {
      return List.of("RX");
    }

    @Override
    public List<Map<String, String>> candidates() {
      return SerLcdBus.atRates(OpenLcdPort.RATES);
    }

    @Override
    public Optional<String> successorOf() {
      return Optional.of(new SerLcdBus().name());
    }

    @Override
    public Port connect(Connector lcd, long now, Options options) {
      return new OpenLcdPort(lcd, SerLcdBus.baud(options), OpenLcdPort.ANY_ADDRESS);
    }
  }

  public static final class I2c extends BuiltInBus {
    public I2c() {
      super(
          "openlcd-i2c",
          "SparkFun's current SerLCD, with OpenLCD, on I2C",
          I2cAddress.option("0x72"));
    }

    @Override
    public List<Integer> i2cAddresses() {
      return List.of(OpenLcdPort.USUAL_ADDRESS);
    }

    @Override
    public Port connect(Connector lcd, long now, Options options) {
      return new OpenLcdPort(lcd, FirmwarePort.USUAL_BAUD, I2cAddress.of(options));
    }
  }
}
