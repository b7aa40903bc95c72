package org.charlcd.core;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.charlcd.api.Bus;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Option;
import org.charlcd.api.Options;
import org.charlcd.core.bus.I2cAddress;
import org.charlcd.core.bus.McpBus;
import org.charlcd.core.bus.Pcf8574Bus;
import org.charlcd.core.engine.Settings;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;
import org.charlcd.core.trace.Capture;
import org.charlcd.core.trace.Events;
import org.charlcd.core.trace.SampleRate;
import org.charlcd.core.trace.Session;
import org.charlcd.core.trace.StrobeLog;
import org.charlcd.core.trace.VcdWriter;

/** Settles from the opening of a capture what the user left open, and says what it assumed. */
final class Inference {
  /** A trial display's share of the opening. */
  private static final int TRIAL_STROBES = 400;

  private final DisplayBuilder builder;
  private final Opening opening;
  private final Capture capture;
  private final String name;
  private final String expanderPins;
  private final Consumer<String> notices;

  Inference(DisplayBuilder builder, Opening opening, Session session, Consumer<String> notices) {
    this.builder = builder;
    this.opening = opening;
    capture = opening.capture;
    name = session.name;
    expanderPins = session.expanderPins();
    this.notices = notices;
  }

  void settle() {
    builder.replays = true;
    builder.startTime = Math.min(0, opening.firstTime());
    builder.sampleNs =
        capture.givenHz != 0
            ? SampleRate.periodNs(capture.givenHz)
            : capture.rateUnknown ? opening.sampleGrid() : capture.sampleNs;
    builder.bus = capture.bus;
    if (!expanderPins.isEmpty()) {
      builder.busOptions = with(builder.busOptions, "pins", expanderPins);
    }
    if (capture.i2c) {
      findDevice();
    }
    if (capture.recorded.isEmpty() || builder.start != null) {
      findStart();
    } else {
      takeRecorded(capture.recorded);
    }
  }

  private void takeRecorded(Map<String, String> recorded) {
    for (Start start : Start.values()) {
      if (Texts.typed(start).equals(recorded.get(VcdWriter.START))) {
        builder.start = start;
      }
    }
    builder.joined = Boolean.parseBoolean(recorded.get(VcdWriter.JOINED));
    builder.timed &= !"false".equals(recorded.get(VcdWriter.TIMED));
    builder.sampleNs =
        Math.max(builder.sampleNs, Units.parseTime(recorded.getOrDefault(VcdWriter.SAMPLE, "0")));
    String powerOn = recorded.get(VcdWriter.POWER_ON);
    if (powerOn != null && builder.powerOnAt == Settings.LONG_AGO) {
      builder.powerOnAt = Units.parseTime(powerOn);
    }
  }

  private void findStart() {
    StrobeLog strobes = strobes(builder.bus, builder.busOptions, false);
    if (strobes.isEmpty()) {
      notices.accept("no pulse of E was found at its start; check the channels and the bus");
    }
    if (builder.start == Start.COLD
        || builder.powerOnAt != Settings.LONG_AGO
        || strobes.beginsWithStart()) {
      return;
    }
    builder.joined = true;
    if (builder.start != null) {
      return;
    }
    strobes = strobes(builder.bus, builder.busOptions, true);
    boolean wide = strobes.eightBit();
    int halves = wide ? 0 : strobes.halves();
    builder.start = wide ? Start.WARM_8BIT : halves == 0 ? Start.WARM_4BIT : Start.WARM_4BIT_HALF;
    builder.halves = halves;
    notices.accept(
        "it begins after the initialisation, so an initialised display in "
            + (wide
                ? "8-bit mode"
                : halves == 0 ? "4-bit mode" : "4-bit mode, between two nibbles,")
            + " is assumed; --start overrides this");
  }

  private StrobeLog strobes(@Nullable Bus bus, Map<String, String> options, boolean joined) {
    DisplayBuilder trial = builder.unwatched();
    trial.bus = bus;
    trial.busOptions = options;
    trial.start = Start.COLD;
    trial.startTime = builder.startTime;
    Display display = trial.untimed().build();
    StrobeLog log = new StrobeLog(TRIAL_STROBES);
    Events feed = opening.feed(display, joined);
    display.board().observe(log);
    opening.play(
        (time, word) -> {
          if (!log.isFull()) {
            feed.event(time, word);
          }
        });
    return log;
  }

