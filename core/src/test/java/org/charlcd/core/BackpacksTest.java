package org.charlcd.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.charlcd.api.Bus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The SerLCD, the Grove backlight and the US2066's I2C interface. */
class BackpacksTest {
  private static final long SECOND = 1_000_000_000;

  /** Gives the port all the bytes at one time, and lets it finish. */
  private static Display serial(Display lcd, String bytes) {
    long now = lcd.now();
    for (byte value : bytes.getBytes(ISO_8859_1)) {
      lcd.port().receive(now, value & 0xFF);
    }
    lcd.runUntil(now + SECOND);
    return lcd;
  }

  private static Display serlcd(String bytes) {
    return serial(Display.builder("16x2-serlcd").checked().build(), bytes);
  }

  private static String rows(Display lcd) {
    return lcd.frame().text(0).stripTrailing() + "/" + lcd.frame().text(1).stripTrailing();
  }

  private static void wire(Display lcd, long baud, String bytes) {
    long start = lcd.now() + SECOND;
    long bit = 0;
    for (byte value : bytes.getBytes(ISO_8859_1)) {
      for (int frame = 0x600 | ((value & 0xFF) << 1); frame > 1; frame >>= 1) {
        lcd.port().wires(start + bit++ * SECOND / baud, frame & 1);
      }
    }
    lcd.runUntil(start + 2 * SECOND);
  }

  @Test
  void bytesWaitForTheChipAndWrapAsTheyAreSeen() {
    Display lcd = serlcd("old\u00FE\u0001" + "0123456789abcdefGHIJKLMNOPQRSTUV!");
    assertEquals("!123456789abcdef/GHIJKLMNOPQRSTUV", rows(lcd));
    assertEquals(Long.MAX_VALUE, lcd.port().dueAt());
    lcd.assertClean();
  }

  @Test
  void theFirmwaresCounterFollowsAddressesAndBackspaceButNotHome() {
    assertEquals("               A/B", rows(serlcd("\u00FE\u008FAB")));
    assertEquals("               C/", rows(serlcd("\u00FE\u008FAB\b\bC")));
    assertEquals("A/B", rows(serlcd("\u00FE\u008F\u00FE\u0002AB")));
    assertEquals("B/", rows(serlcd("A|\b\u00FE0\u00FE(B")));
    assertEquals("/B", rows(serlcd("|\u0003\u00FE\u0093AB")));
  }

  @Test
  void aFullBufferLosesBytes() {
    Display lcd = serial(Display.builder("40x2").bus("serlcd").build(), "a".repeat(80) + "b");
    assertEquals("a".repeat(40) + "/" + "a".repeat(40), rows(lcd));
  }

  @Test
  void afterPowerUpItIsDeafForASecond() {
    Display lcd = serial(Display.builder("16x2-serlcd").powerOnAt(0).checked().build(), "early");
    lcd.runUntil(2 * SECOND);
    assertEquals("late/", rows(serial(lcd, "late")));
    assertEquals("power-on-wait", Rig.rules(lcd));
  }

  @Test
  void anUntimedHostNeedsNoClock() {
    Display lcd = Display.builder("16x2-serlcd").untimed().build();
    lcd.port().receive(0, 'A');
    assertEquals("A/", rows(lcd));
  }

  @Test
  void theBacklightDimsAndGoesOff() {
    assertEquals(105, serlcd("|\u008C").frame().backlightLevel());
    assertFalse(serlcd("|\u0080").frame().backlight());
    assertEquals(255, serlcd("|\u0002|\u0001").frame().backlightLevel());
  }

  @ParameterizedTest
  @CsvSource({"9600, 9600, true", "9600, 9850, true", "38400, 38400, true", "9600, 19200, false"})
  void theWireIsReadAtItsRateOnly(String set, long sent, boolean legible) {
    Display lcd = Display.builder("16x2").bus("serlcd", Map.of("baud", set)).build();
    wire(lcd, sent, "Hello");
    assertEquals(legible, rows(lcd).equals("Hello/"), rows(lcd));
  }

  @Test
  void aChangeOfRateIsFollowed() {
    Display lcd = Display.builder("16x2-serlcd").build();
    wire(lcd, 9600, "A|\u000F");
    wire(lcd, 19200, "B");
    assertEquals("AB/", rows(lcd));
  }

  /** Sends transactions such as 62:0411, and returns whether all were answered. */
  private static boolean i2c(Display lcd, String transactions) {
    boolean answered = true;
    for (String each : transactions.split(" ", -1)) {
      int address = HexFormat.fromHexDigits(each, 0, 2);
      for (byte value : HexFormat.of().parseHex(each.substring(3))) {
        answered &= lcd.port().write(lcd.now() + 90_000, address, value & 0xFF);
      }
      lcd.port().stop(lcd.now());
    }
    return answered;
  }

  @ParameterizedTest
  @CsvSource({
    "62:0000 62:08AA 62:04FF 62:0360 62:0210, FF6010",
    "62:0000 62:08AA 62:A2010203, 030201",
    "62:80000001020304FF00AA, 030201",
    "62:0000 62:0812 62:0280, FF0080",
    "62:0000 62:08FF 62:0680 62:04FF, 800000",
    "62:0000 62:08FF 62:0120 62:0680 62:04FF, FF0000",
    "62:08AA 62:04FF, 000000",
    "62:0000 62:04FF, 000000",
    "62:04FF, FF0000",
    "30:0007 30:0415 30:06BF 30:07FF 30:0860, FFFF80",
    "30:0007 30:06BF, 000000"
  })
  void theGroveBacklightHasItsDriversColour(String transactions, String rgb) {
    Display lcd = Display.builder("16x2-grove").build();
    assertTrue(i2c(lcd, "3E:8028 3E:800C 3E:4041 " + transactions));
    assertEquals(OptionalInt.of(HexFormat.fromHexDigits(rgb)), lcd.frame().backlightRgb());
    assertEquals(!rgb.equals("000000"), lcd.frame().backlight());
    assertEquals("A/", rows(lcd));
  }

  @Test
  void aGroveBoardOfOneVersionAnswersAtOneAddress() {
    Display lcd = Display.builder("16x2").bus("grove", Map.of("version", "4")).build();
    assertFalse(i2c(lcd, "30:0007"));
    assertEquals(OptionalInt.empty(), lcd.frame().backlightRgb());
    assertTrue(i2c(lcd, "62:0000"));
  }

  @Test
  void theUs2066TakesValuesUnchangedAndCanBeRead() {
    Display lcd = Display.builder("16x2-us2066").bus("i2c", Map.of("address", "0x3C")).build();
    i2c(lcd, "3C:002A79812078280C 3C:404142 3C:0081 3C:40");
    assertEquals(0x21 / 128.0, lcd.frame().contrast());
    Bus.Port port = lcd.port();
    assertEquals(List.of(0, 0x42), List.of(port.read(SECOND, 0x3C), port.read(SECOND, 0x3C)));
    assertEquals(Bus.Port.NO_ANSWER, Display.builder("16x2-st7032").build().port().read(0, 0x3E));
  }
}
