package org.charlcd.core.engine;

import org.charlcd.api.ControllerModel;
import org.charlcd.api.Pins;
import org.charlcd.api.Timing;

/**
 * The {@link ExtensibleEngine} with a clock: it runs whole transfers, and is busy after each. The
 * layers of a controller are superclasses, so that the hot loop finds all fields in one object.
 */
public abstract class TimedEngine extends ExtensibleEngine {
  public static final int BUSY_FLAG = 0x80;

  /** A transfer's kind is its RS and R/W levels. */
  public static final int KIND = Pins.RS | Pins.RW;

  public static final int INSTRUCTION = 0;
  public static final int WRITE = Pins.RS;
  public static final int STATUS = Pins.RW;
  public static final int READ = Pins.RS | Pins.RW;

  /**
   * In {@link #dr} after a data transfer: one more than the place it left, which tADD still shows.
   */
  private static final int LEFT_SHIFT = 8;

  /** In {@link #dr} from {@link #putData} until {@link #finishWrite}. */
  private static final int UNFINISHED = Integer.MIN_VALUE;

  private static final long LONGEST_BUSY_NS = 10_000_000_000L;

  RunConditions conditions;
  private final long instructionNs;
  private final long dataNs;
  long readyAt;

  /** When the switch to 4 bits ends, while it is under way. Writes before that are lost. */
  long switchEnd = RunConditions.LONG_AGO;

  TimedEngine(RunConditions conditions) {
    this.conditions = conditions;
    instructionNs = conditions.busyNs(Timing.Figure.INSTRUCTION);
    dataNs = conditions.busyNs(Timing.Figure.DATA);
    readyAt = conditions.resetEnd();
  }

  /** Moves its times, since the host's clock has been set. */
  void retime(long by) {
    readyAt = RunConditions.later(readyAt, by);
    switchEnd = RunConditions.later(switchEnd, by);
  }

  /**
   * Writes data, and tells no probe. Stores are what it costs, so it only leaves a mark in DR, and
   * {@link #finishWrite} does the rest when something asks for it.
   */
  public void putData(long now, int value) {
    putData(now, at, value);
  }

  final void putData(long now, int place, int value) {
    put(place, value);
    // The wraps are stores of their own: a conditional move would lengthen the chain through AC.
    at = place + 1;
    if (place == Addresses.CELLS - 1) {
      at = 0;
    } else if (place == Addresses.GAP - 1) {
      at = Addresses.CGRAM;
    }
    dr = (value & 0xFF) | UNFINISHED;
    readyAt = now + dataNs;
  }

  /** Returns the time of the last call: that of an unfinished write, or else the one given. */
  public long latest(long otherwise) {
    return dr < 0 ? readyAt - dataNs : otherwise;
  }

  /**
   * Counts the change that {@link #putData} has made, and notes the place that it left. Every call
   * but the short cuts needs this first.
   */
  public void finishWrite() {
    if (dr < 0) {
      finishWrite(Addresses.previous(at));
    }
  }

  final void finishWrite(int left) {
    dr = (dr & 0xFF) | ((left + 1) << LEFT_SHIFT);
    changes++;
  }

  /** Runs an everyday instruction, and tells no probe. It supersedes an unfinished write. */
  public void putInstruction(long now, int code) {
    putMove(now, effect(code));
  }

  final void putMove(long now, int effect) {
    move(effect);
    readyAt = now + instructionNs;
    changes++;
  }

  /** Ends the busy time now, unless it is that of the reset. */
  public void release(long now) {
    if (now < readyAt && now >= conditions.resetEnd()) {
      readyAt = now;
    }
  }

  final int status(long now) {
    int place = place();
    if (dr >> LEFT_SHIFT != 0 && now < readyAt + conditions.busyNs(Timing.Figure.ADDRESS_UPDATE)) {
      place = (dr >> LEFT_SHIFT) - 1;
    }
    return (now < readyAt ? BUSY_FLAG : 0) | Addresses.address(place, twoLine());
  }

  /**
   * Writes bytes to consecutive places, each as soon as it is ready, and returns the time of the
   * last.
   */
  final long putStretch(long now, byte[] values, int from, int count) {
    int place = at;
    System.arraycopy(values, from, ram, place, count);
    for (int i = 0; place >= Addresses.CGRAM && i < count; i++) {
      put(place + i, values[from + i]);
    }
    long last = now + (count - 1) * dataNs;
    at = Addresses.next(place + count - 1);
    dr = (values[from + count - 1] & 0xFF) | ((place + count) << LEFT_SHIFT);
    readyAt = last + dataNs;
    changes++;
    return last;
  }

  /** Runs a whole transfer that the chip has accepted. */
  final void accept(long now, int kind, int value) {
    if (extensionHost != null) {
      acceptExtended(extensionHost, now, kind, value);
    } else if (kind == INSTRUCTION) {
      run(now, value, value, executionNs(value));
    } else if (kind != STATUS) {
      moveData(now, kind, value, dataNs);
    }
  }

  private void acceptExtended(ExtensionHost own, long now, int kind, int value) {
    ControllerModel.Extension extension = own.extension();
    own.now = now - conditions.origin();
    if (kind != STATUS) {
      int standard = kind == INSTRUCTION ? standardPart(value) : 0;
      long usual = kind == INSTRUCTION ? executionNs(standard) : dataNs;
      long busyNs = conditions.timed() ? extension.busyNs(kind | value, usual) : 0;
      if (busyNs < 0 || busyNs > LONGEST_BUSY_NS) {
        throw new PluginFault(extension, "busyNs() gave " + busyNs + " ns, not 0 to 10 s");
      }
      if (kind == INSTRUCTION) {
        run(now, value, standard, busyNs);
      } else if (kind == WRITE && extension.takesData()) {
        extension.data(value);
        dr = value;
        readyAt = now + busyNs;
      } else {
        moveData(now, kind, value, busyNs);
      }
      changes++;
    }
    if ((kind & Pins.RW) != 0) {
      extension.afterRead(kind == READ);
    }
  }

  private void run(long now, int code, int standard, long busyNs) {
    if (standard != 0 || busyNs != 0) {
      dr &= 0xFF;
      readyAt = now + busyNs;
      changes++;
    }
    boolean wide = !fourBit();
    perform(code, standard);
    if (wide && fourBit()) {
      switchEnd = now + Math.min(busyNs, conditions.switchNs());
    }
  }

  private void moveData(long now, int kind, int value, long busyNs) {
    int left = place();
    MappedRam mapped = mappedAtAc();
    if (mapped != null && kind == READ) {
      mapped.fetchNext();
    } else if (mapped != null) {
      mapped.store(value);
    } else if (kind == READ) {
      fetchNext();
    } else {
      store(value);
    }
    dr |= (left + 1) << LEFT_SHIFT;
    readyAt = now + busyNs;
    changes++;
  }

  /** Returns how long the {@link #standardPart} of an instruction keeps the chip busy. */
  private long executionNs(int standard) {
    if (isClearOrHome(standard)) {
      return conditions.busyNs(Timing.Figure.CLEAR);
    }
    return standard == 0 ? 0 : instructionNs;
  }

  /** Returns whether it is busy wherever between two samples the edges really were. */
  public boolean provablyBusy(long now) {
    return now + conditions.slackNs() < readyAt;
  }

  public long readyAt() {
    return readyAt;
  }

  /** Returns whether its last transfer was one of data. */
  public boolean isAmidData() {
    return dr >> LEFT_SHIFT != 0;
  }
}
