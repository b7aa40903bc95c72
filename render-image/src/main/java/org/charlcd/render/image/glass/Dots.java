package org.charlcd.render.image.glass;

import java.util.Arrays;
import java.util.Objects;
import org.charlcd.api.Blitter;
import org.charlcd.api.Frame;
import org.charlcd.api.Nullable;
import org.charlcd.api.Raster;

/** The state of a glass at any size: each dot's level, and the palette that it is drawn in. */
public final class Dots {
  public final Look look;

  /** As of the last {@link #advance}; the flat style knows only two. */
  public final byte[] levels;

  /** Where a painter keeps its own fade. It is of no account, as it is told to go all the way. */
  private final char[] scratch;

  private @Nullable Palette palette;

  public Dots(Look look) {
    this.look = look;
    levels = new byte[Raster.grid(look.glass, 1).dots()];
    scratch = new char[levels.length];
  }

  /**
   * Aims the dots at a frame, and returns whether the backlight changed, and with it every pixel.
   *
   * @throws IllegalArgumentException if the frame is of a glass of another size
   */
  public boolean aim(Frame frame) {
    boolean changed = lit();
    look.shading.aim(frame);
    changed ^= lit();
    if (palette == null || !palette.source.equals(look.shading.colours())) {
      palette = new Palette(look.shading, look.flat);
      changed = true;
    }
    int dotRows = look.glass.dotRows();
    for (int line = 0, dot = 0; look.flat && dot < levels.length; line++) {
      for (int column = 0; column < look.glass.columns(); column++) {
        long bits = frame.dots(line / dotRows, column) >>> (line % dotRows * Frame.DOT_COLUMNS);
        for (int bit = Frame.DOT_COLUMNS - 1; bit >= 0; bit--) {
          levels[dot++] = (byte) -((bits >>> bit) & 1);
        }
      }
    }
    return changed;
  }

  /** Moves the dots for a time, and returns whether any has further to go. */
  public boolean advance(long elapsedNs) {
    boolean moving = look.shading.advance(elapsedNs);
    if (!look.flat) {
      look.shading.copyLevels(levels);
    }
    return moving && !look.flat;
  }

  /** Draws the levels of the whole glass, or of a part of it. */
  void paint(Blitter.Painter painter, byte[] part, int[] pixels, int offset, int stride) {
    painter.fade(scratch, part, Blitter.WHOLE_STEP, Blitter.WHOLE_STEP, pixels, offset, stride);
  }

  /** Returns whether it has seen a frame. */
  public boolean aimed() {
    return palette != null;
  }

  /** Returns the colours of the frame that was last aimed at. */
  public Palette palette() {
    return Objects.requireNonNull(palette);
  }

  public boolean lit() {
    return look.shading.lit();
  }

  /** Returns the palette number of each level. */
  int[] shades() {
    int[] shades = new int[Blitter.SHADES];
    Arrays.setAll(shades, level -> Palette.shade(level, lit()));
    return shades;
  }
}
