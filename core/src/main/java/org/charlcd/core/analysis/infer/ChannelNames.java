package org.charlcd.core.analysis.infer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.function.Predicate;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.text.Texts;
import org.charlcd.core.trace.Channel;

/** Finds channels by the names that people give them. */
final class ChannelNames {
  /** The usual names of each wire, the most telling first. */
  private static final Map<String, List<String>> USUAL =
      Map.ofEntries(
          Map.entry("RS", List.of("rs", "regsel", "registerselect")),
          Map.entry("RW", List.of("rw", "rnw", "rwn", "readwrite")),
          Map.entry("E", List.of("e", "e1", "en", "en1", "enable", "enable1", "ena")),
          Map.entry("E2", List.of("e2", "en2", "enable2")),
          Map.entry("DB", List.of("db", "data", "d", "dat", "databus")),
          Map.entry("SCL", List.of("scl", "i2cclock")),
          Map.entry("SDA", List.of("sda", "i2cdata")),
          Map.entry("SER", List.of("ser", "ds", "mosi", "sdi", "dat", "data", "din")),
          Map.entry("SRCLK", List.of("srclk", "shcp", "srck", "sck", "sclk", "clk", "clock")),
          Map.entry("RCLK", List.of("rclk", "stcp", "rck", "latch", "lat", "cs", "ss")),
          Map.entry("SRCLR", List.of("srclr", "mr")));

  private static final Set<String> FILLERS = Set.of("lcd", "o", "i", "io", "out", "pin", "hd44780");

  // What ranks one name above another. Each outweighs all those after it, and the direction last.
  private static final int SAYS_LCD = 1 << 20;
  private static final int SAME_PREFIX = 1 << 19;
  private static final int SAME_SCOPE = 1 << 18;
  private static final int LESS_USUAL = 1 << 12;
  private static final int DEEPER = 1 << 2;

  private static final int LISTED = 40;
  private static final int LONGEST_LISTED = 80;

  private final List<Channel> channels;
  private final Map<String, List<String>> keys = new HashMap<>();
  private final Map<String, List<Match>> byKey = new HashMap<>();

  /** The scope and prefix of the first wire found, which the others most likely share. */
  private @Nullable Match anchor;

  /**
   * A reading of a name.
   *
   * @param prefix what stands before the key, such as "uart" in uart_en
   */
  record Match(Channel channel, String prefix, boolean saysLcd, Direction direction) {
    Family family() {
      return new Family(channel.scope(), prefix, saysLcd);
    }
  }

  /** What a name says of a port's direction. The module hangs on a design's outputs. */
  enum Direction {
    /** As in datain, which is a display's wire only if the traffic says so. */
    NAMED_INPUT(0),
    /** As in data_i. */
    INPUT(1),
    UNSAID(2),
    OUTPUT(3);

    private final int merit;

    Direction(int merit) {
      this.merit = merit;
    }
  }

  /** What the names of one display's wires have in common. */
  record Family(String scope, String prefix, boolean saysLcd) {}

  /**
   * Other names than the best, all in one scope.
   *
   * @param lead the channel of the wire that is matched first
   * @param ownFamily whether names like the lead's go before those that say LCD
   * @param data how many better names to pass over for the data lines; likewise for E and R/W
   */
  record Pick(String leadWire, Match lead, boolean ownFamily, int data, int enable, int rw) {
    int passedOver(String wire) {
      return wire.equals("E") ? enable : wire.equals("RW") ? rw : wire.startsWith("D") ? data : 0;
    }
  }

  private @Nullable Pick pick;

  /** Whether a choice rested on more than the plain names. */
  boolean guessed;

  ChannelNames(List<Channel> channels) {
    this.channels = channels;
    for (Channel channel : channels) {
      index(channel);
    }
  }

