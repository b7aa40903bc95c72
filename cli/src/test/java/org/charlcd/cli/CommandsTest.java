package org.charlcd.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.charlcd.core.text.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  private static final String HASTY = "init\npace 70us\ncmd 0x01\ntext \"AB\"\n";

  @TempDir Path folder;

  @Test
  void showTakesRowsAndTextThatLooksLikeAFlag() {
    assertEquals(
        "-5 °C   \n--x     \n",
        Run.charlcd("", "show", "--model=8x2", "-O", "border=off", "-5 °C", "--", "--x").quietly());
  }

  @Test
  void renderSaysWhatItDroppedAndCanAcceptIt() {
    assertTrue(Run.charlcd(HASTY, "render", "-").err().contains("2 writes were dropped"));
    assertTrue(Run.charlcd(HASTY, "render", "-", "--busy", "accept").quietly().contains("AB"));
  }

  @Test
  void checkExitsWith1OnErrorsOnly() {
    Run run = Run.charlcd(HASTY, "check", "-", "--json");
    assertEquals(1, run.status());
    assertTrue(
        run.out()
            .contains(
                "{\"rule\": \"busy-write\", \"severity\": \"error\", \"timeNs\": 6045000, \"count\": 2, \"controller\": 0,"
                    + " \"measuredNs\": 70000, \"limitNs\": 1520000, \"message\": \"6.045 ms: data 'A' dropped"),
        run.out());
    assertEquals(
        """
        The screen shows:
          +----------------+
          |                |
          |                |
          +----------------+

        no findings
        """,
        Run.charlcd(HASTY, "check", "-", "--ignore", "stale-read,busy-write").quietly());
    assertTrue(Run.charlcd("init\ncmd 0", "check", "-").quietly().endsWith("1 warning\n"));
  }

  @Test
  void allModelsFindsTheSlowBatches() {
    Run run = Run.charlcd("init\npace 2ms\ncmd 1\ndata 0x41", "check", "-", "--all-models");
    List<String> lines = run.out().lines().map(line -> line.replaceAll(" +", " ")).toList();
    assertEquals(1, run.status());
    assertEquals(1 + 2 * 9 + 5, lines.size());
    assertTrue(
        lines.get(1).startsWith("HD44780U 190 kHz fail -160 µs busy-write 2.16 ms"), lines.get(1));
    assertTrue(lines.get(23).startsWith("PC4002LRU-BNH-B 250 kHz pass"), lines.get(23));
  }

  @Test
  void decodeGivesTimeAndMeaning() {
    assertEquals(
        "         0 ns  instruction 0xC3  Set DDRAM address 0x43\n        37 µs  data        0x41  'A' to DDRAM 0x43\n",
        Run.charlcd("cmd 0xC3\ntext \"A\"", "decode", "-", "--start", "warm-4bit").quietly());
  }

  @ParameterizedTest
  @CsvSource({
    "models, PC1202LRU-ASO-B",
    "controllers, HD44780U",
    "buses, parallel",
    "blitters, java",
    "roms, A00",
    "rules, busy-write"
  })
  void listPutsTheNameFirst(String kind, String first) {
    assertEquals(first, Texts.words(Run.charlcd("", "list", kind).quietly()).get(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"show", "render", "check", "decode", "watch", "report", "explain", "list"})
  void everyCommandHasHelpWithAnExample(String command) {
    assertTrue(
        Run.charlcd("", command, "--help").quietly().contains("Example:\n  charlcd " + command));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "draw | unknown command 'draw'",
        "render | takes one INPUT",
        "render - --at | --at needs TIME",
        "render - --at 5 | --at: '5' is not a time",
        "render - --json | render has no flag '--json'",
        "render - --model 17x5 | no module is 17x5",
        "render - --fosc 0kHz | --fosc: an oscillator of 0 Hz",
        "render - --rom X | --rom: unknown ROM 'X'; found: A00",
        "render - --map RS | --map needs",
        "render - -O x=1 | unknown option 'x'",
        "render - --bus pcf8574 | a script drives the module's own pins",
        "render - --start warm-4bit --power-on 0 | starts cold",
        "render none.vcd | none.vcd: no such file",
        "render - --renderer png -O scale=0 | option scale: '0' is not a number",
        "render - --renderer gif -O scale=0 | charlcd: option scale",
        "check - --ignore all | unknown rule 'all'",
        "show a b c | the module is 16x2",
        "show \u001b[2J | lacks (U+001B)",
        "show a --model \u001b[2J | '\\u001b[2J'",
        "show a --blitter native | native access is not enabled",
        "list | list takes one of",
        "watch - --speed x | --speed needs",
      })
  void badUsageIsOneLine(String line, String message) {
    String refusal = Run.charlcd("init", line.split(" ", -1)).refusal();
    assertTrue(refusal.contains(message), refusal);
  }

  @ParameterizedTest
  @CsvSource({
    "render, out.png",
    "render, out.gif",
    "decode, out.txt",
    "report, out.html",
    "check, out.txt"
  })
  void aFailureLeavesTheOutputFileAsItWas(String command, String name) throws IOException {
    Path file = Files.writeString(folder.resolve(name), "precious");
    String script = "init\n" + "wait 1s\ntext \"A\"\n".repeat(16);
    Run.charlcd(script + "oops", command, "-", "-o", file.toString()).refusal();
    assertEquals("precious", Files.readString(file));
    Run.charlcd(script, command, "-", "-o", file.toString()).quietly();
    assertNotEquals("precious", Files.readString(file, ISO_8859_1));
    assertArrayEquals(new String[] {name}, folder.toFile().list());
  }

  @Test
  void theInputIsNeverOverwritten() throws IOException {
    String file = Files.writeString(folder.resolve("in.txt"), "init").toString();
    assertTrue(Run.charlcd("", "render", file, "-o", file).refusal().contains("this is the input"));
  }

  @Test
  void watchRedrawsInPlaceAndGivesTheCursorBack() {
    String script = "init\ntext \"A\"\nwait 1s\ntext \"B\"\n";
    String coloured =
        Run.onTerminal("out", Map.of(), script, "watch", "-", "--speed", "0").quietly();
    assertTrue(
        coloured.contains("\r\u001b[5A")
            && coloured.contains("38;5;")
            && coloured.endsWith("\u001b[?7h\u001b[?25h"));
    assertFalse(
        Run.onTerminal("out", Map.of("NO_COLOR", "1"), script, "watch", "-", "--speed", "0")
            .quietly()
            .contains("m"));
    String piped = Run.charlcd(script, "watch", "-").quietly();
    assertTrue(piped.contains("│A ") && piped.contains("│AB ") && !piped.contains("\u001b"), piped);
    assertTrue(
        Run.onTerminal("out", Map.of(), "", "show", "a", "--renderer", "png")
            .refusal()
            .contains("not for a terminal"));
  }

  @Test
  void theHelpOfPageSaysThatItNeedsAnOutput() {
    assertTrue(Run.charlcd("", "page", "--help").quietly().contains("which is required"));
    assertTrue(Run.charlcd("", "show", "--help").quietly().contains("- or none is standard"));
  }
}
