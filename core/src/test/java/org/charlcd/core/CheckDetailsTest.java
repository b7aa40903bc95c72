package org.charlcd.core;

import static org.charlcd.api.Pins.E;
import static org.charlcd.api.Pins.E2;
import static org.charlcd.api.Pins.RS;
import static org.charlcd.api.Pins.RW;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.charlcd.api.Connector;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.diagnose.Examiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What each rule of one edge or transfer looks at, and the exact figures and words that it gives.
 */
class CheckDetailsTest {
  /** Returns the findings of the checks alone, which the diagnosis has not added to. */
  private static List<String> said(Rig rig) {
    return ((Examiner) rig.lcd.checks)
        .checker().findings().stream()
            .map(
                each ->
                    each.timeNs() + " x" + each.count() + " " + each.problem() + " " + each.cure())
            .toList();
  }

  private static void assertSays(Rig rig, String... findings) {
    assertEquals(List.of(findings), said(rig));
  }

  @ParameterizedTest
  @CsvSource({"WARM_4BIT, 0x0F, ''", "WARM_4BIT, 0x10, data-setup", "WARM_8BIT, 0x01, data-setup"})
  void dataSetupLooksOnlyAtTheLinesInUse(Start start, int late, String rules) {
    Rig rig = new Rig(Display.builder("16x2").start(start));
    rig.pins(0, 0x80, 1000, E | 0x80, 1990, E | 0x80 | late, 2000, 0x80 | late);
    assertEquals(rules, (start == Start.WARM_4BIT ? rig.run("n0") : rig).rules());
  }

  @ParameterizedTest
  @CsvSource({"WARM_4BIT, 0x0F, ''", "WARM_4BIT, 0x10, data-hold", "WARM_8BIT, 0x01, data-hold"})
  void andSoDoesDataHold(Start start, int early, String rules) {
    Rig rig = new Rig(Display.builder("16x2").start(start));
    rig.pins(0, 0x80, 1000, E | 0x80, 2000, 0x80, 2005, 0x80 | early);
    assertEquals(rules, (start == Start.WARM_4BIT ? rig.run("n0") : rig).rules());
  }

  @ParameterizedTest
  @CsvSource({
    "C80 C01 R, stale-read",
    "C80 C02 R, stale-read",
    "C80 R C01 R, stale-read",
    "C01 C80 R, ''",
    "C01 C40 R, ''",
    "C80 C06 C18 R, ''",
    "C01 C18 R, stale-read"
  })
  void clearAndHomeFetchNothing(String steps, String rules) {
    assertEquals(rules, Rig.warm("16x2").run(steps).rules());
  }

  @Test
  void edgesAreMeasuredAndNamed() {
    assertSays(
        Rig.warm("16x2").pins(0, 0x80, 970, RW, 1000, RW | E, 1100, RW, 1105, 0x80, 1300, E | 0x80),
        "1000 x1 R/W changed 30 ns before E rose. Set RS and R/W at least 40 ns before raising E.",
        "1100 x1 E was high for 100 ns. Keep it high for at least 230 ns.",
        "1105 x1 R/W changed 5 ns after E fell. Hold RS and R/W for at least 10 ns after lowering E.",
        "1300 x1 E rose again after 300 ns. Leave at least 500 ns from one rise of E to the next.");
    assertSays(
        Rig.warm("16x2")
            .pins(0, 0x80, 1000, E | 0x80, 1950, E | 0x81, 2000, 0x81, 2003, 0x82, 2006, 0x83),
        "2000 x1 the data lines changed 50 ns before E fell. Set them at least 80 ns before lowering E.",
        "2003 x1 the data lines changed 3 ns after E fell. Hold them for at least 10 ns after lowering E.");
    assertSays(
        new Rig(Display.builder("16x2").controller("KS0066U").start(Start.WARM_8BIT))
            .pins(0, RW, 1000, RW | E, 2000, RW, 2200, RW | E),
        "2200 x1 E was low for 200 ns. Keep it low for at least 230 ns.");
    assertSays(
        Rig.warm("16x2").pins(0, 0, 1000, E, 2000, E | RS | RW),
        "2000 x1 RS and R/W changed while E was high. Set RS and R/W before raising E, and keep them until it has fallen.");
  }

