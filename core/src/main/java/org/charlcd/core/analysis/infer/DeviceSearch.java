package org.charlcd.core.analysis.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.charlcd.api.Bus;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.InputException;
import org.charlcd.core.analysis.score.FirstStrobes;
import org.charlcd.core.analysis.score.RepairTrial;
import org.charlcd.core.analysis.score.UnknownLines;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.analysis.strobe.Events;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.analysis.strobe.WireMap;
import org.charlcd.core.text.Texts;
import org.charlcd.core.trace.I2cEvents;

/**
 * Finds the bus, the address, the options and the wiring under which some events make most sense.
 */
public final class DeviceSearch {
  /**
   * One candidate.
   *
   * @param sense the sense of its transfers, less the cost of options that are not the usual ones
   * @param shape the evidence from the shape of its pulses
   * @param unknownCommands how many of the host's commands its firmware does not know
   */
  public record Fit(
      Device device, FirstStrobes traffic, double sense, double shape, int unknownCommands) {
    public double score() {
      return sense + shape;
    }

    /** Returns whether it beats the candidate that there is no display at all. */
    public boolean isDisplay() {
      return traffic.hasWrites()
          && traffic.carriesData()
          && score() >= Weights.DISPLAY_SCORE
          && sense >= DISPLAY_SENSE;
    }

    /** Returns whether no other wiring need be tried. */
    public boolean isConvincing() {
      return sense >= Weights.CONVINCING_SENSE && isDisplay();
    }
  }

  /** Bounds the addresses at which a bus is tried although it cannot have them. */
  private static final int MOST_ADDRESSES = 12;

  /** RS, E and four data lines. */
  private static final int LEAST_OUTPUTS = 6;

  /** Tidy pulses make up for this much of odd text. */
  private static final double DISPLAY_SENSE = -12;

  /** What a known board costs that is not the usual one. */
  private static final double UNUSUAL_COST = 2;

  /** What a wiring costs that had to be searched for. */
  private static final double SEARCHED_COST = 8;

  /** The share of tidy pulses that an expander's output needs to be tried as E. */
  private static final double EXPANDER_TIDINESS = 0.6;

  /** The best orders of an expander's outputs that are kept, so that a near tie shows. */
  private static final int KEPT_WIRINGS = 2;

  /** What a quick estimate gives a bus whose every change is one output moving alone, in bits. */
  private static final double LONE_EDGES_PROMISE = 100;

  /** Added to the count of changes in that estimate, so that a few prove little. */
  private static final int LONE_EDGES_DOUBT = 8;

  private final List<Bus> buses;
  private final boolean isGiven;
  private final Map<String, String> given;
  private final List<ControllerModel> chips;
  private final Consumer<String> notices;

  /**
   * Prepares a search.
   *
   * @param isGiven whether the user named the one bus, whose failures are then not passed over
   * @param given the options that are not open
   */
  DeviceSearch(
      List<Bus> buses,
      boolean isGiven,
      Map<String, String> given,
      List<ControllerModel> chips,
      Consumer<String> notices) {
    // A bus that lacks an option which the user has given is not tried.
    this.buses =
        buses.stream()
            .filter(
                bus ->
                    isGiven || given.keySet().stream().allMatch(name -> Device.accepts(bus, name)))
            .toList();
    this.isGiven = isGiven;
    this.given = given;
    this.chips = chips;
    this.notices = notices;
  }

  /** Returns what a port's traffic may suit instead of the device that got it, the best first. */
  public static List<Fit> others(Device named, List<Bus> known, Waveform events) {
    Map<String, Bus> buses = new LinkedHashMap<>();
    Stream.concat(Stream.of(named.bus()), known.stream())
        .filter(bus -> WireNames.of(bus).equals(WireNames.of(named.bus())))
        .forEach(bus -> buses.putIfAbsent(bus.name(), bus));
    DeviceSearch search =
        new DeviceSearch(List.copyOf(buses.values()), false, Map.of(), List.of(), notice -> {});
    return named.framing().i2c()
        ? search.onI2c(events, named.framing(), false, true)
        : search.onWires(events);
  }

