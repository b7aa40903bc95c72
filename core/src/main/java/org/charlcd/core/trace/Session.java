package org.charlcd.core.trace;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.charlcd.api.Bus;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.Display;
import org.charlcd.core.bus.ParallelBus;
import org.charlcd.core.bus.ShiftRegisterBus;
import org.charlcd.core.text.Texts;

/** What the readers of one input share: the user's wishes, and where the events go. */
public final class Session {
  /** The receiver of an input. */
  public interface Player extends Events {
    /** Returns the display for a script to drive. */
    Display display();

    /** Announces that a script is about to drive the display at a time. */
    void reach(long time);

    /** Tells that the input goes on without an event until a time. */
    void extend(long time);

    /** Tells that a live input has nothing more for now. */
    void idle();
  }

  public final Capture capture = new Capture();

  public final String name;

  final Player player;
  private final List<Bus> buses;
  private final Map<String, String> map = new LinkedHashMap<>();
  private final Consumer<String> notices;
  private final BitSet warned = new BitSet();
  private @Nullable Levels levels;

  public Session(
      String name,
      Player player,
      List<Bus> buses,
      Map<String, String> map,
      Consumer<String> notices) {
    this.name = name;
    this.player = player;
    this.buses = buses;
    this.notices = notices;
    map.forEach((wire, channel) -> this.map.put(ChannelMapper.wireName(wire), channel.strip()));
  }

  void notice(String text) {
    notices.accept(text);
  }

  InputException error(String cause) {
    return new InputException(name + ": " + cause);
  }

  /** Returns the part of the map that wires an expander to the module, as its pins option. */
  public String expanderPins() {
    Bus bus = capture.bus;
    List<String> own = capture.i2c || bus == null ? ChannelMapper.I2C_WIRES : bus.wires();
    if (own.equals(ParallelBus.WIRES)) {
      return "";
    }
    return map.entrySet().stream()
        .filter(entry -> isModulePin(entry.getKey()) && !own.contains(entry.getKey()))
        .map(entry -> entry.getKey() + "=" + entry.getValue())
        .collect(Collectors.joining(","));
  }

  private static boolean isModulePin(String wire) {
    return wire.equals("BL") || ParallelBus.WIRES.contains(wire);
  }

  /** Chooses the bus for a capture of levels, and returns where its changes go. */
  Levels connect(List<Channel> channels) {
    ChannelNames names = new ChannelNames(channels);
    Bus bus = capture.bus != null ? capture.bus : inferBus(names);
    capture.bus = bus;
    capture.i2c = bus == null || !bus.i2cAddresses().isEmpty();
    List<String> wires = bus == null || capture.i2c ? ChannelMapper.I2C_WIRES : bus.wires();
    if (bus != null && wires.isEmpty()) {
      throw error("bus " + bus.name() + " has no wires for a capture to drive");
    }
    Map<String, String> own = new LinkedHashMap<>(map);
    if (!wires.equals(ParallelBus.WIRES)) {
      own.keySet().removeIf(wire -> isModulePin(wire) && !wires.contains(wire));
    }
    try {
      Wiring wiring =
          new ChannelMapper(names, wires).connect(own, text -> notice(name + ": " + text));
      levels = new Levels(wiring, capture.i2c ? new I2cDecoder(player, this::unanswered) : player);
      return levels;
    } catch (InputException e) {
      throw new InputException(name + ": " + e.getMessage(), e);
    }
  }

  private @Nullable Bus inferBus(ChannelNames names) {
    Predicate<String> mapped = map::containsKey;
    Predicate<String> present = wire -> map.containsKey(wire) || names.has(wire);
    String bus = ParallelBus.NAME;
    if (mapped.test("SCL") || mapped.test("SDA")) {
      return null;
    } else if (mapped.test("SER") || mapped.test("SRCLK") || mapped.test("RCLK")) {
      bus = ShiftRegisterBus.NAME;
    } else if (!present.test("RS") || !present.test("E")) {
      if (present.test("SCL") && present.test("SDA")) {
        return null;
      }
      if (present.test("SER") && present.test("SRCLK") && present.test("RCLK")) {
        bus = ShiftRegisterBus.NAME;
        notice(name + ": the channels look like a 74HC595's; --bus overrides this");
      }
    }
    String chosen = bus;
    return buses.stream().filter(each -> each.name().equals(chosen)).findFirst().orElseThrow();
  }

  /** Prepares for a log of I2C bytes. */
  void connectI2c() {
    if (capture.bus != null && capture.bus.i2cAddresses().isEmpty()) {
      throw error("this is a log of I2C bytes, which bus " + capture.bus.name() + " cannot take");
    }
    capture.i2c = true;
  }

  /** Warns, once for each address, of bytes that were written although nothing acknowledged. */
  void unanswered(int address) {
    if (!warned.get(address)) {
      warned.set(address);
      notice(
          name
              + ": nothing acknowledged address "
              + Texts.hex(address)
              + "; its bytes are played all the same");
    }
  }

  void idle() {
    if (levels != null) {
      levels.flush();
    }
    player.idle();
  }

  /** Passes on the last changes. */
  void finish() {
    if (levels != null) {
      levels.flush();
      player.extend(levels.time);
    }
  }
}
