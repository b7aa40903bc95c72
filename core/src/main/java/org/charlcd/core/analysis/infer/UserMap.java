package org.charlcd.core.analysis.infer;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.charlcd.api.Bus;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.analysis.strobe.WireMap;
import org.charlcd.core.text.Texts;
import org.charlcd.core.trace.Channel;

/**
 * What the user's map says: which channel each wire is, and how an expander is wired to the module.
 */
public final class UserMap {
  /** All entries, with the wires spelt as the buses spell them. */
  final Map<String, String> all = new LinkedHashMap<>();

  /** Those that are not about the supply. */
  private final Map<String, String> entries;

  private final @Nullable Bus given;
  private final Candidates candidates;

  UserMap(Map<String, String> map, @Nullable Bus given, Candidates candidates) {
    map.forEach((wire, channel) -> all.put(WireNames.spelt(wire), channel.strip()));
    entries = new LinkedHashMap<>(all);
    entries.keySet().removeAll(List.of("VDD", "VCC"));
    this.given = given;
    this.candidates = candidates;
  }

  /** Writes entries as {@code RS=a,E=b}. */
  static String text(Map<String, String> entries) {
    StringJoiner text = new StringJoiner(",");
    entries.forEach((wire, source) -> text.add(wire + "=" + source));
    return text.toString();
  }

  /** Writes entries as a flag for a message. */
  static String flag(Map<String, String> entries) {
    return "--map '" + Texts.printable(text(entries)) + "'";
  }

  /** Returns the channel that it gives the module's supply, if any. */
  @Nullable
  String supply() {
    return all.getOrDefault("VCC", all.get("VDD"));
  }

  /** Returns whether it gives a channel to some wire. */
  boolean mentions(Channel channel) {
    ChannelNames names = new ChannelNames(List.of(channel));
    return entries.values().stream().anyMatch(name -> !names.named(name).isEmpty());
  }

  /** Returns the sets of wires that a capture may show, those of the module's own pins first. */
  List<List<String>> wireSets() {
    if (given != null) {
      if (WireNames.of(given).isEmpty()) {
        throw new InputException("bus " + given.name() + " has no wires for a capture to drive");
      }
      return List.of(WireNames.of(given));
    }
    List<List<String>> known =
        candidates.buses().stream()
            .map(WireNames::of)
            .filter(wires -> !wires.isEmpty() && wires.size() < Integer.SIZE)
            .distinct()
            .sorted(Comparator.comparing(wires -> !WireNames.arePins(wires)))
            .toList();
    if (entries.isEmpty()) {
      return known;
    }
    List<List<String>> named = known.stream().filter(this::namesAWireOf).toList();
    boolean mayWireAnExpander = entries.values().stream().allMatch(UserMap::isOutput);
    return named.isEmpty()
        ? known.stream().filter(wires -> mayWireAnExpander || WireNames.arePins(wires)).toList()
        : named;
  }

  /** Returns whether an entry is for a wire that the module itself does not have. */
  private boolean namesAWireOf(List<String> wires) {
    return !WireNames.arePins(wires)
        && wires.stream()
            .anyMatch(wire -> entries.containsKey(WireNames.spelt(wire)) && !isModulePin(wire));
  }

  /** Returns whether a value may name an expander's pin rather than a channel. */
  private static boolean isOutput(String value) {
    return value.matches("(?i)!?(GP|P|Q)?[AB]?\\d{1,2}");
  }

  private static boolean isModulePin(String wire) {
    return wire.equals("BL") || WireNames.PINS.contains(wire);
  }

  /** Returns the entries that are about the channels of some wires. */
  Map<String, String> channels(List<String> wires) {
    Map<String, String> own = new LinkedHashMap<>(entries);
    own.keySet()
        .removeIf(wire -> !WireNames.arePins(wires) && isModulePin(wire) && !wires.contains(wire));
    return own;
  }

  public boolean isEmpty() {
    return all.isEmpty();
  }

  /** Returns whether it says more than an expander's wiring, which is all that a log can use. */
  public boolean namesChannelsOfLog() {
    return !channels(WireNames.I2C).isEmpty() || supply() != null;
  }

  BusChoices choices(List<String> wires, boolean isLog, boolean hasStops) {
    Map<String, String> pins = new LinkedHashMap<>(entries);
    pins.keySet().removeAll(channels(wires).keySet());
    List<Bus> fitting =
        candidates.buses().stream().filter(bus -> WireNames.of(bus).equals(wires)).toList();
    return new BusChoices(given != null ? List.of(given) : fitting, isLog, hasStops, text(pins));
  }

  /** Returns the buses that a log of I2C bytes may be for. It has no wires to map. */
  public ChannelMap forLog(boolean hasStops) {
    if (given != null && given.i2cAddresses().isEmpty()) {
      throw new InputException(
          "this is a log of I2C bytes, which bus " + given.name() + " cannot take");
    }
    return new ChannelMap(choices(WireNames.I2C, true, hasStops), new WireMap(new int[0], 0));
  }
}
