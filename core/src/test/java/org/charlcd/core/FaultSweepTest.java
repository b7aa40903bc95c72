package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.charlcd.api.InputException;
import org.junit.jupiter.api.Test;

class FaultSweepTest {
  private final DisplayBuilder backpack = Display.builder("16x2").bus("pcf8574");

  /** The usual library for a PCF8574. */
  private static final class Library {
    private final I2cMaster bus;
    private final boolean strict;

    Library(Display lcd, boolean strict) {
      bus = new I2cMaster(100_000, lcd);
      this.strict = strict;
    }

    private void nibble(int port) throws IOException {
      byte[] pulse = {(byte) (port | 0x08), (byte) (port | 0x0C), (byte) (port | 0x08)};
      if (!bus.write(0x27, pulse) && strict) {
        throw new IOException("no answer");
      }
    }

    private void write(int select, int value) throws IOException {
      nibble(select | (value & 0xF0));
      nibble(select | ((value << 4) & 0xF0));
    }

    void begin() throws IOException {
      bus.sleep(Duration.ofMillis(50));
      for (int nibble : List.of(0x30, 0x30, 0x30, 0x20)) {
        nibble(nibble);
        bus.sleep(Duration.ofMillis(5));
      }
      for (int code : List.of(0x28, 0x0C, 0x06, 0x01)) {
        write(0, code);
      }
      bus.sleep(Duration.ofMillis(2));
    }

    void print(String text) throws IOException {
      write(0, 0x80);
      for (int i = 0; i < text.length(); i++) {
        write(1, text.charAt(i));
      }
    }
  }

  private static FaultSweep.Driver loop(int passes, boolean restarts, boolean strict) {
    return lcd -> {
      Library library = new Library(lcd, strict);
      for (int pass = 0; pass < passes; pass++) {
        if (pass == 0 || restarts) {
          library.begin();
        }
        library.print("n=" + pass % 10);
      }
    };
  }

  private static Map<String, Integer> counts(FaultSweep sweep) {
    return sweep.failures().entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, each -> each.getValue().size()));
  }

  @Test
  void aDriverThatStartsOnceIsToldWhereItFailsAndWhatCuresIt() {
    FaultSweep sweep = FaultSweep.run(backpack, loop(3, false, false));
    // Only the first 3s of the start are safe, and a byte that is lost whole is drawn again.
    assertEquals(Map.of("glitch", 12, "lost-pulse", 13, "power-off", 14, "nak", 3), counts(sweep));
    String report = assertThrows(AssertionError.class, sweep::assertRecovers).getMessage();
    assertEquals(
        """
        Faults were tried at 16 of 20 transfers. The last 4 repeat earlier ones, and were left to recover in. \
        Without a fault, the screen ends as:
          +----------------+
          |n=2             |
          |                |
          +----------------+
        glitch: it never recovers at 12 of 16 moments. The first is glitch@69.39ms, before transfer 5 \
        (Function Set: 4-bit, 2 lines). The screen ends as:
          +----------------+
          |                |
          |                |
          +----------------+ switched off
          Repeat the start from time to time, and then send the glyphs and all text again.
        """,
        report.substring(0, report.indexOf("lost-pulse:")));
  }

  @Test
  void theSpellingOfAFailureRepeatsIt() throws Exception {
    FaultSweep.Driver driver = loop(3, false, false);
    for (List<FaultSweep.Failure> own : FaultSweep.run(backpack, driver).failures().values()) {
      FaultSweep.Failure last = own.get(own.size() - 1);
      Display lcd = backpack.build();
      lcd.inject(InjectedFault.of(last.fault().toString()));
      driver.run(lcd);
      assertEquals(last.screen(), lcd.frame(last.screen().timeNs()), last.fault().toString());
    }
  }

  @Test
  void aDriverThatStartsAgainSurvivesAllFourKinds() {
    FaultSweep sweep = FaultSweep.run(backpack, loop(3, true, false));
    assertEquals(Map.of("glitch", 0, "lost-pulse", 0, "power-off", 0, "nak", 0), counts(sweep));
    assertEquals(23, sweep.moments());
    sweep.assertRecovers();
  }

  @Test
  void aDriverThatThrowsIsAResult() {
    FaultSweep sweep = FaultSweep.run(backpack, loop(2, true, true));
    assertEquals(Map.of("glitch", 0, "lost-pulse", 0, "power-off", 12, "nak", 12), counts(sweep));
    assertEquals(
        "throws java.io.IOException: no answer", sweep.failures().get("nak").get(0).mishap());
    assertTrue(
        sweep.toString().contains("Catch the failure of a write. Begin the repeated start"),
        sweep.toString());
  }

  @Test
  void aDriverThatHangsIsAResultEvenIfItCatchesEverything() {
    FaultSweep sweep =
        FaultSweep.run(
            Display.builder("16x2").start(Start.WARM_8BIT),
            lcd -> {
              lcd.data(1_000_000, 'a');
              lcd.data(2_000_000, 'b');
              try {
                while (lcd.status(lcd.now() + 100_000) != 2) {
                  lcd.runUntil(lcd.now());
                }
              } catch (Throwable e) {
                assertEquals("the driver hangs", e.getMessage());
              }
            });
    assertEquals(
        List.of("glitch", "lost-pulse", "power-off"), List.copyOf(sweep.failures().keySet()));
    assertEquals(
        List.of("hangs", "hangs"),
        sweep.failures().get("lost-pulse").stream().map(FaultSweep.Failure::mishap).toList());
    assertTrue(
        sweep.toString().contains("The driver hangs")
            && sweep.toString().contains("Give up a wait"),
        sweep.toString());
  }

  @Test
  void aLongRunIsSampledByItsSeedAndSaysSo() {
    FaultSweep.Driver driver = loop(40, false, false);
    FaultSweep sweep = FaultSweep.run(backpack, driver, 5, 7);
    assertEquals(5, sweep.moments());
    assertTrue(
        sweep
            .toString()
            .startsWith("Faults were tried at 5 of 168 transfers, sampled with seed 7."),
        sweep.toString());
    assertEquals(sweep.failures(), FaultSweep.run(backpack, driver, 5, 7).failures());
    assertNotEquals(sweep.failures(), FaultSweep.run(backpack, driver, 5, 8).failures());
  }

  private static String refusal(DisplayBuilder builder, FaultSweep.Driver driver) {
    return assertThrows(InputException.class, () -> FaultSweep.run(builder, driver)).getMessage();
  }

  @Test
  void aRunThatCannotBeJudgedDoesNotPass() {
    assertEquals("even without a fault, the driver shows nothing", refusal(backpack, lcd -> {}));
    assertEquals(
        "even without a fault, the driver throws java.io.IOException: no answer",
        refusal(
            Display.builder("16x2").bus("pcf8574", Map.of("address", "0x3F")),
            loop(1, false, true)));
    int[] runs = {0};
    assertEquals(
        "two runs without a fault end with different screens, so none can be judged",
        refusal(backpack, lcd -> loop(++runs[0], false, false).run(lcd)));
    assertTrue(refusal(backpack.untimed(), loop(1, false, false)).contains("cannot be untimed"));
  }
}
