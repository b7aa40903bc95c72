package org.charlcd.core.analysis.replay;

import java.util.Arrays;
import org.charlcd.api.InputException;
import org.charlcd.api.Pins;
import org.charlcd.api.Timing;
import org.charlcd.core.Display;
import org.charlcd.core.engine.InstructionEngine;
import org.charlcd.core.text.Units;
import org.charlcd.core.trace.ScriptEvents;

/**
 * Runs a script. A transfer takes no time, and comes when the chip is ready unless a pace is set.
 */
final class ScriptDriver implements ScriptEvents {
  private static final int WAKE = 0x30;
  private static final int OPEN_LINES = 0x0F;

  private final Timeline timeline;
  private final Display lcd;
  private long pace = WHEN_READY;

  /** The time of the last transfer, plus the waits since. */
  private long time;

  private boolean transferred;

  /** The chosen controllers, as bits. */
  private int chosen = 1;

  ScriptDriver(Timeline timeline) {
    this.timeline = timeline;
    lcd = timeline.display();
    time = Math.max(0, lcd.now());
  }

  @Override
  public byte[] encode(String text) {
    return lcd.rom().encode(text);
  }

  @Override
  public void instruction(int code) {
    transfer(true, () -> lcd.instruction(time, code));
  }

  @Override
  public void data(int value) {
    transfer(true, () -> lcd.data(time, value));
  }

  @Override
  public void nibble(int nibble) {
    schedule(true);
    lcd.strobe(time, enables() | (nibble << 4) | OPEN_LINES);
  }

  @Override
  public void status() {
    transfer(false, () -> lcd.status(time));
  }

  @Override
  public void read() {
    transfer(true, () -> lcd.read(time));
  }

  @Override
  public void pause(long ns) {
    moveTo(time + ns);
  }

  @Override
  public void pace(long ns) {
    pace = ns;
  }

  @Override
  public void select(int controllers) {
    if (controllers >= 1 << lcd.controllers()) {
      throw new InputException("this module has one controller");
    }
    chosen = controllers;
  }

  @Override
  public void end() {
    timeline.extend(time);
  }

  @Override
  public void backlight(boolean on) {
    timeline.reach(time);
    // A strobe of no enable moves the display's clock and nothing else.
    lcd.strobe(time, 0);
    lcd.backlight(on);
  }

  /** Sends the datasheet's start to every controller, with its own waits whatever the pace. */
  @Override
  public void init() {
    long ownPace = pace;
    int ownChoice = chosen;
    pace = WHEN_READY;
    chosen = (1 << lcd.controllers()) - 1;
    Timing timing = lcd.timing();
    if (!transferred && lcd.readyAt() > lcd.now()) {
      long poweredAt = lcd.readyAt() - timing.get(Timing.Figure.RESET);
      moveTo(Math.max(time, poweredAt + timing.get(Timing.Figure.POWER_ON_WAIT)));
    }
    long[] waits = {
      0, timing.get(Timing.Figure.FIRST_WAKE_WAIT), timing.get(Timing.Figure.SECOND_WAKE_WAIT)
    };
    for (long wait : waits) {
      moveTo(time + wait);
      schedule(true);
      lcd.strobe(time, enables() | WAKE);
    }
    lcd.controller().setUp(lcd.glass()).forEach(this::instruction);
    int[] codes = {
      InstructionEngine.DISPLAY_CONTROL,
      InstructionEngine.CLEAR,
      InstructionEngine.ENTRY_MODE | InstructionEngine.INCREMENT,
      InstructionEngine.DISPLAY_CONTROL | InstructionEngine.DISPLAY_ON
    };
    Arrays.stream(codes).forEach(this::instruction);
    onChosen(() -> moveTo(Math.max(time, lcd.readyAt())));
    pace = ownPace;
    chosen = ownChoice;
  }

  private void transfer(boolean whenReady, Runnable action) {
    schedule(whenReady);
    onChosen(action);
  }

  private void schedule(boolean whenReady) {
    if (pace != WHEN_READY) {
      moveTo(transferred ? time + pace : time);
    } else if (whenReady) {
      onChosen(() -> moveTo(Math.max(time, lcd.readyAt())));
    }
    transferred = true;
    timeline.reach(time);
  }

  private void moveTo(long later) {
    if (later > Units.LONGEST_NS) {
      throw new InputException("the script runs beyond the limit of 73 years");
    }
    time = later;
  }

  private void onChosen(Runnable action) {
    for (int index = 0; index < lcd.controllers(); index++) {
      if ((chosen & (1 << index)) != 0) {
        lcd.select(index);
        action.run();
      }
    }
  }

  private int enables() {
    return chosen * Pins.E;
  }
}
