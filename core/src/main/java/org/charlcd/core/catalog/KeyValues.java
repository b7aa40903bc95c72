package org.charlcd.core.catalog;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.text.Texts;

/**
 * The {@code key = value} lines of a file, read so that every error names its line. A value may be
 * quoted and be followed by a comment, and no-break spaces are spaces.
 *
 * <p>Every first display reads such a file, so a plain value meets no lambda and no regular
 * expression: each costs milliseconds in a new JVM.
 */
final class KeyValues {
  private record Entry(int line, String value) {}

  private static final String QUOTES = "\"'“„‘";
  private static final String QUOTED =
      "\\h*(?:\"([^\"]*)\"|'([^']*)'|[“„]([^“”]*)[”“]|‘([^’]*)’)\\h*(?:#.*)?";
  private static final String COMMENT = "#";

  /** A name of a plugin's may hold a #. */
  static final String COMMENT_AFTER_NAME = "(?<=\\h)#";

  /** What could be meant as a colour is kept, so that a mistyped one is refused. */
  static final String COMMENT_AFTER_COLOURS = "(?<=\\h)#(?!\\p{XDigit}{6}|\\p{Alpha}*\\d)";

  private final String source;
  private final Map<String, Entry> unread = new LinkedHashMap<>();

  // What has been seen outside free text.
  private boolean quotes;
  private boolean noBreakSpaces;

  KeyValues(String source, List<String> lines) {
    this.source = source;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      String plain = plain(line);
      if (plain.isEmpty() || plain.startsWith("#")) {
        continue;
      }
      int equals = line.indexOf('=');
      if (equals < 0) {
        throw error(i + 1, "expected key = value, not " + Texts.quote(line));
      }
      String key = noted(line.substring(0, equals)).toLowerCase(Locale.ROOT);
      if (unread.put(key, new Entry(i + 1, line.substring(equals + 1).strip())) != null) {
        throw error(i + 1, Texts.quote(key) + " is given twice");
      }
    }
  }

  private static String plain(String text) {
    return text.replace('\u00A0', ' ').replace('\u2007', ' ').replace('\u202F', ' ').strip();
  }

  private String noted(String text) {
    String plain = plain(text);
    noBreakSpaces |= !plain.equals(text.strip());
    return plain;
  }

  private static @Nullable String unquoted(String value) {
    for (int i = 0; i < QUOTES.length(); i++) {
      if (value.indexOf(QUOTES.charAt(i)) >= 0) {
        Matcher quoted = Pattern.compile(QUOTED).matcher(value);
        return quoted.matches() ? quoted.replaceFirst("$1$2$3$4") : null;
      }
    }
    return null;
  }

  Value take(String key) {
    return take(key, COMMENT);
  }

  /** Takes a value that ends at the first # that a regular expression finds. */
  Value take(String key, String comment) {
    Entry entry = unread.remove(key);
    if (entry == null) {
      return Value.LEFT_OUT;
    }
    String text = noted(entry.value());
    String inner = unquoted(text);
    if (inner != null) {
      quotes = true;
      return value(key, entry, inner.strip());
    }
    return value(key, entry, text.indexOf('#') < 0 ? text : text.split(comment, 2)[0].strip());
  }

  /**
   * Takes free text, in which # and quotes are characters like any other. Only where the values
   * taken before were quoted, or had no-break spaces, does it lose those around it too.
   */
  Value takeText(String key) {
    Entry entry = unread.remove(key);
    if (entry == null) {
      return Value.LEFT_OUT;
    }
    String text = noBreakSpaces ? plain(entry.value()) : entry.value();
    String inner = quotes ? unquoted(text) : null;
    return value(key, entry, inner == null ? text : inner);
  }

  private Value value(String key, Entry entry, String text) {
    return new Value(source + ":" + entry.line() + ": " + key + ": ", text);
  }

  void rejectTheRest() {
    if (!unread.isEmpty()) {
      Map.Entry<String, Entry> first = unread.entrySet().iterator().next();
      throw error(first.getValue().line(), "unknown key " + Texts.quote(first.getKey()));
    }
  }

  InputException error(String cause) {
    return new InputException(source + ": " + cause);
  }

  private InputException error(int line, String cause) {
    return new InputException(source + ":" + line + ": " + cause);
  }
}