  @Test
  void aReadHasNoDataSetupOrHoldAndAHoldIsJudgedOnce() {
    assertSays(
        Rig.warm("16x2").pins(0, RW, 1000, RW | E, 1990, RW | E | 1, 2000, RW | 1, 2002, RW));
    assertSays(
        Rig.warm("16x2").pins(0, RW, 1000, RW | E, 2000, RW, 2002, RW | RS, 2004, RW),
        "2002 x1 RS changed 2 ns after E fell. Hold RS and R/W for at least 10 ns after lowering E.");
  }

  @Test
  void rsAndRwThatChangeInOneInstantAreOneChange() {
    assertSays(
        Rig.warm("16x2").pins(0, RW, 1000, 0, 1000, RS, 1000, RS | E),
        "1000 x1 RS and R/W changed as E rose. Set RS and R/W at least 40 ns before raising E.");
  }

  @Test
  void aFightCountsOnceAPulse() {
    int fight = RW | E | Pins.DRIVEN;
    assertSays(
        Rig.warm("16x2").pins(0, RW, 1000, fight, 1500, fight | 1, 2000, RW, 3000, fight, 4000, RW),
        "1000 x2 the host drives data lines during a read, against the chip. Make them inputs, or write 1 to an expander's, before raising E with R/W high.");
    assertSays(
        Rig.warm("40x4")
            .pins(0, RW, 1000, RW | E | E2, 1500, RW | E | E2 | 1, 2000, RW, 3000, RW | E2),
        "1000 x1 both controllers were read at once, and drove the data lines against each other. Read them one after the other.");
  }

  @Test
  void theWaitsOfAStartAreMeasured() {
    assertSays(
        new Rig(Display.builder("16x2").powerOnAt(1_000_000))
            .run("13ms C38 1ms C38 60us C38 50us C38"),
        "13000000 x1 the first write came 12 ms after power-up, 3 ms short. Wait 15 ms, in case the supply rises slowly.",
        "14000000 x1 the wait after the first 0x3_ of the start was 1 ms, 3.1 ms short. Wait 4.1 ms, which a slow chip or a warm start needs.",
        "14060000 x1 the wait after the second 0x3_ of the start was 60 µs, 40 µs short. Wait 100 µs, which a slow chip or a warm start needs.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "n2 C28 C0C D41 | this start works only after a power cycle",
        "n2 n8 C28 C0C d4 | this start leaves the nibbles out of step, even after a power cycle",
        "n2 n8 C28 C0C | this start does not recover from every state, and the run ends out of step",
        "n3 5ms n2 n8 C28 C0C d4 | Only an ST7066U takes",
        "n3 5ms n3 1ms n3 n2 C28 C0C C22 | this start works only after a power cycle",
      })
  void aFragileStartSaysHowItEnds(String steps, String words) {
    assertEquals(
        1, said(Rig.cold().run(steps)).stream().filter(each -> each.contains(words)).count());
  }

  @ParameterizedTest
  @CsvSource({"0x30, ''", "0x00, init-sequence"})
  void anEThatIsHighFromTheStartMayBeItsFirstNibble(int lines, String rules) {
    Rig rig = Rig.cold();
    rig.lcd.initialPins(0, E | lines);
    assertEquals(rules, rig.pins(1000, lines).run("5ms n3 5ms n3 n2 C28 C0C D41").rules());
  }

  @Test
  void aLateChangeOfTheFontAloneIsTold() {
    assertEquals("late-function-set", Rig.warm("8x1").run("C30 C0C C34 D41").rules());
    assertEquals("", Rig.warm("8x1").run("C30 C0C C30 D41").rules());
  }

