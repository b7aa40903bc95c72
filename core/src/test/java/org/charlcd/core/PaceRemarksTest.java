package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a Java host is told of the pace of a whole run. An HD44780U needs 37 µs and 1.52 ms. */
class PaceRemarksTest {
  /** Writes a long text at the chip's own pace, with one byte that comes after some wait. */
  private static Diagnosis withOneWait(DisplayBuilder builder, long waitNs) {
    Display lcd = builder.start(Start.WARM_8BIT).checked().build();
    lcd.print(0, 0, "Hello");
    lcd.data(lcd.now() + waitNs, '!');
    lcd.print(1, 0, "world");
    return lcd.diagnosis();
  }

  @ParameterizedTest
  @CsvSource({"37000,", "37500, 500 ns", "41000, 4 µs", "44399, 7.4 µs", "44400,", "36999,"})
  void aWaitOfTheHostsOwnIsNarrowWithLessThanAFifthToSpare(long waitNs, String spare) {
    Optional<String> remark = withOneWait(Display.builder("40x2"), waitNs).narrowPass();
    assertEquals(
        Optional.ofNullable(spare),
        remark.map(line -> line.replaceAll("it passes with a margin of only | \\(.*", "")));
    assertEquals(
        remark, withOneWait(Display.builder("40x2").listener(transfer -> {}), waitNs).narrowPass());
  }

  private static Display started(long clearNs, long byteNs) {
    Display lcd = Display.builder("40x2").checked().build();
    lcd.instruction(0, 0x38);
    lcd.instruction(50_000, 0x0C);
    lcd.instruction(100_000, 0x01);
    lcd.data(100_000 + clearNs, 'a');
    return hurry(lcd, byteNs);
  }

  private static Display hurry(Display lcd, long byteNs) {
    for (int i = 0; i < 20; i++) {
      lcd.data(lcd.now() + 50_000, 'b');
    }
    lcd.data(lcd.readyAt(), 'c');
    lcd.data(lcd.now() + byteNs, 'd');
    return lcd;
  }

  @Test
  void aRunIsTooFastOnlyIfTheLongWaitsOfItsOpeningAreMissingToo() {
    Display fast = hurry(Display.builder("40x2").start(Start.WARM_8BIT).checked().build(), 12_333);
    String remark = fast.diagnosis().tooFast().orElseThrow();
    assertTrue(
        remark.contains(
            "12.3 µs of the 37 µs that it needs, and the longest pause of the opening is 50 µs"),
        remark);
    assertEquals(
        "  " + remark,
        assertThrows(AssertionError.class, fast::assertNoErrors)
            .getMessage()
            .lines()
            .toList()
            .get(1));
    assertEquals(Optional.empty(), started(1_520_000, 12_333).diagnosis().tooFast());
  }

  @Test
  void aWaitOfMoreThanAThirdMayBeTheOscillatorsFault() {
    Display lcd = hurry(Display.builder("40x2").start(Start.WARM_8BIT).checked().build(), 12_334);
    assertEquals(Rule.BUSY_WRITE, lcd.findings().get(0).rule());
    assertEquals(Optional.empty(), lcd.diagnosis().tooFast());
  }

  @Test
  void theOpeningIsRememberedWhenTheFindingsAreCleared() {
    Display lcd = started(2_000_000, 50_000);
    lcd.clearFindings();
    assertEquals(Optional.empty(), hurry(lcd, 1_000).diagnosis().tooFast());
    assertEquals(Rule.BUSY_WRITE, lcd.findings().get(0).rule());
  }
}
