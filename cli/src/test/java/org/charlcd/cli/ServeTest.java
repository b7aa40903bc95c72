package org.charlcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.charlcd.api.Pins;
import org.charlcd.cli.json.Findings;
import org.charlcd.cli.serve.Verb;
import org.charlcd.core.Display;
import org.charlcd.core.text.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeTest {
  private static final String MEMORY = "serve --bus memory --start warm-8bit";
  private static final String BACKPACK = "serve --bus pcf8574 --start warm-4bit";

  /** The letter A, and Clear, through the common backpack. */
  private static final String A = " 0x27 0x49 0x4D 0x49 0x19 0x1D 0x19\n";

  private static final String CLEAR = " 0x27 0x08 0x0C 0x08 0x18 0x1C 0x18\n";

  @TempDir Path folder;

  private static Run run(String command, String input) {
    return Run.charlcd(input, command.split(" ", -1));
  }

  private static List<String> answers(String command, String input) {
    return run(command, input).quietly().lines().toList();
  }

  private static void assertHas(String part, String text) {
    assertTrue(text.contains(part), text);
  }

  private static void assertFirstRow(String row, String screen) {
    assertHas("\"rows\": [\"" + row + " ".repeat(16 - row.length()) + "\", ", screen);
  }

  @Test
  void anyPinsInAnyPiecesGiveWhatTheLibraryGives() {
    Random random = new Random(14);
    Display lcd = Display.builder("40x4").checked().build();
    StringBuilder lines = new StringBuilder();
    StringBuilder expected = new StringBuilder();
    long time = 0;
    for (int i = 0; i < 8000; i++) {
      int levels = random.nextInt(1 << 12);
      time += random.nextInt(30_000);
      lcd.pins(time, levels);
      lines.append(
          i % 2 == 0
              ? "pins %d %d\n".formatted(time, levels)
              : " pins\t0x%x 0X%X\r\n".formatted(time, levels));
      if (random.nextInt(4) == 0) {
        time += random.nextInt(30_000);
        expected.append(lcd.pins(time, levels)).append('\n');
        lines.append("\n# a question\nsense ").append(time).append(" # now\n");
      }
    }
    String check = Findings.json(lcd.diagnosis()).replaceAll(",\n *", ", ").replaceAll("\n *", "");
    assertEquals(expected + check + "\n", run("serve --model 40x4", lines + "check").quietly());
  }

  @Test
  void theBusyFlagFallsWhileEnableStaysHigh() {
    String lines =
        "sense 0\npins 0 1\npins 1000 0x401\npins 2000 1\npins 3000 0x200\npins 4000 0x600\n";
    assertEquals(
        List.of("255", String.valueOf(Pins.DRIVEN | 0x80), String.valueOf(Pins.DRIVEN)),
        answers("serve --start warm-8bit", lines + "sense 5000\nsense 5000000\n"));
  }

  @Test
  void eachQuestionIsAnsweredBeforeMoreIsRead() {
    assertEquals(
        List.of("", "", "1\n", "1\n0\n"),
        Pipe.outputAtEachPause(BACKPACK, "pro", "be 0x27\nprobe", " 0x3F\n"));
  }

  @Test
  void aTransactionTakesTheTimeOfItsBytes() {
    String lines = "write 0" + CLEAR + "write 1500000" + A + "screen\ncheck\n";
    List<String> fast = answers(BACKPACK + " --i2c-clock 1MHz", lines);
    assertHas("\"cause\": {\"rule\": \"busy-write\"", fast.get(1));
    List<String> patient = answers(BACKPACK, lines.replace("1500000", "3000000"));
    assertFirstRow("A", patient.get(0));
    assertHas("\"timeNs\": 3450000", patient.get(0));
    assertEquals("{\"findings\": []}", patient.get(1));
  }

  @Test
  void aHostThatLeavesNoRoomForTheBusKeepsItsPausesAndIsTold() {
    String lines =
        ("write 0" + A).repeat(9) + "write 0" + CLEAR + "write 3000000" + A + "screen\ncheck\n";
    Run run = run(BACKPACK, lines);
    assertFirstRow("A", run.out());
    assertHas("{\"findings\": []}", run.out());
    assertEquals(1, run.err().lines().count());
    assertHas("see --i2c-clock", run.err());
  }

  /** A takes 450 µs from its first byte to its last, and the next address and byte 180 µs more. */
  @Test
  void aTransactionThatIsPutOffWaitsForItsAddressAndItsFirstByte() {
    assertHas("\"timeNs\": 1080000", run(BACKPACK, ("write 0" + A).repeat(2) + "screen").out());
  }

  @Test
  void aRewindGoesBackToTheLagOfItsMark() {
    String late = ("write 0" + A).repeat(2);
    String back = "mark 0\n" + late + "rewind 0\ntime 1000000\nscreen";
    assertHas("\"timeNs\": 1000000", run(BACKPACK, back).out());
    assertHas("\"timeNs\": 1630000", run(BACKPACK, late + back).out());
  }

  @Test
  void aWrongAddressIsTheCauseButAProbeIsNot() {
    assertEquals(
        List.of("0", "-1", "{\"findings\": []}"),
        answers(BACKPACK, "probe 0x3F\nread 0 0x3F\ncheck"));
    assertHas(
        "\"cause\": {\"rule\": \"no-acknowledge\"",
        answers(BACKPACK, "write 0" + A.replace("0x27", "0x3F") + "check").get(0));
  }

  @Test
  void memoryIsWrittenAndRead() {
    List<String> said = answers(MEMORY, "write 0 1 72 105\nread 1000000 0\nscreen\nchip 0");
    assertEquals("2", said.get(0));
    assertFirstRow("Hi", said.get(1));
    assertHas("{\"address\": 2, \"inCgram\": false, ", said.get(2));
    assertHas("\"busyNs\": 0, \"ddram\": [\"48 69 20", said.get(2));
    assertFirstRow(
        "Hi", answers(MEMORY + " --untimed", "write 0 1 72\nwrite 0 1 105\nscreen").get(0));
  }

  @Test
  void otherBusesAndTheBacklightHaveTheirLines() {
    String serial = "receive 0 72 105\ntime 5000000\nbacklight 5000000 7\nscreen";
    String screen = answers("serve --model 16x2-serlcd", serial).get(0);
    assertFirstRow("Hi", screen);
    assertHas("\"backlightLevel\": 7", screen);
    String wires = "wires 0 0x141\nwires 1000 0x541\nwires 2000 0x141\nsense 3000\nscreen";
    assertFirstRow("A", answers("serve --start warm-8bit", wires).get(1));
  }

  @Test
  void aPowerCycleLosesTheTextAndANewClockDoesNot() {
    String hi = "write 9000000 1 72 105\n";
    List<String> cycled = answers(MEMORY, hi + "power 0\nscreen\nwrite 10 0 0x38\ncheck");
    assertFirstRow("", cycled.get(0));
    assertHas("\"displayOn\": false", cycled.get(0));
    assertHas("power-on-wait", cycled.get(1));
    assertFirstRow("Hi!", answers(MEMORY, hi + "clock 0\nwrite 90000 1 33\nscreen").get(0));
  }

  @Test
  void aRewindTakesTheFindingsBackAndForgetClearsThem() {
    String fault = "write 100000 1 66\nwrite 101000 1 67\n";
    List<String> said =
        answers(
            MEMORY,
            "write 0 1 65\nmark 3\n"
                + fault
                + "check\nrewind 3\ncheck\nscreen\n"
                + fault
                + "forget\ncheck");
    assertHas("busy-write", said.get(0));
    assertEquals("{\"findings\": []}", said.get(1));
    assertFirstRow("A", said.get(2));
    assertEquals("{\"findings\": []}", said.get(3));
  }

  @Test
  void aSavedStateOpensInAnotherRun() {
    String restore = "restore " + answers(MEMORY, "write 0 1 65\nsave").get(0) + "\n";
    assertFirstRow("AB", answers(MEMORY, restore + "write 90000 1 66\nscreen").get(0));
    assertHas("set the pins", run(MEMORY, restore + "sense 0").refusal());
    assertHas("line 1: restore STATE: ", run(MEMORY + " --model 20x4", restore).refusal());
  }

  @Test
  void aReportIsForPeopleAndItsAnswerForTheHost() {
    Run good = run(MEMORY, "write 0 1 65\nreport");
    assertEquals("0\n", good.out());
    assertEquals(1, good.err().lines().filter(line -> line.contains("A     ")).count(), good.err());
    Run bad = run(MEMORY, "write 0 1 65\nwrite 1000 1 66\nreport");
    assertEquals("0 1\n", bad.status() + " " + bad.out());
    assertTrue(bad.err().startsWith("error busy-write"), bad.err());
  }

  @ParameterizedTest
  @CsvSource({
    "serve, ''",
    "serve, pins 0 0;time 5000000",
    "serve, pins 0 0x200;pins 1000 0x600;pins 2000 0x200",
    "serve, power 0;time 50000000;clock 7",
    "serve --untimed --model 40x4, pins 0 0x141;pins 0 0x142",
    "serve, wires 0 0;wires 1000 1",
    "serve --bus 74hc595, wires 0 0;wires 1000 1;wires 2000 3",
    "serve --bus pcf8574, write 0 0x27 8",
    "serve --bus i2c, write 0 0x3E 0x40",
    "serve --model 16x2-serlcd, wires 0 1;time 900000000",
    "serve --model 16x2-serlcd, power 0;time 900000000",
    "serve --bus pcf8574, probe 0x27;read 0 0x27",
    "serve --model 16x2-serlcd, time 1000000000",
    "serve --bus memory --start warm-8bit, mark 0;write 0 1 65;rewind 0"
  })
  void aRunInWhichNothingReachedTheDisplayFails(String command, String lines) {
    String input = lines.replace(';', '\n') + "\nreport";
    Run run = run(command, input);
    assertTrue(run.out().endsWith("1\n"), run.out());
    assertTrue(run.err().startsWith("error no-traffic"), run.err());
    assertFalse(run.err().contains("no findings"), run.err());
    assertTrue(run(command + " --ignore no-traffic", input).out().endsWith("0\n"));
  }

  @ParameterizedTest
  @CsvSource({
    "--bus memory --start warm-8bit --untimed, write 0 1 65",
    "--bus memory --start warm-8bit, write 0 0 0x0C;power 0",
    "--bus memory --start warm-8bit, write 0 1 65;clock 0;forget",
    "--model 40x4 --start warm-8bit, pins 0 0x141;pins 1000 0x941;pins 2000 0x141",
    "--model 16x2-serlcd, receive 0 72;time 5000000"
  })
  void oneWriteIsEnough(String flags, String lines) {
    assertEquals("0\n", run("serve " + flags, lines.replace(';', '\n') + "\nreport").out());
  }

  /** A line is held high from half-way on, or two are both high whenever either is. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"0x02 | 0 | stuck-line | \"D1\"", "0 | 0x0C | bridged-lines | \"D2\", \"D3\""})
  void aWiringFaultIsNamedWithItsWires(int stuck, int bridged, String rule, String wires) {
    StringBuilder lines = new StringBuilder();
    List<Integer> words = new ArrayList<>(List.of(0x30, 0x30, 0x30, 0x38, 0x0C, 0x01, 0x06));
    for (int redraw = 0; redraw < 8; redraw++) {
      words.add(0x80);
      "Water level fine".chars().forEach(letter -> words.add(Pins.RS | letter));
    }
    for (int i = 0; i < words.size(); i++) {
      int word = words.get(i) | (i > words.size() / 2 ? stuck : 0);
      word |= (word & bridged) == 0 ? 0 : bridged;
      for (int step = 0; step < 3; step++) {
        lines.append(
            "pins %d %d\n".formatted(i * 5_000_000L + step * 1000L, word | (step % 2 * Pins.E)));
      }
    }
    Run run = run("serve", lines + "check\nreport");
    assertHas("\"cause\": {\"rule\": \"" + rule, run.out());
    assertHas("\"wires\": [" + wires + "]", run.out());
    assertTrue(run.out().endsWith("}\n1\n") && run.err().startsWith("error " + rule), run.err());
  }

  @Test
  void aRestoredScreenHasBeenReached() {
    String restore = "restore " + answers(MEMORY, "write 0 1 65\nsave").get(0);
    assertEquals("0\n", run(MEMORY, restore + "\nreport").out());
  }

  @Test
  void aUs2066IsReadAfterItsDummyByteInOneTransaction() {
    List<String> said =
        answers(
            "serve --model 20x4-us2066 --bus i2c --bus-option address=0x3C --start warm-8bit",
            "write 0 0x3C 0x40 72 105\nwrite 1000000 0x3C 0x80 0x80 0x40\n"
                + "read 2000000 0x3C 3\nscreen\nread 3000000 0x3D 3");
    assertEquals("0 72 105", said.get(0));
    assertHas("\"timeNs\": 2180000", said.get(1));
    assertEquals("-1", said.get(2));
  }

  @Test
  void singleBytesKeepTheirOwnTimesAndShareATransactionUntilItsStop() {
    List<String> said =
        answers(
            "serve --model 20x4-us2066 --bus i2c --bus-option address=0x3C --start warm-8bit",
            """
            put 0 0x3C 0x40
            put 10 0x3C 72
            put 1000000 0x3C 105
            stop 1000010
            screen
            write 2000000 0x3C 0x80 0x80 0x40
            get 3000000 0x3C
            get 4000000 0x3C
            get 5000000 0x3C
            get 5000000 0x3D
            """);
    assertHas("\"timeNs\": 1000010, \"rows\": [\"Hi  ", said.get(0));
    assertEquals(List.of("0", "72", "105", "-1"), said.subList(1, said.size()));
  }

  @ParameterizedTest
  @CsvSource({
    "serve, parallel",
    "serve --model 16x2-grove, grove 62",
    "serve --bus i2c, i2c 60 61 62 63"
  })
  void theBusIsToldWithTheAddressesThatItCanHave(String command, String answer) {
    assertEquals(List.of(answer), answers(command, "bus"));
  }

  @Test
  void picturesAndRecordingsAreThoseOfTheOtherCommands() throws IOException {
    Path served = folder.resolve("a #1.png");
    Path shown = folder.resolve("shown.png");
    Path pins = folder.resolve("pins.vcd");
    String lines = "write 0 1 65\npicture " + served + "\npicture " + folder.resolve("a.txt");
    assertEquals(List.of(), answers(MEMORY + " -O scale=5 --record " + pins, lines));
    run("show A -O scale=5 -o " + shown, "").quietly();
    assertArrayEquals(Files.readAllBytes(shown), Files.readAllBytes(served));
    assertEquals(Files.readString(folder.resolve("a.txt"), UTF_8), run("render " + pins, "").out());

    Run cycled = run(MEMORY + " --record " + pins, "write 0 1 66\npower 0\n");
    assertEquals("0 1", cycled.status() + " " + cycled.err().lines().count());
    assertHas("│B  ", run("render " + pins, "").out());
  }

  @Test
  void theTerminalViewKeepsToStandardError() {
    String[] command = (MEMORY + " --view terminal -O dots=text").split(" ", -1);
    Run run = Run.onTerminal("err", Map.of(), "write 0 1 72 105\nread 1000000 0\n", command);
    assertEquals("2\n", run.out());
    assertHas("Hi", run.err());
    assertTrue(run.err().endsWith("\u001b[?25h"));
    assertFalse(Run.charlcd("write 0 1 72 105", command).err().contains("\u001b"));
  }

  @Test
  void answersBeforeABadLineAreGiven() {
    Run run = run("serve", "sense 0\n\npins\nsense 1\n");
    assertEquals("2 255\n", run.status() + " " + run.out());
    assertEquals("charlcd: standard input: line 3: pins T LEVELS: T is missing\n", run.err());
    assertHas("line 1: the line is longer", run("serve", "x".repeat(70_000)).refusal());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "serve | pin 0 0 | line 1: unknown command 'pin'; there are pins, ",
        "serve | pins 0 0 0 | '0' is one word too many",
        "serve | screen now | 'now' is one word too many",
        "serve | pins 1ms 0 | T is a number from 0 to",
        "serve | pins -1 0 | not '-1'",
        "serve | pins 0x 0 | not '0x'",
        "serve | pins 18446744073709551617 0 | T is a number",
        "serve | pins 0x10000000000000001 0 | T is a number",
        "serve | pins 0 é | not 'é'",
        "serve | pins 0 0x1000 | bits 12 to 15",
        "serve | time 5;time 4 | line 2: time T: time went backwards, from 5 ns to 4 ns",
        "serve | write 0 0x27 1 | not for bus parallel; choose another with --bus",
        "serve | put 0 0x27 1 | not for bus parallel; choose another with --bus",
        "serve --bus pcf8574 | put 0 0x27 1 2 | '2' is one word too many",
        "serve --bus pcf8574 | write 0 0x27 | BYTE is missing",
        "serve --bus pcf8574 | write 0 0x27 256 | BYTE is a number from 0 to 255",
        "serve --bus pcf8574 | read 0 128 | ADDRESS is a number from 0 to 127",
        "serve --bus pcf8574 | read 0 0x27 0 | COUNT is at least 1",
        "serve | chip 1 | INDEX is a number from 0 to 0",
        "serve | rewind 1 | slot 1 has no mark",
        "serve | restore ! | is not an answer to save",
        "serve | picture a.jpg | does not end in one of",
        "serve | picture no/such/folder.png | cannot be written",
        "serve --record - | screen | standard output is for the answers",
        "serve --view door | screen | --view is window, terminal or none",
        "serve --view window | screen | finds no desktop",
        "serve --i2c-clock 1kHz | screen | needs an I2C bus",
        "serve --bus i2c --i2c-clock 0Hz | screen | is not from 100Hz to 5MHz",
        "serve -O size=1 | screen | no renderer has an option 'size'",
        "serve --model auto | screen | needs an input",
        "serve file | screen | serve reads standard input",
      })
  void refuses(String command, String lines, String message) {
    assertHas(message, run(command, lines.replace(';', '\n')).refusal());
  }

  @Test
  void everyLineIsInTheHelpAndTheManual() throws IOException {
    String help = run("serve --help", "").quietly();
    String manual = Files.readString(Path.of("../docs/hosts.md"));
    for (Verb verb : Verb.values()) {
      assertHas("  " + verb.usage() + " ", help);
      assertTrue(
          manual.contains("`" + verb.usage() + "`")
              || manual.contains("`" + Texts.typed(verb) + "`"),
          verb.usage());
    }
  }
}
