package org.charlcd.core.analysis.diagnose;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.charlcd.api.Frame;
import org.charlcd.api.Nullable;
import org.charlcd.api.Timing;
import org.charlcd.core.Diagnosis;
import org.charlcd.core.Finding;
import org.charlcd.core.Margin;
import org.charlcd.core.analysis.check.Checker;
import org.charlcd.core.analysis.fault.Fault;
import org.charlcd.core.analysis.fault.ScoredFault;
import org.charlcd.core.analysis.fault.Undo;
import org.charlcd.core.engine.Copyable;
import org.charlcd.core.engine.Emulation;

/** The evidence of a whole run since its findings were cleared, and the diagnosis that it gives. */
final class RunEvidence extends Copyable {
  /** The findings of the checks, and the faults that the present segment speaks for. */
  private record Weighed(List<Finding> checked, List<ScoredFault> faults, boolean trafficDue) {}

  private final ExaminedModule module;
  private final Checker checker;

  Segment segment;

  /** What the segments before this one have shown. */
  private FoundFaults earlier = FoundFaults.NOTHING;

  /** The longest pause in the openings of those segments. */
  private long openingPauseNs;

  /** A fault that keeps a capture's traffic from the display. */
  @Nullable Fault obstacle;

  /** Gives the screen that the traffic would make without that. */
  @Nullable Supplier<Frame> unobstructed;

  boolean trafficExpected;

  /** Whether the display was at work before this segment, so that a quiet one is no fault. */
  boolean underWay;

  /** The last weighing. It still holds if the run has only been looked at since. */
  private @Nullable Weighed weighed;

  RunEvidence(ExaminedModule module, Checker checker, Segment segment) {
    this.module = module;
    this.checker = checker;
    this.segment = segment;
  }

  RunEvidence copy() {
    RunEvidence copy = (RunEvidence) sameFields();
    copy.segment = segment.copy();
    return copy;
  }

  /** Returns one that goes on from here, with nothing found. */
  RunEvidence cleared() {
    RunEvidence next = new RunEvidence(module, checker, segment);
    next.underWay = underWay;
    next.openingPauseNs = openingPauseNs();
    return next;
  }

  /** Keeps what the segment has shown, and makes the change that ends it. */
  void endSegment(Emulation lcd, Runnable change) {
    FoundFaults sofar = found(lcd, weigh(false, false));
    change.run();
    earlier = sofar;
    openingPauseNs = openingPauseNs();
  }

  private long openingPauseNs() {
    return Math.max(openingPauseNs, PaceRemarks.longestPauseNs(segment.firstStrobes()));
  }

  /**
   * Weighs the traffic.
   *
   * @param ends whether the run ends here. If it goes on, traffic or the supply may yet come.
   */
  private Weighed weigh(boolean ends, boolean trafficDue) {
    // How the chips were left is forgotten when the findings are cleared.
    List<Finding> checked = checker.findings(segment.strobed || !segment.cleared);
    List<ScoredFault> all = new ArrayList<>();
    if (ends && obstacle != null) {
      all.add(ScoredFault.ofObstacle(obstacle));
    }
    all.addAll(segment.scoredFaults(ends, trafficDue, checked, checker.failedRestartAt()));
    // An ignored fault that was only inferred still accounts for its symptoms.
    all.removeIf(each -> each.seen() && module.ignored().contains(each.rule()));
    return new Weighed(checked, all, trafficDue);
  }

  /** Adds the earlier segments, and the notes, which mere time can change. */
  private FoundFaults found(Emulation lcd, Weighed traffic) {
    return earlier.then(
        traffic.faults, segment.notes(runTime(lcd), lcd.parts().glass().hasBacklight()));
  }

  private static long runTime(Emulation lcd) {
    return lcd.now() - lcd.board().conditions().origin();
  }

  private Weighed weighAtEnd(Emulation lcd, boolean changed) {
    boolean trafficDue =
        !underWay
            && (module.setup().clock().replays()
                ? trafficExpected
                : segment.isTrafficDue(lcd.port()));
    if (changed || weighed == null || weighed.trafficDue != trafficDue) {
      weighed = weigh(true, trafficDue);
    }
    return weighed;
  }

  /** Returns the fault that explains the most, even if its rule is switched off. */
  Optional<ScoredFault> cause(Emulation lcd) {
    return found(lcd, weighAtEnd(lcd, true)).cause();
  }

  /**
   * Returns the diagnosis as if the run ended now.
   *
   * @param changed whether anything has been added to the evidence since the last
   */
  Diagnosis diagnosis(Emulation lcd, boolean changed, boolean withMeant) {
    Weighed traffic = weighAtEnd(lcd, changed);
    CauseChoice choice =
        new CauseChoice(
            traffic.checked, found(lcd, traffic), module.ignored(), segment.lastStrobeAt());
    long now = runTime(lcd);
    long clearNs = lcd.board().conditions().timing().get(Timing.Figure.CLEAR);
    Optional<String> tooFast =
        PaceRemarks.shortWait(traffic.checked, clearNs)
            .flatMap(wait -> PaceRemarks.tooFast(wait, openingPauseNs(), clearNs));
    Optional<Margin> narrow = checker.narrowMargin(!segment.isWired());
    if (!withMeant) {
      return choice.verdict(lcd.frame(lcd.now()), Optional.empty(), tooFast, narrow);
    }
    Optional<Undo> undo = choice.fault().flatMap(Fault::undo);
    if (undo.orElse(null) instanceof Undo.AsPlayed) {
      // The replay has played traffic that a real module would not have got.
      Frame dead = Twins.frame(module.twins().apply(module.setup()), now);
      return choice.verdict(
          dead, Optional.ofNullable(unobstructed).map(Supplier::get), tooFast, narrow);
    }
    // The twin of a fault in an earlier segment is gone.
    boolean current = !earlier.cause().map(ScoredFault::fault).equals(choice.fault());
    Optional<Emulation> meant =
        choice.isAboutLosses()
            ? segment.unhurried()
            : undo.filter(any -> current).flatMap(segment::meant);
    return choice.verdict(
        lcd.frame(lcd.now()), meant.map(twin -> Twins.frame(twin, now)), tooFast, narrow);
  }
}
