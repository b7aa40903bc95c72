package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.charlcd.api.Bus;
import org.charlcd.api.Connector;
import org.charlcd.api.Option;
import org.charlcd.api.Options;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.fault.BridgedLines;
import org.charlcd.core.analysis.fault.CrossedLines;
import org.charlcd.core.analysis.fault.Fault;
import org.charlcd.core.analysis.fault.GarbledTraffic;
import org.charlcd.core.analysis.fault.NibbleSlip;
import org.charlcd.core.analysis.fault.NoAcknowledge;
import org.charlcd.core.analysis.fault.StuckLine;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.engine.LineEffects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the diagnosis says of each fault, which culprit it points to, and what it leaves alone. */
class FaultWordsTest {
  private static final long REDRAW = Program.REDRAW_NS;

  private static String words(Diagnosis diagnosis) {
    Finding cause = diagnosis.cause().orElseThrow();
    return cause.problem() + " " + cause.cure();
  }

  private static void assertSays(String start, String later, Diagnosis diagnosis) {
    assertTrue(
        words(diagnosis).startsWith(start) && words(diagnosis).contains(later), words(diagnosis));
  }

  private static void assertNear(long wanted, long found, long toleranceNs) {
    assertTrue(Math.abs(found - wanted) <= toleranceNs, found + " is not near " + wanted);
  }

  private static StuckLine later(int lines, int high, long from) {
    return new StuckLine(lines, high, from, Fault.NEVER, StuckLine.Pattern.LATER);
  }

  private static List<Sketch.Level> changed(Program program, IntUnaryOperator fault) {
    return Program.levels(program.strobes).stream()
        .map(level -> new Sketch.Level(level.ns(), fault.applyAsInt(level.pins())))
        .toList();
  }

  private static List<String> consequences(Diagnosis diagnosis) {
    return diagnosis.consequences().stream().map(each -> each.rule().id()).distinct().toList();
  }

  @Test
  void aLineThatNeverMovesHasNoScreenThatWasMeant() {
    Diagnosis diagnosis = Program.readings(1, false, 2).with(StuckLine.always(0x20, 0x20, 0));
    assertSays(
        "D5 never moves: it stays high, at the module or at the probe, although the traffic needs it.",
        "Look for a loose wire",
        diagnosis);
    assertEquals(Optional.empty(), diagnosis.meant());
    assertEquals(50_000_000 - 2000, diagnosis.cause().orElseThrow().timeNs());
  }

  @Test
  void anOpenRwIsUndone() {
    Program program = Program.readings(1, true, 2);
    Diagnosis diagnosis = program.with(StuckLine.always(Pins.RW, Pins.RW, 0));
    assertSays(
        "R/W stays high, at the module or at the probe, so every write is taken as a read.",
        "ground",
        diagnosis);
    assertEquals(
        Sketch.rows(program.diagnosis().screen()), Sketch.rows(diagnosis.meant().orElseThrow()));
    assertTrue(diagnosis.toString().contains("With R/W low, it would show:"), diagnosis.toString());
  }

  @Test
  void fourHighLinesPointToJtagAndARestingFifthIsLeftOut() {
    Program program =
        new Program(true)
            .start()
            .text("Water tank")
            .write(0x01)
            .text("Pump is running")
            .write(0x02)
            .text("Good night");
    Diagnosis diagnosis = program.with(StuckLine.always(0x3C, 0x3C, 0));
    assertEquals(List.of("D2", "D3", "D4", "D5"), diagnosis.wires());
    assertSays("D2, D3, D4 and D5 stay high", "JTAG", diagnosis);
  }

  @Test
  void aLineThatStopsAfterTheStartNeedsNoRedraw() {
    Program program = new Program(true).start().screen("Please insert a", "card to begin");
    Diagnosis diagnosis = program.with(later(0x01, 0x01, REDRAW));
    assertSays("D0 stays high from here on", "a UART", diagnosis);
    assertEquals(REDRAW, diagnosis.cause().orElseThrow().timeNs());
  }

