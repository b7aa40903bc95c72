package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.charlcd.api.Bus;
import org.charlcd.api.Frame;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.fault.CrossedLines;
import org.charlcd.core.analysis.fault.Fault;
import org.charlcd.core.analysis.fault.NibbleSlip;
import org.charlcd.core.analysis.fault.StuckLine;
import org.charlcd.core.analysis.strobe.Waveform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which finding is the cause, what follows from it, and what stands across a break in the run. */
class VerdictTest {
  private static final CrossedLines CROSSED =
      new CrossedLines(new int[] {0, 1, 2, 3, 4, 5, 7, 6, 8, 9, 10, 11}, 0);

  private static List<String> ids(List<Finding> findings) {
    return findings.stream().map(each -> each.rule().id()).distinct().toList();
  }

  private static Display script(String model, String script) {
    return Wave.play(
        new Replay(Display.builder(model).checked()),
        script.replace(";", "\n").replace('\'', '"').getBytes(UTF_8));
  }

  @Test
  void aDroppedWriteExplainsWhatShowsAfterItAndNothingBefore() {
    Diagnosis diagnosis =
        script(
                "16x2",
                "init; data 3; cmd 0; cmd 0x40; pace 10us; cmd 0x80; pace 1ms; text 'Hi'; cmd 0x88; cmd 0xB0")
            .diagnosis();
    assertEquals("busy-write []", Program.cause(diagnosis));
    assertEquals(
        List.of(
            "undefined-glyph", "undefined-instruction", "busy-write", "cgram-text", "address-gap"),
        ids(diagnosis.findings()));
    assertEquals(List.of("cgram-text"), ids(diagnosis.consequences()));
    List<String> lines =
        diagnosis
            .toString()
            .lines()
            .filter(line -> !line.isEmpty() && !line.startsWith(" "))
            .map(line -> line.replaceFirst(": \\d.*", ""))
            .toList();
    assertEquals(
        List.of(
            "error busy-write",
            "The screen shows:",
            "With no transfer dropped, it would show:",
            "It also explains: cgram-text",
            "note undefined-glyph",
            "warning undefined-instruction",
            "warning address-gap",
            "1 error, 3 warnings, 1 note"),
        lines);
  }

  @Test
  void aWarningGoesBeforeANoteAndOneThatCannotBeSeenIsNoCause() {
    assertEquals(
        "address-gap []", Program.cause(script("16x2", "init; data 3; cmd 0xB0").diagnosis()));
    assertEquals("none", Program.cause(script("16x2", "init; cmd 0").diagnosis()));
    assertTrue(
        script("16x2", "init; cmd 0x08")
            .diagnosis()
            .toString()
            .startsWith("The screen shows nothing, since it is switched off:"));
  }

  @Test
  void halfAByteAtTheVeryEndIsNoCause() {
    Diagnosis diagnosis = new Program(false).start().text("Cut").strobe(Pins.RS | 0x60).diagnosis();
    assertEquals(List.of("nibble-phase"), ids(diagnosis.findings()));
    assertEquals("none", Program.cause(diagnosis));
  }

  @ParameterizedTest
  @CsvSource({"64, false", "256, true"})
  void aShortPulseFollowsFromAControlLineButNotFromADataLine(int line, boolean follows) {
    Display lcd =
        Program.play(
            Program.levels(
                StuckLine.always(line, 0, 0).apply(Program.readings(1, false, 2).strobes)));
    lcd.pins(lcd.now() + 5_000_000, Pins.E);
    lcd.pins(lcd.now() + 20, 0);
    Diagnosis diagnosis = lcd.diagnosis();
    assertEquals(Rule.STUCK_LINE, diagnosis.cause().orElseThrow().rule());
    assertTrue(ids(diagnosis.findings()).contains("e-pulse-width"));
    assertEquals(follows, ids(diagnosis.consequences()).contains("e-pulse-width"));
  }

  @Test
  void notesOfBothSidesOfARestoreStandOnceAndIgnoredOnesNotAtAll() {
    Display lcd =
        Display.builder("16x2")
            .start(Start.WARM_8BIT)
            .untimed()
            .checked()
            .ignore(Rule.STALE_DIGIT)
            .build();
    for (String text : List.of("Tür", "Für", "Volts\u0014\u0093\u00E2")) {
      lcd.instruction(0, 0x80);
      lcd.data(0, text.getBytes(text.startsWith("V") ? StandardCharsets.ISO_8859_1 : UTF_8));
      lcd.restore(lcd.save());
    }
    for (String number : List.of("T=100%", "T=7%")) {
      lcd.instruction(0, 0xC0);
      lcd.data(0, number.getBytes(UTF_8));
    }
    assertEquals(
        List.of(Rule.RAW_UTF8, Rule.STRAY_BYTES),
        lcd.findings().stream().map(Finding::rule).toList());
  }

