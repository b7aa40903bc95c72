package org.charlcd.core.bus;

import java.util.stream.Stream;
import org.charlcd.core.sheet.Facts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The commands of the SerLCD 2.5. {@link FirmwareTest} has what OpenLCD shares with it. */
class SerLcdTest {
  @TestFactory
  Stream<DynamicTest> text() {
    return Facts.given(
        "model=16x2-serlcd bus=serlcd start=COLD",
        """
        Text wraps in the order that is seen, and from the last row to the first
          '0123456789abcdefGHIJKLMNOPQRSTUV!' -> text: !123456789abcdef/GHIJKLMNOPQRSTUV & findings: none
        Rows start at 00, 40, the width, and 40 plus the width
          model=20x4 FE 93 'ab' FE D3 'cd' FE A7 'ef' FE E7 'gh' -> text: h{18}a/b{18}c/d{18}e/f{18}g
          model=16x4 FE CF 'ab' FE 9F 'cd' -> text: /{15}a/b{14}c/d
        CR and LF are characters
          0D 0A -> transfers: C38 C0C C06 D0D D0A
        08 steps back and erases, across rows too
          'abc' 08 -> text: ab/
          FE 8F 'AB' 08 08 'C' -> text: {15}C/
          08 'AB' -> text: B/{15}A
        FE passes an instruction on, but for 30 to 3F
          FE 0F FE 40 FE 30 FE 3F FE 1C -> transfers: C38 C0C C06 C0F C40 C1C
        A Function Set cannot narrow the bus
          FE 28 'B' -> text: B/ & width: 8
        The count for wrapping follows Clear and Set DDRAM Address
          FE 8F FE 01 'ABC' 08 -> text: AB/
          FE 8F FE 80 'ABC' 08 -> text: AB/
          FE 8F FE C0 'AB' 08 -> text: /A
        It follows neither Home, nor a shift, nor an address off the glass
          FE 8F FE 02 'AB' -> text: A/B
          FE 8F FE 10 'AB' -> text: {14}A/B
          FE 8E FE 90 'ABC' -> text: /C
          'abc' FE BF 08 -> text: ab/
        """);
  }

  @TestFactory
  Stream<DynamicTest> settings() {
    return Facts.given(
        "model=20x4-serlcd bus=serlcd start=COLD",
        """
        7C 03 and 04 set 20 and 16 columns
          7C 04 FE 8F 'AB' -> text: {15}A/B//
          7C 04 7C 03 FE 92 'ABC' -> text: {18}AB/C//
        7C 05, 06 and 07 set 4, 2 and 1 rows
          7C 06 FE D3 'AB' -> text: B/{19}A//
          7C 07 FE 93 'AB' -> text: B{18}A///
          7C 07 7C 05 FE A7 'AB' FE E7 'CD' 08 08 -> text: //{19}A/B
        A smaller size wraps the count, and a larger one does not undo that
          FE 99 7C 06 7C 05 08 'A' -> text: {4}A///
        7C 08 starts the module again
          'A' 7C 08 -> transfers: C38 C0C C06 D41 C38 C0C C06 C01
          FE 93 7C 08 'AB' -> text: AB///
        7C 80 to 9D dim the backlight in 30 steps
          7C 80 -> light: off
          7C 81 -> light: 8
          7C 8C -> light: 105
          7C 80 7C 9D -> light: 255
        7C 01 is full light, and 02 none
          7C 02 -> light: off
          7C 02 7C 01 -> light: 255
        7C 09 and 0A are about the splash screen, and change nothing now
          'A' 7C 09 7C 0A 'B' -> text: AB/// & findings: none
        Another setting is dropped with a warning
          7C 00 'a' -> text: a/// & findings: undefined-instruction
          7C 11 'a' -> text: a/// & findings: undefined-instruction
          7C 7C 'a' -> text: a/// & findings: undefined-instruction
          7C 7F 'a' -> text: a/// & findings: undefined-instruction
          7C 9E 'a' -> text: a/// & findings: undefined-instruction
        """);
  }

  @TestFactory
  Stream<DynamicTest> input() {
    return Facts.given(
        "model=20x4-serlcd bus=serlcd start=COLD",
        """
        The buffer holds 80 bytes
          20*79 'A' -> text: ///{19}A & findings: none
          20*79 'AB' -> text: ///{19}A & findings: busy-write
        Bytes in the first second are lost
          power-on=0 999999999ns 'a' 1ns 'b' -> text: b/// & findings: power-on-wait
        """);
  }
}
