package org.charlcd.core.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.charlcd.api.Connector;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.api.Rom;
import org.charlcd.core.Finding;
import org.charlcd.core.Margin;
import org.charlcd.core.Rule;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Layout;
import org.charlcd.core.engine.Probe;
import org.charlcd.core.engine.RunConditions;
import org.charlcd.core.strobe.Copyable;

/**
 * Runs every rule on a display, and collects the findings. It never changes what the chip does.
 *
 * <p>It is told the host's times, and keeps and reports those of the run, which setting the host's
 * clock does not move: see {@link RunConditions#origin}.
 */
public final class Checker implements Probe {
  /** The checks of one controller, and their findings. */
  private static final class Checks extends Copyable {
    FindingLog.Contents findings;
    PinChecks pins;
    BusyChecks busy;
    StartChecks start;
    StartDrops drops;
    RestartChecks restart;
    UsageChecks usage;

    /**
     * Whether the last strobe wrote data after the start, so that another such can break nothing.
     */
    boolean amidText;

    Checks(Checker checker, int index, RunConditions conditions, boolean cold, boolean joined) {
      Controller chip = checker.board.controller(index);
      FindingLog log = checker.logs[index];
      findings = log.contents();
      pins = new PinChecks(chip, log, conditions, checker.latched, joined);
      busy = new BusyChecks(chip, log, conditions, checker.rom);
      start = new StartChecks(chip, log, conditions, cold, joined);
      drops = new StartDrops(chip, log, conditions, checker.rom, cold);
      restart = new RestartChecks(chip, log, conditions.model());
      usage = new UsageChecks(chip, log, checker.layout, checker.rom, cold, joined);
    }

    Checks copy() {
      Checks copy = (Checks) sameFields();
      copy.findings = findings.copy();
      copy.pins = pins.copy();
      copy.busy = busy.copy();
      copy.start = start.copy();
      copy.drops = drops.copy();
      copy.restart = restart.copy();
      copy.usage = usage.copy();
      return copy;
    }
  }

  /** All that the checks know, as one value. */
  public static final class Memory extends Copyable {
    private Checks[] checks = {};
    private long origin;
    private long lastTransferAt = RunConditions.LONG_AGO;
    private long longestPinLimitNs;

    /** After this long without a change of the pins, no limit can be broken or be the tightest. */
    private long calmNs = Long.MAX_VALUE;

    private long changedAt;

    // The levels around that change, if the checks have not been told of it; otherwise equal.
    private int skippedFrom;
    private int skippedTo;

    private Memory() {}

    private Memory copy() {
      Memory copy = (Memory) sameFields();
      copy.checks = Arrays.stream(checks).map(Checks::copy).toArray(Checks[]::new);
      return copy;
    }
  }

  private static final int ENABLES = Pins.E | Pins.E2;

  private final Board board;
  private final Layout layout;
  private final Rom rom;
  private final boolean latched;
  private final FindingLog[] logs;
  private Memory state = new Memory();

  /**
   * Creates a checker, which needs a call of {@link #begin}.
   *
   * @param latched whether an expander drives the pins, so that they change exactly together
   * @param listener is told each finding when it first happens
   */
  public Checker(
      Board board,
      Layout layout,
      Rom rom,
      Set<Rule> ignored,
      boolean latched,
      @Nullable Consumer<Finding> listener) {
    this.board = board;
    this.layout = layout;
    this.rom = rom;
    this.latched = latched;
    logs = new FindingLog[board.controllers()];
    Arrays.setAll(logs, index -> new FindingLog(index, ignored, listener));
  }

  /**
   * Forgets the past but keeps the findings.
   *
   * @param cold whether the controllers need a start
   * @param joined whether the run is under way, with a past that the checks have not seen
   */
  public void begin(boolean cold, boolean joined) {
    for (int index = 0; index < state.checks.length; index++) {
      state.checks[index].drops.atEnd(logs[index]);
    }
    Memory next = new Memory();
    next.origin = board.conditions().origin();
    next.lastTransferAt = state.lastTransferAt;
    RunConditions conditions = board.conditions().retimed(-next.origin);
    next.checks = new Checks[logs.length];
    Arrays.setAll(next.checks, index -> new Checks(this, index, conditions, cold, joined));
    next.longestPinLimitNs = next.checks[0].pins.longestLimitNs();
    state = next;
  }

  @Override
  public void retimed(long by) {
    state.origin = board.conditions().origin();
  }

  @Override
  public void initialPins(long now, int levels) {
    levelsKnown(true);
  }

  @Override
  public void levelsUnknown() {
    levelsKnown(false);
  }

  private void levelsKnown(boolean known) {
    endCalm();
    for (Checks each : state.checks) {
      each.pins.levelsKnown(known);
    }
  }

  /**
   * Takes a change of the pins if it is a calm one, or returns false. Most changes come long after
   * the last, have R/W low, and move either the enables or, while no enable is high, the other
   * lines. Such a change can break no limit, and is judged only if the next one comes soon.
   */
  public boolean takesCalmly(long hostNow, int before, int levels, int inherited) {
    Memory own = state;
    long now = hostNow - own.origin;
    int high = before | levels;
    int inPulse = (high & ENABLES) == 0 ? 0 : (before ^ levels) & ~ENABLES;
    if (now - own.changedAt < own.calmNs || (inPulse | inherited | (high & Pins.RW)) != 0) {
      return false;
    }
    own.skippedFrom = before;
    own.skippedTo = levels;
    own.changedAt = now;
    return true;
  }

