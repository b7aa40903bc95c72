package org.charlcd.core.engine;

import static org.charlcd.core.engine.Board.ENABLES;
import static org.charlcd.core.engine.Controller.HIGH_NIBBLE;
import static org.charlcd.core.engine.Controller.LOW_NIBBLE_OPEN;

import java.util.stream.Stream;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.core.engine.Injection.Kind;
import org.charlcd.core.text.Units;

/**
 * Stands between the bus and the board of a display that has been given a fault. Probes are behind
 * it, and so see only what the module sees.
 *
 * <p>Whole bytes become strobes, and a strobe three changes of the lines, so each fault is written
 * for levels alone. It is a probe itself, which shuts the short cuts that would pass it by.
 */
public final class FaultInjector implements Probe {
  /** All that a checkpoint must take back. */
  public static final class State extends Copyable {
    private FaultSchedule schedule = new FaultSchedule();

    // The lines as the host has set them, and as they reach the module.
    private int host;
    private int module;

    /** Whether the host sets pins, rather than giving whole strobes or bytes. */
    private boolean setsPins;

    /** The enables whose present pulse is lost. */
    private int lost;

    /** Whether any fault has begun. The host and the chips may then differ on the bus's width. */
    private boolean disturbed;

    /** The enables of the controllers that the host then takes to be in 4-bit mode. */
    private int narrow;

    private State copy() {
      State copy = (State) sameFields();
      copy.schedule = schedule.copy();
      return copy;
    }
  }

  /** Longer than any chip's shortest pulse. */
  private static final long GLITCH_NS = 1_000;

  private final Emulation lcd;
  private final Board board;
  private State state = new State();
  private boolean switchesSupply;

  /** How many calls of the bus are under way. Its state cannot be reset in the middle of one. */
  public int busCalls;

  /** Is run at each of the host's calls, so that a sweep can stop a driver that never ends. */
  public Runnable onCall = () -> {};

  public FaultInjector(Emulation lcd) {
    this.lcd = lcd;
    board = lcd.board();
    jumped();
    board.observe(this);
  }

  /** Refuses a fault that makes no sense for a display, or whose time has passed. */
  public static void requireFit(Injection fault, DisplayParts parts, long now) {
    boolean late = fault.from() != Injection.UNSAID && fault.from() < now;
    String why = late ? "the display is at " + Units.moment(now) + " already" : fault.misfit(parts);
    if (!why.isEmpty()) {
      throw new InputException("fault " + fault + ": " + why);
    }
  }

  /** Schedules a fault, which {@link #reach} then begins. */
  public void add(Injection fault) {
    Injection timed = fault.from() == Injection.UNSAID ? fault.at(lcd.now()) : fault;
    boolean brief = fault.kind() == Kind.GLITCH && fault.spanNs() == Injection.UNSAID;
    state.schedule.pending.add(
        brief ? timed.lasting(board.conditions().timed() ? GLITCH_NS : 0) : timed);
  }

  public State remember() {
    return state.copy();
  }

  /** Goes back to a moment, in whose state the display now is; null if it had no fault then. */
  public void recall(@Nullable State earlier) {
    state = earlier == null ? new State() : earlier.copy();
    if (earlier == null) {
      jumped();
    }
  }

  @Override
  public void jumped() {
    if (!switchesSupply) {
      state.host = board.levels();
      state.module = state.host;
      state.setsPins = state.host != 0;
      state.narrow = board.narrowEnables();
    }
  }

  @Override
  public void retimed(long by) {
    state.schedule.retime(by);
  }

  private boolean isOff() {
    return state.schedule.active(Kind.POWER_OFF) != null;
  }

  /** Returns whether an I2C address goes unanswered at a time that has been reached. */
  boolean isDeaf() {
    return isOff() || state.schedule.active(Kind.NAK) != null;
  }

  /** Returns the same for a later time, and changes nothing. */
  boolean isDeafAt(long time) {
    return Stream.concat(state.schedule.active.stream(), state.schedule.pending.stream())
        .filter(Injection::silencesTheBus)
        .anyMatch(fault -> fault.from() <= time && time < fault.until());
  }

