package org.charlcd.api.support;

import java.util.HexFormat;

/** Keeps users' text text in JSON and markup. */
public final class Escapes {
  private Escapes() {}

  /** Returns a JSON string, which is also safe inside an HTML script element and on a terminal. */
  public static String json(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        out.append('\\').append(c);
      } else if (Character.isISOControl(c) || c == '<' || c == '\u2028' || c == '\u2029') {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    return out.append('"').toString();
  }

  /** Returns text for an XML or HTML element or attribute. */
  public static String markup(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ("&<>\"'".indexOf(c) >= 0) {
        out.append("&#").append((int) c).append(';');
      } else {
        // XML cannot hold these at all.
        out.append((Character.isISOControl(c) && c != '\n') || c >= '\uFFFE' ? '\uFFFD' : c);
      }
    }
    return out.toString();
  }

  /** Returns a colour as {@code #rrggbb}. */
  public static String colour(int argb) {
    return "#" + HexFormat.of().toHexDigits(argb).substring(2);
  }
}
