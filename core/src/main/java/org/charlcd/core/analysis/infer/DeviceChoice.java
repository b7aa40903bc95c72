package org.charlcd.core.analysis.infer;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.charlcd.api.Bus;
import org.charlcd.api.InputException;
import org.charlcd.core.analysis.infer.Inference.Outcome;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.analysis.strobe.Waveform;

/**
 * Takes one of the devices that a {@link DeviceSearch} ranks, waits for more events, or refuses.
 */
final class DeviceChoice {

  private final Setup given;
  private final BusChoices choices;
  private final Candidates candidates;
  private final Consumer<String> notices;
  private final DeviceSearch search;

  DeviceChoice(Setup given, BusChoices choices, Candidates candidates, Consumer<String> notices) {
    this.given = given;
    this.choices = choices;
    this.candidates = candidates;
    this.notices = notices;
    search = Inference.devices(given, choices, candidates, notices);
  }

  /** Chooses as {@link Inference#settle} does, but leaves the setup as it was given. */
  Optional<Outcome> among(Waveform events, boolean last) {
    if (choices.isPins()) {
      Device pins = new Device(choices.buses().get(0), given.busOptions(), Framing.WIRES);
      return Optional.of(new Outcome(given, pins, -1));
    }
    if (choices.i2c()) {
      return onI2c(events, last);
    }
    Optional<Device> device = choose(search.onWires(events), last);
    if (device.isEmpty() && last) {
      throw new InputException(
          "it holds no character display: its channels are named like those of bus "
              + choices.buses().get(0).name()
              + ", but carry nothing that can be told for a driver's traffic. To play it all the same, give --bus "
              + choices.buses().get(0).name());
    }
    return device.map(found -> new Outcome(given, found, -1));
  }

  /**
   * Returns the best of some fits, or nothing if none is a display or more events should decide.
   *
   * @throws InputException if no more will come, and another fit is as good with other transfers
   */
  private Optional<Device> choose(List<DeviceSearch.Fit> fits, boolean last) {
    List<DeviceSearch.Fit> displays = fits.stream().filter(DeviceSearch.Fit::isDisplay).toList();
    if (displays.isEmpty()) {
      return last && given.bus() != null
          ? fits.stream().findFirst().map(DeviceSearch.Fit::device)
          : Optional.empty();
    }
    DeviceSearch.Fit best = displays.get(0);
    if (!last && !best.isConvincing() && given.bus() == null) {
      return Optional.empty();
    }
    for (DeviceSearch.Fit other : displays.subList(1, displays.size())) {
      if (other.device().address() != best.device().address()) {
        if (other.isConvincing()) {
          notices.accept("there is another display; for that one give " + other.device().flags());
          break;
        }
      } else if (other.score() > best.score() - Weights.NEAR_TIE
          && !other.traffic().sameAs(best.traffic())) {
        if (!last) {
          return Optional.empty();
        }
        throw new InputException(
            "it is too short to tell two wirings apart; give "
                + best.device().flags()
                + ", or "
                + other.device().flags());
      }
    }
    return Optional.of(best.device());
  }

  private Optional<Outcome> onI2c(Waveform events, boolean last) {
    Framing framing = choices.hasStops() ? Framing.I2C : Framing.withoutStops(events);
    I2cCensus census = new I2cCensus(events);
    List<DeviceSearch.Fit> fits = search.onI2c(events, framing, choices.isLog(), false);
    // A driver that tries two addresses has found its display at the one that answers.
    List<DeviceSearch.Fit> heard =
        fits.stream().filter(fit -> isAmong(census.answered(), fit.device())).toList();
    boolean anyHeard = heard.stream().anyMatch(DeviceSearch.Fit::isDisplay);
    if (!anyHeard && last && !census.silent(1).isEmpty()) {
      Optional<Outcome> unheard = unanswered(events, framing, census);
      if (unheard.isPresent()) {
        return unheard;
      }
    }
    Optional<Device> device = choose(heard, last);
    if (device.isEmpty() && last && events.count() <= Weights.FEW_EVENTS) {
      device =
          heard.stream()
              .filter(DeviceChoice::isPlausible)
              .map(DeviceSearch.Fit::device)
              .findFirst();
      device.ifPresent(guess -> notices.accept("it is too short to show that this is a display"));
    }
    if (device.isEmpty() && last) {
      if (!census.isEmpty()) {
        throw noDisplay(events, framing, census);
      }
      device = Optional.of(new Device(choices.buses().get(0), given.busOptions(), framing));
    }
    return device.map(found -> new Outcome(given, found, -1));
  }

  /** Returns whether it has its bus's default wiring and address, and a score that is not bad. */
  private static boolean isPlausible(DeviceSearch.Fit fit) {
    Device device = fit.device();
    return device.options().size() <= 1
        && device.address() == new Device(device.bus(), Map.of(), device.framing()).address()
        && fit.score() > Weights.PLAUSIBLE_SCORE;
  }

  /** Returns whether a device is at one of some addresses, which are spelt as in the capture. */
  private static boolean isAmong(List<Integer> logged, Device device) {
    int own = device.address();
    return own < 0 || logged.stream().anyMatch(each -> device.framing().address(each << 8) == own);
  }

  /** Finds the address that a driver takes for its display's, and at which nobody answers. */
  private Optional<Outcome> unanswered(Waveform events, Framing framing, I2cCensus census) {
    for (DeviceSearch.Fit fit : search.onI2c(events, framing, choices.isLog(), true)) {
      if (fit.isDisplay()
          && fit.device().address() >= 0
          && isAmong(census.silent(1), fit.device())) {
        return Optional.of(new Outcome(given, fit.device(), fit.device().address()));
      }
    }
    // Most drivers send no byte after an address that is not acknowledged. Then only the number of
    // calls tells a driver from a scan of the bus.
    for (int address : census.silent(Weights.INSISTENT_CALLS)) {
      for (Bus bus : choices.buses()) {
        if (bus.i2cAddresses().contains(address)
            || (address % 2 == 0 && bus.i2cAddresses().contains(address / 2))) {
          return Optional.of(
              new Outcome(given, new Device(bus, given.busOptions(), framing), address));
        }
      }
    }
    return Optional.empty();
  }

  private InputException noDisplay(Waveform events, Framing framing, I2cCensus census) {
    if (given.bus() == null) {
      return new InputException(
          "it holds no character display: the capture has "
              + census
              + ", and none of that can be told for a driver's traffic. To play it all the same, give --bus NAME --bus-option address=0xNN");
    }
    String advice =
        new DeviceSearch(candidates.buses(), false, Map.of(), candidates.chips(), notices)
            .onI2c(events, framing, choices.isLog(), false).stream()
                .filter(DeviceSearch.Fit::isDisplay)
                .findFirst()
                .map(fit -> "A display is at " + fit.device().flags())
                .orElse("Give --bus NAME --bus-option address=0xNN");
    return new InputException(
        "no I2C byte goes to "
            + (given.busOptions().containsKey(Device.ADDRESS) ? "the given" : "a known")
            + " address of a display; the capture has "
            + census
            + ". "
            + advice);
  }
}
