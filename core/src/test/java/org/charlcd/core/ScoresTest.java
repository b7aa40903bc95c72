package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.score.Decoding;
import org.charlcd.core.analysis.score.FirstStrobes;
import org.charlcd.core.analysis.score.InitialState;
import org.charlcd.core.analysis.score.Scorer;
import org.charlcd.core.analysis.score.StrobeTraits;
import org.charlcd.core.analysis.score.StuckLineOdds;
import org.charlcd.core.analysis.score.UnknownLines;
import org.charlcd.core.analysis.strobe.Excerpt;
import org.charlcd.core.analysis.strobe.NibblePairing;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.text.Texts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The measure of how much some strobes look like a driver's. */
class ScoresTest {
  private static final int RS = Pins.RS;

  /** Reads writes in hexadecimal, and text between bars. */
  private static int[] writes(String script) {
    IntStream.Builder writes = IntStream.builder();
    String[] parts = script.split("\\|", -1);
    for (int i = 0; i < parts.length; i++) {
      (i % 2 == 1
              ? parts[i].chars().map(code -> RS | code)
              : Texts.words(parts[i]).stream().mapToInt(word -> Integer.parseInt(word, 16)))
          .forEach(writes);
    }
    return writes.build().toArray();
  }

  private static int[] nibbles(String script) {
    return Arrays.stream(writes(script))
        .flatMap(write -> IntStream.of(NibblePairing.high(write), NibblePairing.low(write)))
        .toArray();
  }

  private static Waveform timed(int[] writes) {
    Waveform wave = new Waveform(1000);
    Arrays.stream(writes).forEach(write -> wave.add(wave.count(), write));
    return wave;
  }

  private static FirstStrobes traffic(Program program) {
    Waveform pins = new Waveform(10_000);
    Program.levels(program.strobes).forEach(level -> pins.change(level.ns(), level.pins()));
    return new FirstStrobes(pins, false);
  }

  /** Any change of the priors or of the scorer's steps moves these, and so every inference. */
  @Test
  void theOddsOfEveryTransferAfterEachKindOfAnotherStayAsTheyAre() {
    List<Long> sums = new ArrayList<>();
    for (boolean wide : List.of(true, false)) {
      double sum = 0;
      for (int before : writes("38 0C 01 06 18 80 40 00 | Aeb1.| 101 1B1 190")) {
        for (int next = 0; next < 3 * RS; next += next < 2 * RS ? 1 : 0x40) {
          String script = Integer.toHexString(before) + " " + Integer.toHexString(next) + " |t|";
          sum += Scorer.of(wide ? writes(script) : nibbles(script), wide) * (1 + next % 7);
        }
      }
      sums.add(Math.round(sum));
    }
    assertEquals(List.of(14_192L, -14_190L), sums);
  }

  @Test
  void aDecodingHasLoneNibblesSlipsAndCutEnds() {
    int[] strobes =
        Stream.of(
                writes("30 30 20"),
                nibbles("28 0C |Hel|"),
                writes("1F0"),
                nibbles("|lo there| C0 |a|"),
                writes("160"))
            .flatMapToInt(Arrays::stream)
            .toArray();
    Decoding decoding = new Scorer(strobes, false, Scorer.Phase.EIGHT_BIT).decoding();
    assertEquals(
        "LLLBBBBBSBBBBBBBBBBC",
        decoding.steps().stream()
            .map(step -> step.sort().name().substring(0, 1))
            .collect(Collectors.joining()));
    assertArrayEquals(
        writes("30 30 20 28 0C |Hello there| C0 |a|"),
        decoding.writes().stream().mapToInt(write -> write).toArray());
    assertEquals(
        List.of(4.0, 4.0, -12.0, 13),
        List.of(
            decoding.steps().get(0).bits(),
            decoding.steps().get(1).bits(),
            (double) Math.round(decoding.steps().get(8).bits()),
            decoding.steps().get(8).strobe()));
    assertEquals(
        decoding.sense(), decoding.steps().stream().mapToDouble(Decoding.Step::bits).sum(), 1e-3);
    assertEquals(
        decoding.ofText(),
        decoding.steps().stream()
            .filter(step -> step.sort() == Decoding.Sort.BYTE && step.value() >= RS)
            .mapToDouble(Decoding.Step::bits)
            .sum(),
        1e-3);
  }

