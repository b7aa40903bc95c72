package org.charlcd.benchmarks.guard;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.Catalog;

/** Holds this build against another commit's, and its hot paths against allocating. */
public final class Guard {
  /** Measures one round of a row; rounds count from 0. */
  public interface Meter {
    Reading measure(Row row, int round) throws IOException;
  }

  private static final int MOST_NAMED = 8;

  private Guard() {}

  /**
   * Measures, prints the tables, and returns whether every row passed.
   *
   * @param jars the folder with this build's jars
   * @param root the checkout, if there is one
   * @param against the base, if it is not the released commit
   * @param patterns which rows; none stands for all
   */
  public static boolean run(
      Path jars, @Nullable Path root, @Nullable String against, List<String> patterns)
      throws IOException {
    List<Row> rows = choose(Row.all(), patterns);
    if (rows.stream().anyMatch(row -> row.benchmark().contains("blitter=native"))) {
      // Rows that cannot be measured must not pass for being fine, so this throws.
      Catalog.standard().blitter("native");
    }
    Build base = base(root, against).orElse(null);
    Meter meter = ForkedRounds.ofBuilds(Build.jarsIn(List.of(jars)), base);
    Report report =
        new Report(
            measure(rows, Tally.LIMIT, meter, line -> System.err.println("charlcd: " + line)));
    System.out.print(report.rows() + report.ratios());
    if (root != null && patterns.isEmpty()) {
      Path folder = Files.createDirectories(root.resolve("benchmarks/target"));
      Path draft = Files.writeString(folder.resolve("ratios.json.new"), report.json());
      Files.move(draft, folder.resolve("ratios.json"), StandardCopyOption.ATOMIC_MOVE);
    }
    List<String> failed = report.failed();
    System.out.println(
        (failed.isEmpty() ? "\nPassed" : "\nFAILED (" + String.join(", ", failed) + ")")
            + (base == null ? ", on allocation alone." : " against " + base.name() + "."));
    return failed.isEmpty();
  }

  static List<Row> choose(List<Row> all, List<String> patterns) {
    for (String pattern : patterns) {
      if (all.stream().noneMatch(row -> row.matches(pattern))) {
        String names = all.stream().map(Row::name).collect(Collectors.joining(", "));
        throw new InputException("no row matches '" + pattern + "'; the rows are " + names);
      }
    }
    return all.stream()
        .filter(row -> patterns.isEmpty() || patterns.stream().anyMatch(row::matches))
        .toList();
  }

  static Optional<Build> base(@Nullable Path root, @Nullable String against) throws IOException {
    if (root != null) {
      String name =
          against != null ? against : Files.readString(root.resolve(".ci/api-baseline")).strip();
      Optional<String> commit = Build.resolve(root, name);
      if (commit.isPresent()) {
        return Optional.of(Build.of(root, commit.get()));
      }
    }
    if (against != null) {
      throw new InputException("--against: no git history here has a commit '" + against + "'");
    }
    System.err.println(
        "charlcd: no git history here has the released commit, so times are shown and only allocation is judged");
    return Optional.empty();
  }

  /** Goes round the rows, so that the rounds of each are spread over the whole run. */
  public static List<Tally> measure(
      List<Row> rows, double limit, Meter meter, Consumer<String> progress) throws IOException {
    List<Tally> tallies = rows.stream().map(row -> new Tally(row, limit)).toList();
    List<Tally> open = tallies;
    for (int round = 0; !open.isEmpty(); round++) {
      String names = open.stream().map(tally -> tally.row.name()).collect(Collectors.joining(", "));
      progress.accept(
          "round "
              + (round + 1)
              + ": "
              + (open.size() > MOST_NAMED ? open.size() + " rows" : names));
      for (Tally tally : open) {
        tally.add(meter.measure(tally.row, round));
      }
      open = open.stream().filter(Tally::needsRound).toList();
    }
    return tallies;
  }
}
