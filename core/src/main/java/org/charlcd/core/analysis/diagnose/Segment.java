package org.charlcd.core.analysis.diagnose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.charlcd.api.Bus;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.core.Finding;
import org.charlcd.core.analysis.check.ChipChecks;
import org.charlcd.core.analysis.fault.BusHistory;
import org.charlcd.core.analysis.fault.Evidence;
import org.charlcd.core.analysis.fault.Fault;
import org.charlcd.core.analysis.fault.FaultKinds;
import org.charlcd.core.analysis.fault.LastingFault;
import org.charlcd.core.analysis.fault.ScoredFault;
import org.charlcd.core.analysis.fault.TextNotes;
import org.charlcd.core.analysis.fault.Undo;
import org.charlcd.core.analysis.infer.Device;
import org.charlcd.core.analysis.infer.Setup;
import org.charlcd.core.analysis.strobe.Events;
import org.charlcd.core.analysis.strobe.Excerpt;
import org.charlcd.core.analysis.strobe.LineHistory;
import org.charlcd.core.analysis.strobe.PinHistory;
import org.charlcd.core.analysis.strobe.StartPattern;
import org.charlcd.core.analysis.strobe.StrobeLog;
import org.charlcd.core.analysis.strobe.Strobes;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Copyable;
import org.charlcd.core.engine.Emulation;
import org.charlcd.core.engine.Monitor.PortCall;
import org.charlcd.core.trace.I2cEvents;

/**
 * The evidence from one unbroken part of a run, up to a restore, a power cycle, a gap in a capture
 * or a clearing of the findings. Its memory is bounded, and its times are those of the run.
 */
final class Segment extends Copyable {
  /** The first excerpt covers these, in which a start has its Function Sets. */
  private static final int START_STROBES = StrobeLog.BEFORE;

  private static final int MOST_KEPT = 5;

  /** A host changes the pins up to this often just to set them up. */
  private static final int SETUP_CHANGES = 4;

  private final Board board;
  private final ExaminedModule module;
  private final Setup setup;
  private final Evidence.Memos memos = new Evidence.Memos();

  PinRecord wires;
  private @Nullable PortRecord port;
  BusHistory bus;

  /** Whether the bus has answered, and its first traffic has been found to suit it. */
  boolean portSettled;

  private PinHistory pins = new PinHistory();
  private LineHistory lines = new LineHistory();
  private MeantReplay replay;

  /** The first strobes, and those around the first few transfers that were out of place. */
  private List<Excerpt> kept = List.of();

  /** The index among the latest strobes of such a transfer, or -1. */
  private int oddAt = -1;

  /** For each controller that has been strobed. */
  private @Nullable TextNotes[] notes;

  private boolean lit;
  boolean strobed;

  /** Whether the controllers began as the real ones were. */
  boolean known;

  /** Whether it began with the clearing of the findings. */
  boolean cleared;

  /** The fault of the wiring that was found before that. */
  private @Nullable LastingFault lasting;

  /**
   * Begins a segment.
   *
   * @param device that between the host and the module's pins, if there is one
   * @param likeDisplay builds a twin of the display as it is now
   */
  Segment(
      Board board,
      ExaminedModule module,
      Setup setup,
      @Nullable Device device,
      Supplier<Emulation> likeDisplay,
      boolean lit) {
    this.board = board;
    this.module = module;
    this.setup = setup;
    this.lit = lit;
    known = !setup.joined();
    wires = new PinRecord(module, setup);
    port = device == null ? null : new PortRecord(module, setup, device);
    bus = new BusHistory(device != null, device == null ? -1 : device.address());
    replay = new MeantReplay(likeDisplay, module.layout().controllers());
    notes = new TextNotes[module.layout().controllers()];
  }

  /**
   * Takes over from the segment whose findings have been cleared. Evidence that has proved nothing
   * is kept, since the rest of it may follow. Of the other, only a fault that lasts is.
   */
  void goOnFrom(Segment before, Optional<ScoredFault> cause, long now) {
    cleared = true;
    bus.stillDue(before.bus);
    notes = before.notes;
    Arrays.stream(notes).filter(Objects::nonNull).forEach(own -> own.forget(now));
    wires.ownInstructions = before.wires.ownInstructions;
    if (cause.isPresent()) {
      lasting = cause.flatMap(LastingFault::of).orElse(null);
      return;
    }
    lasting = before.isWired() ? null : before.lasting;
    wires.follow(before.wires);
    StrobeLog old = before.replay.log;
    for (int i = Math.max(0, old.count - StrobeLog.BEFORE); i < old.count; i++) {
      replay.log.add(old.times[i], old.strobes[i]);
    }
    replay.log.done = replay.log.count;
  }

