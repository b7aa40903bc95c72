package org.charlcd.core.chip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.stream.Stream;
import org.charlcd.core.Display;
import org.charlcd.core.Start;
import org.charlcd.core.sheet.Facts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The facts of the US2066's sheet. C2A sets RE, and C28 clears it. */
class Us2066Test {
  /** Defines glyph 0 as a shape that no turn or mirror leaves the same. */
  private static final String GLYPH = " C40 D10 D18 D1C D1E D11 D02 D04 D03 C80";

  @TestFactory
  Stream<DynamicTest> addresses() {
    return Facts.given(
        "model=20x4-us2066",
        """
        NW and N give four lines of 20
          C80 'A' CA0 'B' CC0 'C' CE0 'D' CF3 'E' S -> text: A/B/C/D{18}E & reads: 00
        NW alone gives three
          model=20x3-us2066 CD3 'AB' CA0 'C' -> text: B/C/{19}A & findings: row-overrun
          C20 CD3 'A' S -> reads: 00
        Without NW the lines are an HD44780's
          C2A C08 C28 CA7 'A' S -> reads: 40
          C2A C08 C21 CA7 'A' S CCF 'B' S -> reads: 28 00
        Reset gives two lines
          start=COLD CA7 'A' S -> reads: 40
        Pins set the width of the bus, and Function Set does not
          C28 -> width: 8
          start=WARM_4BIT C38 -> width: 4
        RE is bit 1, and while it is set the standard instructions do not run
          C85 C2A C02 S C40 S C14 S C28 'A' -> reads: 05 05 05 & text: {5}A///
        Clear runs all the same
          'A' C2A C01 -> text: ///
        A second status read gives the part ID, and a third AC again
          C85 S S S -> reads: 05 21 05
          C85 1us S 1us S -> reads: 05 21
        Any transfer between the two makes it a first
          C85 S 'A' S C0C S -> reads: 05 06 06
          C85 'A' C85 S R S -> reads: 05 41 06
        """);
  }

  @TestFactory
  Stream<DynamicTest> picture() {
    return Facts.given(
        "model=20x4-us2066" + GLYPH,
        """
        REV, which is set with RE, inverts every dot
          D00 C2B C28 -> dots 0,0: 0F 07 03 01 0E 1D 1B 1C
          D00 C2B C2A -> dots 0,0: 10 18 1C 1E 11 02 04 03
          D00 C29 -> dots 0,0: 10 18 1C 1E 11 02 04 03
        06 is upright
          D00 C2A C05 C06 -> text: ⓪/// & dots 0,0: 10 18 1C 1E 11 02 04 03
        BDS mirrors the columns
          D00 C2A C07 -> text: {19}⓪/// & dots 0,19: 01 03 07 0F 11 08 04 18
        BDC at 0 turns the rows over
          D00 CA0 'B' C2A C04 -> text: //B/⓪ & dots 3,0: 03 04 02 11 1E 1C 18 10
        05 turns the picture by half a circle
          D00 C2A C05 C28 -> text: ///{19}⓪ & dots 3,19: 18 04 08 11 0F 07 03 01 & findings: none
        DH doubles the first line, as UD is 11 after reset
          D00 CA0 'B' CC0 'C' C2C -> text: ⓪//B/C & findings: none
          D00 C2C -> dots 0,0: 10 10 18 18 1C 1C 1E 1E & dots 1,0: 11 11 02 02 04 04 03 03
          CA0 D00 C2C -> dots 2,0: 10 18 1C 1E 11 02 04 03
          CC0 D00 C2C -> dots 3,0: 10 18 1C 1E 11 02 04 03
          model=16x2-us2066 D00 C2C -> text: ⓪/ & dots 1,0: 11 11 02 02 04 04 03 03
        UD chooses the third line, the second, the first two or the first
          'A' CA0 'B' CC0 'C' CE0 'D' C2A C10 C2C -> text: A/B/C/
          'A' CA0 'B' CC0 'C' CE0 'D' C2A C14 C2C -> text: A/B//C
          'A' CA0 'B' CC0 'C' CE0 'D' C2A C18 C2C -> text: A//B/
          'A' CA0 'B' CC0 'C' CE0 'D' C2A C10 C1C C2C -> text: A//B/C
          CC0 D00 C2A C10 C2C -> dots 2,0: 10 10 18 18 1C 1C 1E 1E & dots 3,0: 11 11 02 02 04 04 03 03
        With RE set, that bit is BE, and leaves DH alone
          'A' CA0 'B' C2E -> text: A/B//
          'A' CA0 'B' C2C C2A -> text: A//B/
        With IS and DH' the mask chooses the lines that shift, by a bit each
          'A' CA0 'B' C2A C1D C29 C2A C11 C28 C1C -> text: _A/B// & findings: none
          CC0 'C' CE0 'D' C2A C1D C29 C2A C18 C28 C1C -> text: //C/_D
          model=16x2-us2066 'A' CC0 'B' C2A C1D C29 C2A C12 C28 C1C -> text: A/_B
        Without DH' it chooses those that scroll
          C81 'A' CA1 'B' C29 C2A C12 C85 -> text: _A/B//
        After reset all lines shift and scroll
          'A' CE0 'D' C1C -> text: _A///_D
          C81 'A' CA1 'B' CC1 'C' CE1 'D' C2A C85 -> text: A/B/C/D
        """);
  }

