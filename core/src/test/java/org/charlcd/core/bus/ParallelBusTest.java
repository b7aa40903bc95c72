package org.charlcd.core.bus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.util.Map;
import java.util.stream.Stream;
import org.charlcd.api.InputException;
import org.charlcd.core.Display;
import org.charlcd.core.Replay;
import org.charlcd.core.Start;
import org.charlcd.core.sheet.Facts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The module's own pins. Wire 100 is RS, 200 R/W, 400 E, 1000 HOST_DRIVES and 2000 DARK. */
class ParallelBusTest {
  @TestFactory
  Stream<DynamicTest> facts() {
    return Facts.given(
        "bus=parallel",
        """
        A byte is taken when E falls
          w141 w541 -> text: /
          w141 w541 w141 -> text: A/ & findings: none
        E2 is the second controller's
          model=40x4 w141 w941 w141 -> text: //A/
        Levels from the start make no edge
          i541 w141 -> text: /
        A host that drives the data lines in a read fights the chip
          w1200 w1600 w1200 -> findings: bus-contention
          w2FF w6FF w2FF -> findings: none
        DARK switches the backlight off
          w2000 -> light: off
          w2000 w0 -> light: 255
          i2000 -> light: off
          iFF -> light: 255
        """);
  }

  private static Display wired(String pins, Start start) {
    return Display.builder("16x2")
        .bus("parallel", Map.of("pins", pins))
        .start(start)
        .checked()
        .build();
  }

  private long now;

  private int pulse(Display lcd, int port, int enable) {
    lcd.port().wires(now += 50_000, port);
    int read = lcd.port().wires(now += 1_000, port | enable);
    assertEquals(port, lcd.port().wires(now += 1_000, port));
    return read & ~enable;
  }

  @Test
  void aHostHandsOverItsPortAndGetsItBackWithTheChipsAnswer() {
    Display lcd = wired("D4=0,D5=1,D6=2,D7=3,RS=4,RW=5,E=6", Start.WARM_4BIT);
    for (int port : new int[] {0x94, 0x91, 0x14, 0x12}) {
      pulse(lcd, port, 0x40);
    }
    lcd.assertShows("AB");
    // The address is 2. Bit 7 is not the module's, and comes back as it went.
    assertEquals(0xA0, pulse(lcd, 0xAF, 0x40));
    assertEquals(0x22, pulse(lcd, 0x2D, 0x40));
    lcd.assertClean();
  }

  @Test
  void thePortHasThirtyTwoBits() {
    Display lcd =
        wired(
            "D0=8,D1=9,D2=10,D3=11,D4=20,D5=21,D6=30,D7=31,RS=16,RW=24,E=28,BL=!0",
            Start.WARM_8BIT);
    pulse(lcd, 1 << 16 | 1 << 30 | 1 << 20 | 0xA01, 1 << 28);
    lcd.assertShows("Z");
    assertFalse(lcd.frame().backlight());
    assertEquals(1 << 24 | 0x100, pulse(lcd, 1 << 24 | 1 << 31, 1 << 28));
    assertEquals(
        "option pins: '32' is not a pin from 0 to 31",
        assertThrows(InputException.class, () -> wired("E=32", Start.COLD)).getMessage());
  }

  @Test
  void aCaptureOfTheModulesPinsIsNoPort() {
    Replay replay =
        new Replay(
            Display.builder("16x2")
                .bus("parallel", Map.of("pins", "D4=0,D5=1,D6=2,D7=3,RS=4,E=6")));
    byte[] csv =
        "Time [s],RS,E,D4,D5,D6,D7\n0,0,0,1,1,0,0\n1,0,1,1,1,0,0\n2,0,0,1,1,0,0\n".getBytes(UTF_8);
    assertEquals(
        "in: it shows the module's own pins, so the bus option pins does not apply; name its channels with --map",
        assertThrows(InputException.class, () -> replay.play(new ByteArrayInputStream(csv), "in"))
            .getMessage());
  }
}
