package org.charlcd.core;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.diagnose.LastingFilter;
import org.junit.jupiter.api.Test;

class LiveCheckTest {
  private static final long MS = 1_000_000;
  private static final long S = 1000 * MS;
  private static final List<Rule> NONE = List.of();

  private Display lcd = Display.builder("16x2").start(Start.WARM_8BIT).checked().build();
  private LiveCheck live = new LiveCheck(lcd);

  private static List<Rule> rules(Diagnosis diagnosis) {
    return diagnosis.findings().stream().map(Finding::rule).toList();
  }

  private void begin(DisplayBuilder builder) {
    lcd = builder.checked().build();
    live = new LiveCheck(lcd);
  }

  private List<Rule> shownAt(long time) {
    lcd.runUntil(time);
    return rules(live.diagnosis());
  }

  private List<Rule> shownAt(long time, LastingFilter filter, boolean callsInVain) {
    lcd.runUntil(time);
    return rules(filter.of(lcd.diagnosis(), callsInVain));
  }

  private void print(long time, int address, String text) {
    lcd.instruction(time, 0x80 | address);
    lcd.data(time + MS, text.getBytes(US_ASCII));
  }

  /** Leaves a warning, and nothing printed. */
  private void setAnAddressThatDoesNotExist(long time) {
    lcd.instruction(time, 0x80 | 0x30);
  }

  /** Leaves an error that was not measured, and nothing printed. */
  private void callAnotherAddress() {
    begin(Display.builder("16x2").bus("pcf8574"));
    for (int i = 0; i < 40; i++) {
      lcd.port().write(i * MS, 0x3F, i % 2 == 0 ? 0x3C : 0x38);
      lcd.port().stop(i * MS);
    }
  }

  /** Sends one half of an 'A' or a 'D'. */
  private void nibble(long time) {
    lcd.pins(time, Pins.RS | 0x40);
    lcd.pins(time + 1000, Pins.RS | 0x40 | Pins.E);
    lcd.pins(time + 2000, Pins.RS | 0x40);
  }

  @Test
  void aBreachOfTimingIsGivenAtOnceWithAllThatIsSaidOfIt() {
    lcd.instruction(0, 0x01);
    lcd.data(100_000, 'A');
    Diagnosis shown = live.diagnosis();
    assertEquals(Rule.BUSY_WRITE, shown.cause().orElseThrow().rule());
    assertEquals("A", shown.meant().orElseThrow().text(0).strip());
    assertEquals(lcd.diagnosis().toString(), shown.toString());
  }

  @Test
  void anotherFindingWaitsAFifthOfASecondFromWhenItWasFirstSeen() {
    print(0, 0, "Hi");
    setAnAddressThatDoesNotExist(10 * MS);
    assertEquals(NONE, shownAt(S));
    assertEquals(NONE, shownAt(S + 200 * MS - 1));
    assertEquals(List.of(Rule.ADDRESS_GAP), shownAt(S + 200 * MS));
  }

  @Test
  void aCauseThatIsHeldBackTakesItsWiresAndWhatWasMeantWithIt() {
    begin(Display.builder("16x2"));
    for (int code : new int[] {0x30, 0x30, 0x30, 0x38, 0x0C, 0x01, 0x06}) {
      crossed(code);
    }
    for (byte code : "Temperature 21 C".getBytes(US_ASCII)) {
      crossed(Pins.RS | code);
    }
    Diagnosis held = live.diagnosis();
    assertEquals(
        List.of(Optional.empty(), List.of(), List.of(), Optional.empty()),
        List.of(held.cause(), held.wires(), held.consequences(), held.meant()));
    lcd.runUntil(S);
    Diagnosis shown = live.diagnosis();
    assertEquals(List.of("D5", "D6"), shown.wires());
    assertEquals("Temperature 21 C", shown.meant().orElseThrow().text(0));
  }

  /** Writes with D5 and D6 swapped. */
  private void crossed(int word) {
    long time = lcd.now() + 5 * MS;
    int levels = (word & ~0x60) | (word & 0x20) << 1 | (word & 0x40) >> 1;
    lcd.pins(time, levels);
    lcd.pins(time + 1000, levels | Pins.E);
    lcd.pins(time + 2000, levels);
  }

  @Test
  void aFindingThatPassesBeginsAnew() {
    print(0, 0, "Hi");
    setAnAddressThatDoesNotExist(10 * MS);
    assertEquals(NONE, shownAt(20 * MS));
    lcd.clearFindings();
    assertEquals(NONE, shownAt(30 * MS));
    setAnAddressThatDoesNotExist(40 * MS);
    assertEquals(NONE, shownAt(300 * MS));
    assertEquals(List.of(Rule.ADDRESS_GAP), shownAt(500 * MS));
  }

