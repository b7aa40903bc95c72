package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.charlcd.api.Rom;
import org.charlcd.core.text.Texts;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real traces and the ROM tables, where a copy lies beside the checkout. */
class CorpusTest {
  private static final Path SHARED = Path.of("../../shared");

  @BeforeEach
  void needsTheCorpus() {
    assumeTrue(Files.isDirectory(SHARED.resolve("traces")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"A00", "A02", "Cyrillic"})
  void romsEqualTheirTables(String name) throws IOException {
    Rom rom = Catalog.standard().rom(name);
    for (String line :
        Files.readAllLines(
            SHARED.resolve("reference/rom-" + name.toLowerCase(Locale.ROOT) + ".txt"))) {
      if (!line.startsWith("#")) {
        String[] fields = line.split("\t", -1);
        byte[] rows = HexFormat.ofDelimiter(" ").parseHex(fields[2]);
        int code = Integer.decode(fields[0]);
        assertEquals(
            IntStream.range(0, rows.length).mapToLong(y -> (long) rows[y] << (5 * y)).sum(),
            rom.dots(code));
        assertEquals(
            fields[1].equals("-")
                ? Rom.NONE
                : Integer.parseInt(Texts.words(fields[1]).get(0).substring(2), 16),
            rom.codePoint(code));
      }
    }
  }

  /**
   * Cuts each trace at many lines of its second half, and compares the data that is written after.
   */
  @ParameterizedTest
  @CsvSource({
    "liquidcrystal-4bit-24x2-glyphs.vcd, 24x2",
    "liquidcrystal-8bit-rw-40x2-scroll.vcd, 40x2",
    "liquidcrystal-4bit-rw-20x4-simavr.vcd, 20x4",
    "hd44780-pinio-12x2-readback.vcd, 12x2",
    "stdiodemo-16x2-busyflag.vcd, 16x2",
    "liquidcrystalfast-40x4-busyflag.vcd, 40x4",
    "icarus-8bit-24x2.vcd, 24x2",
    "liquidcrystal-i2c-16x2-wires.vcd, 16x2",
    "capture-shiftcursor-export.vcd, 20x4",
    "capture-test204-export.csv, 20x4",
    "liquidcrystal-i2c-16x2-log.csv, 16x2",
    "diozero-16x4.csv, 16x4",
    "rplcd-24x2-glyphs.csv, 24x2"
  })
  void aTraceWithoutItsStartStillGivesTheTextAfterTheCut(String file, String model)
      throws IOException {
    List<String> lines = Files.readAllLines(SHARED.resolve("traces").resolve(file));
    String whole = written(lines, model, new ArrayList<>());
    Set<Boolean> phases = new HashSet<>();
    for (int cut = lines.size() * 6 / 10;
        cut < lines.size() * 9 / 10;
        cut += (lines.size() / 150) | 1) {
      List<String> notices = new ArrayList<>();
      String rest = written(without(lines, cut, file.endsWith(".vcd")), model, notices);
      assertTrue(
          whole.endsWith(rest) && (cut > lines.size() * 7 / 10 || !rest.isEmpty()),
          "line " + cut + ": " + rest + notices);
      phases.add(notices.toString().contains("between two nibbles"));
    }
    assertEquals(file.contains("8bit") ? 1 : 2, phases.size());
  }

  /** Drops the times, or the rows, before a line; a VCD keeps the levels that it had reached. */
  private static List<String> without(List<String> lines, int cut, boolean vcd) {
    List<String> kept = new ArrayList<>();

    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      boolean time = line.startsWith("#");
      if (i >= cut || !(vcd ? time : Character.isDigit(line.charAt(0)))) {
        kept.add(line);
      } else if (vcd) {
        kept.add(line.replaceFirst("#\\d+", "#0"));
      }
    }
    return kept;
  }

  private static String written(List<String> lines, String model, List<String> notices) {
    StringBuilder text = new StringBuilder();
    DisplayBuilder builder =
        Display.builder(model)
            .listener(
                t ->
                    text.append(
                        t.kind() == Transfer.Kind.DATA ? Character.toString(t.value()) : ""));
    Wave.play(
        new Replay(builder).notices(notices::add),
        (String.join("\n", lines) + "\n").getBytes(UTF_8));
    return text.toString();
  }
}
