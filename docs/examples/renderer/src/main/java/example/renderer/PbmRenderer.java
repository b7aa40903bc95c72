package example.renderer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.charlcd.api.Frame;
import org.charlcd.api.Option;
import org.charlcd.api.Renderer;

/** The dots as a portable bitmap. */
public final class PbmRenderer implements Renderer {
  @Override
  public String name() {
    return "pbm";
  }

  @Override
  public List<String> extensions() {
    return List.of("pbm");
  }

  @Override
  public List<Option> options() {
    return List.of(new Option("invert", "off", "on for light dots on black"));
  }

  @Override
  public void render(Frame frame, OutputStream out, Context context) throws IOException {
    boolean invert = context.options().flag("invert");
    int down = frame.glass().dotRows() + 1;
    int width = frame.glass().columns() * 6;
    int height = frame.glass().rows() * down;
    out.write(("P1\n" + width + " " + height + "\n").getBytes(UTF_8));
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        boolean dot = x % 6 < 5 && frame.dot(y / down, x / 6, x % 6, y % down);
        out.write(dot != invert ? '1' : '0');
      }
      out.write('\n');
    }
  }
}
