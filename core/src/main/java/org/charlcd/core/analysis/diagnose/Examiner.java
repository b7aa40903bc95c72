package org.charlcd.core.analysis.diagnose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.charlcd.api.Bus;
import org.charlcd.api.Connector;
import org.charlcd.api.Frame;
import org.charlcd.api.Nullable;
import org.charlcd.api.Timing;
import org.charlcd.core.Diagnosis;
import org.charlcd.core.Finding;
import org.charlcd.core.Margin;
import org.charlcd.core.Start;
import org.charlcd.core.analysis.check.Checker;
import org.charlcd.core.analysis.fault.Fault;
import org.charlcd.core.analysis.fault.ScoredFault;
import org.charlcd.core.analysis.fault.Undo;
import org.charlcd.core.analysis.infer.Device;
import org.charlcd.core.analysis.infer.Framing;
import org.charlcd.core.analysis.infer.Setup;
import org.charlcd.core.analysis.infer.WireNames;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.analysis.strobe.Copyable;
import org.charlcd.core.analysis.strobe.Events;
import org.charlcd.core.bus.ParallelBus;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Emulation;
import org.charlcd.core.engine.Monitor;
import org.charlcd.core.engine.RunConditions;
import org.charlcd.core.engine.SavedState;

/**
 * Runs the checks of one display, gathers the evidence of its run, and names the cause. It is told
 * the host's times, and keeps those of the run, which do not jump when the host sets its clock.
 */
public final class Examiner implements Monitor<Diagnosis, Optional<Margin>> {
  /** All that an examiner knows at one moment. */
  private record Moment(Checker.Memory checks, Run run) implements Memory {}

  /** All that can change in an examiner, beside its checks. */
  private static final class Run extends Copyable {
    Segment segment;

    /** What the segments before this one have shown. */
    FoundFaults earlier = FoundFaults.NOTHING;

    /** A fault that keeps a capture's traffic from the display. */
    @Nullable Fault obstacle;

    /** Gives the screen that the traffic would make without that. */
    @Nullable Supplier<Frame> unobstructed;

    boolean trafficExpected;

    /** Whether the display was at work before this segment, so that a quiet one is no fault. */
    boolean underWay;

    /** The longest pause in the openings of the segments before this one. */
    long openingPauseNs;

    Run(Segment segment) {
      this.segment = segment;
    }

    Run copy() {
      Run copy = (Run) sameFields();
      copy.segment = segment.copy();
      return copy;
    }
  }

  private final Checker checker;
  private final ExaminedModule module;
  private final @Nullable Device device;
  private @Nullable Emulation display;
  private Run run;

  // What every strobe needs, kept at hand.
  private Segment segment;
  private long origin;

  /** For each controller, the deferred checks that feed the present checker and segment. */
  private final @Nullable DeferredChecks[] deferrals;

  /**
   * Those that now take the strobes. Whatever else tells or asks the checks must {@link #catchUp}
   * first.
   */
  private @Nullable DeferredChecks deferred;

  /**
   * Creates one for a display that is about to be built, and needs a call of {@link #watch}.
   *
   * @param listener is told each finding when it first happens
   */
  public Examiner(Board board, ExaminedModule module, @Nullable Consumer<Finding> listener) {
    this.module = module;
    Setup setup = module.setup();
    Bus bus = Objects.requireNonNull(setup.bus());
    boolean latched = !(bus instanceof ParallelBus);
    checker =
        new Checker(board, module.layout(), module.rom(), module.ignored(), latched, listener);
    checker.begin(setup.start() == null || setup.start() == Start.COLD, setup.joined());
    device =
        WireNames.arePins(bus.wires())
            ? null
            : new Device(
                bus,
                setup.busOptions(),
                bus.i2cAddresses().isEmpty() ? Framing.WIRES : Framing.I2C);
    segment = new Segment(board, module, setup, device, () -> module.twins().apply(setup), true);
    run = new Run(segment);
    deferrals = new DeferredChecks[module.layout().controllers()];
  }

  /** Returns the checks, which have then seen all traffic so far. */
  public Checker checker() {
    catchUp();
    return checker;
  }

  @Override
  public Optional<Margin> tightestMargin() {
    return checker().tightest();
  }

  @Override
  public void lost(long now, int value, Connector.Loss why) {
    checker().lost(now, value, why);
  }

  @Override
  public boolean watch(Emulation examined) {
    display = examined;
    return device != null;
  }

  private Emulation display() {
    return Objects.requireNonNull(display);
  }

  @Override
  public void pins(long now, int before, int levels, int inherited) {
    if (!checker.skipsIfHarmless(now, before, levels, inherited)) {
      segment.unusualChange(checker.changedAt(), now - origin, before, levels, inherited);
      checker.pins(now, before, levels, inherited);
    }
    if (segment.wires.active) {
      segment.wires.change(now - origin, Integer.toUnsignedLong(levels));
    }
  }

  @Override
  public void initialPins(long now, int levels) {
    checker.initialPins(now, levels);
    segment.wires.change(now - origin, Integer.toUnsignedLong(levels) | Events.BREAK);
  }

