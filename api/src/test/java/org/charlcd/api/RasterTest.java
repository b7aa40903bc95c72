package org.charlcd.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RasterTest {
  /** Takes the sizes in the order of the record. */
  private static Raster raster(String sizes) {
    int[] n = Arrays.stream(sizes.split(" +", -1)).mapToInt(Integer::parseInt).toArray();
    return new Raster(n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7], n[8]);
  }

  @ParameterizedTest
  @CsvSource({
    // cells and dot rows, dot, pitch, cell; then width, height and dots
    "1 1 1  1 1  1 1  5 1, 5, 1, 5",
    "20 4 12  2 3  4 5  18 58, 360, 232, 4800",
    "2 4 8  1 1  1 1  16384 8192, 32768, 32768, 320"
  })
  void sizesFollowFromTheCells(String sizes, int width, int height, int dots) {
    Raster raster = raster(sizes);
    assertEquals(
        List.of(width, height, dots), List.of(raster.width(), raster.height(), raster.dots()));
  }

  @ParameterizedTest
  @CsvSource({
    "0 1 8  1 1  1 1  5 8, at least one cell",
    "1 0 8  1 1  1 1  5 8, at least one cell",
    "1 1 0  1 1  1 1  5 8, 1 to 12 dot rows",
    "1 1 13  1 1  1 1  5 13, 1 to 12 dot rows",
    "1 1 8  0 1  1 1  5 8, must have a size",
    "1 1 8  1 0  1 1  5 8, must have a size",
    "1 1 8  2 1  1 1  9 9, must not overlap",
    "1 1 8  1 2  1 1  9 9, must not overlap",
    "20 4 12  2 3  4 5  17 58, inside their cell",
    "20 4 12  2 3  4 5  18 57, inside their cell",
    "1 1 8  1 1  1073741824 1  5 8, inside their cell",
    "3 1 8  1 1  1 1  10923 8, at most 32768 pixels",
    "1 3 8  1 1  1 1  5 10923, at most 32768 pixels",
    "65536 1 8  1 1  1 1  65536 8, at most 32768 pixels"
  })
  void sizesThatCannotBeDrawnAreRefused(String sizes, String reason) {
    String message = assertThrows(InputException.class, () -> raster(sizes)).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @ParameterizedTest
  @CsvSource({"1, 16 2 8  1 1  1 1  6 9", "4, 16 2 8  3 3  4 4  24 36"})
  void aGridLeavesADotBetweenCellsAndAPixelBetweenDots(int pitch, String sizes) {
    assertEquals(raster(sizes), Raster.grid(Stub.glass(Map.of()), pitch));
  }
}
