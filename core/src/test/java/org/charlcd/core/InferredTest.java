package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The value that a replay gives of what it worked out, and the notices that say the same. */
class InferredTest {
  private static final String FOUND = "by how they behave, the channels are taken as --map '";
  private static final int RS = 1 << Bench.RS;
  private static final int E = 1 << Bench.E;
  private static final int SPARE = 64;

  private final Bench bench = new Bench();
  private final List<Inferred> found = new ArrayList<>();

  private Display play(String map, byte[] input) {
    found.clear();
    return Wave.play(bench.replay(map).inferred(found::add), input);
  }

  private Inferred infer(String input) {
    play("", input.getBytes(UTF_8));
    return found.get(0);
  }

  private String row(String map) {
    return Wave.rows(play(map, bench.vcd())).get(0);
  }

  @Test
  void aLogGivesItsBusAndItsStart() {
    Inferred value = infer(Wave.hello().after(11).onBackpack().log(0x3F));
    assertEquals(Optional.of("pcf8574"), value.bus());
    assertEquals(Map.of("address", "0x3F"), value.busOptions());
    assertEquals(Optional.of(Start.WARM_4BIT_HALF), value.start());
    assertEquals(
        "--bus pcf8574 --bus-option address=0x3F --start warm-4bit-half",
        String.join(" ", value.flags()));
    assertFalse(value.isGuess());
  }

  @Test
  void whatIsGivenIsNotInferred() {
    bench.builder = Display.builder("16x2").bus("pcf8574").start(Start.WARM_4BIT);
    Inferred value = infer(Wave.hello().after(10).onBackpack().log(0x27));
    assertEquals(List.of(), value.flags());
    assertEquals(Optional.empty(), value.bus());
    assertEquals(Optional.empty(), value.start());
  }

  @Test
  void theMapThatIsFoundIncludesTheOneThatWasGiven() {
    bench.lines(Bench.saying("Pump is on"), "d4", "d5", "d6", "d7", "x", "lcd_e");
    assertEquals("Pump is on", row("rs=x"));
    assertEquals(
        Map.of("E", "lcd_e", "D4", "d4", "D5", "d5", "D6", "d6", "D7", "d7"),
        found.get(0).channels());
    assertEquals(List.of("--map", "RS=x,E=lcd_e,D4=d4,D5=d5,D6=d6,D7=d7"), found.get(0).flags());
  }

  @Test
  void aBetterSizeIsNoFlagSinceItWasNotUsed() {
    bench.lines(Bench.saying("Eighteen letters !"), "d4", "d5", "d6", "d7", "rs", "e");
    Wave.play(bench.replay("").betterSize(size -> {}).inferred(found::add), bench.vcd());
    assertEquals(Optional.of("20x2"), found.get(0).model());
    assertFalse(found.get(0).flags().contains("--model"));
  }

  /** Returns an 8-bit driver that prints at the home position, for which D7 is never high. */
  private static List<Wave.Step> onEightLines(String text) {
    List<Integer> writes = new ArrayList<>(List.of(0x30, 0x30, 0x30, 0x38, 0x0C, 0x06, 0x01));
    text.chars().forEach(code -> writes.add(0x100 | code));
    List<Wave.Step> run = new ArrayList<>(List.of(new Wave.Step(0, 0)));
    long time = 50_000;
    for (int write : writes) {
      run.add(new Wave.Step(time += 5000, write));
      run.add(new Wave.Step(time + 2, write | 0x200));
      run.add(new Wave.Step(time + 4, write));
    }
    return run;
  }

  private void probeEightLines() {
    bench.lines(onEightLines("Hello, world"), "k", "l", "m", "n", "p", "q", "r", "s", "t", "u");
  }

  @Test
  void aLineThatRestsIsTiedAndGetsNoChannel() {
    bench.steady("idle", 0);
    probeEightLines();
    String map = "RS=t,E=u,D0=k,D1=l,D2=m,D3=n,D4=p,D5=q,D6=r,D7=low";
    assertEquals("Hello, world", row(""));
    assertEquals(FOUND + map + "'; D7 rests low, so its channel is unknown", bench.told());
    assertEquals(Map.of("D7", 0), found.get(0).tied());
    assertFalse(found.get(0).channels().containsKey("D7"));
    assertEquals(List.of("--map", map), found.get(0).flags());
    assertFalse(found.get(0).isGuess());
    assertEquals("Hello, world", row(map));
    assertEquals("", bench.told());
  }