  /** Begins and ends the faults up to a time, each at its own. */
  public void reach(long now) {
    onCall.run();
    for (Injection fault = state.schedule.due(now, busCalls == 0);
        fault != null;
        fault = state.schedule.due(now, busCalls == 0)) {
      state.narrow = state.disturbed ? state.narrow : board.narrowEnables();
      state.disturbed = true;
      boolean wasOff = isOff();
      long time = Math.max(lcd.now(), state.schedule.toggle(fault));
      if (isOff() != wasOff) {
        switchSupply(time, wasOff ? time : Math.min(Units.LONGEST_NS, fault.until()));
      } else if (fault.line() != 0 || fault.kind() == Kind.GLITCH) {
        change(time, state.host);
      }
    }
  }

  private void switchSupply(long now, long onAt) {
    board.tellOfSupply(now, !isOff());
    switchesSupply = true;
    lcd.resetPower(now, onAt, isOff());
    switchesSupply = false;
    // A backpack has set the lines anew. A host's own stay as they were.
    state.host = board.levels() != 0 ? board.levels() : state.host;
    state.module = effect(state.host);
    if (isOff()) {
      board.neverBusyWhileOff(now);
    } else if (state.setsPins) {
      board.initialPins(now, state.module);
    }
  }

  private int effect(int levels) {
    int arriving = levels & ~state.lost;
    for (int i = 0; i < state.schedule.active.size(); i++) {
      arriving = state.schedule.active.get(i).effect(arriving);
    }
    return arriving;
  }

  /** Takes the host's levels, and returns what it gets back. */
  private int change(long now, int levels) {
    int rose = levels & ~state.host & ENABLES;
    Injection loss = rose == 0 ? null : state.schedule.active(Kind.LOST_PULSE);
    if (loss != null && loss.spanNs() == Injection.UNSAID) {
      state.schedule.active.remove(loss);
    }
    state.lost = (state.lost & levels) | (loss == null ? 0 : rose);
    state.host = levels;
    int before = state.module;
    state.module = effect(levels);
    int fell = before & ~state.module & ENABLES;
    if (isOff() || (fell == 0 && !state.setsPins)) {
      return Pins.DATA;
    }
    int answer =
        state.setsPins
            ? board.pins(now, state.module)
            : board.strobe(now, (before & ~ENABLES) | fell);
    for (int i = state.schedule.active.size() - 1; i >= 0 && (answer & Pins.DRIVEN) != 0; i--) {
      answer = state.schedule.active.get(i).effectOnARead(answer);
    }
    return answer;
  }

  public int pins(long now, int levels) {
    state.setsPins = true;
    return change(now, levels);
  }

  public int firstPins(long now, int levels) {
    state.setsPins = true;
    state.host = levels;
    state.module = effect(levels);
    return isOff() ? Pins.DATA : board.initialPins(now, state.module);
  }

  public int strobe(long now, int pulse) {
    // The lone nibbles of a start tell which width the host goes on with.
    int pattern = pulse & (Controller.KIND | HIGH_NIBBLE);
    if ((pattern & ~InstructionEngine.EIGHT_BIT) == InstructionEngine.FUNCTION_SET) {
      takeWidth(pulse & ENABLES, pattern);
    }
    return (pulse & ENABLES) == 0 ? Pins.DATA : pulse(now, pulse);
  }

  private void takeWidth(int enables, int functionSet) {
    boolean wide = (functionSet & InstructionEngine.EIGHT_BIT) != 0;
    state.narrow = wide ? state.narrow & ~enables : state.narrow | enables;
  }

  private int pulse(long now, int levels) {
    state.setsPins = false;
    change(now, levels & ~ENABLES);
    change(now, levels);
    return change(now, levels & ~ENABLES);
  }

  /** Moves a whole byte, in as many strobes as the host takes the chip to need. */
  public int transfer(Controller chip, long now, int kind, int value) {
    int enable = Board.enable(chip.index());
    int low = kind | ((value << 4) & HIGH_NIBBLE) | LOW_NIBBLE_OPEN;
    if (!state.disturbed) {
      state.setsPins = false;
      state.host = chip.fourBit() ? low : kind | value;
      state.module = state.host;
      return chip.transfer(now, kind, value);
    }
    int standard = kind == Controller.INSTRUCTION ? chip.standardPart(value) : 0;
    int read;
    if ((state.narrow & enable) != 0) {
      read = pulse(now, enable | kind | value | LOW_NIBBLE_OPEN) & HIGH_NIBBLE;
      read |= (pulse(now, enable | low) & HIGH_NIBBLE) >> 4;
    } else {
      read = pulse(now, enable | kind | value) & Pins.DATA;
    }
    if (InstructionEngine.opcode(standard) == InstructionEngine.FUNCTION_SET) {
      takeWidth(enable, standard);
    }
    return read;
  }
}
