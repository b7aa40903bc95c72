package org.charlcd.core.diagnose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.charlcd.api.Frame;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.fault.Fault;
import org.charlcd.core.fault.Kinds;
import org.charlcd.core.fault.Suspicion;
import org.charlcd.core.fault.Undo;

/** Chooses the cause among the findings of a run, and sorts out what follows from it. */
final class Reasons {
  private final List<Finding> findings = new ArrayList<>();
  private final List<Fault> notes;
  private final Optional<Suspicion> suspicion;
  private final Optional<Finding> cause;

  /**
   * Weighs them.
   *
   * @param checked those of the checks
   */
  Reasons(List<Finding> checked, Outcome outcome, Set<Rule> ignored, long lastStrobeAt) {
    notes =
        outcome.notes().stream().filter(note -> !ignored.contains(note.finding().rule())).toList();
    findings.addAll(checked);
    notes.forEach(note -> findings.add(note.finding()));
    for (Suspicion each : outcome.faults()) {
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
    suspicion =
        outcome.cause().filter(each -> !ignored.contains(each.rule()) && !yieldsToAnError(each));
    cause = suspicion.map(each -> each.fault().finding()).or(() -> likeliest(lastStrobeAt));
  }

  /** Returns whether a fault is no error itself, and the checks found one before it. */
  private boolean yieldsToAnError(Suspicion fault) {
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
    Kinds.Role role = Kinds.role(finding.rule());
    return role == Kinds.Role.VISIBLE || role == Kinds.Role.VISIBLE_AFTER_LOSS;
  }

  private static boolean isLoss(Finding finding) {
    return Kinds.role(finding.rule()) == Kinds.Role.LOSS;
  }

  /** Returns whether a host fights every read, and so cannot see the flag that it polls. */
  private boolean hidesTheFlag(Finding fight) {
    return fight.rule() == Rule.BUS_CONTENTION
        && fight.count() > 1
        && findings.stream()
            .filter(Reasons::isLoss)
            .allMatch(loss -> fight.timeNs() <= loss.timeNs() && fight.count() >= loss.count());
  }

  /** Returns the cause, if it is a fault of the traffic as a whole. */
  Optional<Fault> fault() {
    return suspicion.map(Suspicion::fault);
  }

  /** Returns whether the cause is that transfers were dropped. */
  boolean isAboutLosses() {
    return suspicion.isEmpty()
        && cause
            .filter(
                own ->
                    isLoss(own)
                        || (hidesTheFlag(own) && findings.stream().anyMatch(Reasons::isLoss)))
            .isPresent();
  }

  private boolean follows(Finding finding, Finding own) {
    if (suspicion.isPresent()) {
      return finding.timeNs() >= suspicion.get().earliest()
          && suspicion.get().fault().explains(finding.rule());
    }
    if (isLoss(own) || own.rule() == Rule.BUS_CONTENTION) {
      return finding.timeNs() >= own.timeNs()
          && (isLoss(finding) || Kinds.role(finding.rule()) == Kinds.Role.VISIBLE_AFTER_LOSS);
    }
    return notes.stream()
        .anyMatch(note -> note.finding().equals(own) && note.explains(finding.rule()));
  }

  Verdict verdict(Frame screen, Optional<Frame> meant) {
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
        fault().flatMap(Fault::undo).map(Undo::caption).orElse("With no transfer dropped"));
  }
}