  /**
   * Returns the candidates for I2C traffic, the best first.
   *
   * @param isLog whether the addresses are a log's, which may have 7 or 8 bits
   * @param anywhere whether to try a device at addresses that it cannot have
   */
  List<Fit> onI2c(Waveform events, Framing framing, boolean isLog, boolean anywhere) {
    Map<Device, Waveform> devices = new LinkedHashMap<>();
    I2cCensus census = new I2cCensus(events);
    for (Framing reading :
        isLog ? List.of(framing, framing.withEightBitAddresses()) : List.of(framing)) {
      for (int logged : census.written()) {
        int address = reading.address(logged << 8);
        if (reading.eightBitAddresses() && logged % 2 != 0) {
          continue;
        }
        Waveform own = null;
        for (Bus bus : buses) {
          Device device = new Device(bus, given, reading);
          boolean hasRoom = devices.size() < MOST_ADDRESSES * buses.size();
          if (canBeAt(device, address, anywhere && hasRoom)) {
            own = own != null ? own : eventsAt(events, reading, address);
            boolean isOpen =
                Device.accepts(bus, Device.ADDRESS) && !given.containsKey(Device.ADDRESS);
            devices.put(isOpen ? device.with(Device.ADDRESS, Texts.hex(address)) : device, own);
          }
        }
      }
    }
    List<Fit> fits = rank(devices);
    // Of boards that give the module the same transfers, take the one that also answers the bytes
    // for other addresses, as a Grove board does those for its backlight.
    int tied = (int) fits.stream().filter(fit -> fit.score() == fits.get(0).score()).count();
    if (tied > 1 && census.written().size() > 1) {
      fits.subList(0, tied).sort(Comparator.comparingInt(fit -> -fit.device().accepted(events)));
    }
    return fits;
  }

  /** Returns the candidates for the levels of a bus's wires, the best first. */
  List<Fit> onWires(Waveform events) {
    Map<Device, Waveform> devices = new LinkedHashMap<>();
    buses.forEach(bus -> devices.put(new Device(bus, given, Framing.WIRES), events));
    return rank(devices);
  }

  /** Returns a quick estimate of the best score of {@link #onWires}, to rank orders of wires. */
  double bestEstimate(Waveform events) {
    double[] best = {Double.NEGATIVE_INFINITY};
    for (Bus bus : buses) {
      Device device = new Device(bus, given, Framing.WIRES);
      tryBus(device, () -> best[0] = Math.max(best[0], estimate(device, events)));
    }
    return best[0];
  }

  private double estimate(Device device, Waveform events) {
    if (device.bus().outputs() < LEAST_OUTPUTS) {
      return device.variants(given).stream()
          .mapToDouble(variant -> variant.traffic(events).sense())
          .max()
          .orElseThrow();
    }
    // Whatever the wiring, one output is E, and most changes are its rising or falling alone.
    Waveform outputs = device.outputs(events);
    int[] alone = new int[Long.SIZE];
    for (int i = 1; i < outputs.count(); i++) {
      alone[Long.numberOfTrailingZeros(outputs.edges(i)) % Long.SIZE] +=
          Long.bitCount(outputs.edges(i)) == 1 ? 1 : 0;
    }
    return LONE_EDGES_PROMISE
        * Arrays.stream(alone).max().orElseThrow()
        / (outputs.count() + LONE_EDGES_DOUBT);
  }

  private boolean canBeAt(Device device, int address, boolean anywhere) {
    List<Integer> own = device.bus().i2cAddresses();
    if (own.isEmpty()) {
      return false;
    }
    if (given.containsKey(Device.ADDRESS)) {
      return device.address() == address;
    }
    return own.contains(address)
        || (anywhere && address < 0x80 && Device.accepts(device.bus(), Device.ADDRESS));
  }

  /** Returns the events of one address, so that other devices do not use up a trial's time. */
  private static Waveform eventsAt(Waveform events, Framing framing, int address) {
    Waveform own = new Waveform(PinLog.MOST_CHANGES);
    boolean open = false;
    long broken = 0;
    for (int i = 0; i < events.count() && !own.isFull(); i++) {
      long word = events.word(i);
      broken |= word & Events.BREAK;
      boolean ours = (word & I2cEvents.STOP) == 0 && framing.address(word) == address;
      if (ours || open) {
        own.add(events.time(i), (ours ? word : I2cEvents.STOP) | broken);
        broken = 0;
      }
      open = ours;
    }
    return own;
  }

  private List<Fit> rank(Map<Device, Waveform> devices) {
    List<Fit> fits = new ArrayList<>();
    devices.forEach((device, events) -> tryBus(device, () -> tryVariants(device, events, fits)));
    // The chips are asked outside the guard, so that no bus is blamed for a chip's failure.
    fits.replaceAll(this::withChipGain);
    FirmwareTrial.keepLikelierVersions(fits);
    if (fits.stream().noneMatch(Fit::isConvincing)) {
      devices.forEach(
          (device, events) -> tryBus(device, () -> searchWirings(device, events, fits)));
    }
    fits.sort(Comparator.comparingDouble(fit -> -fit.score()));
    return fits;
  }

  /** Runs a trial. A bus that fails in it is left out, unless the user has asked for that bus. */
  private void tryBus(Device device, Runnable trial) {
    try {
      trial.run();
    } catch (RuntimeException e) {
      if (isGiven || (e instanceof InputException && !given.isEmpty())) {
        throw e;
      }
      String why = Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
      notices.accept(
          "bus " + device.bus().name() + " failed when it was tried, and is left out: " + why);
    }
  }

