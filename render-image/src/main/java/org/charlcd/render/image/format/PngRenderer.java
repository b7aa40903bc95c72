package org.charlcd.render.image.format;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.charlcd.api.Frame;
import org.charlcd.api.Nullable;
import org.charlcd.api.Option;
import org.charlcd.api.Renderer;
import org.charlcd.render.image.glass.Geometry;
import org.charlcd.render.image.glass.Look;
import org.charlcd.render.image.glass.Picture;

/** A picture of the module. */
public final class PngRenderer implements Renderer {
  private static final String RESPONSE = "response";

  @Override
  public String name() {
    return "png";
  }

  @Override
  public String description() {
    return "a picture of the module";
  }

  @Override
  public List<String> extensions() {
    return List.of("png");
  }

  @Override
  public boolean binary() {
    return true;
  }

  @Override
  public List<Option> options() {
    List<Option> own = new ArrayList<>(Geometry.options(20));
    own.add(new Option(RESPONSE, "off", "on shows the dots in mid-change; off lets them settle"));
    return Look.options(own);
  }

  @Override
  public boolean timed(Context context) {
    return context.options().flag(RESPONSE);
  }

  @Override
  public void render(Frame frame, OutputStream out, Context context) throws IOException {
    Png.write(new Picture(frame, context), out);
  }

  @Override
  public Sink open(OutputStream out, Context context) throws IOException {
    if (!timed(context)) {
      return Renderer.super.open(out, context);
    }
    return new Sink() {
      private @Nullable Picture picture;

      @Override
      public void accept(Frame frame) {
        if (picture == null) {
          picture = new Picture(frame, context);
        } else {
          picture.accept(frame.copy());
        }
      }

      @Override
      public void finish(long endNs) throws IOException {
        Picture last = Objects.requireNonNull(picture, "a series needs a frame");
        last.advanceTo(endNs);
        Png.write(last, out);
      }
    };
  }
}
