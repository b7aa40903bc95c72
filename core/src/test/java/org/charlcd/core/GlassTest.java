package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.charlcd.api.Frame;
import org.charlcd.api.InputException;
import org.charlcd.api.Rom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlassTest {
  private static final long ROW = 31;

  @Test
  void aSplit16x1IsTwoLinesAndALinearOneIsOne() {
    assertEquals("        A", Rig.warm("16x1").run("CC0 D41").row(0));
    assertEquals("        A", Rig.warm("16x1-linear").run("C88 D41").row(0));
    assertEquals("", Rig.warm("16x1").run("C30 C88 D41").row(0));
  }

  @Test
  void theThirdRowOfA16x3ContinuesTheFirst() {
    Rig rig = Rig.warm("16x3").run("C80 D41 CC0 D42 C90 D43");
    rig.lcd.assertShows("A", "B", "C");
    assertEquals("", rig.rules());
  }

  @Test
  void printReachesEveryCellOfEveryModule() {
    for (String model : Catalog.standard().models().keySet()) {
      Display lcd = Display.builder(model).start(Start.WARM_4BIT).checked().build();
      IntFunction<String> text =
          row ->
              (row + "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLM").substring(0, lcd.glass().columns());
      IntStream.range(0, lcd.glass().rows()).forEach(row -> lcd.print(row, 0, text.apply(row)));
      IntStream.range(0, lcd.glass().rows())
          .forEach(row -> assertEquals(text.apply(row), lcd.frame().text(row)));
      assertEquals(List.of(), lcd.findings());
      assertThrows(InputException.class, () -> lcd.print(0, 1, text.apply(0)));
    }
  }

  @Test
  void theTallFontHasDescendersFourGlyphsAndALowerCursor() {
    Frame frame = Rig.warm("16x1-5x10").run("C5A D15 C80 DE7 D0B C0E").lcd.frame();
    assertEquals(0x0E, (frame.dots(0, 0) >> 45) & ROW);
    assertEquals(0x15L << 50, frame.dots(0, 1));
    assertEquals(ROW << 50, frame.dots(0, 2));
    assertEquals(11, frame.duty(0));
  }

  @Test
  void aFrameDoesNotFollowItsDisplay() {
    Rig rig = Rig.warm("16x2").run("D41");
    FrameBuffer buffer = new FrameBuffer(rig.lcd);
    Frame copy = buffer.copy();
    rig.run("C01");
    assertEquals('A', buffer.code(0, 0));
    buffer.update(0);
    assertEquals(List.of(0x20, 0x41), List.of(buffer.code(0, 0), copy.code(0, 0)));
  }

  @Test
  void everyCharacterOfEveryRomComesBackAsItself() {
    for (String name : Catalog.standard().roms()) {
      Rom rom = Catalog.standard().rom(name);
      int characters = 0;
      for (int code = 16; code < 256; code++) {
        if (rom.codePoint(code) != Rom.NONE) {
          assertEquals(rom.codePoint(code), rom.codePoint(rom.code(rom.codePoint(code))));
          characters++;
        }
      }
      assertTrue(characters > 160, name);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "A00, g°µ, 67dfe4",
    "A00, ガパ, b6decadf",
    "A00, u\u0308, f5",
    "A02, ÅЖ, c582",
    "Cyrillic, Привет, a870b8b365bf"
  })
  void encodes(String rom, String text, String codes) {
    assertEquals(codes, HexFormat.of().formatHex(Catalog.standard().rom(rom).encode(text)));
  }

  @Test
  void theRingIsADegreeSignUnlessItFollowsAKana() {
    assertEquals("5°ﾊﾟ", Rig.warm("16x2").run("D35 DDF DCA DDF").row(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "colours = grey | it needs a line such as size",
        "size = 16x5 | :1: size: no module is 16x5",
        "size = 16x2;colour = red | :2: unknown key 'colour'",
        "size = 16x2;size = 8x1 | :2: 'size' is given twice",
        "size = 16x2;window = 5 x 5 | :2: window: it must hold",
        "size = 16x2;timing.clear = 5 | :2: timing.clear: '5' is not a time",
        "size = 16x2;dot-rows = 11 | :2: dot-rows: it is 8, or 11 on a glass of one line",
        "format = 2;size = 16x2 | format 1 only",
      })
  void aFaultyModuleFileNamesItsLine(String lines, String message, @TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("my.module"), lines.replace(";", "\r\n"), StandardCharsets.UTF_16);
    String refusal =
        assertThrows(InputException.class, () -> Display.builder(file.toString())).getMessage();
    assertTrue(refusal.startsWith(file.toString()) && refusal.contains(message), refusal);
  }
}
