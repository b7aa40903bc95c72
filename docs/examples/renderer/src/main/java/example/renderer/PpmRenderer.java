package example.renderer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.charlcd.api.Frame;
import org.charlcd.api.Nullable;
import org.charlcd.api.Option;
import org.charlcd.api.Renderer;
import org.charlcd.api.Shading;

/** The glass in colour as a portable pixmap, with the dots as far as they have faded at the end. */
public final class PpmRenderer implements Renderer {
  @Override
  public String name() {
    return "ppm";
  }

  @Override
  public List<Option> options() {
    return Shading.OPTIONS;
  }

  @Override
  public boolean timed(Context context) {
    return true;
  }

  @Override
  public void render(Frame frame, OutputStream out, Context context) throws IOException {
    Sink sink = open(out, context);
    sink.accept(frame);
    sink.finish(frame.timeNs());
  }

  @Override
  public Sink open(OutputStream out, Context context) {
    return new Sink() {
      private @Nullable Shading shading;
      private @Nullable Frame last;

      @Override
      public void accept(Frame frame) {
        shading = shading == null ? new Shading(frame.glass(), context.options()) : shading;
        shading.advance(last == null ? 0 : frame.timeNs() - last.timeNs());
        shading.aim(frame);
        last = frame.copy();
      }

      @Override
      public void finish(long endNs) throws IOException {
        if (shading != null && last != null) {
          shading.advance(endNs - last.timeNs());
          int down = last.glass().dotRows() + 1;
          int width = last.glass().columns() * 6;
          int height = last.glass().rows() * down;
          out.write(("P3\n" + width + " " + height + "\n255\n").getBytes(UTF_8));
          for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
              int rgb = shading.dot(y / down, x / 6, x % 6, y % down);
              String pixel = ((rgb >> 16) & 255) + " " + ((rgb >> 8) & 255) + " " + (rgb & 255);
              out.write((pixel + "\n").getBytes(UTF_8));
            }
          }
        }
      }
    };
  }
}
