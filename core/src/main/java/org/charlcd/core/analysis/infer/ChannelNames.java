package org.charlcd.core.analysis.infer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.function.Predicate;
import java.util.stream.Stream;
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

  // The parts of a name's score. Each outweighs all those after it, and the direction is the least.
  private static final int SAYS_LCD = 1 << 20;
  private static final int SAME_PREFIX = 1 << 19;
  private static final int SAME_SCOPE = 1 << 18;
  private static final int LESS_USUAL = 1 << 12;
  private static final int DEEPER = 1 << 2;

  // What a name says of a port's direction, the likeliest last: the module hangs on outputs. A
  // named input, such as datain, is a display's wire only if the traffic says so; data_i may be.
  private static final int NAMED_INPUT = 0;
  private static final int INPUT = 1;
  private static final int UNSAID = 2;
  private static final int OUTPUT = 3;

  private static final int LISTED = 40;
  private static final int LONGEST_LISTED = 80;

  final List<Channel> channels;

  private final Map<String, List<Match>> byKey = new HashMap<>();

  /** The scope and prefix of the first wire found, which the others most likely share. */
  private @Nullable Match anchor;

  /**
   * One way to read a channel's name.
   *
   * @param key the end of the name, which may be a wire's usual name
   * @param prefix what stands before the key, such as "uart" in uart_en
   * @param direction one of {@link #NAMED_INPUT} to {@link #OUTPUT}
   */
  record Match(Channel channel, String key, String prefix, boolean saysLcd, int direction) {
    Family family() {
      return new Family(channel.scope(), prefix, saysLcd);
    }
  }

  /** What the names of one display's wires have in common. */
  record Family(String scope, String prefix, boolean saysLcd) {}

  /**
   * A choice of other names than the best, all in one scope.
   *
   * @param lead the channel of the wire that is matched first
   * @param ownFamily whether names like the lead's go before those that say LCD
   * @param data how many better names to pass over for the data lines; likewise for E and R/W
   */
  record Alternative(String leadWire, Match lead, boolean ownFamily, int data, int enable, int rw) {
    int namesToSkip(String wire) {
      return wire.equals("E") ? enable : wire.equals("RW") ? rw : wire.startsWith("D") ? data : 0;
    }
  }

  private @Nullable Alternative alternative;

  /** Whether a name had a prefix or a namesake, so that the user should see the choice. */
  boolean isLoose;

  ChannelNames(List<Channel> channels) {
    this.channels = channels;
    channels.forEach(this::index);
  }

  private void index(Channel channel) {
    String lower = channel.name().toLowerCase(Locale.ROOT);
    List<String> words = words(lower);
    String index = channel.indexed() && channel.width() == 1 ? String.valueOf(channel.left()) : "";
    for (int cut = Math.max(0, words.size() - 2); cut < words.size(); cut++) {
      String key = String.join("", words.subList(cut, words.size()));
      String prefix = String.join("", words.subList(0, cut));
      for (String ending : List.of("", "out", "in")) {
        if (key.endsWith(ending)) {
          String stem = key.substring(0, key.length() - ending.length()) + index;
          int direction =
              ending.isEmpty() ? direction(lower) : ending.equals("out") ? OUTPUT : NAMED_INPUT;
          Match match = new Match(channel, stem, prefix, saysLcd(lower), direction);
          byKey.computeIfAbsent(stem, unused -> new ArrayList<>()).add(match);
        }
      }
    }
  }

  private static int direction(String lower) {
    String ends = "_" + lower + "_";
    return ends.contains("_o_") || ends.contains("_out_")
        ? OUTPUT
        : ends.contains("_i_") ? INPUT : UNSAID;
  }

  static boolean saysLcd(String name) {
    return name.toLowerCase(Locale.ROOT).contains("lcd");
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

  /** Returns the channels whose names fit a wire, those with the most usual names first. */
  private Stream<Match> matches(String wire) {
    return keysOf(wire).stream().flatMap(key -> byKey.getOrDefault(key, List.of()).stream());
  }

  private static List<String> keysOf(String wire) {
    if (wire.length() == 2 && wire.charAt(0) == 'D' && Character.isDigit(wire.charAt(1))) {
      return USUAL.getOrDefault("DB", List.of()).stream().map(key -> key + wire.charAt(1)).toList();
    }
    List<String> usual = USUAL.get(wire);
    return usual != null ? usual : List.of(wire.toLowerCase(Locale.ROOT).replaceAll("[_ ./-]", ""));
  }

  /** Forgets the wires that were found so far, to match another set. */
  void reset(@Nullable Alternative alternative) {
    this.alternative = alternative;
    anchor = null;
    isLoose = false;
  }

  /** Makes a channel that the user named the one whose scope the others must share. */
  void anchorAt(Channel channel) {
    anchor = new Match(channel, "", "", false, UNSAID);
  }

  /** Returns the family of the first wire that was found. */
  Family family() {
    return anchor == null ? new Family("", "", false) : anchor.family();
  }

  /** Returns whether the names of several signals fit one of some wires. */
  boolean anyHasNamesakes(List<String> wires) {
    return wires.stream().anyMatch(this::hasNamesakes)
        || (WireNames.arePins(wires) && hasNamesakes("DB"));
  }

  private boolean hasNamesakes(String wire) {
    return matches(wire).map(match -> match.channel().id()).distinct().count() > 1;
  }

  /** Returns the single lines whose names fit a wire, the best first. */
  List<Match> bestLines(String wire, int most) {
    reset(null);
    return ranked(wire, match -> match.channel().width() == 1).limit(most).toList();
  }

  private Stream<Match> ranked(String wire, Predicate<Match> fits) {
    return matches(wire).filter(fits).sorted(Comparator.comparingInt(match -> -score(wire, match)));
  }

  boolean has(String wire) {
    return matches(wire).findAny().isPresent();
  }

  /**
   * Returns the channel whose name fits a wire best, if any does.
   *
   * @param optional whether to pass over names that may belong to something else
   * @throws InputException if two fit equally well
   */
  @Nullable
  Channel find(String wire, boolean optional, Predicate<Channel> fits) {
    Predicate<Match> eligible =
        match -> isEligible(match) && (!optional || belongsToDisplay(match));
    List<Match> ranked = ranked(wire, eligible.and(match -> fits.test(match.channel()))).toList();
    if (ranked.isEmpty()) {
      return null;
    }
    Match best =
        alternative == null ? clearWinner(wire, ranked) : alternativeFor(wire, ranked, alternative);
    isLoose |= !best.prefix().isEmpty() || (anchor == null && hasNamesakes(wire));
    anchor = anchor == null ? best : anchor;
    return best.channel();
  }

  private boolean isEligible(Match match) {
    return alternative == null
        ? match.direction() != NAMED_INPUT
        : match.channel().scope().equals(alternative.lead().channel().scope());
  }

  private Match clearWinner(String wire, List<Match> ranked) {
    Match best = ranked.get(0);
    for (Match rival : ranked) {
      if (rival.channel().id() != best.channel().id() && score(wire, rival) == score(wire, best)) {
        String one = Texts.quote(best.channel().path());
        throw new InputException(
            wire + " could be " + one + " or " + Texts.quote(rival.channel().path()));
      }
    }
    return best;
  }

  private static Match alternativeFor(String wire, List<Match> ranked, Alternative alternative) {
    if (wire.equals(alternative.leadWire())) {
      return alternative.lead();
    }
    Match chosen = ranked.get(0);
    int toSkip = alternative.namesToSkip(wire);
    for (Match next : ranked) {
      if (toSkip > 0
          && next.channel().id() != chosen.channel().id()
          && next.family().equals(chosen.family())) {
        chosen = next;
        toSkip--;
      }
    }
    return chosen;
  }

  private boolean belongsToDisplay(Match match) {
    if (anchor == null) {
      return match.prefix().isEmpty();
    }
    return match.saysLcd()
        || (match.prefix().equals(anchor.prefix()) && sameScope(match) && !anchor.saysLcd());
  }

  private boolean sameScope(Match match) {
    return anchor != null && match.channel().scope().equals(anchor.channel().scope());
  }

  private int score(String wire, Match match) {
    boolean samePrefix = match.prefix().equals(anchor == null ? "" : anchor.prefix());
    String scope = match.channel().scope();
    int depth = scope.isEmpty() ? 0 : (int) scope.chars().filter(c -> c == '.').count() + 1;
    boolean wantsLcd =
        alternative == null || !alternative.ownFamily() || alternative.lead().saysLcd();
    return (match.saysLcd() == wantsLcd ? SAYS_LCD : 0)
        + (samePrefix ? SAME_PREFIX : 0)
        + (sameScope(match) ? SAME_SCOPE : 0)
        - keysOf(wire).indexOf(match.key()) * LESS_USUAL
        - depth * DEEPER
        + match.direction();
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
    Set<String> listed = new LinkedHashSet<>();
    channels.stream()
        .limit(LISTED)
        .forEach(each -> listed.add(shortened(each.path()) + each.range()));
    String more = channels.size() > LISTED ? ", ..." : "";
    return listed.isEmpty() ? "none" : Texts.printable(String.join(", ", listed)) + more;
  }

  private static String shortened(String path) {
    return path.length() > LONGEST_LISTED
        ? "..." + path.substring(path.length() - LONGEST_LISTED)
        : path;
  }
}
