package org.charlcd.core;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.charlcd.api.Pins;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;

/** Drives a checked display in the notation of fault reports: C38 D41 n3 S R, and 2ms to wait. */
final class Rig {
  final Display lcd;
  final List<Integer> reads = new ArrayList<>();

  /** The spacing of transfers, or -1 to wait until the chip has finished. */
  private long pace = -1;

  private long wait = -1;

  Rig(DisplayBuilder builder) {
    lcd = builder.checked().build();
  }

  static Rig warm(String model) {
    return new Rig(Display.builder(model).start(Start.WARM_8BIT));
  }

  static Rig fourBit() {
    return new Rig(Display.builder("16x2").start(Start.WARM_4BIT));
  }

  static Rig cold() {
    return new Rig(Display.builder("16x2"));
  }

  Rig pace(long ns) {
    pace = ns;
    return this;
  }

  Rig run(String steps) {
    for (String step : Texts.words(steps)) {
      if (Character.isDigit(step.charAt(0))) {
        wait = Units.parseTime(step);
        continue;
      }
      long now =
          wait >= 0 ? lcd.now() + wait : pace >= 0 ? lcd.now() + pace : lcd.readyAt() + 10_000;
      wait = -1;
      int value = step.length() > 1 ? Integer.parseInt(step.substring(1), 16) : 0;
      switch (step.charAt(0)) {
        case 'C' -> lcd.instruction(now, value);
        case 'D' -> lcd.data(now, value);
        case 'n' -> lcd.strobe(now, Pins.E | (value << 4));
        case 'd' -> lcd.strobe(now, Pins.E | Pins.RS | (value << 4));
        case 'S' -> reads.add(lcd.status(now));
        case 'R' -> reads.add(lcd.read(now));
        default -> throw new IllegalArgumentException(step);
      }
    }
    return this;
  }

  /** Sets pins, from pairs of a time and levels. */
  Rig pins(long... timesAndLevels) {
    for (int i = 0; i < timesAndLevels.length; i += 2) {
      lcd.pins(timesAndLevels[i], (int) timesAndLevels[i + 1]);
    }
    return this;
  }

  String row(int row) {
    return lcd.frame().text(row).stripTrailing();
  }

  String rules() {
    return rules(lcd);
  }

  static String rules(Display lcd) {
    return lcd.findings().stream()
        .map(f -> f.rule().id())
        .distinct()
        .sorted()
        .collect(Collectors.joining(" "));
  }
}
