package org.charlcd.core.infer;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.charlcd.api.Bus;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.InputException;
import org.charlcd.api.Options;
import org.charlcd.core.Start;
import org.charlcd.core.score.InitialState;
import org.charlcd.core.score.Traffic;
import org.charlcd.core.score.Weights;
import org.charlcd.core.strobe.Waveform;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;
import org.charlcd.core.trace.RecordingKeys;
import org.charlcd.core.trace.Timebase;

/** Settles, from the first events on a bus, what the user left open, and says what it assumed. */
public final class Inference {
  /**
   * What was settled.
   *
   * @param silentAddress on I2C, where the display's traffic goes although nobody answers there; or
   *     -1
   */
  public record Outcome(Setup setup, Device device, int silentAddress) {}

  private final Setup given;
  private final Candidates candidates;
  private final Consumer<String> notices;
  private final Predicate<Waveform> hidesAStart;

  /**
   * Prepares the inference for one input.
   *
   * @param hidesAStart tells whether some levels of the pins hold a start that a fault has garbled
   */
  public Inference(
      Setup given,
      Candidates candidates,
      Consumer<String> notices,
      Predicate<Waveform> hidesAStart) {
    this.hidesAStart = hidesAStart;
    this.given = given;
    this.candidates = candidates;
    this.notices = notices;
  }

  /** Returns the search among the devices that the user and the wires leave open. */
  static DeviceSearch devices(
      Setup given, BusChoices choices, Candidates candidates, Consumer<String> notices) {
    Map<String, String> options = new TreeMap<>(given.busOptions());
    if (!choices.expanderPins().isEmpty()) {
      options.put(Device.PINS, choices.expanderPins());
    }
    return new DeviceSearch(
        choices.buses(), given.bus() != null, options, candidates.chips(), notices);
  }

  /**
   * Settles the device, the chip and the start.
   *
   * @param last false if more events may come, and are to be waited for unless the matter is clear
   * @throws InputException if it is the last, and no display fits or several do
   */
  public Optional<Outcome> settle(
      BusChoices choices, Waveform events, Timebase timebase, boolean last) {
    DeviceSearch search = devices(given, choices, candidates, notices);
    Optional<Outcome> found;
    if (choices.isPins()) {
      found =
          Optional.of(
              new Outcome(
                  given,
                  new Device(choices.buses().get(0), given.busOptions(), Framing.WIRES),
                  -1));
    } else if (choices.i2c()) {
      found = onI2c(search, choices, events, last);
    } else {
      found = choose(search.onWires(events), last).map(device -> new Outcome(given, device, -1));
      if (found.isEmpty() && last) {
        throw new InputException(
            "it holds no character display: its channels are named like those of bus "
                + choices.buses().get(0).name()
                + ", but carry nothing that can be told for a driver's traffic. To play it all the same, give --bus "
                + choices.buses().get(0).name());
      }
    }
    return found.map(outcome -> complete(outcome, choices, events, timebase, last));
  }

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

  private Optional<Outcome> onI2c(
      DeviceSearch search, BusChoices choices, Waveform events, boolean last) {
    Framing framing = choices.hasStops() ? Framing.I2C : Framing.withoutStops(events);
    I2cCensus census = new I2cCensus(events);
    List<DeviceSearch.Fit> fits = search.onI2c(events, framing, choices.isLog(), false);
    // A driver that tries two addresses has found its display at the one that answers.
    List<DeviceSearch.Fit> heard =
        fits.stream().filter(fit -> isAmong(census.answered(), fit.device())).toList();
    boolean anyHeard = heard.stream().anyMatch(DeviceSearch.Fit::isDisplay);
    if (!anyHeard && last && !census.silent(1).isEmpty()) {
      Optional<Outcome> unheard = unanswered(search, choices, events, framing, census);
      if (unheard.isPresent()) {
        return unheard;
      }
    }
    Optional<Device> device = choose(heard, last);
    if (device.isEmpty() && last && events.count() <= Weights.FEW_EVENTS) {
      device =
          heard.stream().filter(Inference::isPlausible).map(DeviceSearch.Fit::device).findFirst();
      device.ifPresent(guess -> notices.accept("it is too short to show that this is a display"));
    }
    if (device.isEmpty() && last) {
      if (!census.isEmpty()) {
        throw noDisplay(events, framing, choices, census);
      }
      device = Optional.of(new Device(choices.buses().get(0), given.busOptions(), framing));
    }
    return device.map(found -> new Outcome(given, found, -1));
  }

  /**
   * Returns whether it is a board as it comes, at the address it comes with, and nothing speaks
   * against it.
   */
  private static boolean isPlausible(DeviceSearch.Fit fit) {
    Device device = fit.device();
    return device.options().size() <= 1
        && device.address() == new Device(device.bus(), Map.of(), device.framing()).address()
        && fit.score() > -6;
  }

  private static boolean isAmong(List<Integer> logged, Device device) {
    int own = device.address();
    return own < 0 || logged.stream().anyMatch(each -> device.framing().address(each << 8) == own);
  }

