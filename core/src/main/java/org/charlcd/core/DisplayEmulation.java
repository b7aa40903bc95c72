package org.charlcd.core;

import java.io.IOException;
import org.charlcd.api.Frame;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.DisplayParts;
import org.charlcd.core.engine.Emulation;
import org.charlcd.core.engine.HostPort;
import org.charlcd.core.engine.RunConditions;
import org.charlcd.core.engine.StateCodec;

/** Opens a display to core's other packages, and so keeps that out of its exported methods. */
record DisplayEmulation(Display display) implements Emulation {
  @Override
  public DisplayParts parts() {
    return display.parts;
  }

  @Override
  public Board board() {
    return display.board;
  }

  @Override
  public HostPort port() {
    return display.hostPort();
  }

  @Override
  public long now() {
    return display.now();
  }

  @Override
  public void advance(long now) {
    display.advance(now);
  }

  @Override
  public void resetPower(long now, long onAt, boolean isOff) {
    int chosen = display.selected.index();
    display.makeCold(now, onAt);
    display.select(chosen);
    if (isOff && display.checks != null) {
      display.checks.powerLost(now);
    }
  }

  @Override
  public Frame frame(long now) {
    return display.frame(now);
  }

  @Override
  public Emulation unwatched(RunConditions conditions, long time) {
    return new Display(parts(), new Board(conditions, parts().fitting()), null, null, time)
        .connect();
  }

  @Override
  public void state(StateCodec codec) throws IOException {
    display.finishWrite();
    display.clock = codec.number(display.clock);
    display.select(codec.number(display.selected.index(), board().controllers() - 1));
    board().state(codec);
    port().state(codec);
    board().clockState(codec);
  }
}
