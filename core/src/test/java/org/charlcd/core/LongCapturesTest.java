package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Captures that are long enough to be played in blocks. */
class LongCapturesTest {
  private static final List<String> PINS = List.of("E2", "D4", "RS", "D5", "D6", "D7", "RW", "E");
  private static final int CHANGES = 30_000;

  private static StringBuilder header() {
    StringBuilder vcd = new StringBuilder("$timescale 1us $end\n");
    for (String pin : PINS) {
      vcd.append("$var wire 1 " + pin + " " + pin + " $end\n");
    }
    return vcd.append("$enddefinitions $end\n");
  }

  /** Returns random changes of both enables, R/W, RS and four data lines, one at a time. */
  private static byte[] randomPins() {
    Random random = new Random(7);
    StringBuilder vcd = header().append("#0\n");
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
}
