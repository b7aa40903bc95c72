package org.charlcd.core;

import org.charlcd.api.Nullable;
import org.charlcd.core.diagnose.Examiner;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Controller;

/**
 * A display whose every transfer a probe or an extension must see. Being a class of its own, it
 * keeps its calls out of the JIT's profile of the short cuts, so a host's loop over a plain display
 * compiles without a call in it even when the same JVM runs both kinds.
 */
final class ObservedDisplay extends Display {
  private final @Nullable ListenerFeed feed;

  ObservedDisplay(
      Parts parts,
      Board board,
      @Nullable Examiner examiner,
      long startTime,
      @Nullable ListenerFeed feed) {
    super(parts, board, examiner, startTime);
    this.feed = feed;
  }

  @Override
  int finished(int result) {
    if (feed != null) {
      feed.rethrow();
    }
    return result;
  }

  @Override
  boolean hasListeners() {
    return feed != null;
  }

  @Override
  void holdFailures() {
    if (feed != null) {
      feed.hold();
    }
  }

  @Override
  void releaseFailures() {
    if (feed != null) {
      feed.release();
    }
  }

  @Override
  public void instruction(long now, int code) {
    transfer(now, Controller.INSTRUCTION, code);
  }

  @Override
  public void data(long now, int value) {
    if (!advance(now).tryText(now, value & 0xFF, true)) {
      transfer(now, Controller.WRITE, value);
    }
  }
}