  @Override
  public void pins(long hostNow, int before, int levels, int inherited) {
    long now = hostNow - state.origin;
    endCalm();
    judgePins(now, before, levels, inherited);
    state.calmNs = logs[0].harmless(state.longestPinLimitNs);
    state.changedAt = now;
  }

  /** Returns the time of the run at which the pins last changed. */
  public long changedAt() {
    return state.changedAt;
  }

  /** Tells the checks of the last change if it was skipped, and has the next one judged. */
  private void endCalm() {
    if (state.skippedFrom != state.skippedTo) {
      judgePins(state.changedAt, state.skippedFrom, state.skippedTo, 0);
      state.skippedFrom = state.skippedTo;
    }
    state.calmNs = Long.MAX_VALUE;
  }

  private void judgePins(long now, int before, int levels, int inherited) {
    Checks[] checks = state.checks;
    for (int index = 0; index < checks.length; index++) {
      checks[index].pins.pins(now, before, levels, inherited);
      if ((inherited & ~levels & Board.enable(index)) != 0) {
        checks[index].start.inheritedFall(now, before);
      }
    }
  }

  @Override
  public void doubleRead(long hostNow) {
    state.checks[1].pins.doubleRead(hostNow - state.origin);
  }

  @Override
  public void strobe(Controller chip, long hostNow, int levels, boolean whole) {
    Checks own = state.checks[chip.index()];
    long now = hostNow - state.origin;
    boolean writesData = (levels & Controller.KIND) == Controller.WRITE;
    if (writesData && own.amidText) {
      own.start.strobedAt(now);
    } else {
      judgeStrobe(own, now, levels);
      own.amidText = writesData && own.start.isOver() && !own.drops.isInAStart();
    }
  }

  private static void judgeStrobe(Checks own, long now, int levels) {
    own.drops.strobe(levels);
    if (own.restart.strobe(now, levels)) {
      own.start.abandon();
    }
    own.start.strobe(now, levels);
  }

  @Override
  public void transfer(Controller chip, long hostNow, int kind, int value, boolean dropped) {
    Checks own = state.checks[chip.index()];
    long now = hostNow - state.origin;
    if (kind == Controller.STATUS) {
      own.busy.polled();
      own.drops.polled();
      return;
    }
    if (kind != Controller.READ) {
      own.pins.written();
    }
    int standard = kind == Controller.INSTRUCTION ? chip.standardPart(value) : 0;
    long busyNs = chip.readyAt() - hostNow;
    if (dropped || chip.provablyBusy(hostNow)) {
      own.busy.describe(own.drops.next(), now, Drop.pack(chip, kind, standard, value), busyNs);
      own.drops.dropped(kind, standard, value);
    } else {
      own.drops.accepted(kind, standard, value);
      own.busy.inTime(now, -busyNs);
    }
    if (!dropped) {
      own.busy.ran(now, kind, standard, value);
      state.lastTransferAt = now;
      if (kind == Controller.INSTRUCTION) {
        own.start.instruction(now, standard);
      }
      own.usage.transfer(now, kind, standard, value, own.pins.probing());
    }
  }

  @Override
  public boolean text(Controller chip, long hostNow, int place, int value, boolean whole) {
    Checks own = state.checks[chip.index()];
    long now = hostNow - state.origin;
    if (!own.start.isOver() || !own.usage.allowsText(place) || !own.busy.takeText(now, value)) {
      return false;
    }
    state.lastTransferAt = now;
    return true;
  }

  /** Tells that a backpack has lost a byte from the host. */
  public void lost(long hostNow, int value, Connector.Loss why) {
    LostBytes.tell(logs[0], hostNow - state.origin, value, why);
  }

  /** Forgets the findings, but not the past. */
  public void clear() {
    endCalm();
    for (int index = 0; index < logs.length; index++) {
      logs[index].clear();
      state.checks[index].drops.clear();
      state.checks[index].pins.forgetMargins();
      state.checks[index].busy.forgetMargins();
    }
  }

  public Memory remember() {
    endCalm();
    return state.copy();
  }

  public void recall(Memory memory) {
    state = memory.copy();
    for (int index = 0; index < logs.length; index++) {
      logs[index].contents(state.checks[index].findings);
      // All copies share the limits, which know the margins of the abandoned run.
      state.checks[index].pins.forgetMargins();
    }
  }

  /** Returns a controller's log as it is if the run ends now. */
  private FindingLog ended(int index) {
    FindingLog log = logs[index].silentCopy();
    Checks own = state.checks[index];
    own.drops.atEnd(log);
    own.start.atEnd(log);
    if (state.lastTransferAt != RunConditions.LONG_AGO) {
      own.usage.atEnd(log, state.lastTransferAt);
    }
    if (log.has(Breach.FAILED_RESTART)) {
      // That a start has failed says more than that it could.
      log.forget(Breach.FRAGILE_START);
    }
    return log;
  }

  /** Returns the findings in order of time, as if the run ended now. */
  public List<Finding> findings() {
    List<Finding> findings = new ArrayList<>();
    for (int index = 0; index < logs.length; index++) {
      ended(index).addTo(findings);
    }
    findings.sort(Comparator.comparingLong(Finding::timeNs));
    return List.copyOf(findings);
  }

  /** Returns the time of the finding that a host started again and left the nibbles out of step. */
  public OptionalLong failedRestartAt() {
    return Arrays.stream(logs)
        .flatMapToLong(log -> log.timeOf(Breach.FAILED_RESTART).stream())
        .min();
  }

  public Optional<Margin> tightest() {
    return IntStream.range(0, logs.length)
        .mapToObj(this::ended)
        .flatMap(log -> log.tightest().stream())
        .min(Comparator.comparingDouble(margin -> (double) margin.measuredNs() / margin.limitNs()));
  }
}
