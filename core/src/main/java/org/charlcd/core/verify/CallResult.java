package org.charlcd.core.verify;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.charlcd.api.Nullable;
import org.charlcd.core.text.Texts;

/**
 * One call and its result, as something to compare between two runs.
 *
 * @param source the provider's method that it came from
 * @param result null if there is none
 */
record CallResult(String source, String call, List<?> arguments, @Nullable Object result) {
  /** A time, which is written as one. */
  record Time(long ns) {
    @Override
    public String toString() {
      return ns == Long.MAX_VALUE ? "never" : ns + " ns";
    }
  }

  /** Writes a call as Java would have it. */
  static String written(String call, List<?> arguments) {
    return arguments.stream()
        .map(CallResult::written)
        .collect(Collectors.joining(", ", call + "(", ")"));
  }

  private static String written(@Nullable Object value) {
    if (value instanceof Integer number && number > 9) {
      return number <= 0xFF ? Texts.hex(number) : "0x" + Integer.toHexString(number);
    }
    if (value instanceof Long number && (number < 0 || number > Integer.MAX_VALUE)) {
      return "0x" + HexFormat.of().toHexDigits(number);
    }
    return value instanceof String text ? Texts.quote(text) : String.valueOf(value);
  }

  @Override
  public String toString() {
    return written(call, arguments) + (result == null ? "" : " = " + written(result));
  }
}
