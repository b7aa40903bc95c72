package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.charlcd.api.Bus;
import org.charlcd.api.Connector;
import org.charlcd.api.InputException;
import org.charlcd.api.Options;
import org.charlcd.api.Pins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InjectedFaultTest {
  private static final long MS = 1_000_000;
  private static final List<String> WAYS =
      List.of("bytes", "strobes", "pins", "memory", "pcf8574", "74hc595", "mcp23008");

  private static DisplayBuilder warm(String way) {
    DisplayBuilder builder = Display.builder("16x2").start(Start.WARM_4BIT);
    return switch (way) {
      case "bytes", "strobes", "pins" -> builder;
      case "mcp23008" ->
          builder.bus(way, Map.of("configured", "yes", "pins", "RS=0,E=2,D4=4,D5=5,D6=6,D7=7"));
      case "74hc595" -> builder.bus(way, Map.of("pins", "RS=0,E=2,D4=4,D5=5,D6=6,D7=7"));
      default -> builder.bus(way);
    };
  }

  /** Writes a byte on four lines, a millisecond after the last. */
  private static void write(Display lcd, String way, char code) {
    long now = (lcd.now() / MS + 1) * MS;
    if (way.equals("bytes")) {
      lcd.data(now, code);
    } else {
      pulse(lcd, way, now, code & 0xF0);
      pulse(lcd, way, now + 100_000, (code << 4) & 0xF0);
    }
  }

  private static void pulse(Display lcd, String way, long from, int nibble) {
    if (way.equals("strobes")) {
      lcd.strobe(from, Pins.E | Pins.RS | nibble | 0x0F);
      return;
    } else if (way.equals("memory")) {
      lcd.port().write(from, 1, nibble | 0x0F);
      return;
    }
    for (int step = 0; step < 3; step++) {
      long now = from + step * 10_000L;
      int port = nibble | 0x09 | (step % 2 * 0x04);
      switch (way) {
        case "pins" -> lcd.pins(now, Pins.RS | nibble | 0x0F | (step % 2 * Pins.E));
        case "mcp23008" -> {
          lcd.port().write(now, 0x20, 0x09);
          lcd.port().write(now, 0x20, port);
          lcd.port().stop(now);
        }
        default -> lcd.port().write(now, 0x27, port);
      }
    }
  }

  private static String codes(Display lcd) {
    List<String> codes = new ArrayList<>();
    for (int address = 0; address < lcd.address(); address++) {
      codes.add(Integer.toHexString(lcd.chip(0).ddram(address)));
    }
    return String.join(" ", codes);
  }

  /** The text is 41 52 63 74, of which the bytes come at 1, 2, 3 and 4 ms. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "stuck:D6=low | 1 12 23 30",
        "stuck:D7=high@1.5ms+2ms | 41 da eb 74",
        "open:D5@2.5ms | 41 52 63 76",
        "open:E@1.5ms+1ms | 41 63 74",
        "crossed:D4,D7 | 48 c2 6a e4",
        "bridged:D5,D6 | 1 10 61 70",
        "glitch@1.5ms | 41 15 26 37",
        "lost-pulse@1.5ms | 41 26 37",
        "lost-pulse@1.5ms+2ms | 41 74",
        "glitch@1.4ms glitch@1.6ms | 41 11 52 63 74",
        "crossed:D4,D7 stuck:D7=low | 40 42 62 64",
        "glitch@5ms | 41 52 63 74"
      })
  void aFaultDoesTheSameWhateverDrivesTheModule(String faults, String codes) {
    for (String way : WAYS) {
      DisplayBuilder builder = warm(way);
      for (String fault : faults.split(" ", -1)) {
        builder.inject(InjectedFault.of(fault));
      }
      Display lcd = builder.build();
      "ARct".chars().forEach(code -> write(lcd, way, (char) code));
      assertEquals(codes, codes(lcd), way);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"HD44780U", "ST7066U", "WS0010", "US2066"})
  void aFaultThatHasNotBegunChangesNothing(String chip) {
    DisplayBuilder builder = Display.builder("20x2").controller(chip).checked();
    Display sound = builder.build();
    Display faulty = builder.inject(InjectedFault.of("stuck:D4=low@1000s")).build();
    for (Display lcd : List.of(sound, faulty)) {
      Random random = new Random(1);
      for (int i = 0; i < 2_000; i++) {
        long now = lcd.now() + random.nextInt(100_000);
        switch (random.nextInt(6)) {
          case 0 -> lcd.instruction(now, random.nextInt(256));
          case 1 -> lcd.status(now);
          case 2 -> lcd.strobe(now, random.nextInt(0x800));
          case 3 -> lcd.data(now, new byte[] {'a', 'b'});
          default -> lcd.data(now, random.nextInt(256));
        }
      }
    }
    assertArrayEquals(sound.save(), faulty.save());
    assertEquals(sound.findings(), faulty.findings());
  }

  @ParameterizedTest
  @CsvSource({
    "stuck:D0=high, 0x23, 0xFF",
    "open:D0, 0x23, 0xFE",
    "'crossed:D1,D2', 0x24, 0xFF",
    "'bridged:D1,D2', 0x20, 0xFF",
    "stuck:RS=low, 0x22, 0xFF"
  })
  void aReadComesBackOverTheSameLines(String fault, int status, int driven) {
    Display lcd = Display.builder("40x2").start(Start.WARM_8BIT).untimed().build();
    lcd.instruction(0, 0xA2);
    lcd.inject(InjectedFault.of(fault));
    assertEquals(status, lcd.status(0));
    lcd.pins(0, Pins.RW);
    assertEquals(driven << Pins.DRIVEN_SHIFT | status, lcd.pins(0, Pins.RW | Pins.E));
  }

  @Test
  void aHostOfWholeBytesKeepsItsWidthWhenTheChipLosesIts() {
    Display lcd = warm("bytes").inject(InjectedFault.of("power-off@1ms+1ms")).build();
    // Its first nibble meets a chip in 8-bit mode, and with the open lines is 0x0F.
    lcd.instruction(20 * MS, 0x0C);
    assertTrue(lcd.frame().cursor().orElseThrow().blink());
    lcd.instruction(21 * MS, 0x33);
    lcd.strobe(22 * MS, Pins.E | 0x2F);
    lcd.instruction(23 * MS, 0x28);
    lcd.print(0, 0, "back");
    lcd.assertShows("back");
  }

  @Test
  void withoutItsSupplyTheBackpackIsSilentAndTheGlassDarkAndBothComeBackReset() {
    Display lcd = warm("pcf8574").checked().inject(InjectedFault.of("power-off@5ms+10ms")).build();
    write(lcd, "pcf8574", 'A');
    assertTrue(lcd.answers(5 * MS - 1, 0x27));
    assertFalse(lcd.answers(5 * MS, 0x27));
    assertTrue(lcd.answers(15 * MS, 0x27));
    assertFalse(lcd.port().write(5 * MS, 0x27, 0x08));
    assertEquals(Bus.Port.NO_ANSWER, lcd.port().read(6 * MS, 0x27));
    assertEquals(0, lcd.frame().duty(0));
    assertFalse(lcd.frame().backlight());
    assertEquals(6 * MS, lcd.readyAt());
    assertEquals(Rule.POWER_LOST, lcd.diagnosis().cause().orElseThrow().rule());
    lcd.runUntil(16 * MS);
    assertEquals(25 * MS, lcd.readyAt());
    assertTrue(lcd.port().write(30 * MS, 0x27, 0x08));
    assertFalse(lcd.chip(0).fourBit());
    assertEquals(' ', lcd.chip(0).ddram(0));
    "Hello".chars().forEach(code -> write(lcd, "pcf8574", (char) code));
    Finding cause = lcd.diagnosis().cause().orElseThrow();
    assertEquals(Rule.POWER_LOST + " " + 5 * MS, cause.rule() + " " + cause.timeNs());
  }

  @Test
  void aSerialBackpackStartsTheChipAgainByItself() {
    Display lcd =
        Display.builder("16x2-serlcd").inject(InjectedFault.of("power-off@1s+1s")).build();
    for (int second = 0; second < 5; second++) {
      lcd.port().receive(second * 1_000L * MS + 1, 'a' + second);
    }
    lcd.runUntil(5_000 * MS);
    lcd.assertShows("de");
  }

  @Test
  void theHostsChoiceOfAControllerOutlastsThePower() {
    Display lcd = Display.builder("40x4").inject(InjectedFault.of("power-off+1ms")).build();
    lcd.select(1);
    lcd.instruction(50 * MS, 0x85);
    assertEquals(List.of(0, 5), List.of(lcd.chip(0).address(), lcd.chip(1).address()));
  }

  @Test
  void anAddressGoesUnansweredForASpan() {
    Display lcd = warm("pcf8574").inject(InjectedFault.of("nak@1ms+2ms")).build();
    I2cMaster bus = new I2cMaster(100_000, lcd);
    List<Boolean> answers = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      answers.add(bus.writeByte(0x27, i << 4));
      answers.add(bus.write(0x27));
      bus.sleep(Duration.ofNanos(800_000));
    }
    assertEquals(List.of(true, true, false, false, false, false, true, true), answers);
  }

  @Test
  void faultsGoBackWithACheckpoint() {
    Display lcd = warm("pins").checked().build();
    Checkpoint before = lcd.checkpoint();
    lcd.inject(InjectedFault.of("lost-pulse@1.5ms"));
    Checkpoint armed = lcd.checkpoint();
    for (Checkpoint moment : List.of(armed, armed, before, armed)) {
      lcd.rewind(moment);
      "ARc".chars().forEach(code -> write(lcd, "pins", (char) code));
      assertEquals(moment.equals(armed) ? "41 26" : "41 52 63", codes(lcd));
    }
  }

  @Test
  void aFaultKeepsItsMomentWhenTheClockIsSet() {
    Display lcd = warm("bytes").inject(InjectedFault.of("stuck:D4=high@11.5ms+1ms")).build();
    lcd.runUntil(10 * MS);
    lcd.restartClock(0);
    "BBB".chars().forEach(code -> write(lcd, "bytes", (char) code));
    assertEquals("42 53 42", codes(lcd));
  }

  @Test
  void aRecordingHoldsWhatTheModuleSaw() throws IOException {
    ByteArrayOutputStream vcd = new ByteArrayOutputStream();
    VcdRecorder recorder = new VcdRecorder(vcd);
    Display lcd =
        warm("pins")
            .inject(InjectedFault.of("glitch@1.5ms"))
            .inject(InjectedFault.of("open:D7@3.5ms"))
            .record(recorder)
            .build();
    "ARct".chars().forEach(code -> write(lcd, "pins", (char) code));
    recorder.close();
    Display again =
        new Replay(Display.builder("16x2"))
            .play(new ByteArrayInputStream(vcd.toByteArray()), "vcd");
    assertEquals("41 15 26 3f", codes(again));
  }

  @ParameterizedTest
  @CsvSource({"pins, power-off@2.5ms+1ms", "pcf8574, power-off@2.5ms+1ms", "bytes, power-off+5ms"})
  void aRecordingShowsTheSupply(String way, String fault) throws IOException {
    ByteArrayOutputStream vcd = new ByteArrayOutputStream();
    VcdRecorder recorder = new VcdRecorder(vcd);
    Display lcd = warm(way).inject(InjectedFault.of(fault)).record(recorder).build();
    "AR".repeat(15).chars().forEach(code -> write(lcd, way, (char) code));
    recorder.close();
    Display again =
        new Replay(Display.builder("16x2"))
            .play(new ByteArrayInputStream(vcd.toByteArray()), "vcd");
    assertTrue(codes(lcd).contains("5f"), codes(lcd));
    assertEquals(codes(lcd), codes(again));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Stuck:db6=LOW | stuck:D6=low",
        "open:R/W@0 | open:RW@0ms",
        "crossed:E, RS+1500ms | crossed:E,RS+1.5s",
        "power-off@2s+300ms | power-off@2s+300ms",
        "glitch@1000001ns | glitch@1.000001ms"
      })
  void aSpellingGivesTheSameFaultAgain(String typed, String spelt) {
    assertEquals(spelt, InjectedFault.of(typed).toString());
    assertEquals(InjectedFault.of(typed), InjectedFault.of(spelt));
    assertNotEquals(InjectedFault.of(typed), InjectedFault.of(typed).at(7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "stuck:D6 | there is no such fault",
        "glitch+1ms@2ms | there is no such fault",
        "open:D8 | the lines are D0 to D7, RS, RW, E and E2",
        "bridged:D4,DB4 | it needs two different lines",
        "nak@soon | 'soon' is not a time",
        "nak+-1s | a fault lasts from no time"
      },
      quoteCharacter = '"')
  void aBadSpellingIsRefusedWithTheGoodOnes(String typed, String why) {
    String message = assertThrows(InputException.class, () -> InjectedFault.of(typed)).getMessage();
    assertTrue(message.startsWith("fault '" + typed + "': " + why), message);
    assertTrue(
        message.contains(
            "stuck:D6=low, open:RW, crossed:D4,D7, bridged:D5,D6, glitch, lost-pulse, power-off, nak."),
        message);
  }

  @ParameterizedTest
  @CsvSource({
    "74hc595, nak, bus 74hc595 has no I2C address",
    "i2c, glitch, 'on bus i2c the chip itself takes I2C, and has no lines or E'",
    "grove, open:D4, 'on bus grove the chip itself takes I2C, and has no lines or E'",
    "parallel, open:E2, this module has no E2",
    "parallel, glitch@1ms, the display is at 2.000 ms already"
  })
  void whatMakesNoSenseIsRefusedWithTheReason(String bus, String fault, String why) {
    Display lcd = Display.builder("16x2").bus(bus).build();
    lcd.runUntil(2 * MS);
    assertEquals(
        "fault " + fault + ": " + why,
        assertThrows(InputException.class, () -> lcd.inject(InjectedFault.of(fault))).getMessage());
  }

  @Test
  void aPluginsBusIsSilencedOnlyIfTheHostDoesNotHaveItsOwnPort() {
    Bus plugin =
        new Bus() {
          @Override
          public String name() {
            return "mine";
          }

          @Override
          public List<Integer> i2cAddresses() {
            return List.of(0x10);
          }

          @Override
          public Port connect(Connector lcd, long start, Options options) {
            return new Port() {
              @Override
              public boolean write(long now, int address, int value) {
                lcd.data(now, value);
                return true;
              }
            };
          }
        };
    DisplayBuilder builder = warm("bytes").bus(plugin, Map.of());
    Display lcd = builder.build();
    Bus.Port own = lcd.port();
    assertThrows(InputException.class, () -> lcd.inject(InjectedFault.of("nak")));
    lcd.inject(InjectedFault.of("stuck:D4=high"));
    own.write(0, 0x10, 'B');
    assertEquals("53", codes(lcd));
    assertFalse(builder.inject(InjectedFault.of("nak")).build().port().write(0, 0x10, 'B'));
  }
}
