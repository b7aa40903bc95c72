package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.charlcd.api.Rom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DegreeSignTest {
  @ParameterizedTest
  @ValueSource(strings = {"A00", "US2066-C", "WS0010-Japanese"})
  void theRingIsAMarkAfterAKanaAndADegreeSignAfterAllElse(String name) {
    Display lcd = Display.builder("16x2").rom(name).start(Start.WARM_8BIT).untimed().build();
    Rom rom = lcd.rom();
    int ring = rom.code('ﾟ');
    for (int code = 0; code < 256; code++) {
      lcd.instruction(0, 0x80);
      lcd.data(0, new byte[] {(byte) code, (byte) ring, (byte) ring});
      boolean kana = code >= rom.code('ｦ') && code <= rom.code('ﾝ');
      assertEquals(kana ? "ﾟ°" : "°°", lcd.frame().text(0).substring(1, 3), "after " + code);
    }
  }
}
