package org.charlcd.core.bus;

import java.util.stream.Stream;
import org.charlcd.core.sheet.Facts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The Grove board, and the facts of the sheets of its two LED drivers. */
class GroveTest {
  @TestFactory
  Stream<DynamicTest> board() {
    return Facts.given(
        "model=16x2-grove bus=grove",
        """
        The display is at 3E, and the backlight beside it
          @3E 80 C0 @62 04 FF @3E 40 'A' @3E 00 14 @3E 40 'B' -> text: /A_B & rgb: FF0000
          @3E 40 'A' -> acks: ++
        Version 4 has a driver at 62, and version 5 at 30
          version=4 @30 06 BF -> acks: -- & rgb: none
          version=4 @62 04 FF -> acks: ++ & rgb: FF0000
          version=5 @62 04 FF -> acks: -- & rgb: none
          version=5 @30 06 BF -> acks: ++ & rgb: FF0000
        Nothing else answers
          @63 04 FF @31 06 BF -> acks: ----
        A register's number alone changes nothing
          @62 04 @30 06 -> rgb: none & light: 255
        """);
  }

  /** The driver is woken, and its outputs are set to PWM. */
  @TestFactory
  Stream<DynamicTest> pca9633() {
    return Facts.given(
        "model=16x2-grove bus=grove @62 00 00 @62 08 AA",
        """
        Red, green and blue are the registers 4, 3 and 2
          @62 04 FF @62 03 60 @62 02 10 @62 05 77 -> rgb: FF6010 & light: 255
        Register 8 makes each LED off, full, PWM, or PWM dimmed by the group's
          @62 A2 80 80 80 @62 08 12 -> rgb: FF0080
          @62 A2 80 80 80 @62 08 2D @62 06 40 -> rgb: 8020FF
        The group's duty is FF after reset
          @62 08 FF @62 04 FF -> rgb: FF0000
        It does not dim while bit 5 of register 1 makes it blink
          @62 08 FF @62 01 20 @62 06 80 @62 04 FF -> rgb: FF0000
          @62 08 FF @62 01 DF @62 06 80 @62 04 FF -> rgb: 800000
        Sleep stops the pulses, but not an LED that is fully on
          @62 04 FF @62 00 10 -> rgb: 000000 & light: off
          @62 04 FF @62 08 29 @62 00 10 -> rgb: 0000FF
          @62 04 FF @62 00 EF -> rgb: FF0000
        Without auto-increment the pointer stays
          @62 03 11 22 -> rgb: 002200
        With 100 it runs round all 13 registers
          @62 80 00 00 01 02 03 04 FF 00 AA -> rgb: 030201
          @62 8C 00 00 00 01 -> rgb: 000001
        With 101 round the four duties
          @62 A2 01 02 03 04 05 -> rgb: 030205
        With 110 round the group's two
          @62 08 FF @62 04 FF @62 C6 10 00 80 -> rgb: 800000
        With 111 round both
          @62 E4 03 00 FF 00 01 -> rgb: 030001
        """);
  }

  @TestFactory
  Stream<DynamicTest> pca9633AfterReset() {
    return Facts.given(
        "model=16x2-grove bus=grove",
        """
        It is asleep
          @62 08 AA @62 04 FF -> rgb: 000000
        Its LEDs are off
          @62 00 00 @62 04 FF -> rgb: 000000
        If the run shows neither being changed, it was set up before
          @62 04 FF @62 06 00 -> rgb: FF0000
        """);
  }

  @TestFactory
  Stream<DynamicTest> sgm31323() {
    return Facts.given(
        "model=16x2-grove bus=grove",
        """
        Red, green and blue are the registers 6, 7 and 8, in 192 steps
          @30 00 07 @30 04 15 @30 06 BF @30 07 60 @30 08 03 -> rgb: FF8004
        A higher value is clipped
          @30 06 C0 @30 07 FF @30 08 BE -> rgb: FFFFFD
        Register 4 has two bits for each LED, and flashing shows as on
          @30 06 BF BF BF @30 04 01 -> rgb: FF0000
          @30 06 BF BF BF @30 04 08 -> rgb: 00FF00
          @30 06 BF BF BF @30 04 30 -> rgb: 0000FF
        07 in register 0 resets it, with the LEDs off
          @30 04 15 @30 06 BF @30 00 07 @30 04 15 -> rgb: 000000
          @30 00 07 @30 06 BF -> rgb: 000000
        Another value there, or 07 elsewhere, does not
          @30 06 BF @30 00 06 @30 01 07 -> rgb: FF0000
        There is nothing beyond register 0F
          @30 06 BF @30 0F 00 00 00 @30 16 00 -> rgb: FF0000
        """);
  }
}
