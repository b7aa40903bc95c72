package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.fault.BridgedLines;
import org.charlcd.core.analysis.fault.CrossedLines;
import org.charlcd.core.analysis.fault.Fault;
import org.charlcd.core.analysis.fault.FaultKinds;
import org.charlcd.core.analysis.fault.ForeignTraffic;
import org.charlcd.core.analysis.fault.GarbledTraffic;
import org.charlcd.core.analysis.fault.GlyphData;
import org.charlcd.core.analysis.fault.GlyphOverwritten;
import org.charlcd.core.analysis.fault.NibbleSlip;
import org.charlcd.core.analysis.fault.NoAcknowledge;
import org.charlcd.core.analysis.fault.NoTraffic;
import org.charlcd.core.analysis.fault.PowerLost;
import org.charlcd.core.analysis.fault.StrayBytes;
import org.charlcd.core.analysis.fault.StuckLine;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.engine.LineEffects;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each kind of fault is planted through its own class in seeded programs, and must be found again.
 */
class PlantedFaultsTest {
  private static final int SEEDS = Integer.getInteger("seeds", 2);
  private static final long REDRAW = Program.REDRAW_NS;

  /** A fault, the program that it is planted in, and by how much its date may be off. */
  private record Planted(Program program, Fault fault, long toleranceNs) {}

  private static List<Integer> dataLines(boolean wide) {
    return IntStream.range(wide ? 0 : 4, 8).mapToObj(line -> 1 << line).toList();
  }

  private static Planted fromTheStart(Program program, Fault fault) {
    return new Planted(program, fault, REDRAW);
  }

  /** Returns faults of a rule. A new fault that is not planted here fails the test. */
  private static List<Planted> plant(Rule rule, Random random, boolean wide) {
    Program readings = Program.readings(random.nextInt(), wide, 10);
    Waveform strobes = readings.strobes;
    long late = (3 + random.nextInt(3)) * REDRAW;
    long amidText = strobes.time(strobes.indexAt(late) + (wide ? 1 : 2) * (2 + random.nextInt(3)));
    List<Planted> all = new ArrayList<>();
    switch (rule) {
      case STUCK_LINE -> {
        List<Integer> lines = dataLines(wide);
        for (int line : Stream.concat(lines.stream(), Stream.of(Pins.RS)).toList()) {
          int high = random.nextBoolean() ? line : 0;
          long until = random.nextBoolean() ? Fault.NEVER : late + 3 * REDRAW;
          all.add(fromTheStart(readings, StuckLine.always(line, ~high, 0)));
          all.add(
              new Planted(
                  readings,
                  new StuckLine(line, high, late, until, StuckLine.Pattern.LATER),
                  REDRAW / 2));
        }
        int two = 3 * lines.get(random.nextInt(lines.size() - 1));
        all.add(
            new Planted(
                readings,
                new StuckLine(
                    two, Integer.lowestOneBit(two), late, Fault.NEVER, StuckLine.Pattern.LATER),
                REDRAW / 2));
        all.add(fromTheStart(readings, StuckLine.always(Pins.RW, Pins.RW, 0)));
        all.add(
            new Planted(
                readings,
                new StuckLine(Pins.RW, Pins.RW, REDRAW * 3, Fault.NEVER, StuckLine.Pattern.LATER),
                REDRAW / 2));
      }
      case CROSSED_LINES -> {
        for (int i = 0; i < 3; i++) {
          int[] order = IntStream.range(0, 12).toArray();
          List<Integer> upper = new ArrayList<>(List.of(4, 5, 6, 7));
          Collections.rotate(upper, 1 + i);
          IntStream.range(0, 4).forEach(pin -> order[4 + pin] = upper.get(pin));
          all.add(fromTheStart(readings, new CrossedLines(order, 0)));
        }
        if (wide) {
          all.add(
              fromTheStart(
                  readings,
                  new CrossedLines(
                      IntStream.range(0, 12).map(pin -> pin < 8 ? pin ^ 4 : pin).toArray(), 0)));
          all.add(
              fromTheStart(
                  readings,
                  new CrossedLines(
                      IntStream.range(0, 12).map(pin -> pin < 8 ? 7 - pin : pin).toArray(), 0)));
        }
      }
      case BRIDGED_LINES -> {
        for (int line : dataLines(wide).subList(0, wide ? 7 : 3)) {
          LineEffects.Join join = List.of(LineEffects.Join.values()).get(random.nextInt(4));
          all.add(fromTheStart(readings, new BridgedLines(line, line << 1, join, 0)));
        }
        all.add(
            fromTheStart(readings, new BridgedLines(Pins.RS, Pins.RW, LineEffects.Join.FIRST, 0)));
      }
      case NIBBLE_SLIP -> {
        for (int stray : wide ? List.<Integer>of() : List.of(NibbleSlip.LOST, Pins.RS | 0x10)) {
          all.add(new Planted(readings, new NibbleSlip(0, amidText, 1, stray, false), 400_000));
        }
      }
      case FOREIGN_TRAFFIC ->
          all.add(new Planted(readings, new ForeignTraffic(late - REDRAW / 2, false), 100_000));
      case GARBLED_TRAFFIC ->
          all.add(new Planted(readings, new GarbledTraffic(amidText), 1_000_000));
      case GLYPH_DATA -> {
        Program program = new Program(true).start().pause(random.nextInt(1000)).write(0x48);
        long rows = program.now;
        all.add(
            new Planted(
                program.text("\4\16\37\4\4\4\4\0").screen("Up \1"), new GlyphData(0, rows, 1), 0));
      }
      case GLYPH_OVERWRITTEN -> {
        Program program =
            new Program(true).start().glyph(2, 1, 2, 3, 4, 5, 6, 7, 8).screen("In \2");
        long second = program.now;
        program.glyph(5, 9, 9, 9, 9, 9, 9, 9, random.nextInt(32)).write(0xC0).text("Out \5");
        all.add(new Planted(program, new GlyphOverwritten(0, second, 2, false), 100_000));
      }
      case STRAY_BYTES -> {
        for (boolean length : List.of(false, true)) {
          Program program = new Program(true).start().pause(1_000_000);
          long text = program.now;
          program.text("Level " + random.nextInt(99)).screen();
          all.add(new Planted(program.write(0xC0), new StrayBytes(0, text, 1, length), REDRAW));
        }
      }
      // These need a bus or a supply, and are planted below.
      case POWER_LOST, NO_ACKNOWLEDGE, WRONG_BOARD, NO_TRAFFIC -> {}
      default -> throw new AssertionError(rule + " is not planted");
    }
    return all;
  }