  private void index(Channel channel) {
    String lower = channel.name().toLowerCase(Locale.ROOT);
    List<String> words = words(lower);
    String index = channel.indexed() && channel.width() == 1 ? String.valueOf(channel.left()) : "";
    for (int cut = Math.max(0, words.size() - 2); cut < words.size(); cut++) {
      String key = String.join("", words.subList(cut, words.size()));
      String prefix = String.join("", words.subList(0, cut));
      boolean saysLcd = lower.contains("lcd");
      add(key + index, new Match(channel, prefix, saysLcd, direction(lower)));
      if (key.endsWith("out")) {
        add(
            key.substring(0, key.length() - 3) + index,
            new Match(channel, prefix, saysLcd, Direction.OUTPUT));
      } else if (key.endsWith("in")) {
        add(
            key.substring(0, key.length() - 2) + index,
            new Match(channel, prefix, saysLcd, Direction.NAMED_INPUT));
      }
    }
  }

  private void add(String key, Match match) {
    byKey.computeIfAbsent(key, unused -> new ArrayList<>()).add(match);
  }

  private static Direction direction(String lower) {
    String ends = "_" + lower + "_";
    return ends.contains("_o_") || ends.contains("_out_")
        ? Direction.OUTPUT
        : ends.contains("_i_") ? Direction.INPUT : Direction.UNSAID;
  }

  /** Returns the words of a name in lower case that tell one signal from another. */
  static List<String> words(String lower) {
    List<String> words = new ArrayList<>();
    for (StringTokenizer each = new StringTokenizer(lower, "_ -./()\\"); each.hasMoreTokens(); ) {
      String word = each.nextToken();
      if (!FILLERS.contains(word)) {
        words.add(word.startsWith("lcd") ? word.substring(3) : word);
      }
    }
    return words;
  }

  private List<String> keys(String wire) {
    return keys.computeIfAbsent(wire, ChannelNames::keysOf);
  }

  private static List<String> keysOf(String wire) {
    if (wire.length() == 2 && wire.charAt(0) == 'D' && Character.isDigit(wire.charAt(1))) {
      return USUAL.getOrDefault("DB", List.of()).stream().map(key -> key + wire.charAt(1)).toList();
    }
    List<String> usual = USUAL.get(wire);
    return usual != null ? usual : List.of(wire.toLowerCase(Locale.ROOT).replaceAll("[_ ./-]", ""));
  }

  /** Forgets what was found for another bus. */
  void begin(@Nullable Pick pick) {
    this.pick = pick;
    anchor = null;
    guessed = false;
  }

  /** Makes a channel that the user named the one whose scope the others must share. */
  void anchorAt(Channel channel) {
    anchor = new Match(channel, "", false, Direction.UNSAID);
  }

  /** Returns the family of the first wire that was found. */
  Family family() {
    return anchor == null ? new Family("", "", false) : anchor.family();
  }

  /** Returns whether the names of several signals fit one of some wires. */
  boolean offersChoice(List<String> wires) {
    for (String wire : wires) {
      if (hasNamesakes(wire)) {
        return true;
      }
    }
    return WireNames.arePins(wires) && hasNamesakes("DB");
  }

  private boolean hasNamesakes(String wire) {
    int id = -1;
    for (String key : keys(wire)) {
      for (Match match : byKey.getOrDefault(key, List.of())) {
        if (id >= 0 && id != match.channel().id()) {
          return true;
        }
        id = match.channel().id();
      }
    }
    return false;
  }

  /** Returns the single lines whose names fit a wire, the best first. */
  List<Match> leads(String wire, int most) {
    begin(null);
    return ranked(wire, match -> match.channel().width() == 1).stream()
        .limit(most)
        .map(Ranked::match)
        .toList();
  }

  private record Ranked(Match match, int score) {}

  private List<Ranked> ranked(String wire, Predicate<Match> fits) {
    List<Ranked> ranked = new ArrayList<>();
    List<String> keys = keys(wire);
    for (int rank = 0; rank < keys.size(); rank++) {
      for (Match match : byKey.getOrDefault(keys.get(rank), List.of())) {
        if (fits.test(match)) {
          ranked.add(new Ranked(match, score(match, rank)));
        }
      }
    }
    ranked.sort((one, other) -> other.score() - one.score());
    return ranked;
  }

  boolean has(String wire) {
    return keys(wire).stream().anyMatch(byKey::containsKey);
  }