  /** Finds the address that a driver takes for its display's, and at which nobody answers. */
  private Optional<Outcome> unanswered(
      DeviceSearch search, BusChoices choices, Waveform events, Framing framing, I2cCensus census) {
    for (DeviceSearch.Fit fit : search.onI2c(events, framing, choices.isLog(), true)) {
      if (fit.isDisplay()
          && fit.device().address() >= 0
          && isAmong(census.silent(1), fit.device())) {
        return Optional.of(new Outcome(given, fit.device(), fit.device().address()));
      }
    }
    // Most drivers give up after the address, so that nothing but their insistence is left to go
    // by.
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

  private InputException noDisplay(
      Waveform events, Framing framing, BusChoices choices, I2cCensus census) {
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

  private Outcome complete(
      Outcome found, BusChoices choices, Waveform events, Timebase timebase, boolean last) {
    Device device = found.device();
    Setup setup =
        given
            .withBus(device.bus(), device.options())
            .withClock(given.timed() && timebase.kind() != Timebase.Kind.UNTIMED, given.powerOnAt())
            .from(events.count() == 0 ? 0 : events.time(0))
            .replaying(
                timebase.kind() == Timebase.Kind.UNKNOWN_RATE
                    ? events.sampleGrid()
                    : timebase.sampleNs());
    PinLog log = device.play(events, false);
    Traffic traffic = log.traffic();
    if (traffic.count() == 0 && found.silentAddress() < 0) {
      notices.accept("no pulse of E was found at its start; check the channels and the bus");
    }
    if (!choices.isPins() && traffic.count() + device.options().size() > 0 && isNews(device)) {
      notices.accept(
          "taken as "
              + device.flags()
              + (device.framing().eightBitAddresses() ? ", from 8-bit addresses" : ""));
    }
    announceOtherFirmware(device, choices, events, setup, last);
    boolean isRecording = !timebase.recorded().isEmpty() && given.start() == null;
    ControllerModel fitted = candidates.chips().get(0);
    ControllerModel chip =
        ChipChoice.wired(
            candidates.chipIsOpen() && !isRecording ? chooseChip(device, log, traffic) : fitted,
            traffic);
    setup = chip.equals(fitted) ? setup : setup.withChip(chip);
    if (isRecording) {
      return new Outcome(recorded(setup, timebase.recorded()), device, -1);
    }
    if (given.start() != Start.COLD
        && !given.powersOn()
        && !opensWithStart(chip, traffic)
        && (given.start() != null || !startIsMiswired(log))) {
      setup =
          given.start() != null
              ? setup.withStart(given.start(), given.halves(), true)
              : joined(setup, choices.i2c() ? device.traffic(events) : traffic);
    }
    return new Outcome(setup, device, found.silentAddress());
  }

  private void announceOtherFirmware(
      Device device, BusChoices choices, Waveform events, Setup setup, boolean last) {
    boolean isAll = last && !events.isFull();
    Firmwares.asLikely(device, choices.buses(), given.busOptions(), events)
        .filter(
            other ->
                !isAll
                    || !Firmwares.showTheSame(device, other, events, setup, candidates.previews()))
        .ifPresent(
            other ->
                notices.accept(
                    "that is a guess: it also fits "
                        + other.flags()
                        + (isAll ? ", which shows" : ", which may show")
                        + " something else"));
  }

  private ControllerModel chooseChip(Device device, PinLog log, Traffic traffic) {
    Optional<ControllerModel> chip = ChipChoice.choose(candidates.chips(), traffic, notices);
    if (chip.isEmpty() && traffic.wholeBytes && !log.waits && device.framing().i2c()) {
      notices.accept(
          "bus "
              + device.bus().name()
              + " is "
              + device.bus().description()
              + "; the traffic does not show the chip, so give --controller for its timing");
    }
    return chip.orElse(candidates.chips().get(0));
  }

  private static boolean opensWithStart(ControllerModel chip, Traffic traffic) {
    return InitialState.opensWithStart(traffic)
        || (chip.startsFourBit() && new ChipTrial(chip, traffic).isStart());
  }

  private boolean isNews(Device device) {
    Options stated = Options.of(device.bus().options(), given.busOptions());
    return given.bus() == null
        || device.framing().eightBitAddresses()
        || device.options().entrySet().stream()
            .anyMatch(option -> !stated.text(option.getKey()).equalsIgnoreCase(option.getValue()));
  }

  private boolean startIsMiswired(PinLog log) {
    return !log.wholeBytes && hidesAStart.test(log.changes);
  }

  private Setup joined(Setup setup, Traffic traffic) {
    InitialState initial = InitialState.warm(traffic);
    notices.accept(
        (traffic.sense() < 0
                ? "no initialisation can be seen in it"
                : "it begins after the initialisation")
            + ", so an initialised display in "
            + initial.mode()
            + " is assumed; --start overrides this");
    return setup.withStart(initial.start(), initial.halves(), true);
  }

  private static Setup recorded(Setup setup, Map<String, String> recorded) {
    Start named = null;
    for (Start start : Start.values()) {
      named = Texts.typed(start).equals(recorded.get(RecordingKeys.START)) ? start : named;
    }
    String powerOn = recorded.get(RecordingKeys.POWER_ON);
    return setup
        .withStart(named, setup.halves(), Boolean.parseBoolean(recorded.get(RecordingKeys.JOINED)))
        .withClock(
            setup.timed() && !"false".equals(recorded.get(RecordingKeys.TIMED)),
            powerOn == null || setup.powersOn() ? setup.powerOnAt() : Units.parseTime(powerOn))
        .replaying(
            Math.max(
                setup.sampleNs(),
                Units.parseTime(recorded.getOrDefault(RecordingKeys.SAMPLE, "0"))));
  }
}
