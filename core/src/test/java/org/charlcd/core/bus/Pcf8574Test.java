package org.charlcd.core.bus;

import java.util.stream.Stream;
import org.charlcd.core.sheet.Facts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The facts of the PCF8574's sheet, on the common board: D7 D6 D5 D4 BL E RW RS. */
class Pcf8574Test {
  @TestFactory
  Stream<DynamicTest> facts() {
    return Facts.given(
        "bus=pcf8574 start=WARM_4BIT",
        """
        Each byte replaces the port, any number in a transaction
          @27 49 4D 49 B9 BD B9 -> text: K/ & acks: ++++++ & findings: none
          @27 49 @27 4D @27 49 @27 B9 @27 BD @27 B9 -> text: K/
        It answers at its own address alone
          @26 49 4D 49 B9 BD B9 r -> text: / & acks: ------ & reads: --
          address=0x3f @3F 00 @27 08 -> acks: +- & light: off
        It powers up as FF, which is a read of data with the backlight on
          @27 r -> reads: 07 & light: 255
        A pin that is written 0 reads 0, and one that is written 1 reads its level
          @27 00 r A1 r 52 r -> reads: 00 A1 52
        The base of the backlight's NPN holds its pin low
          @27 08 r -> reads: 00
          board=lcm1602 @27 F9 r -> reads: F9
        A read gives what the module drives
          @27 C8 CC C8 58 5C 58 FA FE r FA FE r FA -> reads: 46 56 & findings: none
          board=mjkdz @27 0C 1C 0C 0A 1A 0A 2F 3F r 2F 3F r -> reads: 34 3A
        A 0 sinks hard, and so fights the module in a read
          @27 0A 0E 0A 0E 0A -> findings: bus-contention
        """);
  }
}
