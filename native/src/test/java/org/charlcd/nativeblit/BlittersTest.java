package org.charlcd.nativeblit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.charlcd.api.Blitter;
import org.charlcd.api.Raster;
import org.charlcd.core.Catalog;
import org.charlcd.core.Display;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every blitter against the contract, worked out pixel by pixel, with guard pixels all around. */
class BlittersTest {
  private static final int GAP = 0x1234_5678;

  private final Random random = new Random(9);
  private final int[] shades = random.ints(Blitter.SHADES).toArray();

  private static Blitter blitter(String name) {
    if (name.equals("java")) {
      return Catalog.standard().blitter(name);
    }
    assumeTrue(Library.class.getResource(Library.resource()) != null, "built without a C compiler");
    return Catalog.standard().blitter(name);
  }

  private Raster raster(int round) {
    if (round % 10 == 0) {
      // Up to sizes that take several native calls.
      return Raster.grid(
          Display.builder(round % 20 == 0 ? "40x4" : "16x1-5x10").build().glass(),
          1 + round / 20 % 12);
    }
    // The cells of the grid of pitch 4 have ways of their own, whatever their height.
    boolean usual = round % 10 == 5;
    int dotWidth = usual ? 3 : random.nextInt(1, 7);
    int dotHeight = random.nextInt(1, 10);
    int pitchX = usual ? 4 : dotWidth + random.nextInt(3);
    int pitchY = dotHeight + random.nextInt(3);
    int dotRows = random.nextInt(1, 13);
    return new Raster(
        random.nextInt(1, 12),
        random.nextInt(1, 4),
        dotRows,
        dotWidth,
        dotHeight,
        pitchX,
        pitchY,
        usual ? 24 : 4 * pitchX + dotWidth + random.nextInt(10),
        (dotRows - 1) * pitchY + dotHeight + random.nextInt(5));
  }

  /** Paints each dot, counted across the whole glass and then down, in its shade. */
  private int[] expected(Raster r, int[] before, int offset, int stride, IntUnaryOperator shadeOf) {
    int[] pixels = before.clone();
    for (int y = 0; y < r.height(); y++) {
      for (int x = 0; x < r.width(); x++) {
        int inX = x % r.cellWidth();
        int inY = y % r.cellHeight();
        boolean dot =
            inX / r.pitchX() < 5
                && inX % r.pitchX() < r.dotWidth()
                && inY / r.pitchY() < r.dotRows()
                && inY % r.pitchY() < r.dotHeight();
        int index =
            (y / r.cellHeight() * r.dotRows() + inY / r.pitchY()) * r.columns() * 5
                + x / r.cellWidth() * 5
                + inX / r.pitchX();
        pixels[offset + y * stride + x] = dot ? shades[shadeOf.applyAsInt(index)] : GAP;
      }
    }
    return pixels;
  }

  private static IntUnaryOperator driven(Raster r, long[] cells) {
    return dot -> {
      int line = dot / (r.columns() * 5);
      long cell = cells[line / r.dotRows() * r.columns() + dot / 5 % r.columns()];
      return (int) ((cell >> (line % r.dotRows() * 5 + 4 - dot % 5)) & 1) * 255;
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"java", "native"})
  void drawsEveryPixelAndNoOther(String name) {
    for (int round = 0; round < 400; round++) {
      Raster raster = raster(round);
      Blitter.Painter painter = blitter(name).painter(raster, GAP, shades);
      int offset = random.nextInt(40);
      int stride = raster.width() + random.nextInt(3) * random.nextInt(9);
      int[] before =
          random
              .ints(
                  offset
                      + (raster.height() - 1L) * stride
                      + raster.width()
                      + random.nextInt(2) * 20L)
              .toArray();
      long[] cells = random.longs((long) raster.rows() * raster.columns()).toArray();
      int[] wanted = expected(raster, before, offset, stride, driven(raster, cells));

      int[] pixels = before.clone();
      painter.draw(cells, pixels, offset, stride);
      assertArrayEquals(wanted, pixels, raster.toString());

      IntBuffer buffer = buffer(round, before.length).put(before).position(3);
      painter.draw(cells, buffer, offset, stride);
      assertEquals(3, buffer.position());
      assertEquals(IntBuffer.wrap(wanted), buffer.rewind());

      int cell = random.nextInt(cells.length);
      cells[cell] = random.nextLong();
      painter.drawCell(
          cell / raster.columns(), cell % raster.columns(), cells[cell], pixels, offset, stride);
      assertArrayEquals(expected(raster, before, offset, stride, driven(raster, cells)), pixels);

      char[] levels = new char[raster.dots()];
      char[] stepped = new char[levels.length];
      byte[] targets = new byte[levels.length];
      random.nextBytes(targets);
      int rise = step();
      int fall = step();
      boolean moving = false;
      for (int i = 0; i < levels.length; i++) {
        levels[i] = (char) random.nextInt();
        int distance = (targets[i] & 0xFF) * 256 - levels[i];
        int move =
            (int) Math.ceil(Math.abs(distance) * (double) (distance > 0 ? rise : fall) / 65536);
        stepped[i] = (char) (levels[i] + Integer.signum(distance) * move);
        moving |= move != Math.abs(distance);
      }
      assertEquals(moving, painter.fade(levels, targets, rise, fall, pixels, offset, stride));
      assertArrayEquals(stepped, levels);
      assertArrayEquals(expected(raster, before, offset, stride, dot -> stepped[dot] >> 8), pixels);
    }
  }

