package org.charlcd.core.trace.table;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;
import org.charlcd.core.trace.Lines;

/** The fields of the current line, in place, with quotes and the space around them taken off. */
final class CsvRow {
  private static final int MOST_FIELDS = 4096;
  private static final int MOST_DIGITS = 18;
  private static final long[] TENS =
      LongStream.iterate(1, ten -> ten * 10).limit(MOST_DIGITS + 1).toArray();

  final Lines lines;
  int count;
  byte separator = ',';

  /** How many columns at the left hold an instrument's settings, beside its samples. */
  int skipped;

  /** The fields of the line, empty ones at its end too. */
  int width;

  /** Whether the fields may be shorter than what lies from their starts to their stops. */
  private boolean trimmed;

  private final int[] starts = new int[MOST_FIELDS];
  private final int[] stops = new int[MOST_FIELDS];
  private final int[] from = new int[MOST_FIELDS];
  private final int[] to = new int[MOST_FIELDS];
  private @Nullable Instant epoch;

  // The last number that was scanned is digits times ten to the exponent.
  private long digits;
  private int exponent;

  CsvRow(Lines lines) {
    this.lines = lines;
  }

  /** Returns the separator of the current line, taken as a header. */
  byte likeliestSeparator() {
    byte best = ',';
    int most = 0;
    for (byte candidate : new byte[] {'\t', ';', ',', '|'}) {
      split(candidate);
      if (count > most) {
        best = candidate;
        most = count;
      }
    }
    return best;
  }

  boolean isComment() {
    int at = lines.start;
    while (lines.bytes[at] == '"' || lines.bytes[at] == ' ') {
      at++;
    }
    // A spreadsheet's #DIV/0! or #N/A stands for a value, and its row must not pass for a comment.
    return lines.bytes[at] == '#'
        ? !lines.text(at, lines.end).matches("#([A-Z/0]{3,5}[!?]|N/A)\"?[,;\t].*")
        : lines.bytes[at] == ';' && skipped == 0;
  }

  /** Moves through this row and some after it while a test holds, and comes back. */
  void peek(BooleanSupplier goOn) throws IOException {
    lines.peek(
        () -> {
          split(separator);
          return count == 0 || isComment() || goOn.getAsBoolean();
        });
    split(separator);
  }

  /** Splits the current line, and leaves out empty fields at its end. */
  void split(byte separator) {
    if (skipped != 0 || !splitPlain(separator)) {
      split(separator, '"');
    }
  }

  /** Splits a short line without quotes, padding or an empty last field, or returns false. */
  private boolean splitPlain(byte separator) {
    byte[] bytes = lines.bytes;
    int end = lines.end;
    int field = 0;
    if (end - lines.start >= MOST_FIELDS) {
      return false;
    }
    from[0] = lines.start;
    for (int at = lines.start; at < end; at++) {
      if (bytes[at] == separator) {
        to[field++] = at;
        from[field] = at + 1;
      } else if (bytes[at] <= '"') {
        return false;
      }
    }
    to[field] = end;
    count = field + 1;
    width = count;
    trimmed = false;
    return from[field] < end;
  }

  /** Splits a line in which a quote is a character like any other. */
  void splitUnquoted() {
    split(separator, '\n');
  }

  private void split(byte separator, char quote) {
    byte[] bytes = lines.bytes;
    count = 0;
    trimmed = true;
    int field = -skipped;
    for (int at = lines.start; at <= lines.end; at++, field++) {
      if (field == MOST_FIELDS) {
        throw lines.error("there are more columns than the limit of " + MOST_FIELDS);
      }
      int start = at;
      for (boolean quoted = false; at < lines.end && (quoted || bytes[at] != separator); at++) {
        quoted ^= bytes[at] == quote;
      }
      if (field >= 0) {
        stops[field] = at;
        starts[field] = start;
        trim(field, start, at);
      }
    }
    width = field;
  }

  private void trim(int field, int first, int stop) {
    int start = first;
    int end = stop;
    while (start < end && isPadding(lines.bytes[start])) {
      start++;
    }
    while (start < end && isPadding(lines.bytes[end - 1])) {
      end--;
    }
    from[field] = start;
    to[field] = end;
    count = end > start ? field + 1 : count;
  }

  /** Returns a field as it stands between its separators. */
  String raw(int field) {
    if (field < 0 || field >= width) {
      return "";
    }
    return trimmed ? lines.text(starts[field], stops[field]) : lines.text(from[field], to[field]);
  }

  private static boolean isPadding(byte b) {
    return b == ' ' || b == '\t' || b == '"';
  }

  int length(int field) {
    return field >= 0 && field < count ? to[field] - from[field] : 0;
  }

  /** Returns a field's first character in lower case, or 0 if it is empty. */
  int first(int field) {
    return length(field) == 0 ? 0 : Character.toLowerCase(lines.bytes[from[field]] & 0xFF);
  }

  /** Returns 0 or 1 if a field is just that digit, and otherwise some other number. */
  int bit(int field) {
    return length(field) == 1 ? lines.bytes[from[field]] - '0' : -1;
  }

  String text(int field) {
    return length(field) == 0
        ? ""
        : lines.text(from[field], to[field]).replace('\u00A0', ' ').strip();
  }

  List<String> texts() {
    return IntStream.range(0, count).mapToObj(this::text).toList();
  }

  /** Returns whether a field starts like a number. */
  boolean numeric(int field) {
    int at = length(field) == 0 ? 0 : from[field];
    int end = at + length(field);
    while (at < end && lines.bytes[at] < '0' && "+-.,".indexOf(lines.bytes[at]) >= 0) {
      at++;
    }
    return at < end && lines.bytes[at] >= '0' && lines.bytes[at] <= '9';
  }

