package org.charlcd.core.trace.vcd;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.charlcd.api.InputException;
import org.charlcd.core.trace.Heard;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** VCDs that are long enough to be read in blocks. */
class FastScannerTest {
  private static final List<String> CODES = List.of("!", "#", "!!", "ab");

  private static StringBuilder header(String timescale, List<String> codes, List<String> names) {
    StringBuilder vcd = new StringBuilder("$timescale " + timescale + " $end\n");
    for (int i = 0; i < codes.size(); i++) {
      vcd.append("$var wire 1 " + codes.get(i) + " " + names.get(i) + " $end\n");
    }
    return vcd.append("$enddefinitions $end\n");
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
    String refusal = assertThrows(InputException.class, () -> Heard.of(vcd + fault + "\n0!\n")).getMessage();
    assertTrue(refusal.startsWith("input:2004: ") && refusal.contains(message), refusal);
  }
}
