package org.charlcd.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColoursTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        // text | lit | unlit | ink
        "yellow-green | B4D62C | 8C9A3C | 101C10",
        "grey | B9C0B0 | A9B0A4 | 141A2C",
        "GRAY | B9C0B0 | A9B0A4 | 141A2C",
        "White-On-Blue | 1E3CDC | 101A50 | F0F6FF",
        "#010203,#a0b0c0 | A0B0C0 | A0B0C0 | 010203",
        "' 010203, #A0B0C0  405060 ' | A0B0C0 | 405060 | 010203"
      })
  void aNameOrInkAndGrounds(String text, String lit, String unlit, String ink) {
    assertEquals(new Colours(opaque(lit), opaque(unlit), opaque(ink)), Colours.parse(text));
  }

  private static int opaque(String rgb) {
    return HexFormat.fromHexDigits("FF" + rgb);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "red",
        "#010203",
        "#010203,",
        "#010203,#FFF",
        "#010203,#0102030",
        "#01020G,#010203",
        "000000 111111 222222 333333"
      })
  void allElseIsRefused(String text) {
    assertEquals(
        "'" + text + "' is not yellow-green, grey, white-on-blue or #INK,#GROUND[,#UNLIT]",
        assertThrows(InputException.class, () -> Colours.parse(text)).getMessage());
  }
}
