package org.charlcd.core;

import static org.charlcd.api.Pins.E;
import static org.charlcd.api.Pins.RS;
import static org.charlcd.api.Pins.RW;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.charlcd.core.analysis.diagnose.Examiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts that break the datasheet: which of them work, and what is said of each. */
class StartsTest {
  /** The start as bytes 33, 32, 28 and 28, with the two nibbles of each 2 µs apart. */
  private static final String IN_PAIRS = "n3 2us n3 5ms n3 2us n2 5ms n2 2us n8 n2 2us n8 ";

  private static final String HITACHI = "n3 5ms n3 1ms n3 n2 ";
  private static final String EIGHT_BIT = "C38 5ms C38 1ms C38 ";

  private static Rig on(String chip) {
    return new Rig(Display.builder("16x2").controller(chip));
  }

  private static List<Finding> all(Display lcd, Rule rule) {
    return lcd.findings().stream().filter(each -> each.rule() == rule).toList();
  }

  private static boolean losesANibbleAfter(DisplayBuilder builder, long ns) {
    Rig rig = new Rig(builder).run("n2 " + ns + "ns n8");
    return rig.lcd.chip(0).pendingNibble() == ControllerView.NO_NIBBLE;
  }

  @ParameterizedTest
  @CsvSource({"270000, 7407", "135000, 14814", "540000, 3703"})
  void theSwitchTo4BitsTakesTwoCycles(long hertz, long ns) {
    assertTrue(losesANibbleAfter(Display.builder("16x2").oscillator(hertz), ns - 1));
    assertFalse(losesANibbleAfter(Display.builder("16x2").oscillator(hertz), ns));
  }

  @Test
  void itTakesNoTimeWithoutAClockOrIn4BitMode() {
    assertFalse(losesANibbleAfter(Display.builder("16x2").untimed(), 0));
    assertEquals(8, Rig.fourBit().run("n2 n8 1us n8").lcd.chip(0).pendingNibble());
  }

  @ParameterizedTest
  @CsvSource({"2000, 6000, true", "4000, 4000, true", "4000, 20000, false", "1000000, 0, false"})
  void aCaptureIsTakenAtItsTimesUnlessTheyAreTooCoarse(long sampleNs, long ns, boolean lost) {
    DisplayBuilder sampled = Display.builder("16x2");
    sampled.clock = sampled.clock.replaying(sampleNs);
    assertEquals(lost, losesANibbleAfter(sampled, ns));
  }

  @Test
  void aSavedStateAndANewClockKeepTheMoment() {
    Display lcd = Display.builder("16x2").build();
    lcd.restore(Rig.cold().run("1ms n2").lcd.save());
    lcd.restartClock(0);
    lcd.strobe(7_406, E | 0x80);
    assertEquals(ControllerView.NO_NIBBLE, lcd.chip(0).pendingNibble());
    lcd.strobe(7_407, E | 0x40);
    assertEquals(4, lcd.chip(0).pendingNibble());
    assertEquals(1, lcd.dropped());
  }

  @Test
  void aDriverThatPollsAtOnceOrSendsWholeBytesStaysInStep() {
    Rig polling = Rig.cold().run(HITACHI);
    for (int i = 0; i < 20; i++) {
      polling.lcd.strobe(polling.lcd.now() + 2_400, E | RW);
    }
    assertEquals("A", polling.run("C28 C0C D41").row(0) + polling.rules());
    Rig bytes = Rig.cold().run(HITACHI + "1us C28 C28 C0C D41");
    assertEquals("A init-wait 1", bytes.row(0) + " " + bytes.rules() + " " + bytes.lcd.dropped());
  }

  @ParameterizedTest
  @ValueSource(strings = {"HD44780U", "ST7066", "ST7066U", "KS0066U", "SPLC780D", "KS0073"})
  void aStartInPairsWorksOnEveryChip(String chip) {
    for (String start : List.of(IN_PAIRS, "n3 5ms n2 2us n8 n2 2us n8 ")) {
      Rig rig = on(chip).run(start + "C0C D41 CC0 D42");
      assertEquals("AB", rig.row(0) + rig.row(1));
      rig.lcd.assertNoErrors();
    }
  }

