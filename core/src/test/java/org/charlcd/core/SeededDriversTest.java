package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.charlcd.api.InputException;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.infer.WireNames;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The inference and the diagnosis on programs that they were not made for. */
class SeededDriversTest {
  private static final int SEEDS = Integer.getInteger("seeds", 4);
  private static final int FIRST = Integer.getInteger("seed", 0);
  private static final Set<Rule> OF_A_CUT =
      Set.of(
          Rule.NIBBLE_PHASE,
          Rule.INIT_SEQUENCE,
          Rule.LINE_MODE,
          Rule.NOT_INITIALISED,
          Rule.INIT_WAIT,
          Rule.LATE_FUNCTION_SET,
          Rule.OFF_SCREEN_WRITE);

  private final List<String> wrong = new ArrayList<>();
  private int trials;

  private static List<Sketch> sketches(Sketch.Kind kind) {
    return IntStream.range(FIRST, FIRST + SEEDS)
        .mapToObj(seed -> new Sketch(seed, kind, seed % 2 == 1))
        .toList();
  }

  private void expect(boolean right, Supplier<String> what) {
    trials++;
    if (!right) {
      wrong.add(what.get());
    }
  }

  private void assertShare(double least) {
    assertTrue(
        trials - wrong.size() >= least * trials && trials > 0,
        wrong.size() + " of " + trials + ": " + wrong);
  }

