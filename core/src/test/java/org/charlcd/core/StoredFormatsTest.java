package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.Pins;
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
  void theSt7032OfFormat1StillShowsItsText() throws IOException {
    Display lcd = Display.builder("16x2").controller("ST7032").bus("pcf8574").build();
    lcd.restore(Files.readAllBytes(FORMAT_1.resolve("pcf8574.state")));
    assertTrue(lcd.frame().contrast() > 0.9);
  }

  private static Display format2(String model) throws IOException {
    Display lcd = Display.builder(model).build();
    lcd.restore(Files.readAllBytes(FORMAT_1.resolveSibling("format-2").resolve(model + ".state")));
    return lcd;
  }

  @ParameterizedTest
  @ValueSource(strings = {"20x4-ks0073", "20x3-us2066", "16x2-ws0010", "16x2-st7032"})
  void stateOfEachChipWithAnExtension(String model) throws IOException {
    Frame frame = format2(model).frame();
    assertEquals(" Format 2", frame.text(frame.glass().rows() - 1).stripTrailing());
    assertEquals(1, frame.contrast());
  }

  @Test
  void stateOfASerLcdWithBytesInItsBufferAndOfAnRgbBacklight() throws IOException {
    Display lcd = format2("16x2-serlcd");
    lcd.runUntil(1_000_000_000);
    assertEquals("Format 2", lcd.frame().text(0).strip());
    assertEquals(105, lcd.frame().backlightLevel());
    Display grove = format2("16x2-grove");
    grove.port().write(0, 0x62, 0x30);
    assertEquals(0x302010, grove.frame().backlightRgb().orElseThrow());
  }

  private static Display format3(String model) throws IOException {
    Display lcd = Display.builder(model).build();
    lcd.restore(Files.readAllBytes(FORMAT_1.resolveSibling("format-3").resolve(model + ".state")));
    return lcd;
  }

  @Test
  void stateWithALongShiftAContrastAndAClockThatWasSet() throws IOException {
    Display lcd = format3("16x2-ws0010");
    assertEquals(" Format 3", lcd.frame().text(0).stripTrailing());
    assertEquals(63, lcd.chip(0).displayShift());
    assertEquals(0.5, lcd.frame().contrast());
    assertEquals(228_800_000, lcd.nextChangeAfter(0));
  }

  @Test
  void stateInTheSwitchTo4Bits() throws IOException {
    Display lcd = format3("16x2");
    lcd.strobe(2_000, Pins.E | 0x80);
    assertEquals(ControllerView.NO_NIBBLE, lcd.chip(0).pendingNibble());
  }

  @Test
  void stateWithAGlyphThatIsBlank() throws IOException {
    Rig rig = Rig.cold();
    rig.lcd.restore(Files.readAllBytes(FORMAT_1.resolveSibling("format-4").resolve("16x2.state")));
    assertEquals("Format 4", rig.row(0));
    assertEquals("", rig.run("D02").rules());
    assertEquals("undefined-glyph", rig.run("D03").rules());
  }

  @Test
  void anOlderStateDoesNotTellWhichGlyphsAreDefined() throws IOException {
    Rig rig = new Rig(Display.builder("40x4"));
    rig.lcd.restore(Files.readAllBytes(FORMAT_1.resolve("parallel.state")));
    assertEquals("", rig.run("C80 D03").rules());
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