  @ParameterizedTest
  @CsvSource({"ST7066U, n3 n2 1us n8 C28", "ST7066U, n3 n2 n8 C28", "KS0066U, n2 1us n2 1us n8"})
  void aMakersOwnStartWorksAtAnyPace(String chip, String start) {
    Rig rig = on(chip).run(start + " C0C D41");
    assertEquals("A", rig.row(0));
    rig.lcd.assertNoErrors();
  }

  @Test
  void acceptingWhileBusyShowsWhatEitherKindOfDriverMeant() {
    for (String start : List.of(HITACHI + "1us n2 1us n8", "n3 n2 2us n8 n2 2us n8")) {
      assertEquals(
          "A", new Rig(Display.builder("16x2").acceptWhileBusy()).run(start + " C0C D41").row(0));
    }
  }

  @Test
  void aLostNibbleIsHeardAndRecorded() throws IOException {
    List<Transfer> heard = new ArrayList<>();
    List<Integer> pins = new ArrayList<>();
    ByteArrayOutputStream vcd = new ByteArrayOutputStream();
    Rig rig;
    try (VcdRecorder recorder = new VcdRecorder(vcd)) {
      DisplayBuilder builder = Display.builder("16x2").listener(heard::add).record(recorder);
      rig = new Rig(builder.pinListener((now, levels) -> pins.add(levels))).run("n2 2us n8");
      assertTrue(heard.get(1).dropped() && pins.contains(E | 0x80));
      rig.run("C28 C0C D41");
    }
    Display again = Wave.play(new Replay(Display.builder("16x2")), vcd.toByteArray());
    again.assertShows("A");
    assertEquals(1, again.dropped());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1us C38 C0C D41",
        "1us C30 C38 C0C D41",
        "1us C3C C0C D41",
        "1us C08 C0C D41",
        "1us C0E C0C D41",
        "C0C 1us C0C D41",
        "C0C 1us C0E 1us C0C D41",
        "C0C C01 1us C06 D41",
        "C0C 1us C04 C06 D41",
        "C0C C02 1us C01 D41",
        "C0C 1us C02 D41",
        "C0C 1us C80 D41",
        "C0C 1us C85 C80 D41",
        "C0C 1us C40 C02 D41",
        "C0C 1us C85 C01 D41",
        "C0C C85 1us C02 C02 D41",
        "C0C C85 1us C02 C01 D41",
        "C0C C85 1us C01 C01 D41",
        "C0C 1us C06 S D41",
        "1us C0C C0C",
      })
  void aDropThatAStartMakesGoodIsAWarning(String rest) {
    Rig rig = Rig.cold().run(EIGHT_BIT + rest);
    assertEquals("init-wait", rig.rules());
    assertTrue(rig.lcd.tightestMargin().map(m -> m.measuredNs() >= m.limitNs()).orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1us C30 C0C D41",
        "1us C28 C0C D41",
        "1us C0C D41",
        "1us C0C",
        "1us C0C C06 D41 C0C",
        "C0C 1us C04 D41",
        "C0C 1us C04 C01 D41",
        "C0C 1us C85 D41",
        "C0C C40 1us C80 D01",
        "C0C 1us C40 D01",
        "C0C 1us C18 C18 D41",
        "C0C C85 1us C02 D41",
        "C0C C18 1us C02 C80 D41",
        "C0C C85 1us C01 D41",
        "C0C C18 1us C01 D41",
        "C0C C04 1us C01 D41",
        "C0C D41 C38 C38 C02 1us C01 D42",
        "C0C 1us D41",
        "C0C D41 1us C0C",
        "C0C D41 C38 1us C0C",
      })
  void aStartThatLosesSomethingIsAnError(String rest) {
    Rig rig = Rig.cold().run(EIGHT_BIT + rest);
    assertEquals(1, all(rig.lcd, Rule.BUSY_WRITE).size());
    assertEquals(List.of(), all(rig.lcd, Rule.INIT_WAIT));
    assertEquals(1_000, rig.lcd.tightestMargin().orElseThrow().measuredNs());
  }

  @ParameterizedTest
  @CsvSource({
    "HD44780U, n3 2us n8 5ms n3 2us n8 n2 C28 C0C D41, false",
    "HD44780U, C0F 2us C0F C0F 2us n2 n2 2us n8 C28 C0C D41, false",
    "HD44780U, C0F 2us C1F n3 5ms n3 1ms n3 n2 C28 C0C C01 D41, true",
    "HD44780U, C38 1us C06 1us C8F C28 C0C D41, false",
    "HD44780U, C38 1us C85 C28 C0C D41, true",
    "HD44780U, n3 5ms n3 1ms n3 n2 2us n2 2us n8 C28 C0C D41, false",
    "HD44780U, n3 5ms n3 1ms n3 n2 2us n2 20us n8 C28 C0C D41, true",
    "HD44780U, n3 5ms n3 1ms n3 n2 2us n2 n8 C28, true",
    "HD44780U, n3 5ms n3 1ms n3 n2 1us n2 1us n8 1us n0 1us nC C28 C0C D41, true",
    "HD44780U, n3 5ms n3 1ms n3 n2 2us n8 C28 S, false",
    "ST7032, C39 1us C39 C14 C38 C0C D41, false",
    "ST7032, C38 1us C39 C39 C14 C38 C0C D41, false",
    "ST7032, C38 1us C39 C14 C38 C0C D41, true",
    "ST7032, C39 1us C70 C70 C38 C0C D41, true",
  })
  void nibblesMustEndInStepAndTablesBeRight(String chip, String steps, boolean error) {
    Display lcd = on(chip).run(steps).lcd;
    assertEquals(error, !all(lcd, Rule.BUSY_WRITE).isEmpty());
    assertEquals(!error, lcd.findings().toString().contains("no harm"));
  }

  @Test
  void aHarmlessDropSaysSoAndIsToldWhenTheStartEnds() {
    List<Finding> heard = new ArrayList<>();
    Rig rig = new Rig(Display.builder("16x2").findingListener(heard::add));
    rig.run(HITACHI + "2us n8 C28 C0C 1us C06");
    assertEquals(List.of(), heard);
    assertEquals(
        "warning init-wait: 6.059 ms: nibble 8 dropped: Function Set 0x20 at 6.057 ms keeps the chip"
            + " busy for 35 µs more. This does the screen no harm, since the start still ends in"
            + " step with all that it asked for. The datasheet says: wait 37 µs or poll the busy"
            + " flag. (2 times)",
        rig.run("D41").lcd.findings().get(0).toString());
    assertEquals(List.of(Rule.INIT_WAIT), heard.stream().map(Finding::rule).toList());
  }

  @Test
  void aStartDoesNotGoOnForEver() {
    List<Finding> heard = new ArrayList<>();
    Rig rig = new Rig(Display.builder("16x2").findingListener(heard::add));
    rig.run("C38 1us C0C" + " C06".repeat(29));
    assertEquals(0, heard.size());
    rig.run("C06");
    assertEquals(List.of(Rule.BUSY_WRITE), heard.stream().map(Finding::rule).toList());
  }

  @Test
  void aStartLateInTheRunIsOneToo() {
    Rig rig = Rig.cold().run(IN_PAIRS + "C0C D41 1s " + IN_PAIRS + "C0C D42");
    assertEquals("AB init-wait", rig.row(0) + " " + rig.rules());
    assertEquals("init-wait", Rig.warm("16x2").run("D41 C38 1us C38 D42").rules());
    assertEquals("init-wait", Rig.warm("16x2").run("D41 C38 C38 1us C06 D42").rules());
  }

  @Test
  void aWriteInThePowerOnResetIsJudgedAlike() {
    Rig rig =
        new Rig(Display.builder("16x2").powerOnAt(0)).run("6ms n3 20ms n3 1ms n3 n2 C28 C0C D41");
    assertEquals("A init-wait", rig.row(0) + " " + rig.rules());
    assertEquals(
        "error power-on-wait: 6.000 ms: Function Set 0x38 dropped: the power-on reset keeps the chip"
            + " busy for 4 ms more. Wait 15 ms after power-up.",
        new Rig(Display.builder("16x2").powerOnAt(0))
            .run("6ms C38")
            .lcd
            .findings()
            .get(0)
            .toString());
  }

  @Test
  void heldDropsOutliveAPowerCycleButNotClearFindings() {
    Display lcd = Rig.cold().run("C38 1us C0C").lcd;
    lcd.powerCycle(lcd.now());
    assertEquals(1, all(lcd, Rule.BUSY_WRITE).size());
    Rig cleared = Rig.cold().run("C38 1us C0C");
    cleared.lcd.clearFindings();
    assertEquals("", cleared.run("C0C D41").rules());
  }

  @ParameterizedTest
  @CsvSource({
    "n2 C28, ''",
    "n2 S C28, ''",
    "n2 S C28, D41 CC0 D42",
    "n2 C2C, D41 C02",
    "n2 C28, D41 C03",
    "n3 5ms n2 C28, D41",
  })
  void aRestartWithAStartThatNeedsPowerUpIsNamedAndDated(String start, String text) {
    Rig rig =
        Rig.cold()
            .run(start + " C0C " + text + " C80 D43".repeat(text.isEmpty() ? 0 : 500) + " " + text);
    long restart = rig.lcd.now() + 1_000_000_000;
    Display lcd = rig.run("1s " + start + " C0C D44").lcd;
    List<Finding> found = all(lcd, Rule.INIT_SEQUENCE);
    assertEquals(1, found.size());
    assertEquals(restart, found.get(0).timeNs());
    assertTrue(found.get(0).problem().startsWith("the host started again"));
    assertFalse(found.get(0).problem().contains("even after"));
    assertEquals(OptionalLong.of(restart), ((Examiner) lcd.checks).checker().failedRestartAt());
  }

  @ParameterizedTest
  @CsvSource({
    "HD44780U, D41 n3 5ms n3 1ms n3 n2 C28 C0C D42",
    "HD44780U, D41 n4 n3 5ms n3 1ms n3 n2 C28 C0C D42",
    "HD44780U, D41 C02 C28 C80 D42",
    "HD44780U, D41 C82 C28 C0C D42",
    "HD44780U, D22 D80 D22 C80",
    "US2066, C2A C22 C08 C28 D41",
  })
  void soundTrafficIsNoFailedRestart(String chip, String rest) {
    Display lcd = on(chip).run(HITACHI + "C28 C0C " + rest).lcd;
    assertEquals(OptionalLong.empty(), ((Examiner) lcd.checks).checker().failedRestartAt());
  }

  private static Display expander(int... bytes) {
    Display lcd = Display.builder("16x2").bus("pcf8574").start(Start.WARM_4BIT).checked().build();
    I2cMaster bus = new I2cMaster(100_000, lcd);
    for (int each : bytes) {
      bus.writeByte(0x27, each);
    }
    return lcd;
  }

  private static List<String> harmless(Display lcd) {
    return lcd.findings().stream()
        .map(each -> each.rule().id() + " " + each.cure().contains("no harm"))
        .toList();
  }

  @Test
  void rsThatRisesWithEIsHarmlessForAWriteOnly() {
    Display lcd = expander(0x08, 0x4D, 0x49, 0x1D, 0x19);
    assertEquals(
        "RS changed as E rose. For a write this does the screen no harm, and many drivers do it."
            + " The datasheet says: set RS at least 40 ns before raising E.",
        lcd.findings().get(0).problem() + " " + lcd.findings().get(0).cure());
    assertEquals(List.of("address-setup false"), harmless(expander(0xF8, 0xFE, 0xFA, 0xFE, 0xFA)));
    assertEquals(
        List.of("address-setup false"),
        harmless(
            Rig.warm("16x2")
                .run("C80")
                .pins(100_000, RW, 200_000, RW | RS | E, 201_000, RW | RS)
                .lcd));
  }

  @Test
  void aProbeOfTheExpanderIsHarmlessBeforeTheFirstWriteOnly() {
    assertEquals(
        List.of("address-setup true", "address-hold true", "stale-read true"),
        harmless(expander(0x00, 0xFF, 0x00, 0xFF, 0xFB)));
    assertEquals(
        List.of("address-setup false", "address-hold false", "stale-read false"),
        harmless(expander(0x00, 0x04, 0x00, 0x64, 0x60, 0xFF, 0x00, 0xFF, 0xFB)));
  }
}
