package org.charlcd.core.check;

import java.io.IOException;
import org.charlcd.api.Rom;
import org.charlcd.api.Timing;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.InstructionEngine;
import org.charlcd.core.engine.Meanings;
import org.charlcd.core.engine.RunConditions;
import org.charlcd.core.engine.StateCodec;
import org.charlcd.core.text.Units;

/** Checks that one controller is ready for each transfer. */
final class BusyChecks {
  private final Controller chip;
  private final FindingLog log;
  private final RunConditions conditions;
  private final Rom rom;

  // The last transfer that ran, which is what keeps the chip busy.
  private long lastAt = RunConditions.LONG_AGO;
  private int lastKind;
  private int lastStandard;
  private int lastValue;
  private boolean lastInCgram;
  private boolean polled;

  /**
   * A long enough wait after data that has been weighed as a margin; a longer one tells nothing
   * new.
   */
  private long weighedWait = Long.MAX_VALUE;

  BusyChecks(Controller chip, FindingLog log, RunConditions conditions, Rom rom) {
    this.chip = chip;
    this.log = log;
    this.conditions = conditions;
    this.rom = rom;
  }

  void forgetMargins() {
    weighedWait = Long.MAX_VALUE;
  }

  /** Takes data that follows other data at a pace already judged, or returns false. */
  boolean takeText(long now, int value) {
    if (lastKind != Controller.WRITE || polled || now - lastAt < weighedWait) {
      return false;
    }
    lastAt = now;
    lastValue = value;
    return true;
  }

  void transfer(long now, int kind, int standard, int value, boolean dropped) {
    if (kind == Controller.STATUS) {
      polled = true;
      return;
    }
    if (now + conditions.slackNs() < conditions.resetEnd()) {
      duringReset(now, kind, standard, value, dropped);
    } else if (polled && !chip.provablyBusy(now)) {
      afterPolling(now);
    } else {
      afterWaiting(now, kind, standard, value, dropped);
    }
    if (!dropped && (kind != Controller.INSTRUCTION || standard != 0)) {
      lastAt = now;
      lastKind = kind;
      lastStandard = standard;
      lastValue = value;
      lastInCgram = chip.inCgram();
      polled = false;
    }
  }

  private void duringReset(long now, int kind, int standard, int value, boolean dropped) {
    long since = now - conditions.powerOnAt();
    long reset = conditions.busyNs(Timing.Figure.RESET);
    if (log.breach(Breach.DURING_RESET, now, since, reset, conditions.slackNs())) {
      long wait = Math.max(reset, conditions.busyNs(Timing.Figure.POWER_ON_WAIT));
      log.say(
          fate(kind, standard, value, dropped)
              + "the power-on reset keeps the chip busy for "
              + Units.span(reset - since)
              + " more.",
          "Wait " + Units.atLeast(wait) + " after power-up.");
    }
  }

  private void afterPolling(long now) {
    long limit = conditions.busyNs(Timing.Figure.AFTER_BUSY);
    long since = now - chip.readyAt();
    // In a replay the driver polled another chip, so the moment this one's flag dropped is no
    // guide.
    if (!conditions.replays()
        && since < limit
        && log.breach(Breach.BUSY_FLAG_JUST_DROPPED, now, since, limit, conditions.slackNs())) {
      log.say(
          "a transfer came " + Units.span(since) + " after the busy flag dropped.",
          "This chip needs a further " + Units.atLeast(limit) + ".");
    }
  }

  private void afterWaiting(long now, int kind, int standard, int value, boolean dropped) {
    if (lastAt == RunConditions.LONG_AGO) {
      if (chip.provablyBusy(now) && log.first(Breach.BUSY_AFTER_INSTRUCTION, now)) {
        log.say(
            fate(kind, standard, value, dropped) + "the restored chip is still busy.",
            "Wait " + Units.atLeast(chip.readyAt() - now) + " more or poll the busy flag.");
      }
      return;
    }
    long needed = chip.readyAt() - lastAt;
    if (lastKind == Controller.WRITE
        && now - lastAt >= Math.max(needed, conditions.busyNs(Timing.Figure.DATA))) {
      weighedWait = now - lastAt;
    }
    if (log.breach(lastBreach(), now, now - lastAt, needed, conditions.slackNs())) {
      log.say(
          fate(kind, standard, value, dropped)
              + Meanings.name(chip.rom(rom), lastKind, lastStandard, lastValue, lastInCgram)
              + " at "
              + Units.moment(lastAt)
              + " keeps the chip busy for "
              + Units.span(chip.readyAt() - now)
              + " more.",
          "Wait " + Units.atLeast(needed) + " or poll the busy flag.");
    }
  }

  private Breach lastBreach() {
    if (lastKind != Controller.INSTRUCTION) {
      return Breach.BUSY_AFTER_DATA;
    }
    return InstructionEngine.isClearOrHome(lastStandard)
        ? Breach.BUSY_AFTER_CLEAR
        : Breach.BUSY_AFTER_INSTRUCTION;
  }

  private String fate(int kind, int standard, int value, boolean dropped) {
    return Meanings.name(chip.rom(rom), kind, standard, value, chip.inCgram())
        + (dropped ? " dropped: " : " would be dropped: ");
  }

  void state(StateCodec codec) throws IOException {
    lastAt = codec.number(lastAt);
    lastKind = codec.word(lastKind);
    lastStandard = codec.word(lastStandard);
    lastValue = codec.word(lastValue);
    lastInCgram = codec.flag(lastInCgram);
    polled = codec.flag(polled);
  }
}