  @Test
  void twoLinesThatStopTogetherPointToSpi() {
    Program program = new Program(false).start().screen("Mounting");
    for (int i = 0; i < 3; i++) {
      program.screen("Free space", "files " + i);
    }
    Diagnosis diagnosis = program.with(later(0xC0, 0x40, 2 * REDRAW));
    assertSays("D6 stays high and D7 stays low from here on", "SPI or a UART", diagnosis);
    assertEquals(List.of("D6", "D7"), diagnosis.wires());
  }

  @ParameterizedTest
  @CsvSource({
    "true, true, inputs after a read",
    "false, true, inputs after a read",
    "true, false, switches on at this moment"
  })
  void pinsThatAllFloatAfterAReadWereLeftAsInputs(boolean wide, boolean reads, String cure) {
    Program program = new Program(wide).start().screen("Ready");
    if (reads) {
      program.transfer(Pins.RW);
    }
    long from = program.now;
    int lines = wide ? 0xFF : 0xF0;
    Diagnosis diagnosis = program.screen("First row", "Second row").with(later(lines, lines, from));
    assertEquals(wide ? 8 : 4, diagnosis.wires().size());
    assertSays(wide ? "D0, D1" : "D4, D5", cure, diagnosis);
  }

  @Test
  void aLineThatFallsAsERisesPointsToAReadModifyWrite() {
    List<Sketch.Level> levels =
        changed(
            Program.readings(2, true, 2), pins -> (pins & Pins.E) != 0 ? pins & ~Pins.RS : pins);
    assertSays(
        "RS falls as E rises, so every pulse finds it low.",
        "read-modify-write",
        Program.play(levels).diagnosis());
  }

  @ParameterizedTest
  @CsvSource({"0, 'stays high,'", "2, stays high from here on"})
  void anEThatRisesAndNeverFallsIsStuck(int redraws, String words) {
    long from = redraws * REDRAW;
    List<Sketch.Level> levels = new ArrayList<>();
    int held = 0;
    for (Sketch.Level level : Program.levels(Program.readings(3, false, 3).strobes)) {
      held |= level.ns() >= from ? level.pins() & Pins.E : 0;
      levels.add(new Sketch.Level(level.ns(), level.pins() | held));
    }
    Diagnosis diagnosis = Program.play(levels).diagnosis();
    assertEquals("stuck-line [E]", Program.cause(diagnosis));
    assertSays("E never falls: it " + words, "E is connected", diagnosis);
    assertEquals(redraws, diagnosis.cause().orElseThrow().timeNs() / REDRAW);
    assertTrue(consequences(diagnosis).contains("control-change"), diagnosis.toString());
  }

  @Test
  void aKeypadOnTheDataLinesOfAnIdleHighEIsNoFault() {
    Display lcd = Program.play(Program.levels(Program.readings(3, false, 2).strobes));
    for (int i = 0; i < 40; i++) {
      lcd.pins(lcd.now() + 100_000, Pins.E | Pins.RS | (0x10 << (i % 4)));
    }
    assertEquals(List.of(), lcd.findings());
  }

