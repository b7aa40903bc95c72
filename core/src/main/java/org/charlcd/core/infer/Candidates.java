package org.charlcd.core.infer;

import java.util.List;
import org.charlcd.api.Bus;
import org.charlcd.api.ControllerModel;

/**
 * The providers among which a search may choose.
 *
 * @param chips the fitted one, and then all others if the chip is open
 */
public record Candidates(List<Bus> buses, List<ControllerModel> chips, boolean chipIsOpen) {
  /** Returns those that have the same wires as a bus, or are on I2C for {@link WireNames#I2C}. */
  List<Bus> with(List<String> wires) {
    return buses.stream().filter(bus -> WireNames.of(bus).equals(wires)).toList();
  }
}
