package org.charlcd.core.analysis.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.charlcd.api.InputException;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.infer.ChannelSearch.Match;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.analysis.strobe.WireMap;
import org.charlcd.core.trace.Channel;

/** Channels whose names leave some wires open, which a {@link ChannelSearch} then has to find. */
final class UnnamedChannels extends Channels {
  private static final int MOST_LEVELS = 1 << 18;

  /** Wider vectors are counters and memories rather than ports. */
  private static final int WIDEST_PORT = 32;

  private static final int LISTED_RIVALS = 3;

  private final ChannelNames names;
  private final List<ChannelMapper> mappers;

  /** For each set of wires, the lines that the names and the user's map settle. */
  private final Map<List<String>, int[]> knownLines = new LinkedHashMap<>();

  UnnamedChannels(Inference inference, ChannelNames names, List<ChannelMapper> mappers) {
    super(inference);
    this.names = names;
    this.mappers = mappers;
    opening = new LevelOpening(MOST_LEVELS);
    for (ChannelMapper mapper : mappers) {
      int[] sources = mapper.wireMap(entry -> tapped.bitOf(entry.getValue())).sources();
      // A lone name of a serial bus, such as CLK, may well belong to something else.
      boolean trusted =
          mapper.isComplete() || WireNames.arePins(mapper.wires) || mappers.size() == 1;
      knownLines.put(mapper.wires, trusted ? sources : WireMap.unconnected(sources.length));
    }
    List<Channel> likeliestFirst = new ArrayList<>(names.channels);
    Comparator<Channel> byName = Comparator.comparing(each -> !ChannelNames.saysLcd(each.name()));
    likeliestFirst.sort(byName.thenComparing(each -> each.width() > 2 * Byte.SIZE));
    for (Channel channel : likeliestFirst) {
      int width = channel.width() <= WIDEST_PORT ? channel.width() : 0;
      for (int bit = 0; bit < width && !tapped.overflows; bit++) {
        tapped.bitOf(new ChannelMapper.Line(channel, bit));
      }
    }
  }

  @Override
  public Optional<ChannelMap> settle(boolean last) {
    if (!last && (opening.isFull() ? opening.dropBusiest(true) : opening.count() < nextTry)) {
      return Optional.empty();
    }
    nextTry = opening.count() * 3 / 2;
    ChannelSearch search = new ChannelSearch(inference, opening, tapped);
    boolean ended = last && !opening.isFull();
    List<Match> rivals = rivals(search.search(knownLines, isRwTied()));
    boolean guessesRw = false;
    for (Match rival : rivals) {
      guessesRw |= addSeldomRw(rival);
    }
    // Two that differed only in that line are now the same.
    Set<String> wirings = new HashSet<>();
    rivals.removeIf(rival -> !wirings.add(rival.wires() + Arrays.toString(rival.sources())));
    if (rivals.size() == 1 && (last || opening.isFull() || rivals.get(0).convincing())) {
      return Optional.of(take(rivals.get(0), guessesRw, ended));
    }
    if (!last && (!opening.isFull() || (rivals.isEmpty() && opening.dropBusiest(false)))) {
      return Optional.empty();
    }
    if (rivals.isEmpty()) {
      throw noDisplay(search);
    }
    StringJoiner maps = new StringJoiner(", or ");
    for (Match rival : rivals.subList(0, Math.min(LISTED_RIVALS, rivals.size()))) {
      maps.add(UserMap.flag(entries(rival, tiedPins(rival, ended))));
    }
    throw new InputException("its traffic cannot tell these apart, so give one of them: " + maps);
  }

  private boolean isRwTied() {
    return mappers.stream()
        .anyMatch(each -> WireNames.arePins(each.wires) && each.isTied(LineSearch.RW));
  }

  /** Returns the best match, and those with other transfers that are about as good. */
  private static List<Match> rivals(List<Match> matches) {
    Set<Integer> different = new HashSet<>();
    List<Match> rivals = new ArrayList<>(matches);
    rivals.removeIf(match -> match.score() <= matches.get(0).score() - Weights.NEAR_TIE);
    rivals.removeIf(match -> !different.add(match.transfersHash()));
    return rivals;
  }