  @Override
  public void levelsUnknown() {
    checker.levelsUnknown();
    segment.wires.levelsUnknown = true;
  }

  @Override
  public void doubleRead(long now) {
    checker.doubleRead(now);
  }

  @Override
  public boolean tryData(Controller chip, long now, int value) {
    return deferred != null && chip.isWatchedOnlyBy(this) && deferred.tryData(chip, now, value);
  }

  @Override
  public boolean tryInstruction(Controller chip, long now, int code) {
    return deferred != null
        && chip.isWatchedOnlyBy(this)
        && deferred.tryInstruction(chip, now, code);
  }

  @Override
  public void strobe(Controller chip, long now, int levels, boolean whole) {
    if (deferred == null || !deferred.takes(chip, now, levels)) {
      judgeStrobe(chip, now, levels, whole);
    }
  }

  private void judgeStrobe(Controller chip, long now, int levels, boolean whole) {
    catchUp();
    if ((levels & Controller.KIND) != Controller.WRITE || !beginsDeferring(chip, now, levels)) {
      checker.strobe(chip, now, levels, whole);
      segment.strobe(chip, now - origin, levels);
    }
  }

  private boolean beginsDeferring(Controller chip, long now, int levels) {
    DeferredChecks own = deferrals[chip.index()];
    if (own == null) {
      own = segment.deferredChecks(chip, checker.of(chip));
      deferrals[chip.index()] = own;
    }
    if (own == null || !own.open(origin) || !own.takes(chip, now, levels)) {
      return false;
    }
    deferred = own;
    return true;
  }

  private void catchUp() {
    if (deferred != null) {
      deferred.close();
      deferred = null;
    }
  }

  @Override
  public void lostStrobe(Controller chip, long now, int levels, boolean whole) {
    catchUp();
    segment.lostStrobe(chip, now - origin, levels);
  }

  @Override
  public void transfer(Controller chip, long now, int kind, int value, boolean dropped) {
    if (deferred != null) {
      // The deferred checks have taken the strobes of this transfer.
      return;
    }
    checker.transfer(chip, now, kind, value, dropped);
    segment.transfer(chip, now - origin, kind, value, dropped);
  }

  @Override
  public void backlight(long now, boolean on) {
    catchUp();
    segment.backlight(on);
  }

  @Override
  public void retimed(long by) {
    catchUp();
    checker.retimed(by);
    origin += by;
  }

  @Override
  public void portWrite(long now, int address, int value, boolean heard) {
    if (!heard || !segment.portSettled) {
      segment.portWrite(now - origin, address, value, heard);
    }
  }

  @Override
  public void portCall(long now, PortCall call, int address, int value) {
    segment.portCall(now - origin, call, address, value);
  }

  /**
   * Tells of a fault that keeps a capture's traffic from the display.
   *
   * @param unobstructed gives the screen that the traffic would make
   */
  public void obstruct(Fault fault, Supplier<Frame> unobstructed) {
    run.obstacle = fault;
    run.unobstructed = unobstructed;
  }

  /** Tells that the display did not acknowledge its address. */
  public void refused(long now, int address) {
    segment.bus.refused(now - origin, address);
  }

  /** Tells that a probe saw the supply drop. If it comes back, a {@link #powerCycle} follows. */
  public void powerLost(long fellAt) {
    segment.bus.supplyDrops(fellAt - origin, Fault.NEVER, true);
  }

  /** Tells that a backpack fell silent for so long that it is taken to have lost its supply. */
  public void backpackLost(long silentFrom, long silentUntil) {
    segment.bus.supplyDrops(silentFrom - origin, silentUntil - origin, false);
  }

  /** Tells that a capture is long enough for something to have reached the display. */
  public void expectTraffic() {
    run.trafficExpected = true;
  }

  /** Makes a change that no traffic shows, as at a gap in a capture, and keeps the findings. */
  public void interrupt(Runnable change) {
    endSegment(change);
    checker.begin(false, true);
    beginSegment(false, false);
  }

  @Override
  public void restore(Runnable change) {
    Segment before = endSegment(change);
    boolean cold = isUntouched();
    checker.begin(cold, !cold);
    beginSegment(cold, true);
    if (cold) {
      segment.bus.stillDue(before.bus);
    }
  }

  @Override
  public void powerCycle(Runnable change) {
    boolean atWork = !isUntouched();
    boolean narrow = display().board().controller(0).fourBit();
    Segment before = endSegment(change);
    checker.begin(true, false);
    beginSegment(true, true);
    segment.bus.powerUp(
        before.bus, display().now() - origin, atWork, narrow, module.setup().clock().replays());
  }

  private boolean isUntouched() {
    Board board = display().board();
    return IntStream.range(0, board.controllers())
        .allMatch(index -> board.controller(index).isUntouched());
  }

  private Segment endSegment(Runnable change) {
    catchUp();
    FoundFaults sofar = foundFaults(false, checked());
    change.run();
    run.earlier = sofar;
    run.openingPauseNs = openingPauseNs();
    return segment;
  }

