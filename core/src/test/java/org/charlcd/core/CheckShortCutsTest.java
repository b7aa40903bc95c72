package org.charlcd.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.diagnose.Examiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checks skip what cannot break a rule. That must change nothing that they say. */
class CheckShortCutsTest {
  private final Random random = new Random(44780);
  private Display quick;
  private Display thorough;
  private long now;

  @ParameterizedTest
  @CsvSource({"20x4, WARM_4BIT", "16x2, WARM_8BIT", "40x4, WARM_4BIT"})
  void findingsMarginsAndTheScreenThatWasMeantAreTheSame(String model, Start start) {
    Set<Rule> seen = new TreeSet<>();
    for (int run = 0; run < 40; run++) {
      quick = Display.builder(model).start(start).checked().build();
      // A listener has each transfer judged at once, and being remembered has the next change
      // judged.
      thorough = Display.builder(model).start(start).checked().listener(transfer -> {}).build();
      now = 0;
      for (int i = 0; i < 60; i++) {
        transfer(run % 2 == 0);
      }
      assertEquals(thorough.findings(), quick.findings());
      assertEquals(thorough.tightestMargin(), quick.tightestMargin());
      assertEquals(thorough.frame(), quick.frame());
      assertEquals(thorough.diagnosis().meant(), quick.diagnosis().meant());
      quick.findings().forEach(finding -> seen.add(finding.rule()));
    }
    assertTrue(
        seen.containsAll(List.of(Rule.BUSY_WRITE, Rule.E_PULSE_WIDTH, Rule.ADDRESS_SETUP)),
        seen.toString());
  }

  @Test
  void dataThatIsJudgedInBlocksGivesWhatAListenerWouldHaveHeard() {
    Set<Rule> seen = new TreeSet<>();
    for (int seed = 0; seed < 240; seed++) {
      LongRun inBlocks = new LongRun(seed, LongRun.Listeners.NONE);
      LongRun listened = new LongRun(seed, LongRun.Listeners.FINDINGS);
      LongRun atOnce = new LongRun(seed, LongRun.Listeners.TRANSFERS_TOO);
      int steps = seed % 4 == 0 ? 900 : 90;
      inBlocks.run(steps);
      atOnce.run(steps);
      listened.run(steps);
      assertEquals(atOnce.seen, listened.seen, "seed " + seed);
      assertEquals(atOnce.heard, listened.heard, "seed " + seed);
      assertEquals(atOnce.seen, inBlocks.seen, "seed " + seed);
      inBlocks.lcd.findings().forEach(finding -> seen.add(finding.rule()));
    }
    assertTrue(
        seen.containsAll(
            List.of(
                Rule.BUSY_WRITE,
                Rule.OFF_SCREEN_WRITE,
                Rule.CGRAM_TEXT,
                Rule.ADDRESS_GAP,
                Rule.STALE_READ,
                Rule.NIBBLE_SLIP,
                Rule.ROW_OVERRUN,
                Rule.STALE_DIGIT,
                Rule.RAW_UTF8,
                Rule.GLYPH_OVERWRITTEN)),
        seen.toString());
  }

  @Test
  void aListenerHearsOfAFindingAmidRoutineTextWithinTheCall() {
    List<Rule> heard = new ArrayList<>();
    Display lcd =
        Display.builder("16x2")
            .start(Start.WARM_8BIT)
            .findingListener(finding -> heard.add(finding.rule()))
            .build();
    for (int column = 0; column < 16; column++) {
      lcd.data(now += 60_000, 'a');
    }
    assertEquals(List.of(), heard);
    lcd.data(now += 60_000, 'a');
    assertEquals(List.of(Rule.OFF_SCREEN_WRITE), heard);
  }

  /**
   * The run opens with text, after which the twin is in step. Each cell and mode is then set
   * seldom, so most of the screen is from blocks long past.
   */
  @ParameterizedTest
  @CsvSource({"40x2, WARM_4BIT", "20x4, WARM_8BIT", "40x4, WARM_4BIT"})
  void theScreenThatWasMeantHasAllOfALongRun(String model, Start start) {
    for (int run = 0; run < 12; run++) {
      // The lone strobe of a switch to 4 bits has the blocks end amid bytes.
      boolean switches = start == Start.WARM_4BIT && run % 2 == 0;
      Start state = switches ? Start.WARM_8BIT : start;
      Display hurried = checked(model, state);
      Display patient = Display.builder(model).start(state).acceptWhileBusy().build();
      if (switches) {
        hurried.instruction(0, 0x28);
        patient.instruction(0, 0x28);
      }
      int textUntil = run % 3 == 0 ? 12_000 : 3_000;
      int lossAt = random.nextInt(3_000, 12_000);
      now = 0;
      for (int i = 0; i < 12_000; i++) {
        int word = i < textUntil || i == lossAt ? Pins.RS | ('a' + i % 23) : seldomAChange();
        int controller = i % 1_000 < 500 ? 0 : hurried.controllers() - 1;
        now += i == lossAt ? 1_000 : 60_000;
        for (Display lcd : List.of(hurried, patient)) {
          // The byte that is lost goes to the chip that is busy.
          if (i != lossAt) {
            lcd.select(controller);
          }
          if (word >= Pins.RS) {
            lcd.data(now, word);
          } else {
            lcd.instruction(now, word);
          }
        }
      }
      assertEquals(1, hurried.dropped());
      assertEquals(Optional.of(patient.frame(now)), hurried.diagnosis().meant());
    }
  }

