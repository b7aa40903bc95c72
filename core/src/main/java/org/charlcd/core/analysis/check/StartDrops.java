package org.charlcd.core.analysis.check;

import static org.charlcd.core.engine.InstructionEngine.CLEAR;
import static org.charlcd.core.engine.InstructionEngine.DISPLAY_CONTROL;
import static org.charlcd.core.engine.InstructionEngine.EIGHT_BIT;
import static org.charlcd.core.engine.InstructionEngine.ENTRY_MODE;
import static org.charlcd.core.engine.InstructionEngine.FUNCTION_SET;
import static org.charlcd.core.engine.InstructionEngine.HOME;
import static org.charlcd.core.engine.InstructionEngine.SET_CGRAM;
import static org.charlcd.core.engine.InstructionEngine.SET_DDRAM;
import static org.charlcd.core.engine.InstructionEngine.opcode;

import java.util.ArrayList;
import java.util.List;
import org.charlcd.api.Rom;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Copyable;
import org.charlcd.core.engine.RunConditions;

/**
 * Tells the harmless drops of a start from those that lose something. Drivers in wide use send
 * their first nibbles in pairs, lose every other one to a busy chip, and still end up right.
 *
 * <p>A start begins at power-up, with a change of the bus width, or with two Function Sets in a
 * row, and ends at the first data. Its drops are held back until then. They are harmless if the
 * nibbles are in step, and each dropped instruction asked for what the chip already had or was
 * followed by one that does the same job.
 */
final class StartDrops extends Copyable {
  /** No start has more instructions. This bounds the drops that are held, and a listener's wait. */
  private static final int LONGEST_START = 32;

  private static final int SET_ADDRESS = SET_CGRAM | SET_DDRAM;
  private static final int LOW_NIBBLE = 0x0F;
  private static final int NONE = -1;

  private final Controller chip;
  private final FindingLog log;

  /** The first {@link #held} await the verdict, and the rest are there to be filled. */
  private List<DroppedTransfer> drops = new ArrayList<>();

  private int held;

  /** How many more instructions the start may have; 0 outside a start. */
  private int left;

  /** The opcodes of the dropped instructions that have not been made good. */
  private int owed;

  /** Those of them that may be no more than a nibble which met a chip in 8-bit mode. */
  private int owedNibbles;

  private boolean midByte;
  private boolean afterFunctionSet;
  private int lastFunctionSet = NONE;

  StartDrops(Controller chip, FindingLog log, RunConditions conditions, Rom rom, boolean cold) {
    this.chip = chip;
    this.log = log;
    drops.add(new DroppedTransfer(conditions, rom));
    left = cold ? LONGEST_START : 0;
  }

  StartDrops copy() {
    StartDrops copy = (StartDrops) sameFields();
    copy.drops = new ArrayList<>(drops);
    copy.drops.replaceAll(DroppedTransfer::copy);
    return copy;
  }

  void strobe(int levels) {
    if (isInAStart()) {
      if (chip.half() && chip.heldKind() != (levels & Controller.KIND)) {
        end(false);
      }
      midByte = chip.fourBit() && !chip.half();
    }
  }

  boolean isInAStart() {
    return left > 0;
  }

  /** Takes a transfer that finds the chip ready. */
  void accepted(int kind, int standard, int value) {
    boolean functionSet = opcode(standard) == FUNCTION_SET;
    if (functionSet) {
      functionSet(standard, value);
    }
    afterFunctionSet = functionSet;
    if (left == 0) {
      return;
    }
    midByte = false;
    // On a chip with more tables, a dropped Function Set may have been meant to choose one.
    boolean wrongTable = chip.extension() != null && !functionSet && (owed & FUNCTION_SET) != 0;
    if (kind != Controller.INSTRUCTION || wrongTable) {
      end(owed == 0);
    } else {
      owed &= ~madeGoodBy(opcode(standard));
      owedNibbles &= owed;
      countInstruction();
    }
  }

  /** Takes a status read, which completes a pair of nibbles. */
  void polled() {
    midByte = false;
  }

