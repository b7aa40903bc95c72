package org.charlcd.core.catalog;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.charlcd.api.InputException;
import org.charlcd.core.text.Texts;

/** The {@code key = value} lines of a file, read so that every error names its line. */
final class KeyValues {
  private record Entry(int line, String value) {}

  private final String source;
  private final Map<String, Entry> unread = new LinkedHashMap<>();

  KeyValues(String source, List<String> lines) {
    this.source = source;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      int equals = line.indexOf('=');
      if (equals < 0) {
        throw error(i + 1, "expected key = value, not " + Texts.quote(line));
      }
      String key = line.substring(0, equals).strip().toLowerCase(Locale.ROOT);
      if (unread.put(key, new Entry(i + 1, line.substring(equals + 1).strip())) != null) {
        throw error(i + 1, Texts.quote(key) + " is given twice");
      }
    }
  }

  <T> Optional<T> take(String key, Function<String, T> parser) {
    Entry entry = unread.remove(key);
    if (entry == null) {
      return Optional.empty();
    }
    try {
      return Optional.of(parser.apply(entry.value()));
    } catch (InputException e) {
      throw error(entry.line(), key + ": " + e.getMessage());
    }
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
