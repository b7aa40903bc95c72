package org.charlcd.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The values of a provider's {@link Option}s, with defaults filled in. Immutable. Each getter
 * throws an {@link InputException} that names the option when the user's text does not fit.
 */
public final class Options {
  private final Map<String, String> values;

  private Options(Map<String, String> values) {
    this.values = values;
  }

  /**
   * Lays the user's values over the declared defaults.
   *
   * @throws InputException if a given name is not declared
   */
  public static Options of(List<Option> declared, Map<String, String> given) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Option option : declared) {
      values.put(option.name(), option.defaultValue());
    }
    for (Map.Entry<String, String> entry : given.entrySet()) {
      if (values.replace(entry.getKey(), entry.getValue()) == null) {
        String known = values.isEmpty() ? "none" : String.join(", ", values.keySet());
        throw new InputException("unknown option '" + entry.getKey() + "'; options: " + known);
      }
    }
    return new Options(values);
  }

  /** Returns a value as it was typed. */
  public String text(String name) {
    String value = values.get(name);
    if (value == null) {
      throw new IllegalStateException("option '" + name + "' is read but not declared");
    }
    return value;
  }

  /** Returns a whole number, decimal or with {@code 0x}, from {@code min} to {@code max}. */
  public int integer(String name, int min, int max) {
    String text = text(name);
    long value;
    try {
      boolean hex = text.regionMatches(true, 0, "0x", 0, 2);
      value = hex ? Integer.parseInt(text, 2, text.length(), 16) : Integer.parseInt(text);
    } catch (NumberFormatException e) {
      value = Long.MIN_VALUE;
    }
    if (value < min || value > max) {
      throw misfit(name, "a whole number from " + min + " to " + max);
    }
    return (int) value;
  }

  /** Returns a number from {@code min} to {@code max}. */
  public double number(String name, double min, double max) {
    double value;
    try {
      value = Double.parseDouble(text(name));
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (value >= min && value <= max) {
      return value;
    }
    throw misfit(name, "a number from " + min + " to " + max);
  }

  /** Returns whether a value is on, true or yes, rather than off, false or no. */
  public boolean flag(String name) {
    return List.of("on", "true", "yes")
        .contains(choice(name, List.of("on", "off", "true", "false", "yes", "no")));
  }

  /** Returns the choice that the value names in any letter case. */
  public String choice(String name, List<String> choices) {
    for (String choice : choices) {
      if (choice.equalsIgnoreCase(text(name))) {
        return choice;
      }
    }
    throw misfit(name, "one of " + String.join(", ", choices));
  }

  private InputException misfit(String name, String wanted) {
    return new InputException("option " + name + ": '" + text(name) + "' is not " + wanted);
  }
}