  private int step() {
    return new int[] {
          0,
          Blitter.WHOLE_STEP,
          Blitter.WHOLE_STEP,
          random.nextInt(Blitter.WHOLE_STEP),
          random.nextInt(99)
        }
        [random.nextInt(5)];
  }

  private static IntBuffer buffer(int round, int length) {
    return switch (round % 7) {
      case 0 -> IntBuffer.allocate(length + 2).position(2).slice();
      case 1 -> ByteBuffer.allocateDirect(length * 4).order(ByteOrder.BIG_ENDIAN).asIntBuffer();
      case 2 -> ByteBuffer.allocate(length * 4).order(ByteOrder.nativeOrder()).asIntBuffer();
      case 3 ->
          ByteBuffer.allocateDirect(length * 4 + 1)
              .position(1)
              .slice()
              .order(ByteOrder.nativeOrder())
              .asIntBuffer();
      default -> ByteBuffer.allocateDirect(length * 4).order(ByteOrder.nativeOrder()).asIntBuffer();
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"java", "native"})
  void refusesEveryBoundBeforeItWrites(String name) {
    Raster raster = new Raster(2, 1, 8, 1, 1, 1, 1, 6, 9);
    Blitter.Painter painter = blitter(name).painter(raster, GAP, shades);
    int[] pixels = new int[108];
    long[] cells = new long[2];
    List<Runnable> calls =
        List.of(
            () -> painter.draw(cells, pixels, 1, 12),
            () -> painter.draw(cells, pixels, -1, 12),
            () -> painter.draw(cells, pixels, 0, 11),
            () -> painter.draw(cells, pixels, 0, 1 << 29),
            () -> painter.draw(cells, pixels, Integer.MAX_VALUE, 12),
            () -> painter.draw(new long[1], pixels, 0, 12),
            () -> painter.draw(cells, IntBuffer.wrap(pixels).limit(107), 0, 12),
            () -> painter.drawCell(0, 2, 0, pixels, 0, 12),
            () -> painter.drawCell(-1, 0, 0, pixels, 0, 12),
            () -> painter.fade(new char[79], new byte[80], 1, 1, pixels, 0, 12),
            () -> painter.fade(new char[80], new byte[79], 1, 1, pixels, 0, 12),
            () -> painter.fade(new char[80], new byte[80], 1, 1, pixels, 1, 12));
    calls.forEach(call -> assertThrows(IndexOutOfBoundsException.class, call::run));
    assertThrows(
        IllegalArgumentException.class,
        () -> painter.fade(new char[80], new byte[80], -1, 1, pixels, 0, 12));
    IntBuffer readOnly =
        ByteBuffer.allocateDirect(432)
            .order(ByteOrder.nativeOrder())
            .asIntBuffer()
            .asReadOnlyBuffer();
    assertThrows(ReadOnlyBufferException.class, () -> painter.draw(cells, readOnly, 0, 12));
    assertArrayEquals(new int[108], pixels);
  }
}
