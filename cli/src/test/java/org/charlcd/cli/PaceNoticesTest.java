package org.charlcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the command says of a run that is only just slow enough, or far too fast. */
class PaceNoticesTest {
  private static final String NARROW = "--all-models";
  private static final String SPED_UP = "--untimed";

  /** An 8-bit start and "Hi", on a clock that is some times too fast. */
  private static String capture(long byteNs, long clearNs, long wakeNs, int factor) {
    StringBuilder csv = new StringBuilder("Time [s],RS,E,D0,D1,D2,D3,D4,D5,D6,D7\n");
    long time = 0;
    for (int word : new int[] {0x30, 0x30, 0x30, 0x38, 0x0C, 0x01, 0x06, 0x148, 0x169, 0x121}) {
      for (int step = 0; step < 3; step++) {
        csv.append(String.format(Locale.ROOT, "%.9f", (time + step * 1000L) / 1e9 / factor));
        csv.append(',').append(word >> 8).append(',').append(step % 2);
        for (int bit = 0; bit < 8; bit++) {
          csv.append(',').append((word >> bit) & 1);
        }
        csv.append('\n');
      }
      time += word == 0x30 ? wakeNs : word == 0x01 ? clearNs : byteNs;
    }
    return csv.toString();
  }

  private static List<String> lines(Run run, String about) {
    return run.err().lines().filter(line -> line.contains(about)).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"check -", "check - --json"})
  void aNarrowPassGetsOneLineWithItsMargin(String command) {
    Run run = Run.charlcd(capture(40_000, 2_000_000, 5_000_000, 1), command.split(" ", -1));
    assertEquals(0, run.status());
    assertEquals(
        List.of(
            "charlcd: it passes with a margin of only 3 µs (busy-write at 15.042 ms: 40 µs where this chip needs 37 µs);"
                + " --all-models shows whether slower modules fail"),
        lines(run, NARROW));
    assertFalse(run.out().contains(NARROW));
  }

  @ParameterizedTest
  @CsvSource({
    "37000, 2000000, 1",
    "44000, 2000000, 1",
    "45000, 2000000, 0",
    "100000, 1600000, 1",
    "100000, 2000000, 0",
    "40000, 1000000, 0"
  })
  void aPassIsNarrowWithLessThanAFifthToSpare(long byteNs, long clearNs, int count) {
    Run run = Run.charlcd(capture(byteNs, clearNs, 5_000_000, 1), "check", "-");
    assertEquals(count, lines(run, NARROW).size(), run.err());
  }

  @Test
  void aScriptThatWaitsForTheChipIsNotNarrowButItsOwnPaceCanBe() {
    String script = "init\ntext \"AB\"\n";
    Run.charlcd(script, "check", "-").quietly();
    Run.charlcd(script + "pace 2ms\ncmd 1\ntext \"C\"", "check", "-").quietly();
    String paced = script + "pace 44us\ntext \"CD\"\npace 41us\ntext \"EF\"\npace 45us\ntext \"G\"";
    assertTrue(Run.charlcd(paced, "check", "-").err().contains("a margin of only 4 µs"));
    Run.charlcd(paced, "check", "-", "--ignore", "busy-write").quietly();
  }

  @Test
  void aReportNamesTheRulesThatAreSwitchedOff() {
    String hasty = capture(50_000, 100_000, 5_000_000, 1);
    String notice = "the rule busy-write is switched off";
    assertTrue(Run.charlcd(hasty, "report", "-", "--ignore", "busy-write").out().contains(notice));
    assertEquals(-1, Run.charlcd(hasty, "report", "-").out().indexOf(notice));
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 100, 1000})
  void aSpedUpBenchIsToldOfUntimedFirst(int factor) {
    String bench = capture(50_000, 2_000_000, 5_000_000, factor);
    String first = Run.charlcd(bench, "check", "-").out().lines().findFirst().orElseThrow();
    assertTrue(
        first.startsWith("all its times are far too short") && first.contains(SPED_UP), first);
    assertEquals(
        List.of("charlcd: " + first), lines(Run.charlcd(bench, "check", "-", "--json"), SPED_UP));
    assertTrue(Run.charlcd(bench, "report", "-").out().contains(first));
  }

  @ParameterizedTest
  @CsvSource({"2000000, 15000, false", "100000, 5000000, true"})
  void renderTellsOfDroppedWritesUnlessTheStartBoreThem(
      long clearNs, long wakeNs, boolean told, @TempDir Path folder) throws IOException {
    String file =
        Files.writeString(folder.resolve("in"), capture(50_000, clearNs, wakeNs, 1)).toString();
    assertTrue(Run.charlcd("", "decode", file).out().contains("[dropped: busy]"));
    assertEquals(told, Run.charlcd("", "render", file).err().contains("dropped"));
  }

  @Test
  void aFileIsJudgedAsAPipeIs(@TempDir Path folder) throws IOException {
    for (String input :
        List.of(
            capture(50_000, 2_000_000, 5_000_000, 100),
            capture(4000, 2_000_000, 5_000_000, 1),
            "init\npace 40us\ntext \"AB\"")) {
      Run piped = Run.charlcd(input, "check", "-");
      Run filed =
          Run.charlcd("", "check", Files.writeString(folder.resolve("in"), input).toString());
      assertEquals(piped.out(), filed.out());
      assertEquals(lines(piped, NARROW), lines(filed, NARROW));
    }
  }

  @ParameterizedTest
  @CsvSource({"4000, 2000000, 5000000", "100000, 100000, 100000", "20000, 20000, 20000"})
  void oneForgottenWaitOrASmallFactorIsNoSpedUpBench(long byteNs, long clearNs, long wakeNs) {
    Run run = Run.charlcd(capture(byteNs, clearNs, wakeNs, 1), "check", "-", "--json");
    assertEquals(1, run.status());
    assertEquals(List.of(), lines(run, SPED_UP));
  }

  @ParameterizedTest
  @CsvSource({
    "check, no findings",
    "render, │Hi! ",
    "watch, │Hi! ",
    "decode, '!'",
    "report, '\"findings\":[]'"
  })
  void everyCommandThatPlaysAnInputCanDoSoUntimed(String command, String shown) {
    Run run = Run.charlcd(capture(50_000, 2_000_000, 5_000_000, 100), command, "-", "--untimed");
    assertEquals(0, run.status());
    assertTrue(run.out().contains(shown), run.out());
    assertFalse(
        run.out().contains("[dropped: busy]\n") || run.err().contains("dropped"), run.err());
    assertFalse(run.out().contains(SPED_UP));
  }
}
