package org.charlcd.core.analysis.diagnose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.charlcd.api.Frame;
import org.charlcd.core.Finding;
import org.charlcd.core.Margin;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.fault.Fault;
import org.charlcd.core.analysis.fault.FaultKinds;
import org.charlcd.core.analysis.fault.ScoredFault;
import org.charlcd.core.analysis.fault.Undo;

/** Chooses the cause among the findings of a run, and sorts out what follows from it. */
final class CauseChoice {
  private final List<Finding> findings = new ArrayList<>();
  private final List<Fault> notes;
  private final Optional<ScoredFault> scored;
  private final Optional<Finding> cause;

  /**
   * Weighs the findings against the faults.
   *
   * @param checked those of the checks
   */
  CauseChoice(List<Finding> checked, FoundFaults found, Set<Rule> ignored, long lastStrobeAt) {
    notes =
        found.notes().stream().filter(note -> !ignored.contains(note.finding().rule())).toList();
    findings.addAll(checked);
    notes.forEach(note -> findings.add(note.finding()));
    for (ScoredFault each : found.faults()) {
      // A fault that the checks have found too stands once, in its own words.
      Finding own = each.fault().finding();
      findings.removeIf(
          other ->
              other.rule() == own.rule()
                  && other.timeNs() == own.timeNs()
                  && other.controller() == own.controller());
      findings.add(own);
    }
    findings.removeIf(finding -> ignored.contains(finding.rule()));
    findings.sort(Comparator.comparingLong(Finding::timeNs));
    scored = found.cause().filter(each -> !ignored.contains(each.rule()) && !yieldsToAnError(each));
    cause = scored.map(each -> each.fault().finding()).or(() -> likeliest(lastStrobeAt));
  }

  /** Returns whether a fault is no error itself, and the checks found one before it. */
  private boolean yieldsToAnError(ScoredFault fault) {
    return fault.rule().severity() != Rule.Severity.ERROR
        && findings.stream()
            .anyMatch(
                each -> each.severity() == Rule.Severity.ERROR && each.timeNs() < fault.earliest());
  }

  private Optional<Finding> likeliest(long lastStrobeAt) {
    return findings.stream()
        .filter(each -> each.severity() == Rule.Severity.ERROR || isVisible(each))
        // Half a byte at the very end is where a capture was cut.
        .filter(each -> each.rule() != Rule.NIBBLE_PHASE || each.timeNs() < lastStrobeAt)
        .filter(each -> notes.stream().noneMatch(note -> note.explains(each.rule())))
        .min(
            Comparator.comparing((Finding each) -> !hidesTheFlag(each))
                .thenComparing(each -> !isLoss(each))
                .thenComparing(Finding::severity));
  }

  private static boolean isVisible(Finding finding) {
    FaultKinds.Role role = FaultKinds.role(finding.rule());
    return role == FaultKinds.Role.VISIBLE || role == FaultKinds.Role.VISIBLE_AFTER_LOSS;
  }

  private static boolean isLoss(Finding finding) {
    return FaultKinds.role(finding.rule()) == FaultKinds.Role.LOSS;
  }

  /** Returns whether a host fights every read, and so cannot see the flag that it polls. */
  private boolean hidesTheFlag(Finding fight) {
    return fight.rule() == Rule.BUS_CONTENTION
        && fight.count() > 1
        && findings.stream()
            .filter(CauseChoice::isLoss)
            .allMatch(loss -> fight.timeNs() <= loss.timeNs() && fight.count() >= loss.count());
  }

  /** Returns the cause, if it is a fault of the traffic as a whole. */
  Optional<Fault> fault() {
    return scored.map(ScoredFault::fault);
  }

  /** Returns whether the cause is that transfers were dropped. */
  boolean isAboutLosses() {
    return scored.isEmpty()
        && cause
            .filter(
                own ->
                    isLoss(own)
                        || (hidesTheFlag(own) && findings.stream().anyMatch(CauseChoice::isLoss)))
            .isPresent();
  }

  private boolean follows(Finding finding, Finding own) {
    if (scored.isPresent()) {
      return finding.timeNs() >= scored.get().earliest()
          && scored.get().fault().explains(finding.rule());
    }
    if (isLoss(own) || own.rule() == Rule.BUS_CONTENTION) {
      return finding.timeNs() >= own.timeNs()
          && (isLoss(finding)
              || FaultKinds.role(finding.rule()) == FaultKinds.Role.VISIBLE_AFTER_LOSS);
    }
    return notes.stream()
        .anyMatch(note -> note.finding().equals(own) && note.explains(finding.rule()));
  }

  /**
   * Returns the diagnosis.
   *
   * @param narrow a margin to remark on if there is no error
   */
  Verdict verdict(
      Frame screen, Optional<Frame> meant, Optional<String> tooFast, Optional<Margin> narrow) {
    boolean passes = findings.stream().noneMatch(each -> each.severity() == Rule.Severity.ERROR);
    return new Verdict(
        List.copyOf(findings),
        cause,
        fault().map(Fault::wires).orElse(List.of()),
        findings.stream()
            .filter(
                each ->
                    cause.isPresent() && !each.equals(cause.get()) && follows(each, cause.get()))
            .toList(),
        screen,
        meant,
        fault().flatMap(Fault::undo).map(Undo::caption).orElse("With no transfer dropped"),
        tooFast,
        narrow.filter(any -> passes).map(PaceRemarks::narrowPass));
  }
}
