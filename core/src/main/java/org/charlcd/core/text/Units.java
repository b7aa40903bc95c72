package org.charlcd.core.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;

/** Reads and writes numbers with units, as people and instruments do. */
public final class Units {
  /** The largest time that is read, about 73 years: sums of two stay far from overflow. */
  public static final long LONGEST_NS = 1L << 61;

  private static final int LONGEST_NUMBER = 40;
  private static final int LONGEST_EXPONENT = 3;
  private static final int SHOWN_DIGITS = 3;

  /** Below this, three decimals of a millisecond would hide a time. */
  private static final long SHORTEST_IN_MILLISECONDS = 100_000;

  /** What a number with a unit may measure. Units match in any letter case. */
  public enum Measure {
    NANOSECONDS,
    HERTZ,
    VOLTS;

    /** Returns how many of these a unit is, or null if it is no unit of this measure. */
    public @Nullable BigDecimal unit(String name) {
      String lower = name.toLowerCase(Locale.ROOT).replace('µ', 'u').replace('μ', 'u');
      String size = this == NANOSECONDS ? time(lower) : this == HERTZ ? rate(lower) : volts(lower);
      return size.isEmpty() ? null : new BigDecimal(size);
    }

    private static String time(String unit) {
      return switch (unit.endsWith("seconds") ? unit.substring(0, unit.length() - 1) : unit) {
        case "fs" -> "1e-6";
        case "ps", "picosecond" -> "1e-3";
        case "ns", "nanosecond" -> "1";
        case "us", "microsecond" -> "1e3";
        case "ms", "millisecond" -> "1e6";
        case "s", "sec", "second" -> "1e9";
        case "min" -> "60e9";
        case "h" -> "3600e9";
        default -> "";
      };
    }

    private static String rate(String unit) {
      return switch (unit) {
        case "hz", "sa/s", "s/s", "sps" -> "1";
        case "khz", "ksa/s", "ks/s", "ksps" -> "1e3";
        case "mhz", "msa/s", "ms/s", "msps" -> "1e6";
        case "ghz", "gsa/s", "gs/s", "gsps" -> "1e9";
        default -> "";
      };
    }

    private static String volts(String unit) {
      return switch (unit) {
        case "uv" -> "1e-6";
        case "mv" -> "1e-3";
        case "v", "volt", "volts" -> "1";
        case "kv" -> "1e3";
        default -> "";
      };
    }

    /** Reads a number and its unit, such as {@code 2e+06Hz}; null unless that is the whole text. */
    public @Nullable BigDecimal read(String text) {
      String plain = text.replace('\u00A0', ' ').strip();
      int end = plain.length();
      while (end > 0
          && (Character.isLetter(plain.charAt(end - 1)) || plain.charAt(end - 1) == '/')) {
        end--;
      }
      BigDecimal unit = unit(plain.substring(end));
      String number = plain.substring(0, end).strip().toLowerCase(Locale.ROOT);
      return unit != null && isNumber(number) ? new BigDecimal(number).multiply(unit) : null;
    }
  }

  private Units() {}

  /** Reads a time such as {@code 1.52ms}, in nanoseconds. */
  public static long parseTime(String text) {
    return text.strip().equals("0")
        ? 0
        : parse(text, Measure.NANOSECONDS, "a time such as 40us, 1.5ms or 2s");
  }

  /** Reads a frequency such as {@code 190kHz}, in hertz. */
  public static long parseFrequency(String text) {
    return parse(text, Measure.HERTZ, "a frequency such as 190kHz or 2MHz");
  }

  private static long parse(String text, Measure measure, String wanted) {
    BigDecimal value = measure.read(text);
    if (value == null) {
      throw new InputException(Texts.quote(text) + " is not " + wanted);
    }
    if (value.abs().compareTo(BigDecimal.valueOf(LONGEST_NS)) > 0) {
      throw new InputException(Texts.quote(text) + " is too large");
    }
    return value.setScale(0, RoundingMode.HALF_UP).longValue();
  }

  private static boolean isNumber(String text) {
    int e = text.indexOf('e');
    return text.length() <= LONGEST_NUMBER
        && isDecimal(e < 0 ? text : text.substring(0, e))
        && (e < 0 || text.substring(e + 1).matches("[-+]?\\d{1," + LONGEST_EXPONENT + "}"));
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

  /** Writes a moment, such as {@code 59.830 ms} or {@code 1.25 µs}. */
  public static String moment(long ns) {
    if (-SHORTEST_IN_MILLISECONDS < ns && ns < SHORTEST_IN_MILLISECONDS) {
      return Math.abs(ns) < 1000
          ? ns + " ns"
          : BigDecimal.valueOf(ns, 3).stripTrailingZeros().toPlainString() + " µs";
    }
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
