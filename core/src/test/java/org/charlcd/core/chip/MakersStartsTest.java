package org.charlcd.core.chip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Pins;
import org.charlcd.core.Catalog;
import org.charlcd.core.Display;
import org.charlcd.core.sheet.Facts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The start that each maker prescribes, and how a capture's chip is known by it. */
class MakersStartsTest {
  @TestFactory
  Stream<DynamicTest> eachChipComesUpUnderItsMakersStart() {
    return Facts.given(
        "model=24x2 start=COLD",
        """
        The ST7066U: Function Set twice, after a lone 3 on four wires
          chip=ST7066U C38 C38 C0C C01 C06 'Hi' -> text: Hi/ & findings: none
          chip=ST7066U n3 n2 n8 n2 n8 C0C C01 C06 'Hi' -> text: Hi/ & findings: none
          chip=ST7066U n3 n2 0ns n8 n2 0ns n8 C0C C01 C06 'Hi' -> text: Hi/ & findings: none
          chip=ST7066U n3 n2 n8 C0C C01 C06 'Hi' -> text: Hi/ & findings: none
          chip=ST7066U model=16x1-linear n3 n2 n0 n2 n0 C0C 'Hi' -> text: Hi
        That also works on one that is running
          chip=ST7066U n3 n2 n8 C28 C0C C06 n3 n2 n8 C28 C0C C01 C06 'Hi' -> text: Hi/ & findings: none
        So does Hitachi's, even with no Function Set after it
          chip=ST7066U n3 n3 n3 n2 C28 C0C C01 C06 'Hi' -> text: Hi/ & findings: none
          chip=ST7066U n3 n3 n3 n2 C0E -> cursor: 0,0
        Samsung's chips: 2, 2 and the low nibble
          chip=KS0066U n2 n2 n8 C0C C01 C06 'Hi' -> text: Hi/ & findings: none
          chip=KS0073 n2 n2 n8 C0C C01 C06 'Hi' -> text: Hi/ & findings: none
        The WS0010: five nibbles of 0 and a 2, from any state
          chip=WS0010 n0*5 n2 C28 C0C C01 C06 'Hi' -> text: Hi/ & findings: none
          chip=WS0010 start=WARM_4BIT n0*5 n2 C28 C0C C01 C06 'Hi' -> text: Hi/
          chip=WS0010 start=WARM_4BIT_HALF n0*5 n2 C28 C0C C01 C06 'Hi' -> text: Hi/
        Or 3, 8 and 2, as its drivers send
          chip=WS0010 n3 n8 n2 C28 C0C C01 C06 'Hi' -> text: Hi/ & findings: none
        The ST7032: bias, contrast, power and follower
          chip=ST7032 C38 C39 C14 C78 C5E C6A C0C C01 C06 'Hi' -> text: Hi/ & findings: none
        The US2066: regulator, clock, wiring and contrast
          chip=US2066 C2A C71 D00 C28 C08 C2A C79 CD5 C70 C78 C09 C06 C72 D00 C28 C01 C0C 'Hi' -> text: Hi/ & findings: none
        """);
  }

  /** The nibbles are the last eight, with F for each that there was not. */
  @ParameterizedTest
  @CsvSource({
    // nibbles, the chips whose start they are, the chips that they bring in step
    "FFFFF328, ST7066U, ST7066U",
    "FFFFF320, ST7066U, ST7066U",
    "FFFF232C, ST7066U, ST7066U",
    "FFFFF329, '', ''",
    "FFFFF32A, '', ''",
    "FFFFF338, '', ''",
    "FFFFFB28, '', ''",
    "FFFF3328, '', ''",
    "FFFFF228, KS0066U KS0073, ''",
    "FFF3322F, KS0066U KS0073, ''",
    "FFFFFF28, '', ''",
    "FFFFF238, '', ''",
    "FF000002, WS0010, WS0010",
    "FFF00002, '', ''",
    "FF000003, '', ''",
    "FFFFF382, WS0010, ''",
    "FFFFFF82, '', ''"
  })
  void aFourBitStartBelongsToItsMaker(String hex, String owners, String inStep) {
    int nibbles = Integer.parseUnsignedInt(hex, 16);
    assertEquals(owners, chips(chip -> chip.ownsStart(nibbles)));
    assertEquals(inStep, chips(chip -> chip.resynchronises(nibbles)));
  }

  @Test
  void onAnotherChipTheSt7066usStartIsNotSaidToWork() {
    Display lcd = Display.builder("16x2").checked().build();
    for (int nibble : new int[] {3, 2, 8, 2, 8, 0, 0xC, 0, 6, 0x14, 0x11}) {
      // Bit 4 becomes RS.
      lcd.strobe(lcd.readyAt() + 10_000, Pins.E | (nibble << 4));
    }
    String said = lcd.findings().toString();
    assertTrue(said.contains("out of step, even after a power cycle"), said);
    assertTrue(said.contains("ST7066U") && !said.contains("works only"), said);
  }

