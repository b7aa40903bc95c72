package org.charlcd.render.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import javax.imageio.ImageIO;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.Nullable;
import org.charlcd.api.Options;
import org.charlcd.api.Raster;
import org.charlcd.api.Renderer;
import org.charlcd.core.Catalog;
import org.charlcd.core.Contracts;
import org.charlcd.core.Display;
import org.charlcd.core.Start;
import org.charlcd.render.image.glass.Geometry;
import org.charlcd.render.image.glass.Look;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The manual's {@code ppm} renderer, which knows only the API, has the colours of ours. */
class ExampleRendererTest {
  private static final String SOURCE =
      "../docs/examples/renderer/src/main/java/example/renderer/PpmRenderer.java";
  private static final long TICK_NS = 40_000_000;

  private static Renderer ppm;

  @BeforeAll
  static void compile(@TempDir Path folder) throws IOException, ReflectiveOperationException {
    String path = System.getProperty("java.class.path");
    String[] arguments = {"-proc:none", "-cp", path, "-d", folder.toString(), SOURCE};
    assertEquals(
        0, ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments));
    ClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()});
    ppm =
        (Renderer) loader.loadClass("example.renderer.PpmRenderer").getConstructor().newInstance();
  }

  private static byte[] play(
      Renderer renderer, Map<String, String> options, long endNs, Frame... frames)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Renderer.Sink sink = renderer.open(out, Catalog.standard().context(renderer, options));
    for (Frame frame : frames) {
      sink.accept(frame);
    }
    sink.finish(endNs);
    return out.toByteArray();
  }

  /** Returns the example's pixels: one for each dot, and one for each gap after a cell. */
  private static int[] example(Map<String, String> options, long endNs, Frame... frames)
      throws IOException {
    String text = new String(play(ppm, options, endNs, frames), ISO_8859_1);
    return text.lines().skip(3).mapToInt(ExampleRendererTest::argb).toArray();
  }

  private static int argb(String line) {
    return Arrays.stream(line.split(" ", -1))
        .mapToInt(Integer::parseInt)
        .reduce(0xFF, (high, channel) -> high << 8 | channel);
  }

  /** Returns the same places in one of our pictures. */
  private static int[] ours(int[] pixels, Glass glass, int scale) {
    Options options = Options.of(Look.options(Geometry.options(scale)), Map.of());
    Geometry geometry = new Geometry(new Look(glass, options), options);
    Raster raster = geometry.raster;
    int across = 6 * glass.columns();
    int down = glass.dotRows() + 1;
    int[] places = new int[across * down * glass.rows()];
    for (int i = 0; i < places.length; i++) {
      int x = i % across;
      int y = i / across;
      int left =
          x / 6 * raster.cellWidth() + Math.min(x % 6 * raster.pitchX(), raster.cellWidth() - 1);
      int top =
          y / down * raster.cellHeight()
              + Math.min(y % down * raster.pitchY(), raster.cellHeight() - 1);
      places[i] = pixels[(geometry.top + top) * geometry.width + geometry.left + left];
    }
    return places;
  }

  private static Display display(String model) {
    Display lcd = Display.builder(model).start(Start.WARM_8BIT).untimed().build();
    lcd.data(0, "Same glass".getBytes(ISO_8859_1));
    return lcd;
  }

  @ParameterizedTest
  @CsvSource({
    // model, options, the backlight's level and colour
    "16x2, , 255, -1",
    "16x2, vop=3, 255, -1",
    "16x2, vop=4.1, 255, -1",
    "16x2, vop=6 theme=grey, 255, -1",
    "16x2, temperature=50, 255, -1",
    "16x2, theme=white-on-blue, 255, -1",
    "16x2, theme=white-on-blue, 60, -1",
    "16x2, theme=white-on-blue backlight=off, 255, -1",
    "16x2, 'theme=#400000,#FFC080', 0, -1",
    "16x2, , 60, -1",
    "16x2-grove, , 255, 0xFF8000",
    "16x2-grove, , 100, 0x1080FF",
    "16x2-us2066, , 255, -1",
    "PC2402ARS-AWA-A, , 255, -1"
  })
  void itsColoursAreThoseOfOurPng(String model, @Nullable String settings, int level, int rgb)
      throws IOException {
    Map<String, String> options = new HashMap<>();
    for (String setting : settings == null ? new String[0] : settings.split(" ", -1)) {
      options.put(setting.split("=", 2)[0], setting.split("=", 2)[1]);
    }
    Display lcd = display(model);
    lcd.backlightLevel(0, level);
    if (rgb >= 0) {
      lcd.backlightRgb(0, rgb);
    }
    byte[] file = play(Catalog.standard().renderer("png"), options, 0, lcd.frame(0));
    BufferedImage png = ImageIO.read(new ByteArrayInputStream(file));
    assertArrayEquals(
        ours(Pictures.pixels(png), lcd.glass(), 20), example(options, 0, lcd.frame(0)));
  }

  @Test
  void inMidFadeTheyAreThoseOfOurAnimations() throws IOException {
    Display lcd = display("16x2");
    Frame before = lcd.frame(0);
    lcd.instruction(0, 0x18);
    Map<String, String> options = Map.of("temperature", "15");
    Frame[] frames = {before, lcd.frame(0), lcd.frame(TICK_NS), lcd.frame(2 * TICK_NS)};
    for (List<Pictures.Shot> shots :
        List.of(
            Pictures.gif(play(Catalog.standard().renderer("gif"), options, 3 * TICK_NS, frames)),
            Pictures.apng(
                play(Catalog.standard().renderer("apng"), options, 3 * TICK_NS, frames)))) {
      for (int tick = 1; tick <= 3; tick++) {
        int[] pixels = example(options, tick * TICK_NS, Arrays.copyOf(frames, tick + 1));
        assertArrayEquals(ours(shots.get(tick).pixels(), lcd.glass(), 10), pixels);
        assertFalse(Arrays.equals(example(options, 0, frames[1]), pixels), "it has settled");
      }
    }
  }

  @Test
  void itKeepsTheContract() {
    Contracts.verify(ppm);
  }
}