  private long openingPauseNs() {
    return Math.max(run.openingPauseNs, PaceRemarks.longestPauseNs(segment.firstStrobes()));
  }

  /**
   * Begins a segment.
   *
   * @param known whether the display is as the real one is, though its past was not seen
   */
  private void beginSegment(boolean cold, boolean known) {
    Emulation lcd = display();
    origin = lcd.board().conditions().origin();
    byte[] state = SavedState.write(lcd);
    ExaminedModule fixed = module;
    Setup setup = fixed.setup();
    Frame frame = lcd.frame(lcd.now());
    Segment before = segment;
    segment =
        new Segment(
            lcd.board(),
            fixed,
            setup
                .withClock(setup.clock().timed(), RunConditions.LONG_AGO)
                .withStart(cold ? Start.COLD : setup.start(), setup.halves(), !cold),
            device,
            () -> Twins.restored(state, () -> fixed.twins().apply(setup)),
            frame.backlight() || !frame.glass().hasBacklight());
    segment.known = known;
    segment.bus.answered = !cold && before.bus.answered;
    run.underWay = !cold && (run.underWay || before.strobed);
    run.segment = segment;
    Arrays.fill(deferrals, null);
  }

  @Override
  public void clear() {
    catchUp();
    Optional<ScoredFault> cause = foundFaults(true, checked()).cause();
    Segment before = segment;
    checker.clear();
    boolean underWay = run.underWay;
    long openingPauseNs = openingPauseNs();
    run = new Run(segment);
    run.underWay = underWay;
    run.openingPauseNs = openingPauseNs;
    beginSegment(false, before.known);
    segment.goOnFrom(before, cause, display().now() - origin);
  }

  /** Returns the findings of the checks. How the chips were left is forgotten with the others. */
  private List<Finding> checked() {
    return checker.findings(segment.strobed || !segment.cleared);
  }

  @Override
  public Memory remember() {
    catchUp();
    return new Moment(checker.remember(), run.copy());
  }

  @Override
  public void recall(Memory memory) {
    Moment moment = (Moment) memory;
    checker.recall(moment.checks);
    run = moment.run.copy();
    segment = run.segment;
    deferred = null;
    Arrays.fill(deferrals, null);
    origin = display().board().conditions().origin();
  }

  /**
   * Weighs all that is known.
   *
   * @param ends whether the run ends here. If it goes on, traffic or the supply may yet come.
   */
  private FoundFaults foundFaults(boolean ends, List<Finding> checked) {
    Emulation lcd = display();
    List<ScoredFault> all = new ArrayList<>();
    if (ends && run.obstacle != null) {
      all.add(ScoredFault.ofObstacle(run.obstacle));
    }
    all.addAll(
        segment.scoredFaults(ends, ends && isTrafficDue(), checked, checker.failedRestartAt()));
    // An ignored fault that was only inferred still accounts for its symptoms.
    all.removeIf(each -> each.seen() && module.ignored().contains(each.rule()));
    return run.earlier.then(
        all, segment.notes(lcd.now() - origin, lcd.parts().glass().hasBacklight()));
  }

  private boolean isTrafficDue() {
    if (run.underWay || module.setup().clock().replays()) {
      return !run.underWay && run.trafficExpected;
    }
    return device == null
        ? segment.wires.opening.count() > Weights.SETUP_CHANGES
        : segment.bus.writes > 0 && display().port().dueAt() == Long.MAX_VALUE;
  }

  @Override
  public Diagnosis diagnose() {
    catchUp();
    Emulation lcd = display();
    List<Finding> checked = checked();
    FoundFaults found = foundFaults(true, checked);
    CauseChoice choice = new CauseChoice(checked, found, module.ignored(), segment.lastStrobeAt());
    long now = lcd.now() - origin;
    long clearNs = lcd.board().conditions().timing().get(Timing.Figure.CLEAR);
    Optional<String> tooFast =
        PaceRemarks.shortWait(checked, clearNs)
            .flatMap(wait -> PaceRemarks.tooFast(wait, openingPauseNs(), clearNs));
    Optional<Margin> narrow = checker.narrowMargin(!segment.isWired());
    Optional<Undo> undo = choice.fault().flatMap(Fault::undo);
    if (undo.orElse(null) instanceof Undo.AsPlayed) {
      // The replay has played traffic that a real module would not have got.
      Frame dead = Twins.frame(module.twins().apply(module.setup()), now);
      return choice.verdict(
          dead, Optional.ofNullable(run.unobstructed).map(Supplier::get), tooFast, narrow);
    }
    // The twin of a fault in an earlier segment is gone.
    boolean current =
        run.earlier
            .cause()
            .map(ScoredFault::fault)
            .filter(fault -> choice.fault().equals(Optional.of(fault)))
            .isEmpty();
    Optional<Emulation> meant =
        choice.isAboutLosses()
            ? segment.unhurried()
            : undo.filter(any -> current).flatMap(segment::meant);
    return choice.verdict(
        lcd.frame(lcd.now()), meant.map(twin -> Twins.frame(twin, now)), tooFast, narrow);
  }
}
