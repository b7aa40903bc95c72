package org.charlcd.core.infer;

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
  private record Match(Channel channel, String prefix, boolean saysLcd) {}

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
      String key = String.join("", words.subList(cut, words.size())) + index;
      Match match =
          new Match(channel, String.join("", words.subList(0, cut)), lower.contains("lcd"));
      byKey.computeIfAbsent(key, unused -> new ArrayList<>()).add(match);
    }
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
  void begin() {
    anchor = null;
    guessed = false;
  }

  /** Makes a channel that the user named the one whose scope the others must share. */
  void anchorAt(Channel channel) {
    anchor = new Match(channel, "", false);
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
    Match best = null;
    Match rival = null;
    int bestScore = Integer.MIN_VALUE;
    List<String> keys = keys(wire);
    for (int rank = 0; rank < keys.size(); rank++) {
      for (Match match : byKey.getOrDefault(keys.get(rank), List.of())) {
        if (!fits.test(match.channel()) || (optional && !related(match))) {
          continue;
        }
        int score = score(match, rank);
        if (score > bestScore) {
          best = match;
          rival = null;
          bestScore = score;
        } else if (best != null
            && score == bestScore
            && match.channel().id() != best.channel().id()) {
          rival = match;
        }
      }
    }
    return best == null ? null : settle(wire, best, rival);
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
    return (match.saysLcd() ? 1 << 20 : 0)
        + (samePrefix ? 1 << 19 : 0)
        + (sameScope(match) ? 1 << 18 : 0)
        - (rank << 12)
        - depth;
  }

  /** Returns the channels that a user's name means, with or without scopes, exact case first. */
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
        return found;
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
