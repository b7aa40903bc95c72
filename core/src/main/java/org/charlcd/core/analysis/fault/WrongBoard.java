package org.charlcd.core.analysis.fault;

import java.util.List;
import java.util.Optional;
import org.charlcd.api.Bus;
import org.charlcd.api.Options;
import org.charlcd.api.Pins;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.infer.Device;
import org.charlcd.core.analysis.infer.DeviceSearch;
import org.charlcd.core.analysis.score.FirstStrobes;
import org.charlcd.core.analysis.score.Weights;

/**
 * The bytes suit another expander or pin map than the one that got them.
 *
 * @param silent whether they make no strobe at all there
 */
record WrongBoard(long from, Device named, Device suited, boolean silent) implements Fault {
  /** By how much another board must beat the named one. */
  private static final double OTHER_BOARD_LEAD = 20;

  static final FaultKind KIND =
      new FaultKind() {
        @Override
        public Optional<Fault> onPort(PortOpening port) {
          Device own = port.named();
          FirstStrobes named = own.traffic(port.events());
          double sense = named.sense();
          if (sense >= Weights.CONVINCING_SENSE || port.chip().recognises(named.writesFromCold())) {
            return Optional.empty();
          }
          boolean silent = named.count() == 0;
          return DeviceSearch.others(own, port.known(), port.events()).stream()
              .filter(
                  fit -> fit.isDisplay() && fit.sense() >= Math.max(sense, 0) + OTHER_BOARD_LEAD)
              // The traffic of a second display is not this one's.
              .filter(
                  fit ->
                      fit.device().address() == own.address()
                          ? canStandIn(fit.device().bus(), own)
                          : silent && !port.answered())
              .filter(
                  fit ->
                      fit.isConvincing()
                          || fit.traffic().writesFromCold().stream()
                              .anyMatch(write -> write >= Pins.RS))
              .findFirst()
              // A wiring that was searched for gets a bonus for its start, even if it is the named
              // one.
              .filter(fit -> !fit.traffic().sameAs(named))
              .map(fit -> of(port.events().time(0), own, fit.device(), silent));
        }
      };

  private static boolean canStandIn(Bus other, Device own) {
    return other.name().equals(own.bus().name()) || other.i2cAddresses().contains(own.address());
  }

  private static Fault of(long time, Device own, Device suited, boolean silent) {
    return suited.address() == own.address()
        ? new WrongBoard(time, own, suited, silent)
        : new NoAcknowledge(
            time,
            suited.address(),
            List.of(own.address()),
            Optional.of(new Undo.OtherDevice(NoAcknowledge.CAPTION, suited)));
  }

  @Override
  public Finding finding() {
    if (silent
        && named.bus().name().equals(suited.bus().name())
        && suited.options().containsKey("configured")) {
      return Tally.finding(
          Rule.WRONG_BOARD,
          from,
          "the pins of the "
              + named.bus().name()
              + " are still inputs, so nothing reaches the controller.",
          "Write 0 to its IODIR register first; if that was done before the run, give the bus the option configured=yes.");
    }
    return Tally.finding(
        Rule.WRONG_BOARD,
        from,
        "the bytes do not suit " + board(named) + ", but they do suit " + board(suited) + ".",
        "Give the driver the pin map of the board that you have, or check as "
            + suited.flags()
            + ".");
  }

  /** Returns a bus with the options that choose its wiring, also where they have their default. */
  private static String board(Device device) {
    Options values = Options.of(device.bus().options(), device.options());
    for (String option : List.of("pins", "board")) {
      if (device.bus().options().stream().anyMatch(each -> each.name().equals(option))
          && !values.text(option).isEmpty()) {
        return device.bus().name() + " with " + option + "=" + values.text(option);
      }
    }
    return device.bus().name();
  }

  @Override
  public Optional<Undo> undo() {
    return Optional.of(new Undo.OtherDevice("On the board that the driver expects", suited));
  }

  @Override
  public boolean explains(Rule rule) {
    return rule != Rule.NO_ACKNOWLEDGE;
  }
}
