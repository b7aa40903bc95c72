package org.charlcd.core.bus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.charlcd.api.Connector;
import org.charlcd.api.Option;
import org.charlcd.api.Options;

/** SparkFun's SerLCD 2.5, a serial backpack with a processor that drives the module. */
public final class SerLcdBus extends BuiltInBus {
  static final Option BAUD =
      new Option("baud", "9600", "bits a second on RX; in a trace it is found by itself");

  public SerLcdBus() {
    super("serlcd", "SparkFun's SerLCD 2.5 serial backpack", BAUD);
  }

  @Override
  public List<String> wires() {
    return List.of("RX");
  }

  @Override
  public List<Map<String, String>> candidates() {
    return atRates(19200, 38400, 14400, 4800, 2400);
  }

  /** Returns the usual rate and some others, as {@link #candidates}. */
  static List<Map<String, String>> atRates(int... others) {
    List<Map<String, String>> rates = new ArrayList<>(List.of(Map.of()));
    for (int rate : others) {
      if (rate != FirmwarePort.USUAL_BAUD) {
        rates.add(Map.of(BAUD.name(), String.valueOf(rate)));
      }
    }
    return List.copyOf(rates);
  }

  static int baud(Options options) {
    return options.integer(BAUD.name(), 50, 1_000_000);
  }

  @Override
  public Port connect(Connector lcd, long now, Options options) {
    return new SerLcdPort(lcd, baud(options));
  }
}
