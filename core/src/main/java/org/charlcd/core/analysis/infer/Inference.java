package org.charlcd.core.analysis.infer;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.InputException;
import org.charlcd.api.Options;
import org.charlcd.core.Start;
import org.charlcd.core.analysis.score.FirstStrobes;
import org.charlcd.core.analysis.score.InitialState;
import org.charlcd.core.analysis.strobe.Waveform;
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
    Optional<Outcome> found =
        new DeviceChoice(given, choices, candidates, notices).among(events, last);
    return found.map(outcome -> complete(outcome, choices, events, timebase, last));
  }

  /** Adds the clock, the chip and the start to a device that has been chosen. */
  private Outcome complete(
      Outcome found, BusChoices choices, Waveform events, Timebase timebase, boolean last) {
    Device device = found.device();
    Setup setup =
        given
            .withBus(device.bus(), device.options())
            .withClock(
                given.clock().timed() && timebase.kind() != Timebase.Kind.UNTIMED,
                given.clock().powerOnAt())
            .from(events.count() == 0 ? 0 : events.time(0))
            .replaying(
                timebase.kind() == Timebase.Kind.UNKNOWN_RATE
                    ? events.sampleGrid()
                    : timebase.sampleNs());
    PinLog log = device.play(events, false);
    FirstStrobes traffic = log.traffic();
    if (traffic.count() == 0 && found.silentAddress() < 0) {
      notices.accept("no pulse of E was found at its start; check the channels and the bus");
    }
    if (!choices.isPins() && traffic.count() + device.options().size() > 0 && isNews(device)) {
      notices.accept(
          "taken as "
              + device.flags()
              + (device.framing().eightBitAddresses() ? ", from 8-bit addresses" : ""));
    }
    if (choices.buses().size() > 1) {
      announceOtherFirmware(device, choices, events, setup, last);
    }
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
        && !given.clock().powersOn()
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
    FirmwareTrial.asLikely(device, choices.buses(), given.busOptions(), events)
        .filter(
            other ->
                !isAll
                    || !FirmwareTrial.showTheSame(
                        device, other, events, setup, candidates.previews()))
        .ifPresent(
            other ->
                notices.accept(
                    "that is a guess: it also fits "
                        + other.flags()
                        + (isAll ? ", which shows" : ", which may show")
                        + " something else"));
  }

  private ControllerModel chooseChip(Device device, PinLog log, FirstStrobes traffic) {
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

  private static boolean opensWithStart(ControllerModel chip, FirstStrobes traffic) {
    return InitialState.opensWithStart(traffic)
        || (chip.startsFourBit() && new ChipTrial(chip, traffic).isStart());
  }

  /** Returns whether a device differs from what the flags say. */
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

  /** Returns a setup for a capture that begins in mid-run, and says so. */
  private Setup joined(Setup setup, FirstStrobes traffic) {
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

  /** Returns a setup with the start and the clock that one of our own recordings states. */
  private static Setup recorded(Setup setup, Map<String, String> recorded) {
    Start named = null;
    for (Start start : Start.values()) {
      named = Texts.typed(start).equals(recorded.get(RecordingKeys.START)) ? start : named;
    }
    String powerOn = recorded.get(RecordingKeys.POWER_ON);
    return setup
        .withStart(named, setup.halves(), Boolean.parseBoolean(recorded.get(RecordingKeys.JOINED)))
        .withClock(
            setup.clock().timed() && !"false".equals(recorded.get(RecordingKeys.TIMED)),
            powerOn == null || setup.clock().powersOn()
                ? setup.clock().powerOnAt()
                : Units.parseTime(powerOn))
        .replaying(
            Math.max(
                setup.clock().sampleNs(),
                Units.parseTime(recorded.getOrDefault(RecordingKeys.SAMPLE, "0"))));
  }
}
