package org.charlcd.core.trace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * Makes a test of each row of a table. A row is the name of a fact, and indented below it the
 * {@link FactInput input} and the {@link Fact results}. An empty line ends it.
 *
 * <pre>
 *  {name}         as a row's name, defines a text that later rows use by that name
 *  {a|b|c}        runs the row once for each; all such lists of a row advance together
 *  {3*text %i}    repeats a text, in which %i counts from 0
 *  ¶              is a line break
 * </pre>
 */
public final class FactTable {
  private static final Pattern NAMED = Pattern.compile("\\{[^{}|*]+}");
  private static final Pattern CHOICES = Pattern.compile("\\{([^{}|]*\\|[^{}]*)}");
  private static final Pattern REPEAT = Pattern.compile("\\{(\\d+)\\*([^{}]*)}");

  private FactTable() {}

  /** Returns the tests. A notice with one of the usual words need not be listed by each row. */
  public static Stream<DynamicTest> of(String table, String... usualNotices) {
    Map<String, String> texts = new HashMap<>();
    List<DynamicTest> tests = new ArrayList<>();
    for (String row : table.stripTrailing().split("\n\n", -1)) {
      String name = row.substring(0, row.indexOf('\n'));
      String lines = row.substring(name.length()).replace("\n  ", "\n").substring(1);
      String body = replace(NAMED, lines, use -> texts.getOrDefault(use.group(), use.group()));
      if (name.startsWith("{")) {
        texts.put(name, body);
        continue;
      }
      Matcher first = CHOICES.matcher(body);
      List<String> choices = first.find() ? choices(first) : List.of("");
      for (int i = 0; i < choices.size(); i++) {
        int index = i;
        String title = choices.size() == 1 ? name : name + " [" + choices.get(i) + "]";
        tests.add(
            DynamicTest.dynamicTest(
                title,
                () -> new Fact(title, expand(body, index, choices.size())).check(usualNotices)));
      }
    }
    return tests.stream();
  }

  private static List<String> choices(MatchResult list) {
    return List.of(list.group(1).split("\\|", -1));
  }

  private static List<String> expand(String body, int index, int count) {
    String chosen =
        replace(
            CHOICES,
            body,
            list -> {
              if (choices(list).size() != count) {
                throw new IllegalArgumentException(list.group() + " needs " + count + " choices");
              }
              return choices(list).get(index);
            });
    return Stream.of(chosen.split("\n", -1))
        .map(line -> replace(REPEAT, line, FactTable::repeated).replace('¶', '\n'))
        .toList();
  }

  private static String repeated(MatchResult repeat) {
    String text = repeat.group(2);
    int times = Integer.parseInt(repeat.group(1));
    return text.contains("%i")
        ? IntStream.range(0, times)
            .mapToObj(i -> text.replace("%i", Integer.toString(i)))
            .collect(Collectors.joining())
        : text.repeat(times);
  }

  private static String replace(Pattern pattern, String text, Function<MatchResult, String> by) {
    StringBuilder replaced = new StringBuilder();
    int at = 0;
    for (Matcher match = pattern.matcher(text); match.find(); at = match.end()) {
      replaced.append(text, at, match.start()).append(by.apply(match));
    }
    return replaced.append(text, at, text.length()).toString();
  }
}
