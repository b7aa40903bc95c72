package org.charlcd.render.image.glass;

import java.util.ArrayList;
import java.util.List;
import org.charlcd.api.Glass;

/**
 * A rounded rectangle in one colour of the {@link Palette}: a part of the module around its dots.
 *
 * @param x its left edge, from the centre of the glass
 * @param y its top edge, likewise
 */
public record Plate(double x, double y, double width, double height, double radius, int colour) {
  /** Stands for the colour of the glass, which depends on the backlight. */
  public static final int GROUND = -1;

  // In mm. The sheets give the board and the window; the bezel and the holes are typical ones.
  private static final double BEZEL_WIDTH = 4.5;
  private static final double BEVEL_WIDTH = 0.45;
  private static final double HOLE_INSET = 2.5;
  private static final double HOLE = 2.5;
  private static final double PAD = 3.9;

  /** Returns the parts of a module from the back to the front; the first holds all others. */
  public static List<Plate> of(Glass glass, boolean withBoard) {
    Glass.Size window = glass.window();
    Plate ground = centred(window.width(), window.height(), withBoard ? 0.7 : 0, GROUND);
    if (!withBoard) {
      return List.of(ground);
    }
    Glass.Size board = glass.outline();
    double width = Math.min(board.width(), window.width() + 2 * BEZEL_WIDTH);
    double height = Math.min(board.height(), window.height() + 2 * BEZEL_WIDTH);
    List<Plate> plates = new ArrayList<>();
    plates.add(centred(board.width(), board.height(), 0.8, Palette.BOARD));
    boolean roomForHoles =
        Math.max(board.width() - width, board.height() - height) >= 2 * HOLE_INSET + PAD;
    for (int corner = 0; corner < 4 && roomForHoles; corner++) {
      double x = (corner % 2 * 2 - 1) * (board.width() / 2 - HOLE_INSET);
      double y = (corner < 2 ? -1 : 1) * (board.height() / 2 - HOLE_INSET);
      plates.add(new Plate(x - PAD / 2, y - PAD / 2, PAD, PAD, PAD / 2, Palette.PAD));
      plates.add(new Plate(x - HOLE / 2, y - HOLE / 2, HOLE, HOLE, HOLE / 2, Palette.BEZEL));
    }
    plates.add(centred(width, height, 0.6, Palette.BEZEL));
    plates.add(
        centred(
            Math.min(width, window.width() + 2 * BEVEL_WIDTH),
            Math.min(height, window.height() + 2 * BEVEL_WIDTH),
            1.1,
            Palette.BEVEL));
    plates.add(ground);
    return plates;
  }

  private static Plate centred(double width, double height, double radius, int colour) {
    double fitting = Math.min(radius, Math.min(width, height) / 2);
    return new Plate(-width / 2, -height / 2, width, height, fitting, colour);
  }

  public int colour(boolean lit) {
    return colour == GROUND ? Palette.ground(lit) : colour;
  }
}
