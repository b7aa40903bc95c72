package org.charlcd.core.chip;

import java.util.stream.Stream;
import org.charlcd.core.sheet.Facts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The facts of the KS0073's sheet. A warm start leaves RE and DH at 0, and N and NW at 1. */
class Ks0073Test {
  /** Defines glyph 0 as a shape that no turn or mirror leaves the same. */
  private static final String GLYPH = " C40 D10 D18 D1C D1E D11 D02 D04 D03 C80";

  @TestFactory
  Stream<DynamicTest> addresses() {
    return Facts.given(
        "model=20x4-ks0073",
        """
        Four lines start at 00, 20, 40 and 60
          C80 'A' CA0 'B' CC0 'C' CE0 'D' -> text: A/B/C/D & findings: none
        After column 20 AC enters the next line, and the first after the last
          C93 'AB' CB3 'CD' CF3 'EF' -> text: F{18}A/B{18}C/D/{19}E & findings: row-overrun
          C93 'A' S 'B' C93 R R -> reads: 20 41 42
        Counting down, it enters the end of the line before
          C04 CA0 'AB' -> text: {19}B/A// & findings: none
        AC counts through the gap between two lines, which holds nothing
          C9F 'AB' -> text: /B// & findings: address-gap off-screen-write
        The cursor stands on its own line
          C0E CC3 -> cursor: 2,3 & dots 2,3: 00 00 00 00 00 00 00 1F
        NW gives four lines, whatever N is
          C30 CE0 'D' -> text: ///D
        Without NW, N gives two lines of 40
          C3C C08 C38 CA7 'A' S CE7 'B' S -> reads: 40 00
        Without either there is one line of 80
          C34 C08 C31 CA7 'A' S CCF 'B' S -> reads: 28 00
        Reset gives two lines
          start=COLD CA7 'A' S -> reads: 40
        """);
  }

  @TestFactory
  Stream<DynamicTest> functionSet() {
    return Facts.given(
        "model=20x4-ks0073" + GLYPH,
        """
        DL sets the width of the bus, with RE or without
          C28 -> width: 4
          C2C -> width: 4
          C3C -> width: 8
        Bit 2 is RE, and chooses no tall font
          C34 C08 C34 C30 C0E -> dots 0,0: 00 00 00 00 00 00 00 1F
        While RE is 1, the standard instructions do not run
          C85 C3C C02 S C81 S C14 S C04 C09 C38 'A' S -> reads: 05 05 05 06 & text: {5}A///
        Clear runs all the same
          'A' C3C C01 S -> text: /// & reads: 00
        REV inverts every dot
          D00 C39 -> dots 0,0: 0F 07 03 01 0E 1D 1B 1C & dots 3,19: 1F 1F 1F 1F 1F 1F 1F 1F
          D00 C39 C38 -> dots 0,0: 10 18 1C 1E 11 02 04 03
        With RE set, the low bits are BE and LP, and leave REV and DH alone
          C3D -> dots 0,0: none
          C39 C3C -> dots 0,0: 1F 1F 1F 1F 1F 1F 1F 1F
          C39 C3E C11 -> means: Scroll mask 0x01
        PD switches the glass off, and keeps the text
          D00 C3C C03 -> dots 0,0: none & contrast: 0.000
          D00 C3C C03 C02 -> dots 0,0: 10 18 1C 1E 11 02 04 03 & contrast: 1.000
        BID mirrors the columns, and the dots in each
          D00 'A' C3C C07 C38 -> text: {18}A⓪/// & dots 0,19: 01 03 07 0F 11 08 04 18 & findings: none
          D00 C3C C07 C06 -> text: ⓪///
        """);
  }

