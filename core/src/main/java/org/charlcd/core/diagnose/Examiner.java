package org.charlcd.core.diagnose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.charlcd.api.Bus;
import org.charlcd.api.Frame;
import org.charlcd.api.Nullable;
import org.charlcd.api.Rom;
import org.charlcd.core.Diagnosis;
import org.charlcd.core.Display;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.Start;
import org.charlcd.core.check.Checker;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Layout;
import org.charlcd.core.engine.Probe;
import org.charlcd.core.engine.RunConditions;
import org.charlcd.core.infer.Setup;
import org.charlcd.core.infer.WireNames;
import org.charlcd.core.strobe.Events;

/** Runs the checks of one display, and names the cause behind their findings. */
public final class Examiner implements Probe {
  /** The checks at one moment. */
  public static final class Memory {
    private final Checker.Memory checks;
    private final Stretch.Outcome outcome;

    private Memory(Checker.Memory checks, Stretch.Outcome outcome) {
      this.checks = checks;
      this.outcome = outcome;
    }
  }

  private final Checker checker;
  private final Setup setup;
  private final Layout layout;
  private final Rom rom;
  private final Set<Rule> ignored;
  private final Function<Setup, Display> twins;
  private final Tally refusals = new Tally();
  private Stretch stretch;

  /** What the stretches before this one have shown, if there were any. */
  private Stretch.Outcome earlier = Stretch.Outcome.NOTHING;

  private @Nullable PortLog portLog;
  private @Nullable Fault obstacle;
  private boolean trafficExpected;

  /** Whether the display was at work before this stretch, so that a quiet one is no fault. */
  private boolean underWay;

  /**
   * Creates one for a display that is about to be built.
   *
   * @param twins builds unwatched displays of the same module
   */
  public Examiner(
      Checker checker,
      Setup setup,
      Layout layout,
      Rom rom,
      Set<Rule> ignored,
      Function<Setup, Display> twins) {
    this.checker = checker;
    this.setup = setup;
    this.layout = layout;
    this.rom = rom;
    this.ignored = ignored;
    this.twins = twins;
    stretch = new Stretch(setup, layout, rom, twins, () -> twins.apply(setup), true);
  }

  public Checker checker() {
    return checker;
  }

  /** Returns the port that the host gets in place of the bus's own. */
  public Bus.Port watch(Bus.Port port) {
    Bus bus = Objects.requireNonNull(setup.bus());
    if (WireNames.arePins(bus.wires())) {
      return port;
    }
    portLog = new PortLog(port, bus, setup, twins);
    return portLog;
  }

  @Override
  public void pins(long now, int before, int levels, int inherited) {
    checker.pins(now, before, levels, inherited);
    if (stretch.wires.active) {
      stretch.wires.change(now, Integer.toUnsignedLong(levels));
    }
  }

  @Override
  public void initialPins(long now, int levels) {
    checker.initialPins(now, levels);
    stretch.wires.change(now, Integer.toUnsignedLong(levels) | Events.BREAK);
  }

  @Override
  public void levelsUnknown() {
    checker.levelsUnknown();
    stretch.wires.forget();
  }

  @Override
  public void doubleRead(long now) {
    checker.doubleRead(now);
  }

  @Override
  public void strobe(Controller chip, long now, int levels, boolean whole) {
    checker.strobe(chip, now, levels, whole);
    stretch.strobe(chip, now, levels, whole);
  }

  @Override
  public void transfer(Controller chip, long now, int kind, int value, boolean dropped) {
    checker.transfer(chip, now, kind, value, dropped);
    if (!dropped) {
      stretch.transfer(chip, now, kind, value);
    }
  }

  @Override
  public boolean text(Controller chip, long now, int place, int value, boolean whole) {
    if (!checker.text(chip, now, place, value, whole)) {
      return false;
    }
    stretch.text(chip, now, place, value, whole);
    return true;
  }

  @Override
  public void backlight(long now, boolean on) {
    stretch.backlight(on);
  }

  /** Tells of a fault that keeps a capture's traffic from the display. */
  public void obstruct(Fault fault) {
    obstacle = fault;
  }

  /** Tells that the display did not acknowledge its address. */
  public void refused(long now, int address) {
    refusals.add(now, address, 0);
  }

  /** Tells that a capture is long enough for something to have reached the display. */
  public void expectTraffic() {
    trafficExpected = true;
  }

  /** Makes a change that no traffic shows, as at a restore or a gap, and keeps the findings. */
  public void interrupt(Display display, Runnable change) {
    interrupt(display, change, false, true);
  }

