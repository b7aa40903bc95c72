package org.charlcd.core.analysis.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.charlcd.api.InputException;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.analysis.strobe.WireMap;
import org.charlcd.core.text.Texts;
import org.charlcd.core.trace.Channel;
import org.charlcd.core.trace.WantedBits;

/** Channels whose names leave some wires open, which a {@link ChannelSearch} then has to find. */
final class UnnamedChannels implements Channels {
  private static final int MOST_LEVELS = 1 << 18;

  /** Wider vectors are counters and memories rather than ports. */
  private static final int WIDEST_PORT = 32;

  private static final int LISTED_RIVALS = 3;

  private final String list;
  private final List<ChannelMapper> mappers;
  private final Setup given;
  private final UserMap map;
  private final Candidates candidates;
  private final Consumer<String> notices;
  private final TappedLines tapped = new TappedLines();
  private final LevelOpening opening = new LevelOpening(MOST_LEVELS);

  /** A live capture is searched again when it has grown to this. */
  private int nextTry;

  UnnamedChannels(
      List<Channel> all,
      String list,
      List<ChannelMapper> mappers,
      Setup given,
      UserMap map,
      Candidates candidates,
      Consumer<String> notices) {
    this.list = list;
    this.mappers = mappers;
    this.given = given;
    this.map = map;
    this.candidates = candidates;
    this.notices = notices;
    mappers.forEach(mapper -> mapper.lines.values().forEach(tapped::bitOf));
    List<Channel> likeliestFirst = new ArrayList<>(all);
    likeliestFirst.sort(
        Comparator.comparing(
                (Channel channel) -> !channel.name().toLowerCase(Locale.ROOT).contains("lcd"))
            .thenComparing(channel -> channel.width() > 2 * Byte.SIZE));
    for (Channel channel : likeliestFirst) {
      for (int bit = 0;
          bit < channel.width() && channel.width() <= WIDEST_PORT && !tapped.overflows;
          bit++) {
        tapped.bitOf(new ChannelMapper.Line(channel, bit));
      }
    }
  }

  @Override
  public WantedBits taps() {
    return tapped.taps;
  }

  @Override
  public LevelOpening opening() {
    return opening;
  }

  @Override
  public Optional<ChannelMap> settle(boolean last) {
    if (!last && (opening.isFull() ? opening.dropBusiest(true) : opening.count() < nextTry)) {
      return Optional.empty();
    }
    nextTry = opening.count() * 3 / 2;
    List<String> labels =
        tapped.lines.values().stream().map(line -> Texts.printable(line.label())).toList();
    ChannelSearch search = new ChannelSearch(opening, labels, this::devices);
    Map<List<String>, int[]> fixed = new LinkedHashMap<>();
    mappers.forEach(mapper -> fixed.put(mapper.wires, known(mapper)));
    List<ChannelSearch.Match> matches =
        search.search(fixed, mappers.stream().anyMatch(UnnamedChannels::tiesRw));
    List<ChannelSearch.Match> rivals = rivals(matches);
    boolean settled =
        rivals.size() == 1 && (last || opening.isFull() || rivals.get(0).convincing());
    if (settled) {
      return Optional.of(channelMap(rivals.get(0), labels));
    }
    if (!last && (!opening.isFull() || (rivals.isEmpty() && opening.dropBusiest(false)))) {
      return Optional.empty();
    }
    if (rivals.isEmpty()) {
      throw noDisplay(search, labels);
    }
    throw new InputException(
        "its traffic cannot tell these apart, so give one of them: "
            + rivals.stream()
                .limit(LISTED_RIVALS)
                .map(match -> flags(match, labels))
                .collect(Collectors.joining(", or ")));
  }

  private static boolean tiesRw(ChannelMapper mapper) {
    return WireNames.arePins(mapper.wires) && mapper.isTied(LineSearch.RW);
  }

  private DeviceSearch devices(List<String> wires) {
    return Inference.devices(given, map.choices(wires, false, true), candidates, notices);
  }

  private int[] known(ChannelMapper mapper) {
    // A lone name of a serial bus, such as CLK, may well belong to something else.
    boolean trusted = mapper.isComplete() || WireNames.arePins(mapper.wires) || mappers.size() == 1;
    return trusted
        ? mapper.wireMap(entry -> tapped.bitOf(entry.getValue())).sources()
        : WireMap.unconnected(mapper.wires.size());
  }

  /** Returns the best match, and those with other transfers that are about as good. */
  private static List<ChannelSearch.Match> rivals(List<ChannelSearch.Match> matches) {
    Set<Integer> different = new HashSet<>();
    return matches.stream()
        .filter(
            match ->
                match.score() > matches.get(0).score() - Weights.NEAR_TIE
                    && different.add(match.transfers()))
        .toList();
  }

  private ChannelMap channelMap(ChannelSearch.Match match, List<String> labels) {
    notices.accept("by how they behave, the channels are taken as " + flags(match, labels));
    boolean reads =
        !WireNames.arePins(match.wires()) || match.sources()[LineSearch.RW] != WireMap.NONE;
    int resting = WireNames.pulledUp(match.wires()) & (reads ? -1 : ~Pins.RW);
    return new ChannelMap(
        map.choices(match.wires(), false, true), new WireMap(match.sources(), resting));
  }

  private static String flags(ChannelSearch.Match match, List<String> labels) {
    List<Integer> sources = Arrays.stream(match.sources()).boxed().toList();
    if (WireNames.arePins(match.wires())) {
      return "--map '"
          + LineSearch.words(
              sources.subList(0, WireNames.PINS.size()),
              line -> TiedWires.spelt(WireNames.PINS.get(sources.indexOf(line)), labels.get(line)))
          + "'";
    }
    return IntStream.range(0, sources.size())
        .filter(wire -> sources.get(wire) != WireMap.NONE)
        .mapToObj(wire -> match.wires().get(wire) + "=" + labels.get(sources.get(wire)))
        .collect(Collectors.joining(",", "--map '", "'"));
  }

  private InputException noDisplay(ChannelSearch search, List<String> labels) {
    StringJoiner holds = new StringJoiner("; ");
    mappers.stream()
        .map(mapper -> mapper.trouble)
        .filter(trouble -> !trouble.isEmpty())
        .limit(1)
        .forEach(holds::add);
    int moving = search.activeLines() + Long.bitCount(opening.dropped());
    holds.add(
        moving
            + " of its "
            + (tapped.overflows ? "first " : "")
            + labels.size()
            + " lines "
            + (moving == 1 ? "moves" : "move"));
    search.others.forEach(other -> holds.add("there is " + other));
    List<String> wires = mappers.get(0).wires;
    String form =
        WireNames.required(wires).stream()
            .map(wire -> wires.get(wire) + "=NAME")
            .collect(Collectors.joining(","));
    return new InputException(
        "no order of its channels makes a character display's traffic: "
            + holds
            + ". Channels: "
            + list
            + ". If there is one, say which is which with --map '"
            + form
            + "'");
  }
}
