package org.charlcd.core.analysis.infer;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.charlcd.api.Bus;
import org.charlcd.api.InputException;
import org.charlcd.core.analysis.infer.DeviceSearch.Fit;
import org.charlcd.core.analysis.infer.Inference.Outcome;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.analysis.strobe.Waveform;

/**
 * Takes one of the devices that a {@link DeviceSearch} ranks, waits for more events, or refuses.
 */
final class DeviceChoice {
  /** So few I2C events can neither show a display nor rule one out. */
  private static final int FEW_EVENTS = 48;

  /** What a board's default setup must score in a capture too short to show a display. */
  private static final double PLAUSIBLE_SCORE = -6;

  private final Inference inference;
  private final Setup given;
  private final BusChoices choices;
  private final Waveform events;
  private final boolean last;
  private final DeviceSearch search;

  DeviceChoice(Inference inference, BusChoices choices, Waveform events, boolean last) {
    this.inference = inference;
    this.choices = choices;
    this.events = events;
    this.last = last;
    given = inference.given;
    search = inference.devices(choices);
  }

  /** Chooses as {@link Inference#settle} does, but leaves the setup as it was given. */
  Optional<Outcome> choose() {
    Optional<Device> device;
    if (choices.isPins() && given.busOptions().containsKey(Device.PINS)) {
      throw new InputException(
          "it shows the module's own pins, so the bus option pins does not apply; name its channels with --map");
    } else if (choices.isPins()) {
      device = Optional.of(new Device(choices.buses().get(0), given.busOptions(), Framing.WIRES));
    } else if (choices.i2c()) {
      return onI2c();
    } else {
      device = best(search.onWires(events));
    }
    if (device.isEmpty() && last) {
      throw new InputException(
          "it holds no character display: its channels are named like those of bus %1$s, but carry nothing that can be told for a driver's traffic. To play it all the same, give --bus %1$s"
              .formatted(choices.buses().get(0).name()));
    }
    return device.map(found -> new Outcome(given, found, -1));
  }

  /**
   * Returns the best of some fits, or nothing if none is a display or more events should decide.
   *
   * @throws InputException if no more will come, and another fit is as good with other transfers
   */
  private Optional<Device> best(List<Fit> fits) {
    List<Fit> displays = fits.stream().filter(Fit::isDisplay).toList();
    if (displays.isEmpty()) {
      return last && given.bus() != null
          ? fits.stream().findFirst().map(Fit::device)
          : Optional.empty();
    }
    Fit best = displays.get(0);
    if (!last && !best.isConvincing() && given.bus() == null) {
      return Optional.empty();
    }
    for (Fit other : displays.subList(1, displays.size())) {
      if (other.device().address() != best.device().address()) {
        if (other.isConvincing()) {
          inference.found.notice(
              "there is another display; for that one give " + other.device().flags());
          break;
        }
      } else if (other.score() > best.score() - Weights.NEAR_TIE
          && !other.traffic().sameAs(best.traffic())) {
        if (!last) {
          return Optional.empty();
        }
        String either = best.device().flags() + ", or " + other.device().flags();
        throw new InputException("it is too short to tell two wirings apart; give " + either);
      }
    }
    return Optional.of(best.device());
  }

  private Optional<Outcome> onI2c() {
    Framing framing = choices.hasStops() ? Framing.I2C : Framing.withoutStops(events);
    I2cCensus census = new I2cCensus(events);
    List<Fit> fits = search.onI2c(events, framing, choices.isLog(), false);
    // A driver that tries two addresses has found its display at the one that answers.
    List<Fit> answering =
        fits.stream().filter(fit -> isAmong(census.answered(), fit.device())).toList();
    boolean anyAnswers = answering.stream().anyMatch(Fit::isDisplay);
    boolean mayBeSilent = !anyAnswers && last && !census.silent(1).isEmpty();
    Optional<Outcome> silent = mayBeSilent ? unanswered(framing, census) : Optional.empty();
    if (silent.isPresent()) {
      return silent;
    }
    Optional<Device> device = best(answering);
    if (device.isEmpty() && last && events.count() <= FEW_EVENTS) {
      device = answering.stream().filter(DeviceChoice::isPlausible).map(Fit::device).findFirst();
      device.ifPresent(
          guess -> inference.found.doubt("it is too short to show that this is a display"));
    }
    if (device.isEmpty() && last) {
      if (!census.isEmpty()) {
        throw noDisplay(framing, census);
      }
      device = Optional.of(new Device(choices.buses().get(0), given.busOptions(), framing));
    }
    return device.map(found -> new Outcome(given, found, -1));
  }

  /** Returns whether it has its bus's default wiring and address, and a score that is not bad. */
  private static boolean isPlausible(Fit fit) {
    Device device = fit.device();
    return device.options().size() <= 1
        && device.address() == new Device(device.bus(), Map.of(), device.framing()).address()
        && fit.score() > PLAUSIBLE_SCORE;
  }

  /** Returns whether a device is at one of some addresses, which are spelt as in the capture. */
  private static boolean isAmong(List<Integer> logged, Device device) {
    int own = device.address();
    return own < 0 || logged.stream().anyMatch(each -> device.framing().address(each << 8) == own);
  }

  /** Finds an address to which a display's traffic goes although nobody answers there. */
  private Optional<Outcome> unanswered(Framing framing, I2cCensus census) {
    for (Fit fit : search.onI2c(events, framing, choices.isLog(), true)) {
      Device device = fit.device();
      if (fit.isDisplay() && device.address() >= 0 && isAmong(census.silent(1), device)) {
        return Optional.of(new Outcome(given, device, device.address()));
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

  private InputException noDisplay(Framing framing, I2cCensus census) {
    if (given.bus() == null) {
      return new InputException(
          "it holds no character display: the capture has "
              + census
              + ", and none of that can be told for a driver's traffic. To play it all the same, give --bus NAME --bus-option address=0xNN");
    }
    Candidates all = inference.candidates;
    String advice =
        new DeviceSearch(all.buses(), false, Map.of(), all.chips(), inference.found::notice)
            .onI2c(events, framing, choices.isLog(), false).stream()
                .filter(Fit::isDisplay)
                .findFirst()
                .map(fit -> "A display is at " + fit.device().flags())
                .orElse("Give --bus NAME --bus-option address=0xNN");
    String which = given.busOptions().containsKey(Device.ADDRESS) ? "the given" : "a known";
    return new InputException(
        "no I2C byte goes to %s address of a display; the capture has %s. %s"
            .formatted(which, census, advice));
  }
}
