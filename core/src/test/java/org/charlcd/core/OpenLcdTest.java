package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.charlcd.api.Frame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** SparkFun's OpenLCD, and how it is told from the SerLCD 2.5. */
class OpenLcdTest {
  private static final long MS = 1_000_000;
  private static final String BEGIN = "FE 0C FE 06 7C 2D ";
  private static final String ARROW = " 04 0E 15 04 04 04 04 00 ";

  private final List<String> notices = new ArrayList<>();

  private static Display send(Display lcd, String steps) {
    long now = lcd.now();
    for (byte value : Captures.bytes(steps)) {
      lcd.port().receive(now, value & 0xFF);
    }
    lcd.runUntil(now + 100 * MS);
    return lcd;
  }

  private static Display sent(String steps) {
    return send(Display.builder("16x2-openlcd").checked().build(), steps);
  }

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
        "'old' FE C3 'text' 7C 2D 'new', new/",
        "'0123456789abcdefGHIJKLMNOPQRSTUV!', !123456789abcdef/GHIJKLMNOPQRSTUV",
        "FE CE 'abc', \"c/              ab\"",
        "'ab' FE A8 'c', cb/",
        "FE D4 'third', /third",
        "'a' 7C 7C 'b', a|b/",
        "'one' 0D 0A 'two', one/two",
        "'abc' 08 'd', abd/",
        "08 'ab', \"b/               a\"",
        "'abc' FE 10 FE 10 'd', adc/",
        "'a' FE 14 'b', a b/",
        "'abc' FE 18 'd', bc d/",
        "'abc' FE 1C FE C0 'd', \" abc/d\"",
        "'abc' FE 18 7C 2D 'd', d/",
        "'a' FE 30 FE 3F 'b', ab/",
        "'old' 7C 08 'new', new/",
        // The firmware does not see this Clear, so it wraps as if the old text were still there.
        "'0123456789abcd' FE 01 'xyz', xy/z",
        // A confirmed setting redraws the text in the order of its arrival.
        "FE C0 'low' 7C 18 05 '!', low!/",
        "FE C0 'low' 7C 2F 7C 18 05 7C 9D 7C 31 '!', /low!",
        "FE C0 'low' 7C 2F 7C 2E, low/",
        "FE C0 'low' 7C 2F 7C 2C, low/",
        "FE C0 'low' 7C 0A, low/",
        "FE C0 'low' 7C 9D, low/",
        "FE C0 'low' 7C 2B 01 02 03, /low",
        "'old' 7C 07 '0123456789abcdefG', G123456789abcdef/",
        "'old' 7C 03 '0123456789abcdefGHIJK', 0123456789abcdef/K",
        "7C 03 7C 07 7C 04 7C 06 '0123456789abcdefG', 0123456789abcdef/G"
      })
  void commandsDoWhatTheFirmwareDoes(String steps, String rows) {
    Display lcd = sent(steps);
    assertEquals(rows, rows(lcd));
    lcd.assertNoErrors();
  }

  @Test
  void fourRowsHaveTheirAddressesAndWrapInOrder() {
    Display lcd = Display.builder("20x4-openlcd").checked().build();
    send(lcd, "FE 93 'ab' FE D3 'cd' FE A7 'ef'");
    assertEquals(
        List.of("", "b", "d", "f"),
        Wave.rows(lcd).stream().map(row -> row.substring(0, 1).strip()).toList());
    assertEquals("///", rows(send(lcd, "7C 06 7C 05")));
    assertEquals("///last", rows(send(lcd, "FE D4 'last'")));
    lcd.assertClean();
  }

  @Test
  void aGlyphIsDefinedAndShownAndDefiningItClears() {
    Display lcd = sent("'old' 7C 1D" + ARROW + "FE 80 7C 25 02");
    assertEquals("②②/", rows(lcd));
    Frame frame = lcd.frame();
    byte[] stored = new byte[8];
    for (int row = 0; row < stored.length; row++) {
      stored[row] = (byte) frame.cgram(0, 16 + row);
    }
    assertArrayEquals(Captures.bytes(ARROW), stored);
    lcd.assertClean();
    // The firmware takes the chip's own way to define glyph 0 for glyph 5.
    assertEquals(0x15, sent("FE 40" + ARROW).frame().cgram(0, 5 * 8 + 2));
  }

  @ParameterizedTest
  @CsvSource({
    "7C 2B 7C FE 08, 7CFE08",
    "7C 80, 00FFFF",
    "7C 9E, FF00FF",
    "7C BC, FFFF00",
    "7C 2B 00 00 00 7C 9D 7C AA 7C D9, FF69FF"
  })
  void theBacklightTakesAColour(String steps, String rgb) {
    Display lcd = sent(steps + " 'on'");
    assertEquals(Integer.parseInt(rgb, 16), lcd.frame().backlightRgb().orElseThrow());
    assertEquals("on/", rows(lcd));
  }

  @ParameterizedTest
  @CsvSource({"05, 1", "00, 1.007", "82, 0.794", "FF, 0"})
  void aHigherContrastValueIsPaler(String value, double contrast) {
    assertEquals(contrast, sent("7C 18 " + value).frame().contrast(), 0.001);
  }

  @Test
  void theCursorIsSwitchedAndANewGlyphSwitchesItOff() {
    Display lcd = sent("'ab' FE 0F");
    assertEquals(new Frame.Cursor(0, 2, true, true), lcd.frame().cursor().orElseThrow());
    assertFalse(send(lcd, "FE 08").frame().displayOn());
    assertEquals(0x04, send(lcd, "7C 1B" + ARROW).board.controller(0).displayControl());
  }

  @Test
  void onI2cItAnswersAtItsAddressAndFollowsANewOne() {
    Display lcd = Display.builder("16x2").bus("openlcd-i2c").untimed().build();
    assertFalse(lcd.port().write(0, 0x73, 'x'));
    for (byte value : Captures.bytes("'a' 7C 19 73")) {
      assertTrue(lcd.port().write(0, 0x72, value));
    }
    assertFalse(lcd.port().write(0, 0x72, 'x'));
    for (byte value : Captures.bytes("'b' 7C 19 00")) {
      assertTrue(lcd.port().write(0, 0x73, value));
    }
    assertTrue(lcd.port().write(0, 0x72, 'c'));
    assertEquals("abc/", rows(lcd));
  }

  @ParameterizedTest
  @ValueSource(strings = {"serlcd", "openlcd", "openlcd-i2c"})
  void aByteDuringTheSplashIsLostWithAFinding(String bus) {
    Display lcd = Display.builder("16x2").bus(bus).powerOnAt(0).checked().build();
    assertEquals(!bus.endsWith("i2c"), lcd.port().write(700 * MS, 0x72, 'x'));
    assertTrue(lcd.port().write(1100 * MS, 0x72, 'y'));
    lcd.runUntil(1200 * MS);
    assertEquals("y/ power-on-wait", rows(lcd) + " " + Rig.rules(lcd));
    assertEquals(700 * MS, lcd.findings().get(0).timeNs());
  }

  @ParameterizedTest
  @CsvSource({"serlcd, 80", "openlcd, 127"})
  void aByteThatFindsTheBufferFullIsLostWithAFinding(String bus, int room) {
    DisplayBuilder builder = Display.builder("20x4").bus(bus).checked();
    assertEquals("", Rig.rules(send(builder.build(), "41 ".repeat(room))));
    assertEquals("busy-write", Rig.rules(send(builder.build(), "41 ".repeat(room + 1))));
  }

  @ParameterizedTest
  @CsvSource({
    "serlcd, 2D",
    "serlcd, 9E",
    "serlcd, 11",
    "openlcd, 01",
    "openlcd, DA",
    "openlcd, 32"
  })
  void aSettingThatTheFirmwareLacksIsAWarning(String bus, String code) {
    Display lcd = send(Display.builder("16x2").bus(bus).checked().build(), "7C " + code + " 'a'");
    assertEquals("a/ undefined-instruction", rows(lcd) + " " + Rig.rules(lcd));
  }

  /** Mostly prefixes and the settings after them, so that every state is passed through. */
  private static void randomByte(Display lcd, long now, Random random) {
    int kind = random.nextInt(8);
    lcd.port()
        .receive(now, kind == 0 ? 0x7C : kind == 1 ? 0xFE : random.nextInt(kind < 5 ? 0x32 : 256));
  }

  @ParameterizedTest
  @ValueSource(strings = {"16x2", "20x4", "40x2", "8x1"})
  void aRunThatMovesToNewDisplaysEndsLikeTheUnbrokenOne(String model) {
    DisplayBuilder builder = Display.builder(model).bus("openlcd-i2c");
    Display unbroken = builder.build();
    Display broken = builder.build();
    Random random = new Random(11);
    for (long i = 0, now = 0; i < 6000; i++, now += random.nextInt(900_000)) {
      long seed = random.nextLong();
      randomByte(unbroken, now, new Random(seed));
      randomByte(broken, now, new Random(seed));
      byte[] state = broken.save();
      assertArrayEquals(unbroken.save(), state, "byte " + i);
      broken = builder.build();
      broken.restore(state);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "serlcd, HD44780U, true", "serlcd, US2066, true", "serlcd, HD44780U, false",
    "openlcd, HD44780U, true", "openlcd, HD44780U, false", "openlcd-i2c, ST7066U, true"
  })
  void afterAPowerCycleItIsLikeANewOne(String bus, String chip, boolean timed) {
    DisplayBuilder builder = Display.builder("20x4").controller(chip).bus(bus);
    Display used = (timed ? builder : builder.untimed()).build();
    Random random = new Random(5);
    for (int i = 0; i < 500; i++) {
      randomByte(used, i * MS, random);
    }
    used.powerCycle(600 * MS);
    Display fresh = builder.powerOnAt(600 * MS).build();
    for (long now = 600 * MS; now < 2000 * MS; now += 20 * MS) {
      long seed = random.nextLong();
      randomByte(used, now, new Random(seed));
      randomByte(fresh, now, new Random(seed));
      assertEquals(fresh.frame(now), used.frame(now), "at " + now);
    }
    assertArrayEquals(fresh.save(), used.save());
  }

  @Test
  void aStoredStateInTheMiddleOfAGlyphGoesOn() throws IOException {
    Display lcd = Display.builder("16x2-openlcd").build();
    lcd.restore(Files.readAllBytes(Path.of("src/test/resources/format-3/16x2-openlcd.state")));
    assertEquals(0, lcd.frame().cgram(0, 7));
    Frame frame = send(lcd, "").frame();
    assertEquals("Format 3/", rows(lcd));
    assertEquals(
        List.of(1, 0xFF2010), List.of(frame.cgram(0, 7), frame.backlightRgb().orElseThrow()));
    assertEquals(0.794, frame.contrast(), 0.001);
  }

  @Test
  void bytesAllocateNothing() {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Display lcd = Display.builder("20x4-openlcd").build();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 3; round++) {
      Random random = new Random(3);
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 5000; i++) {
        randomByte(lcd, (round * 5000L + i) * MS, random);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertEquals(0, least);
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
