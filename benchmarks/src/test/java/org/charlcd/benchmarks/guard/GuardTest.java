package org.charlcd.benchmarks.guard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.charlcd.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardTest {
  private static final Reading.Base EQUAL = new Reading.Compared(10, 0, 1);

  private static Report measure(Row.Kind kind, Guard.Meter meter) throws IOException {
    return measure(List.of(new Row("r", kind, "Engine.text", "", List.of())), meter);
  }

  private static Report measure(List<Row> rows, Guard.Meter meter) throws IOException {
    return new Report(Guard.measure(rows, Tally.LIMIT, meter, line -> {}));
  }

  private static Reading reading(double ns, double bytes, Reading.Base base) {
    return new Reading(ns, bytes, base, List.of(), true, 0);
  }

  private static Tally timed(IntToDoubleFunction ratioOfRound) throws IOException {
    Guard.Meter meter =
        (row, round) ->
            reading(10, 0, new Reading.Compared(10, 0, ratioOfRound.applyAsDouble(round)));
    return measure(Row.Kind.HOT, meter).tallies().get(0);
  }

  @ParameterizedTest
  @CsvSource({"0.4, OK, 2", "1.0, OK, 2", "1.1, OK, 2", "1.19, OK, 8", "1.3, TOO_SLOW, 3"})
  void aClearRowTakesFewRounds(double ratio, Tally.Speed speed, int rounds) throws IOException {
    Tally tally = timed(round -> ratio);
    assertEquals(speed, tally.speed());
    assertEquals(rounds, tally.rounds());
  }

  @ParameterizedTest
  @CsvSource({"2.1, 3", "4, 8"})
  void aRatioThatIsOnlyToldGetsRoundsUntilItCanBeTrusted(double odd, int rounds)
      throws IOException {
    Guard.Meter meter =
        (row, round) -> reading(1, 8, new Reading.Compared(1, 0, round % 2 == 1 ? odd : 2));
    Report report = measure(Row.Kind.BESIDE, meter);
    assertEquals(rounds, report.tallies().get(0).rounds());
    assertEquals(List.of(), report.failed());
  }

  @Test
  void oneOddRoundDecidesNothing() throws IOException {
    assertEquals(Tally.Speed.OK, timed(round -> round == 0 ? 3 : 1).speed());
    assertEquals(Tally.Speed.TOO_SLOW, timed(round -> round == 0 ? 1 : 1.3).speed());
  }

  @Test
  void roundsThatScatterWidelyConvictNobody() throws IOException {
    assertEquals(Tally.Speed.UNSURE, timed(round -> round % 3 == 0 ? 0.4 : 1.5).speed());
  }

  @ParameterizedTest
  @CsvSource({"1.0, 0, 0", "1.3, 980, 1000"})
  void verdictsHoldWhenRoundsDifferByFivePerCent(double truth, int least, int most)
      throws IOException {
    Random random = new Random(1);
    int failures = 0;
    for (int run = 0; run < 1000; run++) {
      failures += timed(round -> truth * Math.exp(0.05 * random.nextGaussian())).fails() ? 1 : 0;
    }
    assertTrue(failures >= least && failures <= most, failures + " of 1000 runs failed");
  }

  @Test
  void theRarestAllocationFailsAHotRowEvenWithoutABase() throws IOException {
    Guard.Meter meter = (row, round) -> reading(1, 1e-4, new Reading.Lacking("x", false));
    Report report = measure(Row.Kind.HOT, meter);
    assertEquals(List.of("r"), report.failed());
    assertTrue(report.rows().contains("0.000100  ALLOCATES"), report.rows());
    assertEquals(List.of("r"), measure(Row.Kind.SHOWN, meter).failed());
    assertEquals(List.of(), measure(Row.Kind.TIMED, meter).failed());
  }

  @Test
  void whatOneJvmAloneAllocatesIsForgiven() throws IOException {
    Guard.Meter meter = (row, round) -> reading(1, round < 2 ? 8 : 0, EQUAL);
    assertEquals(List.of(), measure(Row.Kind.HOT, meter).failed());
  }

  @Test
  void whatTheBaseLacksIsShownAndNotJudged() throws IOException {
    Report report =
        measure(
            Row.Kind.HOT,
            (row, round) -> reading(999, 0, new Reading.Lacking("no such bus", false)));
    assertEquals(List.of(), report.failed());
    assertTrue(report.rows().matches("(?s).*\nr +999 .*time not judged: no such bus\n"));
  }

  @Test
  void theJsonKeepsItsReleasedNames() throws IOException {
    Guard.Meter meter =
        (row, round) ->
            new Reading(1, 0, EQUAL, Collections.nCopies(row.ratios().size(), 2.0), true, 0);
    String json = measure(Row.all(), meter).json();
    String released =
        "native-full java-full native-fade one-cell java2d png native-java engine-text engine-bulk"
            + " engine-mixed engine-pins engine-checked frame replay";
    for (String name : released.split(" ", -1)) {
      assertTrue(json.contains("  \"" + name + "\": 2.00000,\n"), name);
    }
    assertTrue(json.contains("  \"png-default-over-base\": 1.00000,\n"));
  }

  @Test
  void patternsChooseRows() throws IOException {
    List<Row> all = Row.all();
    assertEquals(
        List.of("native-full", "native-fade", "java-fade"),
        Guard.choose(all, List.of("blitter.FADE", "java2d")).stream().map(Row::name).toList());
    assertThrows(InputException.class, () -> Guard.choose(all, List.of("fade", "fdae")));
  }

  @Test
  void withoutHistoryThereIsNoBaseUnlessOneWasAskedFor(@TempDir Path root) throws IOException {
    Files.writeString(Files.createDirectory(root.resolve(".ci")).resolve("api-baseline"), "HEAD\n");
    assertEquals(Optional.empty(), Guard.base(root, null));
    assertEquals(Optional.empty(), Guard.base(null, null));
    assertThrows(InputException.class, () -> Guard.base(root, "HEAD"));
  }
}
