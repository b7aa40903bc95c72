package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.charlcd.api.Pins;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Clearing the findings or restoring a state neither hides a fault nor makes one up. */
class UnblindedTest {
  private static final int SEEDS = Integer.getInteger("seeds", 1);
  private static final String START = "C38 C0C C01 C06 ";
  private static final String HEART = "C48 D00 D0A D1F D1F D0E D04 D00 D00 ";
  private static final String BLANK = "C50 D00 D00 D00 D00 D00 D00 D00 D00 ";
  private static final int D6 = 0x40;

  private static final List<Consumer<Display>> BREAKS =
      List.of(Display::clearFindings, lcd -> lcd.restore(lcd.save()));

  @ParameterizedTest
  @CsvSource({
    "D48, D03, undefined-glyph",
    "'', D48 D0D D0A, undefined-glyph",
    "D32, D31 DC2 DB0 D43, raw-utf8",
    "D31 D30 D30, 1s C80 D39 D39, stale-digit",
    HEART + ", C80 D01, ''",
    HEART + "C80 D01, C85 D09, ''",
    HEART + "C80, D01 D03, undefined-glyph",
    BLANK + "C80, D02, ''",
    BLANK + "C80, D01, undefined-glyph",
    "C48 D00 D0A D1F, D1F D0E D04 D00 D00 C80 D01, ''",
  })
  void aNoteIsAsItWouldHaveBeen(String before, String after, String rules) {
    assertEquals(rules, Rig.cold().run(START + before).run(after).rules());
    for (Consumer<Display> interruption : BREAKS) {
      Rig rig = Rig.cold().run(START + before);
      interruption.accept(rig.lcd);
      assertEquals(rules, rig.run(after).rules());
    }
    Rig moved = Rig.cold();
    moved.lcd.restore(Rig.cold().run(START + before).lcd.save());
    assertEquals(rules, moved.run(after).rules());
  }

  @ParameterizedTest
  @CsvSource({
    "D03, undefined-glyph",
    "D31 DC2 DB0 D43, raw-utf8",
    "C80 D31 D30 D30 1s C80 D39 D39, stale-digit",
    HEART + "D01 C80, cgram-code",
    "C01 D41 C01 D41 C01 D41 C01 D41 C01 D41 C01 D41 C01 D41 C01 D41 C01 D41 C01 D41 C01 D41 C01, flicker"
  })
  void aNoteIsForgottenAndFoundAgain(String steps, String rule) {
    Rig rig = Rig.cold().run(START + BLANK + "C80");
    for (int round = 0; round < 2; round++) {
      assertEquals(rule, rig.run(steps).rules());
      rig.lcd.clearFindings();
      assertEquals("", rig.rules());
      assertEquals("", rig.run("1s CC0 D4F D4B D02").rules());
    }
  }

  @Test
  void aGlyphThatIsShownBeforeTheBreakCanBeOverwrittenAfterIt() {
    for (Consumer<Display> interruption : BREAKS) {
      Rig rig = Rig.cold().run(START + HEART + "C80 D01");
      interruption.accept(rig.lcd);
      assertEquals("glyph-overwritten", rig.run(HEART.replace("D1F", "D11") + "C85 D01").rules());
    }
  }

  @Test
  void aDriverForAnotherBoardIsNamedAgainUntilItIsMended() {
    Display lcd = Display.builder("16x2").bus("pcf8574").checked().build();
    BackpackDriver driver = new BackpackDriver(new I2cMaster(100_000, lcd), 0x27);
    int[] own = driver.pins;
    driver.pins = new int[] {6, 4, 7, 0};
    driver.start().print("Hello, world");
    assertEquals("wrong-board []", Program.cause(lcd.diagnosis()));
    lcd.clearFindings();
    driver.print("Hi");
    assertEquals("wrong-board []", Program.cause(lcd.diagnosis()));
    lcd.clearFindings();
    driver.pins = own;
    driver.start().print("Hello, world");
    lcd.assertNoErrors();
  }

  @Test
  void aStateKnowsOnlyTheGlyphsOfItsOwnTime() {
    Rig rig = Rig.cold().run(START);
    byte[] state = rig.lcd.save();
    rig.run(BLANK).lcd.restore(state);
    assertEquals("undefined-glyph", rig.run("D02").rules());
  }

  @Test
  void aBlankGlyphIsDefinedHoweverAnUncheckedDisplayGotIt() {
    Display lcd = Display.builder("16x2").untimed().build();
    lcd.instructions(0, new byte[] {0x38, 0x0C, 0x40});
    lcd.data(0, new byte[16]);
    lcd.data(0, 0);
    Rig rig = new Rig(Display.builder("16x2").untimed());
    rig.lcd.restore(lcd.save());
    assertEquals("", rig.run("C80 D00 D01 D02").rules());
    assertEquals("undefined-glyph", rig.run("D03").rules());
  }

  @Test
  void theGlyphsOfAWarmChipMayBeDefined() {
    Rig rig = Rig.cold();
    rig.lcd.restore(Rig.warm("16x2").lcd.save());
    assertEquals("", rig.run("D03").rules());
  }

  @Test
  void aStateFromBeforeTheStartStillNeedsOne() {
    Rig rig = Rig.cold();
    byte[] cold = rig.lcd.save();
    rig.run(START).lcd.restore(cold);
    assertEquals("not-initialised", rig.run("D41").rules());
  }

