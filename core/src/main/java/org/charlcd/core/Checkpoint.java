package org.charlcd.core;

import java.util.List;
import org.charlcd.api.Nullable;
import org.charlcd.core.engine.FaultInjector;
import org.charlcd.core.engine.Monitor;
import org.charlcd.core.engine.SavedState;

/**
 * A moment of one display, with its checks, to go back to; see {@link Display#checkpoint()}. It
 * lives in memory only. To keep a state in a file, use {@link Display#save()}.
 */
public final class Checkpoint {
  private final Display display;
  private final byte[] state;
  final Monitor.@Nullable Memory checks;
  private final List<Integer> unanswered;
  private final FaultInjector.@Nullable State faults;

  Checkpoint(Display display) {
    this.display = display;
    state = display.save();
    checks = display.checks == null ? null : display.checks.remember();
    faults = display.faults == null ? null : display.faults.remember();
    unanswered = display.hostPort().unanswered;
  }

  void rewind(Display own) {
    if (!own.equals(display)) {
      throw new IllegalArgumentException("the checkpoint is of another display");
    }
    SavedState.load(state, display.within());
    display.hostPort().unanswered = unanswered;
    if (display.faults != null) {
      display.faults.recall(faults);
    }
    if (display.checks != null && checks != null) {
      display.checks.recall(checks);
    }
  }
}
