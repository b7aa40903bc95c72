package org.charlcd.core.engine;

import org.charlcd.api.Bus;
import org.charlcd.api.Glass;
import org.charlcd.api.Options;
import org.charlcd.api.Rom;

/** What is fixed about a display. The displays of one builder share it. */
public record DisplayParts(
    FittedParts fitting, RunConditions conditions, Bus bus, Options busOptions) {
  public Glass glass() {
    return fitting.glass();
  }

  public Layout layout() {
    return fitting.layout();
  }

  public Rom rom() {
    return fitting.rom();
  }

  /** Returns what to throw at a call whose time is before that of the last. */
  public RuntimeException backwards(long last, long now) {
    String fault = "time went backwards, from " + last + " ns to " + now + " ns";
    // The times of a replay are in order, so it is the bus that has left them.
    return conditions.replays()
        ? new PluginFault(bus, fault + "; a port that has to wait does so through dueAt()")
        : new IllegalArgumentException(
            fault + "; if the host has been reset, call restartClock first");
  }
}
