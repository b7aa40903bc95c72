package org.charlcd.core.analysis.check;

import org.charlcd.api.Pins;
import org.charlcd.api.Timing;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Copyable;
import org.charlcd.core.engine.RunConditions;
import org.charlcd.core.text.Units;

/**
 * Checks the strobes with which a driver starts one controller, and that nibbles stay in pairs.
 *
 * <p>A host that restarts may find the chip in 8-bit mode, in 4-bit mode, or holding any nibble. A
 * start is tried from each of these, and is sound once they have all led to the same state.
 */
final class StartChecks extends Copyable {
  // The possible states, as bits: 8-bit, 4-bit with a high nibble due, and holding each nibble.
  private static final int EIGHT_BIT = 1;
  private static final int HIGH_DUE = 2;
  private static final int HOLDING = 4;
  private static final int ANY_STATE = (HOLDING << 16) - 1;

  /** Instruction strobes of 0x3_ and 0x2_, as RS, R/W and DB7 to DB4. */
  private static final int WAKE = 0x30;

  private static final int GO_4BIT = 0x20;

  /** What a chip that is already in 4-bit mode makes of the start "2, 2, NFxx". */
  private static final int DOUBLED_NIBBLE = 0x22;

  /** The nibbles 3, 2 and NFxx with N set, and none before them. */
  private static final int SITRONIX_START = 0xF328;

  private static final int SITRONIX_MASK = 0xFFFB;

  private static final String ONLY_AFTER_POWER_CYCLE =
      "this start works only after a power cycle: from 4-bit mode it can end out of step.";
  static final String HITACHI_START =
      "Begin with the lone nibbles 3, 3, 3, 2, which recover from every state.";
  private static final String OUT_OF_STEP =
      "this start leaves the nibbles out of step, even after a power cycle.";
  private static final String MAY_BE_OUT_OF_STEP =
      "this start does not recover from every state, and the run ends out of step.";

  private final Controller chip;
  private final FindingLog log;
  private final RunConditions conditions;
  private boolean cold;

  /** The states not yet ruled out; 0 when the start is over or none is being made. */
  private int possible;

  /** Whether the nibbles have been those of the ST7066U's own start. */
  private boolean sitronix;

  private boolean begun;
  private long begunAt;

  /** How many 0x3_ the start has opened with; -1 once anything else has come. */
  private int wakes;

  private long wakeAt;
  private long strobeAt = RunConditions.LONG_AGO;

  /**
   * Creates the checks.
   *
   * @param cold whether the controller needs a start
   * @param joined whether the run is under way, so that its start came before the checks began
   */
  StartChecks(
      Controller chip, FindingLog log, RunConditions conditions, boolean cold, boolean joined) {
    this.chip = chip;
    this.log = log;
    this.conditions = conditions;
    this.cold = cold;
    begun = joined;
    wakes = joined ? -1 : 0;
  }

  StartChecks copy() {
    return (StartChecks) sameFields();
  }

  /**
   * Takes the fall of an E that was high from the start. The engine ignores it; a real chip may
   * take it, as drivers for the PCF8574 assume, so it counts towards the start.
   */
  void inheritedFall(long now, int levels) {
    if (pattern(levels) == WAKE) {
      start(now, levels);
    }
  }

  boolean isOver() {
    return wakes < 0 && possible == 0;
  }

  /**
   * Tells that the host has started again, so that what follows says nothing of its first start.
   */
  void abandon() {
    possible = 0;
  }

  void strobe(long now, int levels) {
    if (!isOver()) {
      start(now, levels);
    }
    // A 0x3_ that completes a pending nibble is a new start, which brings the nibbles back in step.
    if (chip.half() && chip.heldKind() != (levels & Controller.KIND) && pattern(levels) != WAKE) {
      mixedPair(now, chip.heldKind(), levels & Controller.KIND);
    }
    strobedAt(now);
  }

  void strobedAt(long now) {
    strobeAt = now;
  }

  private void mixedPair(long now, int first, int second) {
    boolean seen = first != Controller.INHERITED && first != Controller.LOST;
    if (seen && log.first(Breach.MIXED_PAIR, now)) {
      log.say(
          "a nibble of "
              + kindName(first)
              + " and one of "
              + kindName(second)
              + " were taken as one byte.",
          "Look for a lost or stray E pulse before this, or for two threads sharing the display.");
    }
  }

  private static String kindName(int kind) {
    return switch (kind) {
      case Controller.INSTRUCTION -> "an instruction";
      case Controller.WRITE -> "a data write";
      case Controller.STATUS -> "a status read";
      default -> "a data read";
    };
  }

