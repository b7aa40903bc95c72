package org.charlcd.core.trace.vcd;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.ByteOrder;
import java.util.Arrays;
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
 * Reads the value changes of a VCD. {@link #plainLines} takes the common forms straight from the
 * buffer; all else, and every error, goes word by word through {@link #token}.
 */
public final class VcdReader {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ZEROS = 0x3030_3030_3030_3030L;
  private static final long EIGHT_DIGITS = 100_000_000;
  private static final int LONGEST_TIME = 40;
  private static final int UNDECLARED = -1;

  private final Lines lines;
  private final VcdTokens tokens;
  private final VcdHeader header;
  private final Levels levels;
  private final SignalTable signals;

  /** The wires of each one-character code. */
  private final long[] shortCodes = new long[256];

  // A tick is multiplier / divisor nanoseconds, where that fits a long.
  private final long multiplier;
  private final long divisor;
  private final long mostTicks;
  private final long origin;

  /** The current time in ticks, or Long.MIN_VALUE if there is none that fits. */
  private long ticks = Long.MIN_VALUE;

  // The length of the last long time, and its digits before the last eight: as bytes, and in ticks.
  private int timeDigits = Long.BYTES;
  private long leadMask;
  private long lead;
  private long leadValue;

  private boolean timed;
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
    Arrays.fill(shortCodes, UNDECLARED);
    header.ids.forEach(
        (code, id) -> {
          if (code.length() == 1 && code.charAt(0) < 128) {
            shortCodes[code.charAt(0)] = levels.taps.scalar(id);
          }
        });
    BigDecimal tick = header.tickNs.stripTrailingZeros();
    int decimals = Math.max(0, tick.scale());
    divisor = BigInteger.TEN.pow(decimals).longValueExact();
    multiplier = tick.movePointRight(decimals).longValueExact();
    mostTicks = Units.LONGEST_NS / multiplier;
    String recorded = header.recorded.getOrDefault(RecordingKeys.ORIGIN, "0");
    origin = Units.parseTime(recorded);
  }

  /** Returns whether a VCD may begin with a word. */
  public static boolean begins(String word) {
    return Set.of(
            "$date", "$version", "$comment", "$timescale", "$scope", "$var", "$enddefinitions")
        .contains(word);
  }

  public static void read(Lines lines, Source source) throws IOException {
    VcdReader reader = new VcdReader(lines, source);
    try {
      do {
        reader.plainLines();
      } while (reader.token());
    } catch (InputException e) {
      lines.failOrWarn(e, source::notice);
    }
  }

  /** Takes times of up to 15 digits and changes to 0 or 1, for as long as they come. */
  private void plainLines() {
    byte[] bytes = lines.bytes;
    int at = lines.next;
    int limit = lines.limit;
    int breaks = 0;
    while (at < limit) {
      int first = bytes[at];
      int end;
      if (first == '#') {
        end = plainTime(bytes, at + 1);
      } else if ((first | 1) == '1') {
        end = plainChange(bytes, at + 1, first & 1);
      } else {
        end = VcdTokens.isSpace((byte) first) ? at : -1;
      }
      if (end < 0) {
        break;
      }
      breaks += bytes[end] == '\n' ? 1 : 0;
      at = end + 1;
    }
    lines.next = at;
    lines.number += breaks;
  }

  /** Returns the end of a time that it has taken, or -1. */
  private int plainTime(byte[] bytes, int from) {
    int end = from + timeDigits;
    long low = (long) EIGHT_BYTES.get(bytes, end - Long.BYTES) ^ ZEROS;
    // Most times are as long as the one before, and differ from it in the last eight digits only.
    if (((long) EIGHT_BYTES.get(bytes, from) & leadMask) == lead
        && others(low) == 0
        && VcdTokens.isSpace(bytes[end])) {
      return takeTime(leadValue + value(low, Long.BYTES), end);
    }
    return otherTime(bytes, from);
  }

  private int otherTime(byte[] bytes, int from) {
    long head = (long) EIGHT_BYTES.get(bytes, from) ^ ZEROS;
    int digits = digits(head);
    if (digits < Long.BYTES) {
      return digits > 0 && VcdTokens.isSpace(bytes[from + digits])
          ? takeTime(value(head, digits), from + digits)
          : -1;
    }
    int more = digits((long) EIGHT_BYTES.get(bytes, from + Long.BYTES) ^ ZEROS);
    int end = from + Long.BYTES + more;
    if (more == Long.BYTES || !VcdTokens.isSpace(bytes[end])) {
      return -1;
    }
    timeDigits = Long.BYTES + more;
    leadMask = (1L << (Byte.SIZE * more)) - 1;
    lead = (head ^ ZEROS) & leadMask;
    leadValue = value(head, more) * EIGHT_DIGITS;
    return takeTime(
        leadValue + value((long) EIGHT_BYTES.get(bytes, end - Long.BYTES) ^ ZEROS, Long.BYTES),
        end);
  }

  private int takeTime(long value, int end) {
    if (value <= ticks || value > mostTicks || ticks == Long.MIN_VALUE) {
      return -1;
    }
    ticks = value;
    levels.next((divisor == 1 ? value * multiplier : value * multiplier / divisor) + origin);
    return end;
  }

  /** Counts the leading bytes that are below 10. */
  private static int digits(long bytes) {
    return Long.numberOfTrailingZeros(others(bytes)) >> 3;
  }

  /** Returns the top bit of each byte that is not below 10, at least up to the first. */
  private static long others(long bytes) {
    return ((bytes + 0x7676_7676_7676_7676L) | bytes) & 0x8080_8080_8080_8080L;
  }

  /** Adds up the leading digits in pairs, fours and then all. */
  private static long value(long bytes, int digits) {
    long sum = digits == 0 ? 0 : bytes << (Long.SIZE - Byte.SIZE * digits);
    sum = (sum * 10 + (sum >>> 8)) & 0x00FF_00FF_00FF_00FFL;
    sum = (sum * 100 + (sum >>> 16)) & 0x0000_FFFF_0000_FFFFL;
    return (sum * 10_000 + (sum >>> 32)) & 0xFFFF_FFFFL;
  }

  /** Returns the end of a change that it has taken, or -1. */
  private int plainChange(byte[] bytes, int from, int level) {
    int end = from + 1;
    long wires = shortCodes[bytes[from] & 0xFF];
    if (wires == UNDECLARED || !VcdTokens.isSpace(bytes[end])) {
      for (end = from; !VcdTokens.isSpace(bytes[end]); ) {
        end++;
      }
      long[] bits = signals.find(bytes, from, end);
      if (bits == null) {
        return -1;
      }
      wires = bits.length == 0 ? 0 : bits[0];
    }
    levels.drive(wires, level);
    return end;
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
    if (keyword.equals("$dumpvars") && !levels.begun) {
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
    long value = fits ? exact.longValue() : Long.MIN_VALUE;
    if (timed && now < levels.time) {
      throw lines.error("time goes backwards, to #" + text);
    }
    if (!timed && (now <= origin || !levels.begun)) {
      levels.time = now;
      levels.begun = true;
    } else if (!fits || value != ticks) {
      levels.next(now);
    }
    timed = true;
    ticks = fits ? Math.max(value, ticks) : value;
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
