package org.charlcd.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RomTest {
  private final long[] dots = new long[256];
  private final String[] characters = new String[256];
  private final Rom rom;

  RomTest() {
    Arrays.fill(characters, "");
    Map.of(0x0F, "x", 0x10, "▶", 0x41, "AΑ", 0x42, "B😀C", 0x43, "C", 0x44, "A", 0x45, "EΑ")
        .forEach((code, shown) -> characters[code] = shown);
    Map.of(0xB6, "カ", 0xCA, "ハ", 0xDE, "゛", 0xDF, "゜", 0xF5, "ü", 0xF6, "\u212B", 0xFF, "█▉")
        .forEach((code, shown) -> characters[code] = shown);
    dots[0x41] = 0x1234;
    rom = new Rom("Mine", dots, characters);
  }

  @Test
  void itKeepsItsOwnCopyOfTheDots() {
    dots[0x41] = 0;
    assertEquals("Mine", rom.name());
    assertEquals(0x1234, rom.dots(0x41));
  }

  @ParameterizedTest
  @CsvSource({"0x0F, -1", "0x10, 0x25B6", "0x20, -1", "0x41, 0x41", "0x44, 0x41", "0xFF, 0x2588"})
  void aCodeShowsItsFirstCharacterUnlessItIsOfCgram(int code, int codePoint) {
    assertEquals(codePoint, rom.codePoint(code));
  }

  @ParameterizedTest
  @CsvSource({"-2, -1", "0, 0", "15, 15", "16, -1", "0x78, -1"})
  void theFirstSixteenCharactersSelectCgram(int codePoint, int code) {
    assertEquals(code, rom.code(codePoint));
  }

  @ParameterizedTest
  @CsvSource({
    "the lowest of two codes, A, 41",
    "the code that has a character first, C, 43",
    "a character that is second everywhere, Α▉, 41ff",
    "one of two chars, 😀B, 4242",
    "an accent that is not composed, Au\u0308, 41f5",
    "one that composing would change, \u212B, f6",
    "voiced kana, ガAパ, b6de41cadf",
    "nothing, '', ''"
  })
  void encodes(String fact, String text, String codes) {
    assertEquals(codes, HexFormat.of().formatHex(rom.encode(text)), fact);
  }

  @Test
  void theFirstCharacterThatItLacksIsNamed() {
    assertEquals(
        "ROM Mine lacks 'é' (U+00E9)",
        assertThrows(InputException.class, () -> rom.encode("Ae\u0301z")).getMessage());
    assertEquals(
        "ROM Mine lacks (U+001B)",
        assertThrows(InputException.class, () -> rom.encode("\u001B")).getMessage());
  }

  @Test
  void bothTablesHave256Entries() {
    assertThrows(InputException.class, () -> new Rom("Short", new long[255], characters));
    assertThrows(InputException.class, () -> new Rom("Long", dots, new String[257]));
  }
}
