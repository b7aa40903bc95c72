package org.charlcd.core.verify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.charlcd.api.Frame;
import org.charlcd.api.Option;
import org.charlcd.api.Renderer;

/** A sound renderer, in which one flaw can be planted by its name. */
final class PlantedRenderer implements Renderer {
  private final String flaw;
  private int renders;

  PlantedRenderer(String flaw) {
    this.flaw = flaw;
  }

  @Override
  public String name() {
    return "planted";
  }

  @Override
  public List<Option> options() {
    return List.of(new Option("font", flaw.equals("needs a font") ? "" : "1", "a number"));
  }

  @Override
  public void render(Frame frame, OutputStream out, Context context) throws IOException {
    context.options().integer("font", 1, 2);
    if (flaw.equals("undeclared")) {
      context.options().text("volume");
    }
    out.write(
        (flaw.equals("latin") ? "°" : frame.text(0))
            .getBytes(flaw.equals("latin") ? ISO_8859_1 : UTF_8));
    out.write(flaw.equals("counts") ? 'a' + renders++ % 7 : '\n');
    if (flaw.equals("closes")) {
      out.close();
    }
  }

  @Override
  public Sink open(OutputStream out, Context context) throws IOException {
    if (!flaw.startsWith("sink")) {
      return Renderer.super.open(out, context);
    }
    List<Frame> frames = new ArrayList<>();
    return new Sink() {
      @Override
      public void accept(Frame frame) {
        frames.add(flaw.equals("sink keeps") ? frame : frame.copy());
      }

      @Override
      public void finish(long endNs) throws IOException {
        for (Frame frame : frames) {
          render(frame, out, context);
        }
        if (flaw.equals("sink closes")) {
          out.close();
        }
        out.write(flaw.equals("sink counts") ? 'a' + renders++ % 7 : '\n');
      }
    };
  }
}
