package org.charlcd.core.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringTokenizer;

/** Makes users' text safe to show. */
public final class Texts {
  private static final int LONGEST_QUOTE = 60;

  private Texts() {}

  /** Replaces what a terminal would act on, line breaks too, by its code point. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c) || Character.getType(c) == Character.FORMAT) {
        safe.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }

  /** Quotes the start of a text for a message. */
  public static String quote(String text) {
    String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + printable(start) + "'";
  }

  /** Writes a byte such as {@code 0x3C}. */
  public static String hex(int value) {
    return "0x" + HexFormat.of().withUpperCase().toHexDigits((byte) value);
  }

  /** Splits at white space. */
  public static List<String> words(String text) {
    return Collections.list(new StringTokenizer(text)).stream().map(Object::toString).toList();
  }

  /** Returns the name of a constant as users type it: {@code BUSY_WRITE} is {@code busy-write}. */
  public static String typed(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns why a file could not be used, without the Java class name. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    return Objects.requireNonNullElse(failure.getMessage(), "it ends too early");
  }
}