  static Stream<Rule> kinds() {
    Set<Rule> elsewhere =
        Set.of(Rule.POWER_LOST, Rule.NO_ACKNOWLEDGE, Rule.WRONG_BOARD, Rule.NO_TRAFFIC);
    return Stream.concat(
        Arrays.stream(Rule.values())
            .filter(
                rule ->
                    FaultKinds.role(rule) == FaultKinds.Role.FAULT && !elsewhere.contains(rule)),
        Stream.of(Rule.GLYPH_DATA, Rule.GLYPH_OVERWRITTEN, Rule.STRAY_BYTES));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aFaultOnThePinsIsFoundWithItsWiresAndItsTime(Rule rule) {
    List<String> wrong = new ArrayList<>();
    int trials = 0;
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      for (Planted each : plant(rule, new Random(seed * 7919L + 1), seed % 2 == 0)) {
        trials++;
        Diagnosis diagnosis = each.program().with(each.fault());
        long off =
            diagnosis
                .cause()
                .map(cause -> cause.timeNs() - each.fault().finding().timeNs())
                .orElse(0L);
        boolean undone =
            rule != Rule.CROSSED_LINES
                || diagnosis
                    .meant()
                    .map(Sketch::rows)
                    .equals(Optional.of(Sketch.rows(each.program().diagnosis().screen())));
        if (!Program.cause(diagnosis).equals(rule.id() + " " + each.fault().wires())
            || Math.abs(off) > each.toleranceNs()
            || !undone) {
          wrong.add(
              "\n"
                  + seed
                  + " "
                  + each.fault()
                  + " gave "
                  + Program.cause(diagnosis)
                  + ", "
                  + off
                  + " ns off");
        }
      }
    }
    assertTrue(trials > 0);
    assertEquals(List.of(), wrong, "of " + trials);
  }

  @Test
  void aFaultOfTheBusIsFoundAgain() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Waveform strobes = Program.readings(seed, false, 6).strobes;
      long from = (2 + seed % 2) * REDRAW;
      PowerLost loss = new PowerLost(from, from + REDRAW, false);
      // The strobes that it takes away are the ones that go unanswered.
      assertEquals(68, strobes.count() - Planting.plant(loss, strobes).count());
      Diagnosis reset =
          Program.capture(Program.log(strobes, loss.from(), loss.until())).diagnosis();
      assertEquals(loss.finding().problem(), reset.cause().orElseThrow().problem());
      assertEquals(from, reset.cause().orElseThrow().timeNs());

      NoAcknowledge absent = new NoAcknowledge(strobes.time(0), 0x27, List.of(), Optional.empty());
      assertEquals(0, Planting.plant(absent, strobes).count());
      assertEquals(
          absent.finding(),
          Program.capture(Program.log(strobes, 0, Fault.NEVER)).diagnosis().cause().orElseThrow());