  @Test
  void mixedPairsAreNamed() {
    String cure =
        " were taken as one byte. Look for a lost or stray E pulse before this, or for two threads sharing the display.";
    assertSays(
        Rig.fourBit().run("n4 d1"),
        "20000 x1 a nibble of an instruction and one of a data write" + cure);
    Rig reads = Rig.fourBit().run("C80");
    reads.lcd.strobe(100_000, E | RW);
    reads.lcd.strobe(200_000, E | RW | RS);
    assertSays(reads, "200000 x1 a nibble of a status read and one of a data read" + cure);
    assertSays(
        Rig.fourBit().run("n8"),
        "10000 x1 the run ends on half a byte. Unless the capture was cut here, look for a lost or stray E pulse before this.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "16x2 | CA8 | DDRAM address 0x28 does not exist, and chips differ on it; here it acts as 0x40. Use 0x00-0x27 and 0x40-0x67.",
        "16x2 | CB0 | DDRAM address 0x30 does not exist, and chips differ on it; here writes to it are lost. Use 0x00-0x27 and 0x40-0x67.",
        "8x1 | CD1 | DDRAM address 0x51 does not exist, and chips differ on it; here it acts as 0x01. Use 0x00-0x4F in 1-line mode.",
        "20x4-ks0073 | C94 | DDRAM address 0x14 does not exist; here writes to it are lost. Use 0x00-0x13, 0x20-0x33, 0x40-0x53, 0x60-0x73 in this mode.",
        "16x2 | C00 | instruction 0x00 is not defined for this chip. Do not send it; if the driver did not mean to, check the nibble phase.",
        "16x2 | C40 D20 | data ' ' went to CGRAM, which is still selected. Set a DDRAM address after defining a glyph.",
        "16x2 | C40 D7F D7E | data '→' went to CGRAM, which is still selected. Set a DDRAM address after defining a glyph.",
        "16x2 | C8F D41 D42 | data 'B' went to DDRAM 0x10, which the glass does not show. Unless it is to be scrolled in, check the length of the text and the rows' addresses.",
        "16x2 | C07 D41 | data 'A' went to DDRAM 0x00, which the glass does not show. Unless it is to be scrolled in, check the length of the text and the rows' addresses.",
        "16x2 | C85 D41 R | a data read returned what was left in the data register, not the byte at 0x06. Set the address before reading after a write, Clear or Home.",
        "8x1 | C38 C0C C34 | Function Set changed the lines or the font after other instructions had run. Set them once, at the start: the HD44780U and SPLC780D forbid a later change.",
        "16x2 | C30 | the controller is in 1-line mode, so half of this 2-line glass stays blank. Set N in Function Set: 0x28, or 0x38 on an 8-bit bus.",
      })
  void usageIsWorded(String model, String steps, String words) {
    List<String> said = said(Rig.warm(model).run(steps));
    assertEquals(
        List.of(words),
        said.stream().map(each -> each.replaceFirst("\\d+ x1 ", "")).toList().subList(0, 1));
  }

  @Test
  void whatWasNeverSetUpIsWorded() {
    assertSays(
        Rig.cold().run("D20 D20"),
        "10000 x2 data came before any Function Set. Initialise the controller first, or start the display warm if that is in the past.");
    assertSays(
        Rig.cold().run("C0C"),
        "10000 x1 the controller never got a Function Set. Begin with the datasheet's start.");
    assertSays(
        Rig.cold().run("C38 C08 D41 D42"),
        "104000 x1 text was written, but the display was never switched on. Send Display Control 0x0C.");
    assertSays(
        new Rig(Display.builder("40x4")).run("C38 C0C"),
        "57000 x1 the second controller, which has rows 3 and 4, never got a Function Set. Send the start on E2 too.");
  }

  @Test
  void textThatWasInSightIsLookedAtAgainAfterAShift() {
    Rig narrow = Rig.warm("16x2").run("C80 D41 D42 D43 C80 D41 D42 D43 C18 C18 C80 D41 D42 D43");
    assertEquals(2, narrow.lcd.findings().get(0).count());
  }