  @Test
  void aLineThatTheMapGivesKeepsItsChannelThoughItRests() {
    probeEightLines();
    assertEquals("Hello, world", row("D7=s"));
    assertEquals("s", found.get(0).channels().get("D7"));
  }

  @Test
  void aLevelIsNotSpeltLikeAChannel() {
    bench.steady("low", 1);
    probeEightLines();
    assertEquals("Hello, world", row(""));
    assertTrue(bench.told().contains("D7=0'"), bench.told());
  }

  @ParameterizedTest
  @CsvSource({"0, 'D7=low''; D7 rests low at first, so its channel is unknown'", "1, D7=s'"})
  void inALiveCaptureTheOnlyLineThatCanYetMoveIsKept(int idleLevel, String end) throws IOException {
    bench.steady("idle", idleLevel);
    bench.lines(
        onEightLines("Hello, world, the pump is running"), "k l m n p q r s t u".split(" ", -1));
    bench
        .replay("")
        .inferred(found::add)
        .live(() -> {})
        .play(new ByteArrayInputStream(bench.vcd()), "input");
    assertTrue(bench.told().endsWith(end), bench.told());
    assertEquals(idleLevel == 0, found.get(0).isGuess());
  }

  /**
   * A spare line is high for one data byte, in the middle of a text.
   *
   * @param delay how long after E rises the byte's nibbles appear, in microseconds
   * @param hold how long the spare line stays high after them
   */
  @ParameterizedTest
  @CsvSource({
    "0x00, -1, 10, true",
    "0xFF, -1, 10, true",
    "0x48, 1, 10, true",
    "0x48, 0, 10, true",
    "0x65, -1, 10, false",
    "0xFF, -1, 20000, false"
  })
  void anRwThatIsHighOnceIsFoundIfTheHostDroveNoData(
      int value, int delay, int hold, boolean reads) {
    List<Wave.Step> text = Bench.saying("Pump is running");
    int cut = text.size() - 6 * 4;
    List<Wave.Step> run = new ArrayList<>(text.subList(0, cut));
    long time = run.get(cut - 1).micros();
    int data = run.get(cut - 1).levels() & 15;
    for (int nibble : new int[] {value >> 4, value & 15}) {
      run.add(new Wave.Step(time += 100, SPARE | RS | (delay < 0 ? nibble : data)));
      run.add(new Wave.Step(time + 2, SPARE | RS | E | (delay <= 0 ? nibble : data)));
      run.add(new Wave.Step(time + 3, SPARE | RS | E | nibble));
      run.add(new Wave.Step(time + 4, SPARE | RS | nibble));
      data = nibble;
    }
    run.add(new Wave.Step(time + hold, RS | data));
    for (Wave.Step step : text.subList(cut, text.size())) {
      run.add(new Wave.Step(step.micros() + 300 + hold, step.levels()));
    }
    bench.lines(run, "q", "p", "t", "s", "u", "v", "w");
    assertEquals(reads, row("").equals("Pump is run ning"));
    assertEquals(
        reads
            ? FOUND
                + "RS=u,RW=w,E=v,D4=q,D5=p,D6=t,D7=s'; RW is a guess, since the driver hardly reads"
            : FOUND + "RS=u,E=v,D4=q,D5=p,D6=t,D7=s'",
        bench.told());
    assertEquals(reads, found.get(0).isGuess());
    row("RW=low");
    assertFalse(found.get(0).channels().containsKey("RW"));
  }

  @Test
  void aChipThatIsKnownByItsStartIsGiven() {
    Inferred value = infer(Captures.nativeI2c(0x3E, "38 39 14 70 56 6C 38 0C 01 'Hello, world'"));
    assertEquals(Optional.of("ST7032"), value.controller());
    assertEquals(List.of("--controller", "ST7032"), value.flags().subList(4, 6));
  }

  @Test
  void theChipOfABoardIsNotCalledUnknown() {
    bench.builder = Display.builder("16x2").bus("grove");
    infer(Captures.nativeI2c(0x3E, "38 38 38 0C 01 06 'Hello, world'"));
    assertEquals(
        "bus grove is the Grove RGB backlight board, with an AiP31068L; the HD44780U stands in for"
            + " that chip, so give --controller for its timing",
        bench.told());
  }
}
