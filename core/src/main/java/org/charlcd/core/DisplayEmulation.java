package org.charlcd.core;

import org.charlcd.api.Bus;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.core.analysis.diagnose.Emulation;
import org.charlcd.core.engine.Board;

/** A display as the diagnosis sees it. */
record DisplayEmulation(Display display) implements Emulation {
  @Override
  public Board board() {
    return display.board();
  }

  @Override
  public Glass glass() {
    return display.glass();
  }

  @Override
  public Bus.Port port() {
    return display.port();
  }

  @Override
  public long now() {
    return display.now();
  }

  @Override
  public Frame frame(long now) {
    return display.frame(now);
  }

  @Override
  public byte[] save() {
    return display.save();
  }

  @Override
  public void restore(byte[] state) {
    display.restore(state);
  }
}
