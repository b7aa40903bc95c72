package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.charlcd.api.Frame;
import org.charlcd.api.Pins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineTest {
  private final Random random = new Random(44780);
  private final ReferenceChip model = new ReferenceChip();
  private long now;

  @ParameterizedTest
  @CsvSource({"false, 1000000", "true, 200000"})
  void equalsThePlainModelOnRandomTransfers(boolean checked, int transfers) {
    DisplayBuilder builder = Display.builder("20x4");
    Display lcd = (checked ? builder.checked() : builder).build();
    FrameBuffer frame = new FrameBuffer(lcd);
    for (int i = 0; i < transfers; i++) {
      // Mostly when ready, and often within a nanosecond or tADD of that.
      long ready = Math.max(now, model.busyUntil);
      now =
          switch (random.nextInt(8)) {
            case 0 -> now + random.nextInt(40_000);
            case 1 -> Math.max(now, ready - 1);
            case 2 -> ready;
            default -> ready + random.nextInt(12_000);
          };
      transfer(lcd);
      assertEquals(model.ac, lcd.address());
      assertEquals(now, lcd.now());
      if (i % 101 == 0) {
        frame.update(now);
        compare(frame);
      }
    }
    assertEquals(model.dropped, lcd.dropped());
    assertTrue(model.dropped > transfers / 100 && model.dropped < transfers / 3);
  }

  private void transfer(Display lcd) {
    int kind = random.nextInt(100);
    int value = random.nextInt(4) == 0 ? random.nextInt(16) : random.nextInt(256);
    if (kind < 45) {
      model.transfer(now, true, false, value);
      lcd.data(now, value);
    } else if (kind < 75) {
      int code = random.nextInt(1 << (1 + random.nextInt(8)));
      model.transfer(now, false, false, code);
      lcd.instruction(now, code);
    } else if (kind < 83) {
      assertEquals(model.transfer(now, false, true, 0), lcd.status(now));
    } else if (kind < 91) {
      assertEquals(model.transfer(now, true, true, 0), lcd.read(now));
    } else if (kind < 98) {
      boolean rs = random.nextBoolean();
      boolean read = random.nextBoolean();
      int levels = value | (rs ? Pins.RS : 0) | (read ? Pins.RW : 0);
      assertEquals(model.pulse(now, rs, read, value), lcd.pins(now, levels | Pins.E) & 0xFF);
      assertEquals(0xFF, lcd.pins(now, random.nextInt(Pins.E)));
    } else {
      byte[] bytes = new byte[random.nextInt(100)];
      random.nextBytes(bytes);
      long ready = lcd.data(now, bytes);
      for (byte b : bytes) {
        now = Math.max(now, model.busyUntil);
        model.transfer(now, true, false, b & 0xFF);
      }
      assertEquals(now, lcd.now());
      assertEquals(Math.max(now, model.busyUntil), ready);
    }
  }

  private void compare(Frame frame) {
    assertEquals(model.on, frame.displayOn());
    for (int row = 0; row < 4; row++) {
      for (int column = 0; column < 20; column++) {
        int position = row / 2 * 20 + column;
        long dots = 0;
        for (int y = 0; y < 8; y++) {
          dots |= (long) model.dotsAt(frame.rom(), now, row % 2 * 8 + y, position) << (5 * y);
        }
        assertEquals(model.codeAt(row % 2, position), frame.code(row, column));
        assertEquals(dots, frame.dots(row, column));
      }
    }
    for (int address = 0; address < 64; address++) {
      assertEquals(model.cgram[address], frame.cgram(0, address));
    }
  }

  @Test
  void refusesTimeGoingBackwards() {
    Display lcd = Display.builder("16x2").build();
    lcd.status(100);
    Exception refusal = assertThrows(IllegalArgumentException.class, () -> lcd.data(99, 'A'));
    assertEquals(
        "time went backwards, from 100 ns to 99 ns; if the host has been reset, call restartClock first",
        refusal.getMessage());
    assertEquals(0, lcd.address());
    lcd.data(200, 'A');
    assertThrows(IllegalArgumentException.class, () -> lcd.instruction(199, 0x80));
  }

  @Test
  void anUntimedChipIsNeverBusy() {
    Display lcd = Display.builder("16x2").untimed().checked().build();
    lcd.instructions(0, new byte[] {0x38, 0x0C, 0x01});
    lcd.data(0, 'A');
    assertEquals(0x01, lcd.status(0));
    assertEquals(List.of(), lcd.findings());
  }

  @Test
  void theChangeCounterMovesOnlyWithThePicture() {
    Display lcd = Display.builder("16x2").start(Start.WARM_8BIT).untimed().build();
    Set<Long> seen = new HashSet<>(Set.of(lcd.changes(0)));
    lcd.status(0);
    lcd.frame();
    assertFalse(seen.add(lcd.changes(1_000_000_000)));
    lcd.data(0, 'A');
    assertTrue(seen.add(lcd.changes(0)));
    lcd.backlight(false);
    assertTrue(seen.add(lcd.changes(0)));
    lcd.instruction(0, 0x0D);
    assertTrue(seen.add(lcd.changes(0)));
    assertTrue(seen.add(lcd.changes(lcd.nextChangeAfter(0))));
  }

  @Test
  void theOscillatorScalesBusyAndBlink() {
    Display lcd = Display.builder("16x2").start(Start.WARM_8BIT).oscillator(135_000).build();
    assertEquals(74_000, lcd.instructions(0, new byte[] {0x0D}));
    assertEquals(758_518_518, lcd.nextChangeAfter(0));
  }
}
