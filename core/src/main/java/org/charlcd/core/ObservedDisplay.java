package org.charlcd.core;

import java.util.Optional;
import org.charlcd.api.Nullable;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.DisplayParts;
import org.charlcd.core.engine.HeldFailure;
import org.charlcd.core.engine.Monitor;

/**
 * A display whose every transfer a probe or an extension must see. Being a class of its own, it
 * keeps its calls out of the JIT's profile of the short cuts, so a host's loop over a plain display
 * compiles without a call in it even when the same JVM runs both kinds.
 */
final class ObservedDisplay extends Display {
  private ObservedDisplay(
      DisplayParts parts,
      Board board,
      @Nullable Monitor<Diagnosis, Optional<Margin>> checks,
      @Nullable HeldFailure failure,
      long startTime) {
    super(parts, board, checks, failure, startTime);
  }

  /** Returns one, or a {@link CheckedDisplay} if the checks are all that watches the board. */
  static Display of(
      DisplayParts parts,
      Board board,
      @Nullable Monitor<Diagnosis, Optional<Margin>> checks,
      @Nullable HeldFailure failure,
      long startTime) {
    Controller chip = board.controller(0);
    return checks != null && chip.isWatchedOnlyBy(checks) && chip.extension() == null
        ? new CheckedDisplay(parts, board, checks, failure, startTime)
        : new ObservedDisplay(parts, board, checks, failure, startTime);
  }

  @Override
  public void instruction(long now, int code) {
    transfer(now, Controller.INSTRUCTION, code);
  }

  /** A plain display has no listeners, and so spares its commonest call this question. */
  @Override
  public int pins(long now, int levels) {
    return finished(super.pins(now, levels));
  }

  @Override
  public void data(long now, int value) {
    transfer(now, Controller.WRITE, value);
  }
}
