package org.charlcd.core.verify;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The breaches of one provider, each once. The simplest tries come first, so the first is kept. */
final class Breaches {
  private final Map<String, Breach> found = new LinkedHashMap<>();

  /** Runs a trial, and returns whether the provider passed it. */
  boolean attempt(List<String> calls, Runnable trial) {
    try {
      trial.run();
      return true;
    } catch (Violation violation) {
      add(violation, calls);
      return false;
    }
  }

  void add(Violation violation, List<String> calls) {
    found.putIfAbsent(violation.identity(), violation.shownBy(calls));
  }

  boolean has(Violation violation) {
    return found.containsKey(violation.identity());
  }

  List<Breach> all() {
    return List.copyOf(found.values());
  }
}
