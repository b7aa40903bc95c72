package org.charlcd.core.analysis.infer;

import java.util.List;
import org.charlcd.api.Bus;

/**
 * The buses that a capture may show, as far as its wires and the flags tell.
 *
 * @param buses all with the same wires
 * @param isLog whether it is a log of I2C bytes rather than levels
 * @param expanderPins the part of the user's map that wires an expander to the module, or empty
 */
public record BusChoices(List<Bus> buses, boolean isLog, boolean hasStops, String expanderPins) {
  public boolean i2c() {
    return WireNames.of(buses.get(0)).equals(WireNames.I2C);
  }

  /** Returns whether the wires are the module's own pins. */
  public boolean isPins() {
    return WireNames.arePins(WireNames.of(buses.get(0)));
  }
}
