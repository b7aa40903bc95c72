package org.charlcd.api.support;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.charlcd.api.Raster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** For 3 by 2 cells of 8 dot rows: 18 by 20 pixels, and 240 dots. */
class BoundsTest {
  private final Bounds bounds = new Bounds(new Raster(3, 2, 8, 1, 1, 1, 1, 6, 10));

  private static void assertFits(boolean fits, Executable check) {
    if (fits) {
      assertDoesNotThrow(check);
    } else {
      assertThrows(IndexOutOfBoundsException.class, check);
    }
  }

  @ParameterizedTest
  @CsvSource({
    // length, offset, stride
    "360, 0, 18, true",
    "359, 0, 18, false",
    "403, 5, 20, true",
    "402, 5, 20, false",
    "999, -1, 18, false",
    "999, 0, 17, false",
    "999, 0, 226050911, false"
  })
  void theLastRowNeedsNoPadding(int length, int offset, int stride, boolean fits) {
    assertFits(fits, () -> bounds.pixels(length, offset, stride));
  }

  @Test
  void aMisfitGivesItsSizes() {
    assertEquals(
        "18 x 20 pixels at offset 5 with stride 21 do not fit 99",
        assertThrows(IndexOutOfBoundsException.class, () -> bounds.pixels(99, 5, 21)).getMessage());
  }

  @ParameterizedTest
  @CsvSource({"5, false", "6, true", "7, true"})
  void eachCellHasAnEntry(int length, boolean fits) {
    assertFits(fits, () -> bounds.cells(new long[length]));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, true",
    "1, 2, true",
    "2, 0, false",
    "0, 3, false",
    "-1, 0, false",
    "0, -1, false"
  })
  void aCellLiesOnTheGlass(int row, int column, boolean fits) {
    assertFits(fits, () -> bounds.cell(row, column));
  }

  @ParameterizedTest
  @CsvSource({"240, 240, true", "239, 240, false", "240, 239, false"})
  void eachDotHasALevelAndATarget(int levels, int targets, boolean fits) {
    assertFits(fits, () -> bounds.fade(new char[levels], new byte[targets], 0, 65536));
  }

  @ParameterizedTest
  @CsvSource({"-1, 0", "0, -1", "65537, 0", "0, 65537"})
  void aStepGoesAtMostAllTheWay(int rise, int fall) {
    assertThrows(
        IllegalArgumentException.class,
        () -> bounds.fade(new char[240], new byte[240], rise, fall));
  }

  @Test
  void aFullSetOfShadesIsCopied() {
    int[] shades = new int[256];
    shades[255] = 7;
    assertArrayEquals(shades, Bounds.shades(shades));
    assertNotSame(shades, Bounds.shades(shades));
    assertThrows(IllegalArgumentException.class, () -> Bounds.shades(new int[255]));
    assertThrows(IllegalArgumentException.class, () -> Bounds.shades(new int[257]));
  }
}
