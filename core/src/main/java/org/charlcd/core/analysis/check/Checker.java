package org.charlcd.core.analysis.check;

import static org.charlcd.core.engine.Board.ENABLES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.charlcd.api.Connector;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.api.Rom;
import org.charlcd.core.Finding;
import org.charlcd.core.Margin;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.strobe.PinHistory;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Copyable;
import org.charlcd.core.engine.Layout;
import org.charlcd.core.engine.Probe;
import org.charlcd.core.engine.RunConditions;

/**
 * Runs every rule on a display, and collects the findings. It never changes what the chip does.
 *
 * <p>It is told the host's times, and keeps and reports those of the run, which setting the host's
 * clock does not move: see {@link RunConditions#origin}.
 */
public final class Checker implements Probe {
  /** All that the checks know, as one value. */
  public static final class Memory extends Copyable {
    private ChipChecks[] checks = {};
    private long origin;

    /** When a chip last ran a transfer before these checks began. */
    private long earlierTransferAt = RunConditions.LONG_AGO;

    private long longestPinLimitNs;

    /** After this long without a change of the pins, no limit can be broken or be the tightest. */
    private long harmlessPauseNs = Long.MAX_VALUE;

    private long changedAt;

    // The levels around that change, if the checks have not been told of it; otherwise equal.
    private int skippedFrom;
    private int skippedTo;

    private Memory() {}

    private Memory copy() {
      Memory copy = (Memory) sameFields();
      copy.checks = Arrays.stream(checks).map(ChipChecks::copy).toArray(ChipChecks[]::new);
      return copy;
    }
  }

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
    next.earlierTransferAt = lastTransferAt();
    RunConditions conditions = board.conditions().retimed(-next.origin);
    next.checks = new ChipChecks[logs.length];
    Arrays.setAll(
        next.checks,
        index ->
            new ChipChecks(
                board.controller(index),
                logs[index],
                conditions,
                layout,
                rom,
                latched,
                cold,
                joined));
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
    judgeSkipped();
    for (ChipChecks each : state.checks) {
      each.pins.levelsKnown(known);
    }
  }

  /**
   * Skips a change of the pins that needs no judging, or returns false. Most changes come long
   * after the last, have R/W low, and move either the enables of a short pulse or, while no enable
   * is high, the other lines. Such a change can break no limit, and is judged only if the next one
   * comes soon.
   */
  public boolean skipsIfHarmless(long hostNow, int before, int levels, int inherited) {
    Memory own = state;
    long now = hostNow - own.origin;
    int high = before | levels;
    int inPulse = (high & ENABLES) == 0 ? 0 : (before ^ levels) & ~ENABLES;
    long quietNs = now - own.changedAt;
    if (quietNs < own.harmlessPauseNs
        || (inPulse | inherited | (high & Pins.RW)) != 0
        || (quietNs >= PinHistory.LEFT_HIGH_NS && (before & ENABLES) != 0)) {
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
    judgeSkipped();
    judgePins(now, before, levels, inherited);
    state.harmlessPauseNs = logs[0].harmless(state.longestPinLimitNs);
    state.changedAt = now;
  }

  /** Returns the time of the run at which the pins last changed. */
  public long changedAt() {
    return state.changedAt;
  }

  /** Tells the checks of the last change if it was skipped, and has the next one judged. */
  private void judgeSkipped() {
    if (state.skippedFrom != state.skippedTo) {
      judgePins(state.changedAt, state.skippedFrom, state.skippedTo, 0);
      state.skippedFrom = state.skippedTo;
    }
    state.harmlessPauseNs = Long.MAX_VALUE;
  }

  private void judgePins(long now, int before, int levels, int inherited) {
    ChipChecks[] checks = state.checks;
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

  /** Returns the checks of one controller, until {@link #begin} or {@link #recall}. */
  public ChipChecks of(Controller chip) {
    return state.checks[chip.index()];
  }

  @Override
  public void strobe(Controller chip, long hostNow, int levels, boolean whole) {
    of(chip).strobe(hostNow - state.origin, levels);
  }

  @Override
  public void transfer(Controller chip, long hostNow, int kind, int value, boolean dropped) {
    of(chip).transfer(hostNow - state.origin, hostNow, kind, value, dropped);
  }

  private long lastTransferAt() {
    long latest = RunConditions.LONG_AGO;
    for (ChipChecks each : state.checks) {
      latest = Math.max(latest, each.lastTransferAt());
    }
    return latest == RunConditions.LONG_AGO ? state.earlierTransferAt : latest;
  }

  /** Tells that a backpack has lost a byte from the host. */
  public void lost(long hostNow, int value, Connector.Loss why) {
    LostBytes.tell(logs[0], hostNow - state.origin, value, why);
  }

  /** Forgets the findings, but not the past. */
  public void clear() {
    judgeSkipped();
    for (int index = 0; index < logs.length; index++) {
      logs[index].clear();
      state.checks[index].drops.clear();
    }
  }

  public Memory remember() {
    judgeSkipped();
    return state.copy();
  }

  public void recall(Memory memory) {
    state = memory.copy();
    for (int index = 0; index < logs.length; index++) {
      logs[index].contents(state.checks[index].findings);
    }
  }

  /** Returns a controller's log as it is if the run ends now. */
  private FindingLog ended(int index) {
    FindingLog log = logs[index].silentCopy();
    state.checks[index].atEnd(log, lastTransferAt());
    return log;
  }

  /** Returns the findings in order of time, as if the run ended now. */
  public List<Finding> findings() {
    return findings(true);
  }

  /** Returns them with or without those that only the end of the run would make. */
  public List<Finding> findings(boolean ends) {
    List<Finding> findings = new ArrayList<>();
    for (int index = 0; index < logs.length; index++) {
      (ends ? ended(index) : logs[index]).addTo(findings);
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
    return tightestOf(IntStream.range(0, logs.length).mapToObj(this::ended), FindingLog::tightest);
  }

  /**
   * Returns the tightest margin of a run without errors, if it is narrow.
   *
   * @param wholeBytes whether the host gives whole bytes, as a script or a serial backpack does. It
   *     may then ask the chip when it is ready, and such a wait has no margin but suits any chip.
   */
  public Optional<Margin> narrowMargin(boolean wholeBytes) {
    Optional<Margin> tightest = tightestOf(Arrays.stream(logs), FindingLog::tightest);
    if (wholeBytes && tightest.filter(own -> ratio(own) == 1).isPresent()) {
      return tightestOf(Arrays.stream(logs), FindingLog::narrowWait);
    }
    return tightest.filter(
        own -> ratio(own) >= 1 && ratio(own) < FindingLog.NARROW_PERCENT / 100.0);
  }

  private static Optional<Margin> tightestOf(
      Stream<FindingLog> all, Function<FindingLog, Optional<Margin>> which) {
    return all.flatMap(log -> which.apply(log).stream())
        .min(Comparator.comparingDouble(Checker::ratio));
  }

  private static double ratio(Margin margin) {
    return (double) margin.measuredNs() / margin.limitNs();
  }
}
