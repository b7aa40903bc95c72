package org.charlcd.render.ascii;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.charlcd.api.Frame;
import org.charlcd.api.Option;
import org.charlcd.api.Options;
import org.charlcd.api.Renderer;
import org.charlcd.api.Shading;

/** The glass in a terminal, in the largest form that fits its width. */
public final class AnsiRenderer implements Renderer {
  @Override
  public String name() {
    return "ansi";
  }

  @Override
  public String description() {
    return "real dots in colour, for a terminal";
  }

  @Override
  public List<String> extensions() {
    return List.of("ans");
  }

  @Override
  public List<Option> options() {
    List<Option> options = new ArrayList<>();
    options.add(new Option("width", "80", "the terminal's columns; the command fills this in"));
    options.add(
        new Option("dots", "auto", "blocks, braille, text, or auto for the largest that fits"));
    options.add(new Option("colour", "24bit", "24bit, 256 or off; the command fills this in"));
    options.add(TextRenderer.CHARSET);
    options.addAll(Shading.OPTIONS);
    return options;
  }

  @Override
  public void render(Frame frame, OutputStream out, Context context) throws IOException {
    Options options = context.options();
    Shading shading = new Shading(frame.glass(), options);
    shading.aim(frame);
    boolean ascii = TextRenderer.ascii(options);
    AnsiText text = new AnsiText(options.choice("colour", AnsiText.DEPTHS));
    DotGrid grid = new DotGrid(frame.glass(), shading);
    int width = options.integer("width", 1, Integer.MAX_VALUE);
    String form = options.choice("dots", List.of("auto", "blocks", "braille", "text"));
    if (form.equals("auto")) {
      form =
          grid.width() <= width
              ? "blocks"
              : (grid.width() + 1) / 2 <= width && !ascii ? "braille" : "text";
    }
    if (form.equals("text")) {
      characters(frame, shading, ascii, text);
    } else if (ascii) {
      hashes(grid, text);
    } else if (form.equals("blocks")) {
      blocks(grid, text);
    } else {
      braille(grid, text);
    }
    out.write(text.toString().getBytes(UTF_8));
  }

  private static void characters(Frame frame, Shading shading, boolean ascii, AnsiText text) {
    for (int row = 0; row < frame.glass().rows(); row++) {
      int ink = shading.shade(shading.settledLevel(row, true, true), shading.lit());
      text.add(" " + TextRenderer.row(frame, row, ascii) + " ", ink, shading.ground());
      text.endLine();
    }
  }

  private static void hashes(DotGrid grid, AnsiText text) {
    for (int y = 0; y < grid.height(); y++) {
      for (int x = 0; x < grid.width(); x++) {
        text.add(grid.dark(x, y) ? "#" : " ", grid.colour(x, y), grid.colour(x, y));
      }
      text.endLine();
    }
  }

  private static void blocks(DotGrid grid, AnsiText text) {
    for (int y = 0; y < grid.height(); y += 2) {
      for (int x = 0; x < grid.width(); x++) {
        if (text.coloured()) {
          text.add("▀", grid.colour(x, y), grid.colour(x, y + 1));
        } else {
          int shape = (grid.dark(x, y) ? 1 : 0) + (grid.dark(x, y + 1) ? 2 : 0);
          text.add(" ▀▄█".substring(shape, shape + 1), 0, 0);
        }
      }
      text.endLine();
    }
  }

  private static void braille(DotGrid grid, AnsiText text) {
    // Unicode numbers a cell's dots down the left, down the right, then along the bottom.
    int[] bits = {0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80};
    for (int y = 0; y < grid.height(); y += 4) {
      for (int x = 0; x < grid.width(); x += 2) {
        int pattern = 0;
        int ink = grid.ground();
        for (int i = 0; i < bits.length; i++) {
          if (grid.dark(x + i % 2, y + i / 2)) {
            pattern |= bits[i];
            ink = grid.colour(x + i % 2, y + i / 2);
          }
        }
        text.add(Character.toString(0x2800 + pattern), ink, grid.ground());
      }
      text.endLine();
    }
  }
}
