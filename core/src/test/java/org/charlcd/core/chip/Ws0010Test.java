package org.charlcd.core.chip;

import java.util.stream.Stream;
import org.charlcd.core.sheet.Facts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The facts of the WS0010's sheet. C1F is the graphic mode, and C17 the text mode. */
class Ws0010Test {
  @TestFactory
  Stream<DynamicTest> text() {
    return Facts.given(
        "model=16x2-ws0010",
        """
        Two lines have 64 cells each
          CA7 'A' S CBF 'B' S CFF 'C' S -> reads: 28 40 00
          CBF 'AB' C1C -> text: A/_B & findings: off-screen-write
        One line has 128
          C31 CFF 'AB' C1C -> text: AB/
        FT chooses among four fonts, of which reset gives the Japanese
          start=COLD -> rom: WS0010-Japanese
          C39 -> rom: WS0010-Western1
          DB1 C3A -> rom: WS0010-Russian & text: Я/ & findings: none
          C3B -> rom: WS0010-Western2
          C3B C3C -> rom: WS0010-Japanese
        A ROM that the user names stays
          rom=A00 DB1 C3A -> text: ｱ/
        A shift needs its low bits at 00
          'A' C1C C14 S -> text: _A/ & reads: 02 & findings: none
          'A' C1D C1E C15 S -> text: A/ & reads: 01 & findings: undefined-instruction
        With 11 it sets the mode, and moves nothing
          'A' C1F C17 S -> text: A/ & reads: 01 & findings: none
        PWR switches the panel's converter, which is on after reset
          start=COLD -> contrast: 1.000
          DFF C13 -> dots 0,0: none & contrast: 0.000
          C40 D15 C80 D00 C13 C17 -> dots 0,0: 15 & contrast: 1.000
        Only Clear takes time
          C01 -> busy: 6200000
          C02 -> busy: 0
          C03 -> busy: 0
          C80 -> busy: 0
          D02 -> busy: 0
          C01 2ms 'A' -> findings: busy-write
        The code 00 is no fault
          C00 'A' -> text: A/ & findings: none
        """);
  }

  @TestFactory
  Stream<DynamicTest> graphics() {
    return Facts.given(
        "model=20x2-ws0010-graphic C1F",
        """
        A byte is a column, with bit 0 on top
          D01 D02 D80 D00 DC3 -> dots 0,0: 11 09 00 00 00 00 01 05
        Set DDRAM Address chooses the column, and Set CGRAM Address the upper or lower band
          C87 D01 -> dots 0,1: 04
          CE3 C41 D01 -> dots 1,19: 01 & dots 0,19: none
          C41 C40 D01 -> dots 0,0: 10 & dots 1,0: none
        A change of band keeps the column
          D00 C41 D01 -> dots 1,0: 08
        The columns are a ring of 100
          CE3 D00 D01 -> dots 0,0: 10 & dots 1,0: none
          C04 D00 D01 -> dots 0,19: 01
        A column past 99 holds nothing, and AC counts through it
          CE4 DFF S CE4 R -> reads: 65 00 & dots 0,0: none & dots 1,0: none
          C41 D01 C40 CE4 R -> reads: 00
          CFF D00 S -> reads: 00
        Columns are read back, and the status has the column
          C87 D81 D42 C87 R S S R -> reads: 81 08 08 42
          C41 D55 C80 R C40 C80 R -> reads: 55 00
          C87 C01 1us S -> reads: 80
        Clear empties both bands
          D01 C41 CE3 D01 C01 -> dots 0,0: none & dots 1,19: none
          D01 C17 C01 C1F -> dots 0,0: none
        Clear returns to the first column of the upper band
          C87 C41 C01 D01 -> dots 0,0: 10 & dots 1,0: none
        So does Home, which keeps the picture
          C87 C41 D01 C02 D01 -> dots 0,0: 10 & dots 1,1: 04
        Text and picture are kept apart
          C17 'A' C1F D01 -> text: / & dots 0,0: 10
          C17 'A' C1F C85 C40 D01 C17 'B' -> text: AB/
          C17 C41 C85 'A' C85 R C1F D01 -> dots 0,0: 10
        A shift leaves the mode alone
          C14 D01 -> dots 0,0: 10
        Without the converter the picture is dark
          D01 C1B -> dots 0,0: none & contrast: 0.000
        A larger glass is blank beyond 100x16 dots
          model=24x2 chip=WS0010 C41 D01 -> dots 0,20: none
          model=20x4 chip=WS0010 D01 -> dots 2,0: none
        """);
  }

  @TestFactory
  Stream<DynamicTest> words() {
    return Facts.given(
        "model=16x2-ws0010",
        """
        Function Set
          C3A -> means: Function Set: 8-bit, 2 lines, font table 2
          C21 -> means: Function Set: 4-bit, 1 line, font table 1
        The mode
          C1F -> means: Graphic mode, power on
          C13 -> means: Text mode, power off
        Addresses in the graphic mode
          C1F C80 -> means: Set graphic column 0
          C1F CE3 -> means: Set graphic column 99
          C1F C40 -> means: Set the upper graphic rows
          C1F C41 -> means: Set the lower graphic rows
        The code 00
          C00 -> means: nothing; five nibbles of 0 synchronise
        A standard instruction keeps its words
          C85 -> means: Set DDRAM address 0x05
        """);
  }
}