  @ParameterizedTest
  @EnumSource(Sketch.Kind.class)
  void aSoundProgramIsNeverBlamedWhereverItIsCut(Sketch.Kind kind) {
    Random random = new Random(FIRST);
    for (Sketch sketch : sketches(kind)) {
      assertEquals(List.of(), sketch.play(sketch.levels).findings(), "" + sketch.wide);
      for (int i = 0; i < 12; i++) {
        int size = sketch.levels.size();
        int from = i % 3 == 0 ? 0 : random.nextInt(size - 2);
        int to = i % 3 == 1 ? size : from + 2 + random.nextInt(size - from - 1);
        List<Finding> blame =
            sketch.play(sketch.levels.subList(from, to)).findings().stream()
                .filter(each -> !OF_A_CUT.contains(each.rule()))
                .toList();
        expect(
            blame.isEmpty(),
            () ->
                "\n"
                    + sketch.wide
                    + " "
                    + from
                    + ".."
                    + to
                    + "/"
                    + size
                    + " "
                    + blame.get(0).rule()
                    + " "
                    + blame.get(0).problem().substring(0, 30));
      }
    }
    assertShare(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLongRunOfScreensInEveryScriptGetsNoError(boolean wide) {
    Random random = new Random(FIRST);
    for (int run = 0; run < SEEDS; run++) {
      List<Sketch.Level> levels = new ArrayList<>(new Sketch(run, Sketch.Kind.BARS, wide).levels);
      for (int i = 0; i < 12; i++) {
        Sketch.Kind kind =
            List.of(Sketch.Kind.values()).get(random.nextInt(Sketch.Kind.values().length));
        List<Sketch.Level> more = new Sketch(random.nextInt(1000), kind, wide).levels;
        // Its last screen, up to four times.
        for (int times = 1 + random.nextInt(4); times > 0; times--) {
          long after = levels.get(levels.size() - 1).ns();
          more.subList(more.size() - (wide ? 3 : 6) * 34, more.size())
              .forEach(level -> levels.add(new Sketch.Level(after + level.ns(), level.pins())));
        }
      }
      List<Finding> blame = Program.play(levels).findings();
      expect(blame.isEmpty(), () -> "\n" + blame);
    }
    assertShare(1);
  }

  private void expectCause(Sketch sketch, IntUnaryOperator fault, Rule rule, int... pins) {
    List<Sketch.Level> faulty = sketch.changed(fault);
    if (!faulty.equals(sketch.levels)) {
      Diagnosis diagnosis = sketch.play(faulty).diagnosis();
      List<String> wires = Arrays.stream(pins).mapToObj(WireNames.PINS::get).toList();
      List<String> rows = Sketch.rows(sketch.play(sketch.levels).frame());
      expect(
          diagnosis.cause().map(Finding::rule).equals(Optional.of(rule))
              && diagnosis.wires().equals(wires)
              && (rule != Rule.CROSSED_LINES
                  || diagnosis.meant().map(Sketch::rows).equals(Optional.of(rows))),
          () ->
              "\n"
                  + sketch.wide
                  + " "
                  + rule
                  + wires
                  + " gave "
                  + diagnosis.cause().map(Finding::rule)
                  + diagnosis.wires());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ENGLISH", "OTHER_LANGUAGES", "CAPITALS"})
  void stuckAndCrossedLinesAreNamed(Sketch.Kind kind) {
    Random random = new Random(FIRST);
    for (Sketch sketch : sketches(kind)) {
      List<Integer> lines = sketch.lines();
      for (int line : lines) {
        expectCause(sketch, pins -> pins | (1 << line), Rule.STUCK_LINE, line);
        expectCause(sketch, pins -> pins & ~(1 << line), Rule.STUCK_LINE, line);
        int other = lines.get(random.nextInt(lines.size()));
        expectCause(
            sketch,
            Sketch.crossed(line, other),
            Rule.CROSSED_LINES,
            Math.min(line, other),
            Math.max(line, other));
      }
    }
    assertShare(0.95);
  }

  @ParameterizedTest
  @EnumSource(names = {"ENGLISH", "OTHER_LANGUAGES", "CAPITALS", "DIGITS"})
  void aStrayOrLostPulseIsFoundWhereItIs(Sketch.Kind kind) {
    Random random = new Random(FIRST);
    for (int seed = FIRST; seed < FIRST + 8 * SEEDS; seed++) {
      Sketch sketch = new Sketch(seed, kind, false);
      // Among the first six characters of the last screen.
      int at = sketch.levels.size() - 3 * (2 * 33 - random.nextInt(12));
      List<Sketch.Level> faulty = new ArrayList<>(sketch.levels);
      Sketch.Level fall = faulty.get(at + 2);
      if (seed % 2 == 0) {
        faulty.subList(at + 1, at + 3).clear();
      } else {
        faulty.addAll(
            at + 3,
            List.of(
                new Sketch.Level(fall.ns() + 20_000, fall.pins() | Pins.E),
                new Sketch.Level(fall.ns() + 22_000, fall.pins())));
      }
      Optional<Finding> cause = sketch.play(faulty).diagnosis().cause();
      expect(
          cause.isPresent()
              && cause.get().rule() == Rule.NIBBLE_SLIP
              && Math.abs(cause.get().timeNs() - fall.ns()) <= 5 * 60_000,
          () -> "\n" + fall + " gave " + cause.map(c -> c.rule() + " " + c.timeNs()));
    }
    assertShare(0.9);
  }

  @ParameterizedTest
  @EnumSource(names = {"ENGLISH", "OTHER_LANGUAGES", "DIGITS", "JAPANESE"})
  void unnamedChannelsAreFoundAmongIdleAndForeignOnes(Sketch.Kind kind) {
    Random random = new Random(FIRST);
    for (Sketch sketch : sketches(kind)) {
      // Bit 12 is idle, bit 13 a foreign signal, and bit 14 a slow one.
      List<Sketch.Level> noisy = new ArrayList<>();
      for (Sketch.Level level : sketch.levels) {
        int slow = (int) (level.ns() >> 21 & 1) << 14;
        int before = noisy.isEmpty() ? 0 : noisy.get(noisy.size() - 1).pins() & (1 << 13);
        noisy.add(new Sketch.Level(level.ns(), level.pins() | before | slow));
        noisy.add(
            new Sketch.Level(level.ns() + 700, level.pins() | (random.nextInt(2) << 13) | slow));
      }
      List<Integer> channels = new ArrayList<>(sketch.lines());
      channels.addAll(List.of(12, 13, 14));
      Collections.shuffle(channels, random);
      try {
        Display lcd =
            Wave.play(
                new Replay(Display.builder("16x2")), Sketch.vcd(noisy, channels, i -> "D" + i));
        assertEquals(Sketch.rows(sketch.play(sketch.levels).frame()), Sketch.rows(lcd.frame()));
        expect(true, () -> "");
      } catch (InputException e) {
        expect(false, () -> "\n" + sketch.wide + e.getMessage().substring(0, 40));
      }
    }
    assertShare(0.75);
  }
}