  /**
   * Reads a decimal number, with a point or a comma, times a power of ten, rounded to a whole
   * number. An ISO 8601 time is read in nanoseconds since the first one.
   */
  long scaled(int field, int power) {
    int shift = scan(field) ? power + exponent : Integer.MAX_VALUE;
    long size = Math.abs(digits);
    if (shift < -MOST_DIGITS
        || shift > MOST_DIGITS
        || (shift > 0 && size >= TENS[MOST_DIGITS - shift])) {
      return scaledSlowly(field, power);
    }
    return Long.signum(digits)
        * (shift >= 0 ? size * TENS[shift] : (size + TENS[-shift] / 2) / TENS[-shift]);
  }

  /** Reads a measured value: infinite if it is over range, and NaN if it is no number. */
  double measurement(int field) {
    if (scan(field) && Math.abs(exponent) <= MOST_DIGITS) {
      return exponent < 0 ? digits / (double) TENS[-exponent] : digits * (double) TENS[exponent];
    }
    return length(field) == 0 ? Double.NaN : measurement(text(field));
  }

  static double measurement(String text) {
    String plain = text.replace(',', '.').replace('\u2212', '-').toLowerCase(Locale.ROOT);
    if (plain.matches("[-+]?(\u221e|inf(inity)?)")) {
      return plain.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return plain.matches("[-+]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})(e[-+]?\\d{1,3})?")
        ? Double.parseDouble(plain)
        : Double.NaN;
  }

  /** Takes a number of the usual kind straight from the buffer, or returns false. */
  private boolean scan(int field) {
    if (length(field) == 0) {
      return false;
    }
    byte[] bytes = lines.bytes;
    int end = to[field];
    int first = afterSign(from[field]);
    int at = first;
    long value = 0;
    int point = -1;
    for (; at < end; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        value = value * 10 + digit;
      } else if (point < 0 && (bytes[at] == '.' || bytes[at] == ',')) {
        point = at;
      } else {
        break;
      }
    }
    int length = at - first - (point < 0 ? 0 : 1);
    digits = bytes[from[field]] == '-' ? -value : value;
    exponent = point < 0 ? 0 : point + 1 - at;
    return length > 0
        && length <= MOST_DIGITS
        && (at == end || ((bytes[at] | 0x20) == 'e' && scanExponent(at + 1, end)));
  }

  private boolean scanExponent(int start, int end) {
    int first = afterSign(start);
    int value = 0;
    for (int at = first; at < end; at++) {
      int digit = lines.bytes[at] - '0';
      if (digit < 0 || digit > 9 || at - first == 3) {
        return false;
      }
      value = value * 10 + digit;
    }
    exponent += lines.bytes[start] == '-' ? -value : value;
    return first < end;
  }

  private int afterSign(int at) {
    return lines.bytes[at] == '-' || lines.bytes[at] == '+' ? at + 1 : at;
  }

  private long scaledSlowly(int field, int power) {
    String text = text(field).replace(',', '.').replace('\u2212', '-');
    try {
      BigDecimal value;
      if (text.indexOf('T') > 0) {
        Instant instant = OffsetDateTime.parse(text).toInstant();
        epoch = epoch == null ? instant : epoch;
        value = BigDecimal.valueOf(Duration.between(epoch, instant).toNanos());
      } else if (text.matches("[-+]?[\\d.]{1,40}([eE][-+]?\\d{1,3})?")) {
        value = new BigDecimal(text).scaleByPowerOfTen(power).setScale(0, RoundingMode.HALF_UP);
      } else {
        throw badField(field, "a time");
      }
      if (value.abs().compareTo(BigDecimal.valueOf(Units.LONGEST_NS)) > 0) {
        throw badField(field, "a time within the limit of 73 years");
      }
      return value.longValue();
    } catch (NumberFormatException | DateTimeException | ArithmeticException e) {
      throw badField(field, "a time");
    }
  }

  /**
   * Reads a byte in hex with 0x, in binary with 0b, in decimal, or as Saleae's {@code A (0x41)}.
   * Returns -1 if it is none of these.
   */
  int octet(int field) {
    int at = length(field) == 0 ? 0 : from[field];
    int end = at + length(field);
    byte[] bytes = lines.bytes;
    if (end - at >= 6 && bytes[end - 1] == ')' && bytes[end - 6] == '(') {
      at = end - 5;
      end--;
    }
    int prefix = end - at > 2 && bytes[at] == '0' ? bytes[at + 1] | 0x20 : 0;
    int radix = prefix == 'x' ? 16 : prefix == 'b' ? 2 : 10;
    int value = at == end ? -1 : 0;
    for (at += radix == 10 ? 0 : 2; at < end && value >= 0 && value <= 0xFF; at++) {
      int digit = digit(bytes[at], radix);
      value = bytes[at] == ' ' && radix == 2 ? value : digit < 0 ? -1 : value * radix + digit;
    }
    return value > 0xFF ? -1 : value;
  }

  /** Is {@link Character#digit} for ASCII, without its look-up in the tables of Unicode. */
  private static int digit(int character, int radix) {
    int letter = (character | 0x20) - 'a';
    int digit = character <= '9' ? character - '0' : letter < 0 ? -1 : letter + 10;
    return digit < radix ? digit : -1;
  }

  InputException badField(int field, String wanted) {
    String found =
        length(field) == 0
            ? " is missing or empty; it must be "
            : ": " + Texts.quote(text(field)) + " is not ";
    return lines.error("column " + (skipped + field + 1) + found + wanted);
  }
}