  /**
   * Returns the channel whose name fits a wire best, if any does.
   *
   * @param optional whether to pass over names that may belong to something else
   * @throws InputException if two fit equally well
   */
  @Nullable
  Channel find(String wire, boolean optional, Predicate<Channel> fits) {
    Pick other = pick;
    List<Ranked> ranked =
        ranked(
            wire,
            match ->
                fits.test(match.channel())
                    && (!optional || related(match))
                    && (other == null
                        ? match.direction() != Direction.NAMED_INPUT
                        : match.channel().scope().equals(other.lead().channel().scope())));
    if (ranked.isEmpty()) {
      return null;
    }
    if (other != null) {
      return settle(wire, picked(wire, ranked, other), null);
    }
    Ranked best = ranked.get(0);
    for (Ranked rival : ranked) {
      if (rival.score() == best.score()
          && rival.match().channel().id() != best.match().channel().id()) {
        return settle(wire, best.match(), rival.match());
      }
    }
    return settle(wire, best.match(), null);
  }

  private static Match picked(String wire, List<Ranked> ranked, Pick pick) {
    if (wire.equals(pick.leadWire())) {
      return pick.lead();
    }
    Match chosen = ranked.get(0).match();
    int toPass = pick.passedOver(wire);
    for (Ranked next : ranked) {
      if (toPass > 0
          && next.match().channel().id() != chosen.channel().id()
          && next.match().family().equals(chosen.family())) {
        chosen = next.match();
        toPass--;
      }
    }
    return chosen;
  }

  private Channel settle(String wire, Match best, @Nullable Match rival) {
    Channel chosen = best.channel();
    if (rival != null) {
      throw new InputException(
          wire
              + " could be "
              + Texts.quote(chosen.path())
              + " or "
              + Texts.quote(rival.channel().path()));
    }
    guessed |= !best.prefix().isEmpty();
    if (anchor == null) {
      anchor = best;
      guessed |=
          keys(wire).stream()
              .flatMap(key -> byKey.getOrDefault(key, List.of()).stream())
              .anyMatch(other -> other.channel().id() != chosen.id());
    }
    return chosen;
  }

  private boolean related(Match match) {
    if (anchor == null) {
      return match.prefix().isEmpty();
    }
    return match.saysLcd()
        || (match.prefix().equals(anchor.prefix()) && sameScope(match) && !anchor.saysLcd());
  }

  private boolean sameScope(Match match) {
    return anchor != null && match.channel().scope().equals(anchor.channel().scope());
  }

  private int score(Match match, int rank) {
    boolean samePrefix = match.prefix().equals(anchor == null ? "" : anchor.prefix());
    String scope = match.channel().scope();
    int depth = scope.isEmpty() ? 0 : (int) scope.chars().filter(c -> c == '.').count() + 1;
    boolean wantsLcd = pick == null || !pick.ownFamily() || pick.lead().saysLcd();
    return (match.saysLcd() == wantsLcd ? SAYS_LCD : 0)
        + (samePrefix ? SAME_PREFIX : 0)
        + (sameScope(match) ? SAME_SCOPE : 0)
        - rank * LESS_USUAL
        - depth * DEEPER
        + match.direction().merit;
  }

  /**
   * Returns the channels that a user's name means, a whole path before the end of one, and exact
   * case first.
   */
  List<Channel> named(String name) {
    for (boolean anyCase : List.of(false, true)) {
      List<Channel> found = new ArrayList<>();
      for (Channel channel : channels) {
        String path = channel.path();
        int from = path.length() - name.length();
        if (path.regionMatches(anyCase, from, name, 0, name.length())
            && (from == 0 || path.charAt(from - 1) == '.')) {
          found.add(channel);
        }
      }
      if (!found.isEmpty()) {
        List<Channel> whole =
            found.stream().filter(channel -> channel.path().length() == name.length()).toList();
        return whole.isEmpty() ? found : whole;
      }
    }
    return List.of();
  }

  /** Lists the first channels. */
  String list() {
    List<String> all =
        channels.stream()
            .limit(LISTED)
            .map(c -> Texts.printable(shortened(c.path()) + c.range()))
            .distinct()
            .toList();
    return all.isEmpty()
        ? "none"
        : String.join(", ", all) + (channels.size() > LISTED ? ", ..." : "");
  }

  private static String shortened(String path) {
    return path.length() > LONGEST_LISTED
        ? "..." + path.substring(path.length() - LONGEST_LISTED)
        : path;
  }
}
