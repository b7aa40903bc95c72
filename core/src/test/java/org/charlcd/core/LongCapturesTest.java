package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Captures that are long enough to be read and played in blocks. */
class LongCapturesTest {
  private static final List<String> CODES = List.of("!", "#", "!!", "ab");
  private static final List<String> PINS = List.of("E2", "D4", "RS", "D5", "D6", "D7", "RW", "E");
  private static final int CHANGES = 30_000;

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
    Heard.assertRefused((vcd + fault + "\n0!\n").getBytes(UTF_8), "input:2004: ", message);
  }

  @Test
  void aTimeBeyondTheLimitIsRefusedAfterOneThatBeginsAlike() {
    String vcd = header("1s", List.of("!"), List.of("A")) + "#0 0! #2300000000 1! #2399999999 0!\n";
    Heard.assertRefused(vcd.getBytes(UTF_8), "beyond the limit of 73 years");
  }

  /** Returns random changes of both enables, R/W, RS and four data lines, one at a time. */
  private static byte[] randomPins() {
    Random random = new Random(7);
    StringBuilder vcd = header("1us", PINS, PINS).append("#0\n");
    PINS.forEach(pin -> vcd.append("0" + pin + "\n"));
    for (int i = 1, levels = 0; i <= CHANGES; i++) {
      int pin = random.nextInt(PINS.size());
      // Enables are mostly low, and the capture ends on changes that no pulse follows.
      int enables = levels & 0x81;
      pin = enables != 0 && random.nextBoolean() ? Integer.numberOfTrailingZeros(enables) : pin;
      pin =
          i > CHANGES - 9
              ? (enables != 0 ? Integer.numberOfTrailingZeros(enables) : 1 + i % 5)
              : pin;
      levels ^= 1 << pin;
      vcd.append("#" + i * 400L + "\n" + ((levels >> pin) & 1) + PINS.get(pin) + "\n");
    }
    return vcd.toString().getBytes(UTF_8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"20x4", "40x4"})
  void leavingOutTheChangesThatAChipIgnoresLeavesItsStateTheSame(String model) {
    DisplayBuilder builder = Display.builder(model).start(Start.WARM_4BIT);
    Display quick = Wave.play(new Replay(builder), randomPins());
    // A time to stop at has to be watched for, change by change.
    Display slow = Wave.play(new Replay(builder).until(CHANGES * 400_000L), randomPins());
    assertArrayEquals(slow.save(), quick.save());
  }

  @Test
  void aListenerHearsTheChangesThatAChipIgnores() {
    assertEquals(heardUntil(CHANGES * 400_000L), heardUntil(Long.MAX_VALUE));
  }

  private static List<String> heardUntil(long end) {
    List<String> heard = new ArrayList<>();
    DisplayBuilder builder =
        Display.builder("40x4")
            .start(Start.WARM_4BIT)
            .pinListener((now, levels) -> heard.add(now + ":" + levels));
    Wave.play(new Replay(builder).until(end), randomPins());
    assertTrue(heard.size() > CHANGES / 2);
    return heard;
  }

  @ParameterizedTest
  @CsvSource({
    "0xaF,AF",
    "0Xf0,F0",
    "99,63",
    "0b101,05",
    "0xg0,",
    "0x@0,",
    "0x:0,",
    "1a,",
    "0b12,",
    "0x/1,"
  })
  void aLogsByteHasOnlyTheDigitsOfItsRadix(String cell, String value) throws IOException {
    String log = "time_s,address,rw,data\n0.1,0x27,W," + cell + "\n";
    if (value == null) {
      Heard.assertRefused(log.getBytes(UTF_8), "is not a byte");
    } else {
      assertEquals("27w" + value, Heard.of(log).sequence());
    }
  }
}
