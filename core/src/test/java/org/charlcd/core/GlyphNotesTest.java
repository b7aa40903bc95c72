package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The notes on glyphs and stray bytes, each beside the sound traffic that looks most like it. */
class GlyphNotesTest {
  private static final String ONE = "cmd 0x40; data 1 2 3 4 5 6 7 8; ";
  private static final String OTHER = "cmd 0x40; data 9 9 9 9 9 9 9 0; ";
  private static final String THIRD = "cmd 0x40; data 3 3 3 3 3 3 3 0; ";
  private static final String AT_0 = "cmd 0x80; data 0; ";
  private static final String AT_1 = "cmd 0x81; data 0; ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        ONE + AT_0 + OTHER + AT_1 + " | glyph-overwritten | glyph 0 is redefined for a new cell",
        ONE + AT_0 + OTHER + AT_1 + THIRD + "cmd 1 | glyph-overwritten | an older cell",
        ONE + OTHER + "cmd 0x80; data 0 8 | glyph-overwritten | as codes 0 and 8",
        ONE + OTHER + "cmd 0x80; data 8 | | ",
        ONE + "cmd 0x80; data 0 8 | | ",
        ONE + AT_0 + OTHER + "cmd 0x80; data 0 8 | | ",
        ONE + AT_0 + ONE + AT_1 + " | | ",
        ONE + AT_0 + OTHER + AT_0 + " | | ",
        ONE + AT_0 + OTHER + "cmd 0x80; data 32 0 | | ",
        ONE + AT_0 + OTHER + "wait 1s; " + AT_1 + " | | ",
        ONE + AT_0 + OTHER + THIRD + AT_1 + " | | ",
        ONE + AT_0 + OTHER + "cmd 1; " + AT_1 + " | | ",
        "cmd 0x40; data 0 0 0 0 0 0 0 0; " + AT_0 + OTHER + AT_1 + " | | ",
        "cmd 0x50; data 0x91 2 0xE3 4 0x45 6 0xA7 8; cmd 0x80; data 10 | glyph-data | the rows of glyph 2",
        "cmd 0x48; data 1 2 3 4 5 6 7 8 0x91 2 0xE3 4 5 6 7 8; cmd 0x80; data 2 | glyph-data | PROGMEM",
        "cmd 0x40; data 0x91 2 0xE3 4 5 6 0xA7 8; cmd 0x80; text 'Hi' | | ",
        "cmd 0x40; data 0xE1 0xE2 0xFF 0xE4 0 0 0xE7 0; " + AT_0 + " | | ",
        "cmd 0x40; data 0x91 2 0xE3 4 5 6 0xA7 8; " + ONE + AT_0 + " | | ",
        "cmd 0x40; text 'Hi \\x01ther'; " + AT_0 + " | cgram-text | CGRAM",
        "text 'Volts'; data 0x93 0x14 0xE2 | stray-bytes | a string that has no NUL",
        "text 'Volts'; data 2 0xE2 5 | stray-bytes | one longer",
        "text 'Volts'; data 2 0xE2 2 | undefined-glyph | glyph 2",
        "text 'V'; data 0x93 0x14 0xE2 | | ",
        "text 'Volts'; data 0x93; text 'abc'; data 0x14; text 'd'; data 0xE2 | | ",
        "text 'ROM'; data 0x1E 0x1F 0x9E 0x9F 0xA0 0xA1 0xA2 | | ",
        "text 'Bars '; data 0xFF 0xFF 0xDF 0x7F 0xE4 | | ",
        "data 5; text 'Hello' | stray-bytes | SMBus",
        ONE + "cmd 0x80; data 8; text 'Hello yo' | | ",
        ONE
            + "cmd 0x48; data 1 1 1 1 1 1 1 1; cmd 0x80; data 8; text 'Hello yo'; cmd 0xC0; data 9; text 'Hello you' | stray-bytes | length",
        "data 5; text 'Hell' | undefined-glyph | glyph 5",
        "data 2; text 'Hi' | undefined-glyph | glyph 2",
        "data 4; text 'Hi'; data 0xDF; text 'C' | undefined-glyph | glyph 4",
      })
  void onA16x2(String script, String rule, String words) {
    Diagnosis diagnosis =
        Program.capture("init\n" + script.replace(";", "\n").replace('\'', '"')).diagnosis();
    assertEquals(rule == null ? "none" : rule + " []", Program.cause(diagnosis));
    assertTrue(
        words == null || diagnosis.cause().orElseThrow().message().contains(words),
        diagnosis.toString());
    assertEquals(
        Math.max(0, diagnosis.findings().size() - 1),
        diagnosis.consequences().size(),
        diagnosis.toString());
  }

  @Test
  void aLengthOf16IsStrayWhereTheRomHasNoSignForIt() {
    for (String rom : List.of("A00", "A02")) {
      Display lcd = Display.builder("20x2").rom(rom).start(Start.WARM_8BIT).checked().build();
      lcd.data(0, "\u0010Sixteen letters!".getBytes(UTF_8));
      assertEquals(rom.equals("A00") ? "stray-bytes" : "", Rig.rules(lcd));
    }
  }
}
