package org.charlcd.core.analysis.infer;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.charlcd.api.Bus;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.strobe.WireMap;

/** The names of wires that mean the same on every bus. */
public final class WireNames {
  static final List<String> I2C = List.of("SCL", "SDA");

  /** The module's own, in the order of the bits of {@link Pins}. */
  public static final List<String> PINS =
      List.of("D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "RS", "RW", "E", "E2");

  private static final Set<String> OPTIONAL = Set.of("RW", "E2", "HOST_DRIVES", "DARK", "SRCLR");

  private WireNames() {}

  /** Returns the wires that a capture of a bus shows. */
  static List<String> of(Bus bus) {
    return bus.i2cAddresses().isEmpty() ? bus.wires() : I2C;
  }

  /** Returns a wire's name as the buses spell it. */
  static String spelt(String typed) {
    String name = typed.strip().toUpperCase(Locale.ROOT).replace("R/W", "RW");
    return name.matches("DB\\d")
        ? "D" + name.charAt(2)
        : name.equals("EN") || name.equals("E1") ? "E" : name;
  }

  /** Returns the numbers of the wires that a capture must have. */
  static List<Integer> required(List<String> wires) {
    return IntStream.range(arePins(wires) ? 4 : 0, wires.size())
        .filter(wire -> !OPTIONAL.contains(wires.get(wire)))
        .boxed()
        .toList();
  }

  /**
   * Returns the wires that are high while nothing drives them. The module pulls up all but E; I2C
   * and SRCLR have pull-ups too, and a serial line idles high.
   */
  static int pulledUp(List<String> wires) {
    if (arePins(wires)) {
      return Pins.E - 1;
    }
    int high = 0;
    for (int wire = 0; wire < wires.size(); wire++) {
      high |= List.of("SCL", "SDA", "SRCLR", "RX").contains(wires.get(wire)) ? 1 << wire : 0;
    }
    return high;
  }

  /** Returns the name of each wire's line, in the order in which a map is written. */
  static Map<String, String> entries(List<String> wires, int[] sources, IntFunction<String> names) {
    Map<String, String> entries = new LinkedHashMap<>();
    for (int i = 0; i < sources.length; i++) {
      int wire = arePins(wires) ? (i + LineSearch.RS) % sources.length : i;
      if (sources[wire] != WireMap.NONE) {
        entries.put(wires.get(wire), names.apply(sources[wire]));
      }
    }
    return entries;
  }

  /** Returns whether wires begin with the module's own pins. */
  public static boolean arePins(List<String> wires) {
    return wires.size() >= PINS.size() && wires.subList(0, PINS.size()).equals(PINS);
  }
}
