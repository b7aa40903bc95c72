package org.charlcd.core.catalog;

import java.util.Optional;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.text.Texts;

/**
 * The value of one key of a file. Each getter takes what stands for a key that is left out.
 *
 * @param place what an error begins with: the file, the line and the key
 * @param given null if the key is left out
 */
record Value(String place, @Nullable String given) {
  static final Value LEFT_OUT = new Value("", null);

  Optional<String> text() {
    return Optional.ofNullable(given);
  }

  boolean yes(boolean usual) {
    if (given == null) {
      return usual;
    }
    if (!given.equalsIgnoreCase("yes") && !given.equalsIgnoreCase("no")) {
      throw error(Texts.quote(given) + " is not yes or no");
    }
    return given.equalsIgnoreCase("yes");
  }

  int whole(int min, int max, int usual) {
    return given == null ? usual : whole(given, min, max);
  }

  /** Reads a part of the value as a whole number. */
  int whole(String part, int min, int max) {
    double value = number(part, min, max);
    if (value != (int) value) {
      throw error(Texts.quote(part) + " is not a whole number");
    }
    return (int) value;
  }

  double number(double min, double max, double usual) {
    return given == null ? usual : number(given, min, max);
  }

  /** Reads a part of the value as a number, with a decimal point or comma. */
  double number(String part, double min, double max) {
    double value;
    try {
      value =
          isSmallWhole(part) ? Integer.parseInt(part) : Double.parseDouble(part.replace(',', '.'));
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (value >= min && value <= max) {
      return value;
    }
    throw error(Texts.quote(part.strip()) + " is not a number from " + min + " to " + max);
  }

  /** Most files have no other numbers, and so need not load the classes that parse a double. */
  private static boolean isSmallWhole(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return text.length() < 10;
  }

  InputException error(String cause) {
    return new InputException(place + cause);
  }

  /** Gives its place to the complaint of a parser that knows of no file. */
  InputException error(InputException complaint) {
    return error(String.valueOf(complaint.getMessage()));
  }
}
