package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.charlcd.api.Pins.E;
import static org.charlcd.api.Pins.RS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.fault.Fault;
import org.charlcd.core.analysis.fault.StuckLine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pins that something beside the driver holds, clears or pulses. */
class TakenPinsTest {
  private static final long MS = 1_000_000;
  private static final long REDRAW = Program.REDRAW_NS;

  private static Program greeting(boolean wide) {
    return new Program(wide).start().text("Welcome aboard");
  }

  private static List<Sketch.Level> changed(Program program, long from, IntUnaryOperator change) {
    return Program.levels(program.strobes).stream()
        .map(at -> at.ns() < from ? at : new Sketch.Level(at.ns(), change.applyAsInt(at.pins())))
        .toList();
  }

  private static String cause(List<Sketch.Level> levels) {
    return Program.cause(Program.play(levels).diagnosis());
  }

  private static Display capture(List<Sketch.Level> levels, long endNs) {
    byte[] vcd = Sketch.vcd(levels, List.of(4, 5, 6, 7, 8, 10), i -> Wave.NAMES[i]);
    return Program.capture(new String(vcd, UTF_8) + "#" + endNs + "\n");
  }

  @ParameterizedTest
  @CsvSource({
    "0x80, 3, 256",
    "0x01, 3, 256",
    "0x02, 3, 256",
    "0xC0, 6, 256",
    "0xC6, 6, 256",
    "0x80, 3, 0",
    "0xC6, 6, 0"
  })
  void anRsThatStopsAfterTheGreetingIsFoundWithNoEarlierScreen(int first, int redraws, int level) {
    for (boolean wide : List.of(false, true)) {
      Program program = greeting(wide);
      IntStream.range(0, redraws).forEach(n -> program.screen().write(first).text("Depth is " + n));
      Diagnosis diagnosis =
          program.with(new StuckLine(RS, level, REDRAW, Fault.NEVER, StuckLine.Pattern.LATER));
      assertEquals("stuck-line [RS]", Program.cause(diagnosis));
      assertEquals(REDRAW / MS, diagnosis.cause().orElseThrow().timeNs() / MS);
      assertEquals("none", Program.cause(program.diagnosis()));
    }
  }

  @Test
  void soIsOneThatWasHighBeforeTheCaptureBegan() {
    Program program = new Program(false);
    for (int n = 0; n < 4; n++) {
      program.screen().write(0x80);
      ("" + 1000 * n).chars().forEach(digit -> program.pause(50_000).write(RS | digit));
    }
    assertEquals(
        "stuck-line [RS]",
        Program.cause(capture(changed(program, 0, pins -> pins | RS), program.now).diagnosis()));
  }

  @Test
  void textThatComesAsInstructionsIsNoOtherChipsStart() {
    Program wide = greeting(true);
    IntStream.range(0, 4).forEach(n -> wide.screen().write(0x01).text("Temp: 2" + n + ".5"));
    byte[] vcd =
        Sketch.vcd(
            changed(wide, REDRAW / 2, pins -> pins & ~RS),
            List.of(0, 1, 2, 3, 4, 5, 6, 7, 8, 10),
            i -> i < 8 ? "D" + i : i == 8 ? "RS" : "E");
    Display lcd = Program.capture(new String(vcd, UTF_8));
    assertEquals("stuck-line [RS]", Program.cause(lcd.diagnosis()));
  }

