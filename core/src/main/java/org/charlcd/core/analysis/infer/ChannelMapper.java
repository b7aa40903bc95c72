package org.charlcd.core.analysis.infer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.strobe.WireMap;
import org.charlcd.core.text.Texts;
import org.charlcd.core.trace.Channel;

/** Gives a bus's wires the channels that the user's map says, and then those whose names say so. */
final class ChannelMapper {
  /** One bit of a channel, counted from its last. */
  record Line(Channel channel, int bit) {
    /** Returns it as a map names it. */
    String label() {
      int index = channel.right() + (channel.left() < channel.right() ? -bit : bit);
      return channel.path() + (channel.width() > 1 || channel.indexed() ? "[" + index + "]" : "");
    }

    boolean sameAs(Line other) {
      return channel.id() == other.channel.id() && bit == other.bit;
    }
  }

  private static final Pattern NUMBERED = Pattern.compile("(?i)d\\d?");

  final List<String> wires;
  final Map<Integer, Line> lines = new TreeMap<>();

  /** What the names settled, as the entries of a map. */
  final Map<String, String> found = new LinkedHashMap<>();

  /** Whether the data lines are a vector such as [4:7], which may begin with either end. */
  boolean dataAscends;

  /** Whether R/W was found by its name although the map gives all that is needed. */
  boolean addedRw;

  /** Whether a choice rested on more than the plain names, so that the user should see it. */
  boolean isLoose;

  /** Whether the user's map gives all that is needed. */
  final boolean mapSuffices;

  final ChannelNames.Family family;

  /** Why the names did not settle a wire, or empty. */
  String ambiguity = "";

  final ChannelNames names;
  private final boolean pins;
  private int tied;
  private int idleLevels;

  /**
   * Matches the channels.
   *
   * @param alternative which names to take, or null for the best
   * @throws InputException if the map does not fit
   */
  ChannelMapper(
      ChannelNames names,
      List<String> wires,
      Map<String, String> map,
      ChannelNames.@Nullable Alternative alternative) {
    this.names = names;
    this.wires = wires;
    pins = WireNames.arePins(wires);
    idleLevels = WireNames.pulledUp(wires);
    names.reset(alternative);
    map.forEach((wire, source) -> assign(wire, source, map));
    mapSuffices = isComplete();
    if (mapSuffices && pins && lines.containsKey(LineSearch.E)) {
      names.anchorAt(Objects.requireNonNull(lines.get(LineSearch.E)).channel());
    }
    for (int wire = pins ? LineSearch.RS : 0; wire < wires.size(); wire++) {
      boolean optional = !WireNames.required(wires).contains(wire);
      Channel channel = has(wire) ? null : find(wires.get(wire), optional, 1);
      if (channel != null) {
        connectFound(wire, channel);
        addedRw |= pins && mapSuffices && wire == LineSearch.RW;
      }
    }
    if (pins) {
      matchData();
      idleLevels &= has(LineSearch.RW) ? -1 : ~Pins.RW;
    }
    family = names.family();
    isLoose |= names.isLoose || addedRw;
  }

  private boolean has(int wire) {
    return lines.containsKey(wire) || isTied(wire);
  }

  boolean isComplete() {
    return WireNames.required(wires).stream().allMatch(this::has);
  }

  boolean isTied(int wire) {
    return (tied >> wire & 1) != 0;
  }

  /** Returns one of its maps with the data vector taken from its other end. */
  WireMap withDataReversed(WireMap map) {
    int lowest = lines.containsKey(0) ? 0 : 4;
    int[] before = map.sources();
    int[] sources = map.sources();
    for (int wire = lowest; wire < LineSearch.RS; wire++) {
      sources[wire] = before[lowest + 7 - wire];
    }
    return map.from(sources);
  }

  /** Returns its map, in which a function says at which bit each wire's line is delivered. */
  WireMap wireMap(ToIntFunction<Map.Entry<Integer, Line>> bitOf) {
    int[] sources = WireMap.unconnected(wires.size());
    lines.entrySet().forEach(entry -> sources[entry.getKey()] = bitOf.applyAsInt(entry));
    return new WireMap(sources, idleLevels);
  }

