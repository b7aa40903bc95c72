package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.charlcd.api.Glass;
import org.charlcd.api.Timing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of each released format. They are never changed: a new format adds a folder. */
class StoredFormatsTest {
  private static final Path FORMAT_1 = Path.of("src/test/resources/format-1");

  @Test
  void stateOfAnSt7032BehindABackpackBetweenTwoNibbles() throws IOException {
    Display lcd = Display.builder("16x2").controller("ST7032").bus("pcf8574").build();
    lcd.restore(Files.readAllBytes(FORMAT_1.resolve("pcf8574.state")));
    for (int port : new int[] {0x19, 0x1D, 0x19}) {
      lcd.port().write(lcd.now() + 100_000, 0x27, port);
    }
    assertEquals("Format 1!", lcd.frame().text(1).strip());
  }

  @ParameterizedTest
  @ValueSource(strings = {"parallel", "memory", "mcp23008", "mcp23017", "74hc595", "i2c"})
  void stateOfEachOtherBus(String bus) throws IOException {
    Display lcd = Display.builder("40x4").bus(bus).build();
    lcd.restore(Files.readAllBytes(FORMAT_1.resolve(bus + ".state")));
    assertEquals("Format 1", lcd.frame().text(3).strip());
  }

  @Test
  void script() throws IOException {
    Display lcd =
        new Replay(Display.builder("40x4").checked()).play(FORMAT_1.resolve("every-command.lcd"));
    assertEquals("AB\"21.5 °C\"⓪", lcd.frame().text(0).strip());
    assertEquals("two!", lcd.frame().text(2).strip());
    assertFalse(lcd.frame().backlight());
    lcd.assertClean();
  }

  @Test
  void moduleFile() {
    Display lcd = Display.builder(FORMAT_1.resolve("every-key.module").toString()).build();
    assertEquals("Sample 16x1", lcd.glass().name());
    assertEquals(new Glass.Size(3.8, 6.5), lcd.glass().cellPitch());
    assertEquals(16, lcd.glass().duty());
    assertEquals("A02", lcd.rom().name());
    assertEquals(2_000_000, lcd.timing().get(Timing.Figure.CLEAR));
    assertEquals(15, lcd.timing().get(Timing.Figure.DATA_HOLD));
  }
}
