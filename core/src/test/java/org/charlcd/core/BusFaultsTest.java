package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.charlcd.api.Bus;
import org.charlcd.api.Connector;
import org.charlcd.api.Options;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.fault.BridgedLines;
import org.charlcd.core.analysis.fault.CrossedLines;
import org.charlcd.core.analysis.fault.Fault;
import org.charlcd.core.analysis.fault.ForeignTraffic;
import org.charlcd.core.analysis.fault.GarbledTraffic;
import org.charlcd.core.analysis.fault.NibbleSlip;
import org.charlcd.core.analysis.fault.NoAcknowledge;
import org.charlcd.core.analysis.fault.NoTraffic;
import org.charlcd.core.analysis.fault.PowerLost;
import org.charlcd.core.analysis.fault.StuckLine;
import org.charlcd.core.analysis.infer.WireNames;
import org.charlcd.core.engine.HostPort;
import org.charlcd.core.engine.LineEffects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The faults before the module's pins, and what each kind of fault takes to follow from it. */
class BusFaultsTest {
  private static String problem(Display lcd) {
    return lcd.diagnosis()
        .cause()
        .map(cause -> cause.timeNs() + " " + cause.problem() + " " + cause.cure().substring(0, 28))
        .orElse("");
  }

  private static List<Rule> explained(Fault fault) {
    return Stream.of(
            Rule.E_PULSE_WIDTH,
            Rule.BUSY_WRITE,
            Rule.NIBBLE_SLIP,
            Rule.NIBBLE_PHASE,
            Rule.NO_ACKNOWLEDGE,
            Rule.POWER_LOST)
        .filter(fault::explains)
        .toList();
  }

  @Test
  void eachKindExplainsWhatItCanBringAbout() {
    List<Rule> garbling = List.of(Rule.BUSY_WRITE, Rule.NIBBLE_SLIP, Rule.NIBBLE_PHASE);
    List<Rule> withEdges =
        List.of(Rule.E_PULSE_WIDTH, Rule.BUSY_WRITE, Rule.NIBBLE_SLIP, Rule.NIBBLE_PHASE);
    for (Fault fault :
        List.of(
            StuckLine.always(0x10, 0, 0),
            new BridgedLines(1, 2, LineEffects.Join.OR, 0),
            new CrossedLines(new int[] {1, 0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}, 0),
            new NibbleSlip(0, 0, 1, NibbleSlip.LOST, false),
            new GarbledTraffic(0))) {
      assertEquals(garbling, explained(fault), fault.toString());
    }
    for (Fault fault :
        List.of(
            StuckLine.always(Pins.RS, 0, 0),
            new BridgedLines(1, Pins.E, LineEffects.Join.SECOND, 0),
            new ForeignTraffic(0, true))) {
      assertEquals(withEdges, explained(fault), fault.toString());
    }
    assertEquals(
        List.of(Rule.NIBBLE_SLIP, Rule.NIBBLE_PHASE),
        explained(new NoAcknowledge(0, 0x27, List.of(), Optional.empty())));
    assertEquals(
        List.of(
            Rule.BUSY_WRITE,
            Rule.NIBBLE_SLIP,
            Rule.NIBBLE_PHASE,
            Rule.NO_ACKNOWLEDGE,
            Rule.POWER_LOST),
        explained(new PowerLost(0, 1, true)));
    assertEquals(
        List.of(6, 6),
        List.of(
            explained(new StuckLine.OnI2c(0, "SDA")).size(),
            explained(new CrossedLines.OnI2c(0)).size()));
    assertEquals(List.of(), explained(new NoTraffic(0, true)));
  }

  @Test
  void aRefusedNibbleExplainsTheSlipButNotAHastyWrite() {
    Program program = Program.readings(6, false, 3).write(0x01).pause(-1_900_000).text("x");
    long at = program.strobes.time(program.strobes.indexAt(2 * Program.REDRAW_NS) + 6);
    Diagnosis diagnosis = Program.capture(Program.log(program.strobes, at, at + 1)).diagnosis();
    assertEquals("no-acknowledge []", Program.cause(diagnosis));
    assertEquals(
        List.of(Rule.NIBBLE_PHASE),
        diagnosis.consequences().stream().map(Finding::rule).distinct().toList());
  }

  @ParameterizedTest
  @CsvSource({"0, 9000000000", "400000000, 400100000"})
  void clearingTheFindingsForgetsUnansweredCalls(long silentFrom, long silentUntil) {
    Display lcd =
        Program.capture(
            Program.log(Program.readings(6, false, 3).strobes, silentFrom, silentUntil));
    assertEquals("no-acknowledge []", Program.cause(lcd.diagnosis()));
    lcd.clearFindings();
    assertEquals(List.of(), lcd.findings());
  }