  private void assign(String typed, String source, Map<String, String> map) {
    boolean vector = pins && typed.equals("DB");
    int wire = wires.stream().map(name -> name.toUpperCase(Locale.ROOT)).toList().indexOf(typed);
    if (!vector && wire < 0) {
      String known = String.join(", ", wires) + (pins ? ", DB" : "");
      throw new InputException(
          "--map names " + Texts.quote(typed) + ", but the wires are " + known);
    }
    int level = vector ? TiedWires.NOT_TIED : TiedWires.level(typed, source, map, names);
    if (level != TiedWires.NOT_TIED) {
      tied |= 1 << wire;
      idleLevels = level == 1 ? idleLevels | (1 << wire) : idleLevels & ~(1 << wire);
      return;
    }
    List<Line> bits = resolve(TiedWires.channel(source, names));
    if (vector ? bits.size() != 4 && bits.size() != 8 : bits.size() != 1) {
      String wanted = vector ? "4 or 8, as in NAME[7:4]" : "one, as in NAME[3]";
      throw new InputException(
          "--map gives %s the %s bits of %s; it takes %s"
              .formatted(typed, bits.size(), Texts.quote(source), wanted));
    }
    if (vector) {
      connectData(bits);
      dataAscends &= !source.endsWith("]");
    } else {
      lines.put(wire, bits.get(0));
    }
  }

  /**
   * Returns the bits that a map names, from left to right, also where each is a channel of its own.
   */
  private List<Line> resolve(String source) {
    Channel wanted = Channel.of(-1, "", source, names.named(source).isEmpty() ? 0 : 1);
    List<Channel> candidates = names.named(wanted.name());
    if (candidates.isEmpty() && wanted.name().length() < source.length()) {
      candidates = names.named(source);
    }
    int left = wanted.left();
    int right = wanted.right();
    if (!wanted.indexed() && !candidates.isEmpty()) {
      Channel first = candidates.get(0);
      boolean bitByBit = candidates.stream().allMatch(each -> each.indexed() && each.width() == 1);
      left =
          bitByBit ? candidates.stream().mapToInt(Channel::left).max().orElseThrow() : first.left();
      right =
          bitByBit
              ? candidates.stream().mapToInt(Channel::left).min().orElseThrow()
              : first.right();
    }
    List<Line> bits = new ArrayList<>();
    for (int i = 0; i <= Math.abs(left - right); i++) {
      int index = left + i * Integer.signum(right - left);
      List<Channel> holders = candidates.stream().filter(each -> each.bit(index) >= 0).toList();
      if (holders.stream().map(Channel::id).distinct().count() != 1) {
        String what = holders.isEmpty() ? "no channel" : "several channels";
        throw new InputException("--map names " + Texts.quote(source) + ", which is " + what);
      }
      bits.add(new Line(holders.get(0), holders.get(0).bit(index)));
    }
    return bits;
  }

  /** Connects a vector's first bit to D7, and so on down. */
  private void connectData(List<Line> bits) {
    for (int i = 0; i < bits.size(); i++) {
      lines.put(7 - i, bits.get(i));
    }
    dataAscends = bits.get(0).channel().left() < bits.get(0).channel().right();
  }

  private void matchData() {
    boolean open = IntStream.range(0, LineSearch.RS).noneMatch(this::has);
    if (matchNibble(4, 4) && open) {
      matchNibble(0, 0);
    } else if (open) {
      matchOtherData();
    }
  }

  /** Takes a vector, or else four lines that are numbered from 0, for the data lines. */
  private void matchOtherData() {
    Channel vector = find("DB", false, 4, 8);
    if (vector != null) {
      int last = vector.width() - 1;
      connectData(
          IntStream.rangeClosed(0, last).mapToObj(i -> new Line(vector, last - i)).toList());
      found.put("DB", vector.path());
    } else if (!names.has("D4") && matchNibble(0, 4)) {
      isLoose = true;
    }
  }

  /**
   * Connects four data lines from {@code first} up to the channels from D{@code named} up, or none.
   */
  private boolean matchNibble(int named, int first) {
    // Without RS and E beside it, D4 is as likely an analyser's fifth channel.
    boolean controls = has(LineSearch.RS) && has(LineSearch.E);
    Map<Integer, Channel> nibble = new TreeMap<>();
    for (int i = 0; i < 4; i++) {
      if (!has(first + i)) {
        Channel channel = find("D" + (named + i), first == 0, 1);
        if (channel == null
            || (!controls && (named != first || NUMBERED.matcher(channel.name()).matches()))) {
          return false;
        }
        nibble.put(first + i, channel);
      }
    }
    nibble.forEach(this::connectFound);
    return true;
  }

  /** Returns the unused channel that is named after a wire, and has one of some widths. */
  private @Nullable Channel find(String wire, boolean optional, Integer... widths) {
    Predicate<Channel> unused =
        channel -> lines.values().stream().noneMatch(line -> line.channel().id() == channel.id());
    try {
      return names.find(wire, optional, unused.and(each -> List.of(widths).contains(each.width())));
    } catch (InputException e) {
      ambiguity = String.valueOf(e.getMessage());
      return null;
    }
  }

  private void connectFound(int wire, Channel channel) {
    lines.put(wire, new Line(channel, 0));
    found.put(wires.get(wire), channel.path() + channel.range());
  }
}