  @TestFactory
  Stream<DynamicTest> roms() {
    return Facts.given(
        "model=16x2-us2066",
        """
        ROM A is in use after reset
          D24 D80 -> rom: US2066-A & text: ¤⁰/
        Bits 3 and 2 of the data after 72 choose A, B or C
          D24 D80 C2A C72 D04 C28 -> rom: US2066-B & text: $А/ & findings: none
          DB1 C2A C72 D08 C28 -> rom: US2066-C & text: ｱ/
          C2A C72 D08 C72 D00 -> rom: US2066-A
        The fourth value is invalid, and changes nothing
          C2A C72 D04 C72 D0C -> rom: US2066-B
        Bits 1 and 0 give CGRAM 16, 8, 6 or no codes
          C78 D15 C80 D0F C2A C72 D08 -> dots 0,0: 15
          C78 D15 C80 D07 C2A C72 D09 -> dots 0,0: 15
          C68 D15 C80 D05 C2A C72 D0A -> dots 0,0: 15
        The data after 71 is the regulator's, and no text
          C2A C71 D5C C28 'A' -> text: A/ & rom: US2066-A
          C2A C71 D04 -> rom: US2066-A
        Each takes one byte
          C2A C72 D00 'A' -> text: A/
        An instruction ends the wait for it
          C2A C72 C06 C28 D80 -> text: ⁰/ & findings: none
        Without RE they are addresses of CGRAM
          C72 D04 -> rom: US2066-A
        """);
  }

  @ParameterizedTest
  @CsvSource({"0, 16", "1, 8", "2, 6", "3, 0"})
  void theRomHasTheCodesThatCgramLeaves(int opr, int cgramCodes) {
    Display lcd = Display.builder("16x2-us2066").start(Start.WARM_8BIT).untimed().build();
    lcd.instruction(0, 0x40);
    lcd.data(0, new byte[64]);
    lcd.instructions(0, new byte[] {(byte) 0x80, 0x2A, 0x72});
    lcd.data(0, 0x08 | opr);
    for (int code = 0; code < 16; code++) {
      lcd.data(0, code);
      assertEquals(
          code < cgramCodes ? 0 : lcd.rom().dots(code), lcd.frame().dots(0, code), "code " + code);
    }
    assertNotEquals(0, lcd.rom().dots(cgramCodes));
  }

  @TestFactory
  Stream<DynamicTest> oledCommands() {
    return Facts.given(
        "model=16x2-us2066",
        """
        Contrast is 7F after reset, and sets the current in 256 steps
          -> contrast: 1.000
          C2A C79 C81 CFF C78 -> contrast: 2.000
          C2A C79 C81 C00 -> contrast: 0.008
        It says nothing about a liquid crystal
          model=16x2 chip=US2066 C2A C79 C81 C00 -> contrast: 1.000
        79 opens these commands only with RE
          C79 C81 CFF -> contrast: 1.000
        78 closes them
          C2A C79 C78 C81 CFF -> contrast: 1.000
          C2A C79 C78 C28 C81 'A' -> text: _A/
        No other instruction runs until then
          'A' C2A C79 C01 C28 C79 C05 C78 -> text: A/
          C2A C79 C20 C78 CA7 C28 CA7 'A' S -> reads: 40
        Each of seven takes a value, which is then no command
          C2A C79 CD5 C78 CD9 C78 CDA C78 CDB C78 CDC C78 C23 C78 C81 C3F -> contrast: 0.500
          C2A C79 C81 C81 CFF -> contrast: 1.016
        An unknown one takes none
          C2A C79 CD6 C81 C3F -> contrast: 0.500
        """);
  }

  @TestFactory
  Stream<DynamicTest> words() {
    return Facts.given(
        "model=20x4-us2066",
        """
        Function Set
          C28 -> means: Function Set: N 1, RE 0, IS 0
          C29 -> means: Function Set: N 1, RE 0, IS 1
          C25 -> means: Function Set: N 0, RE 0, IS 1, double height
          C2E -> means: Function Set: N 1, RE 1
          C2B -> means: Function Set: N 1, RE 1, reversed
        The table behind RE
          C2A C02 -> means: nothing while RE is 1
          C2A C06 -> means: Direction: upright
          C2A C05 -> means: Direction: upside down, mirrored
          C2A C19 -> means: Double height pattern 2
          C29 C2A C19 -> means: Scroll mask 0x09
          C2A C71 -> means: Regulator: the value follows as data
          C2A C72 -> means: ROM and CGRAM: the value follows as data
          C2A C79 -> means: OLED commands on
          C2A C78 -> means: OLED commands off
        The table behind SD
          C2A C79 C81 -> means: Contrast: the value follows
          C2A C79 CD5 C78 -> means: Clock is 0x78
          C2A C79 CD9 CF1 -> means: Phase length is 0xF1
          C2A C79 CDA C10 -> means: Segment wiring is 0x10
          C2A C79 CDB C40 -> means: VCOMH is 0x40
          C2A C79 CDC C00 -> means: VSL and GPIO is 0x00
          C2A C79 C23 C20 -> means: Fade is 0x20
          C2A C79 C28 -> means: nothing while SD is 1
          C2A C79 C79 -> means: OLED commands on
          C2A C79 C78 -> means: OLED commands off
        A standard instruction keeps its words
          C85 -> means: Set DDRAM address 0x05
        """);
  }
}
