package org.charlcd.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.charlcd.core.text.Texts;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each flag of each command changes the result, or the command says that it has not. */
class FlagsTest {
  /**
   * A flag's value, and the rest of a line in which it matters: for a command, or else for all that
   * take the flag. A new flag or command fails the test until it has a row here.
   */
  private static final String TABLE =
      """
      show                   |                  | Hi¥ --renderer json
      explain                |                  | --sent Temperature --seen Tdlpdr`ttrd
      page                   |                  |
      serve                  |                  |
      verify                 |                  | --plugins @jars/mine.jar
      list                   |                  | renderers
      INPUT                  |                  | @hasty.lcd
      --output               | @out.txt         |
      --renderer             | dots             |
      --option               | border=off       |
      report --option        | theme=grey       |
      serve --option         | border=off       | --view terminal
      --json                 |                  |
      --all-models           |                  |
      --strict               |                  | @warning.lcd
      serve --strict         |                  | --untimed
      --ignore               | busy-write       |
      --speed                | fast             |
      --sent                 | Temperature      | --seen Tdlpdr`ttrd
      --seen                 | Tdlpdr`ttrd      | --sent Temperature
      --view                 | terminal         |
      --verbose              |                  |
      --at                   | 1us              |
      --model                | 40x4             |
      --controller           | WS0010           |
      --rom                  | A02              |
      explain --rom          | A02              | --sent 20ß --seen 20°
      --fosc                 | 100MHz           |
      --bus                  | mcp23008         |
      --bus-option           | address=0x20     | @backpack.csv --bus pcf8574
      serve --bus-option     | address=0x20     | --bus pcf8574
      --map                  | RS=none          | @pins.vcd
      --start                | warm-8bit        | @samples.csv --sample-rate 1kHz
      serve --start          | warm-4bit-half   |
      --power-on             | 0                | @pins.vcd
      serve --power-on       | 0                |
      --busy                 | accept           |
      --untimed              |                  |
      --fault                | stuck:D6=low     |
      --i2c-clock            | 100Hz            | --bus pcf8574
      --sample-rate          | 1kHz             | @samples.csv
      --record               | @none/pins.vcd   |
      --blitter              | java             |
      --plugins              | @none.jar        |
      --help                 |                  |
      """;

  /** Starts a display on its pins, and then writes too soon. */
  private static final String SERVED =
      """
      bus
      pins 0 0x438
      pins 1000 0x38
      pins 100000 0x40C
      pins 101000 0x0C
      pins 200000 0x55C
      pins 201000 0x15C
      pins 202000 0x55C
      pins 203000 0x15C
      pins 300000 0x4B0
      pins 301000 0xB0
      check
      report
      screen
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void writeInputs() throws IOException {
    Files.writeString(folder.resolve("hasty.lcd"), "init\ndata 0x5C\npace 5us\ntext \"Hello\"");
    Files.writeString(folder.resolve("warning.lcd"), "init\ncmd 0xB0\ntext \"Hi\"");
    Files.writeString(folder.resolve("backpack.csv"), Run.backpackLog("Hello, world"));
    Files.writeString(
        folder.resolve("samples.csv"),
        "RS,E,D4,D5,D6,D7\n" + "1,1,0,0,1,0\n1,0,0,0,1,0\n".repeat(8));
    run("render @hasty.lcd --record @pins.vcd");
    Sources.jar(
        folder.resolve("jars/mine.jar"), "", Map.of("META-INF/charlcd/mine.module", "size = 20x4"));
  }

  private static Run run(String line) {
    String[] words = Texts.words(line.replace("@", folder + "/")).toArray(String[]::new);
    return Run.charlcd(
        line.contains("pcf8574") ? "probe 39\nwrite 0 39 8 8\nscreen\n" : SERVED, words);
  }

  @TestFactory
  Stream<DynamicTest> noFlagIsIgnored() {
    Map<String, List<String>> rows = new HashMap<>();
    for (String row : TABLE.lines().toList()) {
      List<String> cells = Stream.of(row.split("\\|", -1)).map(String::strip).toList();
      rows.put(cells.get(0), cells);
    }
    return Main.commands().stream()
        .flatMap(
            command ->
                command.flags.stream()
                    .map(
                        flag ->
                            DynamicTest.dynamicTest(
                                command.name + " " + flag.spelling(),
                                () -> assertHeeded(command, flag.spelling(), rows))));
  }

  private static void assertHeeded(Command command, String flag, Map<String, List<String>> rows) {
    List<String> usual = rows.getOrDefault(command.name, rows.get(command.operands));
    List<String> row = rows.getOrDefault(command.name + " " + flag, rows.get(flag));
    assertNotNull(usual, command.name);
    assertNotNull(row, flag);
    String line = command.name + " " + (row.get(2).isEmpty() ? usual : row).get(2);
    Run without = run(line);
    Run with = run(line + " " + flag + " " + row.get(1));
    assertNotEquals(without, with, line + " " + flag);
  }

  @ParameterizedTest
  @CsvSource({
    "show Hi, --blitter java",
    "show Hi --renderer svg, --blitter java",
    "check @hasty.lcd, --blitter java",
    "serve, --blitter java",
    "list models, --blitter java",
    "list models, --verbose",
    "list rules, --plugins @jars/mine.jar",
    "explain --sent A --seen B, --plugins @jars/mine.jar",
    "render @hasty.lcd --untimed, --busy accept",
    "decode @hasty.lcd --untimed, --fosc 190kHz",
    "decode @hasty.lcd --untimed, --power-on 0",
    "serve --untimed --bus pcf8574, --i2c-clock 1kHz",
    "render @hasty.lcd, --map RS=D12",
    "render @hasty.lcd, --sample-rate 1MHz",
    "render @backpack.csv, --map SDA=D0",
    "serve, -O scale=3",
    "serve --view terminal, -O scale=3",
    "show Hi --renderer png -O scale=2, -O pitch=2",
    "show Hi --renderer gif -O style=flat, -O vop=3",
    "--version, --json",
    "help show, --json"
  })
  void aSuperfluousFlagIsToldAndChangesNothing(String line, String flag) {
    Run without = run(line);
    Run with = run(line + " " + flag);
    assertEquals(without.status() + without.out(), with.status() + with.out());
    String name = flag.split(flag.startsWith("-O") ? "=" : " ", -1)[0];
    assertTrue(with.err().matches("(?s).*: '?" + name + "'? has no effect.*"), with.err());
  }

  @ParameterizedTest
  @CsvSource({
    "show Hi --renderer png -O scale=2 --blitter java",
    "show Hi --renderer png -O style=flat -O pitch=2",
    "list blitters --blitter java",
    "list buses --verbose"
  })
  void aFlagThatIsUsedIsNotTold(String line) {
    run(line).quietly();
  }

  @Test
  void flagsThatContradictEachOtherAreRefused() {
    assertTrue(
        run("render @hasty.lcd -o @both.txt --record @./both.txt").refusal().contains("one file"));
    assertTrue(run("render @pins.vcd --map rs=lcd.E --map RS=lcd.RS").refusal().contains("twice"));
  }
}
