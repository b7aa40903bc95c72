package org.charlcd.core.bus;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.management.ManagementFactory;
import java.util.Random;
import org.charlcd.core.Display;
import org.charlcd.core.DisplayBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for SparkFun's firmwares whatever bytes they get. */
class FirmwareRandomRunsTest {
  private static final long MS = 1_000_000;

  /** Mostly prefixes and the settings after them, so that every state is passed through. */
  private static void randomByte(Display lcd, long now, Random random) {
    int kind = random.nextInt(8);
    lcd.port()
        .receive(now, kind == 0 ? 0x7C : kind == 1 ? 0xFE : random.nextInt(kind < 5 ? 0x32 : 256));
  }

  @ParameterizedTest
  @ValueSource(strings = {"16x2", "20x4", "40x2", "8x1"})
  void aRunThatMovesToNewDisplaysEndsLikeTheUnbrokenOne(String model) {
    DisplayBuilder builder = Display.builder(model).bus("openlcd-i2c");
    Display unbroken = builder.build();
    Display broken = builder.build();
    Random random = new Random(11);
    for (long i = 0, now = 0; i < 1000; i++, now += random.nextInt(900_000)) {
      long seed = random.nextLong();
      randomByte(unbroken, now, new Random(seed));
      randomByte(broken, now, new Random(seed));
      byte[] state = broken.save();
      assertArrayEquals(unbroken.save(), state, "byte " + i);
      broken = builder.build();
      broken.restore(state);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "serlcd, HD44780U, true", "serlcd, US2066, true", "serlcd, HD44780U, false",
    "openlcd, HD44780U, true", "openlcd, HD44780U, false", "openlcd-i2c, ST7066U, true"
  })
  void afterAPowerCycleItIsLikeANewOne(String bus, String chip, boolean timed) {
    DisplayBuilder builder = Display.builder("20x4").controller(chip).bus(bus);
    Display used = (timed ? builder : builder.untimed()).build();
    Random random = new Random(5);
    for (int i = 0; i < 500; i++) {
      randomByte(used, i * MS, random);
    }
    used.powerCycle(600 * MS);
    Display fresh = builder.powerOnAt(600 * MS).build();
    for (long now = 600 * MS; now < 2000 * MS; now += 20 * MS) {
      long seed = random.nextLong();
      randomByte(used, now, new Random(seed));
      randomByte(fresh, now, new Random(seed));
      assertEquals(fresh.frame(now), used.frame(now), "at " + now);
    }
    assertArrayEquals(fresh.save(), used.save());
  }

  @Test
  void bytesAllocateNothing() {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    Display lcd = Display.builder("20x4-openlcd").build();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 3; round++) {
      Random random = new Random(3);
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 5000; i++) {
        randomByte(lcd, (round * 5000L + i) * MS, random);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertEquals(0, least);
  }
}
