package org.charlcd.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.IntStream;
import org.charlcd.api.InputException;
import org.charlcd.api.Rom;
import org.charlcd.core.catalog.RomFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ROM files, and the modules and ROMs that plugins bring as files. */
class PluginFilesTest {
  private static final Path SAMPLE = Path.of("src/test/resources/format-1/every-form.rom");
  private static final String ROWS = "@....\n".repeat(8);
  private static final String EURO = "base = A00\n0x80\n€\n" + ROWS;
  private static final String PANEL = "description = Front panel\nsize = 24x1\nrom = euro\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private Path jar(String name, String... namesAndTexts) throws IOException {
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      out.putNextEntry(new JarEntry("META-INF/charlcd/"));
      for (int i = 0; i < namesAndTexts.length; i += 2) {
        out.putNextEntry(new JarEntry("META-INF/charlcd/" + namesAndTexts[i]));
        out.write(namesAndTexts[i + 1].getBytes(UTF_8));
      }
    }
    return folder.resolve(name);
  }

  private static Rom rom(Path file) {
    return Display.builder("16x2").rom(file.toString()).build().rom();
  }

  private static long[] dots(Rom rom) {
    return IntStream.range(0, 256).mapToLong(rom::dots).toArray();
  }

  private static int[] characters(Rom rom) {
    return IntStream.range(0, 256).map(rom::codePoint).toArray();
  }

  @Test
  void theStoredSampleOfFormat1Opens() {
    Rom rom = rom(SAMPLE);
    Rom base = Catalog.standard().rom("A00");
    assertEquals("every-form", rom.name());
    assertArrayEquals(Captures.bytes("5C 80 81 81 2F 41 F4"), rom.encode("\\€Жж/A\u2126"));
    assertEquals(
        List.of(0x416, Rom.NONE, (int) '/'),
        List.of(rom.codePoint(0x81), rom.codePoint(0x82), rom.codePoint(0x83)));
    assertEquals(Rom.NONE, rom.code('¥'));
    assertEquals(0b00001_00010_00100_01000_10000_00000L, rom.dots(0x5C));
    assertEquals(0b11111_10001, rom.dots(0x82) >> 40);
    assertEquals(base.dots(0x84), rom.dots(0x84));
    assertEquals(base.dots('A'), rom.dots('A'));
  }

  @Test
  void withoutABaseTheOtherCodesAreBlank() throws IOException {
    Rom rom = rom(file("one.rom", "0xFF\nA\n" + ROWS));
    assertEquals(List.of(0xFF, 0L, Rom.NONE), List.of(rom.code('A'), rom.dots('A'), rom.code('B')));
  }

  @Test
  void aCopyOfABuiltInFileOrABaseAloneIsThatRom() throws IOException {
    for (String name : RomFile.NAMES) {
      Rom own = Catalog.standard().rom(name);
      Path source = Path.of("src/main/resources/org/charlcd/core/catalog/roms", name + ".rom");
      for (Rom copy : List.of(rom(source), rom(file("b.rom", "base = " + name)))) {
        assertArrayEquals(dots(own), dots(copy));
        assertArrayEquals(characters(own), characters(copy));
      }
    }
  }

  @Test
  void howTheFileWasSavedDoesNotMatter() throws IOException {
    String text = Files.readString(SAMPLE);
    Path file = folder.resolve("saved.rom");
    for (byte[] bytes :
        List.of(
            ("\uFEFF" + text.replace("\n", " \r\n")).getBytes(UTF_8),
            text.getBytes(UTF_16),
            text.replace(' ', '\u00A0').getBytes(UTF_8),
            text.replace(' ', '\t').replace("0x", "0X").getBytes(UTF_8))) {
      Rom saved = rom(Files.write(file, bytes));
      assertArrayEquals(dots(rom(SAMPLE)), dots(saved));
      assertArrayEquals(characters(rom(SAMPLE)), characters(saved));
    }
    assertEquals(0x80, rom(file("nfd.rom", "0x80\ne\u0301\n" + ROWS)).code('é'));
    Files.write(file, ("0x80\né\n" + ROWS).getBytes(ISO_8859_1));
    assertEquals(
        file + ":2: it is not UTF-8; save the file as UTF-8",
        assertThrows(InputException.class, () -> rom(file)).getMessage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "\"# only;;\" | : it has no glyphs",
        "format = 2;base = A00 | :1: format: this release reads ROM files of format 1 only",
        ";base = A01 | :2: base: 'A01' is none of the built-in ROMs: A00",
        "size = 16x2 | :1: unknown key 'size'",
        "base = A00;80;A;ROWS | :2: expected key = value or a code such as 0x20, not '80'",
        "0x100;A;ROWS | :1: '0x100' is not a code from 0x00 to 0xFF",
        "0x;A;ROWS | :1: '0x' is not a code",
        "0x80 A;ROWS | :1: a code stands alone",
        "0x80;ROWS | :2: '@....' is not one character",
        "0x80;41;ROWS | :2: '41' is not one character",
        "0x80;001B;ROWS | :2: '001B' is no printable character",
        "0x80;A/202E;ROWS | :2: '202E' is no printable character",
        "0x80;D800;ROWS | :2: 'D800' is no printable character",
        "0x80;FFFF;ROWS | :2: 'FFFF' is no printable character",
        "0x80;110000;ROWS | :2: '110000' is no printable character",
        "0xFF;A B | :2: the band at 0xFF runs past 0xFF",
        "0x80;A;ROWS0x7F;B C | :12: code 0x80 is given twice",
        "0x80;A B;ROWS | :3: the row has dots for 1 glyphs, but its band has characters for 2",
        "0xFF;A;..... ..... | :3: the row has dots for 2 glyphs",
        "0x80;A;.@@. | :3: '.@@.' is not five dots",
        "0x80;A;.###. | :3: '.###.' is not five dots, each @ or .",
        "0x80;A;#...# | :3: write a dot as @",
        "0x80;A;.....;0x81;B;ROWS | :1: the band at 0x80 has 1 rows of dots, not 8 to 10",
        "0x80;A;ROWS0x81 | :11: the band at 0x81 has 0 rows",
        "0x80;A;ROWSROWS | :13: a glyph has at most 10 rows",
        "0x80;A;ROWSbase = A00 | :11: 'base' is not five dots"
      })
  void aBadRomFileIsRefusedWithItsLine(String text, String cause) throws IOException {
    Path file = file("bad.rom", text.replace(';', '\n').replace("ROWS", ROWS));
    String message = assertThrows(InputException.class, () -> rom(file)).getMessage();
    assertTrue(message.startsWith(file + cause), message);
  }

  private static String shows(Catalog catalog, String model) {
    Display lcd = catalog.display(model).start(Start.WARM_8BIT).untimed().build();
    lcd.print(0, 0, "5 €");
    return lcd.glass().columns() + " " + lcd.rom().name() + " " + lcd.frame().text(0).strip();
  }

  @Test
  void aModuleFileFindsItsRomFileFromItsOwnFolder() throws IOException {
    file("parts/fonts/euro.rom", EURO);
    Path module = file("parts/panel.module", "size = 8x1\nrom = fonts/euro.rom");
    assertEquals("8 euro 5 €", shows(Catalog.standard(), module.toString()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"in the jar", "by its file name", "beside the jar", "with no jar"})
  void aPluginBringsANamedModuleAndARom(String where) throws IOException {
    if (where.startsWith("in") || where.startsWith("by")) {
      jar(
          "p.jar",
          "Panel.module",
          where.startsWith("in") ? PANEL : PANEL.replace("euro", "euro.rom"),
          "euro.rom",
          EURO);
    } else {
      file("Panel.module", PANEL);
      file("euro.rom", EURO);
      file("._euro.rom", "");
    }
    Path place =
        where.startsWith("with")
            ? folder
            : where.startsWith("beside") ? jar("p.jar") : folder.resolve("p.jar");
    // The same place twice is no clash of names.
    Catalog catalog = Catalog.withPlugins(List.of(place, folder)).with();
    assertEquals("24 euro 5 €", shows(Catalog.withPlugins(List.of(place)), "panel"));
    assertEquals("Front panel; HD44780U", catalog.models().get("Panel"));
    assertEquals(
        List.of("euro"), catalog.roms().subList(RomFile.NAMES.size(), catalog.roms().size()));
    assertEquals(0x80, catalog.display("16x2").rom("EURO").build().rom().code('€'));
    assertEquals(List.of(), catalog.problems());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void soDoesOneOnTheClassPath(boolean packed) throws IOException {
    file("classes/META-INF/charlcd/panel.module", PANEL);
    file("classes/META-INF/charlcd/euro.rom", EURO);
    Path place =
        packed
            ? jar("a b.jar", "panel.module", PANEL, "euro.rom", EURO)
            : folder.resolve("classes");
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {place.toUri().toURL()}, Catalog.class.getClassLoader())) {
      thread.setContextClassLoader(loader);
      assertEquals("24 euro 5 €", shows(Catalog.withPlugins(List.of()), "panel"));
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  @Test
  void aBadFileOfAPluginIsRefusedWithItsLineAndHarmsNoOther() throws IOException {
    Path jar =
        jar("p.jar", "bad.module", "\nsize = big", "bad.rom", "0x80\nA\n@", "euro.rom", EURO);
    Catalog catalog = Catalog.withPlugins(List.of(jar));
    String inJar = jar + "!/META-INF/charlcd/";
    String message = assertThrows(InputException.class, () -> catalog.display("bad")).getMessage();
    assertTrue(message.startsWith(inJar + "bad.module:2: size:"), message);
    assertFalse(catalog.models().containsKey("bad") || catalog.roms().contains("bad"));
    assertTrue(catalog.roms().contains("euro"));
    assertEquals(
        List.of(
            message + "; the module is left out",
            inJar + "bad.rom:3: '@' is not five dots, each @ or .; the ROM is left out"),
        catalog.problems());
  }

  @Test
  void aNameThatIsTakenIsReported() throws IOException {
    Path jar = jar("p.jar", "panel.module", "size = 8x1");
    List<Path> clashes =
        List.of(file("20x1.module", PANEL), file("Panel.module", PANEL), file("a00.rom", EURO));
    Catalog catalog = Catalog.withPlugins(List.of(folder));
    assertEquals(
        List.of(
            clashes.get(0) + ": module '20x1' is left out: there is one of that name already",
            clashes.get(1)
                + ": module 'Panel' is left out: "
                + jar
                + "!/META-INF/charlcd/panel.module has that name",
            clashes.get(2) + ": ROM 'a00' is left out: there is one of that name already"),
        catalog.problems());
    assertEquals(8, catalog.display("Panel").build().glass().columns());
    assertEquals(Rom.NONE, catalog.display("20x1").build().rom().code('€'));
  }
}
