package org.charlcd.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.charlcd.api.support.Cells;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On the usual 16x2: 1/16 duty, 1/5 bias, 4.5 V less 18 mV a degree, and a contrast of 6. */
class OpticsTest {
  private static final long MS = 1_000_000;
  private static final Map<String, ?> USUAL = Map.of();
  private static final Map<String, ?> NEGATIVE = Map.of("colours", Colours.parse("white-on-blue"));
  private static final Map<String, ?> OLED =
      Map.of("emissive", true, "colours", Colours.parse("#FFFFFF #202020 #000000"));

  private static Optics optics(Map<String, ?> glass, String options) {
    Map<String, String> given = new HashMap<>();
    for (String option : options.split(" ", -1)) {
      if (!option.isEmpty()) {
        given.put(option.split("=", 2)[0], option.split("=", 2)[1]);
      }
    }
    return new Optics(Stub.glass(glass), Options.of(Shading.OPTIONS, given));
  }

  /** A level of 0 is a backlight that is off, and a colour of -1 none. */
  private static Frame frame(int level, int rgb, double contrast) {
    return Stub.of(
        Frame.class,
        Map.of(
            "backlight",
            level > 0,
            "backlightLevel",
            level,
            "backlightRgb",
            rgb < 0 ? OptionalInt.empty() : OptionalInt.of(rgb),
            "contrast",
            contrast));
  }

  private static Optics under(Optics optics, Frame frame) {
    optics.follow(frame);
    return optics;
  }

  private static void assertColour(String rgb, int argb) {
    assertEquals("FF" + rgb, HexFormat.of().withUpperCase().toHexDigits(argb));
  }

  /** The levels lie on an S-curve through 5 % at 0.245 Vop and 92 % at 0.316 Vop. */
  @ParameterizedTest
  @CsvSource({
    // fact, options, duty, then the levels of a driven, a clear and an unscanned dot
    "the rated drive, '', 16, 235, 13, 0",
    "one line gives the boxes of a module that is not started, '', 8, 255, 122, 0",
    "the tall font lies between, '', 11, 254, 43, 0",
    "no power, '', 0, 0, 0, 0",
    "too little voltage, vop=4, 16, 114, 2, 0",
    "too much, vop=6, 16, 255, 245, 54",
    "a warm glass needs less, vop=AUTO temperature=50, 16, 253, 74, 2",
    "and with less is as rated, vop=4.05 temperature=50, 16, 235, 13, 0"
  })
  void darknessFollowsTheRmsVoltage(
      String fact, String options, int duty, int driven, int clear, int unscanned) {
    Optics optics = optics(USUAL, options);
    assertEquals(
        List.of(driven, clear, unscanned),
        List.of(
            optics.level(duty, true, true),
            optics.level(duty, true, false),
            optics.level(duty, false, true)),
        fact);
  }

  @Test
  void theBiasAndTheChipsContrastCountToo() {
    assertEquals(48, optics(Map.of("bias", 4), "").level(8, true, false));
    assertEquals(131, under(optics(USUAL, ""), frame(255, -1, 0.9)).level(16, true, true));
    assertEquals(235, under(optics(USUAL, "vop=5"), frame(255, -1, 0.9)).level(16, true, true));
  }

  @ParameterizedTest
  @CsvSource({"1, 216", "0.0625, 108", "2, 255", "0, 7"})
  void anOledGlowsByTheFourthRootOfItsCurrent(double contrast, int level) {
    Optics optics = under(optics(OLED, ""), frame(0, -1, contrast));
    assertEquals(level, optics.level(16, true, true));
    assertEquals(7, optics.level(16, true, false));
    assertEquals(7, optics.level(16, false, true));
  }

  /** In its response time a dot goes from 10 % to 90 %, which is 8/9 of the way that was left. */
  @ParameterizedTest
  @CsvSource({
    "25, 0, 65536, 65536",
    "25, 100, 7282, 21845",
    "13, 200, 7282, 21845",
    "37, 50, 7282, 21845",
    "25, 9000, 0, 0"
  })
  void theResponseTakesTwiceAsLongForEach12DegreesColder(int celsius, long ms, int rise, int fall) {
    Optics optics = optics(USUAL, "temperature=" + celsius);
    assertEquals(
        List.of(rise, fall),
        List.of(optics.kept(ms * MS, 100 * MS), optics.kept(ms * MS, 200 * MS)));
  }

  @Test
  void aGlassWithNoResponseTimeSwitchesAtOnce() {
    Optics optics = optics(USUAL, "");
    assertEquals(List.of(65536, 0), List.of(optics.kept(0, 0), optics.kept(100, 0)));
  }