  private record Device(Bus bus, Map<String, String> options) {}

  /**
   * Tries each bus, address and board that the user left open, and takes the one that makes most
   * sense.
   */
  private void findDevice() {
    List<Device> devices = devices(0);
    if (devices.isEmpty()) {
      devices = devices(1);
      opening.eightBitAddresses = true;
    }
    if (devices.isEmpty()) {
      String seen = opening.addresses().stream().map(Texts::hex).collect(Collectors.joining(", "));
      throw new InputException(
          name
              + ": no I2C byte goes to "
              + (builder.busOptions.containsKey(I2cAddress.OPTION) ? "the given" : "a known")
              + " address of a display; the capture has "
              + (seen.isEmpty() ? "no writes" : seen)
              + ". Give --bus NAME --bus-option address=0xNN");
    }
    Device best = devices.get(0);
    int bestScore = Integer.MIN_VALUE;
    for (Device device : devices.size() == 1 ? List.<Device>of() : devices) {
      int score = strobes(device.bus(), device.options(), false).sense();
      if (score > bestScore) {
        best = device;
        bestScore = score;
      }
    }
    Map<String, String> given = builder.busOptions;
    Options defaults = Options.of(best.bus().options(), given);
    boolean plain =
        best.options().entrySet().stream()
            .allMatch(o -> defaults.text(o.getKey()).equalsIgnoreCase(o.getValue()));
    if (builder.bus == null || !plain || opening.eightBitAddresses) {
      String options =
          new TreeMap<>(best.options())
              .entrySet().stream().map(o -> " --bus-option " + o).collect(Collectors.joining());
      notices.accept(
          "taken as --bus "
              + best.bus().name()
              + options
              + (opening.eightBitAddresses ? ", from 8-bit addresses" : ""));
    }
    builder.bus = best.bus();
    builder.busOptions = best.options();
  }

  private List<Device> devices(int addressShift) {
    Map<String, String> given = builder.busOptions;
    List<Device> devices = new ArrayList<>();
    for (Bus bus : builder.bus != null ? List.of(builder.bus) : builder.catalog().buses()) {
      Set<String> declared = bus.options().stream().map(Option::name).collect(Collectors.toSet());
      if (bus.i2cAddresses().isEmpty()
          || (builder.bus == null && !declared.containsAll(given.keySet()))) {
        continue;
      }
      List<Integer> possible =
          given.containsKey(I2cAddress.OPTION)
              ? List.of(Options.of(bus.options(), given).integer(I2cAddress.OPTION, 0, 0x7F))
              : bus.i2cAddresses();
      for (int logged : opening.addresses()) {
        int address = logged >> addressShift;
        if (possible.contains(address)) {
          boolean settable = declared.contains(I2cAddress.OPTION);
          Map<String, String> options =
              settable ? with(given, I2cAddress.OPTION, Texts.hex(address)) : given;
          devices.add(new Device(bus, options));
          variants(bus, options).forEach(variant -> devices.add(new Device(bus, variant)));
        }
      }
    }
    return devices;
  }

  private static List<Map<String, String>> variants(Bus bus, Map<String, String> options) {
    if (bus instanceof Pcf8574Bus
        && !options.containsKey(Pcf8574Bus.BOARD)
        && !options.containsKey("pins")) {
      return Pcf8574Bus.BOARDS.stream()
          .skip(1)
          .map(board -> with(options, Pcf8574Bus.BOARD, board))
          .toList();
    }
    if (bus instanceof McpBus && !options.containsKey(McpBus.CONFIGURED)) {
      return List.of(with(options, McpBus.CONFIGURED, "yes"));
    }
    return List.of();
  }

  private static Map<String, String> with(Map<String, String> options, String name, String value) {
    Map<String, String> more = new HashMap<>(options);
    more.put(name, value);
    return more;
  }
}
