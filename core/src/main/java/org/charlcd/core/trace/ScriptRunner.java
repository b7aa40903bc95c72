package org.charlcd.core.trace;

import java.io.IOException;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.charlcd.api.Bus;
import org.charlcd.api.InputException;
import org.charlcd.api.Pins;
import org.charlcd.api.Timing;
import org.charlcd.core.Display;
import org.charlcd.core.bus.ParallelBus;
import org.charlcd.core.engine.InstructionEngine;
import org.charlcd.core.engine.Scan;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;

/**
 * Runs a script. A transfer takes no time, and comes when the chip is ready unless a pace is set.
 */
final class ScriptRunner {
  static final List<String> COMMANDS =
      List.of(
          "init",
          "cmd",
          "data",
          "text",
          "nibble",
          "status",
          "read",
          "wait",
          "pace",
          "select",
          "backlight");

  private static final long AUTO = -1;
  private static final int WAKE = 0x30;
  private static final int OPEN_LINES = 0x0F;

  private final Session.Player player;
  private final Display lcd;
  private long pace = AUTO;

  /** The time of the last transfer, plus the waits since. */
  private long time;

  private boolean transferred;

  /** The chosen controllers, as bits. */
  private int chosen = 1;

  private ScriptRunner(Session.Player player) {
    this.player = player;
    lcd = player.display();
    time = Math.max(0, lcd.now());
  }

  static void run(Lines lines, Session session) throws IOException {
    Bus bus = session.capture.bus;
    if (bus != null && !bus.name().equals(ParallelBus.NAME)) {
      throw session.error("a script drives the module's own pins, not bus " + bus.name());
    }
    ScriptRunner runner = new ScriptRunner(session.player);
    while (lines.advance()) {
      try {
        runner.line(new ScriptLine(lines.line()));
      } catch (InputException e) {
        throw new InputException(lines.place() + ": " + e.getMessage(), e);
      }
    }
    session.player.extend(runner.time);
  }

  private void line(ScriptLine line) {
    if (!line.hasMore()) {
      return;
    }
    String command = line.word();
    switch (command) {
      case "init" -> init();
      case "cmd" -> each(line.numbers(0xFF), code -> lcd.instruction(time, code));
      case "data" -> each(line.numbers(0xFF), value -> lcd.data(time, value));
      case "text" -> {
        byte[] codes = line.quoted(lcd.rom());
        each(IntStream.range(0, codes.length).toArray(), i -> lcd.data(time, codes[i]));
      }
      case "nibble" -> {
        for (int nibble : line.numbers(0xF)) {
          schedule(true);
          lcd.strobe(time, enables() | (nibble << 4) | OPEN_LINES);
        }
      }
      case "status" -> {
        schedule(false);
        onChosen(() -> lcd.status(time));
      }
      case "read" -> each(new int[1], unused -> lcd.read(time));
      case "wait" -> moveTo(time + duration(line.rest()));
      case "pace" -> {
        String spacing = line.rest();
        pace = spacing.equals("auto") ? AUTO : duration(spacing);
      }
      case "select" -> select(line.word());
      case "backlight" -> backlight(line.word());
      default ->
          throw new InputException(
              "unknown command "
                  + Texts.quote(command)
                  + "; there are "
                  + String.join(", ", COMMANDS));
    }
    if (line.hasMore()) {
      throw new InputException("unexpected text after " + command);
    }
  }

  private static long duration(String text) {
    long ns = Units.parseTime(text);
    if (ns < 0) {
      throw new InputException("a time cannot be negative");
    }
    return ns;
  }

  private void select(String which) {
    int index = List.of("1", "2", "both").indexOf(which);
    if (index < 0 || index + 1 >= 1 << lcd.controllers()) {
      throw new InputException(
          index < 0 ? "expected 1, 2 or both" : "this module has one controller");
    }
    chosen = index + 1;
  }

  private void backlight(String state) {
    if (!state.equals("on") && !state.equals("off")) {
      throw new InputException("expected on or off");
    }
    player.reach(time);
    // A strobe of no enable moves the display's clock and nothing else.
    lcd.strobe(time, 0);
    lcd.backlight(state.equals("on"));
  }

  /** Sends the datasheet's start to every controller, with its own waits whatever the pace. */
  private void init() {
    long ownPace = pace;
    int ownChoice = chosen;
    pace = AUTO;
    chosen = (1 << lcd.controllers()) - 1;
    Timing timing = lcd.timing();
    if (!transferred && lcd.readyAt() > lcd.now()) {
      moveTo(
          Math.max(
              time,
              lcd.readyAt()
                  - timing.get(Timing.Figure.RESET)
                  + timing.get(Timing.Figure.POWER_ON_WAIT)));
    }
    long[] waits = {
      0, timing.get(Timing.Figure.FIRST_WAKE_WAIT), timing.get(Timing.Figure.SECOND_WAKE_WAIT)
    };
    for (long wait : waits) {
      moveTo(time + wait);
      schedule(true);
      lcd.strobe(time, enables() | WAKE);
    }
    int duty = lcd.glass().duty();
    int mode =
        duty == 16
            ? InstructionEngine.TWO_LINES
            : duty == Scan.TALL_ROWS ? InstructionEngine.TALL_FONT : 0;
    int[] codes = {
      WAKE | mode,
      InstructionEngine.DISPLAY_CONTROL,
      InstructionEngine.CLEAR,
      InstructionEngine.ENTRY_MODE | InstructionEngine.INCREMENT,
      InstructionEngine.DISPLAY_CONTROL | InstructionEngine.DISPLAY_ON
    };
    each(codes, code -> lcd.instruction(time, code));
    onChosen(() -> moveTo(Math.max(time, lcd.readyAt())));
    pace = ownPace;
    chosen = ownChoice;
  }

  private void each(int[] values, IntConsumer transfer) {
    for (int value : values) {
      schedule(true);
      onChosen(() -> transfer.accept(value));
    }
  }

  private void schedule(boolean whenReady) {
    if (pace != AUTO) {
      moveTo(transferred ? time + pace : time);
    } else if (whenReady) {
      onChosen(() -> moveTo(Math.max(time, lcd.readyAt())));
    }
    transferred = true;
    player.reach(time);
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