  @Test
  void aRepeatCountsLessAndATableCountsAlike() {
    assertEquals(2 * (1 + 1 / 2.0 + 1 / 3.0), Scorer.of(writes("200 280 285"), true), 1e-6);
    assertEquals(
        5,
        Scorer.of(writes("80 191 192 193 194"), true) - Scorer.of(writes("80 191 192"), true),
        1e-4);
  }

  @Test
  void onlyLevelsThatAFaultCanHaveHiddenAreGuessed() {
    int[] seen = writes("81 |Set|");
    assertEquals(
        List.of(0x80),
        new Scorer(seen, true, new UnknownLines(1, strobe -> strobe | 1), Scorer.Phase.UNKNOWN)
            .decoding()
            .writes()
            .subList(0, 1));
    assertEquals(
        Scorer.of(seen, true),
        new Scorer(seen, true, new UnknownLines(1, strobe -> strobe), Scorer.Phase.UNKNOWN).bits(),
        1e-6);
    UnknownLines high = new UnknownLines(0x10, strobe -> strobe | 0x10);
    assertEquals(
        List.of(0x30, 0x20, 0x28, 0x0C),
        new Scorer(writes("30 30 30 90 10 D0"), false, high, Scorer.Phase.EIGHT_BIT)
            .decoding()
            .writes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        // Three letters at 6 bits, two spaces at 6 and 3, the address at 5, and the digit at none.
        "80 |Pump 12 ab|; 81 |Qumq!13!ac|; 1; 32; 1; 0",
        "C0 |Fan speed|; C0 |Fao speed| C0 |Fao speed|; 1; 0; 0; 0",
        // An absurd change counts 10, 5 and 3.3, and then no more.
        "80 |Fan speed|; 00 |Fan speed| 00 |Fan speed| 00 |Fan speed| 00 |Fan speed|; 128; 18.33; 128; 0",
        "|xy| C0 |Fan speed| 80 |Level|; |xy| 40 |Fan speed| 00 |Level|; 128; 20; 128; 2",
        "80 |Fan speed| C0; 180 |Fan speed| 1C0; 256; 20; 256; 0",
        "82 |Fan speed| C2 |Level| 84; 83 |Fan speed| C3 |Level| 85; 1; 0; 0; 0",
        "|bdfhjl|; |cegikm|; 1; 36; 1; 0",
        "|bdfhj|; |cegik|; 1; 0; 0; 0",
        "|bdfhbd|; |cegice|; 1; 0; 0; 0",
        "|bdfhjl|; |cegikm11111111111111111111|; 1; 0; 0; 0",
        "|bdfhjl| 00 |cegikm|; |cegikm|; 1; 0; 0; 0",
        "|02468 -0|; |13579!-1|; 1; 0; 0; 0",
        "|azkmrt|; |AZKMRT|; 32; 0; 0; 0",
        "|`{abcdef|; |@[ABCDEF| 00 |@[ABCDEF|; 32; 18; 32; 0",
        "100 102 104 106 108 10A; 101 103 105 107 109 10B; 1; 0; 0; 0",
        "|pqrstuvw|; |`abcdefg|; 16; 0; 0; 0",
        // D1 has one change against D0's five, and is left out.
        "|bfjnrgs a|; |cgkosgs#c|; 3; 36; 1; 0",
      })
  void aRedrawnScreenIsEvidenceByHowUnlikelyItsChangesAre(
      String before, String during, int resting, double bits, int wrong, long from) {
    StuckLineOdds odds =
        StuckLineOdds.byRedraws(
            new Excerpt.Writes(timed(writes(before)), timed(writes(during))), resting);
    assertEquals(bits, odds.bits(), 0.01);
    assertEquals(List.of(wrong, from), List.of(odds.wrong(), odds.from()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "|ok| 80 |Please insert a| C0 |card to begin|; 1; 1; 2",
        "|Please insert a card to begin|; 1; 1; -1",
        "84 |Please insert a| C4 |card to begin|; 1; 1; -1",
        "80 |a b c| C0 |a b c| 80 |a b c|; 1; 1; -1",
        "80 |Please wait| C0 |for the pump| 80 |Ready|; 128; 0; 0",
        "80 |Please wait for the pump|; 128; 0; -1",
      })
  void withoutARedrawTheInstructionsMustSpeakToo(String sent, int line, int level, long from) {
    StuckLineOdds odds =
        StuckLineOdds.byPriors(
            timed(Arrays.stream(writes(sent)).map(write -> (write & ~line) | level).toArray()),
            line);
    assertEquals(
        from < 0 ? StuckLineOdds.NONE : new StuckLineOdds(Math.max(24, odds.bits()), line, from),
        odds);
  }

  @ParameterizedTest
  @CsvSource({"FF 1FF FF, 20", "0 100 0 0, 30", "FF 1FF 1FF, 0", "0 0 0, 0", "F0 1F0 F0, 0"})
  void allLinesAreStuckIfInstructionsAndDataAreAlike(String during, double bits) {
    assertEquals(
        bits == 0 ? StuckLineOdds.NONE : new StuckLineOdds(bits, 0xFF, 0),
        StuckLineOdds.ofAllLines(timed(writes(during))));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void trafficKnowsItsWidthItsWritesAndItsStart(boolean wide) {
    FirstStrobes traffic = traffic(new Program(wide).start().text("Hi"));
    List<Integer> writes =
        Arrays.stream(writes(wide ? "30 30 30 38 0C 01 06 |Hi|" : "30 30 30 20 28 0C 01 06 |Hi|"))
            .boxed()
            .toList();
    assertEquals(
        List.of(wide, wide, true, true),
        List.of(
            traffic.wide(), traffic.usesLowLines(), traffic.hasWrites(), traffic.carriesData()));
    assertEquals(List.of(writes, writes), List.of(traffic.writes(), traffic.writesFromCold()));
    assertEquals(
        List.of(wide ? 9 : 16, 0, wide ? 0x280 : 0x20F, 0),
        List.of(traffic.count(), traffic.first(), traffic.always(0), traffic.always(1)));
    assertEquals(1.5 * traffic.count(), traffic.shape(), 1e-9);
    assertEquals(Scorer.of(traffic.strobes[0], wide), traffic.sense(), 1e-9);
    assertEquals(new InitialState(Start.COLD, 0), InitialState.of(traffic));
    assertTrue(
        StrobeTraits.isStarted(traffic.strobes[0], wide)
            && StrobeTraits.isDriven(traffic.strobes[0]));
    assertTrue(traffic.sameAs(traffic(new Program(wide).start().text("Hi").transfer(Pins.RW))));
    assertFalse(traffic.sameAs(traffic(new Program(wide).start().text("Ho"))));
  }

  @Test
  void trafficOfOneKindIsToldAsSuch() {
    FirstStrobes polls = traffic(new Program(true).transfer(Pins.RW | 0x85).transfer(Pins.RW));
    assertFalse(polls.hasWrites() || polls.carriesData() || InitialState.opensWithStart(polls));
    assertTrue(InitialState.opensWithStart(traffic(new Program(true))));
    assertFalse(
        StrobeTraits.isDriven(writes("|abc|"))
            || StrobeTraits.isStarted(writes("38 01 |a| 0C"), true));
    // Of the four lines two never change and one does once, in four different strobes.
    assertEquals(0.8 * (2 + 0.25) * 4, StrobeTraits.dullness(writes("00 10 20 30"), false), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({
    "0, true, 0",
    "1, true, 0",
    "0, false, 40000",
    "1, false, 40000",
    "0, false, 0",
    "1, false, 0"
  })
  void aCaptureThatBeginsBetweenTwoNibblesIsKnownByKindRhythmOrSense(
      int cut, boolean addresses, long pauseNs) {
    Program program = new Program(false);
    // By their sense alone, the doubled nibbles would be no guide.
    for (char code : (addresses || pauseNs > 0 ? "333333" : "Some more text").toCharArray()) {
      program.text(String.valueOf(code)).pause(pauseNs);
    }
    if (addresses) {
      program.write(0xC0);
    }
    Program rest = new Program(false);
    program.strobes.part(cut, program.strobes.count() - (cut + 1) % 2).play(rest.strobes::add);
    InitialState initial = InitialState.of(traffic(rest));
    assertEquals(new InitialState(cut == 0 ? Start.WARM_4BIT : Start.WARM_4BIT_HALF, cut), initial);
    assertEquals(cut == 0 ? "4-bit mode" : "4-bit mode, between two nibbles,", initial.mode());
    assertEquals(
        "8-bit mode", InitialState.of(traffic(new Program(true).text("Some text"))).mode());
  }
}
