package org.charlcd.api.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.charlcd.api.Raster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PixelRowsTest {
  /** Two cells, with dots of two pixels, a pixel between them, and four between the cells. */
  private static final Raster RASTER = new Raster(2, 1, 8, 2, 1, 3, 1, 18, 8);

  @Test
  void aGapBelongsToTheDotBeforeIt() {
    StringBuilder dots = new StringBuilder();
    StringBuilder gaps = new StringBuilder();
    for (int entry : PixelRows.dots(RASTER)) {
      dots.append(entry & ~PixelRows.GAP);
      gaps.append((entry & PixelRows.GAP) != 0 ? '.' : '#');
    }
    assertEquals("000111222333444444555666777888999999", dots.toString());
    assertEquals("##.##.##.##.##....##.##.##.##.##....", gaps.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "0x00, --.--.--.--.--....",
    "0x10, ##.--.--.--.--....",
    "0x0B, --.##.--.##.##....",
    "0x1F, ##.##.##.##.##...."
  })
  void aPatternLiesBetweenZerosWithBit4OnTheLeft(int bits, String pixels) {
    int[] shades = new int[256];
    shades[0] = '-';
    shades[255] = '#';
    int[] patterns = PixelRows.patterns(RASTER, '.', shades, 2);
    assertEquals(32 * 20 + 2, patterns.length);
    assertEquals("\0\0" + pixels + "\0\0", new String(patterns, bits * 20, 22));
  }
}
