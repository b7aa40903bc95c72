package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.charlcd.api.Blitter;
import org.charlcd.api.Raster;
import org.charlcd.api.Repainter;
import org.junit.jupiter.api.Test;

class RepainterTest {
  private static final int GAP = 300;
  private static final int[] SHADES = IntStream.range(0, Blitter.SHADES).toArray();

  private final Display lcd = Display.builder("8x2").start(Start.WARM_8BIT).untimed().build();
  private final Blitter blitter = Catalog.standard().blitter();
  private final Raster raster = Raster.grid(lcd.glass(), 2);
  private final Repainter repainter = new Repainter(blitter, raster, GAP, SHADES);
  private final int width = raster.width();
  private final int[] pixels = new int[(width + 3) * raster.height() + 5];

  private int[] inFull(int offset, int stride) {
    long[] cells = new long[16];
    lcd.frame().copyDots(cells);
    int[] all = pixels.clone();
    blitter.painter(raster, GAP, SHADES).draw(cells, all, offset, stride);
    return all;
  }

  @Test
  void itGivesThePixelsOfAFullRedraw() {
    Random random = new Random(1);
    for (int frame = 0; frame < 300; frame++) {
      for (int changes = random.nextInt(1 << random.nextInt(7)); changes > 0; changes--) {
        lcd.print(
            random.nextInt(2), random.nextInt(8), Character.toString('a' + random.nextInt(3)));
      }
      int offset = frame / 50 % 2 * 5;
      int stride = width + frame / 70 % 2 * 3;
      int[] expected = inFull(offset, stride);
      repainter.draw(lcd.frame(), pixels, offset, stride);
      assertArrayEquals(expected, pixels, "frame " + frame);
    }
  }

  @Test
  void itTouchesOnlyTheCellsThatChanged() {
    assertTrue(repainter.draw(lcd.frame(), pixels, 0, width));
    Arrays.fill(pixels, -1);
    assertFalse(repainter.draw(lcd.frame(), pixels, 0, width));
    lcd.print(1, 3, "ab");
    assertTrue(repainter.draw(lcd.frame(), pixels, 0, width));
    assertArrayEquals(
        new int[] {11, 12},
        IntStream.range(0, pixels.length)
            .filter(at -> pixels[at] != -1)
            .map(at -> at / width / raster.cellHeight() * 8 + at % width / raster.cellWidth())
            .distinct()
            .toArray());
    assertFalse(repainter.draw(lcd.frame(), pixels, 0, width));
  }

  @Test
  void otherPixelsAreDrawnInFullAndARefusalChangesNothing() {
    repainter.draw(lcd.frame(), pixels.clone(), 0, width);
    lcd.print(0, 0, "a");
    assertThrows(
        IndexOutOfBoundsException.class, () -> repainter.draw(lcd.frame(), pixels, 999, width));
    int[] expected = inFull(0, width);
    repainter.draw(lcd.frame(), pixels, 0, width);
    assertArrayEquals(expected, pixels);
    assertEquals(
        "the frame does not have the 8x2 cells of the raster",
        assertThrows(
                IllegalArgumentException.class,
                () -> repainter.draw(Display.builder("16x1").build().frame(), pixels, 0, width))
            .getMessage());
  }
}
