package org.charlcd.core;

import java.util.List;
import org.charlcd.api.Nullable;
import org.charlcd.core.engine.FaultInjector;
import org.charlcd.core.engine.Monitor;

/**
 * A moment of one display, with its checks, to go back to; see {@link Display#checkpoint()}. It
 * lives in memory only. To keep a state in a file, use {@link Display#save()}.
 */
public final class Checkpoint {
  final Display display;
  final byte[] state;
  final Monitor.@Nullable Memory checks;
  final List<Integer> unanswered;
  final FaultInjector.@Nullable State faults;

  Checkpoint(Display display, byte[] state, Monitor.@Nullable Memory checks) {
    this.display = display;
    this.state = state;
    this.checks = checks;
    faults = display.faults == null ? null : display.faults.remember();
    unanswered = display.hostPort().unanswered;
  }
}
