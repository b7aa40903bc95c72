package org.charlcd.core.analysis.diagnose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.charlcd.core.analysis.fault.Fault;
import org.charlcd.core.analysis.fault.ScoredFault;

/**
 * What some traffic has shown. It has one fault and one note for each rule and controller at most,
 * however long the run.
 *
 * @param faults the one that explains the rest first, and then those that stand beside it
 */
record FoundFaults(List<ScoredFault> faults, List<Fault> notes) {
  static final FoundFaults NOTHING = new FoundFaults(List.of(), List.of());

  /**
   * Weighs faults. The earliest fault wins. Of rival readings of the same traffic, the one with the
   * best odds does.
   */
  static FoundFaults of(List<ScoredFault> all, List<Fault> notes) {
    Optional<ScoredFault> earliest =
        all.stream().min(Comparator.comparingLong(ScoredFault::earliest));
    if (earliest.isEmpty()) {
      return new FoundFaults(List.of(), notes);
    }
    Predicate<ScoredFault> rival = each -> each.earliest() <= earliest.get().latest();
    ScoredFault cause =
        all.stream().filter(rival).max(Comparator.comparingDouble(ScoredFault::bits)).orElseThrow();
    List<ScoredFault> faults = new ArrayList<>(List.of(cause));
    for (ScoredFault each : all) {
      boolean stands = each.seen() || !(rival.test(each) || cause.fault().explains(each.rule()));
      if (stands && faults.stream().noneMatch(other -> alike(other.fault(), each.fault()))) {
        faults.add(each);
      }
    }
    return new FoundFaults(List.copyOf(faults), notes);
  }

  /** Returns it followed by what the traffic after a break has shown. */
  FoundFaults then(List<ScoredFault> later, List<Fault> laterNotes) {
    List<ScoredFault> all = new ArrayList<>(faults);
    for (ScoredFault each : later) {
      // A fault that has been there ever since the break is no older than that.
      all.add(faults.isEmpty() ? each : each.notBefore(each.fault().finding().timeNs()));
    }
    List<Fault> allNotes = new ArrayList<>(notes);
    laterNotes.stream()
        .filter(each -> notes.stream().noneMatch(own -> alike(own, each)))
        .forEach(allNotes::add);
    return of(all, List.copyOf(allNotes));
  }

  private static boolean alike(Fault one, Fault other) {
    return one.finding().rule() == other.finding().rule()
        && one.finding().controller() == other.finding().controller();
  }

  Optional<ScoredFault> cause() {
    return faults.stream().findFirst();
  }
}
