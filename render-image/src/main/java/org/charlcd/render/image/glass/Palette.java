package org.charlcd.render.image.glass;

import java.util.Arrays;
import org.charlcd.api.Blitter;
import org.charlcd.api.Colours;
import org.charlcd.api.Shading;

/**
 * The colours of a picture, by number: those of the parts around the glass, then the shades of the
 * unlit and of the lit glass. There are fewer than 256, so every format can hold them exactly.
 */
public final class Palette {
  /** Outside the board, and in an animation what has not changed. */
  public static final int TRANSPARENT = 0;

  public static final int SIZE = 256;

  static final int BOARD = 1;
  static final int PAD = 2;
  static final int BEZEL = 3;
  static final int BEVEL = 4;

  private static final int[] PARTS = {0, 0xFF1D6B3C, 0xFFD2B45A, 0xFF1B1B1D, 0xFF3C3C40};
  private static final int FULL = Blitter.SHADES - 1;

  /** The shades in each light: those to which {@link Shading#dot} rounds. */
  private static final int STEPS = 120;

  private final int[] colours = Arrays.copyOf(PARTS, SIZE);

  /** What the shades were made from. */
  final Colours source;

  Palette(Shading shading, boolean flat) {
    source = shading.colours();
    for (boolean lit : new boolean[] {false, true}) {
      for (int step = 0; step < STEPS; step++) {
        colours[ground(lit) + step] = shading.shade(step * FULL / (STEPS - 1), lit);
      }
      if (flat) {
        colours[shade(FULL, lit)] = shading.colours().ink();
      }
    }
  }

  static int ground(boolean lit) {
    return PARTS.length + (lit ? STEPS : 0);
  }

  /** Returns the number of a level's colour. */
  public static int shade(int level, boolean lit) {
    return ground(lit) + (level * (STEPS - 1) + FULL / 2) / FULL;
  }

  public int colour(int number) {
    return colours[number];
  }
}
