package org.charlcd.cli.report;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Numbers the distinct entries that the report refers to, so that each is written once. */
final class ReportTable<T> {
  private final Map<T, Integer> numbers = new LinkedHashMap<>();

  int number(T entry) {
    return numbers.computeIfAbsent(entry, unused -> numbers.size());
  }

  int size() {
    return numbers.size();
  }

  String json(Function<T, String> each) {
    return numbers.keySet().stream().map(each).collect(Collectors.joining(",", "[", "]"));
  }
}