  @ParameterizedTest
  @CsvSource({"3, true", "6, true", "4, false"})
  void ratedDotsHaveTheSheetsContrastRatio(double ratio, boolean backlight) {
    Optics optics =
        under(
            optics(Map.of("contrastRatio", ratio, "hasBacklight", backlight), ""),
            frame(255, -1, 1.01));
    double off = Optics.luminance(optics.colour(13, backlight));
    assertEquals(ratio, off / Optics.luminance(optics.colour(235, backlight)), ratio / 50);
    assertColour("B4D62C", optics.colour(0, true));
    assertColour("8C9A3C", optics.colour(0, false));
  }

  @Test
  void lightDotsAlmostVanishWithoutTheirBacklight() {
    Optics optics = optics(NEGATIVE, "");
    assertColour("F0F6FF", optics.colour(255, true));
    assertColour("4861E3", optics.colour(51, true));
    assertColour("323B6A", optics.colour(255, false));
    assertColour("FFFFFF", optics(OLED, "").colour(255, false));
    assertColour("FFFFFF", optics(USUAL, "theme=#FFFFFF,#000000").colour(255, false));
  }

  /**
   * Colours mix as amounts of light. Of a coloured light, 85 % pass a clear dot and 2 % a dark one.
   */
  @ParameterizedTest
  @CsvSource({
    // negative, level, colour of the light, then the ground and the ink
    "false, 255, -1, B4D62C, 101C10",
    "false, 0, 0xFF0000, B4D62C, 101C10",
    "false, 51, -1, 95A839, 101C10",
    "true, 51, -1, 13247E, 7B8198",
    "false, 255, 0xFF8000, EDAF00, 101C10",
    "false, 255, 0x003311, 7EAF56, 101C10",
    "true, 255, 0x1080FF, 041A27, 47BCFF",
    "true, 51, 0x1080FF, 0E1A4A, 376798"
  })
  void aBacklightIsDimmedAndColoured(
      boolean negative, int level, int rgb, String ground, String ink) {
    Optics optics = under(optics(negative ? NEGATIVE : USUAL, ""), frame(level, rgb, 1));
    assertColour(ground, optics.colour(0, true));
    assertColour(negative ? "101A50" : "8C9A3C", optics.colour(0, false));
    assertColour(ink, optics.colours.ink());
  }

  @Test
  void aChangeOfTheLevelOrOfTheColourAloneIsSeen() {
    Optics optics = optics(USUAL, "");
    int[][] lights = {
      {51, -1}, {52, -1}, {52, 0}, {52, 1}, {52, 0xFF}, {1, 0xFF}, {0, 0xFF}, {1, -1}
    };
    for (int[] light : lights) {
      Frame frame = frame(light[0], light[1], 1);
      assertEquals(under(optics(USUAL, ""), frame).colours, under(optics, frame).colours);
    }
  }

  @Test
  void aThemeHasTheLastWordOnColour() {
    assertEquals(
        Colours.parse("grey"), under(optics(USUAL, "theme=grey"), frame(255, 0xFF0000, 1)).colours);
  }

  @ParameterizedTest
  @CsvSource({
    // options, a backlight is fitted, its level, drawn as lit
    "'', true, 255, true",
    "'', true, 0, false",
    "backlight=on, true, 0, true",
    "backlight=off, true, 255, false",
    "'', false, 0, false",
    "theme=grey, false, 0, true",
    "theme=grey, true, 0, false"
  })
  void theBacklightIsTheFramesUnlessTheUserSaysOtherwise(
      String options, boolean fitted, int level, boolean lit) {
    Frame frame = frame(level, -1, 0.5);
    assertEquals(lit, under(optics(Map.of("hasBacklight", fitted), options), frame).lit);
  }

  @ParameterizedTest
  @CsvSource({
    "3.0, 5.6, true",
    "3.01, 5.6, false",
    "3.0, 5.61, false",
    "2.99, 5.6, false",
    "3.0, 5.59, false"
  })
  void aGlassIsSeamlessIfItsCellsTouch(double width, double height, boolean seamless) {
    assertEquals(
        seamless, Cells.seamless(Stub.glass(Map.of("cellPitch", new Glass.Size(width, height)))));
  }

  @ParameterizedTest
  @CsvSource({
    "0xFF0000, 0.2126",
    "0x00FF00, 0.7152",
    "0x0000FF, 0.0722",
    "0x808080, 0.21586",
    "0x050505, 0.00152"
  })
  void luminanceIsThatOfSrgb(int rgb, double luminance) {
    assertEquals(luminance, Optics.luminance(0xFF00_0000 | rgb), 0.00001);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "theme=red | option theme: 'red' is not yellow-green",
        "backlight=dim | option backlight: 'dim' is not one of auto, on, off",
        "vop=21 | option vop: '21' is not a number from 0.0 to 20.0",
        "temperature=-41 | option temperature: '-41' is not a number from -40.0 to 100.0"
      })
  void anOptionThatDoesNotFitIsNamed(String option, String start) {
    String message = assertThrows(InputException.class, () -> optics(USUAL, option)).getMessage();
    assertTrue(message.startsWith(start), message);
  }
}
