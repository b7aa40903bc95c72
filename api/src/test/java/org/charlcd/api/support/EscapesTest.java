package org.charlcd.api.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EscapesTest {
  @Test
  void jsonEscapesQuotesAndBackslashes() {
    assertEquals("\"\"", Escapes.json(""));
    assertEquals("\"a\\\"b\\\\ é😀>\"", Escapes.json("a\"b\\ é😀>"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0000", "000a", "001b", "007f", "009b", "003c", "2028", "2029"})
  void jsonHasNothingThatEndsAScriptOrDrivesATerminal(String hex) {
    assertEquals(
        "\"\\u" + hex + "\"", Escapes.json(Character.toString(HexFormat.fromHexDigits(hex))));
  }

  @Test
  void markupEscapesItsFiveCharacters() {
    assertEquals("&#38;&#60;a&#62;&#34;&#39;\n😀\uFFFC", Escapes.markup("&<a>\"'\n😀\uFFFC"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 0x1B, 0x7F, 0xFFFE, 0xFFFF})
  void whatXmlCannotHoldIsReplaced(int character) {
    assertEquals("\uFFFD", Escapes.markup(Character.toString(character)));
  }

  @Test
  void aColourLosesItsAlpha() {
    assertEquals("#0a0b0c", Escapes.colour(0xFF0A0B0C));
    assertEquals("#000001", Escapes.colour(1));
  }
}
