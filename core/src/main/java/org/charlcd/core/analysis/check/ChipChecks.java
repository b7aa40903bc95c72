package org.charlcd.core.analysis.check;

import org.charlcd.api.Rom;
import org.charlcd.api.Timing;
import org.charlcd.core.Rule;
import org.charlcd.core.engine.Addresses;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Copyable;
import org.charlcd.core.engine.InstructionEngine;
import org.charlcd.core.engine.Layout;
import org.charlcd.core.engine.RunConditions;

/** The checks of one controller, and their findings. Its times are those of the run. */
public final class ChipChecks extends Copyable {
  private final Controller chip;
  private final FindingLog log;
  private final RunConditions conditions;

  FindingLog.Contents findings;
  PinChecks pins;
  StartChecks start;
  StartDrops drops;
  private BusyChecks busy;
  private RestartChecks restart;
  private UsageChecks usage;

  private long lastTransferAt = RunConditions.LONG_AGO;

  /**
   * Whether the start is over, and nothing but data and everyday instructions has come since the
   * chip last accepted data. More of those then concern only {@link #busy} and {@link #usage}.
   */
  private boolean routine;

  ChipChecks(
      Controller chip,
      FindingLog log,
      RunConditions conditions,
      Layout layout,
      Rom rom,
      boolean latched,
      boolean cold,
      boolean joined) {
    this.chip = chip;
    this.log = log;
    this.conditions = conditions;
    findings = log.contents();
    pins = new PinChecks(chip, log, conditions, latched, joined);
    busy = new BusyChecks(chip, log, conditions, rom);
    start = new StartChecks(chip, log, conditions, cold, joined);
    drops = new StartDrops(chip, log, conditions, rom, cold);
    restart = new RestartChecks(chip, log, conditions.model());
    usage = new UsageChecks(chip, log, layout, rom, cold, joined);
  }

  ChipChecks copy() {
    ChipChecks copy = (ChipChecks) sameFields();
    copy.findings = findings.copy();
    copy.pins = pins.copy();
    copy.busy = busy.copy();
    copy.start = start.copy();
    copy.drops = drops.copy();
    copy.restart = restart.copy();
    copy.usage = usage.copy();
    return copy;
  }

  void strobe(long now, int levels) {
    if (routine && (levels & Controller.KIND) == Controller.WRITE) {
      start.strobedAt(now);
      return;
    }
    routine = false;
    drops.strobe(levels);
    if (restart.strobe(now, levels)) {
      start.abandon();
    }
    start.strobe(now, levels);
  }

  /** Takes a transfer, at a time of the run and the same time on the host's clock. */
  void transfer(long now, long hostNow, int kind, int value, boolean dropped) {
    if (kind == Controller.STATUS) {
      busy.polled();
      drops.polled();
      return;
    }
    if (kind != Controller.READ) {
      pins.written();
    }
    int standard = kind == Controller.INSTRUCTION ? chip.standardPart(value) : 0;
    long busyNs = chip.readyAt() - hostNow;
    if (dropped || chip.provablyBusy(hostNow)) {
      busy.describe(drops.next(), now, DroppedTransfer.pack(chip, kind, standard, value), busyNs);
      drops.dropped(kind, standard, value);
    } else {
      drops.accepted(kind, standard, value);
      busy.inTime(now, -busyNs);
      routine = kind == Controller.WRITE && start.isOver() && !drops.isInAStart();
    }
    if (!dropped) {
      ran(now, kind, standard, value);
      if (kind == Controller.INSTRUCTION) {
        start.instruction(now, standard);
      }
      usage.transfer(now, kind, standard, value, pins.probing());
    }
  }

  /** Takes a transfer as the one that keeps the chip busy. */
  public void ran(long now, int kind, int standard, int value) {
    busy.ran(now, kind, standard, value);
    lastTransferAt = now;
  }

  /** Returns when the chip last ran a transfer, or {@link RunConditions#LONG_AGO}. */
  public long lastTransferAt() {
    return lastTransferAt;
  }

  /**
   * Returns whether data and everyday instructions that come after a {@link #harmlessWaitNs} may be
   * told late, and by the methods below.
   */
  public boolean isRoutine() {
    return routine;
  }

  /** Returns how many bytes may be told late. A listener must hear of a finding within the call. */
  public int deferrableBytes() {
    return log.hasListener() ? usage.bytesWithoutNews() : Integer.MAX_VALUE;
  }

  /** Returns whether an everyday instruction can make no finding that a listener would hear. */
  public boolean isDeferrable(int code) {
    return !log.hasListener()
        || code < InstructionEngine.SET_DDRAM
        || Addresses.exists(code - InstructionEngine.SET_DDRAM, chip.twoLine());
  }

  /** Returns the shortest wait for an execution time that is no breach and no tighter margin. */
  public long harmlessWaitNs(Timing.Figure figure) {
    long limit = conditions.busyNs(figure);
    return log.ignores(Rule.BUSY_WRITE) ? limit : log.harmlessWait(limit);
  }

  /** Returns whether a transfer at the very moment that the chip is ready is harmless too. */
  public boolean isExactWaitHarmless() {
    long limit = conditions.busyNs(Timing.Figure.DATA);
    return log.harmless(limit) == limit;
  }

  /** Accepts a block written to consecutive addresses, or returns false. */
  public boolean acceptsBlock(int place, int count) {
    return usage.acceptsBlock(place, count);
  }

  /** Takes one byte of such data. The last of all must go to {@link #ran} too. */
  public void routineData(long now, int place, int value) {
    usage.write(now, place, value);
  }

  public void routineInstruction(long now, int code) {
    ran(now, Controller.INSTRUCTION, code, code);
    usage.instruction(now, code);
  }

  /** Takes the time of the last routine strobe. */
  public void strobedAt(long now) {
    start.strobedAt(now);
  }

  /** Adds what is wrong if the run ends now, and the last transfer to any chip came at a time. */
  void atEnd(FindingLog into, long lastAt) {
    drops.atEnd(into);
    start.atEnd(into);
    if (lastAt != RunConditions.LONG_AGO) {
      usage.atEnd(into, lastAt);
    }
    if (into.has(Breach.FAILED_RESTART)) {
      // That a start has failed says more than that it could.
      into.forget(Breach.FRAGILE_START);
    }
  }
}