  @Test
  void settingTheClockMovesNoFaultAndNoMeantScreen() {
    List<Sketch.Level> levels =
        Program.levels(
            new StuckLine(4, 4, 4 * Program.REDRAW_NS, Fault.NEVER, StuckLine.Pattern.LATER)
                .apply(Program.readings(2, true, 7).strobes));
    Display lcd = Display.builder("16x2").checked().build();
    long by = 0;
    for (Sketch.Level level : levels) {
      if (by == 0 && level.ns() > 2 * Program.REDRAW_NS) {
        by = 7_000_000_000L;
        lcd.restartClock(lcd.now() + by);
        lcd.rewind(lcd.checkpoint());
      }
      lcd.pins(level.ns() + by, level.pins());
    }
    assertEquals("stuck-line [D2]", Program.cause(lcd.diagnosis()));
    assertEquals(Program.play(levels).findings(), lcd.findings());
  }

  @Test
  void aMiswiringIsUndoneOnBothHalvesOfA40x4AndAfterLookingEarly() {
    Display lcd = Display.builder("40x4").checked().build();
    List<String> rows = new ArrayList<>();
    for (int half = 0; half < 2; half++) {
      Program program = Program.readings(half, false, 25);
      rows.add(program.diagnosis().screen().text(1).strip());
      long after = lcd.now();
      for (Sketch.Level level : Program.levels(CROSSED.apply(program.strobes))) {
        int pins = level.pins();
        lcd.pins(
            after + level.ns(), half == 1 && (pins & Pins.E) != 0 ? pins ^ Pins.E ^ Pins.E2 : pins);
        if (level.ns() == program.strobes.time(100) && half == 0) {
          assertEquals("crossed-lines [D6, D7]", Program.cause(lcd.diagnosis()));
        }
      }
    }
    Frame meant = lcd.diagnosis().meant().orElseThrow();
    assertEquals(rows, List.of(meant.text(1).strip(), meant.text(3).strip()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void wholeBytesOfALongHastyRunAreAllInTheMeantScreen(boolean fourBit) {
    Display lcd =
        Display.builder("16x2")
            .start(fourBit ? Start.WARM_4BIT : Start.WARM_8BIT)
            .checked()
            .build();
    lcd.instruction(0, 0xC0);
    lcd.data(1, 'x');
    lcd.data(lcd.readyAt(), "yz".getBytes(UTF_8));
    for (int i = 0; i < 700; i++) {
      lcd.print(0, 0, "Round " + i);
      lcd.status(lcd.readyAt());
    }
    Frame meant = lcd.diagnosis().meant().orElseThrow();
    assertEquals(
        List.of("Round 699", "xyz", "yz"),
        List.of(meant.text(0).strip(), meant.text(1).strip(), lcd.frame().text(1).strip()));
  }

  @Test
  void aSlipInTheLastTextShowsByTheHalfByteThatIsLeft() {
    Program program = new Program(false).start().text("Nothing follows this");
    Diagnosis diagnosis =
        program.with(new NibbleSlip(0, program.strobes.time(18), 1, NibbleSlip.LOST, false));
    assertEquals("nibble-slip []", Program.cause(diagnosis));
  }

  @Test
  void aNoteThatExplainsAWarningIsItsCause() {
    Diagnosis diagnosis =
        script("16x2", "init; cmd 0x40; data 0x91 2 0xE3 0x41 5 6 0xA7 8; cmd 0x80; data 0")
            .diagnosis();
    assertEquals("glyph-data []", Program.cause(diagnosis));
    assertEquals(List.of("cgram-text"), ids(diagnosis.consequences()));
  }

  @Test
  void afterARestoreTheMeantScreenGoesOnFromTheRestoredOne() {
    Display lcd = Display.builder("16x2").start(Start.WARM_8BIT).checked().build();
    lcd.data(0, "Kept ".getBytes(UTF_8));
    lcd.instruction(lcd.readyAt(), 0x0D);
    lcd.restore(lcd.save());
    lcd.data(lcd.readyAt(), 'a');
    lcd.data(lcd.now() + 1, 'b');
    lcd.restartClock(lcd.now() + 200_000_000);
    Frame meant = lcd.diagnosis().meant().orElseThrow();
    assertEquals("Kept ab", meant.text(0).strip());
    // The blink is that of the run, in which the cursor's cell is not yet dark.
    assertEquals(0, meant.dots(0, 7));
  }

  @Test
  void aFaultThatIsSeenStandsBesideTheCauseOnce() {
    Program program = Program.readings(6, false, 4);
    Waveform stuck =
        new StuckLine(0x20, 0x20, 2 * Program.REDRAW_NS, Fault.NEVER, StuckLine.Pattern.LATER)
            .apply(program.strobes);
    Diagnosis diagnosis =
        Program.capture(Program.log(stuck, 4 * Program.REDRAW_NS, 4 * Program.REDRAW_NS + 100_000))
            .diagnosis();
    assertEquals("stuck-line [D5]", Program.cause(diagnosis));
    assertEquals(
        1,
        diagnosis.findings().stream().filter(each -> each.rule() == Rule.NO_ACKNOWLEDGE).count());
  }

  @Test
  void pinsThatAreOnlySetUpAreNoDeadDisplay() {
    Display lcd = Display.builder("16x2").checked().build();
    for (int change = 0; change <= 4; change++) {
      assertEquals("", Rig.rules(lcd));
      lcd.pins(1000L * change, change << 4);
    }
    assertEquals("no-traffic", Rig.rules(lcd));
  }

  @Test
  void aShiftRegisterWithOtherTracksIsFoundThroughItsWires() {
    Display lcd = Display.builder("16x2").bus("74hc595").checked().build();
    Bus.Port port = lcd.port();
    port.initialWires(0, 8);
    port.wires(1, 8 | 1);
    assertEquals("no-traffic", Rig.rules(lcd));
    Program program = Program.readings(2, false, 1);
    long time = 1000;
    for (Sketch.Level level : Program.levels(program.strobes)) {
      // D4 to D7 on Q0 to Q3, RS on Q4 and E on Q5.
      int outputs = (level.pins() >> 4 & 0x1F) | (level.pins() >> 5 & 0x20);
      time = Math.max(time, level.ns());
      for (int bit = 7; bit >= 0; bit--) {
        port.wires(time + 1000, 8 | (outputs >> bit & 1));
        port.wires(time + 2000, 8 | 2 | (outputs >> bit & 1));
        time += 3000;
      }
      port.wires(time, 8 | 4);
    }
    assertEquals("wrong-board []", Program.cause(lcd.diagnosis()));
    assertEquals(
        Sketch.rows(program.diagnosis().screen()),
        Sketch.rows(lcd.diagnosis().meant().orElseThrow()));
  }

  @Test
  void aCheckedPortAnswersAndActsAsAPlainOne() {
    Bus.Port backpack = Display.builder("16x2").bus("pcf8574").checked().build().port();
    assertEquals(
        List.of(true, false), List.of(backpack.write(0, 0x27, 8), backpack.write(0, 0x26, 8)));
    Display serial = Display.builder("16x2").bus("serlcd").checked().build();
    "Hi".chars().forEach(code -> serial.port().receive(0, code));
    serial.runUntil(1_000_000_000);
    serial.assertShows("Hi");
  }

  @Test
  void aQuietDisplayIsDeadOnlyIfItWasDrivenAndHasNeverWorked() {
    Display lcd = Display.builder("16x2").bus("pcf8574").checked().build();
    assertEquals("", Rig.rules(lcd));
    lcd.port().write(1000, 0x27, 0x08);
    assertEquals(
        List.of("no-traffic", 1000L), List.of(Rig.rules(lcd), lcd.findings().get(0).timeNs()));
    new BackpackDriver(new I2cMaster(100_000, lcd), 0x27).start().print("Hi");
    lcd.clearFindings();
    lcd.port().write(lcd.now() + 1000, 0x3F, 0x08);
    assertEquals("", Rig.rules(lcd));
    lcd.powerCycle(lcd.now());
    lcd.port().write(lcd.now() + 1000, 0x3F, 0x08);
    assertEquals("no-acknowledge []", Program.cause(lcd.diagnosis()));
    assertTrue(
        lcd.diagnosis().cause().orElseThrow().cure().startsWith("There is a device at 0x27"),
        lcd.findings().toString());
  }
}