  @ParameterizedTest
  @CsvSource({
    "false, 0xF0, '[D4, D5, D6, D7]'",
    "false, 0x30, '[D4, D5]'",
    "true, 0x0F, '[D0, D1, D2, D3]'",
    "false, 0x1F0, '[D4, D5, D6, D7, RS]'"
  })
  void linesThatFallAsERisesAreNamedWithTheirCause(boolean wide, int lines, String wires) {
    Program program = Program.readings(3, wide, 1);
    List<Sketch.Level> levels = new ArrayList<>();
    int before = 0;
    for (Sketch.Level level : Program.levels(program.strobes)) {
      boolean inPulse = ((level.pins() | before) & E) != 0;
      levels.add(new Sketch.Level(level.ns(), level.pins() & ~(inPulse ? lines : 0)));
      before = level.pins();
    }
    Diagnosis diagnosis = Program.play(levels).diagnosis();
    assertEquals("stuck-line " + wires, Program.cause(diagnosis));
    assertTrue(diagnosis.cause().orElseThrow().cure().contains("read-modify-write"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 0xF0})
  void dataLinesOfWhichNoneMovesAreStuck(int high) {
    Program program = Program.readings(3, false, 1);
    Display lcd = capture(changed(program, 0, pins -> (pins & ~Pins.DATA) | high), program.now);
    assertEquals("stuck-line [D4, D5, D6, D7]", Program.cause(lcd.diagnosis()));
  }

  /** Returns a greeting, and then scans that take some lines low in turn. */
  private static List<Sketch.Level> scanned(boolean wide, int scans, long restNs, int... columns) {
    Program program = greeting(wide).screen();
    List<Sketch.Level> levels = new ArrayList<>(Program.levels(program.strobes));
    int idle = Arrays.stream(columns).sum() | levels.get(levels.size() - 1).pins();
    levels.add(new Sketch.Level(program.now, idle));
    for (int scan = 0; scan < scans; scan++) {
      for (int column : columns) {
        levels.add(new Sketch.Level(program.pause(40_000).now, idle & ~column));
        levels.add(new Sketch.Level(program.pause(40_000).now, idle));
      }
      program.pause(restNs);
    }
    return levels;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKeypadThatScansEIsForeign(boolean wide) {
    String foreign = "foreign-traffic [E]";
    assertEquals(foreign, cause(scanned(wide, 4, 10 * MS, E, RS, 0x40, 0x80)));
    assertEquals(foreign, cause(scanned(wide, 8, 0, 0x10, 0x20, E, 0x40)));
    assertEquals(foreign, cause(scanned(wide, 8, 50 * MS, E)));
    Finding cause =
        Program.play(scanned(wide, 8, 0, E, 0x10, 0x20)).diagnosis().cause().orElseThrow();
    assertEquals(REDRAW / MS, cause.timeNs() / MS);
    assertEquals("none", cause(scanned(wide, 40, 10 * MS, 0x10, 0x20, 0x40, 0x80)));
  }

  @Test
  void soAreSlowPulsesThatDoNotComeInPairs() {
    assertEquals("foreign-traffic [E]", cause(scanned(false, 40, 2 * MS, E)));
  }

  @Test
  void aDriverThatSetsItsDataUnderEHasNoKeypad() {
    Program program = greeting(true).screen(" ".repeat(16));
    List<Sketch.Level> levels = new ArrayList<>();
    for (Sketch.Level level : Program.levels(program.strobes)) {
      if ((level.pins() & E) != 0) {
        levels.add(new Sketch.Level(level.ns() - 500, level.pins()));
        levels.add(new Sketch.Level(level.ns() - 250, level.pins() & ~Pins.DATA));
      }
      levels.add(level);
    }
    assertEquals("none", cause(levels));
  }

  @Test
  void aHostThatIsHeldUpAmidItsPulsesIsNoOtherDevice() {
    List<Sketch.Level> levels = new ArrayList<>();
    long late = 0;
    for (Sketch.Level level : Program.levels(Program.readings(1, false, 6).strobes)) {
      levels.add(new Sketch.Level(level.ns() + late, level.pins()));
      late += (level.pins() & E) != 0 && levels.size() % 25 == 0 ? 30 * MS : 0;
    }
    assertEquals("none", cause(levels));
  }

  @Test
  void aFaultThatIsOverDoesNotOutlastTheClearingOfItsFinding() {
    Display lcd = Program.play(scanned(true, 8, 50 * MS, E));
    lcd.pins(lcd.now() + MS, 0);
    lcd.clearFindings();
    Program later = new Program(true).pause(lcd.now()).screen("All is well");
    Program.levels(later.strobes).stream().skip(1).forEach(at -> lcd.pins(at.ns(), at.pins()));
    assertEquals("none", Program.cause(lcd.diagnosis()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"255", "254 252 248", "4 0", "1 2 4 8"})
  void aRelayBoardAtTheBackpacksAddressIsForeign(String patterns) {
    Display lcd = Display.builder("16x2").bus("pcf8574").checked().build();
    I2cMaster bus = new I2cMaster(100_000, lcd);
    BackpackDriver driver = new BackpackDriver(bus, 0x27).start();
    driver.print("Sprinkler");
    for (String pattern : patterns.split(" ", -1)) {
      bus.writeByte(0x27, Integer.parseInt(pattern));
      bus.sleep(Duration.ofMillis(100));
    }
    driver.print(" is open");
    assertEquals("foreign-traffic []", Program.cause(lcd.diagnosis()));
  }

  @Test
  void anEThatNeverFallsIsStuckAfterAFewBytes() {
    Program program = new Program(true).write(0x38, 0x0C, 0x01, 0x06).text("Hi");
    assertEquals("stuck-line [E]", cause(changed(program, 1, pins -> pins | E)));
  }

  @Test
  void andIsNoOtherDeviceIfTheDriverGoesOnRedrawing() {
    Program program = Program.readings(2, false, 8);
    assertEquals("stuck-line [E]", cause(changed(program, 2 * REDRAW - MS, pins -> pins | E)));
  }

  @ParameterizedTest
  @CsvSource({"1, 5, no-traffic []", "6, 0, no-traffic []", "14, 0, stuck-line [E]"})
  void aCaptureWithoutAPulseDoesNotPass(int changes, long restMs, String cause) {
    List<Sketch.Level> levels =
        IntStream.rangeClosed(0, changes)
            .mapToObj(i -> new Sketch.Level(i * MS, i << 4 & 0xF0))
            .toList();
    assertEquals(cause, Program.cause(capture(levels, (changes + restMs) * MS).diagnosis()));
  }

  @Test
  void unlessItMayLieBetweenTwoPulses() {
    List<Sketch.Level> levels = List.of(new Sketch.Level(0, 0), new Sketch.Level(5_000, 0x30));
    assertEquals("none", Program.cause(capture(levels, MS - 1).diagnosis()));
  }
}
