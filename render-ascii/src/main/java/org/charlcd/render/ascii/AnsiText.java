package org.charlcd.render.ascii;

import java.util.List;

/**
 * Lines of text with as few colour codes as they need. Each line ends in the terminal's own
 * colours.
 */
final class AnsiText {
  static final List<String> DEPTHS = List.of("24bit", "256", "off");

  private static final int FOREGROUND = 38;
  private static final int BACKGROUND = 48;

  /** No colour is this one, since all are opaque. */
  private static final int UNSET = 0;

  private final StringBuilder text = new StringBuilder();
  private final String depth;
  private int foreground;
  private int background;

  AnsiText(String depth) {
    this.depth = depth;
  }

  boolean coloured() {
    return !depth.equals("off");
  }

  void add(String characters, int ink, int ground) {
    if (coloured() && ink != foreground) {
      select(FOREGROUND, ink);
      foreground = ink;
    }
    if (coloured() && ground != background) {
      select(BACKGROUND, ground);
      background = ground;
    }
    text.append(characters);
  }

  private void select(int layer, int colour) {
    int red = (colour >> 16) & 0xFF;
    int green = (colour >> 8) & 0xFF;
    int blue = colour & 0xFF;
    text.append("\u001b[").append(layer);
    if (depth.equals("256")) {
      text.append(";5;").append(16 + 36 * cube(red) + 6 * cube(green) + cube(blue));
    } else {
      text.append(";2;").append(red).append(';').append(green).append(';').append(blue);
    }
    text.append('m');
  }

  /** Returns the nearest of xterm's steps 0, 95, 135, 175, 215 and 255. */
  private static int cube(int channel) {
    return channel < 48 ? 0 : Math.max(1, (channel - 35) / 40);
  }

  void endLine() {
    text.append(coloured() ? "\u001b[0m\n" : "\n");
    foreground = UNSET;
    background = UNSET;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
