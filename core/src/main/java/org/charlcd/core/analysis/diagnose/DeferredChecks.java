package org.charlcd.core.analysis.diagnose;

import org.charlcd.api.Pins;
import org.charlcd.api.Timing;
import org.charlcd.core.analysis.check.ChipChecks;
import org.charlcd.core.analysis.fault.TextNotes;
import org.charlcd.core.analysis.strobe.NibblePairing;
import org.charlcd.core.analysis.strobe.StrobeLog;
import org.charlcd.core.analysis.strobe.Strobes;
import org.charlcd.core.engine.Addresses;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.InstructionEngine;
import org.charlcd.core.text.Units;

/**
 * The data that one controller has taken, and that the checks and the notes have yet to see.
 *
 * <p>Judging a byte when it comes means a walk through a dozen objects. So while a driver does
 * routine work, at a pace that is neither a breach nor the tightest margin, its data only goes into
 * the {@link StrobeLog}. It is judged in one block at the next instruction, when the chip still has
 * the modes that it was written in. It must be closed before anything else reaches the checks or
 * the notes, and before they are read.
 */
final class DeferredChecks {
  /** DB3 to DB0 on a bus of four lines. */
  private static final int OPEN_LINES = 0x0F;

  private final Controller chip;
  private final ChipChecks checks;
  private final TextNotes notes;
  private final StrobeLog log;

  /** The host's time less that of the run. */
  private long origin;

  // The shortest waits that need no judging.
  private long afterDataNs;
  private long afterInstructionNs;

  /** The host's time at which the present such wait ends. */
  private long earliest;

  /** Whether a wait that ends just as the chip is ready needs none either. */
  private boolean takesExactWaits;

  /** What the log is told of the chip with each strobe. */
  private int state;

  // The first strobe that has not been judged, and the place that its byte went to.
  private int from;
  private int place;

  /** Below this, the log has room for a byte before its next stop, which goes the long way. */
  private int roomEnd;

  /** Below this, data may be deferred too. */
  private int dataEnd;

  DeferredChecks(Controller chip, ChipChecks checks, TextNotes notes, StrobeLog log) {
    this.chip = chip;
    this.checks = checks;
    this.notes = notes;
    this.log = log;
  }

  /** Begins to take strobes, or returns false if the chip's work is not routine. */
  boolean open(long origin) {
    if (!checks.isRoutine()
        || chip.extension() != null
        || chip.half()
        || checks.deferrableBytes() == 0
        || chip.entryMode() != InstructionEngine.INCREMENT) {
      return false;
    }
    this.origin = origin;
    afterDataNs = checks.harmlessWaitNs(Timing.Figure.DATA);
    afterInstructionNs = checks.harmlessWaitNs(Timing.Figure.INSTRUCTION);
    earliest = origin + checks.lastTransferAt() + Math.max(afterDataNs, afterInstructionNs);
    takesExactWaits = checks.isExactWaitHarmless();
    state = Segment.stateOf(chip);
    roomEnd = log.nextStop() - 1;
    beginBlock();
    return Math.max(afterDataNs, afterInstructionNs) < Units.LONGEST_NS;
  }

  private boolean isTooEarly(long now) {
    return now < earliest && !(takesExactWaits && now == chip.readyAt());
  }

  private void beginBlock() {
    from = log.count;
    place = chip.place();
    dataEnd = (int) Math.min(roomEnd, from + checks.deferrableBytes() * (isNarrow() ? 2L : 1L));
  }

  private boolean hasRoomFor(Controller to) {
    return to == chip && log.count < dataEnd;
  }

  private boolean isNarrow() {
    return (state & Strobes.FOUR_BIT) != 0;
  }

  /** Takes a strobe that a controller is about to get, and its transfer, or returns false. */
  boolean takes(Controller to, long now, int levels) {
    if ((levels & Strobes.KIND) != Controller.WRITE || !hasRoomFor(to)) {
      return false;
    }
    if (to.half() || !isNarrow()) {
      if (isTooEarly(now)) {
        return false;
      }
      earliest = now + afterDataNs;
    }
    log.add(now - origin, levels | state | (to.half() ? Strobes.LOW_DUE : 0));
    return true;
  }

  /** Takes a whole byte of data and writes it to a controller, or returns false. */
  boolean tryData(Controller to, long now, int value) {
    if (isTooEarly(now) || !hasRoomFor(to) || !to.canPutData()) {
      return false;
    }
    int write = Pins.RS | value;
    if (isNarrow()) {
      log.add(now - origin, NibblePairing.high(write) | OPEN_LINES | state);
      log.add(now - origin, NibblePairing.low(write) | OPEN_LINES | state | Strobes.LOW_DUE);
    } else {
      log.add(now - origin, write | state);
    }
    earliest = now + afterDataNs;
    to.putData(now, value);
    return true;
  }

  /**
   * Judges an everyday instruction, after the data before it, and runs it; or returns false. On
   * four lines none is routine, since its low nibble may look like the beginning of a start.
   */
  boolean tryInstruction(Controller to, long now, int code) {
    if (isTooEarly(now)
        || to != chip
        || log.count >= roomEnd
        || isNarrow()
        || !to.isEveryday(code)
        || !checks.isDeferrable(code)) {
      return false;
    }
    judge(1);
    long time = now - origin;
    log.add(time, code | state);
    checks.routineInstruction(time, code);
    notes.instruction(time, code);
    earliest = now + afterInstructionNs;
    to.putInstruction(now, code);
    beginBlock();
    return true;
  }

  /** Brings the checks and the notes up to date. It then takes nothing until it is opened again. */
  void close() {
    int step = isNarrow() ? 2 : 1;
    judge(step);
    int last = log.count - 1 - ((log.count - from) & (step - 1));
    if (last >= from) {
      checks.ran(log.times[last], Controller.WRITE, 0, byteAt(last));
    }
    if (log.count > from) {
      checks.strobedAt(log.times[log.count - 1]);
    }
  }

  /** Judges the whole bytes, which have some number of strobes each. */
  private void judge(int step) {
    int bytes = (log.count - from) >> (step - 1);
    if (bytes == 0) {
      return;
    }
    boolean checked = checks.acceptsBlock(place, bytes);
    boolean noted = step == 1 && notes.acceptsBlock(log, from, bytes, place);
    int at = place;
    for (int i = from + step - 1; i < log.count && !(checked && noted); i += step) {
      if (!checked) {
        checks.routineData(log.times[i], at, byteAt(i));
      }
      if (!noted) {
        notes.append(log.times[i], at, byteAt(i));
      }
      at = Addresses.next(at);
    }
  }

  /** Returns the byte that a strobe completes. */
  private int byteAt(int index) {
    int[] strobes = log.strobes;
    return (isNarrow() ? NibblePairing.join(strobes[index - 1], strobes[index]) : strobes[index])
        & 0xFF;
  }
}
