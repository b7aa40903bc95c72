package org.charlcd.core.analysis.check;

import org.charlcd.api.Rom;
import org.charlcd.api.Timing;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Copyable;
import org.charlcd.core.engine.RunConditions;
import org.charlcd.core.text.Units;

/** Checks that one controller is ready for each transfer. */
final class BusyChecks extends Copyable {
  private final Controller chip;
  private final FindingLog log;
  private final RunConditions conditions;
  private final Rom rom;

  // The last transfer that ran, which is what keeps the chip busy.
  private long lastAt = RunConditions.LONG_AGO;
  private int last = DroppedTransfer.UNSEEN;
  private boolean polled;

  BusyChecks(Controller chip, FindingLog log, RunConditions conditions, Rom rom) {
    this.chip = chip;
    this.log = log;
    this.conditions = conditions;
    this.rom = rom;
  }

  BusyChecks copy() {
    return (BusyChecks) sameFields();
  }

  void polled() {
    polled = true;
  }

  /**
   * Describes a transfer that meets a busy chip.
   *
   * @param busyNs how much longer it is busy
   */
  void describe(DroppedTransfer drop, long now, int transfer, long busyNs) {
    if (now + conditions.slackNs() < conditions.resetEnd()) {
      drop.came(now, transfer, conditions.resetEnd() - now, chip.rom(rom));
      drop.behind(DroppedTransfer.RESET, conditions.powerOnAt());
    } else {
      drop.came(now, transfer, busyNs, chip.rom(rom));
      drop.behind(last, lastAt);
    }
  }

  /**
   * Takes the moment of a transfer that does not provably meet a busy chip.
   *
   * @param readyNs how long it has been ready
   */
  void inTime(long now, long readyNs) {
    if (polled) {
      afterPolling(now, readyNs);
    } else if (last != DroppedTransfer.UNSEEN) {
      long waited = now - lastAt;
      log.waited(now, waited, waited - readyNs);
    }
  }

  private void afterPolling(long now, long readyNs) {
    long limit = conditions.busyNs(Timing.Figure.AFTER_BUSY);
    // In a replay the driver polled another chip, so the moment this one's flag dropped is no
    // guide.
    if (!conditions.replays()
        && readyNs < limit
        && log.breach(Breach.BUSY_FLAG_JUST_DROPPED, now, readyNs, limit, conditions.slackNs())) {
      log.say(
          "a transfer came " + Units.span(readyNs) + " after the busy flag dropped.",
          "This chip needs a further " + Units.atLeast(limit) + ".");
    }
  }

  /** Takes a transfer that the chip runs. */
  void ran(long now, int kind, int standard, int value) {
    if (kind == Controller.INSTRUCTION && standard == 0) {
      return;
    }
    lastAt = now;
    last = DroppedTransfer.pack(chip, kind, standard, value);
    polled = false;
  }
}