  @Test
  void aDeadDisplaySaysWhetherAnythingMoved() {
    Display backpack = Display.builder("16x2").bus("pcf8574").checked().build();
    backpack.port().write(700, 0x27, 0x08);
    backpack.port().write(900, 0x27, 0x00);
    assertEquals(
        "700 the bus is driven, but no write reaches the controller. Check that the driver pulses",
        problem(backpack));
    assertEquals(
        "0 nothing happens on the display's lines. Check that the driver runs, ",
        problem(
            Program.capture(
                "$timescale 1 ms $end $var wire 1 c SCL $end $var wire 1 d SDA $end $enddefinitions $end #0 1c 1d #9000\n")));
    for (int reads : List.of(63, 64)) {
      Program program = new Program(true);
      IntStream.range(0, reads).forEach(i -> program.transfer(Pins.RS | Pins.RW));
      assertEquals(
          reads == 64,
          problem(Program.play(Program.levels(program.strobes)))
              .startsWith("49998000 the bus is driven"));
    }
  }

  @Test
  void aBackpackThatComesBackToNoTextHasOnlyMissedSomeBytes() {
    Program program = Program.readings(6, false, 2).screen().write(0x0C);
    assertEquals(
        "no-acknowledge []",
        Program.cause(
            Program.capture(
                    Program.log(program.strobes, 2 * Program.REDRAW_NS, 3 * Program.REDRAW_NS))
                .diagnosis()));
  }

  /** Plays a program on a PCF8574 whose outputs are the common board's, rotated by some places. */
  private static Display onBackpack(Program program, int shift) {
    Display lcd = Display.builder("16x2").bus("pcf8574").checked().build();
    for (Sketch.Level level : Program.levels(program.strobes)) {
      int port = (level.pins() & 0xF0) | (level.pins() >> 8);
      lcd.port()
          .write(
              Math.max(lcd.now() + 90_000, level.ns()),
              0x27,
              ((port << shift) | (port >> (8 - shift))) & 0xFF);
    }
    return lcd;
  }

  @Test
  void aPluginsOwnPortIsHandedOutUnlessSomethingMustStandBetween() {
    DisplayBuilder builder =
        Display.builder("16x2").bus(new FaultWordsTest.InvertedBus(), Map.of());
    assertEquals(
        FaultWordsTest.InvertedBus.class, builder.build().port().getClass().getEnclosingClass());
    builder.listener(transfer -> {});
    assertEquals(
        FaultWordsTest.InvertedBus.class, builder.build().port().getClass().getEnclosingClass());
    assertEquals(HostPort.class, builder.checked().build().port().getClass());
    assertEquals(HostPort.class, Display.builder("16x2").bus("pcf8574").build().port().getClass());
  }

  @Test
  void theChecksNeedNotStandBeforeAPluginWhoseWiresAreThePins() {
    Bus.Port own = new Bus.Port() {};
    Bus direct =
        new Bus() {
          @Override
          public String name() {
            return "direct";
          }

          @Override
          public String description() {
            return "the module's own pins";
          }

          @Override
          public List<String> wires() {
            return Catalog.standard().bus("parallel").wires();
          }

          @Override
          public Port connect(Connector lcd, long now, Options options) {
            return own;
          }
        };
    assertSame(own, Display.builder("16x2").bus(direct, Map.of()).checked().build().port());
  }

  @Test
  void aTestOfTheMemoryIsNoSignOfAnotherBoard() {
    Program program = new Program(false).start();
    for (int address : List.of(0x80, 0xC0, 0x90, 0xD0)) {
      for (int bit = 1; bit < Pins.RS; bit <<= 1) {
        program
            .write(address, Pins.RS | bit, address)
            .strobe(Pins.RS | Pins.RW | 0xF0)
            .strobe(Pins.RS | Pins.RW | 0xF0);
      }
    }
    onBackpack(program, 0).assertNoErrors();
    assertEquals(
        "wrong-board []",
        Program.cause(onBackpack(new Program(false).start().text("Hi"), 4).diagnosis()));
  }

  @ParameterizedTest
  @CsvSource({"10, 8", "10, 5", "4, 6"})
  void aCaptureWhoseStartIsHiddenByCrossedLinesIsStillPlayedFromCold(int one, int other) {
    Sketch sketch = new Sketch(2, Sketch.Kind.ENGLISH, false);
    List<String> notices = new ArrayList<>();
    Display lcd =
        Wave.play(
            new Replay(Display.builder("16x2").checked()).notices(notices::add),
            Sketch.vcd(
                sketch.changed(Sketch.crossed(one, other)),
                sketch.lines(),
                i -> WireNames.PINS.get(sketch.lines().get(i))));
    assertEquals(Rule.CROSSED_LINES, lcd.diagnosis().cause().orElseThrow().rule());
    assertEquals(List.of(), notices);
  }
}
