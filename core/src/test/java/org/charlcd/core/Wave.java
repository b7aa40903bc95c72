package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.charlcd.api.InputException;
import org.charlcd.core.text.Texts;

/** The pins of a careful 4-bit driver, written in each format as its makers document it. */
final class Wave {
  /** In the order of the bits of a step's levels. */
  static final String[] NAMES = {"D4", "D5", "D6", "D7", "RS", "E"};

  static final List<String> ROWS = List.of("Hello, world", "21.5 °C");

  record Step(long micros, int levels) {}

  final List<Step> steps = new ArrayList<>(List.of(new Step(0, 0)));

  static Wave hello() {
    Wave wave = new Wave();
    for (int nibble : new int[] {3, 3, 3, 2, 2, 8, 0, 0xC, 0, 1}) {
      wave.nibble(5000, nibble);
    }
    for (int row = 0; row < 2; row++) {
      wave.nibble(2000, 8 + 4 * row);
      wave.nibble(10, 0);
      for (byte code : Catalog.standard().rom("A00").encode(ROWS.get(row))) {
        wave.nibble(100, 16 | ((code >> 4) & 15));
        wave.nibble(10, 16 | (code & 15));
      }
    }
    return wave;
  }

  private void nibble(long wait, int levels) {
    long time = steps.get(steps.size() - 1).micros() + wait;
    steps.addAll(
        List.of(
            new Step(time, levels), new Step(time + 2, levels | 32), new Step(time + 4, levels)));
  }

  /** Returns what follows the first strobes. */
  Wave after(int strobes) {
    steps.subList(0, strobes * 3).clear();
    return this;
  }

  String lines(String head, Function<Step, String> line) {
    return head + "\n" + steps.stream().map(line).collect(Collectors.joining("\n")) + "\n";
  }

  static String bits(Step step, String separator) {
    return IntStream.range(0, 6)
        .mapToObj(bit -> String.valueOf((step.levels() >> bit) & 1))
        .collect(Collectors.joining(separator));
  }

  static String seconds(long micros) {
    return BigDecimal.valueOf(micros, 6).setScale(9).toPlainString();
  }

  String vcd(String... names) {
    StringBuilder head = new StringBuilder("$timescale 1 us $end\n$scope module top $end\n");
    for (int i = 0; i < 6; i++) {
      head.append(
          "$var wire 1 "
              + (char) ('!' + i)
              + " "
              + (names.length == 0 ? NAMES : names)[i]
              + " $end\n");
    }
    return lines(
        head + "$upscope $end\n$enddefinitions $end",
        step ->
            "#"
                + step.micros()
                + IntStream.range(0, 6)
                    .mapToObj(i -> " " + ((step.levels() >> i) & 1) + (char) ('!' + i))
                    .collect(Collectors.joining()));
  }

  String saleae() {
    return lines(
        "Time [s]," + String.join(",", NAMES),
        step -> seconds(step.micros()) + "," + bits(step, ","));
  }

  /** Returns one byte for each microsecond. */
  byte[] samples() {
    byte[] samples = new byte[(int) steps.get(steps.size() - 1).micros() + 2];
    steps.forEach(
        step -> Arrays.fill(samples, (int) step.micros(), samples.length, (byte) step.levels()));
    return samples;
  }

  byte[] session() throws IOException {
    StringBuilder metadata =
        new StringBuilder("[device 1]\ncapturefile=logic-1\nsamplerate=1 MHz\nunitsize=2\n");
    byte[] narrow = samples();
    byte[] wide = new byte[narrow.length * 2];
    for (int i = 0; i < narrow.length; i++) {
      wide[2 * i + 1] = narrow[i];
    }
    IntStream.range(0, 6).forEach(i -> metadata.append("probe" + (i + 9) + "=" + NAMES[i] + "\n"));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      // More than nine chunks, stored backwards, each ending within a sample.
      int size = (wide.length / 11) | 1;
      for (int chunk = (wide.length - 1) / size; chunk >= 0; chunk--) {
        zip.putNextEntry(new ZipEntry("logic-1-" + (chunk + 1)));
        zip.write(wide, chunk * size, Math.min(size, wide.length - chunk * size));
      }
      zip.putNextEntry(new ZipEntry("metadata"));
      zip.write(metadata.toString().getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  /**
   * Returns the same steps, 200 times slower, as the bytes of a port with the pins D4 to D7, RS and
   * E.
   */
  Wave onPort(int always, int... pins) {
    steps.replaceAll(
        step ->
            new Step(
                step.micros() * 200 + 500,
                always
                    | IntStream.range(0, 6).map(i -> ((step.levels() >> i) & 1) << pins[i]).sum()));
    return this;
  }

  Wave onBackpack() {
    return onPort(8, 4, 5, 6, 7, 0, 2);
  }

  String log(int address) {
    return lines(
        "time_s,address,rw,data",
        step ->
            seconds(step.micros()) + "," + Texts.hex(address) + ",W," + Texts.hex(step.levels()));
  }

  static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(plain);
    }
    return bytes.toByteArray();
  }

  static Display play(Replay replay, byte[] input) {
    try {
      return replay.play(new ByteArrayInputStream(input), "input");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String refusal(String input) {
    return assertThrows(
            InputException.class,
            () -> play(new Replay(Display.builder("16x2")), input.getBytes(UTF_8)))
        .getMessage();
  }

  static List<String> rows(Display lcd) {
    return IntStream.range(0, lcd.glass().rows())
        .mapToObj(row -> lcd.frame().text(row).stripTrailing())
        .toList();
  }
}
