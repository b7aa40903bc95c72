package org.charlcd.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.charlcd.api.Blitter;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.InputException;
import org.charlcd.api.Option;
import org.charlcd.api.Provider;
import org.charlcd.api.Raster;
import org.charlcd.api.Renderer;
import org.charlcd.core.blit.JavaBlitter;
import org.charlcd.core.verify.Breach;
import org.charlcd.core.verify.Verifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A sound renderer and a sound blitter, in each of which one flaw can be planted by its name. */
class DrawingContractsTest {
  private static final class Rows implements Renderer {
    private final String flaw;
    private int renders;

    Rows(String flaw) {
      this.flaw = flaw;
    }

    @Override
    public String name() {
      return "planted";
    }

    @Override
    public List<Option> options() {
      return List.of(
          new Option("loud", "off", "on or off"),
          new Option("shape", "plain", "plain or round"),
          new Option("font", flaw.equals("needs a font") ? "" : "1", "a number"));
    }

    @Override
    public void render(Frame frame, OutputStream out, Context context) throws IOException {
      context.options().integer("font", 1, 2);
      boolean round = context.options().choice("shape", List.of("plain", "round")).equals("round");
      Glass glass = frame.glass();
      if (flaw.equals("undeclared")
          || (flaw.equals("undeclared if loud") && context.options().flag("loud"))
          || (flaw.equals("undeclared if round") && round)) {
        context.options().text("volume");
      }
      if ((flaw.equals("two rows") && glass.rows() > 2)
          || (flaw.equals("eight dots") && glass.dotRows() > 8)
          || (flaw.equals("no oled") && glass.emissive())
          || (flaw.equals("scanned") && frame.duty(0) == 0)) {
        throw new IndexOutOfBoundsException();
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
          if (flaw.equals("sink from zero") && frame.timeNs() < 0) {
            throw new IllegalArgumentException();
          }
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
        }
      };
    }
  }

  private record Copy(String flaw) implements Blitter {
    @Override
    public String name() {
      return "planted";
    }

    @Override
    public Optional<String> unavailable() {
      return flaw.equals("absent") ? Optional.of("no GPU") : Optional.empty();
    }

    @Override
    public Painter painter(Raster raster, int gap, int[] shades) {
      Painter sound = new JavaBlitter().painter(raster, gap, shades);
      return new Painter() {
        @Override
        public void draw(long[] cells, int[] pixels, int offset, int stride) {
          if (flaw.equals("unchecked") && stride < raster.width()) {
            return;
          }
          (flaw.equals("keeps shades") ? new JavaBlitter().painter(raster, gap, shades) : sound)
              .draw(cells, pixels, offset, stride);
          if (flaw.equals("outside") && stride > raster.width()) {
            pixels[offset + raster.width()] = gap;
          }
          if (flaw.equals("wide dots") && raster.dotWidth() > 8) {
            pixels[offset + 8] ^= 1;
          }
        }

        @Override
        public void draw(long[] cells, IntBuffer pixels, int offset, int stride) {
          sound.draw(cells, pixels, offset, stride);
          if (flaw.equals("moves")) {
            pixels.rewind();
          }
        }

        @Override
        public void drawCell(int row, int column, long dots, int[] pixels, int offset, int stride) {
          sound.drawCell(flaw.equals("first row") ? 0 : row, column, dots, pixels, offset, stride);
        }

        @Override
        public boolean fade(
            char[] levels,
            byte[] targets,
            int rise,
            int fall,
            int[] pixels,
            int offset,
            int stride) {
          return sound.fade(
                  levels,
                  targets,
                  rise,
                  flaw.equals("one step") ? rise : fall,
                  pixels,
                  offset,
                  stride)
              || flaw.equals("restless");
        }
      };
    }
  }

  private static void assertBreach(Provider provider, String method, String problem, String call) {
    List<Breach> breaches = Verifier.breaches(Catalog.standard(), provider);
    assertEquals(
        List.of(method),
        breaches.stream().map(Breach::method).distinct().toList(),
        breaches::toString);
    assertTrue(
        breaches.stream()
            .anyMatch(
                breach ->
                    breach.problem().contains(problem) && breach.calls().toString().contains(call)),
        breaches::toString);
  }

  @Test
  void theSoundOnesHold() {
    for (Provider provider :
        List.of(new Rows(""), new Rows("sink"), new Copy(""), new JavaBlitter())) {
      assertEquals(List.of(), Verifier.breaches(Catalog.standard(), provider));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "two rows, render, throws IndexOutOfBounds, render(1x4",
    "eight dots, render, throws IndexOutOfBounds, render(16x1-5x10",
    "no oled, render, throws IndexOutOfBounds, render(16x2-us2066",
    "scanned, render, throws IndexOutOfBounds, before power-up",
    "closes, render, closes the stream, render(16x2 blank",
    "undeclared, render, option 'volume' is read but not declared, render(16x2 blank",
    "undeclared if loud, render, not declared, loud=on",
    "undeclared if round, render, not declared, shape=round",
    "latin, render, not UTF-8, render(16x2 blank",
    "counts, render, other bytes for the same frame, render(16x2 blank",
    "sink closes, finish, closes the stream, finish(1000000 ns)",
    "sink keeps, accept, keeps a frame, accept(",
    "sink from zero, accept, throws IllegalArgument, at -5000000 ns"
  })
  void aFlawOfARendererIsNamed(String flaw, String method, String problem, String call) {
    assertBreach(new Rows(flaw), method, problem, call);
  }

  @ParameterizedTest
  @CsvSource({
    "outside, draw, outside the raster: pixel (6, columns=1",
    "wide dots, draw, other pixels than the Java blitter: pixel (8, an int[]",
    "moves, draw, position 0, IntBuffer",
    "unchecked, draw, does not throw IndexOutOfBounds, a stride below the width",
    "keeps shades, painter, copy them, overwritten",
    "first row, drawCell, other pixels, after a draw",
    "one step, fade, other pixels, rise",
    "restless, fade, another result, rise"
  })
  void aFlawOfABlitterIsNamed(String flaw, String method, String problem, String call) {
    assertBreach(new Copy(flaw), method, problem, call);
  }

  @Test
  void whatCannotBeTriedIsNeitherPassedNorBlamed() {
    assertEquals(
        "it is unavailable: no GPU",
        assertThrows(InputException.class, () -> Contracts.verify(new Copy("absent")))
            .getMessage());
    assertTrue(
        assertThrows(InputException.class, () -> Contracts.verify(new Rows("needs a font")))
            .getMessage()
            .startsWith("option font"));
    assertThrows(InputException.class, () -> Contracts.verify(() -> "of no kind"));
  }
}
