package org.charlcd.api;

import java.nio.IntBuffer;
import java.util.Optional;

/**
 * Turns dots into pixels. All blitters give identical pixels; the available one of the highest rank
 * is used unless another is asked for by name.
 */
public interface Blitter extends Provider {
  /** The number of grey levels. */
  int SHADES = 256;

  /** The step of {@link Painter#fade} that goes all the way. */
  int WHOLE_STEP = 1 << 16;

  /**
   * Prepares to draw one raster in one set of colours.
   *
   * @param gap the colour between dots
   * @param shades {@link #SHADES} colours, from a clear dot to a fully switched one; they are
   *     copied
   * @throws IllegalStateException if the blitter is {@link #unavailable()}
   */
  Painter painter(Raster raster, int gap, int[] shades);

  /** Returns its preference. The Java blitter has 0 and the native one 100. */
  default int rank() {
    return 0;
  }

  /** Returns why it cannot run here, if it cannot. The first call may load native code. */
  default Optional<String> unavailable() {
    return Optional.empty();
  }

  /**
   * Draws into the caller's pixels. Pixel (x, y) of the raster is at {@code offset + y * stride +
   * x}; no pixel outside the raster is touched. A painter serves one thread at a time and allocates
   * nothing per frame.
   *
   * <p>Every method throws {@link IndexOutOfBoundsException}, before it changes anything, if an
   * array is too short, the offset is negative or the stride is less than the raster's width.
   */
  interface Painter {
    /**
     * Draws every pixel, with the last shade for a driven dot and the first for any other.
     *
     * @param cells as from {@link Frame#copyDots}
     */
    void draw(long[] cells, int[] pixels, int offset, int stride);

    /**
     * Draws every pixel into a writable buffer, direct or not, in the buffer's byte order. The
     * offset counts from index 0, the limit is the bound, and the position is neither used nor
     * moved.
     */
    void draw(long[] cells, IntBuffer pixels, int offset, int stride);

    /**
     * Redraws the dots of one cell, on pixels that this painter drew in full before. The offset is
     * still that of the whole raster.
     */
    void drawCell(int row, int column, long dots, int[] pixels, int offset, int stride);

    /**
     * Moves each dot's level towards its target, then draws every pixel with shade {@code level >>>
     * 8}. With {@code goal = (target & 0xFF) << 8}, a level moves by {@code |goal - level| * step /
     * 65536}, rounded up, where step is {@code rise} below the goal and {@code fall} above it.
     *
     * @param levels one for each of {@link Raster#dots()}, updated in place
     * @param targets the shade at which each dot would settle
     * @param rise from 0, which holds the levels, to {@link #WHOLE_STEP}
     * @param fall likewise
     * @return whether any level is still away from its goal
     * @throws IllegalArgumentException if a step is out of range
     */
    boolean fade(
        char[] levels, byte[] targets, int rise, int fall, int[] pixels, int offset, int stride);
  }
}
