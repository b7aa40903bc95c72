package org.charlcd.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.charlcd.api.InputException;
import org.charlcd.core.text.Texts;

/** A command's flags and operands, in any order. After {@code --} everything is an operand. */
final class Arguments {
  final List<String> operands = new ArrayList<>();

  private final Command command;
  private final Map<Flag, List<String>> values = new EnumMap<>(Flag.class);

  Arguments(Command command, List<String> words) {
    this.command = command;
    for (Iterator<String> each = words.iterator(); each.hasNext(); ) {
      String word = each.next();
      if (word.equals("--")) {
        each.forEachRemaining(operands::add);
      } else if (isFlag(word)) {
        take(word, each);
      } else {
        operands.add(word);
      }
    }
  }

  /** A minus before a digit, or in a phrase, as in "-5" or "-so far-", is text. */
  private static boolean isFlag(String word) {
    int letter = word.startsWith("--") ? 2 : 1;
    int space = word.indexOf(' ');
    boolean phrase = space >= 0 && word.lastIndexOf('=', space) < 0;
    return word.startsWith("-")
        && word.length() > letter
        && Character.isLetter(word.charAt(letter))
        && !phrase;
  }

  private void take(String word, Iterator<String> rest) {
    int equals = word.startsWith("--") ? word.indexOf('=') : -1;
    Flag flag = flag(equals < 0 ? word : word.substring(0, equals));
    boolean needsValue = !flag.value.isEmpty();
    if (needsValue ? equals < 0 && !rest.hasNext() : equals >= 0) {
      throw misuse(flag.spelling() + (needsValue ? " needs " + flag.value : " takes no value"));
    }
    if (has(flag) && !flag.repeats()) {
      throw misuse(flag.spelling() + " is given twice");
    }
    values.putIfAbsent(flag, new ArrayList<>());
    all(flag).add(!needsValue ? "" : equals < 0 ? rest.next() : word.substring(equals + 1));
  }

  private Flag flag(String word) {
    for (Flag flag : command.flags) {
      if (flag.matches(word)) {
        return flag;
      }
    }
    throw misuse(command.name + " has no flag " + Texts.quote(word));
  }

  InputException misuse(String cause) {
    return new InputException(cause + "; see charlcd " + command.name + " --help");
  }

  boolean takes(Flag flag) {
    return command.flags.contains(flag);
  }

  boolean has(Flag flag) {
    return values.containsKey(flag);
  }

  List<String> all(Flag flag) {
    return values.getOrDefault(flag, List.of());
  }

  String get(Flag flag, String otherwise) {
    return has(flag) ? all(flag).get(0) : otherwise;
  }

  /** Passes each value of a flag on, and names the flag in any complaint about it. */
  void each(Flag flag, Consumer<String> action) {
    for (String value : all(flag)) {
      try {
        action.accept(value);
      } catch (InputException e) {
        throw new InputException(flag.spelling() + ": " + e.getMessage(), e);
      }
    }
  }

  /** Returns the KEY=VALUE pairs of a flag; those of --map are also split at commas. */
  Map<String, String> pairs(Flag flag) {
    Map<String, String> pairs = new LinkedHashMap<>();
    Map<String, String> channels = new LinkedHashMap<>();
    for (String value : all(flag)) {
      for (String pair : flag == Flag.MAP ? List.of(value.split(",", -1)) : List.of(value)) {
        int equals = pair.indexOf('=');
        if (equals < 1) {
          throw misuse(flag.spelling() + " needs " + flag.value + ", not " + Texts.quote(pair));
        }
        String key = pair.substring(0, equals).strip();
        String text = pair.substring(equals + 1);
        // A pin has one channel, however it is spelt.
        String earlier = channels.put(key.toUpperCase(Locale.ROOT), text);
        boolean contradicts = flag == Flag.MAP && earlier != null && !earlier.equals(text);
        if (pairs.put(key, text) != null || contradicts) {
          throw misuse(flag.spelling() + " gives " + Texts.quote(key) + " twice");
        }
      }
    }
    return pairs;
  }

  String onlyOperand() {
    if (operands.size() != 1) {
      throw misuse(command.name + " takes one " + command.operands + ", not " + operands.size());
    }
    return operands.get(0);
  }

  static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new InputException(
          Texts.quote(name) + " cannot be a file name here: " + e.getReason(), e);
    }
  }
}
