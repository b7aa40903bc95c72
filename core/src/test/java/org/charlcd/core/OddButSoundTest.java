package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.fault.BridgedLines;
import org.charlcd.core.analysis.fault.CrossedLines;
import org.charlcd.core.analysis.fault.Fault;
import org.charlcd.core.analysis.fault.StuckLine;
import org.charlcd.core.analysis.score.FirstStrobes;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.engine.LineEffects;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sound programs whose traffic looks little like words at an even pace. */
class OddButSoundTest {
  private static final List<String> ALPHABETS =
      List.of("0123456789ABCDEF", "#-", "_#", "<>", "[]= ", "_-^", "0 ", "ACGT", "!?", "*. ");

  /** Returns the errors of a program, which is joined in mid-run unless it has a start. */
  private static List<String> errors(Program program, boolean started) {
    Start start = started ? Start.COLD : program.wide ? Start.WARM_8BIT : Start.WARM_4BIT;
    Display lcd = Display.builder("20x4").start(start).checked().build();
    Program.levels(program.strobes).forEach(level -> lcd.pins(level.ns(), level.pins()));
    return errors(lcd);
  }

  private static List<String> errors(Display lcd) {
    return lcd.findings().stream()
        .filter(each -> each.severity() == Rule.Severity.ERROR)
        .map(Finding::toString)
        .toList();
  }

  private static void assertSoundInEveryForm(Consumer<Program> work) {
    for (int form = 0; form < 8; form++) {
      Program program = new Program(form % 2 == 0);
      boolean started = form / 2 % 2 == 0;
      if (started) {
        program.start();
      }
      program.polls = form >= 4;
      work.accept(program);
      assertEquals(List.of(), errors(program, started), "form " + form);
    }
  }

  private static void times(int count, Runnable work) {
    IntStream.range(0, count).forEach(i -> work.run());
  }

  private static void fill(Program program, int first, int step) {
    for (int round = 0; round < 12; round++) {
      program.screen();
      for (int row : new int[] {0x80, 0xC0, 0x94, 0xD4}) {
        program.write(row).text(Character.toString(first + step * round).repeat(20));
      }
    }
  }

  static Stream<Named<Consumer<Program>>> dullScreens() {
    return Stream.of(
        Named.of("a clock that blinks", p -> times(30, () -> p.screen("12:00").write(8, 12, 8))),
        Named.of("one that is cleared", p -> times(30, () -> p.write(1, 2).text("12:00"))),
        Named.of("hexadecimal", p -> times(40, () -> p.screen().write(0xC0).text("C5B0"))),
        Named.of("the digits in order", p -> times(20, () -> p.screen("0123456789ABCDEF"))),
        Named.of("a padded zero", p -> times(9, () -> p.screen("       0", "    0"))),
        Named.of("marks and no address", p -> times(20, () -> p.write(1).text("^_^^__-^"))),
        Named.of("a bar", p -> times(20, () -> p.screen().write(0xC0).text("####------"))),
        Named.of("a screen of marks", p -> fill(p, '!', 1)),
        Named.of("a screen of kana", p -> fill(p, 0xA0, 1)),
        Named.of("kana downwards", p -> fill(p, 0xB1, -1)),
        Named.of(
            "a table over the rows",
            p ->
                IntStream.range(0x62, 0xB2)
                    .forEach(
                        code ->
                            (code % 16 == 2 ? p.write(0x80 + code % 32 / 16 * 0x40) : p)
                                .write(Pins.RS | code))),
        Named.of("a column of the ROM", p -> fill(p, 0x31, 0x10)),
        Named.of(
            "a row that is wiped",
            p -> {
              for (int round = 0; round < 4; round++) {
                p.screen(" ".repeat(20), "HALF PRICE TODAY    ").write(0x94).text(" ".repeat(20));
                p.write(0xD4).text(round == 0 ? "NEW STOCK ON FRIDAY " : " ".repeat(20));
              }
            }),
        Named.of(
            "a frame with an icon, and no address",
            p -> times(6, () -> p.screen().text("\u00C0 la carte" + " ".repeat(70)))),
        Named.of("a masked code", p -> times(8, () -> p.pause(400_000_000).text("\u00A5 "))),
        Named.of(
            "a glyph that is shown for a while",
            p -> times(30, () -> p.screen().text("\1").pause(50_000_000).text("tick"))));
  }

  @ParameterizedTest
  @MethodSource("dullScreens")
  void aTextOfFewDifferentCharactersBlamesNoWire(Consumer<Program> work) {
    assertSoundInEveryForm(work);
  }