  /** Gives a match an R/W that is too seldom high to score, and returns whether there is one. */
  private boolean addSeldomRw(Match match) {
    if (!match.lacksRw() || isRwTied()) {
      return false;
    }
    match.sources()[LineSearch.RW] = quietLines(match).readWrite();
    return !match.lacksRw();
  }

  private ChannelMap take(Match match, boolean guessesRw, boolean ended) {
    Conclusions found = inference.found;
    List<String> wires = match.wires();
    int[] sources = match.sources();
    int idle = WireNames.pulledUp(wires) & (match.lacksRw() ? ~Pins.RW : -1);
    StringBuilder remarks =
        new StringBuilder(guessesRw ? "; RW is a guess, since the driver hardly reads" : "");
    found.isGuess |= guessesRw;
    found.tied.putAll(tiedPins(match, ended));
    found.map.putAll(entries(match, found.tied));
    for (Map.Entry<String, Integer> tie : found.tied.entrySet()) {
      int pin = wires.indexOf(tie.getKey());
      sources[pin] = WireMap.NONE;
      idle &= ~((1 - tie.getValue()) << pin);
      found.isGuess |= !ended;
      String level = TiedWires.LEVELS.get(tie.getValue()) + (ended ? "" : " at first");
      remarks.append("; " + tie.getKey() + " rests " + level + ", so its channel is unknown");
    }
    found.notice(
        "by how they behave, the channels are taken as " + UserMap.flag(found.map) + remarks);
    return new ChannelMap(inference.map.choices(wires, false, true), new WireMap(sources, idle));
  }

  private QuietLines quietLines(Match match) {
    return new QuietLines(opening.levels(false), tapped.lines.size(), match.sources());
  }

  /**
   * Returns the level of each pin whose line rests, since any idle channel would fit that pin.
   *
   * @param ended whether the opening is the whole capture; if not, a pin keeps the only line that
   *     rests at its level, which may yet move
   */
  private Map<String, Integer> tiedPins(Match match, boolean ended) {
    Map<String, Integer> tied = new LinkedHashMap<>();
    if (WireNames.arePins(match.wires())) {
      QuietLines quiet = quietLines(match);
      int[] known = Objects.requireNonNull(knownLines.get(match.wires()));
      for (int pin = 0; pin <= LineSearch.RS; pin++) {
        int line = match.sources()[pin];
        if (known[pin] == WireMap.NONE && quiet.restingLike(line) > (ended ? 0 : 1)) {
          tied.put(WireNames.PINS.get(pin), quiet.level(line));
        }
      }
    }
    return tied;
  }

  private Map<String, String> entries(Match match, Map<String, Integer> tied) {
    Map<String, String> entries = WireNames.entries(match.wires(), match.sources(), tapped::label);
    entries.replaceAll(TiedWires::spelt);
    tied.forEach((wire, level) -> entries.put(wire, TiedWires.speltLevel(level, names)));
    return entries;
  }

  private InputException noDisplay(ChannelSearch search) {
    StringJoiner holds = new StringJoiner("; ");
    mappers.stream()
        .map(each -> each.ambiguity)
        .filter(text -> !text.isEmpty())
        .limit(1)
        .forEach(holds::add);
    int moving = search.active.size() + Long.bitCount(opening.dropped);
    String lines = (tapped.overflows ? "first " : "") + tapped.lines.size() + " lines";
    holds.add(moving + " of its " + lines + (moving == 1 ? " moves" : " move"));
    search.others.forEach(other -> holds.add("there is " + other));
    List<String> wires = mappers.get(0).wires;
    Map<String, String> form = new LinkedHashMap<>();
    WireNames.required(wires).forEach(wire -> form.put(wires.get(wire), "NAME"));
    return new InputException(
        "no order of its channels makes a character display's traffic: %s. Channels: %s. If there is one, say which is which with %s"
            .formatted(holds, names.list(), UserMap.flag(form)));
  }
}
