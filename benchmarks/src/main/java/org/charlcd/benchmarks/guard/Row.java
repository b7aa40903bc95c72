package org.charlcd.benchmarks.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * One line of the guard's table, or one job of a plugin.
 *
 * @param benchmark as {@link Workload} takes it
 * @param rival the benchmark that stands for the base, or empty if the base is another build
 */
public record Row(String name, Kind kind, String benchmark, String rival, List<Ratio> ratios) {
  /** What is asked of a row. */
  public enum Kind {
    /** It is as fast as the base, and allocates nothing. */
    HOT,
    /** It is as fast as the base. */
    TIMED,
    /** It allocates nothing. Its work depends on what a release holds, so times do not compare. */
    SHOWN,
    /** Nothing. Its rival does other work, and their ratio is only told. */
    BESIDE
  }

  /** The row's time over that of another benchmark of the same build. */
  public record Ratio(String name, String yardstick, OptionalDouble target) {}

  /** Reads {@code rows.txt} and {@code ratios.txt}. */
  static List<Row> all() throws IOException {
    List<String[]> ratios = table("ratios.txt");
    return table("rows.txt").stream()
        .map(
            row ->
                new Row(
                    row[0],
                    Kind.valueOf(row[1].toUpperCase(Locale.ROOT)),
                    row[2],
                    "",
                    ratios.stream().filter(r -> r[1].equals(row[0])).map(Row::ratio).toList()))
        .toList();
  }

  private static Ratio ratio(String[] words) {
    return new Ratio(
        words[0],
        words[2],
        words[3].equals("-")
            ? OptionalDouble.empty()
            : OptionalDouble.of(Double.parseDouble(words[3])));
  }

  private static List<String[]> table(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Row.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(line -> line.strip().split(" +", -1))
          .toList();
    }
  }

  /** Returns whether its name, its benchmark or one of its ratios holds a text, in any case. */
  boolean matches(String pattern) {
    return Stream.concat(Stream.of(name, benchmark), ratios.stream().map(Ratio::name))
        .anyMatch(text -> text.toLowerCase(Locale.ROOT).contains(pattern.toLowerCase(Locale.ROOT)));
  }
}
