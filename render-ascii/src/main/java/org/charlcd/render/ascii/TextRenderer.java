package org.charlcd.render.ascii;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.charlcd.api.Frame;
import org.charlcd.api.Option;
import org.charlcd.api.Options;
import org.charlcd.api.Renderer;

/** The characters that the glass shows, in a box. */
public final class TextRenderer implements Renderer {
  static final Option CHARSET =
      new Option("charset", "unicode", "unicode, or ascii for 7-bit output");

  @Override
  public String name() {
    return "text";
  }

  @Override
  public String description() {
    return "the characters";
  }

  @Override
  public List<String> extensions() {
    return List.of("txt");
  }

  @Override
  public List<Option> options() {
    return List.of(CHARSET, new Option("border", "on", "on or off"));
  }

  static boolean ascii(Options options) {
    return options.choice(CHARSET.name(), List.of("unicode", "ascii")).equals("ascii");
  }

  /** Returns a row as it is seen, one terminal column a cell. */
  static String row(Frame frame, int row, boolean ascii) {
    if (!frame.displayOn(row)) {
      return " ".repeat(frame.glass().columns());
    }
    String text = frame.text(row);
    StringBuilder seen = new StringBuilder();
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int codePoint = text.codePointAt(i);
      seen.appendCodePoint(
          Character.isISOControl(codePoint) || (ascii && codePoint > '~') ? '?' : codePoint);
    }
    return seen.toString();
  }

  @Override
  public void render(Frame frame, OutputStream out, Context context) throws IOException {
    boolean ascii = ascii(context.options());
    boolean border = context.options().flag("border");
    String box = ascii ? "++++-|" : "┌┐└┘─│";
    String rule = box.substring(4, 5).repeat(frame.glass().columns());
    String side = border ? box.substring(5) : "";
    StringBuilder text = new StringBuilder();
    if (border) {
      text.append(box.charAt(0)).append(rule).append(box.charAt(1)).append('\n');
    }
    for (int row = 0; row < frame.glass().rows(); row++) {
      text.append(side).append(row(frame, row, ascii)).append(side).append('\n');
    }
    if (border) {
      text.append(box.charAt(2)).append(rule).append(box.charAt(3)).append('\n');
    }
    out.write(text.toString().getBytes(UTF_8));
  }
}
