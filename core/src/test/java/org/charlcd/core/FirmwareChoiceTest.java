package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How a capture tells SparkFun's OpenLCD from the SerLCD 2.5. */
class FirmwareChoiceTest {
  private static final String BEGIN = "FE 0C FE 06 7C 2D ";
  private static final String ARROW = " 04 0E 15 04 04 04 04 00 ";

  private final List<String> notices = new ArrayList<>();

  private static String rows(Display lcd) {
    return String.join("/", Wave.rows(lcd));
  }

  private Display play(String model, String capture) {
    return Wave.play(
        new Replay(Display.builder(model).checked()).notices(notices::add),
        capture.getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "16x2, RX, 9600, 'Counting' 7C 2D 'Ready to go', --bus openlcd",
        "16x2-serlcd, RX, 9600, 'Counting' 7C 2D 'Ready to go', --bus openlcd",
        "16x2, RX, 9600, 7C 2B 00 80 FF 'Ready to go', --bus openlcd",
        "16x2, RX, 115200, " + BEGIN + "'Ready to go', --bus openlcd --bus-option baud=115200",
        "16x2, RX, 19200, "
            + BEGIN
            + "7C 18 28 'Ready to go', --bus openlcd --bus-option baud=19200",
        "16x2, RX, 9600, FE 01 7C 01 'Ready to go', --bus serlcd",
        "16x2-openlcd, RX, 9600, FE 01 7C 01 'Ready to go', --bus serlcd",
        "16x2, RX, 9600, FE 01 7C 9D 'Ready to go', --bus serlcd",
        "16x2-openlcd, RX, 9600, FE 01 'Ready to go', --bus openlcd"
      })
  void theTrafficTellsTheFirmware(String model, String wire, int baud, String steps, String flags) {
    Display lcd = play(model, Captures.serial(wire, baud, steps));
    assertEquals("Ready to go/ ", rows(lcd) + " " + Rig.rules(lcd));
    assertEquals(List.of("input: taken as " + flags), notices);
  }

  @Test
  void itIsFoundOnAnUnnamedChannelAndAmongManyGlyphs() {
    String glyphs = ("7C 1B" + ARROW + "7C 1C" + ARROW).repeat(4);
    Display lcd = play("16x2", Captures.serial("ch0", 9600, BEGIN + glyphs + "'Going up ' 7C 23"));
    assertEquals("openlcd Going up ⓪/", lcd.bus().name() + " " + rows(lcd));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FE 01 'Please wait a bit' FE 01 'Ready to go' FE 01 FE 80 'Ready'",
        "FE 01 'Ready' 7C 8C",
        "FE 01 'Ready' 0D 'to go'",
        "FE 01 'Ready' 7C 03"
      })
  void whereBothFitAndTheScreensDifferTheGuessIsAnnounced(String steps) {
    play("16x2", Captures.serial("RX", 9600, steps.replace("Ready to go", "Ready to go at noon")));
    assertEquals(
        List.of(
            "input: taken as --bus serlcd",
            "input: that is a guess: it also fits --bus openlcd, which shows something else"),
        notices);
  }

  @Test
  void beyondTheOpeningTheScreensMayDiffer() {
    play("16x2", Captures.serial("RX", 9600, "FE 01 " + "FE 80 'Ready to go' ".repeat(1200)));
    assertEquals(
        "input: that is a guess: it also fits --bus openlcd, which may show something else",
        notices.get(1));
  }

  @Test
  void aNamedFirmwareStays() {
    String capture = Captures.serial("RX", 9600, "FE 01 'a' 7C 8C");
    Display lcd =
        Wave.play(
            new Replay(Display.builder("16x2").bus("openlcd", Map.of())).notices(notices::add),
            capture.getBytes(UTF_8));
    assertEquals("openlcd []", lcd.bus().name() + " " + notices);
  }

  @ParameterizedTest
  @ValueSource(strings = {BEGIN + "7C 2B FF 80 00", "20 FE 80", "''"})
  void onI2cItIsFoundAtItsAddress(String begin) {
    Display lcd =
        play("16x2", Captures.i2c(0x72, List.of(begin, "'Water is heating'", "'Please wait'")));
    assertEquals("Water is heating/Please wait ", rows(lcd) + " " + Rig.rules(lcd));
    assertEquals(List.of("input: taken as --bus openlcd-i2c --bus-option address=0x72"), notices);
  }

  @Test
  void otherDevicesAndPlainTextAreNoDisplay() {
    // A driver of LED matrices, and a multiplexer.
    List<String> matrix = new ArrayList<>(List.of("21", "81", "EF"));
    for (int i = 0; i < 12; i++) {
      matrix.add("00 3F 00 06 00 00 00 5B 00 4F 00 00 00 00 00 00 00");
    }
    List<String> switching = List.of("01 02 04 08 10 20 40 80 00 ".repeat(20).split(" ", -1));
    for (String capture :
        List.of(
            Captures.i2c(0x72, matrix),
            Captures.i2c(0x72, switching),
            Captures.serial("RX", 9600, "'The water is heating, please wait' 0D 0A".repeat(3)),
            Captures.serial(
                "RX",
                9600,
                "'| a | b |' 0D 0A '|-|' 0D 0A " + "'| on | off |' 0D 0A ".repeat(9)))) {
      assertTrue(Wave.refusal(capture).contains("holds no character display"));
    }
  }
}
