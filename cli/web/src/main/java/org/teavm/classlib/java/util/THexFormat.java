package org.teavm.classlib.java.util;

/** What charlcd uses of {@link java.util.HexFormat}. TeaVM finds it by its name. */
public final class THexFormat {
  private static final String LOWER_CASE = "0123456789abcdef";

  private final String delimiter;
  private final String digits;

  private THexFormat(String delimiter, String digits) {
    this.delimiter = delimiter;
    this.digits = digits;
  }

  public static THexFormat of() {
    return ofDelimiter("");
  }

  public static THexFormat ofDelimiter(String delimiter) {
    return new THexFormat(delimiter, LOWER_CASE);
  }

  public THexFormat withUpperCase() {
    return new THexFormat(delimiter, "0123456789ABCDEF");
  }

  public String toHexDigits(byte value) {
    return lowestDigits(value, 2);
  }

  public String toHexDigits(char value) {
    return lowestDigits(value, 4);
  }

  public String toHexDigits(int value) {
    return lowestDigits(value, 8);
  }

  private String lowestDigits(int value, int count) {
    StringBuilder text = new StringBuilder();
    for (int place = count - 1; place >= 0; place--) {
      text.append(digits.charAt((value >> (4 * place)) & 0xF));
    }
    return text.toString();
  }

  public String formatHex(byte[] bytes) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < bytes.length; i++) {
      text.append(i == 0 ? "" : delimiter).append(toHexDigits(bytes[i]));
    }
    return text.toString();
  }

  /** Takes no delimiter. */
  public byte[] parseHex(CharSequence text) {
    if (text.length() % 2 != 0) {
      throw new IllegalArgumentException("an odd number of digits");
    }
    byte[] bytes = new byte[text.length() / 2];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) fromHexDigits(text, 2 * i, 2 * i + 2);
    }
    return bytes;
  }

  public static boolean isHexDigit(int character) {
    return character >= 0 && character < 0x80 && Character.digit(character, 16) >= 0;
  }

  public static int fromHexDigit(int character) {
    if (!isHexDigit(character)) {
      throw new NumberFormatException("no hex digit: " + character);
    }
    return Character.digit(character, 16);
  }

  public static int fromHexDigits(CharSequence text) {
    return fromHexDigits(text, 0, text.length());
  }

  public static int fromHexDigits(CharSequence text, int from, int to) {
    int value = 0;
    for (int i = from; i < to; i++) {
      value = value << 4 | fromHexDigit(text.charAt(i));
    }
    return value;
  }
}
