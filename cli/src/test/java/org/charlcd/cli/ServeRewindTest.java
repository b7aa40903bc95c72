package org.charlcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A host that goes ahead and rewinds gets the answers of one that never did. */
class ServeRewindTest {
  private static final int LINES = 30;
  private static final int[] GAPS_NS = {0, 1_000, 60_000, 3_000_000};

  private static List<String> lines(Random random, String input, int count) {
    List<String> lines = new ArrayList<>();
    long time = 0;
    while (lines.size() < count) {
      time += GAPS_NS[random.nextInt(GAPS_NS.length)];
      String line =
          switch (random.nextInt(24)) {
            case 0 -> "clock T";
            case 1 -> "power T";
            case 2 -> "backlight T B";
            case 3 -> "forget";
            case 4 -> "time T";
            default -> input;
          };
      StringBuilder words = new StringBuilder();
      for (String word : line.split(" ", -1)) {
        words
            .append(
                switch (word) {
                  case "T" -> String.valueOf(time);
                  case "B" -> String.valueOf(random.nextInt(0x100));
                  case "RS" -> String.valueOf(random.nextInt(2));
                  case "PINS" -> String.valueOf(random.nextInt(0x200) | (lines.size() % 2 << 10));
                  default -> word;
                })
            .append(' ');
      }
      lines.add(words + "\n");
    }
    return lines;
  }

  @ParameterizedTest
  @CsvSource({
    "--start warm-8bit, pins T PINS",
    "--bus memory --start warm-8bit, write T RS B B",
    "--bus pcf8574 --start warm-4bit, write T 0x27 B B B B",
    "--bus pcf8574, write T 0x3F B",
    "--bus i2c --model 20x4-us2066, write T 0x3E B B B",
    "--model 16x2-serlcd, receive T B B"
  })
  void aMarkAndItsRewindLeaveNoTrace(String flags, String input) {
    String[] command = ("serve " + flags).split(" ", -1);
    String questions = "screen\nchip 0\ncheck\nreport\nsense 1000000000\n";
    for (int seed = 0; seed < LINES; seed++) {
      Random random = new Random(seed);
      List<String> lines = lines(random, input, LINES);
      int at = seed;
      int ahead = at + random.nextInt(LINES - at);
      // The run may end right after the rewind, where nothing later can hide what was lost.
      int end = random.nextBoolean() ? at : LINES;
      String before = String.join("", lines.subList(0, at));
      String after = String.join("", lines.subList(at, end)) + questions;
      String detour = "mark 7\n" + String.join("", lines.subList(at, ahead)) + "rewind 7\n";
      Run straight = Run.charlcd(before + after, command);
      assertEquals(0, straight.status(), straight.err());
      assertEquals(
          straight.out(),
          Run.charlcd(before + detour + after, command).out(),
          before + detour + after);
    }
  }
}
