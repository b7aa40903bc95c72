package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.charlcd.api.LiveDisplay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveTest {
  /** A phase of the blink at 270 kHz. */
  private static final long BLINK_NS = 379_259_259;

  @ParameterizedTest
  @CsvSource({"HD44780U, false", "HD44780U, true", "US2066, false", "WS0010, true"})
  void itHasThePictureAfterEveryKindOfCall(String chip, boolean checked) {
    DisplayBuilder builder = Display.builder("20x2").controller(chip).start(Start.WARM_8BIT);
    Display lcd = (checked ? builder.checked() : builder).build();
    lcd.print(0, 0, "before");
    Checkpoint start = lcd.checkpoint();
    LiveDisplay live = lcd.live();
    Random random = new Random(1);
    for (int step = 0; step < 2_000; step++) {
      assertEquals(lcd.frame(), live.frame(lcd.now()), "step " + step);
      long now = lcd.readyAt() + 1_000;
      switch (random.nextInt(40)) {
        case 0 -> lcd.rewind(start);
        case 1 -> lcd.backlight(random.nextBoolean());
        case 2 -> lcd.contrast(now, random.nextDouble());
        case 3 -> lcd.data(now, new byte[] {'a', 'b', 'c'});
        case 4 -> lcd.pins(now, random.nextInt(0x800));
        case 5 -> lcd.restartClock(random.nextInt(1 << 30));
        case 6 -> lcd.read(now);
        case 7, 8, 9 -> lcd.instruction(now, random.nextInt(0x20));
        default -> lcd.data(now, random.nextInt(0x100));
      }
    }
  }

  @Test
  void theCursorBlinksByTheViewsClockWhileTheHostIsIdle() {
    Display lcd = Display.builder("16x2").start(Start.WARM_8BIT).build();
    LiveDisplay live = lcd.live();
    assertSame(live.frame(0), live.frame(BLINK_NS));
    lcd.instruction(5 * BLINK_NS, 0x0D);
    assertEquals(0, live.frame(BLINK_NS - 1).dots(0, 0));
    assertEquals((1L << 40) - 1, live.frame(BLINK_NS).dots(0, 0));
    assertEquals(0, live.frame(2 * BLINK_NS).dots(0, 0));
  }

  @Test
  void aModuleThatIsPoweredUpLaterIsShownAsItWillBe() {
    Display lcd = Display.builder("16x2").powerOnAt(1_000_000).build();
    assertFalse(lcd.frame().backlight());
    assertEquals(lcd.frame(1_000_000), lcd.live().frame(0));
  }

  @Test
  void anotherThreadSeesOnlyWholePictures() {
    Display lcd = Display.builder("40x2").start(Start.WARM_8BIT).untimed().build();
    lcd.print(0, 0, "ab".repeat(20));
    lcd.print(1, 0, "ab".repeat(20));
    LiveDisplay live = lcd.live();
    CompletableFuture<Void> host =
        CompletableFuture.runAsync(
            () -> {
              for (int shifts = 0; shifts < 100_001; shifts++) {
                lcd.instruction(0, 0x18);
              }
            });
    while (!host.isDone()) {
      var frame = live.frame(0);
      assertTrue((frame.text(0) + frame.text(1)).matches("(ab){40}|(ba){40}"), frame.toString());
    }
    host.join();
    assertEquals("ba".repeat(20), live.frame(0).text(1));
  }
}
