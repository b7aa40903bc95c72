package org.charlcd.cli.report;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;

/** A row of numbers that changes in steps. A step holds only the slots that changed. */
final class ReportTrack {
  private final ReportSeries steps = new ReportSeries();
  private final int[] held;

  ReportTrack(int slots) {
    held = new int[slots];
  }

  /** Returns whether a step to some slots would change any. */
  boolean isNew(int[] slots) {
    return !Arrays.equals(held, slots);
  }

  void step(long sinceStart, int[] slots) {
    int changes = 0;
    for (int slot = 0; slot < held.length; slot++) {
      changes += held[slot] == slots[slot] ? 0 : 1;
    }
    steps.add(sinceStart, changes);
    for (int slot = 0; slot < held.length; slot++) {
      if (held[slot] != slots[slot]) {
        held[slot] = slots[slot];
        steps.append(slot);
        steps.append(slots[slot]);
      }
    }
  }

  long plainBytes() {
    return steps.plainBytes();
  }

  void writeJson(Writer out) throws IOException {
    out.append("{\"slots\":" + held.length + ",\"steps\":");
    steps.writeJson(out);
    out.append('}');
  }
}