  private int seldomAChange() {
    int chance = random.nextInt(4_000);
    if (chance < 4) {
      return 0x18;
    }
    if (chance < 5) {
      return 0x0C | random.nextInt(4);
    }
    if (chance < 25) {
      return Pins.RS | random.nextInt('a', 'z');
    }
    // A step to the right, or the entry mode as it is: either moves AC if it loses a nibble.
    return random.nextBoolean() ? 0x14 : 0x06;
  }

  private Display checked(String model, Start start) {
    return Display.builder(model).start(start).checked().build();
  }

  private void write(Display lcd, int instruction, String text) {
    lcd.instruction(now += 60_000, instruction);
    text.chars().forEach(code -> lcd.data(now += 60_000, code));
  }

  private static List<String> rulesAndTimes(Display lcd) {
    return lcd.findings().stream().map(each -> each.rule() + "@" + each.timeNs()).toList();
  }

  @Test
  void aPinListenerThatAsksForTheFindingsDoesNotHaveAByteJudgedTwice() {
    Display[] lcd = new Display[1];
    lcd[0] =
        Display.builder("16x2")
            .start(Start.WARM_8BIT)
            .checked()
            .pinListener((time, levels) -> lcd[0].findings())
            .build();
    write(lcd[0], 0x80, "0123456789abcdefXY");
    assertEquals(List.of(2L), lcd[0].findings().stream().map(Finding::count).toList());
  }

  @Test
  void halfAByteAfterRoutineTextHasItsOwnTime() {
    Display lcd = checked("16x2", Start.WARM_4BIT);
    write(lcd, 0x80, "Hello");
    lcd.strobe(now += 60_000, Pins.E | Pins.RS | 0x40);
    assertEquals(List.of(Rule.NIBBLE_PHASE + "@" + now), rulesAndTimes(lcd));
  }

  @Test
  void routineTextIsJudgedByTheLightThatItWasWrittenIn() {
    Display lcd = checked("16x2", Start.WARM_8BIT);
    write(lcd, 0x40, "\1\2\3\4\5\6\7\0");
    write(lcd, 0x80, "Hello");
    lcd.backlight(false);
    assertEquals(List.of(), rulesAndTimes(lcd));
  }

  @Test
  void routineTextCanLeaveTheGlassWhereItEntersAShorterLine() {
    Display lcd = checked("16x3", Start.WARM_8BIT);
    write(lcd, 0x80, "Hello");
    for (int shift = 0; shift < 20; shift++) {
      write(lcd, 0x18, "");
    }
    write(lcd, 0xA6, "abc");
    assertEquals(List.of(Rule.OFF_SCREEN_WRITE + "@" + now), rulesAndTimes(lcd));
  }

  private void transfer(boolean byPins) {
    boolean data = random.nextInt(8) > 0;
    int value =
        data
            ? random.nextInt('a', 'z')
            : random.nextBoolean() ? 0x80 + random.nextInt(4) : random.nextInt(4, 0x20);
    now += random.nextInt(30) == 0 ? 30_000 : random.nextInt(38_000, 60_000);
    if (!byPins) {
      for (Display lcd : List.of(quick, thorough)) {
        if (data) {
          lcd.data(now, value);
        } else {
          lcd.instruction(now, value);
        }
      }
      return;
    }
    for (int lines :
        quick.chip(0).fourBit() ? List.of(value & 0xF0, (value << 4) & 0xF0) : List.of(value)) {
      for (int enable : List.of(0, Pins.E, 0)) {
        now +=
            random.nextInt(25) == 0
                ? random.nextInt(1 << random.nextInt(11))
                : random.nextInt(500, 4000);
        quick.pins(now, lines | (data ? Pins.RS : 0) | enable);
        thorough.pins(now, lines | (data ? Pins.RS : 0) | enable);
        ((Examiner) thorough.checks).checker().remember();
      }
    }
  }
}