  @TestFactory
  Stream<DynamicTest> shiftAndScroll() {
    return Facts.given(
        "model=20x4-ks0073" + GLYPH,
        """
        Each line shifts as a ring of 20
          'A' CA0 'B' CC0 'C' CE0 'D' C18 -> text: {19}A/{19}B/{19}C/{19}D & findings: none
          C07 C85 'AB' -> text: ___AB/// & findings: none
        With DH the mask chooses the lines that shift
          'A' CA0 'B' CC0 'C' CE0 'D' C3A C3C C12 C3A C1C -> text: A/_B/C/D & findings: none
          'A' CA0 'B' CC0 'C' CE0 'D' C3A C3C C1D C3A C1C -> text: _A/B/_C/_D
        Of two lines, each has two bits of the mask
          model=16x2 chip=KS0073 'A' CC0 'B' C3A C3C C11 C3A C1C -> text: _A/B
          model=16x2 chip=KS0073 'A' CC0 'B' C3A C3C C12 C3A C1C -> text: _A/B
          model=16x2 chip=KS0073 'A' CC0 'B' C3A C3C C14 C3A C1C -> text: A/_B
          model=16x2 chip=KS0073 'A' CC0 'B' C3A C3C C18 C3A C1C -> text: A/_B
        One line has all four
          model=8x1 chip=KS0073 'A' C32 C34 C18 C32 C1C -> text: _A
        Without DH the mask chooses the lines that scroll, by five dots a cell
          C82 'A' CA2 'B' C3C C11 C8A C38 -> text: A/__B// & findings: none
          C82 'A' CE2 'D' C3C C18 C85 -> text: __A///_D
        No line scrolls after reset
          C82 'A' C3C C8A -> text: __A///
        The two masks are separate
          'A' C3C C10 C38 C1C -> text: _A///
          C82 'A' C3A C3C C1F C8A -> text: __A///
        Part of a cell's scroll draws in the dots of the next
          C81 D00 C3C C11 C82 -> dots 0,0: 02 03 03 03 02 & dots 0,1: 00 00 10 18 04 08 10 0C
          C81 D00 C3C C11 C82 C07 -> dots 0,19: 08 18 18 18 08
        The scroll has six bits, and stops at 48 dots
          C82 'A' C3C C11 CC5 -> text: _A///
          C8A D00 C3C C11 CBF -> text: _⓪/// & dots 0,0: 04 06 07 07 04 00 01
        A row that no line reaches stays blank in a scroll
          model=16x2 chip=KS0073 C81 'A' C34 C1F C85 -> text: A/
        """);
  }

  @TestFactory
  Stream<DynamicTest> segram() {
    return Facts.given(
        "model=20x4-ks0073",
        """
        Its bytes are neither text nor glyphs
          C3C C40 D1F D1F C38 C80 'A' C40 R -> text: A/// & reads: 00 & findings: none
        They are read back whole, and AC steps at each
          C3C C42 D9F D15 S C42 R S R -> reads: 04 9F 03 15
        There are 16, in a ring
          C3C C4F D01 D02 S C40 R -> reads: 01 02
          C3C C75 S -> reads: 05
        I/D counts them down
          C04 C3C C40 D01 S -> reads: 0F
        The status has the busy flag too
          C3C C45 1us S -> reads: 85
        An address, Home or Clear leaves it
          C3C C40 C38 C81 'A' -> text: _A///
          C3C C40 C38 C02 'A' -> text: A///
          C3C C40 C01 'A' -> text: A///
          C3C C40 C38 C40 D1F C80 D00 -> dots 0,0: 1F
        Other instructions do not
          C3C C40 C38 C00 C0C C04 C14 'A' -> text: ///
        """);
  }

  @TestFactory
  Stream<DynamicTest> words() {
    return Facts.given(
        "model=20x4-ks0073",
        """
        Function Set
          C38 -> means: Function Set: 8-bit, N 1, RE 0
          C21 -> means: Function Set: 4-bit, N 0, RE 0, reversed
          C3D -> means: Function Set: 8-bit, N 1, RE 1
        The table behind RE
          C3C C03 -> means: Power down on
          C3C C02 -> means: Power down off
          C3C C07 -> means: Mirror on
          C3C C06 -> means: Mirror off
          C3C C09 -> means: Extended Function Set: 3 or 4 lines
          C3C C0E -> means: Extended Function Set: 1 or 2 lines
          C3C C1A -> means: Scroll mask 0x0A
          C3A C3C C15 -> means: Shift mask 0x05
          C3C C5B -> means: Set SEGRAM address 11
          C3C CAF -> means: Scroll by 47 dots
          C3C CB1 -> means: Scroll by 48 dots
        A standard instruction keeps its words
          C85 -> means: Set DDRAM address 0x05
        """);
  }
}