      NoTraffic dead = new NoTraffic(0, false);
      String flat =
          new String(
              Sketch.vcd(
                  Program.levels(Planting.plant(dead, strobes)),
                  List.of(4, 5, 6, 7, 8, 10),
                  i -> Wave.NAMES[i]),
              UTF_8);
      assertEquals(
          dead.finding(),
          Program.capture(flat + "#5000000000\n").diagnosis().cause().orElseThrow());
    }
  }

  /** What a program may go on to after its readings, in which lines rightly rest. */
  static Stream<Named<BiConsumer<Program, Integer>>> quietScreens() {
    return Stream.of(
        Named.of("a clock", (program, n) -> program.screen(n % 4 + "" + n / 4 % 4 + ":00")),
        Named.of(
            "an odd clock at an odd address",
            (program, n) -> program.screen().write(0xC5).text("1" + (1 + 2 * (n % 5)) + "37")),
        Named.of("one digit far right", (program, n) -> program.screen().write(0xA3).text("3")),
        Named.of("a bar", (program, n) -> program.screen("\u00FF".repeat(n % 16 + 1))),
        Named.of("blanks", (program, n) -> program.screen(" ".repeat(16), " ".repeat(16))),
        Named.of(
            "a word that blinks by its case",
            (program, n) -> program.screen(n < 3 ? "overheating" : "OVERHEATING")),
        Named.of(
            "a countdown that ends",
            (program, n) -> program.screen(n < 4 ? "13:57:9" + n : "02:46:80")),
        Named.of(
            "pages of the ROM",
            (program, n) ->
                program
                    .screen()
                    .write(0x80)
                    .write(
                        IntStream.range(0, 16)
                            .map(i -> Pins.RS | ((n < 3 ? 0x70 : 0x60) + i))
                            .toArray())),
        Named.of(
            "Clear in place of an address",
            (program, n) -> program.screen().write(n < 3 ? 0x81 : 0x01).text("Please wait...")),
        Named.of(
            "hexadecimal on the second row",
            (program, n) ->
                program
                    .screen()
                    .write(0xC0)
                    .text(HexFormat.of().withUpperCase().toHexDigits(new Random(n).nextLong()))),
        Named.of(
            "small letters",
            (program, n) ->
                program.screen("abcdefghijklmnopqrstuvwxyzqwerty".substring(n, n + 12))),
        Named.of(
            "a message in the fifth column",
            (program, n) ->
                program.screen().write(0xC4).text("Loading hi" + ".".repeat(1 + n % 2))),
        Named.of("scrolling", (program, n) -> program.screen().write(0x18, 0x18, 0x18, 0x18)),
        Named.of(
            "kana without an address",
            (program, n) ->
                program
                    .screen()
                    .text(
                        "\u00C0\u00B2\u00CF\u00B0\u00BE\u00AF\u00C3\u00B2\u00C1\u00AD\u00B3\u00DD")),
        Named.of(
            "an animated glyph",
            (program, n) ->
                program.screen().glyph(0, n, 1, 2, 3, 4, 5, 6, n).write(0x80).text("\0")),
        Named.of(
            "a memory test",
            (program, n) ->
                IntStream.range(0, 16)
                    .forEach(
                        i ->
                            program.write(
                                (n < 2 ? 0x80 : 0xC0) + i, Pins.RS + (n < 2 ? 0x20 : 0x60) + i))),
        Named.of(
            "reading back",
            (program, n) ->
                IntStream.range(0, 16)
                    .forEach(
                        i ->
                            program
                                .text(n + i == 0 ? "Echo" : "")
                                .write(0x80 + i)
                                .transfer(Pins.RS | Pins.RW))));
  }

  @ParameterizedTest
  @MethodSource("quietScreens")
  void aLineThatRestsBecauseTheTextHasChangedIsNoFault(BiConsumer<Program, Integer> later) {
    for (int seed = 0; seed < 2 * SEEDS; seed++) {
      Program program = Program.readings(seed, seed % 2 == 0, seed / 2 % 2 * 3);
      for (int n = 0; n < 14; n++) {
        later.accept(program, n);
      }
      Set<Rule> harmless = Set.of(Rule.OFF_SCREEN_WRITE, Rule.STALE_DIGIT, Rule.ROW_OVERRUN);
      assertEquals(
          List.of(),
          program.diagnosis().findings().stream()
              .filter(each -> !harmless.contains(each.rule()))
              .toList(),
          "seed " + seed);
    }
  }

  @ParameterizedTest
  @CsvSource({"true, 2, 0", "false, 5, 1", "false, 8, 0", "true, 7, 0"})
  void aSpellIsFoundAmidALongRunOfManyScreens(boolean wide, int line, int level) {
    Program program = new Program(wide).start();
    program.polls = line == 5;
    for (int seed = 0; seed < 30; seed++) {
      program
          .readings(seed, 12)
          .screen(" ".repeat(16), " ".repeat(16))
          .screen("00:00")
          .screen("00:01")
          .screen("00:02");
    }
    long from = (16 * 17 + 6) * REDRAW;
    StuckLine spell =
        new StuckLine(1 << line, level << line, from, from + 4 * REDRAW, StuckLine.Pattern.LATER);
    assertEquals("none", Program.cause(program.diagnosis()));
    Diagnosis diagnosis = program.with(spell);
    assertEquals("stuck-line " + spell.wires(), Program.cause(diagnosis));
    Finding cause = diagnosis.cause().orElseThrow();
    assertEquals(from / REDRAW, cause.timeNs() / REDRAW);
    assertTrue(cause.problem().matches(".* for (79|80)\\d ms, .*"), cause.problem());
    assertEquals("Look for a loose wire or a cracked joint.", cause.cure());
  }
}