  /** Adds a fit for each of the option sets that a bus suggests. */
  private void tryVariants(Device usual, Waveform events, List<Fit> fits) {
    for (Device device : usual.variants(given)) {
      PinLog log = device.play(events, true);
      FirstStrobes traffic = log.traffic();
      double sense =
          traffic.sense()
              - (device.equals(usual) ? 0 : UNUSUAL_COST)
              - (device.framing().eightBitAddresses() ? UNUSUAL_COST : 0);
      if (traffic.wholeBytes && (log.asksWhenReady || !device.framing().i2c()) && !isGiven) {
        sense = FirmwareTrial.senseFromHost(sense, device, log, traffic, events);
      }
      fits.add(new Fit(device, traffic, sense, traffic.shape(), log.unknownCommands));
    }
  }

  private Fit withChipGain(Fit fit) {
    double gain = fit.traffic().count() == 0 ? 0 : ChipChoice.gain(chips, fit.traffic());
    return new Fit(
        fit.device(), fit.traffic(), fit.sense() + gain, fit.shape(), fit.unknownCommands());
  }

  /** Adds fits for the best orders of an expander's outputs, for a board that is not known. */
  private void searchWirings(Device device, Waveform events, List<Fit> fits) {
    if (device.bus().outputs() < LEAST_OUTPUTS || given.containsKey(Device.PINS)) {
      return;
    }
    List<Fit> known = fits.stream().filter(fit -> fit.device().bus().equals(device.bus())).toList();
    List<Waveform> tried = new ArrayList<>();
    for (Device variant : device.variants(given)) {
      Waveform outputs = variant.outputs(events);
      if (tried.stream().anyMatch(other -> same(other, outputs))
          || wiringIsGiven(variant, events)) {
        continue;
      }
      tried.add(outputs);
      int[] open = WireMap.unconnected(WireNames.PINS.size());
      int width = variant.bus().outputs();
      List<LineSearch.Found> found =
          new LineSearch(outputs, width, open, EXPANDER_TIDINESS).search();
      for (LineSearch.Found each : found.subList(0, Math.min(KEPT_WIRINGS, found.size()))) {
        if (each.isDisplay()) {
          Map<String, String> pins =
              WireNames.entries(WireNames.PINS, each.sources(), String::valueOf);
          Device wired = variant.with(Device.PINS, UserMap.text(pins));
          FirstStrobes traffic = wired.traffic(events);
          if (known.stream().anyMatch(fit -> isAsSound(fit.traffic(), traffic))) {
            continue;
          }
          double unusual = variant.equals(device) ? 0 : UNUSUAL_COST;
          double sense = each.sense() - SEARCHED_COST - unusual;
          fits.add(new Fit(knownBoard(wired, traffic, fits), traffic, sense, each.shape(), 0));
        }
      }
    }
  }

  /**
   * Returns whether a known board has the pulses of a searched wiring, and gives other transfers
   * that a sound program could. Some order of the outputs makes more sense of any odd text.
   */
  private static boolean isAsSound(FirstStrobes known, FirstStrobes searched) {
    return Arrays.equals(known.pulses[0].times, searched.pulses[0].times)
        && !known.sameAs(searched)
        && !RepairTrial.of(searched, UnknownLines.NONE, 0)
            .mendsWhatIsUnsoundIn(RepairTrial.of(known, UnknownLines.NONE, 0));
  }

  /**
   * Returns a known board that makes the same strobes as a searched wiring, or else that wiring.
   * The board also tells where the backlight is.
   */
  private static Device knownBoard(Device searched, FirstStrobes traffic, List<Fit> fits) {
    return fits.stream()
        .filter(fit -> Arrays.deepEquals(fit.traffic().strobes, traffic.strobes))
        .map(Fit::device)
        .filter(
            known -> known.bus().equals(searched.bus()) && known.address() == searched.address())
        .filter(known -> known.framing().equals(searched.framing()))
        .findFirst()
        .orElse(searched);
  }

  /**
   * Returns whether the user has given an option that chooses a wiring, as a board's name does.
   * Such an option is known by changing what reaches the module, but not the outputs.
   */
  private boolean wiringIsGiven(Device device, Waveform events) {
    for (Map<String, String> candidate : device.bus().candidates()) {
      for (Map.Entry<String, String> option : candidate.entrySet()) {
        Device other = device.with(option.getKey(), option.getValue());
        if (given.containsKey(option.getKey())
            && !same(other.play(events, true).changes, device.play(events, true).changes)
            && same(other.outputs(events), device.outputs(events))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean same(Waveform one, Waveform other) {
    return one.count() == other.count()
        && IntStream.range(0, one.count()).allMatch(i -> one.word(i) == other.word(i));
  }
}
