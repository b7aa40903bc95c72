package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** A probe on the module's supply. */
class SupplyTest {
  private static final List<String> BLANK = List.of("", "");
  private static final List<String> NAMED = List.of("D4", "D5", "D6", "D7", "RS", "E", "VDD");
  private static final long SECOND = 1_000_000;

  private final List<String> notices = new ArrayList<>();
  private final TreeMap<Long, Integer> pins = new TreeMap<>(Map.of(0L, 0));
  private List<String> names = NAMED;
  private UnaryOperator<Replay> flags = replay -> replay;

  /** Adds the driver's run from a time in microseconds, without its first strobes. */
  private void drive(long from, int skipped) {
    Wave.hello().after(skipped).steps.forEach(s -> pins.put(from + s.micros(), s.levels()));
  }

  /** Plays the run with a supply that has a level at first, and flips at some times. */
  private Display play(int first, long... flips) {
    TreeMap<Long, Integer> supply = new TreeMap<>(Map.of(0L, first));
    for (long flip : flips) {
      supply.put(flip, 1 - supply.lastEntry().getValue());
    }
    TreeMap<Long, Integer> all = new TreeMap<>(pins);
    all.putAll(supply);
    List<Sketch.Level> levels = new ArrayList<>();
    for (long time : all.keySet()) {
      int word = pins.floorEntry(time).getValue() | supply.floorEntry(time).getValue() << 6;
      levels.add(new Sketch.Level(time * 1000, word));
    }
    return Wave.play(
        flags.apply(new Replay(Display.builder("16x2").checked()).notices(notices::add)),
        Sketch.vcd(levels, List.of(0, 1, 2, 3, 4, 5, 6), names::get));
  }

  private boolean told(String words) {
    return notices.stream().anyMatch(notice -> notice.contains(words));
  }

  @Test
  void anOutageLeavesAChipThatWasReset() {
    drive(0, 0);
    for (String name : List.of("VDD", "vcc", "lcd_vdd", "LCD_VCC_5V", "display.vdd", "CH4-VDD")) {
      names = List.of("D4", "D5", "D6", "D7", "RS", "E", name);
      assertEquals(BLANK, Wave.rows(play(1, SECOND, 2 * SECOND)), name);
    }
  }

  @Test
  void theSupplyOfSomethingElseIsNotTheModules() {
    drive(0, 0);
    names = List.of("D4", "D5", "D6", "D7", "RS", "E", "sensor_vcc");
    assertEquals(Wave.ROWS, Wave.rows(play(1, SECOND, 2 * SECOND)));
    flags = replay -> replay.map(Map.of("VDD", "sensor_vcc"));
    assertEquals(BLANK, Wave.rows(play(1, SECOND, 2 * SECOND)));
  }

  @Test
  void aChannelThatTheMapGivesToAWireIsNoSupply() {
    drive(0, 0);
    names = List.of("D4", "D5", "D6", "D7", "VDD", "E", "spare");
    flags = replay -> replay.map(Map.of("RS", "VDD"));
    assertEquals(Wave.ROWS, Wave.rows(play(1)));
    assertFalse(told("supply"));
  }

  @Test
  void aDriverThatGoesOnWithoutAStartIsToldOfTheLoss() {
    drive(0, 0);
    drive(3 * SECOND, 10);
    for (Display lcd : List.of(play(1, SECOND, 2 * SECOND), play(1, SECOND))) {
      Finding cause = lcd.diagnosis().cause().orElseThrow();
      assertEquals(Rule.POWER_LOST, cause.rule(), lcd.findings()::toString);
      assertEquals(SECOND * 1000, cause.timeNs());
    }
  }

  @Test
  void aNewStartAfterTheOutageIsSound() {
    drive(0, 0);
    drive(3 * SECOND, 0);
    Display lcd = play(1, SECOND, 2 * SECOND);
    assertEquals(Wave.ROWS, Wave.rows(lcd));
    lcd.assertClean();
  }

  @Test
  void aStartDuringTheOutageIsLostAlsoLateInALongRun() {
    for (int run = 0; run <= 60; run++) {
      drive(run * SECOND, 0);
    }
    assertEquals(BLANK, Wave.rows(play(1, 60 * SECOND - 1000, 61 * SECOND)));
    assertEquals(BLANK, Wave.rows(play(1, 60 * SECOND - 1000)));
    assertEquals(Wave.ROWS, Wave.rows(play(1, 59 * SECOND - 1000, 59 * SECOND + 500_000)));
  }

  @Test
  void theOutageHasItsPlaceAmongEventsThatAreHeldBack() {
    drive(0, 0);
    drive(3 * SECOND, 0);
    names = List.of("a", "b", "c", "f", "g", "h", "VDD");
    for (long at : new long[] {SECOND - 1, SECOND + 500_000, 2 * SECOND + 500_000, 4 * SECOND}) {
      flags = replay -> replay.until(at * 1000);
      boolean lit = at < SECOND || at > 3 * SECOND;
      assertEquals(lit ? Wave.ROWS : BLANK, Wave.rows(play(1, SECOND, 2 * SECOND)), "at " + at);
    }
  }

  @Test
  void aFirstRiseIsThePowerUpThoughItBounces() {
    pins.putAll(Map.of(100L, 0x3F, 200L, 0, 300L, 0x25, 400L, 0));
    drive(SECOND, 0);
    Display lcd = play(0, 5000, 5100, 5300);
    assertEquals(Wave.ROWS, Wave.rows(lcd));
    lcd.assertClean();
    assertTrue(told("VDD comes on at 5.300 ms"), notices::toString);
  }

  @Test
  void aDriverThatDoesNotWaitForThePowerUpIsTold() {
    drive(SECOND, 0);
    String first = play(0, SECOND + 4000).findings().get(0).problem();
    assertTrue(first.contains("dropped: the power-on reset"), first);
  }

  @Test
  void switchingOffAtTheEndKeepsTheLastScreen() {
    drive(0, 0);
    pins.putAll(Map.of(SECOND + 500, 0, 2 * SECOND, 0));
    Display lcd = play(1, SECOND);
    assertEquals(Wave.ROWS, Wave.rows(lcd));
    lcd.assertClean();
    assertTrue(told("VDD goes off at 1000.000 ms"), notices::toString);
  }

  @Test
  void aDipOfMicrosecondsResetsNothing() {
    drive(0, 0);
    assertEquals(Wave.ROWS, Wave.rows(play(1, 5001, 5011)));
    assertTrue(told("dips too briefly"));
    assertEquals(BLANK, Wave.rows(play(1, SECOND, SECOND + 11)));
  }

  @Test
  void aLineThatIsLowThroughoutOrTogglesIsNoSupply() {
    drive(0, 0);
    assertEquals(Wave.ROWS, Wave.rows(play(0)));
    assertTrue(told("VDD is low throughout the traffic, so it is not taken"));
    long[] likeE = pins.keySet().stream().skip(1).mapToLong(time -> time + 1).toArray();
    assertEquals(Wave.ROWS, Wave.rows(play(1, likeE)));
    assertTrue(told("VDD toggles like a signal"));
  }
}
