package org.charlcd.core.analysis.infer;

import java.util.List;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.charlcd.api.Bus;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Frame;

/**
 * The providers among which a search may choose.
 *
 * @param chips the fitted one, and then all others if the chip is open
 * @param previews builds the module in some setup
 */
public record Candidates(
    List<Bus> buses,
    List<ControllerModel> chips,
    boolean chipIsOpen,
    Function<Setup, Preview> previews) {
  /** A module that nothing watches: its port, and what it shows. */
  public record Preview(Bus.Port port, LongSupplier changes, Supplier<Frame> frame) {}
}
