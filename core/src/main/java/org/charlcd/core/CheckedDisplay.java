package org.charlcd.core;

import java.util.Optional;
import org.charlcd.api.Nullable;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.DisplayParts;
import org.charlcd.core.engine.HeldFailure;
import org.charlcd.core.engine.Monitor;

/**
 * A display that nothing but its checks watches, and which takes their short cuts. It is a class of
 * its own for the same reason as {@link ObservedDisplay}: where the JIT has seen the long way taken
 * often, it makes these calls too large to go into a host's loop.
 */
final class CheckedDisplay extends Display {
  private final Monitor<Diagnosis, Optional<Margin>> monitor;

  CheckedDisplay(
      DisplayParts parts,
      Board board,
      Monitor<Diagnosis, Optional<Margin>> checks,
      @Nullable HeldFailure failure,
      long startTime) {
    super(parts, board, checks, failure, startTime);
    monitor = checks;
  }

  @Override
  public void instruction(long now, int code) {
    if (now >= clock && monitor.tryInstruction(selected, now, code & 0xFF)) {
      clock = now;
    } else {
      transfer(now, Controller.INSTRUCTION, code);
    }
  }

  @Override
  public void data(long now, int value) {
    if (now < clock || !monitor.tryData(selected, now, value & 0xFF)) {
      transfer(now, Controller.WRITE, value);
    }
  }

  @Override
  public int pins(long now, int levels) {
    return finished(super.pins(now, levels));
  }
}
