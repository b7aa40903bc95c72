package org.charlcd.core.chip;

import java.util.stream.Stream;
import org.charlcd.core.sheet.Facts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The facts of the ST7032's sheet. C39 sets IS, and C38 clears it. */
class St7032Test {
  @TestFactory
  Stream<DynamicTest> tables() {
    return Facts.given(
        "model=16x2-st7032",
        """
        Without IS, shifts and CGRAM are an HD44780's
          'A' C1C -> text: _A/
          C42 D1F C80 D00 -> dots 0,0: 00 00 1F
        With IS, neither can be reached
          'A' C39 C1C C14 C50 C60 C7F 'B' -> text: AB/
        The other instructions run in both tables
          'old' C39 C01 C04 CC1 'AB' -> text: /BA
        Icons are neither text nor glyphs
          C39 C42 D1F C80 'A' C38 C42 R -> text: A/ & reads: 00 & findings: none
        An address, Home or Clear leaves the icons
          C39 C40 C02 'A' -> text: A/
          C39 C40 C01 'A' -> text: A/
          C39 C40 C38 C40 D1F C80 D00 -> dots 0,0: 1F
        Other instructions do not
          C39 C40 C14 C70 C38 C0C C06 'A' -> text: /
        DH with one line draws it at twice the height
          C40 D10 D18 D1C D1E D11 C80 D00 C34 -> dots 0,0: 10 10 18 18 1C 1C 1E 1E & dots 1,0: 11 11
          C40 D10 D18 C80 D00 C34 C31 -> dots 0,0: 10 18
        DH with two lines is forbidden
          C3C -> findings: undefined-instruction
          C0C C8C C35 C39 -> findings: none
        """);
  }

  /** The drive is the cube root of supply * gain * (contrast + 36) / (3.3 V * 2 * 68). */
  @TestFactory
  Stream<DynamicTest> contrast() {
    return Facts.given(
        "model=16x2-st7032",
        """
        The follower is off after reset, and so is the drive
          start=COLD C38 C0C -> contrast: 0.000
          C39 C67 -> contrast: 0.000
        The usual settings are the rated drive: the booster, contrast 32 and gain step 4
          -> contrast: 1.000
        Reset gives contrast 32, and no booster, as for a supply of 5 V
          start=COLD C39 C6C -> contrast: 1.149
        Contrast has two high bits and four low ones
          C39 C54 -> contrast: 0.809
          C39 C51 -> contrast: 1.050
          C39 C55 C71 -> contrast: 0.920
          C39 C5F C7F -> contrast: 1.133
        The gain steps are 1, 1.25, 1.5, 1.8, 2, 2.5, 3 and 3.75
          C39 C68 -> contrast: 0.794
          C39 C69 -> contrast: 0.855
          C39 C6A -> contrast: 0.909
          C39 C6B -> contrast: 0.965
          C39 C6C -> contrast: 1.000
          C39 C6D -> contrast: 1.077
          C39 C6E -> contrast: 1.145
          C39 C6F -> contrast: 1.233
        """);
  }

  @TestFactory
  Stream<DynamicTest> words() {
    return Facts.given(
        "model=16x2-st7032",
        """
        Function Set
          C39 -> means: Function Set: 8-bit, 2 lines, instruction table 1
          C24 -> means: Function Set: 4-bit, 1 line, double height, instruction table 0
          C31 -> means: Function Set: 8-bit, 1 line, instruction table 1
        The table behind IS
          C39 C15 -> means: Bias 1/5, oscillator step 5
          C39 C1B -> means: Bias 1/4, oscillator step 3
          C39 C4D -> means: Set icon address 13
          C39 C74 C57 -> means: Icons off, booster on, contrast 52
          C39 C59 -> means: Icons on, booster off, contrast 16
          C39 C6D -> means: Follower on, gain step 5
          C39 C63 -> means: Follower off, gain step 3
          C39 C7A -> means: Contrast 42
        A standard instruction keeps its words
          C39 C85 -> means: Set DDRAM address 0x05
        """);
  }
}
