package org.charlcd.core;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.charlcd.api.Bus;
import org.charlcd.api.Connector;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Frame;
import org.charlcd.api.Glass;
import org.charlcd.api.InputException;
import org.charlcd.api.LiveDisplay;
import org.charlcd.api.Nullable;
import org.charlcd.api.Rom;
import org.charlcd.api.Timing;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.DisplayParts;
import org.charlcd.core.engine.FaultInjector;
import org.charlcd.core.engine.HeldFailure;
import org.charlcd.core.engine.HostPort;
import org.charlcd.core.engine.InstructionEngine;
import org.charlcd.core.engine.Layout;
import org.charlcd.core.engine.Monitor;
import org.charlcd.core.engine.SavedState;

/**
 * One character LCD module, driven in whole bytes, by its pins, or through a {@link Bus}.
 *
 * <pre>{@code
 * Display lcd = Display.builder("16x2").start(Start.WARM_8BIT).untimed().build();
 * lcd.print(0, 0, "Hello");
 * String firstRow = lcd.frame().text(0);
 * }</pre>
 *
 * <p>The host owns time: each call that drives the module takes nanoseconds, which must never go
 * backwards. Such calls lock nothing and, without a listener or recorder, allocate nothing. Calls
 * that only look have no side effects. One thread drives a display; hand others a {@link Frame}, or
 * {@link #live()}.
 */
public sealed class Display implements Connector permits CheckedDisplay, ObservedDisplay {
  final DisplayParts parts;
  final Board board;

  /** Null unless it is checked. */
  final @Nullable Monitor<Diagnosis, Optional<Margin>> checks;

  /** Null unless it has listeners. */
  final @Nullable HeldFailure failure;

  @Nullable HostPort port;

  /** Null until it is given a fault. */
  @Nullable FaultInjector faults;

  Controller selected;

  /** The time of the latest call, unless that was a write that the short cut left unfinished. */
  long clock;

  Display(
      DisplayParts parts,
      Board board,
      @Nullable Monitor<Diagnosis, Optional<Margin>> checks,
      @Nullable HeldFailure failure,
      long startTime) {
    this.parts = parts;
    this.board = board;
    this.checks = checks;
    this.failure = failure;
    selected = board.controller(0);
    clock = startTime;
  }

  /**
   * Starts to describe a display, with the providers that {@link Catalog#standard()} finds.
   *
   * @param model a part number, a size such as {@code 20x4}, or the path of a module file
   * @throws InputException if there is no such module
   */
  public static DisplayBuilder builder(String model) {
    return Catalog.standard().display(model);
  }

  void finishWrite() {
    clock = now();
    selected.finishWrite();
  }

  /** Moves the clock, and returns the selected controller. */
  Controller advance(long now) {
    if (now < now()) {
      throw parts.backwards(now(), now);
    }
    selected.finishWrite();
    if (faults != null) {
      faults.reach(now);
    }
    clock = now;
    return selected;
  }

  @Override
  public void instruction(long now, int code) {
    if (now >= clock && selected.tryInstruction(now, code)) {
      clock = now;
    } else {
      transfer(now, Controller.INSTRUCTION, code);
    }
  }

  @Override
  public void data(long now, int value) {
    if (now < clock || !selected.tryData(now, value)) {
      transfer(now, Controller.WRITE, value);
    }
  }