  /** Makes the change of a power cycle, after which a start is due. */
  public void powerCycle(Display display, Runnable change) {
    interrupt(display, change, true, false);
  }

  /** Makes the change of a host's reset, after which a start may come. */
  public void restartHost(Display display, Runnable change) {
    interrupt(display, change, false, false);
  }

  private void interrupt(Display display, Runnable change, boolean cold, boolean joined) {
    Stretch.Outcome sofar = settled(display);
    change.run();
    earlier = sofar;
    checker.begin(cold, joined);
    begin(display, cold);
  }

  private void begin(Display display, boolean cold) {
    byte[] state = display.save();
    Supplier<Display> likeDisplay =
        () -> {
          Display twin = twins.apply(setup);
          twin.restore(state);
          return twin;
        };
    Setup own =
        setup
            .withClock(setup.timed(), RunConditions.LONG_AGO)
            .withStart(cold ? Start.COLD : setup.start(), setup.halves(), !cold);
    underWay = !cold && (underWay || stretch.strobed);
    stretch =
        new Stretch(
            own,
            layout,
            rom,
            twins,
            likeDisplay,
            display.frame().backlight() || !display.glass().hasBacklight());
    if (portLog != null) {
      portLog.begin(own.from(display.now()));
    }
  }

  /** Forgets the findings. */
  public void clear(Display display) {
    checker.clear();
    earlier = Stretch.Outcome.NOTHING;
    begin(display, false);
  }

  public Memory remember(Display display) {
    return new Memory(checker.remember(), settled(display));
  }

  /** Goes back to a moment, in whose state the display now is. */
  public void recall(Memory memory, Display display) {
    checker.recall(memory.checks);
    earlier = memory.outcome;
    begin(display, false);
  }

  /** Returns what has been shown for good. That nothing has come yet may still change. */
  private Stretch.Outcome settled(Display display) {
    return outcome(display, Optional::empty);
  }

  private Stretch.Outcome outcome(Display display, Supplier<Optional<Fault>> silence) {
    Optional<Fault> ofTheBus =
        Optional.ofNullable(obstacle)
            .or(() -> portLog == null ? Optional.empty() : portLog.fault());
    Stretch.Outcome own = stretch.outcome(display, ofTheBus.filter(this::isWanted), silence);
    // The obstacle's twin has gone on through every stretch.
    return obstacle != null && isWanted(obstacle) ? own : earlier.then(own);
  }

  private Optional<Fault> silence() {
    PortLog log = portLog;
    boolean driven =
        log == null ? stretch.pinsMoved() : log.writes > 0 && log.dueAt() == Long.MAX_VALUE;
    if (underWay || (setup.replays() ? !trafficExpected : !driven)) {
      return Optional.empty();
    }
    if (log == null) {
      return Optional.of(stretch.silentPins());
    }
    if (!log.answered && log.unanswered >= 0) {
      return Optional.of(
          Faults.unanswered(
              log.firstWriteAt,
              log.unanswered,
              log.address() < 0 ? List.of() : List.of(log.address()),
              null));
    }
    return Optional.of(Faults.noTraffic(log.firstWriteAt, log.writes > 0));
  }

  private boolean isWanted(Fault fault) {
    return !ignored.contains(fault.finding().rule());
  }

  /** Returns the diagnosis as if the run ended now, and changes nothing. */
  public Diagnosis diagnose(Display display) {
    Stretch.Outcome outcome = outcome(display, this::silence);
    List<Finding> findings = new ArrayList<>(checker.findings());
    findings.addAll(outcome.others());
    Optional<Fault> fault = outcome.fault();
    fault.ifPresent(own -> findings.add(own.finding()));
    if (refusals.count > 0) {
      // Bytes that were lost on the way are what puts nibbles out of step.
      fault = Optional.of(Faults.refusedAtTimes(refusals));
      findings.add(fault.get().finding());
    }
    findings.removeIf(finding -> ignored.contains(finding.rule()));
    findings.sort(Comparator.comparingLong(Finding::timeNs));
    // Bytes that nobody acknowledged are played, but a real module would not have got them.
    boolean unheard = fault.isPresent() && display.equals(fault.get().meant());
    Frame screen = unheard ? twins.apply(setup).frame(display.now()) : display.frame();
    return Verdict.of(
        findings, fault.filter(this::isWanted), stretch.lastStrobeAt, screen, outcome.undropped());
  }
}
