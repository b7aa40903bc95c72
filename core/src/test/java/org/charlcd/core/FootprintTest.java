package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FootprintTest {
  private static final com.sun.management.ThreadMXBean THREADS =
      (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

  @ParameterizedTest
  @CsvSource({
    "false, HD44780U",
    "true, HD44780U",
    "true, ST7032",
    "true, KS0073",
    "true, US2066",
    "true, WS0010"
  })
  void transfersAndFramesAllocateNothing(boolean checked, String chip) {
    DisplayBuilder builder = Display.builder("40x2").controller(chip).bus("pcf8574");
    Display lcd = (checked ? builder.checked() : builder).build();
    FrameBuffer frame = new FrameBuffer(lcd);
    byte[] text = new byte[50];
    long least = Long.MAX_VALUE;
    // The same calls each round; the first ones load classes and word the findings.
    for (int round = 0; round < 4; round++) {
      Random random = new Random(3);
      long before = THREADS.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 1_000; i++) {
        lcd.instruction(lcd.now() + random.nextInt(60_000), random.nextInt(256));
        lcd.data(lcd.readyAt(), random.nextInt(256));
        lcd.data(lcd.now(), text);
        lcd.status(lcd.now());
        lcd.read(lcd.readyAt());
        lcd.pins(lcd.now() + 300, random.nextInt());
        lcd.port().write(lcd.now() + 100, 0x27, random.nextInt());
        lcd.port().read(lcd.now(), 0x27);
        frame.update(lcd.now());
      }
      least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
    }
    assertEquals(0, least);
  }

  @ParameterizedTest
  @CsvSource({
    "40x2, parallel, HD44780U",
    "40x4, parallel, HD44780U",
    "20x4, parallel, KS0073",
    "20x4, i2c, US2066",
    "20x2, parallel, WS0010",
    "20x4, serlcd, HD44780U",
    "20x4, openlcd, HD44780U",
    "20x4, openlcd-i2c, HD44780U",
    "16x2, grove, AiP31068L"
  })
  void aDisplayTakesAtMostAKilobyte(String model, String bus, String chip) {
    DisplayBuilder builder = Display.builder(model).bus(bus).controller(chip);
    Display[] fleet = new Display[100_000];
    builder.build();
    // All that is allocated, which is no less than what is kept.
    long before = THREADS.getCurrentThreadAllocatedBytes();
    Arrays.setAll(fleet, i -> builder.build());
    long each = (THREADS.getCurrentThreadAllocatedBytes() - before) / fleet.length;
    System.out.println("bytes for each " + model + " " + chip + " " + bus + ": " + each);
    assertTrue(each <= 1024, each + " bytes");
  }
}