  private void functionSet(int standard, int value) {
    boolean narrow = (standard & EIGHT_BIT) == 0;
    if (left == 0 && (afterFunctionSet || narrow != chip.fourBit())) {
      left = LONGEST_START;
    }
    if (narrow && !chip.fourBit()) {
      owed &= ~owedNibbles;
    }
    lastFunctionSet = value;
  }

  private static int madeGoodBy(int opcode) {
    return switch (opcode) {
      case CLEAR -> CLEAR | HOME | SET_ADDRESS;
      case HOME -> HOME | SET_ADDRESS;
      case SET_CGRAM, SET_DDRAM -> SET_ADDRESS;
      case ENTRY_MODE, DISPLAY_CONTROL, FUNCTION_SET -> opcode;
      default -> 0;
    };
  }

  /** Returns the drop to fill before a call of {@link #dropped}. */
  DroppedTransfer next() {
    if (held == drops.size()) {
      drops.add(drops.get(0).copy());
    }
    return drops.get(held);
  }

  /** Takes a transfer that is dropped, or would be on hardware. */
  void dropped(int kind, int standard, int value) {
    midByte = false;
    if (left == 0 && afterFunctionSet && opcode(standard) == FUNCTION_SET) {
      left = LONGEST_START;
    }
    if (left == 0 || kind != Controller.INSTRUCTION) {
      DroppedTransfer drop = drops.get(held);
      end(owed == 0);
      drop.blame(log);
      return;
    }
    held++;
    if (chip.switching()) {
      // It is the rest of the Function Set that made the switch, or of one straight after it.
      int code = chip.nibbles() & 0xFF;
      owe(opcode(code) == FUNCTION_SET ? code : NONE, code);
    } else {
      owe(standard, value);
    }
  }

  private void owe(int standard, int value) {
    int opcode = opcode(standard);
    boolean needless = changesNothing(opcode, standard, value);
    // Nothing here can tell what makes up for an instruction of the chip's own, and what is lost
    // before the first Function Set was meant for no start.
    if (opcode != FUNCTION_SET && (standard != value || (lastFunctionSet == NONE && !needless))) {
      end(false);
      return;
    }
    int low = value & LOW_NIBBLE;
    boolean nibble = !chip.fourBit() && (low == 0 || low == LOW_NIBBLE);
    owed = needless ? owed & ~opcode : owed | opcode;
    owedNibbles = (nibble ? owedNibbles | opcode : owedNibbles & ~opcode) & owed;
    countInstruction();
  }

  private boolean changesNothing(int opcode, int standard, int value) {
    int bits = standard - opcode;
    return switch (opcode) {
      case CLEAR -> isAt(0) && chip.displayShift() == 0 && chip.increments() && chip.isBlank();
      case HOME -> isAt(0) && chip.displayShift() == 0;
      case ENTRY_MODE -> bits == chip.entryMode();
      case DISPLAY_CONTROL -> bits == chip.displayControl();
      case FUNCTION_SET ->
          chip.extension() == null ? chip.hasFunction(standard) : value == lastFunctionSet;
      case SET_DDRAM -> isAt(bits);
      default -> false;
    };
  }

  private boolean isAt(int address) {
    return !chip.inCgram() && chip.address() == address;
  }

  private void countInstruction() {
    if (--left == 0) {
      end(owed == 0);
    }
  }

  private void end(boolean whole) {
    judge(log, whole);
    clear();
    left = 0;
  }

  private void judge(FindingLog into, boolean whole) {
    for (int i = 0; i < held; i++) {
      if (whole) {
        drops.get(i).excuse(into);
      } else {
        drops.get(i).blame(into);
      }
    }
  }

  /** Forgets the drops so far. */
  void clear() {
    held = 0;
    owed = 0;
    owedNibbles = 0;
  }

  /** Adds the drops that still await the verdict, as they are if the run ends now. */
  void atEnd(FindingLog into) {
    judge(into, owed == 0 && !midByte);
  }
}
