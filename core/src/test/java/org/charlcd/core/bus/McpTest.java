package org.charlcd.core.bus;

import java.util.stream.Stream;
import org.charlcd.core.sheet.Facts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The facts of the sheets of the MCP23008 and the MCP23017, on Adafruit's boards. */
class McpTest {
  /** GP7 to GP1 are BL D7 D6 D5 D4 E RS. */
  @TestFactory
  Stream<DynamicTest> mcp23008() {
    return Facts.given(
        "bus=mcp23008 start=WARM_4BIT",
        """
        IODIR resets to FF, and the other registers to 0
          @20 00 @20 r*9 @20 0A @20 r -> reads: FF 00 00 00 00 00 00 00 00 00
        The first byte of a transaction sets the pointer, which then advances
          @20 00 11 22 33 44 55 06 77 @20 00 @20 r*7 -> reads: 11 22 33 44 55 06 77 & acks: +++++++++
        It wraps from OLAT to IODIR
          @20 0A 12 34 @20 0A @20 r r -> reads: 12 34
        With SEQOP it stays
          @20 05 20 @20 02 11 22 @20 r r -> reads: 22 22
          iocon=0x20 @20 03 11 22 @20 r r -> reads: 22 22
        Bit 7 of IOCON makes no banks
          @20 05 80 @20 0A 12 34 @20 0A @20 r r -> reads: 12 34
        INTF and INTCAP cannot be written
          @20 07 55 55 @20 07 @20 r r -> reads: 00 00
        There is nothing beyond OLAT
          @20 0B 55 @20 0B @20 r r -> reads: 00 FF
          @20 1A 55 @20 0A @20 r -> reads: 00
        Writing GPIO writes OLAT
          @20 09 5A @20 0A @20 r -> reads: 5A
        Only outputs drive; the module pulls the others up, but for E
          @20 09 84 -> pins: RS FF & light: off
          @20 09 84 @20 00 7B -> pins: RS E FF & light: 255
          @20 09 84 @20 00 00 -> pins: E 0F
        GPPU pulls E up, but not the base of the backlight's NPN
          @20 09 r -> reads: 7B
          @20 06 FF @20 09 r -> reads: 7F
        GPIO reads the pins: the latch at an output, and the level at an input
          @20 00 0F @20 09 D4 @20 09 r -> reads: DB
        IPOL inverts what is read of the inputs
          @20 01 0F @20 09 r -> reads: 74
        It leaves outputs alone, on the pins and in a read
          configured=yes @20 01 FF @20 09 0A @20 09 r r -> reads: 0A 0A & pins: RS 1F
          @20 00 0F FF @20 09 50 @20 09 r -> reads: 54
        Each byte takes effect as it completes
          @20 00 00 @20 05 20 @20 09 A2 A6 A2 DA DE DA r -> text: K/ & reads: DA & findings: none
        It answers at its own address alone
          @21 00 00 r @20 00 r -> acks: --+ & reads: -- FF
          address=0x27 @27 00 @20 00 -> acks: +-
        """);
  }

  /** GPB7 to GPB1 are RS RW E D4 D5 D6 D7. */
  @TestFactory
  Stream<DynamicTest> mcp23017() {
    return Facts.given(
        "bus=mcp23017 start=WARM_4BIT",
        """
        After reset, port A has a register at 2r and port B at 2r + 1
          @20 00 r*4 @20 12 r*4 -> reads: FF FF 00 00 FF DF 00 00
          @20 12 34 56 @20 14 r r -> reads: 34 56
          @20 01 BF @20 0D 20 @20 13 r -> reads: BF
        A write to one port leaves the other's register alone
          @20 04 11 22 @20 04 33 @20 04 r r @20 05 44 @20 04 r r -> reads: 33 22 33 44
        IOCON is one register at two addresses
          @20 0B 04 @20 0A r r -> reads: 04 04
          iocon=4 @20 0A r r -> reads: 04 04
        The pointer wraps from OLATB to IODIRA
          @20 14 11 22 33 @20 14 r r r -> reads: 11 22 33
        With SEQOP it alternates between the ports
          @20 0A 20 @20 15 11 22 33 @20 14 r r r -> reads: 22 33 22
        With BANK, port A is at r and port B at 10 + r
          @20 14 11 22 @20 0A 80 @20 0A r @20 1A r @20 15 r -> reads: 11 22 80
          iocon=0x80 @20 10 00 12 @20 10 r r @20 00 r -> reads: 00 12 FF
        The pointer then runs from the end of one bank into the other
          iocon=0x80 @20 0A 11 22 @20 1A 33 44 @20 0A r @20 10 r @20 1A r @20 00 r -> reads: 11 22 33 44
        With both bits it stays
          iocon=0xA0 @20 12 11 22 r r -> reads: 22 22
        Each port has its own IPOL
          @20 03 0F @20 12 r r -> reads: FF D0
        Text goes through port B
          @20 00 1F 00 @20 13 84 @20 13 A4 @20 13 84 @20 13 9A @20 13 BA @20 13 9A -> text: K/ & findings: none
        Inputs read what the module drives, here the status 01
          iocon=0xA0 D41 @20 10 1E @20 19 40 60 r 40 60 r 40 -> reads: 60 70 & findings: none
        Outputs fight it, and read as they are latched
          iocon=0xA0 configured=yes @20 19 5E 7E r 5E 7E 5E -> reads: 7E & findings: bus-contention
        """);
  }
}
