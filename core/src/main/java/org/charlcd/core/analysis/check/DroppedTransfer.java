package org.charlcd.core.analysis.check;

import java.util.Locale;
import org.charlcd.api.Rom;
import org.charlcd.api.Timing;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Copyable;
import org.charlcd.core.engine.InstructionEngine;
import org.charlcd.core.engine.RunConditions;
import org.charlcd.core.engine.TransferWords;
import org.charlcd.core.text.Units;

/**
 * A transfer that met a busy chip, kept as numbers so that it can be judged later and is worded
 * only if it is the first of its kind. It is filled again and again, and so allocates nothing.
 */
final class DroppedTransfer extends Copyable {
  /** In place of a packed transfer: the power-on reset. */
  static final int RESET = -1;

  /** In place of a packed transfer: one from before a restore. */
  static final int UNSEEN = -2;

  // A packed transfer is its kind and value, these flags, and above them its standard part plus 1.
  private static final int IN_CGRAM = 1 << 14;
  private static final int LONE_NIBBLE = 1 << 15;
  private static final int STANDARD_SHIFT = 16;

  private final RunConditions conditions;
  private Rom rom;
  private long at;
  private int transfer;
  private long busyNs;

  // What keeps the chip busy, and since when.
  private int blocker;
  private long blockerAt;

  DroppedTransfer(RunConditions conditions, Rom rom) {
    this.conditions = conditions;
    this.rom = rom;
  }

  DroppedTransfer copy() {
    return (DroppedTransfer) sameFields();
  }

  /** Returns the transfer that a chip is about to take, as one number. */
  static int pack(Controller chip, int kind, int standard, int value) {
    int flags = (chip.inCgram() ? IN_CGRAM : 0) | (chip.switching() ? LONE_NIBBLE : 0);
    return ((standard + 1) << STANDARD_SHIFT) | flags | kind | value;
  }

  /** Sets what came when, and how much longer the chip was busy. */
  void came(long at, int transfer, long busyNs, Rom rom) {
    this.at = at;
    this.transfer = transfer;
    this.busyNs = busyNs;
    this.rom = rom;
  }

  /** Sets what kept the chip busy. */
  void behind(int blocker, long blockerAt) {
    this.blocker = blocker;
    this.blockerAt = blockerAt;
  }

  private Breach breach() {
    if (blocker == RESET || blocker == UNSEEN) {
      return blocker == RESET ? Breach.DURING_RESET : Breach.BUSY_AFTER_INSTRUCTION;
    }
    if ((blocker & Controller.KIND) != Controller.INSTRUCTION) {
      return Breach.BUSY_AFTER_DATA;
    }
    return InstructionEngine.isClearOrHome(standardPart(blocker))
        ? Breach.BUSY_AFTER_CLEAR
        : Breach.BUSY_AFTER_INSTRUCTION;
  }

  private static int standardPart(int packed) {
    return (packed >> STANDARD_SHIFT) - 1;
  }

  /** Reports it as an error. */
  void blame(FindingLog log) {
    if (isFirst(log, breach())) {
      log.say(problem(), "Wait " + properWait());
    }
  }

  /** Reports it as a drop that a start has made good. */
  void excuse(FindingLog log) {
    if (isFirst(log, Breach.HARMLESS_DROP)) {
      log.say(
          problem(),
          "This does the screen no harm, since the start still ends in step with all that it asked"
              + " for. The datasheet says: wait "
              + properWait());
    }
  }

  private boolean isFirst(FindingLog log, Breach as) {
    long waited = at - blockerAt;
    return blocker == UNSEEN
        ? log.first(as, at)
        : log.breach(as, at, waited, waited + busyNs, conditions.slackNs());
  }

  private String problem() {
    boolean lost = !conditions.acceptsWhileBusy() || (transfer & LONE_NIBBLE) != 0;
    String fate = name(transfer) + (lost ? " dropped: " : " would be dropped: ");
    if (blocker == UNSEEN) {
      return fate + "the restored chip is still busy.";
    }
    return fate
        + (blocker == RESET
            ? "the power-on reset"
            : name(blocker) + " at " + Units.moment(blockerAt))
        + " keeps the chip busy for "
        + Units.span(busyNs)
        + " more.";
  }

  private String properWait() {
    if (blocker == UNSEEN) {
      return Units.atLeast(busyNs) + " more or poll the busy flag.";
    }
    long needed = at - blockerAt + busyNs;
    if (blocker == RESET) {
      long wait = Math.max(needed, conditions.busyNs(Timing.Figure.POWER_ON_WAIT));
      return Units.atLeast(wait) + " after power-up.";
    }
    return Units.atLeast(needed) + " or poll the busy flag.";
  }

  private String name(int packed) {
    int value = packed & 0xFF;
    if ((packed & LONE_NIBBLE) != 0) {
      return "nibble " + Integer.toHexString(value >> 4).toUpperCase(Locale.ROOT);
    }
    int standard = standardPart(packed);
    return TransferWords.name(
        rom, packed & Controller.KIND, standard, value, (packed & IN_CGRAM) != 0);
  }
}
