package org.charlcd.core.trace.vcd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;
import org.charlcd.core.trace.Channel;
import org.charlcd.core.trace.Lines;
import org.charlcd.core.trace.RecordingKeys;
import org.charlcd.core.trace.SampleRate;
import org.charlcd.core.trace.Source;

/** The declarations of a VCD (IEEE 1364, section 18). */
final class VcdHeader {
  static final int LONGEST_NAME = 4096;

  private static final int DEEPEST = 256;
  private static final int SURVEYED_BYTES = 4096;
  private static final int WIDEST = 999_999;

  /** So many decimal digits fit a long. */
  private static final int MOST_DIGITS = 18;

  private static final long MOST_NAME_CHARACTERS = 16 << 20;
  private static final Pattern SIGROK_RATE =
      Pattern.compile("\\bAcquisition with \\S+ channels at (\\S+ ?[kMG]?Hz)\\b");
  private static final Set<String> NOT_LOGIC =
      Set.of("real", "realtime", "string", "event", "parameter");

  final List<Channel> channels = new ArrayList<>();

  /** The number of each identifier code. */
  final Map<String, Integer> ids = new HashMap<>();

  /** The length of a tick in nanoseconds. */
  final BigDecimal tickNs;

  final Map<String, String> recorded = new HashMap<>();

  /** The sample rate that a comment states, or 0. */
  long statedHz;

  private final Lines lines;
  private final Deque<String> scopes = new ArrayDeque<>();

  /** Each scope's path by its outer path and name, since some writers enter it for each signal. */
  private final Map<List<String>, String> paths = new HashMap<>();

  private long nameCharacters;

  VcdHeader(VcdTokens tokens, Source source) throws IOException {
    lines = tokens.lines;
    BigDecimal tick = null;
    scopes.push("");
    for (String keyword = ""; !keyword.equals("$enddefinitions"); ) {
      keyword = tokens.next() ? tokens.text().toLowerCase(Locale.ROOT) : "$";
      if (!keyword.startsWith("$")) {
        throw lines.error("expected a declaration such as $var, not " + Texts.quote(tokens.text()));
      }
      List<String> words = keyword.equals("$end") ? List.of() : tokens.section();
      if (words == null) {
        throw lines.error("the VCD ends before $enddefinitions");
      }
      switch (keyword) {
        case "$timescale" -> tick = timescale(String.join("", words));
        case "$scope" -> enter(words.isEmpty() ? "" : words.get(words.size() - 1));
        case "$upscope" -> leave();
        case "$var" -> declare(words);
        case "$comment" -> comment(words);
        default -> {}
      }
    }
    if (tick == null) {
      source.notice(
          source.name + ": the VCD has no $timescale; its times are taken as nanoseconds");
    }
    tickNs = tick == null ? BigDecimal.ONE : tick;
  }

  private BigDecimal timescale(String text) {
    BigDecimal tick = Units.Measure.NANOSECONDS.read(text);
    if (tick == null
        || tick.signum() <= 0
        || tick.stripTrailingZeros().toPlainString().replace(".", "").length() > MOST_DIGITS) {
      throw lines.error(Texts.quote(text) + " is not a timescale such as 10 ns");
    }
    return tick;
  }

  private void enter(String name) {
    if (scopes.size() > DEEPEST) {
      throw lines.error("scopes are nested deeper than the limit of " + DEEPEST);
    }
    String outer = scopes.getFirst();
    List<String> key = List.of(outer, name);
    String path = paths.get(key);
    if (path == null) {
      path = withinLimits(outer.isEmpty() ? name : outer + "." + name);
      if (paths.size() < Channel.MOST) {
        paths.put(key, path);
      }
    }
    scopes.push(path);
  }

  private void leave() {
    if (scopes.size() > 1) {
      scopes.pop();
    }
  }

  private void declare(List<String> words) {
    if (!words.isEmpty() && words.get(0).equals("port")) {
      throw lines.error(
          "this is an extended VCD, as $dumpports writes, which is not read;"
              + " write a plain VCD with $dumpfile and $dumpvars");
    }
    if (words.size() < 4 || !words.get(1).matches("\\d{1,9}")) {
      throw lines.error("expected $var TYPE WIDTH CODE NAME $end");
    }
    if (channels.size() >= Channel.MOST || ids.size() >= Channel.MOST) {
      throw lines.error("there are more signals than the limit of " + Channel.MOST);
    }
    int id = ids.computeIfAbsent(withinLimits(words.get(2)), code -> ids.size());
    int width = Integer.parseInt(words.get(1));
    if (width > 0 && width <= WIDEST && !NOT_LOGIC.contains(words.get(0))) {
      String name = withinLimits(String.join(" ", words.subList(3, words.size())));
      channels.add(Channel.of(id, scopes.getFirst(), name, width));
    }
  }

  private String withinLimits(String name) {
    nameCharacters += name.length();
    if (name.length() > LONGEST_NAME || nameCharacters > MOST_NAME_CHARACTERS) {
      throw lines.error(
          "names are longer than the limit of "
              + LONGEST_NAME
              + " characters each or 16 Mi in all");
    }
    return name;
  }

  /** Returns the sampling period that is stated, unless the first times are closer than that. */
  long sampleNs(Source source) {
    long period = statedHz == 0 ? 0 : SampleRate.periodNs(statedHz);
    if (period == 0 || source.givenHz != 0) {
      return period;
    }
    int length = Math.min(SURVEYED_BYTES, lines.limit - lines.next);
    Matcher time =
        Pattern.compile("[\r\n]#(\\d{1,15})(?=\\s)")
            .matcher(new String(lines.bytes, lines.next, length, ISO_8859_1));
    long ticks = Long.MAX_VALUE;
    for (long last = -1, now; time.find(); last = now) {
      now = Long.parseLong(time.group(1));
      ticks = last >= 0 && now > last ? Math.min(ticks, now - last) : ticks;
    }
    // Rounding to the timescale may take a tick off a step.
    if ((ticks + 1.0) * tickNs.doubleValue() > period / 2.0) {
      return period;
    }
    long step = Math.max(1, Math.round((double) ticks * tickNs.doubleValue()));
    source.notice(source.name + ": " + SampleRate.contradiction(statedHz, step));
    return step;
  }

  /** A comment is free text, unless it has the very form of sigrok's or of our own. */
  private void comment(List<String> words) {
    Matcher rate = SIGROK_RATE.matcher(String.join(" ", words));
    long hertz = rate.find() ? SampleRate.stated(rate.group(1)) : 0;
    if (hertz != 0) {
      statedHz = hertz;
    } else if (words.indexOf(RecordingKeys.MARK) == 0) {
      Map<String, String> settings = new HashMap<>();
      for (String word : words.subList(1, words.size())) {
        int equals = word.indexOf('=');
        if (equals <= 0) {
          return;
        }
        settings.put(word.substring(0, equals), word.substring(equals + 1));
      }
      recorded.putAll(settings);
    }
  }
}
