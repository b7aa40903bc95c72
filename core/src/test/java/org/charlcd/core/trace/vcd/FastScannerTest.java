package org.charlcd.core.trace.vcd;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.charlcd.api.InputException;
import org.charlcd.core.trace.Heard;
import org.charlcd.core.trace.Levels;
import org.charlcd.core.trace.Lines;
import org.charlcd.core.trace.Source;
import org.charlcd.core.trace.Timebase;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The quick way through a VCD: which words it takes, and that long files read right by it. */
class FastScannerTest {
  private static final List<String> CODES = List.of("!", "#", "!!", "ab");

  private static StringBuilder header(String timescale, List<String> codes, List<String> names) {
    StringBuilder vcd = new StringBuilder("$timescale " + timescale + " $end\n");
    for (int i = 0; i < codes.size(); i++) {
      vcd.append("$var wire 1 " + codes.get(i) + " " + names.get(i) + " $end\n");
    }
    return vcd.append("$enddefinitions $end\n");
  }

  /** What it leaves is still read, only slowly, so no other test would miss it. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Short and long codes  | 1! 0# 1!! 0ab     | $end
      Further white space   | '#5   1!  #6'     | $end
      Times of every length | '#9 #10 #99999999 #100000000 #100000001 #999999999999999' | $end
      A time of 16 digits   | #5                | #1000000000000000
      A time that repeats   | #5 #6             | #6
      A time with decimals  | #5                | #6.5
      An unknown level      | #5 1!             | x!
      A vector              | #5 1!             | b1 !
      An undeclared code    | #5 1!             | 1?
      A wire with no level  | #5 1!             | 1z
      """)
  void takesTheCommonWordsAndStopsBeforeOthers(String fact, String taken, String left)
      throws IOException {
    String vcd =
        header("1ns", List.of("!", "#", "!!", "ab", "z"), List.of("A", "B", "C", "D", "E"))
            + taken
            + " "
            + left
            + "\n";
    Lines lines =
        new Lines(
            new ByteArrayInputStream(vcd.getBytes(UTF_8)),
            "input",
            new Lines.Waiting() {
              @Override
              public boolean stalled() {
                return false;
              }

              @Override
              public void idle() {}
            });
    Source source = new Source("input", 0, new Heard(), notice -> {});
    VcdHeader header = new VcdHeader(new VcdTokens(lines), source);
    Levels levels = source.connect(header.channels, Timebase.EXACT);
    levels.drive(0b1111, 0);
    FastScanner scanner =
        new FastScanner(lines, levels, header, new SignalTable(header.ids, levels.taps), 0);
    scanner.ticks(0);
    scanner.read();
    assertEquals(left, lines.text(lines.next, lines.limit).strip(), fact);
  }

  @ParameterizedTest
  @CsvSource({"1ns,1,1", "10ns,10,1", "100ps,1,10", "10ps,1,100", "1ps,1,1000", "1fs,1,1000000"})
  void aVcdGivesEachChangeAtItsTime(String timescale, long times, long over) throws IOException {
    Random random = new Random(over + times);
    StringBuilder vcd = header(timescale, CODES, List.of("A", "B", "C", "D"));
    List<String> expected = new ArrayList<>();
    char[] levels = "zzzz".toCharArray();
    String told = "";
    // The times grow from one digit to seventeen.
    for (long tick = 0;
        tick < 20_000_000_000_000_000L;
        tick += 1 + random.nextLong(1 + tick / 300)) {
      String space = List.of("\n", " ", "\r\n").get(random.nextInt(3));
      vcd.append('#').append(tick).append(space);
      for (int changes = random.nextInt(3); changes > 0; changes--) {
        int wire = random.nextInt(levels.length);
        levels[wire] = "01zx".charAt(random.nextInt(random.nextInt(200) == 0 ? 4 : 2));
        vcd.append(levels[wire]).append(CODES.get(wire)).append(space);
        if (random.nextInt(400) == 0) {
          vcd.append('#').append(tick).append(space);
        }
      }
      if (!told.equals(new String(levels))) {
        told = new String(levels);
        expected.add(tick * times / over + ":" + told);
      }
    }
    assertEquals(expected, List.of(Heard.of(vcd + "\n").timed().split(" ", -1)));
  }

  @ParameterizedTest
  @CsvSource({
    "#123400998, time goes backwards",
    "#023401000, time goes backwards",
    "#12340100x, is not a time",
    "#123401:00, is not a time",
    "1?, no $var declares"
  })
  void aFaultAfterManyPlainLinesHasItsLine(String fault, String message) {
    StringBuilder vcd = header("1ns", List.of("!"), List.of("A"));
    for (int i = 0; i < 1000; i++) {
      vcd.append("#" + (123_400_000 + i) + "\n" + i % 2 + "!\n");
    }
    String refusal =
        assertThrows(InputException.class, () -> Heard.of(vcd + fault + "\n0!\n")).getMessage();
    assertTrue(refusal.startsWith("input:2004: ") && refusal.contains(message), refusal);
  }
}
