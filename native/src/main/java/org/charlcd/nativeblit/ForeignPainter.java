package org.charlcd.nativeblit;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.ReadOnlyBufferException;
import org.charlcd.api.Blitter;
import org.charlcd.api.Nullable;
import org.charlcd.api.Raster;
import org.charlcd.api.support.Bounds;

/**
 * Checks every bound, then has C draw in bands that are short enough not to hold up the collector.
 */
final class ForeignPainter implements Blitter.Painter {
  /** The most pixels, or levels, of one call: 1 MiB, or some tens of microseconds. */
  private static final int MOST_PER_CALL = 1 << 18;

  private final Raster raster;
  private final Bounds bounds;
  private final int path;
  private final MemorySegment plan;
  private final int height;
  private final int band;
  private int @Nullable [] staging;
  private @Nullable IntBuffer lastBuffer;
  private @Nullable MemorySegment lastMemory;

  ForeignPainter(int path, Raster raster, int gap, int[] shades) {
    this.path = path;
    this.raster = raster;
    bounds = new Bounds(raster);
    plan = Plans.of(path, raster, gap, Bounds.shades(shades));
    height = raster.height();
    band = MOST_PER_CALL / raster.width();
  }

  @Override
  public void draw(long[] cells, int[] pixels, int offset, int stride) {
    bounds.cells(cells);
    bounds.pixels(pixels.length, offset, stride);
    for (int top = 0; top < height; top += band) {
      try {
        Calls.DRAW.invokeExact(
            plan,
            MemorySegment.ofArray(cells),
            MemorySegment.ofArray(pixels),
            offset,
            stride,
            top,
            Math.min(height, top + band));
      } catch (Throwable e) {
        throw Calls.unexpected(e);
      }
    }
  }

  @Override
  public void draw(long[] cells, IntBuffer pixels, int offset, int stride) {
    bounds.cells(cells);
    bounds.pixels(pixels.limit(), offset, stride);
    if (pixels.isReadOnly()) {
      throw new ReadOnlyBufferException();
    }
    if (pixels.hasArray()) {
      draw(cells, pixels.array(), pixels.arrayOffset() + offset, stride);
      return;
    }
    MemorySegment memory = plainMemory(pixels);
    if (memory == null) {
      drawStaged(cells, pixels, offset, stride);
      return;
    }
    for (int top = 0; top < height; top += band) {
      try {
        Calls.DRAW.invokeExact(
            plan,
            MemorySegment.ofArray(cells),
            memory,
            offset,
            stride,
            top,
            Math.min(height, top + band));
      } catch (Throwable e) {
        throw Calls.unexpected(e);
      }
    }
  }

  /**
   * Returns all of a buffer as C can write it: direct, aligned and in the native order; or null.
   */
  @SuppressWarnings("ReferenceEquality") // Buffers with equal content are different memory.
  private @Nullable MemorySegment plainMemory(IntBuffer pixels) {
    if (pixels != lastBuffer) {
      boolean plain = pixels.isDirect() && pixels.order().equals(ByteOrder.nativeOrder());
      MemorySegment memory = plain ? MemorySegment.ofBuffer(pixels.duplicate().clear()) : null;
      lastMemory = memory != null && memory.address() % Integer.BYTES == 0 ? memory : null;
      lastBuffer = pixels;
    }
    return lastMemory;
  }

  private void drawStaged(long[] cells, IntBuffer pixels, int offset, int stride) {
    int width = raster.width();
    if (staging == null) {
      staging = new int[width * height];
    }
    int[] own = staging;
    draw(cells, own, 0, width);
    for (int y = 0; y < height; y++) {
      pixels.put(offset + y * stride, own, y * width, width);
    }
  }

  @Override
  public void drawCell(int row, int column, long dots, int[] pixels, int offset, int stride) {
    bounds.cell(row, column);
    bounds.pixels(pixels.length, offset, stride);
    int corner = offset + row * raster.cellHeight() * stride + column * raster.cellWidth();
    for (int top = 0; top < raster.cellHeight(); top += band) {
      try {
        Calls.DRAW_CELL.invokeExact(
            plan, dots, MemorySegment.ofArray(pixels), corner, stride, top, top + band);
      } catch (Throwable e) {
        throw Calls.unexpected(e);
      }
    }
  }

  @Override
  public boolean fade(
      char[] levels, byte[] targets, int rise, int fall, int[] pixels, int offset, int stride) {
    bounds.fade(levels, targets, rise, fall);
    bounds.pixels(pixels.length, offset, stride);
    int moving = 0;
    try {
      for (int first = 0, dots = raster.dots(); first < dots; first += MOST_PER_CALL) {
        int end = Math.min(dots, first + MOST_PER_CALL);
        moving |=
            (int)
                Calls.STEP.invokeExact(
                    path,
                    MemorySegment.ofArray(levels),
                    MemorySegment.ofArray(targets),
                    first,
                    end,
                    rise,
                    fall);
      }
      for (int top = 0; top < height; top += band) {
        Calls.SHADE.invokeExact(
            plan,
            MemorySegment.ofArray(levels),
            MemorySegment.ofArray(pixels),
            offset,
            stride,
            top,
            Math.min(height, top + band));
      }
    } catch (Throwable e) {
      throw Calls.unexpected(e);
    }
    return moving != 0;
  }
}
