package org.charlcd.core.analysis.infer;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.charlcd.api.Bus;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.trace.Channel;

/**
 * What the user's map says: which channel each wire is, and how an expander is wired to the module.
 */
public final class UserMap {
  private final Map<String, String> entries = new LinkedHashMap<>();
  private final Map<String, String> supply = new LinkedHashMap<>();
  private final @Nullable Bus given;
  private final Candidates candidates;

  public UserMap(Map<String, String> map, @Nullable Bus given, Candidates candidates) {
    map.forEach((wire, channel) -> entries.put(WireNames.spelt(wire), channel.strip()));
    for (String name : SupplyProbe.NAMES) {
      String channel = entries.remove(name);
      if (channel != null) {
        supply.put("VDD", channel);
      }
    }
    this.given = given;
    this.candidates = candidates;
  }

  /** Returns the entry for the module's supply, if there is one. */
  Map<String, String> supply() {
    return supply;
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
    List<List<String>> all =
        candidates.buses().stream()
            .map(WireNames::of)
            .filter(wires -> !wires.isEmpty() && wires.size() < Integer.SIZE)
            .distinct()
            .sorted(Comparator.comparing(wires -> !WireNames.arePins(wires)))
            .toList();
    if (entries.isEmpty()) {
      return all;
    }
    List<List<String>> named =
        all.stream()
            .filter(
                wires ->
                    !WireNames.arePins(wires)
                        && wires.stream()
                            .anyMatch(
                                wire ->
                                    entries.containsKey(WireNames.spelt(wire))
                                        && !isModulePin(wire)))
            .toList();
    return named.isEmpty()
        ? all.stream()
            .filter(
                wires ->
                    WireNames.arePins(wires)
                        || entries.values().stream().allMatch(UserMap::isOutput))
            .toList()
        : named;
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
    return entries.isEmpty() && supply.isEmpty();
  }

  /** Returns whether it says more than an expander's wiring, which is all that a log can use. */
  public boolean namesChannelsOfLog() {
    return !channels(WireNames.I2C).isEmpty() || !supply.isEmpty();
  }

  BusChoices choices(List<String> wires, boolean isLog, boolean hasStops) {
    StringJoiner pins = new StringJoiner(",");
    Map<String, String> channels = channels(wires);
    entries.forEach(
        (wire, pin) -> {
          if (!channels.containsKey(wire)) {
            pins.add(wire + "=" + pin);
          }
        });
    return new BusChoices(
        given != null ? List.of(given) : candidates.with(wires), isLog, hasStops, pins.toString());
  }

  /** Returns the way for a log of I2C bytes. */
  public BusChoices choicesForLog(boolean hasStops) {
    if (given != null && given.i2cAddresses().isEmpty()) {
      throw new InputException(
          "this is a log of I2C bytes, which bus " + given.name() + " cannot take");
    }
    return choices(WireNames.I2C, true, hasStops);
  }
}
