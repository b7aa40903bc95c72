package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.charlcd.api.Colours;
import org.charlcd.api.InputException;
import org.charlcd.api.Timing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Module files as people type them. */
class ModuleFileTest {
  private static String file(Path folder, String text) throws IOException {
    return Files.writeString(folder.resolve("my.module"), text).toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%s = %s",
        "%s = %s  # a note, with \"quotes\" and #123456",
        "%s = %s\t#note",
        "%s = \"%s\"",
        "%s = '%s' # it's fine",
        "%s = “%s”",
        "\u00A0%s\u00A0=\u202F%s\u00A0"
      })
  void commentsQuotesAndSpacesChangeNoValue(String form, @TempDir Path folder) throws IOException {
    String[] pairs = {
      "format",
      "1",
      "size",
      "20 x 4",
      "controller",
      "KS0066U",
      "colours",
      "#101010 #FACADE,#303030",
      "timing.clear",
      "3 ms"
    };
    StringBuilder text = new StringBuilder("\u00A0# a comment\n\u00A0\n");
    for (int i = 0; i < pairs.length; i += 2) {
      text.append(String.format(form, pairs[i], pairs[i + 1])).append('\n');
    }
    Display lcd = Display.builder(file(folder, text.toString())).build();
    assertEquals(20, lcd.glass().columns());
    assertEquals("KS0066U", lcd.controller().name());
    assertEquals(new Colours(0xFFFACADE, 0xFF303030, 0xFF101010), lcd.glass().colours());
    assertEquals(3_000_000, lcd.timing().get(Timing.Figure.CLEAR));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Panel #2", "A # B", "\"Big\" one", "\"Big\"", "3.5\u00A0in"})
  void aNameAndADescriptionAreTakenAsWritten(String words, @TempDir Path folder)
      throws IOException {
    String file =
        file(
            folder, "format = 1 # note\nsize = 16x2\nname = " + words + "\ndescription = " + words);
    assertEquals(words, Catalog.standard().module(file).glass().name());
    assertEquals(words, Catalog.standard().module(file).description());
  }

  @Test
  void aFileThatQuotesItsValuesMayQuoteItsName(@TempDir Path folder) throws IOException {
    String file = file(folder, "name = \"Panel #2\" # mine\nsize = \"16x2\"");
    assertEquals("Panel #2", Catalog.standard().module(file).glass().name());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "controller = HD44781 | controller: unknown controller 'HD44781'",
        "controller = | controller: unknown controller ''",
        "rom = A01 | rom: unknown ROM 'A01'",
        "rom = gone.rom | rom: unknown ROM 'gone.rom'",
        "bus = pcf8575 | bus: unknown bus 'pcf8575'",
        "dot-rows = 9 | dot-rows: it is 8, or 11",
        "backlight = yes | backlight: an OLED has no backlight"
      })
  void aRefusalNamesTheFileAndTheLine(String line, String expected, @TempDir Path folder)
      throws IOException {
    String file = file(folder, "size = 16x2\noled = yes\n" + line);
    String refusal =
        assertThrows(InputException.class, () -> Display.builder(file).build()).getMessage();
    assertTrue(refusal.startsWith(file + ":3: " + expected), refusal);
  }

  @Test
  void aNameThatTheBuilderReplacesIsNotLookedUp(@TempDir Path folder) throws IOException {
    DisplayBuilder builder =
        Display.builder(file(folder, "size = 16x2\ncontroller = mine\nrom = mine\nbus = mine"));
    String refusal = assertThrows(InputException.class, () -> builder.rom("A01")).getMessage();
    assertTrue(refusal.startsWith("unknown ROM"), refusal);
    assertEquals("A02", builder.controller("ST7066").rom("A02").bus("memory").build().rom().name());
  }

  @Test
  void aMistypedColourIsNoComment(@TempDir Path folder) throws IOException {
    String file = file(folder, "size = 16x2\ncolours = #101010 #202020 #3030");
    String refusal = assertThrows(InputException.class, () -> Display.builder(file)).getMessage();
    assertTrue(refusal.contains(":2: colours"), refusal);
  }
}