  @Test
  void aSoundPlaceVouchesForNoOther() {
    // 0x58 is place 64, whose bit in a word of 64 is that of place 0.
    Rig rig = Rig.warm("16x2").run("C80 D41 D42 D43 CD7 D41 D42 D43 D44");
    assertEquals(4, rig.lcd.findings().get(0).count());
    Rig shifted =
        Rig.warm("16x2").run("C1C ".repeat(16) + "CD8 D41 D42 D43 CA7 D20 C80 D41 D42 D43");
    assertEquals(3, shifted.lcd.findings().get(0).count());
  }

  @Test
  void aDropNamesTheLastOfALongText() {
    assertSays(
        Rig.warm("16x2").pace(50_000).run("D41 D42 D43 C80 D41 D42 D43 10us D44"),
        "360000 x1 data 'D' dropped: data 'C' at 0.350 ms keeps the chip busy for 27 µs more. Wait 37 µs or poll the busy flag.");
    assertEquals(
        List.of(
            "20000 x1 data 'B' would be dropped: data 0x01 at 10 µs keeps the chip busy for 27 µs more. Wait 37 µs or poll the busy flag."),
        said(
            new Rig(Display.builder("16x2").start(Start.WARM_8BIT).acceptWhileBusy())
                .run("D01 10us D42")));
  }

  @Test
  void aRestoredChipMayStillBeBusy() {
    Rig rig = Rig.warm("16x2");
    rig.lcd.restore(Rig.warm("16x2").run("C01").lcd.save());
    assertSays(
        rig.run("520us D41"),
        "530000 x1 data 'A' dropped: the restored chip is still busy. Wait 1 ms more or poll the busy flag.");
  }

  @Test
  void theMarginIsTheTightestSinceTheFindingsWereCleared() {
    Rig rig = Rig.warm("16x2").pace(74_000).run("D41 D42 D43 40us D44 C80 D41 D42 50us D43");
    assertEquals(
        Optional.of(new Margin(Rule.BUSY_WRITE, 262_000, 40_000, 37_000)),
        rig.lcd.tightestMargin());
    rig.lcd.clearFindings();
    assertEquals(Optional.empty(), rig.lcd.tightestMargin());
    assertEquals(74_000, rig.run("D44").lcd.tightestMargin().orElseThrow().measuredNs());
    Rig pins = Rig.warm("16x2").pins(0, RW, 1000, RW | E, 1300, RW);
    pins.lcd.clearFindings();
    assertEquals(
        Optional.of(new Margin(Rule.E_PULSE_WIDTH, 50_400, 400, 230)),
        pins.pins(50_000, RW | E, 50_400, RW).lcd.tightestMargin());
  }

  @Test
  void aMarginOfAnAbandonedRunHidesNoOther() {
    Rig rig = Rig.warm("16x2").pins(0, RW);
    Checkpoint mark = rig.lcd.checkpoint();
    rig.pins(1000, RW | E, 1300, RW).lcd.rewind(mark);
    assertEquals(
        400, rig.pins(1000, RW | E, 1400, RW).lcd.tightestMargin().orElseThrow().measuredNs());
  }

  @Test
  void bytesThatABackpackLostAreWorded() {
    Rig rig = Rig.warm("16x2");
    rig.lcd.lost(1, 0x48, Connector.Loss.STARTING);
    rig.lcd.lost(2, 0x49, Connector.Loss.STARTING);
    rig.lcd.lost(3, 0x4A, Connector.Loss.BUFFER_FULL);
    rig.lcd.lost(4, 0x2D, Connector.Loss.UNKNOWN_COMMAND);
    assertSays(
        rig,
        "1 x2 byte 0x48 came while the backpack was starting, and is lost. Wait until its splash screen is over, about a second after power-up.",
        "3 x1 byte 0x4A came while the backpack's buffer was full, and is lost. Send more slowly, or pause after a setting.",
        "4 x1 0x2D is no command of this backpack, and is ignored. If it runs other firmware, choose that bus.");
  }
}
