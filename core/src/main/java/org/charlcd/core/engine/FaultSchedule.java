package org.charlcd.core.engine;

import java.util.ArrayList;
import java.util.List;
import org.charlcd.api.Nullable;

/** The injected faults that are at work, and those that are yet to begin. */
final class FaultSchedule {
  /** In the order in which they began, which is that of their effects. */
  final List<Injection> active = new ArrayList<>();

  final List<Injection> pending = new ArrayList<>();

  FaultSchedule copy() {
    FaultSchedule copy = new FaultSchedule();
    copy.active.addAll(active);
    copy.pending.addAll(pending);
    return copy;
  }

  /** Returns the first active one of a kind. */
  @Nullable
  Injection active(Injection.Kind kind) {
    for (int i = 0; i < active.size(); i++) {
      if (active.get(i).kind() == kind) {
        return active.get(i);
      }
    }
    return null;
  }

  /**
   * Returns the fault that begins or ends first, if that is by a time.
   *
   * @param withSupply whether to include those of the supply
   */
  @Nullable
  Injection due(long now, boolean withSupply) {
    Injection first = null;
    long firstAt = now;
    for (int i = active.size() + pending.size() - 1; i >= 0; i--) {
      Injection fault = i < active.size() ? active.get(i) : pending.get(i - active.size());
      long at = i < active.size() ? fault.until() : fault.from();
      if (at <= firstAt && (withSupply || fault.kind() != Injection.Kind.POWER_OFF)) {
        first = fault;
        firstAt = at;
      }
    }
    return first;
  }

  /** Begins or ends a fault that is {@link #due}, and returns the time of that. */
  long toggle(Injection fault) {
    if (pending.remove(fault)) {
      active.add(fault);
      return fault.from();
    }
    active.remove(fault);
    return fault.until();
  }

  void retime(long by) {
    for (List<Injection> faults : List.of(active, pending)) {
      faults.replaceAll(fault -> fault.at(fault.from() + by));
    }
  }
}
