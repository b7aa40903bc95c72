package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.charlcd.api.Bus;
import org.charlcd.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BusesTest {
  private long now;

  private static Display warm(String bus, String... options) {
    Map<String, String> map = new HashMap<>();
    for (int i = 0; i < options.length; i += 2) {
      map.put(options[i], options[i + 1]);
    }
    Start start = List.of("memory", "i2c").contains(bus) ? Start.WARM_8BIT : Start.WARM_4BIT;
    return Display.builder("16x2").bus(bus, map).start(start).checked().build();
  }

  private long tick() {
    return now += 100_000;
  }

  private void send(Display lcd, int address, int... bytes) {
    for (int value : bytes) {
      assertTrue(lcd.port().write(tick(), address, value));
    }
    lcd.port().stop(now);
  }

  /** Writes 'K' through a port whose pins RS, E, D4, D5, D6, D7 are the given ones. */
  private static void writeK(IntConsumer port, int always, int... pins) {
    for (int nibble : new int[] {4, 0xB}) {
      int levels = always | (1 << pins[0]);
      for (int bit = 0; bit < 4; bit++) {
        levels |= ((nibble >> bit) & 1) << pins[2 + bit];
      }
      port.accept(levels);
      port.accept(levels | (1 << pins[1]));
      port.accept(levels);
    }
  }

  private static void assertShowsK(Display lcd, boolean backlight) {
    assertEquals("K", lcd.frame().text(0).strip());
    assertEquals(backlight, lcd.frame().backlight());
    lcd.assertClean();
  }

  @Test
  void pcf8574Boards() {
    Display common = warm("pcf8574");
    writeK(value -> send(common, 0x27, value), 0x08, 0, 2, 4, 5, 6, 7);
    assertShowsK(common, true);
    Display lcm1602 = warm("pcf8574", "board", "lcm1602", "address", "0x3f");
    writeK(value -> send(lcm1602, 0x3F, value), 0x08, 0, 2, 4, 5, 6, 7);
    assertShowsK(lcm1602, false);
    Display mjkdz = warm("pcf8574", "board", "mjkdz");
    writeK(value -> send(mjkdz, 0x27, value), 0, 6, 4, 0, 1, 2, 3);
    assertShowsK(mjkdz, true);
    Display lcdxio = warm("pcf8574", "board", "lcdxio");
    writeK(value -> send(lcdxio, 0x27, value), 0x80, 4, 6, 0, 1, 2, 3);
    assertShowsK(lcdxio, false);
    Display own = warm("pcf8574", "pins", "rs=P7,e=0,db4=4,d5=3,d6=2,d7=1");
    writeK(value -> send(own, 0x27, value), 0, 7, 0, 4, 3, 2, 1);
    assertShowsK(own, true);
  }

  @Test
  void pcf8574ReadsWhatTheModuleDrivesAndSeesContention() {
    Display lcd = warm("pcf8574");
    send(lcd, 0x27, 0xC8, 0xCC, 0xC8, 0x58, 0x5C, 0x58, 0xFA, 0xFE);
    assertEquals(0x46, lcd.port().read(tick(), 0x27));
    send(lcd, 0x27, 0xFA, 0xFE);
    assertEquals(0x56, lcd.port().read(tick(), 0x27));
    send(lcd, 0x27, 0xFA);
    lcd.assertClean();
    send(lcd, 0x27, 0x0A, 0x0E, 0x0A, 0x0E, 0x0A);
    assertEquals("bus-contention", Rig.rules(lcd));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pcf8574", "mcp23008", "mcp23017", "i2c"})
  void otherAddressesAreIgnored(String bus) {
    Display lcd = warm(bus);
    byte[] before = lcd.save();
    assertFalse(lcd.port().write(5, 0x68, 0x0C));
    assertEquals(Bus.Port.NO_ANSWER, lcd.port().read(6, 0x68));
    assertArrayEquals(before, lcd.save());
  }

  @ParameterizedTest
  @ValueSource(strings = {"RS=0", "RS=0,E=0", "RS=9", "XX=1", "RS=!1", "RS"})
  void aWiringThatCannotBeIsRefused(String pins) {
    assertTrue(
        assertThrows(InputException.class, () -> warm("pcf8574", "pins", pins))
            .getMessage()
            .startsWith("option pins"));
  }

  @Test
  void mcp23008DrivesOnlyOutputsAndStepsItsPointer() {
    Display lcd = warm("mcp23008");
    writeK(value -> send(lcd, 0x20, 0x09, value), 0x80, 1, 2, 3, 4, 5, 6);
    assertEquals("", lcd.frame().text(0).strip());
    // From OLAT the pointer wraps to IODIR.
    send(lcd, 0x20, 0x0A, 0x00, 0x00);
    send(lcd, 0x20, 0x05, 0x20);
    lcd.port().write(tick(), 0x20, 0x09);
    writeK(value -> lcd.port().write(tick(), 0x20, value), 0x80, 1, 2, 3, 4, 5, 6);
    assertShowsK(lcd, true);
    assertEquals(0xDA, lcd.port().read(tick(), 0x20));
  }

  @Test
  void mcp23008PullsUpEButNotTheBacklight() {
    Display lcd = warm("mcp23008");
    send(lcd, 0x20, 0x09);
    assertEquals(0x7B, lcd.port().read(tick(), 0x20));
    send(lcd, 0x20, 0x06, 0xFF);
    send(lcd, 0x20, 0x09);
    assertEquals(0x7F, lcd.port().read(tick(), 0x20));
  }

  @Test
  void mcp23017InBothBanks() {
    Display lcd = warm("mcp23017");
    send(lcd, 0x20, 0x00, 0x1F, 0x00);
    writeK(value -> send(lcd, 0x20, 0x12, 0x00, value), 0, 7, 5, 4, 3, 2, 1);
    assertShowsK(lcd, true);
    send(lcd, 0x20, 0x0A, 0x80);
    // With the data pins as inputs, the second nibble of the status is 1, on GPB4.
    send(lcd, 0x20, 0x10, 0x1E);
    for (int value : new int[] {0x40, 0x60, 0x40, 0x60}) {
      send(lcd, 0x20, 0x1A, value);
    }
    send(lcd, 0x20, 0x19);
    assertEquals(0x70, lcd.port().read(tick(), 0x20));
  }

  @Test
  void shiftRegisterByBytesAndByWires() {
    Display bytes = warm("74hc595");
    writeK(value -> bytes.port().write(tick(), 0, value), 0x80, 1, 2, 6, 5, 4, 3);
    assertShowsK(bytes, true);
    Display wires = warm("74hc595");
    IntConsumer shift =
        value -> {
          for (int bit = 7; bit >= 0; bit--) {
            wires.port().wires(tick(), 8 | ((value >> bit) & 1));
            wires.port().wires(tick(), 8 | 2 | ((value >> bit) & 1));
          }
          wires.port().wires(tick(), 8 | 4);
        };
    writeK(shift, 0x80, 1, 2, 6, 5, 4, 3);
    wires.port().wires(tick(), 0);
    assertShowsK(wires, true);
    wires.port().wires(tick(), 8 | 4);
    assertShowsK(wires, false);
  }

  @Test
  void memoryMapped() {
    Display lcd = warm("memory");
    lcd.port().write(0, 0x6001, 'K');
    assertEquals(0x80, lcd.port().read(1000, 0x6000));
    lcd.port().write(tick(), 0x6000, 0x80);
    assertEquals('K', lcd.port().read(tick(), 0x6001));
    assertShowsK(lcd, true);
    Display big =
        Display.builder("40x4")
            .bus("memory", Map.of("e2-line", "1"))
            .start(Start.WARM_8BIT)
            .build();
    big.port().write(0, 3, 'K');
    assertEquals("K", big.frame().text(2).strip());
  }

  @Test
  void nativeI2cFollowsItsControlBytes() {
    Display lcd = warm("i2c");
    send(lcd, 0x3E, 0x00, 0x28, 0x0C);
    send(lcd, 0x3E, 0x80, 0xC1, 0xC0, 'a', 0x40, 'b', 0x80, 'c');
    assertEquals(" ab c", lcd.frame().text(1).stripTrailing());
    assertEquals(Bus.Port.NO_ANSWER, lcd.port().read(tick(), 0x3E));
    lcd.assertClean();
  }
}
