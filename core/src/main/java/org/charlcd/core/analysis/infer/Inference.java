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

  public final UserMap map;
  public final Conclusions found;
  final Setup given;
  final Candidates candidates;
  private final Predicate<Waveform> hidesAStart;

  /**
   * Prepares the inference for one input.
   *
   * @param hidesAStart tells whether some levels of the pins hold a start that a fault has garbled
   */
  public Inference(
      Setup given,
      Map<String, String> map,
      Candidates candidates,
      Consumer<String> notices,
      Predicate<Waveform> hidesAStart) {
    this.given = given;
    this.map = new UserMap(map, given.bus(), candidates);
    this.candidates = candidates;
    this.hidesAStart = hidesAStart;
    found = new Conclusions(this.map.all, notices);
  }

  /** Returns the search among the devices that the user and the wires leave open. */
  DeviceSearch devices(BusChoices choices) {
    Map<String, String> options = new TreeMap<>(given.busOptions());
    if (!choices.expanderPins().isEmpty()) {
      options.put(Device.PINS, choices.expanderPins());
    }
    return new DeviceSearch(
        choices.buses(), given.bus() != null, options, candidates.chips(), found::notice);
  }

  /**
   * Settles the device, the chip and the start.
   *
   * @param last false if more events may come, and are to be waited for unless the matter is clear
   * @throws InputException if it is the last, and no display fits or several do
   */
  public Optional<Outcome> settle(
      BusChoices choices, Waveform events, Timebase timebase, boolean last) {
    return new DeviceChoice(this, choices, events, last)
        .choose()
        .map(outcome -> complete(outcome, choices, events, timebase, last));
  }

  /** Adds the clock, the chip and the start to a device that has been chosen. */
  private Outcome complete(
      Outcome chosen, BusChoices choices, Waveform events, Timebase timebase, boolean last) {
    Device device = chosen.device();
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
    if (traffic.count() == 0 && chosen.silentAddress() < 0) {
      found.notice("no pulse of E was found at its start; check the channels and the bus");
    }
    if (!choices.isPins()
        && traffic.count() + device.options().size() > 0
        && differsFromFlags(device)) {
      found.takeDevice(device);
    }
    if (choices.buses().size() > 1) {
      announceOtherFirmware(device, choices, events, setup, last);
    }
    boolean isRecording = !timebase.recorded().isEmpty() && given.start() == null;
    ControllerModel fitted = candidates.chips().get(0);
    ControllerModel chip =
        ChipChoice.asWired(
            candidates.chipIsOpen() && !isRecording ? chooseChip(device, log, traffic) : fitted,
            traffic);
    setup = chip.equals(fitted) ? setup : setup.withChip(chip);
    if (isRecording) {
      return new Outcome(recorded(setup, timebase.recorded()), device, -1);
    }
    if (given.start() != Start.COLD
        && !given.clock().powersOn()
        && !opensWithStart(chip, traffic)) {
      if (given.start() != null) {
        setup = setup.withStart(given.start(), given.halves(), true);
      } else if (log.wholeBytes || !hidesAStart.test(log.changes)) {
        FirstStrobes inMidRun = choices.i2c() ? device.traffic(events) : traffic;
        InitialState initial = InitialState.warm(inMidRun);
        found.takeStart(initial, inMidRun.sense() < 0);
        setup = setup.withStart(initial.start(), initial.halves(), true);
      }
    }
    return new Outcome(setup, device, chosen.silentAddress());
  }

  private void announceOtherFirmware(
      Device device, BusChoices choices, Waveform events, Setup setup, boolean last) {
    boolean isAll = last && !events.isFull();
    Device other =
        FirmwareTrial.equallyLikelyVersion(device, choices.buses(), given.busOptions(), events)
            .orElse(null);
    if (other != null
        && !(isAll
            && FirmwareTrial.showTheSame(device, other, events, setup, candidates.previews()))) {
      String shows = isAll ? ", which shows" : ", which may show";
      found.doubt("that is a guess: it also fits " + other.flags() + shows + " something else");
    }
  }

  private ControllerModel chooseChip(Device device, PinLog log, FirstStrobes traffic) {
    ControllerModel plain = candidates.chips().get(0);
    Optional<ControllerModel> chip = ChipChoice.choose(candidates.chips(), traffic, found);
    if (chip.isEmpty() && traffic.wholeBytes && !log.asksWhenReady && device.framing().i2c()) {
      found.notice(
          "bus %s is %s; the %s stands in for that chip, so give --controller for its timing"
              .formatted(device.bus().name(), device.bus().description(), plain.name()));
    }
    return chip.orElse(plain);
  }

  private static boolean opensWithStart(ControllerModel chip, FirstStrobes traffic) {
    return InitialState.opensWithStart(traffic)
        || (chip.startsFourBit() && new ChipTrial(chip, traffic).isStart());
  }

  /** Returns whether a device differs from what the flags say. */
  private boolean differsFromFlags(Device device) {
    Options stated = Options.of(device.bus().options(), given.busOptions());
    return given.bus() == null
        || device.framing().eightBitAddresses()
        || device.options().entrySet().stream()
            .anyMatch(option -> !stated.text(option.getKey()).equalsIgnoreCase(option.getValue()));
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
