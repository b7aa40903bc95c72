package org.charlcd.api.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.charlcd.api.Colours;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.InputException;
import org.charlcd.api.Options;
import org.charlcd.api.Stub;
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
    return new Optics(Stub.glass(glass), Options.of(Optics.OPTIONS, given));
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
    assertEquals(131, optics(USUAL, "").under(frame(255, -1, 0.9)).level(16, true, true));
    assertEquals(235, optics(USUAL, "vop=5").under(frame(255, -1, 0.9)).level(16, true, true));
  }

  @ParameterizedTest
  @CsvSource({"1, 216", "0.0625, 108", "2, 255", "0, 7"})
  void anOledGlowsByTheFourthRootOfItsCurrent(double contrast, int level) {
    Optics optics = optics(OLED, "").under(frame(0, -1, contrast));
    assertEquals(level, optics.level(16, true, true));
    assertEquals(7, optics.level(16, true, false));
    assertEquals(7, optics.level(16, false, true));
  }

  @Test
  void targetsRunAcrossTheGlassAndThenDown() {
    Optics optics = optics(Map.of("columns", 2, "dotRows", 3), "");
    // The second row has its own controller, which scans one line and one dot row of it.
    Frame frame =
        Stub.of(
            Frame.class,
            Map.of(
                "duty",
                List.of(16, 8),
                "dots",
                List.of(0x03L << 10 | 0x10, 0x1FL << 5 | 0x01),
                "scannedDotRows",
                List.of(3, 1)));
    byte[] targets = new byte[60];
    optics.targets(frame, targets);
    Map<Integer, String> marks = Map.of(235, "#", 13, "-", 255, "@", 122, "+", 0, ".");
    StringBuilder picture = new StringBuilder();
    for (int i = 0; i < targets.length; i++) {
      picture.append(marks.get(targets[i] & 0xFF)).append(i % 10 == 9 ? "\n" : "");
    }
    assertEquals(
        """
        #----#----
        ----------
        ---##---##
        ++++@++++@
        ..........
        ..........
        """,
        picture.toString());
  }

  /** In its response time a dot goes from 10 % to 90 %, which is 8/9 of the way that was left. */
  @ParameterizedTest
  @CsvSource({
    "25, 0, 0, 0",
    "25, 100, 58254, 43691",
    "13, 200, 58254, 43691",
    "37, 50, 58254, 43691",
    "25, 9000, 65536, 65536"
  })
  void theResponseTakesTwiceAsLongForEach12DegreesColder(int celsius, long ms, int rise, int fall) {
    Optics optics =
        optics(Map.of("riseNs", 100 * MS, "fallNs", 200 * MS), "temperature=" + celsius)
            .under(frame(9, -1, 1));
    assertEquals(List.of(rise, fall), List.of(optics.rise(ms * MS), optics.fall(ms * MS)));
  }

  @Test
  void aGlassWithNoResponseTimeSwitchesAtOnce() {
    Optics optics = optics(Map.of("riseNs", 0L), "");
    assertEquals(List.of(0, 65536), List.of(optics.rise(0), optics.rise(100)));
  }

  @ParameterizedTest
  @CsvSource({"3, true", "6, true", "4, false"})
  void ratedDotsHaveTheSheetsContrastRatio(double ratio, boolean backlight) {
    Optics optics =
        optics(Map.of("contrastRatio", ratio, "hasBacklight", backlight), "")
            .under(frame(255, -1, 1.01));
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
    Optics optics = optics(negative ? NEGATIVE : USUAL, "").under(frame(level, rgb, 1));
    assertColour(ground, optics.ground(true));
    assertColour(negative ? "101A50" : "8C9A3C", optics.ground(false));
    assertColour(ink, optics.colours().ink());
  }

  @Test
  void aChangeOfTheLevelOrOfTheColourAloneIsSeen() {
    Optics optics = optics(USUAL, "");
    int[][] lights = {
      {51, -1}, {52, -1}, {52, 0}, {52, 1}, {52, 0xFF}, {1, 0xFF}, {0, 0xFF}, {1, -1}
    };
    for (int[] light : lights) {
      Frame frame = frame(light[0], light[1], 1);
      assertEquals(optics(USUAL, "").under(frame).colours(), optics.under(frame).colours());
    }
  }

  @Test
  void aThemeHasTheLastWordOnColour() {
    assertEquals(
        Colours.parse("grey"),
        optics(USUAL, "theme=grey").under(frame(255, 0xFF0000, 1)).colours());
  }

  @Test
  void itIsOneObjectWhileLightAndContrastStay() {
    Optics rated = optics(USUAL, "");
    assertSame(rated, rated.under(frame(255, -1, 1)));
    assertSame(rated, rated.under(frame(0, -1, 1)));
    Optics dim = rated.under(frame(51, -1, 1));
    assertSame(dim, rated.under(frame(51, -1, 1)));
    assertSame(dim, dim.under(frame(51, -1, 1)));
    assertNotSame(dim, dim.under(frame(51, -1, 0.5)));
    assertNotEquals(dim.colours(), dim.under(frame(51, 0xFF, 0.5)).colours());
    assertEquals(rated.colours(), dim.under(frame(255, -1, 1)).colours());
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
    assertEquals(lit, optics(Map.of("hasBacklight", fitted), options).under(frame).lit(frame));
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
        seamless, Optics.seamless(Stub.glass(Map.of("cellPitch", new Glass.Size(width, height)))));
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