  @Test
  void aNoteAtAnotherTimeIsAnotherNoteButAWarningIsTheSame() {
    print(0, 0, "Hi");
    for (long time : new long[] {10 * MS, 300 * MS}) {
      lcd.clearFindings();
      print(time, 0x14, "x");
      setAnAddressThatDoesNotExist(time + 5 * MS);
      assertEquals(time < 300 * MS ? NONE : List.of(Rule.ADDRESS_GAP), shownAt(time + 10 * MS));
    }
    assertEquals(List.of(Rule.OFF_SCREEN_WRITE, Rule.ADDRESS_GAP), shownAt(510 * MS));
  }

  @Test
  void aDriverThatHasPrintedNothingHasTwelveSecondsFromTheStart() {
    lcd.runUntil(5 * S);
    live = new LiveCheck(lcd);
    setAnAddressThatDoesNotExist(5 * S);
    assertEquals(NONE, shownAt(6 * S));
    assertEquals(NONE, shownAt(17 * S - 1));
    assertEquals(List.of(Rule.ADDRESS_GAP), shownAt(17 * S));
  }

  @Test
  void aCodeInTheLastCellOrAGlyphEndsTheStartForGood() {
    for (int address : new int[] {0x80 | 0x4F, 0x40 | 63}) {
      begin(Display.builder("16x2").start(Start.WARM_8BIT));
      LastingFilter filter = new LastingFilter(lcd.frame(), OptionalLong.empty());
      lcd.instruction(0, address);
      shownAt(MS, filter, false);
      assertTrue(filter.isStarting());
      lcd.data(2 * MS, lcd.frame().cgram(0, 63) ^ 0x11);
      shownAt(3 * MS, filter, false);
      assertFalse(filter.isStarting());
      lcd.instruction(4 * MS, 0x01);
      shownAt(10 * MS, filter, false);
      assertFalse(filter.isStarting());
    }
  }

  @Test
  void textThatWasOnlyMeantEndsTheStartToo() {
    LastingFilter filter = new LastingFilter(lcd.frame(), OptionalLong.empty());
    lcd.instruction(0, 0x01);
    lcd.data(100_000, 'A');
    shownAt(10 * MS, filter, false);
    assertEquals("", lcd.frame().text(0).strip());
    assertFalse(filter.isStarting());
  }

  @Test
  void aDriverThatCallsInVainIsNotWaitedFor() {
    callAnotherAddress();
    LastingFilter filter = new LastingFilter(lcd.frame(), OptionalLong.empty());
    assertEquals(NONE, shownAt(100 * MS, filter, true));
    assertEquals(NONE, shownAt(300 * MS, filter, false));
    assertEquals(List.of(Rule.NO_ACKNOWLEDGE), shownAt(300 * MS, filter, true));
  }

  @Test
  void aProvenWiringGetsNoErrorBeforeItHasPrinted() {
    callAnotherAddress();
    LastingFilter filter = new LastingFilter(lcd.frame(), OptionalLong.of(3 * S));
    assertEquals(NONE, shownAt(S, filter, true));
    assertTrue(filter.isStarting());
    assertEquals(NONE, shownAt(600 * S, filter, true));
  }

  @Test
  void aProvenWiringGetsItsWarningsTwelveSecondsAfterTheTimeOfTheProof() {
    LastingFilter filter = new LastingFilter(lcd.frame(), OptionalLong.of(3 * S));
    setAnAddressThatDoesNotExist(0);
    assertEquals(NONE, shownAt(S, filter, false));
    assertEquals(NONE, shownAt(15 * S - 1, filter, false));
    assertEquals(List.of(Rule.ADDRESS_GAP), shownAt(15 * S, filter, false));
  }

  @Test
  void aByteThatIsUnderWayAtEachCallIsNoFindingButOneThatIsLeftIs() {
    begin(Display.builder("16x2").start(Start.WARM_4BIT));
    for (long time = 0; time < S; time += 250 * MS) {
      nibble(time);
      assertEquals(NONE, shownAt(time + 9 * MS));
      assertEquals(List.of(Rule.NIBBLE_PHASE), rules(lcd.diagnosis()));
      nibble(time + 10 * MS);
    }
    nibble(S);
    assertEquals(NONE, shownAt(S + 11 * MS));
    assertEquals(List.of(Rule.NIBBLE_PHASE), shownAt(S + 211 * MS));
  }

  @Test
  void afterGoingBackAFindingLastsFromThere() {
    print(0, 0, "Hi");
    setAnAddressThatDoesNotExist(10 * MS);
    Checkpoint early = lcd.checkpoint();
    assertEquals(NONE, shownAt(60 * S));
    lcd.rewind(early);
    assertEquals(NONE, shownAt(100 * MS));
    assertEquals(List.of(Rule.ADDRESS_GAP), shownAt(300 * MS));
  }
}
