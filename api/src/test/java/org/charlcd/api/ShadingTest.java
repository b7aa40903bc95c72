package org.charlcd.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On two rows of two cells of three dot rows. A driven dot settles at 235, a clear one at 13. */
class ShadingTest {
  private static final long MS = 1_000_000;
  private static final Glass GLASS =
      Stub.glass(Map.of("columns", 2, "dotRows", 3, "riseNs", 100 * MS, "fallNs", 200 * MS));

  private final Shading shading = new Shading(GLASS, Options.of(Shading.OPTIONS, Map.of()));

  private static Frame frame(Map<String, ?> answers) {
    Map<String, Object> all = new HashMap<>();
    all.putAll(Map.of("glass", GLASS, "backlight", true, "duty", 16, "scannedDotRows", 3));
    all.put("dots", 0L);
    all.putAll(answers);
    return Stub.of(Frame.class, all);
  }

  private int level(int dot) {
    byte[] levels = new byte[60];
    shading.copyLevels(levels);
    return levels[dot] & 0xFF;
  }

  @Test
  void theFirstFrameIsSettledAndItsLevelsRunAcrossAndThenDown() {
    // The second row has its own controller, which scans one line and one dot row of it.
    shading.aim(
        frame(
            Map.of(
                "duty",
                List.of(16, 8),
                "dots",
                List.of(0x03L << 10 | 0x10, 0x1FL << 5 | 0x01),
                "scannedDotRows",
                List.of(3, 1))));
    Map<Integer, String> marks = Map.of(235, "#", 13, "-", 255, "@", 122, "+", 0, ".");
    StringBuilder picture = new StringBuilder();
    for (int dot = 0; dot < 60; dot++) {
      picture.append(marks.get(level(dot))).append(dot % 10 == 9 ? "\n" : "");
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
    assertEquals(13, shading.settledLevel(0, true, false));
    assertEquals(122, shading.settledLevel(1, true, false));
  }

  /** In its response time a dot goes 8/9 of the way, and in half of it 2/3. */
  @Test
  void dotsRiseAndFallEachAtTheirOwnPace() {
    shading.aim(frame(Map.of("dots", 0x10L)));
    shading.aim(frame(Map.of("dots", 0x08L)));
    assertTrue(shading.advance(0));
    assertEquals(List.of(235, 13), List.of(level(0), level(1)));
    assertTrue(shading.advance(100 * MS));
    assertEquals(List.of(86, 210), List.of(level(0), level(1)));
    assertFalse(shading.advance(Long.MAX_VALUE));
    assertEquals(List.of(13, 235), List.of(level(0), level(1)));
  }

  @ParameterizedTest
  @CsvSource({"duty, 8, 122", "duty, 0, 0", "scannedDotRows, 0, 0"})
  void aCellWithTheSameDotsFollowsItsDrive(String what, int value, int level) {
    shading.aim(frame(Map.of()));
    shading.aim(frame(Map.of(what, value)));
    shading.advance(Long.MAX_VALUE);
    assertEquals(level, level(0));
  }

  /** A ninth of the way is left after each step, and 9^5 is less than the 255 * 256 at first. */
  @Test
  void theSlowerWaySaysHowManyStepsSettleADot() {
    assertEquals(6, shading.stepsToSettle(200 * MS));
    assertEquals(1, shading.stepsToSettle(9000 * MS));
    assertEquals(Long.MAX_VALUE, shading.stepsToSettle(1));
  }

  @Test
  void aDotHasTheNearestOf120ShadesAndBesideTheDotsIsTheGround() {
    shading.aim(frame(Map.of("dots", List.of(0L, 0x02L << 10))));
    assertEquals(shading.shade(235, true), shading.dot(1, 1, 3, 2));
    assertEquals(shading.shade(12, true), shading.dot(0, 1, 3, 2));
    assertEquals(0xFFB4D62C, shading.ground());
    assertEquals(0xFFB4D62C, shading.dot(1, 0, 5, 2));
    assertEquals(0xFFB4D62C, shading.dot(0, 1, 3, 3));
    assertEquals(0xFFB4D62C, shading.dot(0, 1, -1, 1));
    assertEquals(0xFFB4D62C, shading.dot(1, 1, 0, -1));
    shading.aim(frame(Map.of("backlight", false)));
    assertEquals(0xFF8C9A3C, shading.ground());
  }

  @Test
  void whatDoesNotFitIsRefused() {
    Frame other = frame(Map.of("glass", Stub.glass(Map.of())));
    assertThrows(IllegalArgumentException.class, () -> shading.aim(other));
    assertThrows(IllegalArgumentException.class, () -> shading.advance(-1));
    assertThrows(IndexOutOfBoundsException.class, () -> shading.dot(0, 2, 0, 0));
    assertThrows(IndexOutOfBoundsException.class, () -> shading.dot(2, 0, 5, 0));
    assertThrows(IndexOutOfBoundsException.class, () -> shading.shade(256, true));
  }
}
