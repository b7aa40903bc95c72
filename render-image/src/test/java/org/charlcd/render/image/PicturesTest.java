package org.charlcd.render.image;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.charlcd.core.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class PicturesTest {
  private static final String PART = "PC2402LRS-AWA-H";
  private static final String BLOCK = "init\ndata 0xFF\n";

  /**
   * Returns the luminance of a cell's first dot on the 24x2, from the sheet's sizes at 20 pixels a
   * mm.
   */
  private static double dot(BufferedImage image, int row, int column) {
    return luminance(
        image.getRGB((2360 - 1766) / 2 + 74 * column + 6, (720 - 230) / 2 + 119 * row + 6));
  }

  /** Returns the relative luminance of an sRGB colour. */
  private static double luminance(int argb) {
    float[] light =
        ColorSpace.getInstance(ColorSpace.CS_LINEAR_RGB)
            .fromRGB(new Color(argb).getRGBColorComponents(null));
    return 0.2126 * light[0] + 0.7152 * light[1] + 0.0722 * light[2];
  }

  private static double darkness(BufferedImage image, int row, int column) {
    return 1 - dot(image, row, column) / luminance(image.getRGB(270, 360));
  }

  @Test
  void theFlatStyleHasExactPixels() throws IOException {
    BufferedImage image =
        Pictures.png("8x1", "init\ntext \"L\"\n", "style=flat", "pitch=3", "theme=#000000,#ffffff");
    assertEquals(List.of(144, 27), List.of(image.getWidth(), image.getHeight()));
    for (int y = 0; y < 27; y++) {
      for (int x = 0; x < 144; x++) {
        boolean ink = x % 3 < 2 && y % 3 < 2 && ((x < 3 && y < 21) || (x < 15 && y / 3 == 6));
        assertEquals(ink ? 0xFF00_0000 : -1, image.getRGB(x, y));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "PC1202LRU-ASO-B, 1114, 640, 757, 234, 3",
    "PC2402ARS-AWA-A, 2360, 720, 1766, 230, 5",
    "PC2402LRS-AWA-H, 2360, 720, 1766, 230, 7",
    "PC2402LRS-ANH-B-Q, 2360, 720, 1766, 230, 5",
    "PC4002LRU-BNH-B, 3640, 670, 2950, 230, 5"
  })
  void eachPartHasItsSheetsOutlineActiveAreaAndContrast(
      String part, int width, int height, int across, int down, double contrast)
      throws IOException {
    BufferedImage full = Pictures.png(part, "init\ndata" + " 0xFF".repeat(80));
    BufferedImage blank = Pictures.png(part, "init");
    assertEquals(List.of(width, height), List.of(full.getWidth(), full.getHeight()));
    int[] on = Pictures.pixels(full);
    int[] off = Pictures.pixels(blank);
    int[] changed = IntStream.range(0, on.length).filter(i -> on[i] != off[i]).toArray();
    int span = changed[changed.length - 1] - changed[0];
    assertEquals(List.of(across, down), List.of(span % width + 1, span / width + 1));
    assertEquals(contrast, luminance(off[changed[0]]) / luminance(on[changed[0]]), contrast * 0.06);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "2.5", "3", "7", "13.3"})
  void anyScaleFitsEveryModule(String scale) throws IOException {
    for (String model : Catalog.standard().models().keySet()) {
      int[] blank = Pictures.pixels(Pictures.png(model, "init", "scale=" + scale, "style=glass"));
      assertFalse(
          Arrays.equals(
              blank, Pictures.pixels(Pictures.png(model, BLOCK, "scale=" + scale, "style=glass"))));
    }
  }

  @Test
  void anUninitialisedModuleShowsOneRowOfBoxes() throws IOException {
    BufferedImage image = Pictures.png(PART, "wait 1s");
    assertTrue(darkness(image, 0, 5) > 0.4 && darkness(image, 1, 5) < 0.02);
  }

  @Test
  void aWrongVopOrTemperatureBlanksOrBlackensTheGlass() throws IOException {
    assertTrue(darkness(Pictures.png(PART, BLOCK, "vop=5"), 0, 0) < 0.1);
    assertTrue(darkness(Pictures.png(PART, BLOCK, "vop=9.5"), 1, 5) > 0.8);
    double rated = darkness(Pictures.png("PC2402ARS-AWA-A", BLOCK), 0, 0);
    assertTrue(
        darkness(Pictures.png("PC2402ARS-AWA-A", BLOCK, "temperature=-10"), 0, 0) < rated - 0.2);
    assertEquals(
        rated,
        darkness(Pictures.png("PC2402ARS-AWA-A", BLOCK, "temperature=-10", "vop=4.73"), 0, 0),
        0.01);
  }

  @Test
  void dotsGoFrom10To90PercentInTheSheetsTimes() throws IOException {
    ToDoubleFunction<String> green =
        script ->
            assertDoesNotThrow(
                () ->
                    (Pictures.png(PART, "init\nwait 9s\n" + script, "response=on").getRGB(303, 251)
                            >> 8)
                        & 0xFF);
    double off = green.applyAsDouble("");
    double on = green.applyAsDouble("data 0xFF\nwait 9s");
    assertEquals(8 / 9.0, (green.applyAsDouble("data 0xFF\nwait 150ms") - off) / (on - off), 0.02);
    assertEquals(
        8 / 9.0,
        (green.applyAsDouble("data 0xFF\nwait 9s\ncmd 1\nwait 300ms") - on) / (off - on),
        0.02);
  }

  @Test
  void theBacklightFollowsTheInput() throws IOException {
    assertTrue(
        dot(Pictures.png(PART, "init\nbacklight off"), 0, 0)
            < dot(Pictures.png(PART, "init"), 0, 0));
  }

  @Test
  void animationsKeepTimeStoreChangesAndEndOnTheStill() throws IOException {
    String script =
        "init\nwait 2s\nbacklight off\nwait 1s\ntext \"A\"\nwait 4s\nbacklight on\ncmd 0xC0\ntext \"scrolling, smearing\"\n"
            + "wait 50ms\ncmd 0x18\n".repeat(10)
            + "wait 2s\ntext \"B\"\nwait 3s\n";
    List<Pictures.Shot> gif = Pictures.gif(Pictures.render("gif", PART, script, "hold=0"));
    List<Pictures.Shot> apng = Pictures.apng(Pictures.render("apng", PART, script, "hold=0"));
    int[] still = Pictures.pixels(Pictures.png(PART, script, "scale=10"));
    assertEquals(gif.size(), apng.size());
    for (int i = 0; i < gif.size(); i++) {
      assertArrayEquals(gif.get(i).pixels(), apng.get(i).pixels());
      assertEquals(gif.get(i).centiseconds(), apng.get(i).centiseconds());
    }
    Pictures.Shot last = gif.get(gif.size() - 1);
    assertArrayEquals(still, last.pixels());
    assertTrue(last.storedPixels() < still.length / 100);
    assertEquals(1251, gif.stream().mapToInt(Pictures.Shot::centiseconds).sum(), 4);
  }

  @Test
  void hoursOfIdleTimeAreOnePicture() throws IOException {
    assertEquals(1, Pictures.gif(Pictures.render("gif", "8x1", "wait 1000h")).size());
  }

  @Test
  void svgIsAtTrueSizeAndKeepsTextText(@TempDir Path folder) throws Exception {
    Path module =
        Files.writeString(folder.resolve("m"), "name = <b>&\u0001\nsize = 16x2\noutline = 80 x 36");
    byte[] svg = Pictures.render("svg", module.toString(), "init\ntext \"</desc>&\"");
    Element root =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(svg))
            .getDocumentElement();
    assertEquals("80mm 36mm", root.getAttribute("width") + " " + root.getAttribute("height"));
    assertEquals("<b>&\uFFFD", root.getElementsByTagName("title").item(0).getTextContent());
    assertEquals("</desc>&", root.getElementsByTagName("desc").item(0).getTextContent().strip());
    assertEquals(1280, new String(svg, UTF_8).chars().filter(c -> c == 'M').count());
  }
}
