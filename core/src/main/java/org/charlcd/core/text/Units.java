package org.charlcd.core.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Map;
import org.charlcd.api.InputException;

/** Reads and writes times and frequencies as people do. */
public final class Units {
  /** The largest time that is read, about 73 years: sums of two stay far from overflow. */
  public static final long LONGEST_NS = 1L << 61;

  private static final Map<String, Long> TIMES =
      Map.of(
          "ns",
          1L,
          "us",
          1_000L,
          "µs",
          1_000L,
          "μs",
          1_000L,
          "ms",
          1_000_000L,
          "s",
          1_000_000_000L,
          "min",
          60_000_000_000L,
          "h",
          3_600_000_000_000L);
  private static final Map<String, Long> FREQUENCIES =
      Map.of("hz", 1L, "khz", 1_000L, "mhz", 1_000_000L, "ghz", 1_000_000_000L);
  private static final int LONGEST_NUMBER = 40;
  private static final int SHOWN_DIGITS = 3;

  private Units() {}

  /** Reads a time such as {@code 1.52ms}, in nanoseconds. */
  public static long parseTime(String text) {
    return text.strip().equals("0") ? 0 : parse(text, TIMES, "a time such as 40us, 1.5ms or 2s");
  }

  /** Reads a frequency such as {@code 190kHz}, in hertz. */
  public static long parseFrequency(String text) {
    return parse(text, FREQUENCIES, "a frequency such as 190kHz or 2MHz");
  }

  private static long parse(String text, Map<String, Long> units, String wanted) {
    String plain = text.strip().toLowerCase(Locale.ROOT);
    int end = plain.length();
    while (end > 0 && Character.isLetter(plain.charAt(end - 1))) {
      end--;
    }
    Long unit = units.get(plain.substring(end));
    String number = plain.substring(0, end).strip();
    if (unit == null || number.length() > LONGEST_NUMBER || !isDecimal(number)) {
      throw new InputException(Texts.quote(text) + " is not " + wanted);
    }
    BigDecimal value = new BigDecimal(number).multiply(BigDecimal.valueOf(unit));
    if (value.abs().compareTo(BigDecimal.valueOf(LONGEST_NS)) > 0) {
      throw new InputException(Texts.quote(text) + " is too large");
    }
    return value.setScale(0, RoundingMode.HALF_UP).longValue();
  }

  /** Returns whether a text is digits, with at most a minus and a point. */
  public static boolean isDecimal(String text) {
    int digits = 0;
    int points = 0;
    for (int i = text.startsWith("-") ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '.') {
        points++;
      } else if (c >= '0' && c <= '9') {
        digits++;
      } else {
        return false;
      }
    }
    return digits > 0 && points <= 1;
  }

  /** Writes a moment to the microsecond, such as {@code 59.830 ms}. */
  public static String moment(long ns) {
    return BigDecimal.valueOf(ns, 6).setScale(3, RoundingMode.HALF_UP).toPlainString() + " ms";
  }

  /** Writes a length of time in three digits, such as {@code 1.45 ms}. */
  public static String span(long ns) {
    return span(ns, RoundingMode.HALF_UP);
  }

  private static String span(long ns, RoundingMode rounding) {
    BigDecimal value = BigDecimal.valueOf(ns).round(new MathContext(SHOWN_DIGITS, rounding));
    String[] units = {"ns", "µs", "ms", "s"};
    int unit = Math.min(units.length - 1, (value.precision() - value.scale() - 1) / 3);
    return value.movePointLeft(3 * unit).stripTrailingZeros().toPlainString() + " " + units[unit];
  }

  /** Writes a time to wait, rounded up so that following it is enough. */
  public static String atLeast(long ns) {
    return span(ns, RoundingMode.UP);
  }

  /** Writes a frequency such as {@code 270 kHz}. */
  public static String kilohertz(long hertz) {
    return BigDecimal.valueOf(hertz, 3).stripTrailingZeros().toPlainString() + " kHz";
  }
}
