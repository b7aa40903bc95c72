package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.charlcd.api.AddressMap;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Nullable;
import org.charlcd.api.Timing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The choice of a chip for a capture that names none. */
class ChipChoiceTest {
  private static final String US2066 =
      "2A 71 d5C 28 08 2A 79 D5 70 78 09 06 72 d00 79 81 7F 78 28 01 0C ";
  private static final String FOUR_ROWS = "80 'Kiln' A0 'Cone six' C0 'Soak' E0 'Vent open'";
  private static final String ST7032 = "38 39 14 70 56 6C 38 0C 01 06 ";
  private static final String PROSE =
      "80 'Water is heating' C0 'Please wait here' 80 'The door is open' C0 'Select a program'";

  private final List<String> notices = new ArrayList<>();

  private Display play(DisplayBuilder builder, String capture) {
    return Wave.play(new Replay(builder.checked()).notices(notices::add), capture.getBytes(UTF_8));
  }

  private static String taken(String chip) {
    return "input: its start is that of the " + chip + ", so it is taken as --controller " + chip;
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "true, " + ST7032 + "'Ready', ST7032",
        "false, n3 n3 n3 n2 29 14 70 56 6C 28 0C 01 06 'Ready', ST7032",
        "true, 38 39 1D 70 56 6C 38 0C 01 'Ready' C0 'to go', ST7032",
        "true, " + ST7032 + "'Ready' 3A 80, ST7032",
        "false, n3 n3 n3 n2 24 09 20 0C 01 06 'Ready', KS0073",
        "true, 38 08 06 17 01 02 0C 'Ready', WS0010",
        "true, " + US2066 + "'Ready', US2066",
        "false, " + US2066 + "'Ready', US2066",
        "false, n3 n3 n3 n2 " + US2066 + "'Ready', US2066"
      })
  void aMakersStartChoosesItsChip(boolean wide, String steps, String chip) {
    Display lcd = play(Display.builder("20x4"), Captures.parallel(wide, steps));
    assertEquals(chip + " Ready", lcd.controller().name() + " " + Wave.rows(lcd).get(0));
    assertEquals(List.of(taken(chip)), notices);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // An SSD1803A, an ST7036 with three lines, and one that uses its third table.
        "3A 09 06 1E 39 1B 6E 57 72 38 0C 01 06 'Ready'",
        "39 1D 50 6C 7C 38 0C 01 06 'Ready' A0 'third'",
        "39 15 55 6E 72 38 0C 01 06 'Ready'",
        "39 1C 52 69 74 3A 10 38 0C 01 06 'Ready'",
        // A display shift whose idle bits are set, and one back.
        "38 0C 01 06 1F 18 'Ready'",
        "38 0C 01 06 1F 18 80 'Ready'"
      })
  void aStartThatOnlyResemblesAChipsKeepsThePlainOne(String steps) {
    Display lcd = play(Display.builder("20x4"), Captures.parallel(true, steps));
    assertEquals("HD44780U Ready", lcd.controller().name() + " " + Wave.rows(lcd).get(0));
    assertEquals(List.of(), notices);
  }

  @Test
  void aChipOnWhichTheTextWouldBeLostIsNotTaken() {
    String glyph = "40 d04 d0E d1F d04 d04 d04 d04 d00 ";
    Display lcd =
        play(
            Display.builder("16x2"), Captures.parallel(true, "38 0C 01 06 1F 18 " + glyph + PROSE));
    assertEquals(List.of("The door is open", "Select a program"), Wave.rows(lcd));
    assertEquals(
        List.of(
            "input: its start is like that of the WS0010, on which its text would be lost, so the HD44780U is kept; --controller WS0010 overrides this"),
        notices);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1F 01 40 80", "1F 01 41 80", "13 1F 01"})
  void graphicsAreNoLostText(String mode) {
    String dots = " d7E d11 d11 d7E d00 d7F d49 d49 d36 d00 d3E d41 d41 d22 d55 d55".repeat(5);
    Display lcd = play(Display.builder("20x2"), Captures.parallel(true, "38 0C 06 " + mode + dots));
    assertEquals("WS0010", lcd.controller().name());
  }

  @ParameterizedTest
  @CsvSource({"true, 20x4", "false, 20x4", "true, 20x4-us2066", "false, 20x4-us2066"})
  void aUs2066StartsColdOnTheWiresThatItHas(boolean wide, String model) {
    Display lcd = play(Display.builder(model), Captures.parallel(wide, US2066 + FOUR_ROWS));
    assertEquals(List.of("Kiln", "Cone six", "Soak", "Vent open"), Wave.rows(lcd));
    assertEquals(!wide, lcd.controller().startsFourBit());
    assertEquals(model.equals("20x4") ? List.of(taken("US2066")) : List.of(), notices);
    assertEquals("", Rig.rules(lcd));
  }

  @Test
  void aUs2066OnFourWiresThatIsNeverSwitchedOnStaysDark() {
    String steps = US2066.replace("0C ", "") + FOUR_ROWS;
    Display lcd = play(Display.builder("20x4"), Captures.parallel(false, steps));
    assertFalse(lcd.frame().displayOn());
    assertEquals("not-initialised", Rig.rules(lcd));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2A 79 81 40 78 28 ", "01 0C "})
  void aUs2066OnFourWiresIsJoinedInMidRun(String steps) {
    Display lcd = play(Display.builder("20x4-us2066"), Captures.parallel(false, steps + FOUR_ROWS));
    lcd.assertShows("Kiln", "Cone six", "Soak", "Vent open");
    assertTrue(notices.get(0).contains("it begins after the initialisation"), notices.toString());
  }

  @Test
  void aNamedChipStays() {
    Display lcd =
        play(
            Display.builder("16x2").controller("SPLC780D"),
            Captures.parallel(true, ST7032 + "'a'"));
    assertEquals("SPLC780D []", lcd.controller().name() + " " + notices);
  }

  @Test
  void onI2cAnUnknownChipIsAskedFor() {
    play(
        Display.builder("16x2"),
        Captures.nativeI2c(0x3C, "3A 09 06 1E 39 1B 6E 57 72 38 0C 01 " + PROSE));
    assertTrue(notices.get(1).endsWith("so give --controller for its timing"), notices.toString());
    notices.clear();
    play(Display.builder("16x2"), Captures.nativeI2c(0x3E, ST7032 + PROSE));
    assertEquals(List.of(taken("ST7032")), notices.subList(1, notices.size()));
  }

  /** Recognises any start with 0x39, and forbids one instruction. */
  private record Plugin(String name, int forbidden, @Nullable AddressMap lines)
      implements ControllerModel {
    Plugin(String name, int forbidden) {
      this(name, forbidden, null);
    }

    @Override
    public Timing timing() {
      return Timing.HD44780U;
    }

    @Override
    public boolean recognises(List<Integer> writes) {
      return writes.contains(0x39);
    }

    @Override
    public Optional<Extension> newExtension() {
      return Optional.of(
          new Extension() {
            @Override
            public int standardPart(int code) {
              return code;
            }

            @Override
            public void instruction(int code) {}

            @Override
            public @Nullable AddressMap map() {
              return lines;
            }

            @Override
            public boolean forbids(int code) {
              return code == forbidden;
            }
          });
    }
  }

  private String chosenAmong(Plugin... plugins) {
    notices.clear();
    DisplayBuilder builder = Catalog.standard().with(plugins).display("16x2");
    return play(builder, Captures.parallel(true, ST7032 + PROSE)).controller().name();
  }

  @Test
  void aPluginGoesBeforeABuiltInChip() {
    assertEquals("mine", chosenAmong(new Plugin("mine", 0x56)));
    assertEquals(List.of(taken("mine")), notices);
  }

  @Test
  void ofTwoPluginsTheOneThatPlaysBetterWinsInEitherOrder() {
    assertEquals("good", chosenAmong(new Plugin("good", 0xFF), new Plugin("poor", 0x56)));
    assertEquals("good", chosenAmong(new Plugin("poor", 0x56), new Plugin("good", 0xFF)));
    assertEquals(List.of(taken("good")), notices);
  }

  @ParameterizedTest
  @CsvSource({"B0, four", "94, two"})
  void aChipLosesByTextAtAddressesThatItLacks(String address, String better) {
    Plugin two = new Plugin("two", 0xFF);
    Plugin four = new Plugin("four", 0xFF, new AddressMap(4, 20, 0x20));
    String log = Captures.nativeI2c(0x3E, ST7032 + "@ 'S' @ 'T' @ 'A' @ 'E'".replace("@", address));
    for (Catalog catalog :
        List.of(Catalog.standard().with(two, four), Catalog.standard().with(four, two))) {
      assertEquals(better, play(catalog.display("20x4"), log).controller().name());
    }
  }

  @Test
  void aChipThatFailsIsNotTakenForTheBusThatIsBeingTried() {
    ControllerModel broken =
        new ControllerModel() {
          @Override
          public String name() {
            return "broken";
          }

          @Override
          public Timing timing() {
            return Timing.HD44780U;
          }

          @Override
          public boolean recognises(List<Integer> writes) {
            throw new IllegalStateException("no idea");
          }
        };
    DisplayBuilder builder = Catalog.standard().with(broken).display("16x2");
    String log = Captures.nativeI2c(0x3E, ST7032 + PROSE);
    assertEquals(
        "no idea",
        assertThrows(IllegalStateException.class, () -> play(builder, log)).getMessage());
    assertEquals(List.of(), notices);
  }

  @Test
  void aTieOfTwoChipsIsAnnounced() {
    assertEquals("one", chosenAmong(new Plugin("one", 0xFF), new Plugin("other", 0xFE)));
    assertEquals(List.of(taken("one") + "; --controller other fits as well"), notices);
  }
}