  /**
   * Writes data bytes, the first at {@code now} or when the chip is ready, and each of the others
   * as soon as it is ready again.
   *
   * @return the time at which the chip is ready after the last
   */
  public long data(long now, byte[] values, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, values.length);
    advance(now);
    if (board.isObserved()) {
      writeEach(values, offset, offset + length);
    } else {
      clock = selected.writeData(now, values, offset, offset + length);
    }
    return readyAt();
  }

  private void writeEach(byte[] values, int from, int to) {
    HeldFailure.hold(failure);
    try {
      for (int i = from; i < to; i++) {
        data(readyAt(), values[i]);
      }
    } finally {
      HeldFailure.release(failure);
    }
  }

  /** Writes a whole array as {@link #data(long, byte[], int, int)} does. */
  public long data(long now, byte[] values) {
    return data(now, values, 0, values.length);
  }

  /**
   * Writes instructions, each as soon as the chip is ready and none before {@code now}.
   *
   * @return the time at which the chip is ready after the last
   */
  public long instructions(long now, byte[] codes) {
    advance(now);
    HeldFailure.hold(failure);
    try {
      for (byte code : codes) {
        instruction(readyAt(), code);
      }
    } finally {
      HeldFailure.release(failure);
    }
    return readyAt();
  }

  /**
   * Puts text on an initialised display as a patient driver would: it sets the address of each
   * cell, and waits until the chip is ready for each transfer. That advances {@link #now()}.
   *
   * @throws InputException if the ROM lacks a character or the text does not fit its row
   */
  public void print(int row, int column, String text) {
    Layout layout = parts.layout();
    byte[] codes = rom().encode(text);
    layout.requireRoom(row, column, text, codes.length);
    int chosen = selected.index();
    select(layout.controllerOf(row));
    HeldFailure.hold(failure);
    try {
      for (int i = 0; i < codes.length; i++) {
        int address = layout.addressOf(selected, row, column + i);
        if (i == 0 || address != address()) {
          instruction(readyAt(), InstructionEngine.SET_DDRAM | address);
        }
        data(readyAt(), codes[i]);
      }
    } finally {
      select(chosen);
      HeldFailure.release(failure);
    }
  }

  /** Reads the busy flag in bit 7 and the address counter in bits 6 to 0. */
  @Override
  public int status(long now) {
    if (faults != null) {
      return transfer(now, Controller.STATUS, 0);
    }
    return finished(advance(now).readStatus(now));
  }

  /** Reads the data register, which then fetches the next byte. */
  @Override
  public int read(long now) {
    return transfer(now, Controller.READ, 0);
  }

  int transfer(long now, int kind, int value) {
    advance(now);
    return finished(
        faults == null
            ? selected.transfer(now, kind, value & 0xFF)
            : faults.transfer(selected, now, kind, value & 0xFF));
  }

  /** Ends a call in which listeners may have been told something. */
  final int finished(int result) {
    if (failure != null) {
      failure.rethrow();
    }
    return result;
  }

  /**
   * Chooses the controller that whole-byte calls go to: 0, or 1 for rows 3 and 4 of a 40x4.
   *
   * @throws IndexOutOfBoundsException if the module has no such controller
   */
  public void select(int controller) {
    finishWrite();
    selected = board.controller(controller);
  }

  @Override
  public int pins(long now, int levels) {
    advance(now);
    return faults == null ? board.pins(now, levels) : faults.pins(now, levels);
  }

  @Override
  public int initialPins(long now, int levels) {
    advance(now);
    return finished(
        faults == null ? board.initialPins(now, levels) : faults.firstPins(now, levels));
  }

  @Override
  public int strobe(long now, int levels) {
    advance(now);
    return finished(faults == null ? board.strobe(now, levels) : faults.strobe(now, levels));
  }

  @Override
  public void backlight(boolean on) {
    if (on != board.backlightSwitch()) {
      board.backlight(now(), on);
    }
  }

  @Override
  public void backlightLevel(long now, int level) {
    advance(now);
    board.backlightLevel(now, Math.max(0, Math.min(FULL_LEVEL, level)));
  }

  @Override
  public void backlightRgb(long now, int rgb) {
    advance(now);
    board.backlightRgb(now, rgb & 0xFF_FFFF);
  }

  @Override
  public void contrast(long now, double drive) {
    advance(now);
    board.contrast(drive);
  }

  @Override
  public void lost(long now, int value, Loss why) {
    if (checks != null) {
      checks.lost(now, value & 0xFF, why);
      finished(0);
    }
  }

  @Override
  public long poweredOnAt() {
    return board.conditions().poweredOnInRunAt();
  }

  @Override
  public void serialInstruction(long now, int code) {
    instruction(now, selected.keepingEightBits(code));
  }

  /**
   * Lets time pass, in which the bus does what it has put off, as a serial backpack does with the
   * bytes in its buffer. {@link Bus.Port#dueAt} tells when there is a need to.
   */
  public void runUntil(long now) {
    if (now < now()) {
      throw parts.backwards(now(), now);
    }
    HeldFailure.hold(failure);
    try {
      hostPort().advance(now);
      advance(now);
    } finally {
      HeldFailure.release(failure);
    }
  }

  /**
   * Returns the host's end of the bus that the display was built with. A plugin's bus gives its own
   * port, unless the checks must see its traffic. That port then has to refuse a time that goes
   * back, and a listener's exception may break off its call.
   */
  public Bus.Port port() {
    return hostPort().forHost();
  }

  /**
   * Returns whether the display's board would acknowledge a write to an I2C address at a time, or
   * at {@link #now()} if that is later. It changes nothing, and is false on a bus that is not I2C.
   */
  public boolean answers(long now, int address) {
    return hostPort().probe(now, address, false);
  }

  HostPort hostPort() {
    return Objects.requireNonNull(port);
  }

  /** Returns the time of the latest call that the module or its backpack took. */
  public long now() {
    return selected.latest(clock);
  }

  /** Returns the earliest time, not before {@link #now()}, at which the selected chip is ready. */
  @Override
  public long readyAt() {
    return Math.max(clock, selected.readyAt());
  }

  /** Returns the selected controller's address counter. */
  public int address() {
    return selected.address();
  }

  /**
   * Returns a debugger's view of a controller: 0, or 1 for rows 3 and 4 of a 40x4. It stays live,
   * so keep it.
   *
   * @throws IndexOutOfBoundsException if the module has no such controller
   */
  public ControllerView chip(int controller) {
    return new ControllerView(this, board.controller(controller));
  }

  /** Returns how many transfers were dropped because the chip was busy. */
  public long dropped() {
    return board.dropped();
  }

  /**
   * Returns a number that stays the same only while the picture does, blink included. Like every
   * call, it is for the thread that drives the display.
   */
  public long changes(long now) {
    finishWrite();
    return board.changes(now);
  }

  /**
   * Returns the first time after {@code now} at which the picture changes by itself, through the
   * blink or power-up, or {@link Long#MAX_VALUE}.
   */
  public long nextChangeAfter(long now) {
    return board.nextChangeAfter(now);
  }

  /** Returns a new frame of the time of the latest call. */
  public Frame frame() {
    return frame(now());
  }

  /**
   * Returns a new frame, with the blink as it is at {@code now}. A {@link FrameBuffer} does the
   * same without allocating.
   */
  public Frame frame(long now) {
    FrameBuffer frame = new FrameBuffer(this);
    frame.update(now);
    return frame;
  }

  /**
   * Returns a view for other threads, such as an {@code LcdPanel}'s. Call it once, on the driving
   * thread or before that starts. Each transfer that changes the picture then scans it, under a
   * brief lock.
   */
  public LiveDisplay live() {
    LiveFrames live = new LiveFrames(this);
    board.observe(live);
    return live;
  }

  /** Returns the glass. */
  @Override
  public Glass glass() {
    return parts.glass();
  }

  /** Returns the character generator that the selected controller now uses. */
  public Rom rom() {
    return selected.rom(parts.rom());
  }

  /** Returns the bus behind {@link #port()}. */
  public Bus bus() {
    return parts.bus();
  }

  /** Returns the chip that is fitted. */
  public ControllerModel controller() {
    return parts.conditions().model();
  }

  /** Returns the chip's figures, at this display's oscillator. */
  public Timing timing() {
    return parts.conditions().timing();
  }

  /** Returns the number of controllers: 2 on a 40x4, otherwise 1. */
  public int controllers() {
    return board.controllers();
  }

  /**
   * Returns the findings in order of time, as if the run ended now.
   *
   * @throws IllegalStateException if it was built without {@link DisplayBuilder#checked()}
   */
  public List<Finding> findings() {
    return checks().diagnose(false).findings();
  }

  /**
   * Returns the cause of what is wrong, as if the run ended now. However long the run, it takes
   * bounded memory.
   *
   * @throws IllegalStateException if it was built without {@link DisplayBuilder#checked()}
   */
  public Diagnosis diagnosis() {
    return checks().diagnose(true);
  }

  /** Returns the closest that the driver came to a timing error, relative to the limit. */
  public Optional<Margin> tightestMargin() {
    return checks().tightestMargin();
  }

  /**
   * Fails if there is any error or warning, as there is when a bus was written to and nothing
   * reached the chip.
   *
   * @throws AssertionError that tells the {@link #diagnosis()}
   */
  public void assertClean() {
    Expectations.nothingWorseThan(Rule.Severity.NOTE, diagnosis());
  }

  /**
   * Fails as {@link #assertClean()} does, but lets warnings pass.
   *
   * @throws AssertionError that tells the {@link #diagnosis()}
   */
  public void assertNoErrors() {
    Expectations.nothingWorseThan(Rule.Severity.WARNING, diagnosis());
  }

  /**
   * Fails unless the display is switched on and shows some rows, as {@link Frame#text} has them.
   * Trailing spaces do not count, and rows that are left out must be blank.
   *
   * @throws AssertionError with both screens and, if the display is checked, the cause
   */
  public void assertShows(String... rows) {
    Expectations.shows(frame(), List.of(rows), checks);
  }

  /**
   * Forgets the findings so far, so that each is found, and told to a listener, anew. A fault that
   * lasts, such as a stuck line, is back with the next traffic.
   *
   * @throws IllegalStateException if it was built without {@link DisplayBuilder#checked()}
   */
  public void clearFindings() {
    checks().clear();
  }

  private Monitor<Diagnosis, Optional<Margin>> checks() {
    if (checks == null) {
      throw new IllegalStateException("checks are off: build the display with checked()");
    }
    return checks;
  }

  /** Returns the whole state, with the bus and the time. Findings are not part of it. */
  public byte[] save() {
    return SavedState.write(within());
  }

  /**
   * Returns to a saved state, and to its time. Checks keep their findings and go on from there;
   * {@link #rewind} takes them back too.
   *
   * @throws InputException if the state is damaged, or is of another module, controller or bus; the
   *     display is then unchanged
   */
  public void restore(byte[] state) {
    within().restore(state);
    finished(0);
  }

  /** Returns this moment, with the findings and all that the checks know, for {@link #rewind}. */
  public Checkpoint checkpoint() {
    return new Checkpoint(this);
  }

  /**
   * Returns to a moment as {@link #restore} does, and takes the checks and the injected faults back
   * too, so that no finding of the abandoned run is left.
   *
   * @throws IllegalArgumentException if the checkpoint is another display's
   */
  public void rewind(Checkpoint checkpoint) {
    checkpoint.rewind(this);
  }

  /**
   * Switches the module and its backpack off and on again. The chip is then cold and in its reset.
   * The port, views and frame buffers stay valid, and findings are kept. A driver that goes on
   * without a new start gets {@link Rule#POWER_LOST}.
   *
   * @param now the time of power-up, which may be earlier than {@link #now()}
   */
  public void powerCycle(long now) {
    within().makeCold(now, now);
    finished(0);
  }

  /**
   * Injects a fault, which begins at once unless it has a time. A later one takes effect with the
   * first call that reaches its time, such as {@link #runUntil}. A saved state holds no faults.
   *
   * @throws InputException if it makes no sense for this module and bus, or its time has passed
   */
  public void inject(InjectedFault fault) {
    within().inject(fault.injection);
    finished(0);
  }

  /**
   * Takes the present moment to be another time from here on, as when the host is reset and the
   * module keeps its power. The screen, the blink and what is left of the busy time stay. Findings
   * keep the time of the run, which goes on as if the clock had not been set.
   */
  public void restartClock(long now) {
    finishWrite();
    long by = now - clock;
    clock = now;
    board.retime(by);
    hostPort().retime(by);
  }

  DisplayEmulation within() {
    return new DisplayEmulation(this);
  }
}