  @Test
  void aBridgeIsWordedAndALaterDifferenceDisprovesIt() {
    BridgedLines bridge = new BridgedLines(0x40, 0x80, LineEffects.Join.OR, 0);
    Program program = Program.readings(4, false, 60);
    Display lcd = Program.play(Program.levels(bridge.apply(program.strobes)));
    assertSays("D6 and D7 always carry one level", "solder", lcd.diagnosis());
    for (int alone : List.of(0x40, 0x80)) {
      Checkpoint bridged = lcd.checkpoint();
      lcd.strobe(lcd.now() + 1_000_000, Pins.E | Pins.RS | alone);
      assertFalse(Rig.rules(lcd).contains("bridged-lines"));
      lcd.rewind(bridged);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, Boiler is on", "2, Boiler is on", "2, Water level fine", "4, Motor is ready"})
  void aBridgeOfLowLinesShowsInOneRow(int line, String row) {
    Program program = new Program(true).start();
    IntStream.range(0, 8).forEach(i -> program.screen(row));
    BridgedLines bridge = new BridgedLines(line, line << 1, LineEffects.Join.OR, 0);
    assertEquals("bridged-lines " + bridge.wires(), Program.cause(program.with(bridge)));
  }

  @Test
  void aWeakBridgeIsNamedWhereItSpoilsTheStart() {
    Diagnosis diagnosis =
        Program.readings(4, false, 3)
            .with(new BridgedLines(0x10, 0x20, LineEffects.Join.SECOND_RAISES, 0));
    assertSays("D4 is high whenever D5 is", "solder", diagnosis);
  }

  @ParameterizedTest
  @CsvSource({"9, 'RW, E', true", "0, 'D0, E', false"})
  void aLineThatFollowsEIsBridgedToIt(int pin, String wires, boolean undone) {
    int line = 1 << pin;
    Diagnosis diagnosis =
        Program.play(
                changed(
                    Program.readings(5, true, 2),
                    pins -> (pins & Pins.E) != 0 ? pins | line : pins & ~line))
            .diagnosis();
    assertEquals("bridged-lines [" + wires + "]", Program.cause(diagnosis));
    assertEquals(undone, diagnosis.meant().isPresent());
  }

  @Test
  void anOddOrderSaysWhichLineCarriesWhich() {
    int[] order = {0, 1, 2, 3, 5, 6, 4, 7, 8, 9, 10, 11};
    Diagnosis diagnosis = Program.readings(5, false, 2).with(new CrossedLines(order, 0));
    assertSays(
        "the data lines are in the wrong order (D5 carries D4, D6 carries D5, D4 carries D6)",
        "Put them in order",
        diagnosis);
    assertTrue(diagnosis.toString().contains("With the lines in order, it would show"));
  }

  /** Returns a program in which, after some text, one strobe comes again and again at some gaps. */
  private static Diagnosis burst(String text, int pulses, long... gapsNs) {
    Program program = new Program(false).start().text(text).pause(5_000_000);
    for (int i = 0; i < pulses; i++) {
      program.strobes.add(program.now, Pins.RS | 0x50);
      program.pause(gapsNs[i % gapsNs.length]);
    }
    return program.diagnosis();
  }

  @Test
  void pulsesAreForeignIfTheirPaceIsNotTheDrivers() {
    long[] serial = {104_000, 312_000, 208_000, 104_000, 104_000, 520_000, 208_000};
    assertEquals("foreign-traffic [E]", Program.cause(burst("Sending now", 40, serial)));
    assertEquals("foreign-traffic [E]", Program.cause(burst("Sending now", 40, 4_000)));
    assertEquals(
        "foreign-traffic [E]",
        Program.cause(burst("", 40, 4_000, 4_000, 4_000, 12_000, 20_000, 16_000)));
    assertSays(
        "E gets pulses that are not the driver's",
        "a pin of its own",
        burst("Sending now", 40, 4_000));
    // Too few, at the driver's own pace, merely hasty, and a bar that grows by fits and starts.
    assertFalse(Program.rules(burst("Sending now", 20, 4_000)).contains("foreign-traffic"));
    assertFalse(Program.rules(burst("Sending now", 40, 60_000)).contains("foreign-traffic"));
    assertFalse(Program.rules(burst("", 40, 4_000)).contains("foreign-traffic"));
    assertFalse(Program.rules(burst("", 40, serial)).contains("foreign-traffic"));
    assertFalse(
        Program.rules(burst("Sending now", 40, 60_000, 9_000_000, 60_000, 30_000_000))
            .contains("foreign-traffic"));
  }

  @ParameterizedTest
  @CsvSource({"Enter code, 4, true", "Enter code, 0, false", "'', 6, false"})
  void aKeypadAtTheBackpacksAddressIsForeign(String text, int scans, boolean foreign) {
    Display lcd = Display.builder("16x2").bus("pcf8574").checked().build();
    I2cMaster bus = new I2cMaster(100_000, lcd);
    new BackpackDriver(bus, 0x27).start().print(text);
    long begun = bus.now();
    for (int i = 0; i <= scans; i++) {
      for (int rows : new int[] {0xFE, 0xFD, 0xFB, 0xF7}) {
        bus.writeByte(0x27, rows);
        bus.read(0x27, new byte[1]);
      }
      bus.sleep(Duration.ofMillis(20));
    }
    Diagnosis diagnosis = lcd.diagnosis();
    assertEquals(
        foreign, Program.cause(diagnosis).equals("foreign-traffic []"), diagnosis.toString());
    if (foreign) {
      assertSays(
          "bytes that are not the driver's reach the backpack", "another address", diagnosis);
      assertNear(begun, diagnosis.cause().orElseThrow().timeNs(), 2_000_000);
    }
  }

  @Test
  void aBackpackThatComesBackIsAResetChipUnlessAStartFollows() {
    Program program = Program.readings(6, false, 4);
    Display lcd = Program.capture(Program.log(program.strobes, 2 * REDRAW, 3 * REDRAW));
    assertSays(
        "the backpack stops answering for 200 ms, most likely",
        "Start the display again",
        lcd.diagnosis());
    assertNotEquals(Sketch.rows(program.diagnosis().screen()), Sketch.rows(lcd.frame()));
    assertTrue(consequences(lcd.diagnosis()).contains("no-acknowledge"));

    Program careful = Program.readings(6, false, 2).screen().start().readings(7, 2);
    Display restarted = Program.capture(Program.log(careful.strobes, 2 * REDRAW, 3 * REDRAW));
    assertEquals(List.of("no-acknowledge"), Program.rules(restarted.diagnosis()));
    assertEquals(Sketch.rows(careful.diagnosis().screen()), Sketch.rows(restarted.frame()));
  }

  @Test
  void aFewRefusedCallsAreNoLossOfPower() {
    Program program = Program.readings(6, false, 4);
    for (long[] spell : new long[][] {{0, 1_200_000}, {3_950_000, REDRAW}}) {
      Diagnosis diagnosis =
          Program.capture(
                  Program.log(program.strobes, 2 * REDRAW + spell[0], 2 * REDRAW + spell[1]))
              .diagnosis();
      assertEquals("no-acknowledge []", Program.cause(diagnosis));
      assertEquals(
          2 * REDRAW + (spell[0] + 59_999) / 60_000 * 60_000,
          diagnosis.cause().orElseThrow().timeNs());
    }
  }

  @Test
  void aLateRefusalDoesNotDisplaceAnEarlierMiswiring() {
    Program program = Program.readings(6, false, 3);
    Waveform crossed =
        new CrossedLines(new int[] {0, 1, 2, 3, 5, 4, 6, 7, 8, 9, 10, 11}, 0)
            .apply(program.strobes);
    String log = Program.log(crossed, 0, 0) + "9,,0x27,,Write,NAK\n";
    Diagnosis diagnosis =
        Wave.play(
                new Replay(
                    Display.builder("16x2").bus("pcf8574", Map.of("board", "common")).checked()),
                log.getBytes(UTF_8))
            .diagnosis();
    assertTrue(diagnosis.cause().orElseThrow().timeNs() < REDRAW, diagnosis.toString());
    assertEquals(
        Sketch.rows(program.diagnosis().screen()), Sketch.rows(diagnosis.meant().orElseThrow()));
    assertTrue(
        Program.rules(diagnosis).contains("no-acknowledge")
            && !consequences(diagnosis).contains("no-acknowledge"));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 37, 38, 66, 95})
  void aSlipIsDatedWhereverItIsInALongRunAndEarlierFindingsAreNotItsDoing(int redraw) {
    Program program = new Program(false).start().write(0x00).readings(8, 100);
    long at = program.strobes.time(program.strobes.indexAt(redraw * REDRAW) + 6);
    Diagnosis diagnosis = program.with(new NibbleSlip(0, at, 1, Pins.RS | 0x10, false));
    assertEquals("nibble-slip []", Program.cause(diagnosis));
    assertNear(at, diagnosis.cause().orElseThrow().timeNs(), 200_000);
    assertEquals(1, diagnosis.cause().orElseThrow().count());
    assertEquals(
        Sketch.rows(program.diagnosis().screen()), Sketch.rows(diagnosis.meant().orElseThrow()));
    assertTrue(consequences(diagnosis).contains("nibble-phase"));
    assertTrue(
        Program.rules(diagnosis).contains("undefined-instruction")
            && !consequences(diagnosis).contains("undefined-instruction"));
  }

  @Test
  void theEarlierOfTwoFaultsIsTheCauseAlsoAcrossARestore() {
    Program program = Program.readings(8, true, 16);
    Waveform twice =
        later(0x02, 0x02, 12 * REDRAW)
            .apply(
                new StuckLine(0x08, 0, 4 * REDRAW, 7 * REDRAW, StuckLine.Pattern.LATER)
                    .apply(program.strobes));
    assertEquals("stuck-line [D3]", Program.cause(Program.play(Program.levels(twice)).diagnosis()));

    Program narrow = Program.readings(8, false, 3);
    Display lcd =
        Program.play(
            Program.levels(
                new CrossedLines(new int[] {0, 1, 2, 3, 4, 5, 7, 6, 8, 9, 10, 11}, 0)
                    .apply(narrow.strobes)));
    assertTrue(lcd.diagnosis().meant().isPresent());
    byte[] state = lcd.save();
    lcd.runUntil(lcd.now() + 1);
    lcd.restore(state);
    assertEquals("crossed-lines [D6, D7]", Program.cause(lcd.diagnosis()));
    assertEquals(Optional.empty(), lcd.diagnosis().meant());
    lcd.clearFindings();
    assertFalse(Rig.rules(lcd).contains("crossed-lines"));
  }

  @Test
  void aRestartThatWorksOnlyFromPowerUpIsTheCauseOfItsSlip() {
    Program program = new Program(false);
    long restart = 0;
    for (int boot = 0; boot < 2; boot++) {
      restart = program.screen().now;
      program
          .strobe(0x20)
          .write(0x28, 0x0E, 0x06, 0x01)
          .text("Hello there")
          .write(0xC0)
          .text("again");
    }
    Diagnosis diagnosis = program.diagnosis();
    assertEquals("init-sequence []", Program.cause(diagnosis));
    assertEquals(restart, diagnosis.cause().orElseThrow().timeNs());
    assertTrue(consequences(diagnosis).contains("nibble-slip"), diagnosis.toString());
    assertFalse(diagnosis.findings().toString().contains("noise"));
    assertEquals("Hello there", diagnosis.meant().orElseThrow().text(0).strip());
  }

  @Test
  void aDriverThatDoesNotWaitAfterItsLoneTwoIsHastyAndHasNoSlip() {
    Program program = new Program(false);
    for (int i = 0; i < 3; i++) {
      program.strobe(0x30).pause(5_000_000);
    }
    program
        .strobe(0x20)
        .pause(-56_000)
        .write(0x28, 0x0C, 0x06, 0x01)
        .text("Quick start")
        .write(0xC0)
        .text("of a driver");
    Diagnosis diagnosis = program.diagnosis();
    assertEquals("busy-write []", Program.cause(diagnosis));
    assertEquals("Quick start", diagnosis.meant().orElseThrow().text(0).strip());
  }

  @Test
  void garbageInALongRunIsDatedAndGivesWayToAnEarlierError() {
    for (boolean hasty : List.of(false, true)) {
      Program program =
          new Program(true)
              .start()
              .write(0x01)
              .pause(hasty ? -1_900_000 : 0)
              .text("x")
              .readings(9, 150);
      long from = 70 * REDRAW;
      Waveform garbled =
          Planting.plant(
              new GarbledTraffic(from),
              program.strobes.part(0, program.strobes.indexAt(from + 5 * REDRAW)));
      program.strobes.part(garbled.count(), program.strobes.count()).play(garbled::add);
      Diagnosis diagnosis = Program.play(Program.levels(garbled)).diagnosis();
      assertEquals(hasty ? "busy-write []" : "garbled-traffic []", Program.cause(diagnosis));
      Finding found =
          diagnosis.findings().stream()
              .filter(each -> each.rule() == Rule.GARBLED_TRAFFIC)
              .findFirst()
              .orElseThrow();
      assertNear(from, found.timeNs(), 1_000_000);
    }
  }

  /** A backpack of a plugin's, whose bytes are the common one's with every bit inverted. */
  public static final class InvertedBus implements Bus {
    @Override
    public String name() {
      return "inverted";
    }

    @Override
    public String description() {
      return "a backpack with inverters";
    }

    @Override
    public List<Option> options() {
      return List.of(new Option("address", "0x27", "its I2C address"));
    }

    @Override
    public List<Integer> i2cAddresses() {
      return List.of(0x27);
    }

    @Override
    public Port connect(Connector lcd, long start, Options options) {
      return new Port() {
        @Override
        public boolean write(long now, int address, int value) {
          lcd.pins(now, (~value & 0xF0) | ((~value & 7) << 8));
          return true;
        }
      };
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 30})
  void theRightBoardMayBeAPlugins(int redraws) {
    Program program = Program.readings(3, false, redraws);
    Display lcd =
        Catalog.standard().with(new InvertedBus()).display("16x2").bus("pcf8574").checked().build();
    long time = 0;
    for (Sketch.Level level : Program.levels(program.strobes)) {
      time = Math.max(time + 90_000, level.ns());
      lcd.port().write(time, 0x27, ~((level.pins() & 0xF0) | (level.pins() >> 8)));
      lcd.port().stop(time);
      if (level.ns() == program.strobes.time(program.strobes.count() - 5)) {
        lcd.rewind(lcd.checkpoint());
      }
    }
    assertSays(
        "the bytes do not suit pcf8574 with board=common, but they do suit inverted.",
        "--bus inverted",
        lcd.diagnosis());
    assertEquals(
        Sketch.rows(program.diagnosis().screen()),
        Sketch.rows(lcd.diagnosis().meant().orElseThrow()));
  }

  @ParameterizedTest
  @CsvSource({
    "0x4E, '', That is the 8-bit spelling of 0x27",
    "0x7E, '', That is the 8-bit spelling of 0x3F",
    "0x60, 0x30, That is the 8-bit spelling of 0x30",
    "0x60, '', Scan the bus",
    "0x4F, '', Scan the bus",
    "0x3E, 0x1F, There is a device at 0x1F"
  })
  void anUnansweredAddressGetsTheCureThatSuitsIt(int address, String other, String cure) {
    List<Integer> answering = other.isEmpty() ? List.of() : List.of(Integer.decode(other));
    String said = new NoAcknowledge(0, address, answering, Optional.empty()).finding().cure();
    assertTrue(said.startsWith(cure), said);
  }

  @Test
  void aSoundRunShowsItsScreenToo() {
    assertEquals(
        "The screen shows:\n  +----------------+\n  |Fine            |\n  |                |\n  +----------------+\n\nno findings",
        new Program(true).start().text("Fine").diagnosis().toString());
  }
}
