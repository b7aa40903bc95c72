package org.charlcd.benchmarks;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.benchmarks.guard.Tally;

/** The words after {@code charlcd bench}. */
final class Request {
  final List<String> patterns = new ArrayList<>();
  final List<String> plugins = new ArrayList<>();
  final List<String> renderers = new ArrayList<>();
  final List<String> blitters = new ArrayList<>();
  final Map<String, String> options = new LinkedHashMap<>();
  private @Nullable String model;
  private @Nullable String limit;
  @Nullable String against;
  @Nullable String beside;
  boolean guard;
  boolean json;
  boolean help;

  /** Reads them; a flag's value is the next word, or follows an equals sign. */
  Request(List<String> words) {
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      switch (word) {
        case "-h", "--help" -> help = true;
        case "--guard" -> guard = true;
        case "--json" -> json = true;
        default -> {
          if (word.startsWith("-")) {
            readValued(word, rest);
          } else {
            patterns.add(word);
          }
        }
      }
    }
    if (!help) {
      refuseMixtures();
    }
  }

  private void readValued(String word, Iterator<String> rest) {
    switch (word.split("=", -1)[0]) {
      case "--plugins" -> plugins.add(value(word, rest));
      case "--renderer" -> renderers.add(value(word, rest));
      case "--blitter" -> blitters.add(value(word, rest));
      case "--model" -> model = once("--model", model, value(word, rest));
      case "--against" -> against = once("--against", against, value(word, rest));
      case "--limit" -> limit = once("--limit", limit, value(word, rest));
      case "--beside" -> beside = once("--beside", beside, value(word, rest));
      case "-O", "--option" -> {
        String[] pair = value(word, rest).split("=", 2);
        if (pair.length < 2) {
          throw misuse("-O takes KEY=VALUE, not '" + pair[0] + "'");
        }
        options.put(pair[0], once("-O " + pair[0], options.get(pair[0]), pair[1]));
      }
      default -> throw misuse("bench has no flag '" + word + "'");
    }
  }

  private static String value(String word, Iterator<String> rest) {
    int equals = word.indexOf('=');
    String value = equals >= 0 ? word.substring(equals + 1) : rest.hasNext() ? rest.next() : "";
    if (value.isEmpty()) {
      throw misuse(word + " needs a value");
    }
    return value;
  }

  private static String once(String flag, @Nullable String earlier, String value) {
    if (earlier != null && !earlier.equals(value)) {
      throw misuse(flag + " is given twice");
    }
    return value;
  }

  private void refuseMixtures() {
    boolean gate = against != null && !guard;
    if (gate && (plugins.isEmpty() || !patterns.isEmpty())) {
      throw misuse("--against needs --guard, or --plugins and no PATTERN");
    } else if (guard && (json || !plugins.isEmpty())) {
      throw misuse("--guard takes no --plugins and no --json");
    } else if (namesProviders() && !comparesProviders()) {
      throw misuse("--renderer and --blitter go with neither --guard nor a PATTERN");
    } else if ((beside != null || model != null || !options.isEmpty()) && !comparesProviders()) {
      throw misuse(
          "--model, -O and --beside go with --plugins, --renderer or --blitter, and with neither --guard nor a PATTERN");
    } else if (gate && beside != null) {
      throw misuse("--against measures each provider beside its namesake, so it takes no --beside");
    } else if (limit != null && !gate) {
      throw misuse("--limit needs --plugins and --against");
    } else if (limit != null && !(limit.matches("\\d{1,9}(\\.\\d+)?") && limit() > 1)) {
      throw misuse("--limit takes a number over 1, such as 1.5, not '" + limit + "'");
    }
  }

  String model() {
    return model == null ? Workloads.STANDARD : model;
  }

  double limit() {
    return limit == null ? Tally.LIMIT : Double.parseDouble(limit);
  }

  boolean namesProviders() {
    return !renderers.isEmpty() || !blitters.isEmpty();
  }

  /** Returns whether it asks for renderers or blitters, each beside another. */
  boolean comparesProviders() {
    return !guard && patterns.isEmpty() && (namesProviders() || !plugins.isEmpty());
  }

  private static InputException misuse(String message) {
    return new InputException(message + "; see charlcd bench --help");
  }
}
