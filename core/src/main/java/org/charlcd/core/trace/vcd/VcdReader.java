package org.charlcd.core.trace.vcd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Set;
import org.charlcd.api.InputException;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;
import org.charlcd.core.trace.Levels;
import org.charlcd.core.trace.Lines;
import org.charlcd.core.trace.RecordingKeys;
import org.charlcd.core.trace.Source;
import org.charlcd.core.trace.Timebase;

/**
 * Reads the value changes of a VCD. {@link FastScanner} takes the common forms straight from the
 * buffer; all else, and every error, goes word by word through {@link #token}.
 */
public final class VcdReader {
  private static final int LONGEST_TIME = 40;

  private final Lines lines;
  private final VcdTokens tokens;
  private final VcdHeader header;
  private final Levels levels;
  private final SignalTable signals;
  private final FastScanner scanner;
  private final long origin;

  private boolean hasTime;
  private byte[] vector = new byte[Long.SIZE];

  private VcdReader(Lines lines, Source source) throws IOException {
    this.lines = lines;
    tokens = new VcdTokens(lines);
    header = new VcdHeader(tokens, source);
    levels =
        source.connect(
            header.channels,
            new Timebase(Timebase.Kind.STATED, header.sampleNs(source), header.recorded));
    signals = new SignalTable(header.ids, levels.taps);
    String recorded = header.recorded.getOrDefault(RecordingKeys.ORIGIN, "0");
    origin = Units.parseTime(recorded);
    scanner = new FastScanner(lines, levels, header, signals, origin);
  }

  /** Returns whether a VCD may begin with a word. */
  public static boolean begins(String word) {
    return Set.of(
            "$date", "$version", "$comment", "$timescale", "$scope", "$var", "$enddefinitions")
        .contains(word);
  }

  /** Reads from the current line to the end. */
  public static void read(Lines lines, Source source) throws IOException {
    lines.unread();
    VcdReader reader = new VcdReader(lines, source);
    try {
      while (reader.scanner.read() || reader.token()) {
        // Each passes on what it has read.
      }
    } catch (InputException e) {
      lines.failOrWarn(e, source::notice);
    }
  }

  private boolean token() throws IOException {
    if (!tokens.next()) {
      return false;
    }
    switch (lines.bytes[tokens.start]) {
      case '#' -> time();
      case '$' -> keyword();
      case 'b', 'B' -> vector();
      case 'r', 'R', 's', 'S' -> code();
      default -> {
        int level = lines.bytes[tokens.start];
        if (!Levels.isLevel(level)) {
          throw lines.error(
              "expected a time or a change of value, not " + Texts.quote(tokens.text()));
        }
        long[] bits = tokens.end == tokens.start + 1 ? code() : signal(tokens.start + 1);
        levels.set(bits.length == 0 ? 0 : bits[0], level);
      }
    }
    return true;
  }

  private void keyword() throws IOException {
    String keyword = tokens.text().toLowerCase(Locale.ROOT);
    boolean holdsChanges = keyword.startsWith("$dump") || keyword.equals("$end");
    if (keyword.equals("$dumpvars")) {
      // Levels before the first time are those of time 0.
      levels.begun = true;
    }
    if (keyword.equals("$dumpoff")) {
      // The x of every signal that follows is no level: it only says that nothing is recorded.
      levels.flush();
      levels.pause();
    } else if (keyword.equals("$dumpon")) {
      levels.resume();
    } else if (!holdsChanges && tokens.section() == null) {
      throw lines.error(Texts.quote(keyword) + " has no $end");
    }
  }

  private void time() {
    String text = tokens.text().substring(1);
    if (text.length() > LONGEST_TIME || !Units.isDecimal(text)) {
      throw lines.error(Texts.quote(tokens.text()) + " is not a time");
    }
    BigDecimal exact = new BigDecimal(text);
    BigDecimal ns = exact.multiply(header.tickNs).setScale(0, RoundingMode.FLOOR);
    if (ns.abs().compareTo(BigDecimal.valueOf(Units.LONGEST_NS)) > 0) {
      throw lines.error("the time " + text + " is beyond the limit of 73 years");
    }
    long now = ns.longValue() + origin;
    boolean fits = exact.scale() == 0 && exact.precision() < 19;
    long value = fits ? exact.longValue() : FastScanner.NO_TICKS;
    if (hasTime && now < levels.time) {
      throw lines.error("time goes backwards, to #" + text);
    }
    if (!hasTime && (now <= origin || !levels.begun)) {
      levels.time = now;
      levels.begun = true;
    } else if (!fits || value != scanner.ticks()) {
      levels.next(now);
    }
    hasTime = true;
    scanner.ticks(fits ? Math.max(value, scanner.ticks()) : value);
  }

  private void vector() throws IOException {
    // The value is copied, since its code may lie beyond a refill of the buffer.
    int length = tokens.end - tokens.start - 1;
    if (length > vector.length) {
      vector = new byte[length];
    }
    byte[] value = vector;
    System.arraycopy(lines.bytes, tokens.start + 1, value, 0, length);
    long[] bits = code();
    for (int bit = 0; bit < bits.length; bit++) {
      // A short value is extended with its first character, or with 0 if that is 1.
      int padding = length == 0 ? '?' : value[0] == '1' ? '0' : value[0];
      int level = bit < length ? value[length - 1 - bit] : padding;
      if (!Levels.isLevel(level)) {
        throw lines.error(
            Texts.quote(new String(value, 0, length, ISO_8859_1)) + " is not a binary value");
      }
      levels.set(bits[bit], level);
    }
  }

  private long[] code() throws IOException {
    if (!tokens.next()) {
      throw lines.error("a value has no signal after it");
    }
    return signal(tokens.start);
  }

  private long[] signal(int from) {
    long[] bits = signals.find(lines.bytes, from, tokens.end);
    if (bits == null) {
      throw lines.error("no $var declares the code " + Texts.quote(lines.text(from, tokens.end)));
    }
    return bits;
  }
}
