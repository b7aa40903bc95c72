package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.charlcd.api.Pins.E;
import static org.charlcd.api.Pins.RS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.charlcd.api.Frame;

/**
 * A seeded host that does routine work for thousands of transfers, in whole bytes and by the pins.
 * Now and then it makes a mistake, looks at the checks, goes back or sets its clock.
 */
final class LongRun {
  private static final List<String> MODELS =
      List.of("16x2", "20x4", "40x2", "40x4", "16x1", "8x1", "16x4");
  private static final List<String> CHIPS =
      List.of("HD44780U", "HD44780U", "ST7066U", "KS0066U", "ST7032");

  /** What the host has seen at each look. */
  final List<Object> seen = new ArrayList<>();

  /** What a listener to findings has heard, each with the time of the call. */
  final List<String> heard = new ArrayList<>();

  final Display lcd;

  private final Random random;
  private final boolean narrow;

  /** A mistake comes in one of this many steps. */
  private final int soundSteps;

  private final int jitterNs;
  private boolean byPins;
  private boolean polls;
  private int controller;
  private long now;

  /** What listens to the display. With one to transfers, the checks take no short cut. */
  enum Listeners {
    NONE,
    FINDINGS,
    TRANSFERS_TOO
  }

  LongRun(long seed, Listeners listeners) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    narrow = random.nextBoolean();
    byPins = random.nextInt(3) == 0;
    soundSteps = List.of(10, 100, 1_000, 1_000_000).get(random.nextInt(4));
    jitterNs = random.nextBoolean() ? 1 : 9_000;
    DisplayBuilder builder =
        Display.builder(MODELS.get(random.nextInt(MODELS.size())))
            .controller(CHIPS.get(random.nextInt(CHIPS.size())))
            .start(narrow ? Start.WARM_4BIT : Start.WARM_8BIT)
            .checked();
    switch (random.nextInt(12)) {
      case 0 -> builder.untimed();
      case 1 -> builder.acceptWhileBusy();
      case 2 -> builder.ignore(Rule.BUSY_WRITE);
      case 3 -> builder.ignore(Rule.OFF_SCREEN_WRITE);
      default -> {}
    }
    if (listeners != Listeners.NONE) {
      builder.findingListener(this::hear);
    }
    lcd =
        (listeners == Listeners.TRANSFERS_TOO ? builder.listener(transfer -> {}) : builder).build();
  }

  private void hear(Finding finding) {
    heard.add(now + " " + finding);
    lcd.findings();
  }

  /** Takes some steps of a few transfers each, and looks at the end. */
  void run(int steps) {
    for (int i = 0; i < steps; i++) {
      work();
      if (random.nextInt(soundSteps) == 0) {
        mistake();
      }
      if (random.nextInt(60) == 0) {
        interlude();
      }
    }
    if (random.nextBoolean()) {
      // A late loss asks for the screen that was meant.
      send(RS | '!', 1_000);
    }
    look();
  }

  private void work() {
    switch (random.nextInt(16)) {
      case 0 -> send(0x10 | (random.nextInt(4) << 2));
      case 1 -> send(0x08 | random.nextInt(8));
      case 2 -> glyphs();
      case 3 -> text(random.nextInt(8) == 0 ? random.nextInt(300) : random.nextInt(10));
      case 4, 5 -> {
        send(0x80 | (random.nextInt(2) * 0x42));
        print("T=" + random.nextInt(1 << random.nextInt(1, 12)));
      }
      case 6 -> {
        send(0x80 | random.nextInt(8));
        send(RS | random.nextInt(3));
      }
      default -> {
        send(0x80 | (random.nextInt(2) * 0x40) | random.nextInt(random.nextBoolean() ? 4 : 40));
        text(random.nextInt(random.nextBoolean() ? 5 : 22));
      }
    }
  }

  private void glyphs() {
    send(0x40 | (random.nextInt(8) << 3));
    for (int rows = 8 * random.nextInt(1, 3); rows > 0; rows--) {
      send(RS | random.nextInt(0x20));
    }
    send(0x80);
  }

  private void text(int length) {
    for (int i = 0; i < length; i++) {
      send(RS | random.nextInt(' ', '~'));
    }
  }

  private void print(String text) {
    for (byte code : text.getBytes(UTF_8)) {
      send(RS | (code & 0xFF));
    }
  }

  private void mistake() {
    switch (random.nextInt(9)) {
      case 0 -> send(RS | 'x', random.nextInt(45_000));
      case 1 -> send(0x80, random.nextInt(45_000));
      case 2 -> pulse(RS | 0x40);
      case 3 -> send(random.nextInt(0x100));
      case 4 -> send(0x40 | random.nextInt(0x40));
      case 5 -> print("21°C\r\n");
      case 6 -> send(0xA8 + random.nextInt(0x18));
      case 7 -> lcd.read(now += 60_000);
      default -> send(0x04 | random.nextInt(4));
    }
  }

  private void interlude() {
    switch (random.nextInt(16)) {
      case 0 -> look();
      case 1 -> seen.add(lcd.tightestMargin());
      case 11, 12 -> lookAroundOneCall();
      case 2 -> byPins = !byPins;
      case 3 -> polls = !polls && random.nextBoolean();
      case 4 -> lcd.backlight(random.nextBoolean());
      case 5 -> {
        now = random.nextInt(1 << 30);
        lcd.restartClock(now);
      }
      case 6 -> detour();
      case 7 -> now = lcd.data(now + 60_000, "in bulk".getBytes(UTF_8));
      case 8 -> {
        send(random.nextInt(1, 3));
        now += 3_000_000;
      }
      case 9 -> now += 500_000_000;
      case 10 -> {
        switch (random.nextInt(8)) {
          case 0 -> lcd.clearFindings();
          case 1 -> lcd.restore(lcd.save());
          default -> send(0x06);
        }
      }
      default -> {
        controller = random.nextInt(lcd.controllers());
        lcd.select(controller);
      }
    }
  }

  private void lookAroundOneCall() {
    seen.add(lcd.findings());
    switch (random.nextInt(5)) {
      case 0 -> lcd.runUntil(now += 40_000_000);
      case 1 -> mistake();
      case 2 -> lcd.backlight(random.nextBoolean());
      case 3 -> {
        lcd.pins(now, E << controller);
        seen.add(lcd.findings());
        lcd.pins(now, RS | (E << controller));
        seen.add(lcd.findings());
        lcd.pins(now, 0);
      }
      default -> send(RS | 'x');
    }
    seen.add(lcd.findings());
  }

  private void detour() {
    long then = now;
    Checkpoint checkpoint = lcd.checkpoint();
    text(random.nextInt(1 << random.nextInt(12)) + 1);
    if (random.nextBoolean()) {
      mistake();
    }
    lcd.rewind(checkpoint);
    now = then;
  }

  private void look() {
    Diagnosis diagnosis = lcd.diagnosis();
    seen.add(diagnosis.findings());
    seen.add(diagnosis.cause());
    seen.add(diagnosis.consequences());
    seen.add(diagnosis.meant().map(LongRun::dots));
    seen.add(dots(diagnosis.screen()));
    seen.add(lcd.tightestMargin());
    seen.add(Arrays.toString(lcd.save()));
  }

  private static String dots(Frame frame) {
    long[] dots = new long[frame.glass().rows() * frame.glass().columns()];
    frame.copyDots(dots);
    return Arrays.toString(dots);
  }

  private void send(int word) {
    if (polls) {
      lcd.status(now += 50_000);
    }
    // The pace is now and then a little quicker than ever before.
    send(word, 60_000 + random.nextInt(jitterNs) - random.nextInt(2_000) / 1_999 * (word & 0xFF));
  }

  /** Sends a byte, with RS set for data, after a wait. */
  private void send(int word, int waitNs) {
    now += waitNs;
    if (!byPins && word >= RS) {
      lcd.data(now, word);
    } else if (!byPins) {
      lcd.instruction(now, word);
    } else if (narrow) {
      pulse(word & (RS | 0xF0));
      pulse((word & RS) | ((word << 4) & 0xF0));
    } else {
      pulse(word);
    }
  }

  private void pulse(int lines) {
    for (int enable : new int[] {0, E << controller, 0}) {
      now +=
          random.nextInt(30 * soundSteps) == 0
              ? random.nextInt(500)
              : 700 + random.nextInt(jitterNs);
      lcd.pins(now, lines | enable);
    }
  }
}
