package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.charlcd.api.Frame;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.infer.WireNames;
import org.charlcd.core.text.Texts;

/**
 * A sound, seeded program for a display, as the levels of its pins, and the faults to plant in it.
 */
final class Sketch {
  /** What a program mostly shows. */
  enum Kind {
    ENGLISH,
    OTHER_LANGUAGES,
    CAPITALS,
    DIGITS,
    JAPANESE,
    CYRILLIC,
    BARS,
    EVERY_CODE
  }

  record Level(long ns, int pins) {}

  private static final Map<Kind, String> WORDS =
      Map.of(
          Kind.ENGLISH,
              "Ready Pump running Set clock Battery low Press start Door open Speed Water level Heating Please wait Select mode Total",
          Kind.OTHER_LANGUAGES,
              "Bitte warten Heizung Uhrzeit Temperatura Czekaj Wilgotnosc Vyberte rezim Odota hetki Porte ouverte Lutfen bekleyin",
          Kind.CAPITALS, "RPM VOLT CH1 AUX GPS FIX TX RX KHZ USB LSB PWR SWR MAX MIN DBM PID KP=",
          Kind.JAPANESE, "ｵﾝﾄﾞ ｼﾂﾄﾞ ﾃｽﾄ ﾂｰﾙ ﾒﾆｭｰ ｾｯﾃｲ ｺﾝﾆﾁﾊ ﾃﾞｰﾀ ｽﾀｰﾄ ｴﾗｰ ｼﾞｶﾝ ﾃｰﾌﾞﾙ ﾅｲ ﾄｹｲ",
          Kind.CYRILLIC,
              "Привет Температура Влажность Меню Крым Дым Ждите Насос Время Ошибка Выход объем Режим");

  final List<Level> levels = new ArrayList<>(List.of(new Level(0, 0)));
  final boolean wide;

  private final Random random;
  private final Kind kind;
  private long now = 50_000_000;

  Sketch(long seed, Kind kind, boolean wide) {
    random = new Random(seed * 7919 + 13);
    this.kind = kind;
    this.wide = wide;
    start();
    if (kind == Kind.BARS || random.nextInt(4) == 0) {
      defineGlyphs();
    }
    for (int screen = 1 + random.nextInt(4); screen > 0; screen--) {
      for (int row = 0; row < 2; row++) {
        write(0x80 | (row * 0x40));
        for (byte code : row()) {
          write(Pins.RS | (code & 0xFF));
        }
      }
      now += 400_000_000;
      if (screen > 1 && random.nextBoolean()) {
        write(0x01);
      }
    }
  }

  private void start() {
    for (int wake = wide && random.nextBoolean() ? 0 : 3; wake > 0; wake--) {
      strobe(0x30);
      now += 5_000_000;
    }
    if (!wide) {
      strobe(0x20);
    }
    int on = new int[] {0x0C, 0x0C, 0x0E, 0x0F}[random.nextInt(4)];
    int[][] orders = {{on, 0x01, 0x06}, {0x08, 0x01, 0x06, on}, {0x06, on, 0x01, 0x02}};
    write(wide ? 0x38 : 0x28);
    Arrays.stream(orders[random.nextInt(orders.length)]).forEach(this::write);
  }

  private void defineGlyphs() {
    for (int glyph = 0; glyph < 6; glyph++) {
      write(0x40 + 8 * glyph);
      for (int row = 0; row < 8; row++) {
        write(Pins.RS | (kind == Kind.BARS ? (0x3E0 >> glyph) & 0x1F : random.nextInt(32)));
      }
    }
  }

  private byte[] row() {
    byte[] row = new byte[16];
    Arrays.fill(row, (byte) ' ');
    if (kind == Kind.BARS) {
      int full = random.nextInt(16);
      Arrays.fill(row, 0, full, (byte) (random.nextBoolean() ? 0xFF : 5));
      row[full] = (byte) random.nextInt(5);
    } else if (kind == Kind.EVERY_CODE) {
      int first = 16 * (1 + random.nextInt(15));
      IntStream.range(0, 16).forEach(i -> row[i] = (byte) (first + i));
    } else {
      StringBuilder text = new StringBuilder();
      while (text.length() < 11) {
        List<String> words = Texts.words(WORDS.getOrDefault(kind, "0"));
        text.append(
            kind == Kind.DIGITS || random.nextInt(5) == 0
                ? random.nextInt(2000) + ":. ".substring(random.nextInt(3)).substring(0, 1)
                : words.get(random.nextInt(words.size())) + " ");
      }
      byte[] codes =
          Catalog.standard()
              .rom(kind == Kind.CYRILLIC ? "Cyrillic" : "A00")
              .encode(text.toString());
      System.arraycopy(codes, 0, row, 0, Math.min(row.length, codes.length));
    }
    return row;
  }

  private void write(int transfer) {
    strobe(wide ? transfer : transfer & ~0x0F);
    if (!wide) {
      strobe((transfer & Pins.RS) | ((transfer << 4) & 0xF0));
    }
    now += transfer < 4 ? 2_000_000 : 0;
  }

  private void strobe(int pins) {
    levels.addAll(
        List.of(
            new Level(now, pins),
            new Level(now + 2000, pins | Pins.E),
            new Level(now + 4000, pins)));
    now += 60_000;
  }

  /** Returns the pins, as bits, that are wired. */
  List<Integer> lines() {
    return IntStream.range(wide ? 0 : 4, 11).boxed().toList();
  }

  List<Level> changed(IntUnaryOperator fault) {
    return levels.stream()
        .map(level -> new Level(level.ns(), fault.applyAsInt(level.pins())))
        .toList();
  }

  static IntUnaryOperator crossed(int one, int other) {
    return pins ->
        ((pins >> one ^ pins >> other) & 1) == 0 ? pins : pins ^ (1 << one) ^ (1 << other);
  }

  /** Returns a VCD with a channel for each of some pins. */
  static byte[] vcd(List<Level> levels, List<Integer> pins, IntFunction<String> nameOfChannel) {
    StringBuilder text = new StringBuilder("$timescale 1 ns $end\n");
    for (int i = 0; i < pins.size(); i++) {
      text.append("$var wire 1 " + (char) ('A' + i) + " " + nameOfChannel.apply(i) + " $end\n");
    }
    text.append("$enddefinitions $end\n");
    for (Level level : levels) {
      text.append('#').append(level.ns());
      for (int i = 0; i < pins.size(); i++) {
        text.append(' ').append(level.pins() >> pins.get(i) & 1).append((char) ('A' + i));
      }
      text.append('\n');
    }
    return text.toString().getBytes(UTF_8);
  }

  /** Plays levels with named channels into a checked 16x2. */
  Display play(List<Level> own) {
    return Wave.play(
        new Replay(Display.builder("16x2").checked()),
        vcd(own, lines(), i -> WireNames.PINS.get(lines().get(i))));
  }

  static List<String> rows(Frame frame) {
    return List.of(frame.text(0), frame.text(1));
  }
}
