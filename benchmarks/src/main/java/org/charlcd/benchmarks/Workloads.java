package org.charlcd.benchmarks;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.charlcd.api.Blitter;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.Pins;
import org.charlcd.benchmarks.guard.Workload;
import org.charlcd.core.Catalog;
import org.charlcd.core.Display;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.Start;

/** The seeded inputs that the benchmarks share. */
final class Workloads {
  static final String STANDARD = "40x2";
  static final int STANDARD_PITCH = 4;
  static final int ROW = 40;

  /** From one transfer to the next: more than any chip needs. */
  static final long STEP_NS = 60_000;

  /** A power of two, and more than a branch predictor can learn. */
  static final int MIXED_LENGTH = 1 << 16;

  /** The chips of 1.0.0. Every release has them, so that each can be given the same work. */
  static final List<String> FIRST_CHIPS =
      List.of(
          "HD44780U",
          "HD44780U-3V",
          "ST7066",
          "ST7066U",
          "KS0066U",
          "SPLC780D",
          "NT3881D",
          "AiP31068L",
          "ST7032");

  static final int FRAMES = 64;

  /** From one of the {@link #frames} to the next. */
  static final long FRAME_NS = 100_000_000;

  static final int GROUND = 0xFFB4D62C;
  static final int INK = 0xFF101C10;

  private static final long SEED = 44780;

  private Workloads() {}

  static Catalog catalog() {
    return Catalog.withPlugins(
        Arrays.stream(System.getProperty(Workload.PLUGINS, "").split(File.pathSeparator, -1))
            .filter(place -> !place.isEmpty())
            .map(Path::of)
            .toList());
  }

  static Random random() {
    return new Random(SEED);
  }

  static byte[] text(Random random, int length) {
    byte[] text = new byte[length];
    for (int i = 0; i < length; i++) {
      text[i] = (byte) random.nextInt(0x21, 0x7F);
    }
    return text;
  }

  /**
   * 70 % data, 15 % DDRAM address, 5 % each CGRAM address, shift and display control; data has RS.
   */
  static char[] mixed() {
    Random random = random();
    char[] transfers = new char[MIXED_LENGTH];
    for (int i = 0; i < transfers.length; i++) {
      int kind = random.nextInt(100);
      int transfer;
      if (kind < 70) {
        transfer = Pins.RS | random.nextInt(0x21, 0x7F);
      } else if (kind < 85) {
        transfer = 0x80 | (random.nextInt(2) * 0x40) | random.nextInt(ROW);
      } else if (kind < 90) {
        transfer = 0x40 | random.nextInt(64);
      } else if (kind < 95) {
        transfer = 0x10 | (random.nextInt(4) << 2);
      } else {
        transfer = 0x08 | random.nextInt(8);
      }
      transfers[i] = (char) transfer;
    }
    return transfers;
  }

  /**
   * Drives some chips first, so that the JIT compiles the engine as it must in a host with several.
   */
  static void useControllers(List<String> chips) {
    char[] transfers = mixed();
    for (int round = 0; round < 4; round++) {
      for (String chip : chips) {
        Display lcd = Display.builder("16x2").controller(chip).start(Start.WARM_8BIT).build();
        for (int i = 0; i < 2_000; i++) {
          if (transfers[i] >= Pins.RS) {
            lcd.data(lcd.readyAt(), transfers[i]);
          } else {
            lcd.instruction(lcd.readyAt(), transfers[i]);
          }
        }
      }
    }
  }

  /** Returns displays that are full of random glyphs. */
  static Display[] displays(String model) {
    Random random = random();
    Display[] displays = new Display[FRAMES];
    DisplayBuilder builder = catalog().display(model).start(Start.WARM_8BIT).untimed();
    for (int i = 0; i < FRAMES; i++) {
      Display lcd = builder.build();
      for (int controller = 0; controller < lcd.controllers(); controller++) {
        lcd.select(controller);
        lcd.data(0, text(random, 2 * ROW));
      }
      displays[i] = lcd;
    }
    return displays;
  }

  static Frame[] frames(String model) {
    Display[] displays = displays(model);
    Frame[] frames = new Frame[FRAMES];
    Arrays.setAll(frames, i -> displays[i].frame(i * FRAME_NS));
    return frames;
  }

  static long[][] cells(Frame[] frames) {
    Glass glass = frames[0].glass();
    long[][] cells = new long[frames.length][glass.rows() * glass.columns()];
    for (int i = 0; i < frames.length; i++) {
      frames[i].copyDots(cells[i]);
    }
    return cells;
  }

  /** Returns greys from the ground to the ink. */
  static int[] shades() {
    int[] shades = new int[Blitter.SHADES];
    Arrays.setAll(shades, level -> 0xFF00_0000 | (0x01_0101 * (255 - level)));
    shades[0] = GROUND;
    shades[Blitter.SHADES - 1] = INK;
    return shades;
  }
}