  private static int pattern(int levels) {
    return levels & (Controller.KIND | 0xF0);
  }

  private void start(long now, int levels) {
    int pattern = pattern(levels);
    boolean writes = (levels & Pins.RW) == 0;
    if (!begun && writes) {
      begun = true;
      begunAt = now;
      boolean starts = cold || pattern == WAKE || pattern == GO_4BIT;
      possible = starts && !conditions.model().startsFourBit() ? ANY_STATE : 0;
      afterPowerUp(now);
    }
    if (wakes >= 0 && writes) {
      wake(now, pattern);
    }
    if (possible == 0 || chip.inOwnStart()) {
      possible = 0;
      return;
    }
    sitronix |= (chip.nibbles() & SITRONIX_MASK) == SITRONIX_START;
    if ((levels & Controller.KIND) == Controller.WRITE) {
      judge(log, true);
      possible = 0;
    } else {
      possible = advance(possible, pattern);
    }
  }

  private void afterPowerUp(long now) {
    long since = now - conditions.powerOnAt();
    long wait = conditions.busyNs(Timing.Figure.POWER_ON_WAIT);
    if (now >= conditions.resetEnd()
        && log.breach(Breach.EARLY_START, now, since, wait, conditions.slackNs())) {
      log.say(
          "the first write came "
              + Units.span(since)
              + " after power-up, "
              + Units.span(wait - since)
              + " short.",
          "Wait " + Units.atLeast(wait) + ", in case the supply rises slowly.");
    }
  }

  private void wake(long now, int pattern) {
    if (pattern != WAKE || wakes > 2 || conditions.model().startsFourBit()) {
      wakes = -1;
      return;
    }
    if (wakes > 0) {
      boolean first = wakes == 1;
      long wait =
          conditions.busyNs(first ? Timing.Figure.FIRST_WAKE_WAIT : Timing.Figure.SECOND_WAKE_WAIT);
      long since = now - wakeAt;
      if (log.breach(
          first ? Breach.FIRST_WAKE : Breach.SECOND_WAKE, now, since, wait, conditions.slackNs())) {
        log.say(
            "the wait after the "
                + (first ? "first" : "second")
                + " 0x3_ of the start was "
                + Units.span(since)
                + ", "
                + Units.span(wait - since)
                + " short.",
            "Wait " + Units.atLeast(wait) + ", which a slow chip or a warm start needs.");
      }
    }
    wakes++;
    wakeAt = now;
  }

  private static int advance(int states, int pattern) {
    int next = 0;
    if ((states & EIGHT_BIT) != 0) {
      next |= pattern == GO_4BIT ? HIGH_DUE : EIGHT_BIT;
    }
    if ((states & HIGH_DUE) != 0) {
      next |= HOLDING << ((pattern & 0xF0) >> 4);
    }
    int holding = states & ~(EIGHT_BIT | HIGH_DUE);
    int holdingThree = HOLDING << 3;
    if ((pattern & Controller.KIND) == Controller.INSTRUCTION && (holding & holdingThree) != 0) {
      next |= EIGHT_BIT;
      holding &= ~holdingThree;
    }
    return holding != 0 ? next | HIGH_DUE : next;
  }

  void instruction(long now, int code) {
    if (code == DOUBLED_NIBBLE && chip.fourBit() && !conditions.model().startsFourBit()) {
      possible = 0;
      fragile(log, now, ONLY_AFTER_POWER_CYCLE);
    }
  }

  /** Judges the start at the first strobe of data, or else at the end of the run. */
  private void judge(FindingLog into, boolean atData) {
    // A host that is wired for 8 bits never leaves the chip in 4-bit mode.
    if (Integer.bitCount(possible) > 1 && chip.fourBit()) {
      String verdict =
          !chip.half() || !cold
              ? ONLY_AFTER_POWER_CYCLE
              : atData ? OUT_OF_STEP : MAY_BE_OUT_OF_STEP;
      fragile(into, begunAt, verdict);
    }
  }

  private void fragile(FindingLog into, long now, String verdict) {
    if (!into.has(Breach.FRAGILE_START) && into.first(Breach.FRAGILE_START, now)) {
      into.say(
          verdict,
          HITACHI_START
              + (sitronix
                  ? " Only an ST7066U takes a lone 3 and then whole Function Sets at any pace."
                  : ""));
    }
  }

  void atEnd(FindingLog into) {
    judge(into, false);
    if (chip.half()
        && strobeAt != RunConditions.LONG_AGO
        && into.first(Breach.HALF_BYTE, strobeAt)) {
      into.say(
          "the run ends on half a byte.",
          "Unless the capture was cut here, look for a lost or stray E pulse before this.");
    }
  }
}