  void portWrite(long now, int address, int value, boolean heard) {
    bus.wrote(now, address, heard);
    portEvent(now, true, I2cEvents.of(address & 0xFF, false, value & 0xFF));
  }

  void portCall(long now, PortCall call, int address, int value) {
    if (call == PortCall.WIRES || call == PortCall.RECEIVE) {
      bus.wrote(now, 0, true);
    }
    if (call == PortCall.WIRES) {
      portEvent(now, false, Integer.toUnsignedLong(value));
    } else if (call == PortCall.INITIAL_WIRES) {
      portEvent(now, false, Integer.toUnsignedLong(value) | Events.BREAK);
    } else if (call == PortCall.READ) {
      portEvent(now, true, I2cEvents.of(address & 0xFF, true, value & 0xFF));
    } else if (call == PortCall.STOP) {
      portEvent(now, true, I2cEvents.STOP);
    }
  }

  private void portEvent(long now, boolean ofI2c, long word) {
    if (port != null && port.isOnI2c() == ofI2c) {
      port.event(now, word, bus.answered);
      portSettled = bus.answered && port.isDone();
    }
  }

  /**
   * Takes a change of the pins that may be amid a pulse, before the strobe that it may make.
   *
   * @param since the time of the change before it
   */
  void unusualChange(long since, long now, int before, int levels, int inherited) {
    int pulsed = before & ~inherited & Strobes.ENABLES;
    int changed = (before ^ levels) & Strobes.LINES;
    if (pulsed != 0 && (changed != 0 || now - since >= PinHistory.LEFT_HIGH_NS)) {
      pins.change(since, now, changed, pulsed, replay.log);
    }
  }

  /** Takes a strobe that a real controller is about to get. */
  void strobe(Controller chip, long now, int levels) {
    if (notes[chip.index()] == null) {
      meet(chip);
    }
    strobed = true;
    if (chip.half() && chip.heldKind() != (levels & Strobes.KIND)) {
      replay.mixed = true;
    }
    int strobe = (levels & Strobes.LINES) | stateOf(chip);
    if ((levels & Strobes.KIND) != Pins.RW || !replay.log.absorbsPoll(strobe)) {
      add(now, strobe);
    }
  }

  /** Takes a strobe that came too soon after the switch to 4 bits to count. */
  void lostStrobe(Controller chip, long now, int levels) {
    add(
        now,
        (levels & Strobes.LINES) | Board.enable(chip.index()) | Strobes.STRAY | Strobes.TOO_SOON);
  }

  static int stateOf(Controller chip) {
    return Board.enable(chip.index())
        | Strobes.STATED
        | (chip.fourBit() ? Strobes.FOUR_BIT : 0)
        | (chip.half() ? Strobes.LOW_DUE : 0);
  }

  private void add(long now, int strobe) {
    if (replay.log.count == StrobeLog.BLOCK_END) {
      replay.passBlockEnd(board);
    }
    if (replay.log.add(now, strobe)) {
      endBlock();
    }
  }

  private void endBlock() {
    StrobeLog log = replay.log;
    if (kept.isEmpty()) {
      kept = List.of(firstStrobes());
    }
    if (oddAt >= 0 && oddAt < StrobeLog.BLOCK_END && kept.size() < MOST_KEPT) {
      kept = Stream.concat(kept.stream(), Stream.of(log.around(oddAt))).toList();
    }
    oddAt = oddAt < StrobeLog.BLOCK_END ? -1 : oddAt - StrobeLog.BLOCK_END + StrobeLog.BEFORE;
    if (isWired()) {
      lines.scan(log, StrobeLog.BLOCK_END);
    }
    replay.playBlock();
  }

  /** Returns whether the host sets pins. Whole bytes have no wires that could be at fault. */
  boolean isWired() {
    return wires.opening.count() > 1;
  }

  private void meet(Controller chip) {
    TextNotes own = new TextNotes(chip, module.layout(), module.rom(), setup, known);
    own.backlight(lit);
    notes[chip.index()] = own;
    wires.ownInstructions = chip.extension() != null;
  }

  void transfer(Controller chip, long now, int kind, int value, boolean dropped) {
    if (bus.dueStart != null) {
      bus.dueStart.transfer(chip, kind, value);
    }
    if (dropped) {
      replay.mayDiverge();
      return;
    }
    if (kind == Controller.INSTRUCTION && isOutOfPlace(value)) {
      // The twin gets whole bytes as strobes, in which a chip may see a start of its own.
      replay.mayDiverge();
      if (oddAt < 0 && replay.log.count > START_STROBES) {
        oddAt = replay.log.count;
      }
    }
    TextNotes own = notes[chip.index()];
    if (own != null) {
      own.transfer(now, kind, value);
    }
  }

