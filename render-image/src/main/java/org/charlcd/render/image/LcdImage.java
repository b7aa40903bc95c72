package org.charlcd.render.image;

import java.util.List;
import java.util.Map;
import org.charlcd.api.Blitter;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.InputException;
import org.charlcd.api.Options;
import org.charlcd.render.image.glass.Dots;
import org.charlcd.render.image.glass.Fit;
import org.charlcd.render.image.glass.Geometry;
import org.charlcd.render.image.glass.Look;
import org.charlcd.render.image.glass.Surface;

/**
 * A whole module as ARGB pixels of any size, for any toolkit: it uses nothing of AWT. The module is
 * as large as fits, keeps its proportions and lies in the middle; the rest is transparent. It
 * serves one thread at a time, and allocates only when the backlight changes.
 *
 * <pre>{@code
 * LcdImage image = new LcdImage(lcd.glass(), Catalog.standard().blitter(), 400, 180);
 * if (image.draw(lcd.frame(now))) {
 *   show(image.pixels(), image.width(), image.height());
 * }
 * }</pre>
 */
public final class LcdImage {
  private static final Surface.Damage IGNORED = (x, y, width, height) -> {};

  private final Dots dots;
  private final Surface surface;

  /**
   * Creates transparent pixels. For a sharp picture, give the size in the screen's own pixels.
   *
   * @throws InputException if a side is less than 1, or the picture is too large
   */
  public LcdImage(Glass glass, Blitter blitter, int width, int height) {
    this(glass, blitter, width, height, Map.of());
  }

  /**
   * Creates transparent pixels with the {@code png} renderer's options {@code style}, {@code
   * theme}, {@code backlight}, {@code vop} and {@code temperature}.
   *
   * @throws InputException if an option is unknown or does not fit, a side is less than 1, or the
   *     picture is too large
   */
  public LcdImage(
      Glass glass, Blitter blitter, int width, int height, Map<String, String> options) {
    if (width < 1 || height < 1 || (long) width * height > Geometry.MOST_PIXELS) {
      throw new InputException(
          "an image has 1 to " + Geometry.MOST_PIXELS + " pixels, not " + width + " x " + height);
    }
    dots = new Dots(new Look(glass, Options.of(Look.options(List.of()), options)));
    surface = new Surface(dots, blitter, Fit.into(dots.look, width, height), width, height);
  }

  /** Returns the pixels in a row. */
  public int width() {
    return surface.width;
  }

  /** Returns the number of rows. */
  public int height() {
    return surface.height;
  }

  /**
   * Returns the array that is drawn into, row after row: always the same one, and only to be read.
   * Each pixel is opaque or 0, so it is also premultiplied ARGB.
   */
  public int[] pixels() {
    return surface.pixels;
  }

  /**
   * Draws a frame with its dots settled, and returns whether anything had to be redrawn.
   *
   * @throws IllegalArgumentException if the frame is of a glass of another size
   */
  public boolean draw(Frame frame) {
    return fade(frame, Look.SETTLED_NS);
  }

  /**
   * Moves the dots towards a frame for a time, at the pace of the real glass, and returns whether
   * anything had to be redrawn. Call it for each of the host's pictures; false means that the dots
   * have settled. The first frame is drawn settled.
   *
   * @throws IllegalArgumentException if the time is negative, or the frame is of a glass of another
   *     size
   */
  public boolean fade(Frame frame, long elapsedNs) {
    if (elapsedNs < 0) {
      throw new IllegalArgumentException("the elapsed time is negative: " + elapsedNs + " ns");
    }
    boolean relit = dots.aim(frame);
    if (relit) {
      surface.relight();
    }
    return surface.advance(elapsedNs, IGNORED) || relit;
  }
}
