package org.charlcd.cli;

import java.util.ArrayList;
import java.util.List;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Pins;
import org.charlcd.core.Display;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.Transfer;

/**
 * Writes as the usual 4-bit libraries do: with fixed waits, and without ever reading. The start is
 * over at 100 ms, and then a byte comes each 0.1 ms.
 */
final class UsualDriver {
  private static final long START_AT_NS = 50_000_000;
  private static final long NIBBLE_NS = 5_000_000;
  private static final long INSTRUCTION_NS = 1_000_000;
  private static final long TEXT_AT_NS = 100_000_000;
  private static final long BYTE_NS = 100_000;

  private static final int EIGHT_BIT = 0x10;
  private static final int FUNCTION_SET = 0x20;

  private final List<Transfer> text = new ArrayList<>();

  /** Learns the text from what a sound display is then sent. */
  UsualDriver(DisplayBuilder sound) {
    sound.listener(text::add);
  }

  Display drive(DisplayBuilder faulty, ControllerModel chip) {
    ControllerModel wired = chip.onFourWires();
    Display lcd = (wired.equals(chip) ? faulty : faulty.controller(wired)).build();
    long now = START_AT_NS;
    int enables = lcd.controllers() == 1 ? Pins.E : Pins.E | Pins.E2;
    // DB3 to DB0 are open.
    for (int nibble : List.of(0x3F, 0x3F, 0x3F, 0x2F)) {
      lcd.strobe(now, enables | nibble);
      now += NIBBLE_NS;
    }
    List<Integer> start = new ArrayList<>(lcd.controller().setUp(lcd.glass()));
    start.replaceAll(
        code -> (code & 0xF0) == (FUNCTION_SET | EIGHT_BIT) ? code & ~EIGHT_BIT : code);
    // Display on, entry mode, and Clear, which has until the text.
    start.addAll(List.of(0x0C, 0x06, 0x01));
    for (int code : start) {
      write(lcd, now, enables, code);
      now += INSTRUCTION_NS;
    }
    now = Math.max(now, TEXT_AT_NS);
    for (Transfer each : text) {
      int select = each.kind() == Transfer.Kind.DATA ? Pins.RS : 0;
      now += BYTE_NS;
      write(lcd, now, select | (Pins.E << each.controller()), each.value());
    }
    return lcd;
  }

  private static void write(Display lcd, long now, int controls, int value) {
    lcd.strobe(now, controls | value | 0x0F);
    lcd.strobe(now, controls | ((value << 4) & Pins.DATA) | 0x0F);
  }
}
