package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.fault.Fault;
import org.charlcd.core.analysis.strobe.NibblePairing;
import org.charlcd.core.analysis.strobe.Strobes;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.text.Texts;

/** The strobes of a sound driver, written one by one, in which faults can then be planted. */
final class Program {
  static final long REDRAW_NS = 200_000_000;
  private static final long STROBE_NS = 60_000;

  private static final List<String> LABELS =
      List.of(
          "Boiler",
          "Voltage",
          "Distance",
          "Weight",
          "Tank left",
          "Spannung",
          "Vitesse",
          "ROOM",
          "Wind gust");

  final Waveform strobes = new Waveform(Integer.MAX_VALUE);
  final boolean wide;
  long now = 50_000_000;

  /** Whether it reads the status before each write. */
  boolean polls;

  Program(boolean wide) {
    this.wide = wide;
  }

  /**
   * Returns one that starts, and then redraws two readings at each multiple of {@link #REDRAW_NS}.
   */
  static Program readings(long seed, boolean wide, int redraws) {
    return new Program(wide).start().readings(seed, redraws);
  }

  Program readings(long seed, int redraws) {
    Random random = new Random(seed * 31 + 5);
    int label = random.nextInt(LABELS.size());
    IntFunction<String> row =
        n ->
            String.format(
                Locale.ROOT,
                "%-16s",
                LABELS.get((label + 4 * n) % LABELS.size())
                    + " "
                    + random.nextInt(500)
                    + "."
                    + random.nextInt(10));
    for (int i = 0; i < redraws; i++) {
      screen(row.apply(0), row.apply(1));
    }
    return this;
  }

  Program start() {
    for (int i = 0; i < 3; i++) {
      strobe(0x30).pause(5_000_000);
    }
    if (!wide) {
      strobe(0x20);
    }
    return write(wide ? 0x38 : 0x28, 0x0C, 0x01, 0x06);
  }

  Program screen(String... rows) {
    now = (now / REDRAW_NS + 1) * REDRAW_NS;
    for (int row = 0; row < rows.length; row++) {
      write(0x80 + 0x40 * row).text(rows[row]);
    }
    return this;
  }

  /** Writes each character's number as a code. */
  Program text(String text) {
    return write(text.chars().map(code -> Pins.RS | code).toArray());
  }

  Program glyph(int glyph, int... rows) {
    return write(0x40 + 8 * glyph).write(Arrays.stream(rows).map(row -> Pins.RS | row).toArray());
  }

  Program write(int... transfers) {
    for (int transfer : transfers) {
      for (int i = 0; polls && i < 3; i++) {
        transfer(Pins.RW);
      }
      transfer(transfer).pause(transfer < 4 ? 2_000_000 : 0);
    }
    return this;
  }

  Program transfer(int transfer) {
    return wide
        ? strobe(transfer)
        : strobe(NibblePairing.high(transfer)).strobe(NibblePairing.low(transfer));
  }

  Program strobe(int levels) {
    strobes.add(now, levels);
    return pause(STROBE_NS);
  }

  Program pause(long ns) {
    now += ns;
    return this;
  }

  /** Returns the levels that make some strobes, each with its falling edge at its time. */
  static List<Sketch.Level> levels(Waveform strobes) {
    List<Sketch.Level> levels = new ArrayList<>(List.of(new Sketch.Level(0, 0)));
    strobes.play(
        (time, word) -> {
          int lines = (int) word & Strobes.LINES;
          levels.add(new Sketch.Level(time - 2000, lines));
          levels.add(new Sketch.Level(time - 1000, lines | Pins.E));
          levels.add(new Sketch.Level(time, lines));
        });
    return levels;
  }

  static Display play(List<Sketch.Level> levels) {
    Display lcd = Display.builder("16x2").checked().build();
    levels.forEach(level -> lcd.pins(level.ns(), level.pins()));
    return lcd;
  }

  Diagnosis diagnosis() {
    return play(levels(strobes)).diagnosis();
  }

  Diagnosis with(Fault fault) {
    return play(levels(Planting.plant(fault, strobes))).diagnosis();
  }

  /** Returns the cause as in "stuck-line [D4]", or "none". */
  static String cause(Diagnosis diagnosis) {
    return diagnosis
        .cause()
        .map(cause -> cause.rule().id() + " " + diagnosis.wires())
        .orElse("none");
  }

  static List<String> rules(Diagnosis diagnosis) {
    return diagnosis.findings().stream().map(finding -> finding.rule().id()).distinct().toList();
  }

  /** Returns an I2C log of some strobes on the common backpack, unanswered for a spell. */
  static String log(Waveform strobes, long silentFrom, long silentUntil) {
    StringBuilder log = new StringBuilder("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n");
    for (int i = 0; i < 3 * strobes.count(); i++) {
      long time = strobes.time(i / 3) + i % 3 * 10_000L;
      int strobe = (int) strobes.word(i / 3);
      int port = (strobe & 0xF0) | (strobe >> 8 & 3) | 8 | (i % 3 == 1 ? 4 : 0);
      boolean silent = strobes.time(i / 3) >= silentFrom && strobes.time(i / 3) < silentUntil;
      log.append(
          Wave.seconds(time / 1000)
              + ","
              + i
              + ",0x27,"
              + (silent ? ",Write,NAK\n" : Texts.hex(port) + ",Write,ACK\n"));
    }
    return log.toString();
  }

  static Display capture(String text) {
    return Wave.play(new Replay(Display.builder("16x2").checked()), text.getBytes(UTF_8));
  }
}