  @Test
  void norDoesOneThatIsDrawnFromASmallAlphabet() {
    for (int seed = 0; seed < 3 * ALPHABETS.size(); seed++) {
      Random random = new Random(seed);
      String alphabet = ALPHABETS.get(seed % ALPHABETS.size());
      List<String> rows = new ArrayList<>();
      for (int i = 0; i < 12; i++) {
        StringBuilder row = new StringBuilder();
        random.ints(10, 0, alphabet.length()).forEach(at -> row.append(alphabet.charAt(at)));
        rows.add(row.toString());
      }
      assertSoundInEveryForm(program -> rows.forEach(program::screen));
    }
  }

  @Test
  void aRepairDoesNotFindEightLinesInThePollsOfFour() {
    Program program = new Program(false).write(0x83);
    program.polls = true;
    times(4, () -> program.text("zz   z").write(0xC3));
    Waveform pins = new Waveform(Integer.MAX_VALUE);
    Program.levels(program.strobes).forEach(level -> pins.add(level.ns(), level.pins()));
    int[] order = IntStream.range(0, 12).map(pin -> pin == 7 ? 9 : pin == 9 ? 7 : pin).toArray();
    assertFalse(new FirstStrobes(pins, new FirstStrobes(pins, false), order, 400).usesLowLines());
  }

  @Test
  void polledBlocksOnEightLinesAreNoCrossing() {
    Program program = new Program(true);
    for (int address = 0; address < 30; address++) {
      program.write(Pins.RS | 0xFF).transfer(Pins.RW | 0x80 | address).transfer(Pins.RW | address);
    }
    assertEquals(List.of(), errors(program, false));
  }

  @Test
  void butAnOddInstructionOrABrokenStartStillDoes() {
    Program program = new Program(true).start();
    times(20, () -> program.screen("12:00 PM"));
    int[] order = IntStream.range(0, 12).map(pin -> pin == 3 ? 5 : pin == 5 ? 3 : pin).toArray();
    for (Fault fault :
        List.of(
            StuckLine.always(0x80, 0, 0),
            StuckLine.always(0x04, 0, 0),
            StuckLine.always(Pins.RS, 0, 0),
            new BridgedLines(0x08, 0x10, LineEffects.Join.AND, 0),
            new CrossedLines(order, 0))) {
      assertEquals(
          fault.finding().rule().id() + " " + fault.wires(), Program.cause(program.with(fault)));
    }
  }

  @Test
  void aLineThatOnlyRestsIsNotNamedBesideAStuckOne() {
    Program program = new Program(true).start();
    times(20, () -> program.screen("..*.**.*"));
    assertEquals("stuck-line [D2]", Program.cause(program.with(StuckLine.always(4, 0, 0))));
  }

  @ParameterizedTest
  @CsvSource({
    "255, 0, 1500, 1",
    "32, 0, 2, 100",
    "255, 3, 12, 100",
    "51, 1, 6, 250",
    "46, 1, 5, 10000"
  })
  void equalBytesAtAnUnevenPaceAreNoOtherDevices(int code, int least, int most, long unitUs) {
    for (int seed = 0; seed < 4; seed++) {
      Random random = new Random(seed);
      assertSoundInEveryForm(
          program -> {
            program.screen("Reading the card").write(0xC0);
            times(
                40,
                () ->
                    program
                        .pause(1_000 * unitUs * random.nextInt(least, most + 1))
                        .write(Pins.RS | code));
          });
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0xA0, 0xAE, 0x90})
  void aScreenOfKanaIsNoOtherBoard(int first) {
    Program program = new Program(false).start();
    fill(program, first, 1);
    Display lcd = Program.capture(Program.log(program.strobes, 0, 0));
    assertEquals(List.of(), errors(lcd));
    assertEquals(first + 11, lcd.frame().code(1, 3));
  }

  @Test
  void blanksAndZerosOnEightLinesAreNotTakenForNibbles() {
    Program program = new Program(true);
    times(4, () -> program.screen("  0", "000 0"));
    List<Integer> pins = List.of(0, 1, 2, 3, 4, 5, 6, 7, 8, 10);
    byte[] vcd =
        Sketch.vcd(
            Program.levels(program.strobes), pins, i -> i < 8 ? "D" + i : i == 8 ? "RS" : "E");
    Display lcd = Wave.play(new Replay(Display.builder("16x2").checked()), vcd);
    assertTrue(lcd.findings().isEmpty(), lcd.findings().toString());
    assertEquals("000 0", lcd.frame().text(1).stripTrailing());
  }
}
