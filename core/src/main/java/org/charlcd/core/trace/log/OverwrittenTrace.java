package org.charlcd.core.trace.log;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.charlcd.core.trace.log.KernelTransfers.Transfer;

/**
 * Finds the part of a Linux trace that is whole, after its buffers have run over.
 *
 * <p>Each CPU has a ring of its own, and the trace marks where each ring's oldest event comes in.
 * Before the mark of a ring that ran over, whatever the driver did on that CPU is missing, at
 * places that nothing shows. So transfers are held back until the last such mark is known.
 */
final class OverwrittenTrace {
  /** About what two rings of the usual size hold. */
  private static final int MOST_HELD = 40_000;

  private final Consumer<Transfer> player;
  private final Runnable gap;
  private final List<Transfer> held = new ArrayList<>();

  /** How many transfers were held at each mark. */
  private final List<Integer> marks = new ArrayList<>();

  private boolean holding;

  /**
   * Creates one.
   *
   * @param overwritten whether the trace's header tells of events that are gone
   */
  OverwrittenTrace(boolean overwritten, Consumer<Transfer> player, Runnable gap) {
    holding = overwritten;
    this.player = player;
    this.gap = gap;
  }

  void take(Transfer transfer) {
    if (!holding) {
      player.accept(transfer);
      return;
    }
    held.add(transfer);
    if (held.size() == MOST_HELD) {
      release();
    }
  }

  /** Takes the mark at which another CPU's events begin. */
  void mark() {
    if (!holding) {
      gap.run();
    } else if (marks.isEmpty() || marks.get(marks.size() - 1) < held.size()) {
      marks.add(held.size());
    }
  }

  /** Plays what is held, from where it is whole, and holds nothing from now on. */
  void release() {
    holding = false;
    // A ring that ran over is full, so it has about its share of all events, or more.
    int least = held.size() / (2 * (marks.size() + 1));
    int whole = 0;
    for (int mark : marks) {
      whole = held.size() - mark > least ? mark : whole;
    }
    for (int at = whole, next = 0; at < held.size(); at++) {
      while (next < marks.size() && marks.get(next) <= at) {
        if (marks.get(next++) > whole) {
          gap.run();
        }
      }
      player.accept(held.get(at));
    }
    held.clear();
  }
}
