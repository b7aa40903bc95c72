package org.charlcd.api;

import java.util.HexFormat;
import java.util.Locale;

/**
 * The colours of a glass.
 *
 * @param lit the ground with the backlight on
 * @param unlit the ground with the backlight off, or where there is none
 * @param ink a fully switched dot
 */
public record Colours(int lit, int unlit, int ink) {
  private static final int OPAQUE = 0xFF00_0000;

  /**
   * Reads {@code yellow-green}, {@code grey}, {@code white-on-blue}, or colours such as {@code
   * #102030} in the order ink, ground and optionally the unlit ground, separated by commas or
   * spaces.
   *
   * @throws InputException if the text is none of these
   */
  public static Colours parse(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "yellow-green" -> new Colours(0xFFB4D62C, 0xFF8C9A3C, 0xFF101C10);
      case "grey", "gray" -> new Colours(0xFFB9C0B0, 0xFFA9B0A4, 0xFF141A2C);
      case "white-on-blue" -> new Colours(0xFF1E3CDC, 0xFF101A50, 0xFFF0F6FF);
      default -> custom(text);
    };
  }

  private static Colours custom(String text) {
    String[] parts = text.strip().split("[, ]+", -1);
    if (parts.length != 2 && parts.length != 3) {
      throw misfit(text);
    }
    int[] colours = new int[parts.length];
    for (int i = 0; i < parts.length; i++) {
      if (!parts[i].matches("#?\\p{XDigit}{6}")) {
        throw misfit(text);
      }
      colours[i] = OPAQUE | HexFormat.fromHexDigits(parts[i].replace("#", ""));
    }
    return new Colours(colours[1], colours[parts.length - 1], colours[0]);
  }

  private static InputException misfit(String text) {
    return new InputException(
        "'" + text + "' is not yellow-green, grey, white-on-blue or #INK,#GROUND[,#UNLIT]");
  }
}
