package org.charlcd.core.analysis.infer;

import org.charlcd.api.Connector;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.score.FirstStrobes;
import org.charlcd.core.analysis.strobe.Events;
import org.charlcd.core.analysis.strobe.Strobes;
import org.charlcd.core.analysis.strobe.Waveform;

/** Stands in for the module in a trial, and keeps what a bus does to its pins. */
final class PinLog implements Connector {
  static final int MOST_CHANGES = 1 << 13;

  private static final int PINS = Strobes.LINES | Pins.E | Pins.E2;

  final Waveform changes = new Waveform(MOST_CHANGES);

  /** Whether the bus gave whole bytes, so that the pulses are ours and no evidence. */
  boolean wholeBytes;

  /** Whether the bus asks when the chip is ready, as only one with a processor can. */
  boolean asksWhenReady;

  /** How often the bus has set the backlight's level or colour, or the contrast. */
  int settings;

  /** How many commands the bus's firmware did not know. */
  int unknownCommands;

  /** The latest levels. */
  int levels;

  private boolean unknown;

  /** Makes the next levels no edge, since those so far may not be the true ones. */
  void markLevelsUnknown() {
    unknown = true;
  }

  @Override
  public int pins(long now, int next) {
    if (unknown) {
      initialPins(now, next & ~(Pins.E | Pins.E2));
    }
    levels = next & PINS;
    changes.change(now, levels);
    return Pins.DATA;
  }

  @Override
  public int initialPins(long now, int next) {
    unknown = false;
    levels = next & PINS;
    changes.add(now, levels | Events.BREAK);
    return Pins.DATA;
  }

  @Override
  public int strobe(long now, int pulse) {
    pins(now, pulse & Strobes.LINES);
    pins(now, pulse);
    return pins(now, pulse & Strobes.LINES);
  }

  @Override
  public void instruction(long now, int code) {
    wholeBytes = true;
    strobe(now, Pins.E | (code & Pins.DATA));
  }

  @Override
  public void data(long now, int value) {
    wholeBytes = true;
    strobe(now, Pins.E | Pins.RS | (value & Pins.DATA));
  }

  @Override
  public void backlight(boolean on) {}

  @Override
  public void backlightLevel(long now, int level) {
    settings++;
  }

  @Override
  public void backlightRgb(long now, int rgb) {
    settings++;
  }

  @Override
  public void contrast(long now, double drive) {
    settings++;
  }

  @Override
  public void lost(long now, int value, Loss why) {
    unknownCommands += why == Loss.UNKNOWN_COMMAND ? 1 : 0;
  }

  @Override
  public long readyAt() {
    asksWhenReady = true;
    return Long.MIN_VALUE;
  }

  FirstStrobes traffic() {
    return new FirstStrobes(changes, wholeBytes);
  }
}
