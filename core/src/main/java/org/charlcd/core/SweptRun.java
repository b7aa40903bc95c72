package org.charlcd.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.charlcd.api.Frame;
import org.charlcd.api.InputException;
import org.charlcd.core.engine.Injection;
import org.charlcd.core.engine.InstructionEngine;

/** A driver's run without a fault, which a {@link FaultSweep} repeats with one. */
final class SweptRun {
  static final String HANGS = "hangs";

  // A run hangs if it makes this many times the calls of the sound one, and so many more.
  private static final int CALL_FACTOR = 10;
  private static final int SPARE_CALLS = 100_000;

  /** A fault begins this long after a transfer, so that it leaves that one alone. */
  private static final long AFTER_NS = 1_000;

  /** In this time a backpack works off its buffer. */
  private static final long SETTLE_NS = 2_000_000_000;

  /** Is no exception, so that a driver which catches those and tries again is ended too. */
  private static final class Hang extends Error {
    private static final long serialVersionUID = 1;

    Hang() {
      super("the driver hangs", null, false, false);
    }
  }

  /** All but the reads of the status, whose number would follow the chip's pace. */
  final List<Transfer> transfers = new ArrayList<>();

  final Frame screen;
  private final DisplayBuilder builder;
  private final FaultSweep.Driver driver;
  private long calls;
  private long mostCalls = Long.MAX_VALUE;

  SweptRun(DisplayBuilder builder, FaultSweep.Driver driver) {
    if (!builder.clock.timed()) {
      throw new InputException(
          "a sweep places its faults by the clock, so the display cannot be untimed");
    }
    this.builder = builder;
    this.driver = driver;
    Display lcd = builder.build();
    ListenerFeed.Listeners listeners = new ListenerFeed.Listeners();
    listeners.transfers.add(transfers::add);
    lcd.board.observe(new ListenerFeed(lcd.rom(), listeners));
    String mishap = drive(lcd);
    transfers.removeIf(each -> each.kind() == Transfer.Kind.STATUS);
    screen = lastScreen(lcd);
    mostCalls = calls * CALL_FACTOR + SPARE_CALLS;
    if (!mishap.isEmpty() || transfers.isEmpty() || !screen.displayOn()) {
      throw new InputException(
          "even without a fault, the driver " + (mishap.isEmpty() ? "shows nothing" : mishap));
    }
    Display again = builder.build();
    if (!drive(again).isEmpty() || !looksTheSame(lastScreen(again))) {
      throw new InputException(
          "two runs without a fault end with different screens, so none can be judged");
    }
  }

  /** Returns what kept the driver from its end, if anything did. */
  private String drive(Display lcd) {
    calls = 0;
    lcd.within().injector().onCall =
        () -> {
          if (++calls > mostCalls) {
            throw new Hang();
          }
        };
    String thrown = "";
    try {
      driver.run(lcd);
    } catch (Hang | Exception | AssertionError e) {
      thrown = "throws " + e;
    } finally {
      lcd.within().injector().onCall = () -> {};
    }
    // The count decides, since a driver may swallow or wrap the error.
    return calls > mostCalls ? HANGS : thrown;
  }

  private static Frame lastScreen(Display lcd) {
    lcd.runUntil(lcd.now() + SETTLE_NS);
    // Runs end at different times, so the blink is taken in one phase.
    long now = lcd.now();
    return lcd.frame(
        lcd.board.conditions().blinkDark(now) ? lcd.board.conditions().nextBlink(now) : now);
  }

  private boolean looksTheSame(Frame other) {
    return Arrays.equals(dots(screen), dots(other))
        && screen.duty(0) == other.duty(0)
        && screen.backlight() == other.backlight()
        && screen.contrast() == other.contrast();
  }

  private static long[] dots(Frame frame) {
    long[] dots = new long[frame.glass().rows() * frame.glass().columns()];
    frame.copyDots(dots);
    return dots;
  }

  /** Runs the driver with a fault between a transfer and the one before. */
  Optional<FaultSweep.Failure> repeatWith(Injection kind, int index) {
    long before = index == 0 ? builder.clock.startTime() : transfers.get(index - 1).timeNs();
    long gap = Math.max(0, transfers.get(index).timeNs() - before);
    long from = before + (index == 0 ? 0 : Math.min(AFTER_NS, gap));
    Injection placed =
        switch (kind.kind()) {
          // Straight after a transfer the chip is busy, and would ignore it.
          case GLITCH -> kind.at(before + gap / 2);
          case LOST_PULSE -> kind.at(from);
          default -> kind.at(from).lasting(gap + AFTER_NS);
        };
    InjectedFault fault = new InjectedFault(placed);
    Display lcd = builder.build();
    lcd.inject(fault);
    String mishap = drive(lcd);
    Frame last = lastScreen(lcd);
    return mishap.isEmpty() && looksTheSame(last)
        ? Optional.empty()
        : Optional.of(new FaultSweep.Failure(fault, transfers.get(index), last, mishap));
  }

  /** Returns the index at which the last start begins, unless that is before the first data. */
  private int lastRestart() {
    int restart = 0;
    boolean afterData = false;
    for (int i = 0; i < transfers.size(); i++) {
      int shape = shape(i);
      restart =
          afterData && InstructionEngine.opcode(shape) == InstructionEngine.FUNCTION_SET
              ? i
              : restart;
      afterData = shape < 0 || (afterData && restart != i);
    }
    return restart;
  }

  boolean restarts() {
    return lastRestart() > 0;
  }

  /** Returns how many of the last transfers repeat a start, or else a pass of a loop; or 0. */
  int lastPass() {
    int count = transfers.size();
    if (restarts()) {
      return count - lastRestart();
    }
    int[] shapes = IntStream.range(0, count).map(this::shape).toArray();
    for (int length = 2; 2 * length <= count; length++) {
      int from = count - length;
      if (shapes[from] >= 0 && Arrays.equals(shapes, from - length, from, shapes, from, count)) {
        return length;
      }
    }
    return 0;
  }

  /** Returns an instruction's code, or -1 for data, which differs from pass to pass. */
  private int shape(int index) {
    Transfer transfer = transfers.get(index);
    return transfer.kind() == Transfer.Kind.INSTRUCTION ? transfer.value() : -1;
  }
}
