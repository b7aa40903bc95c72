package org.charlcd.core.analysis.diagnose;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.charlcd.api.Bus;
import org.charlcd.api.Connector;
import org.charlcd.api.Frame;
import org.charlcd.api.Nullable;
import org.charlcd.core.Diagnosis;
import org.charlcd.core.Finding;
import org.charlcd.core.Margin;
import org.charlcd.core.Start;
import org.charlcd.core.analysis.check.Checker;
import org.charlcd.core.analysis.fault.Fault;
import org.charlcd.core.analysis.fault.ScoredFault;
import org.charlcd.core.analysis.infer.Device;
import org.charlcd.core.analysis.infer.Framing;
import org.charlcd.core.analysis.infer.Setup;
import org.charlcd.core.analysis.infer.WireNames;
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
  private record Moment(Checker.Memory checks, RunEvidence run) implements Memory {}

  private final Checker checker;
  private final ExaminedModule module;
  private final @Nullable Device device;
  private final boolean isAskedInMidCall;
  private @Nullable Emulation display;
  private RunEvidence run;

  /** Whether the evidence may have changed since the last diagnosis. */
  private boolean changed;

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
   * @param isAskedInMidCall whether other listeners may ask for the findings between a strobe and
   *     its transfer, so that nothing can be put off or kept
   */
  public Examiner(
      Board board,
      ExaminedModule module,
      @Nullable Consumer<Finding> listener,
      boolean isAskedInMidCall) {
    this.module = module;
    this.isAskedInMidCall = isAskedInMidCall;
    Setup setup = module.setup();
    Bus bus = Objects.requireNonNull(setup.bus());
    boolean latched = !(bus instanceof ParallelBus);
    checker =
        new Checker(
            board,
            module.layout(),
            module.rom(),
            module.ignored(),
            latched,
            listener == null ? null : finding -> tell(listener, finding));
    checker.begin(setup.start() == null || setup.start() == Start.COLD, setup.joined());
    device =
        WireNames.arePins(bus.wires())
            ? null
            : new Device(
                bus,
                setup.busOptions(),
                bus.i2cAddresses().isEmpty() ? Framing.WIRES : Framing.I2C);
    segment = new Segment(board, module, setup, device, () -> module.twins().apply(setup), true);
    run = new RunEvidence(module, checker, segment);
    deferrals = new DeferredChecks[module.layout().controllers()];
  }

  private void tell(Consumer<Finding> listener, Finding finding) {
    listener.accept(finding);
    // It may have asked for a diagnosis, which the rest of the call outdates.
    changed = true;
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
    changed = true;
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
    changed = true;
    checker.initialPins(now, levels);
    segment.wires.change(now - origin, Integer.toUnsignedLong(levels) | Events.BREAK);
  }

  @Override
  public void levelsUnknown() {
    changed = true;
    checker.levelsUnknown();
    segment.wires.levelsUnknown = true;
  }

  @Override
  public void doubleRead(long now) {
    changed = true;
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
    if (isAskedInMidCall) {
      return false;
    }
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
    changed = true;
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
      changed = true;
      segment.portWrite(now - origin, address, value, heard);
    }
  }

  @Override
  public void portCall(long now, PortCall call, int address, int value) {
    changed = true;
    segment.portCall(now - origin, call, address, value);
  }

  /**
   * Tells of a fault that keeps a capture's traffic from the display.
   *
   * @param unobstructed gives the screen that the traffic would make
   */
  public void obstruct(Fault fault, Supplier<Frame> unobstructed) {
    changed = true;
    run.obstacle = fault;
    run.unobstructed = unobstructed;
  }

  /** Tells that the display did not acknowledge its address. */
  public void refused(long now, int address) {
    changed = true;
    segment.bus.refused(now - origin, address);
  }

  @Override
  public void powerLost(long fellAt) {
    changed = true;
    segment.bus.supplyDrops(fellAt - origin, Fault.NEVER, true);
  }

  /** Tells that a backpack fell silent for so long that it is taken to have lost its supply. */
  public void backpackLost(long silentFrom, long silentUntil) {
    changed = true;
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
    run.endSegment(display(), change);
    return segment;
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
    Optional<ScoredFault> cause = run.cause(display());
    Segment before = segment;
    checker.clear();
    run = run.cleared();
    beginSegment(false, before.known);
    segment.goOnFrom(before, cause, display().now() - origin);
  }

  @Override
  public Memory remember() {
    catchUp();
    return new Moment(checker.remember(), run.copy());
  }

  @Override
  public void recall(Memory memory) {
    changed = true;
    Moment moment = (Moment) memory;
    checker.recall(moment.checks);
    run = moment.run.copy();
    segment = run.segment;
    deferred = null;
    Arrays.fill(deferrals, null);
    origin = display().board().conditions().origin();
  }

  @Override
  public Diagnosis diagnose(boolean withMeant) {
    boolean isNew = changed || deferred != null || isAskedInMidCall;
    catchUp();
    changed = false;
    return run.diagnosis(display(), isNew, withMeant);
  }
}
