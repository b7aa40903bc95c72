package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.charlcd.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fault that two texts show. */
class ExplanationTest {
  private static List<String> named(Explanation why) {
    return why.candidates().stream().map(each -> each.rule() + each.wires()).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "Water level | Wcvgr\"ngvgn | stuck-line[D1] | D1 stays high, on a bus of 8 wires.",
        "Water level | F`ddb ldfdl | stuck-line[D4] | D4 stays low, on a bus of 4 wires.",
        "Water level | Wgvgv&ngvgn | stuck-line[D1, D2] | D1 and D2 stay high, on a bus of 8",
        "Water level Tank 4 | Water ngvgn\"Vcnk\"6 | stuck-line[D1] | D1 stays high from character 7 on",
        "pump1grip | pü£pｱgΘ?p | stuck-line[D7] | D7 stays high, on a bus of 8 wires.",
        "Water level | Wbtfq lfufl | crossed-lines[D0, D1] | D0 and D1 are crossed",
        "Battery level | Bapparq laral | bridged-lines[D2, D3] | D2 and D3 always carry one level",
        "Mirror error | Missos essos | bridged-lines[D0, D1] | D0 is high whenever D1 is",
        "Water level | WatW\"??WfV | nibble-slip[] | at about character 4",
        "Water level | Wat?W\"??WfV | nibble-slip[] | at about character 4",
        "Water level | ter level | busy-write[] | Wait 2.2 ms",
        "Water level | Wtr | busy-write[] | still busy with the one before",
        "Sixteen letters! | Sixteen letters!Next | stray-bytes[] | no NUL",
        "Go | G | first-character-only[] | print() stops",
        "Water level | Wtrlvl | busy-write[] | Wait 60 µs",
        "Water level | ter level | busy-write[] | after Clear",
        "Water level | Wcvgr\"ngvn | stuck-line[D1] | all but one character",
        "Water levl | Wcvgr\"ngvgn | stuck-line[D1] | all but one character",
        "Water level | Wcvgr\"mgvgn | stuck-line[D1] | all but one character",
        "Water level | Wcvgr\"mgvhn | | No single fault",
        "Door | Foos | | No single fault",
        "Welcome home | W | first-character-only[] | write() returns 0",
        "Welcome home | WWW | first-character-only[] | Update the library",
        "Mode | ModeHeating | stray-bytes[] | no NUL",
        "Mode 2 | Mode 2?x??? | stray-bytes[] | no NUL",
        "Hello | ?Hello | stray-bytes[] | SMBus",
        "99 | 990 | stale-digit[] | Pad numbers",
        "Done | DDDDDDDDDDDD | foreign-traffic[E] | another device pulses E",
        "Log open | Log wwwwwwwwwwww | foreign-traffic[E] | a pin of its own",
        "Log open | Log ████████████ | foreign-traffic[E] | a pin of its own",
        "Tank is full | ████████████████ | not-initialised[] | the contrast is too high",
        "Sixteen letters! | ████████████████ | not-initialised[] | lcd.begin",
        "Tank is full | ■■■■■ | not-initialised[] | no start has reached it",
        "Tank is full | □□□□□□□□□□□□□□□□□□□□ | not-initialised[] | R/W is at ground",
        "Log open | Bog wwwwwwwwwwww | | No single fault",
        "Tür | T??r | raw-utf8[] | its code is 0xF5",
        "5 €uro | 5 ? ?uro | raw-utf8[] | lacks it",
        "C:\\dos | C:¥dos | wrong-rom[] | but the module has ROM A00",
        "Ready | Ready?? | undefined-glyph[] | println",
        "This line is much too long | This line is muc | off-screen-write[] | Cut it to 16",
        "Ready | ~Ready  ~ | | The display shows what was sent",
        "Ready | ~ ~ | | A blank screen",
      })
  void theOneFaultIsNamed(String sent, String seen, String fault, String words) {
    Explanation why = Explanation.of(sent, seen);
    assertEquals(fault == null ? List.of() : List.of(fault), named(why), why.toString());
    assertTrue(why.toString().contains(words), why.toString());
    assertEquals(Optional.empty(), why.test());
  }

  @Test
  void rotatedLinesAreKnownAsTheyAreToCheck() {
    // The first nibbles 4 and 3 become 8 and 6, and the second 1 to 4 become 2, 4, 6 and 8.
    Explanation why = Explanation.of("1234 31", "bdfh@fb");
    assertEquals(List.of("crossed-lines[D4, D5, D6, D7]"), named(why));
    assertTrue(why.toString().contains("D5 carries D4"), why.toString());
  }

  @Test
  void severalFaultsGetATextThatTellsThemApart() {
    Explanation why = Explanation.of("a", "b");
    List<String> looks = why.candidates().stream().map(Explanation.Candidate::shows).toList();
    assertTrue(
        looks.size() > 1
            && why.toString()
                .startsWith(
                    looks.size()
                        + " faults fit. To tell them apart, print "
                        + why.test().orElseThrow()));
    assertEquals(looks.size(), Set.copyOf(looks).size());
    for (Explanation.Candidate each : why.candidates()) {
      assertTrue(
          named(Explanation.of(why.test().orElseThrow(), each.shows()))
              .contains(each.rule() + each.wires()),
          each.toString());
    }
  }

  @Test
  void theTextGrowsUntilItTellsThemApart() {
    // Small letters have D5 high anyway, and "Test" ends before the fault begins.
    Explanation why = Explanation.of("Water level low", "Water ngvgn\"now");
    assertEquals(List.of("stuck-line[D1]", "stuck-line[D5]"), named(why));
    assertEquals(Optional.of("Test00A"), why.test());
    assertEquals(
        List.of("Test00C", "Test00c"),
        why.candidates().stream().map(Explanation.Candidate::shows).toList());
  }

  @Test
  void aRowThatCannotBeTypedMayBeBlocksOrAnotherGlyph() {
    assertEquals(
        List.of("not-initialised[]", "foreign-traffic[E]"),
        named(Explanation.of("Tank is full", "?".repeat(16))));
  }

  @Test
  void oneBlockForEachCharacterComesOfTheDataLines() {
    assertEquals(
        "stuck-line", Explanation.of("Pump is on", "█".repeat(10)).candidates().get(0).rule());
  }

  @Test
  void aKnownRomRulesOutTheOthers() {
    assertEquals(
        List.of(), named(Explanation.of("C:\\dos", "C:¥dos", Catalog.standard().rom("A02"))));
  }

  @Test
  void textsThatAreNoRowAreRefused() {
    assertEquals(
        "the text that was sent is empty",
        assertThrows(InputException.class, () -> Explanation.of("", "a")).getMessage());
    assertTrue(
        assertThrows(InputException.class, () -> Explanation.of("a", "a".repeat(81)))
            .getMessage()
            .contains("seen has more than 80"));
    assertEquals(List.of(), named(Explanation.of("a".repeat(80), "a".repeat(80))));
  }
}