  static Stream<Named<IntUnaryOperator>> wirings() {
    return Stream.of(
        Named.of("D6 low", pins -> pins & ~D6),
        Named.of("D6 high", pins -> pins | D6),
        Named.of("D5 low", pins -> pins & ~0x20),
        Named.of("RS low", pins -> pins & ~Pins.RS),
        Named.of("R/W high", pins -> pins | Pins.RW),
        Named.of("D6 and D7 crossed", Sketch.crossed(6, 7)),
        Named.of("D4 and D7 crossed", Sketch.crossed(4, 7)),
        Named.of("D5 and D6 bridged", pins -> (pins & 0x60) == 0x60 ? pins : pins & ~0x60));
  }

  /** A display on pins, which is given one part of a program after another. */
  private static final class Stage {
    final Display lcd = Display.builder("16x2").checked().build();
    final Program program;
    private int played;

    Stage(boolean wide) {
      program = new Program(wide);
    }

    Stage play(IntUnaryOperator wiring, int end) {
      Program.levels(program.strobes.part(played, end)).stream()
          .skip(played == 0 ? 0 : 1)
          .forEach(level -> lcd.pins(level.ns(), wiring.applyAsInt(level.pins())));
      played = end;
      return this;
    }

    String play(IntUnaryOperator wiring) {
      return Program.cause(play(wiring, program.strobes.count()).lcd.diagnosis());
    }
  }

  private static String fresh(int seed, IntUnaryOperator wiring) {
    Stage stage = new Stage(seed % 2 == 0);
    stage.program.start().readings(seed, 3);
    return stage.play(wiring);
  }

  @ParameterizedTest
  @MethodSource("wirings")
  void aFaultThatLastsKeepsItsNameWhereverTheBreakComes(IntUnaryOperator wiring) {
    List<String> wrong = new ArrayList<>();
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      String name = fresh(seed, wiring);
      for (int left : new int[] {-2, -7, -12, 30, 2}) {
        for (Consumer<Display> interruption : BREAKS) {
          Stage stage = new Stage(seed % 2 == 0);
          int count = stage.program.start().readings(seed, 3).strobes.count();
          interruption.accept(stage.play(wiring, left < 0 ? -left : count - left).lcd);
          String found = stage.play(wiring);
          if (!found.equals(name)) {
            wrong.add("seed " + seed + " at " + left + ": " + found + ", not " + name);
          }
        }
      }
    }
    assertEquals(List.of(), wrong);
  }

  @ParameterizedTest
  @MethodSource("wirings")
  void aFaultComesAndGoesBetweenClearings(IntUnaryOperator wiring) {
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      String name = fresh(seed, wiring);
      Stage stage = new Stage(seed % 2 == 0);
      stage.program.start().readings(seed + 1, 3);
      assertEquals("none", stage.play(pins -> pins));
      for (int round = 0; round < 2; round++) {
        stage.lcd.clearFindings();
        stage.program.pause(Program.REDRAW_NS).start().readings(seed, 3);
        assertEquals(name, stage.play(wiring), "seed " + seed);
      }
      stage.lcd.clearFindings();
      stage.lcd.clearFindings();
      assertEquals(List.of(), stage.lcd.findings());
      stage.program.screen("Hi");
      assertEquals(name, stage.play(wiring), "seed " + seed);
      stage.lcd.clearFindings();
      stage.program.pause(Program.REDRAW_NS).start().readings(seed, 3);
      stage.play(pins -> pins);
      assertEquals(List.of(), stage.lcd.diagnosis().wires(), "seed " + seed);
    }
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void aLineThatSticksAtTheClearingIsHeldAgainstTheTextBefore(boolean wide) {
    Stage stage = new Stage(wide);
    stage.program.start().readings(3, 3);
    stage.play(pins -> pins);
    stage.lcd.clearFindings();
    stage.program.readings(3, 2);
    assertEquals("stuck-line [D6]", stage.play(pins -> pins & ~D6));
  }

  @Test
  void crossedLinesThatAreMendedNeedNoNewStart() {
    Stage stage = new Stage(true);
    stage.program.start().readings(0, 3);
    assertEquals("crossed-lines [D2, D3]", stage.play(Sketch.crossed(2, 3)));
    stage.lcd.clearFindings();
    stage.program.readings(0, 2);
    stage.play(pins -> pins);
    assertEquals(List.of(), stage.lcd.diagnosis().wires());
  }

  @Test
  void noSoundProgramIsAccusedAfterABreak() {
    List<String> wrong = new ArrayList<>();
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      for (Sketch.Kind kind : Sketch.Kind.values()) {
        List<Sketch.Level> levels = new Sketch(seed, kind, seed % 2 == 0).levels;
        List<String> usual = Program.rules(Program.play(levels).diagnosis());
        for (int at = 1 + seed; at < levels.size(); at += levels.size() / 4) {
          Display lcd = Program.play(levels.subList(0, at));
          lcd.clearFindings();
          levels.subList(at, levels.size()).forEach(level -> lcd.pins(level.ns(), level.pins()));
          if (!usual.containsAll(Program.rules(lcd.diagnosis()))) {
            wrong.add(kind + " " + seed + " at " + at + ": " + Program.cause(lcd.diagnosis()));
          }
        }
      }
    }
    assertEquals(List.of(), wrong);
  }
}