  /**
   * Returns whether an instruction is one that garbled traffic soon has, and a running driver
   * seldom.
   */
  private static boolean isOutOfPlace(int code) {
    return code == 0 || StartPattern.isFunctionSet(code);
  }

  /**
   * Returns the deferred checks for a controller, unless each of its transfers must yet be seen
   * here.
   */
  @Nullable
  DeferredChecks deferredChecks(Controller chip, ChipChecks checks) {
    TextNotes own = notes[chip.index()];
    boolean routine = strobed && (bus.dueStart == null || bus.dueStart.isOver(chip));
    return own == null || !routine ? null : new DeferredChecks(chip, checks, own, replay.log);
  }

  void backlight(boolean on) {
    lit = on;
    if (notes[0] != null) {
      notes[0].backlight(on);
    }
  }

  /** Returns whether the host has done so much that a strobe should have come. */
  boolean isTrafficDue(Bus.Port busPort) {
    return port == null
        ? wires.opening.count() > SETUP_CHANGES
        : bus.writes > 0 && busPort.dueAt() == Long.MAX_VALUE;
  }

  Excerpt firstStrobes() {
    return kept.isEmpty() ? replay.log.around(StrobeLog.BEFORE) : kept.get(0);
  }

  long lastStrobeAt() {
    return replay.log.count == 0 ? 0 : replay.log.times[replay.log.count - 1];
  }

  /** Returns the notes on legal traffic, as if it ended now. */
  List<Fault> notes(long now, boolean hasBacklight) {
    List<Fault> all = new ArrayList<>();
    for (TextNotes own : notes) {
      if (own != null) {
        all.addAll(own.atEnd(now, hasBacklight));
      }
    }
    return all;
  }

  /**
   * Returns the faults that the evidence speaks for, as if it ended now.
   *
   * @param ends whether the run ends with it
   * @param silent whether a strobe was due
   */
  List<ScoredFault> scoredFaults(
      boolean ends, boolean silent, List<Finding> checked, OptionalLong failedRestartAt) {
    StrobeLog log = replay.log;
    LineHistory whole = isWired() ? lines.atEnd(log) : lines;
    List<Excerpt> excerpts = new ArrayList<>(kept.isEmpty() ? List.of(firstStrobes()) : kept);
    if (log.count > StrobeLog.BEFORE + Excerpt.AFTER) {
      excerpts.addAll(whole.excerpts());
      if (oddAt >= 0) {
        excerpts.add(log.around(oddAt));
      }
      excerpts.add(log.around(log.count - Excerpt.AFTER));
    }
    boolean uneven = replay.mixed;
    for (int index = 0; index < notes.length; index++) {
      // A chip's own data has no habits by which to tell a slip from a capture that is cut.
      uneven |= notes[index] != null && board.controller(index).half() && !wires.ownInstructions;
    }
    List<ScoredFault> all = new ArrayList<>();
    if (port != null) {
      port.scored(bus.answered).ifPresent(all::add);
    }
    wires.scored(whole).ifPresent(all::add);
    if (lasting != null && isWired() && !lasting.isMended(wires.opening, whole)) {
      all.add(lasting.scored());
    }
    all.addAll(
        FaultKinds.inRun(
            new Evidence(
                wires.opening,
                excerpts,
                whole,
                pins,
                pins.heldChanges(log),
                bus,
                uneven ? replay.finished().slips() : List.of(),
                ends,
                silent && !strobed,
                wires.ownInstructions,
                checked,
                failedRestartAt,
                memos)));
    return all;
  }

  /** Returns a display that got every strobe but the stray ones, and had time for each. */
  Optional<Emulation> unhurried() {
    return replay.finished().twin();
  }

  /** Returns a display that got the traffic with one of its faults undone. */
  Optional<Emulation> meant(Undo undo) {
    if (undo instanceof Undo.Rewire) {
      return wires.meant();
    }
    if (undo instanceof Undo.OtherDevice) {
      return port == null ? Optional.empty() : port.meant();
    }
    return unhurried();
  }

  Segment copy() {
    Segment copy = (Segment) sameFields();
    copy.wires = wires.copy();
    copy.port = port == null ? null : port.copy();
    copy.bus = bus.copy();
    copy.pins = pins.copy();
    copy.lines = lines.copy();
    copy.replay = replay.copy();
    copy.notes =
        Arrays.stream(notes).map(own -> own == null ? null : own.copy()).toArray(TextNotes[]::new);
    return copy;
  }
}