  private static String chips(Predicate<ControllerModel> wanted) {
    return Catalog.standard().controllers().stream()
        .filter(wanted)
        .map(ControllerModel::name)
        .collect(Collectors.joining(" "));
  }

  @TestFactory
  Stream<DynamicTest> aStartIsRecognisedByItsChipAlone() {
    return Facts.given(
        "chip=US2066",
        """
        Hitachi's start is nobody's
          C30 C30 C30 C20 C28 C08 C01 C06 C0C C14 C1C 'A' C17 -> recognised: none
        KS0073: four lines are chosen with RE set, and RE is cleared, all before any data
          C30 C30 C30 C20 C24 C09 C20 C08 C01 'A' -> recognised: KS0073
          C3C CFF C09 C38 -> recognised: KS0073
          C3C C09 D00 C38 -> recognised: none
          C3C C09 C3C -> recognised: none
          C3C C08 C38 -> recognised: none
          C39 C09 C38 -> recognised: none
          C09 C38 -> recognised: none
        US2066: the OLED commands are opened with RE set, and closed
          C2A C79 CD5 C70 C78 -> recognised: US2066
          C2A C08 C79 C78 -> recognised: US2066
          C2A C79 -> recognised: none
          C2A C78 -> recognised: none
          C79 C78 -> recognised: none
          C3F C3F C3F C39 C79 C78 -> recognised: none
        Before that, data may only be the value of 71 or 72
          C2A C71 D00 C72 D00 C79 C78 -> recognised: US2066
          C2A C79 D00 C78 -> recognised: none
          C2A C71 D00 D00 C79 C78 -> recognised: none
        WS0010: the restart of its drivers, or a Function Set and the text mode
          C30 C80 C20 C28 C08 C01 'A' -> recognised: WS0010
          C38 C17 -> recognised: WS0010
          C17 -> recognised: none
          C38 C13 -> recognised: none
          C38 D00 C17 -> recognised: none
          C38 CFF C17 -> recognised: WS0010
        The graphic mode is a shift to other chips, so it needs a band or another mode
          C38 C1F C18 -> recognised: none
          C38 C1F C1F -> recognised: none
          C38 C1F C40 -> recognised: WS0010
          C38 C1F C41 -> recognised: WS0010
          C02 C29 C08 C13 C06 C1F C0C C80 D00 -> recognised: WS0010
          C38 C1B C40 -> recognised: none
        Codes from 50 to 7F make the mode an ST7032's bias
          C38 C17 C50 -> recognised: none
          C38 C17 C7F -> recognised: none
          C38 C17 C4F C80 -> recognised: WS0010
        More than 14 different codes are another device's start
          C38 C17 C81 C82 C83 C84 C85 C86 C87 C88 C89 C8A C8B C8C C8C -> recognised: WS0010
          C38 C17 C81 C82 C83 C84 C85 C86 C87 C88 C89 C8A C8B C8C C8D -> recognised: none
        ST7032: contrast, power and follower are all set with IS
          C38 C39 C17 C79 C56 C6C C38 C0C 'A' -> recognised: ST7032
          C38 C39 C1C C6C C38 C0C C01 C06 C39 C7E C5D C38 -> recognised: ST7032
          C31 CFF C70 C56 C6C -> recognised: ST7032
          C39 C56 C6C -> recognised: none
          C39 C70 C6C -> recognised: none
          C39 C70 C56 -> recognised: none
          C38 C70 C56 C6C -> recognised: none
          C39 D00 C70 C56 C6C -> recognised: none
        After text only the usual Function Set counts, and one run of settings
          'A' C39 C70 C56 C6C C38 -> recognised: ST7032
          'A' C29 C70 C56 C6C -> recognised: ST7032
          'A' C31 C70 C56 C6C -> recognised: none
          'A' C39 C70 C56 C39 C6C -> recognised: none
        An instruction of a third table shows an SSD1803A or an ST7036
          C3A C06 C39 C70 C56 C6C -> recognised: none
          C39 C70 C56 C6C 'A' C3A C80 -> recognised: ST7032
        So does the ST7036's bias for three lines, unless the second line is at 40
          C39 C15 C70 C56 C6C -> recognised: none
          C39 C1D C70 C56 C6C 'A' CA0 -> recognised: none
          C39 C1D C70 C56 C6C 'A' CC3 -> recognised: ST7032
        """);
  }
}
