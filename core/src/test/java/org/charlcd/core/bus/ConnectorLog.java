package org.charlcd.core.bus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.charlcd.api.Bus;
import org.charlcd.api.Connector;
import org.charlcd.api.Options;
import org.charlcd.api.Pins;
import org.charlcd.core.Catalog;

/** Stands in for a module, and keeps what a bus last did to its pins. */
final class ConnectorLog implements Connector {
  int levels = -1;
  int initialLevels = -1;
  boolean light = true;
  long poweredOnAt = Long.MIN_VALUE;
  long readyAt = Long.MIN_VALUE;
  final List<String> losses = new ArrayList<>();

  /** What the module drives. */
  int answer = Pins.DATA;

  static Bus bus(String name) {
    return Catalog.standard().buses().stream()
        .filter(bus -> bus.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Connects a bus, with options such as {@code address=0x20; board=mjkdz}. */
  Bus.Port connect(String name, String options) {
    Map<String, String> given = new HashMap<>();
    for (String option : options.split("; ", -1)) {
      if (!option.isEmpty()) {
        given.put(option.split("=", 2)[0], option.split("=", 2)[1]);
      }
    }
    Bus bus = bus(name);
    return bus.connect(this, 0, Options.of(bus.options(), given));
  }

  @Override
  public int pins(long now, int word) {
    levels = word;
    return answer;
  }

  @Override
  public int initialPins(long now, int word) {
    initialLevels = word;
    return answer;
  }

  @Override
  public int strobe(long now, int word) {
    return pins(now, word);
  }

  @Override
  public void backlight(boolean on) {
    light = on;
  }

  @Override
  public void lost(long now, int value, Loss why) {
    losses.add(Integer.toHexString(value) + " " + why + " at " + now);
  }

  @Override
  public long poweredOnAt() {
    return poweredOnAt;
  }

  @Override
  public long readyAt() {
    return readyAt;
  }

  @Override
  public void instruction(long now, int code) {}

  @Override
  public void data(long now, int value) {}
}
