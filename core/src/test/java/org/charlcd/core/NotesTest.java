package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The notes on legal traffic, each beside the sound traffic that looks most like it. */
class NotesTest {
  private static final String GLYPH = "cmd 0x40; data 0 10 31 31 14 4 0 0; ";

  private static Display run(String model, String script) {
    return Wave.play(
        new Replay(Display.builder(model).checked()),
        ("init\n" + script.replace(";", "\n").replace('\'', '"')).getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "text 'Hi\\x0D\\x0A' | undefined-glyph | CR and LF",
        "text 'Hi\\x00' | undefined-glyph | (NUL)",
        "data 3 | undefined-glyph | glyph 3",
        "data 0; " + GLYPH + " | | ",
        GLYPH + "cmd 0x80; data 8 | | ",
        GLYPH + "data 0 | cgram-code | 0x00",
        GLYPH + "data 0; cmd 0x80; text 'A' | cgram-code | 0x00",
        GLYPH + "data 4 4; cmd 0x80 | | ",
        "text 'T\\xC3\\xBCr' | raw-utf8 | 'ü' was sent as its UTF-8 bytes C3 BC",
        "text '21 \\xC2\\xB0C' | raw-utf8 | its code is 0xDF",
        "text '\\xD0\\x9F\\xD1\\x80\\xD0\\xB8' | raw-utf8 | 'П'",
        "text '5 \\xE2\\x82\\xAC' | raw-utf8 | lacks it",
        "text 'ﾂｰﾙ ﾃｽﾄ1' | | ",
        "text 'grac\\xC3\\xA9' | raw-utf8 | 'é'",
        "text 'T\\xC3\\xBCr ﾂｰﾙ' | | ",
        "text '100'; wait 1s; cmd 2; text '99' | stale-digit | DDRAM 0x02",
        "text 'Kp\\xC3\\xBC' | | ",
        "text '100'; wait 1s; cmd 0x80; text '99' | stale-digit | '0' standing at DDRAM 0x02",
        "text 'T=100%'; wait 1s; cmd 0x80; text 'T=7%' | stale-digit | DDRAM 0x04",
        "text '100'; wait 1s; cmd 0x80; text '99 ' | | ",
        "text '100'; wait 1s; cmd 0x80; text '99'; cmd 0x82; text ' ' | | ",
        "text '100'; wait 1s; cmd 0x80; text '2' | | ",
        "text '1234'; wait 1s; cmd 0x80; text '13' | | ",
        "backlight off; text 'Hi' | backlight-off | never comes on",
        "backlight off; text 'Hi'; backlight on; backlight off | | ",
      })
  void onA16x2(String script, String rule, String words) {
    Diagnosis diagnosis = run("16x2", script).diagnosis();
    assertEquals(
        rule == null ? List.of() : List.of(rule),
        diagnosis.findings().stream().map(each -> each.rule().id()).toList());
    assertTrue(
        words == null || diagnosis.cause().orElseThrow().message().contains(words),
        diagnosis.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "20x4, 21, row-overrun",
    "20x4, 20, ''",
    "20x4, 80, ''",
    "40x2, 50, ''",
    "16x1, 16, off-screen-write"
  })
  void textThatRunsOn(String model, int length, String rules) {
    assertEquals(rules, Rig.rules(run(model, "text '" + "x".repeat(length) + "'")));
  }

  @ParameterizedTest
  @CsvSource({"20ms, 10, flicker", "20ms, 4, ''", "500ms, 10, ''"})
  void clearInALoop(String wait, int rounds, String rules) {
    Display lcd = run("16x2", ("cmd 1; text 'Hi'; wait " + wait + ";").repeat(rounds));
    assertEquals(rules, Rig.rules(lcd));
    lcd.assertClean();
  }
}
