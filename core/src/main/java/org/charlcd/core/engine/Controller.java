package org.charlcd.core.engine;

import java.io.IOException;
import java.util.List;
import org.charlcd.api.ChipState;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Glass;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.api.Timing;

/**
 * One controller as its bus sees it: busy time and nibble phase around the {@link
 * ExtensibleEngine}.
 *
 * <p>Every transfer can go through {@link #strobe}. The common ones have a short cut, which is shut
 * while a probe or an extension must see them or half a byte is pending. A probe that is alone may
 * take it itself, through {@link #putData} and {@link #putInstruction}.
 */
public final class Controller extends ExtensibleEngine {
  public static final int BUSY_FLAG = 0x80;

  /** A transfer's kind is its RS and R/W levels. */
  public static final int KIND = Pins.RS | Pins.RW;

  public static final int INSTRUCTION = 0;
  public static final int WRITE = Pins.RS;
  public static final int STATUS = Pins.RW;
  public static final int READ = Pins.RS | Pins.RW;

  /** The kind of a pending first nibble that came before the start. */
  public static final int INHERITED = 1;

  /** Like {@link #INHERITED}, with an unknown value: the byte that it begins is skipped. */
  public static final int LOST = 2;

  /**
   * In {@link #dr} after a data transfer: one more than the place it left, which tADD still shows.
   */
  private static final int LEFT_SHIFT = 8;

  private static final int UNBOOKED = Integer.MIN_VALUE;
  private static final int HIGH_NIBBLE = 0xF0;
  private static final int LOW_NIBBLE_OPEN = 0x0F;

  private static final int NO_NIBBLES = -1;
  private static final long LONGEST_BUSY_NS = 10_000_000_000L;

  private final int index;
  private RunConditions conditions;
  private final long instructionNs;
  private final long dataNs;
  private @Nullable Probe probe;

  private long readyAt;
  private long dropped;
  boolean half;
  int heldNibble;
  int heldKind;

  /** Writes before this are lost, since the switch to 4 bits is still under way. */
  private long switchEnd = RunConditions.LONG_AGO;

  /** Whether the last strobe was lost so. */
  private boolean lostLast;

  /** The latest instruction strobes in a row, as {@link ControllerModel#ownsStart} takes them. */
  int nibbles = NO_NIBBLES;

  /** Whether instructions may take the short cut. */
  private boolean direct;

  /** Data for a place below this may take the short cut. */
  private int directBelow;

  public Controller(int index, RunConditions conditions, FittedParts fitting) {
    this.index = index;
    this.conditions = conditions;
    extended = ExtensionHost.of(this, conditions.model(), fitting);
    instructionNs = conditions.busyNs(Timing.Figure.INSTRUCTION);
    dataNs = conditions.busyNs(Timing.Figure.DATA);
    readyAt = conditions.resetEnd();
    if (conditions.model().startsFourBit()) {
      function &= ~EIGHT_BIT;
    }
    chooseShortCuts();
  }

  /** Makes it initialised and switched on, as a host that restarted would find it. */
  public void warm(boolean fourBit, Glass glass) {
    ControllerModel model = conditions.model();
    List<Integer> setUp = PluginFault.unlessNull(model.setUp(glass), model, "setUp()");
    if (setUp.size() == 1 && map() == null) {
      // An extension that asks for nothing more begins as it was made.
      execute(setUp.get(0) & 0xFF);
    } else {
      setUp.forEach(code -> perform(code & 0xFF, standardPart(code & 0xFF)));
    }
    function = fourBit ? function & ~EIGHT_BIT : function | EIGHT_BIT;
    control = DISPLAY_ON;
    glyphsInherited = true;
  }

  /** Makes it hold a first nibble of 0, of the kind {@link #INHERITED} or {@link #LOST}. */
  public void holdNibble(int kind) {
    half = true;
    heldKind = kind;
    chooseShortCuts();
  }

  RunConditions conditions() {
    return conditions;
  }

  void conditions(RunConditions next) {
    conditions = next;
  }

  /** Moves its times, since the host's clock has been set. */
  void retime(long by) {
    readyAt = RunConditions.later(readyAt, by);
    switchEnd = RunConditions.later(switchEnd, by);
  }

  public void observe(Probe probe) {
    this.probe = probe;
    chooseShortCuts();
  }

  void chooseShortCuts() {
    direct = probe == null && extended == null && !half && nibbles == NO_NIBBLES;
    directBelow = direct && entry == INCREMENT ? Addresses.GAP : 0;
  }

  public boolean isWatchedOnlyBy(Probe only) {
    return probe == only;
  }

  /** Writes data by the short cut, or returns false. */
  public boolean tryData(long now, int value) {
    int place = at;
    if (now < readyAt || place >= directBelow) {
      return false;
    }
    putData(now, place, value);
    return true;
  }

  /** Returns whether {@link #putData} suits a ready chip that increments and has no extension. */
  public boolean canPutData() {
    return !half && at < Addresses.GAP;
  }

  /**
   * Writes data, and tells no probe. Stores are what it costs, so it only leaves a mark in DR, and
   * its time and its change are booked when something asks for them.
   */
  public void putData(long now, int value) {
    putData(now, at, value);
  }

  private void putData(long now, int place, int value) {
    put(place, value);
    // The wraps are stores of their own: a conditional move would lengthen the chain through AC.
    at = place + 1;
    if (place == Addresses.CELLS - 1) {
      at = 0;
    } else if (place == Addresses.GAP - 1) {
      at = Addresses.CGRAM;
    }
    dr = (value & 0xFF) | UNBOOKED;
    readyAt = now + dataNs;
  }

  /** Returns the time of the last call: that of a write not yet booked, or else the one given. */
  public long latest(long booked) {
    return dr < 0 ? readyAt - dataNs : booked;
  }

  /** Books what {@link #putData} left undone. Every call but the short cuts needs this first. */
  public void finishWrite() {
    if (dr < 0) {
      book(Addresses.previous(at));
    }
  }

  private void book(int left) {
    dr = (dr & 0xFF) | ((left + 1) << LEFT_SHIFT);
    changes++;
  }

  /** Writes each byte as soon as the chip is ready, and returns the time of the last. */
  public long writeData(long now, byte[] values, int from, int to) {
    long time = now;
    int next = from;
    while (next < to) {
      time = Math.max(time, readyAt);
      int place = at;
      if (place < directBelow) {
        int count = Math.min(to - next, Addresses.endOfStretch(place) - place);
        System.arraycopy(values, next, ram, place, count);
        for (int i = 0; place >= Addresses.CGRAM && i < count; i++) {
          put(place + i, values[next + i]);
        }
        next += count;
        time += (count - 1) * dataNs;
        at = Addresses.next(place + count - 1);
        dr = (values[next - 1] & 0xFF) | ((place + count) << LEFT_SHIFT);
        readyAt = time + dataNs;
        changes++;
      } else {
        transfer(time, WRITE, values[next++] & 0xFF);
      }
    }
    return time;
  }

  /** Runs an everyday instruction by the short cut, or returns false. */
  public boolean tryInstruction(long now, int code) {
    int effect = effect(code & 0xFF);
    if (now < readyAt || !direct || effect == 0) {
      return false;
    }
    putMove(now, effect);
    return true;
  }

  /** Runs an everyday instruction, and tells no probe. It supersedes an unbooked write. */
  public void putInstruction(long now, int code) {
    putMove(now, effect(code));
  }

  private void putMove(long now, int effect) {
    move(effect);
    readyAt = now + instructionNs;
    changes++;
  }

  /** Moves a whole byte in as many strobes as the mode needs, and returns it for a read. */
  public int transfer(long now, int kind, int value) {
    // A whole byte is no part of a start that is made of nibbles.
    nibbles = NO_NIBBLES;
    endSwitch();
    int read;
    if (fourBit()) {
      int high = strobe(now, kind | value | LOW_NIBBLE_OPEN, true);
      int low = strobe(now, kind | ((value << 4) & HIGH_NIBBLE) | LOW_NIBBLE_OPEN, true);
      read = (high & HIGH_NIBBLE) | ((low & HIGH_NIBBLE) >> 4);
    } else {
      read = strobe(now, kind | value, true) & 0xFF;
      endSwitch();
    }
    if (nibbles != NO_NIBBLES) {
      nibbles = NO_NIBBLES;
      chooseShortCuts();
    }
    return read;
  }

  /**
   * Takes one falling edge of E, and returns what the chip drove before it.
   *
   * @param whole whether the host gave the pulse as a whole rather than as pin levels
   */
  public int strobe(long now, int levels, boolean whole) {
    int kind = levels & KIND;
    if (switchEnd != RunConditions.LONG_AGO && duringSwitch(now, levels, whole)) {
      return Pins.DATA;
    }
    if (kind == WRITE) {
      nibbles = NO_NIBBLES;
      tell(now, WRITE | (levels & Pins.DATA), whole);
      latch(now, WRITE, levels & Pins.DATA);
      return Pins.DATA;
    }
    boolean reads = (kind & Pins.RW) != 0;
    int driven = reads ? output(now, levels) : Pins.DATA;
    int lines = (reads ? driven : levels) & Pins.DATA;
    nibbles = kind == INSTRUCTION ? (nibbles << 4) | (lines >> 4) : NO_NIBBLES;
    tell(now, kind | lines, whole);
    if (kind == STATUS && !half) {
      follow(now, levels, whole);
    }
    if (kind == INSTRUCTION && !half && conditions.model().resynchronises(nibbles)) {
      resynchronise(now);
    } else {
      latch(now, kind, lines);
    }
    return driven;
  }

  /**
   * Takes a strobe that follows the switch to 4 bits, or returns false and ends the switch. A write
   * that comes at once still meets a busy chip in 8-bit mode.
   */
  private boolean duringSwitch(long now, int levels, boolean whole) {
    int kind = levels & KIND;
    int lines = levels & Pins.DATA;
    int latest = kind == INSTRUCTION ? (nibbles << 4) | (lines >> 4) : NO_NIBBLES;
    boolean ownStart = kind == INSTRUCTION && conditions.model().ownsStart(latest);
    if (ownStart && lostLast) {
      // A maker's own start works at any pace, so the lost nibble counts after all.
      endSwitch();
      nibbles = latest;
      tell(now, lines, whole);
      resynchronise(now);
      return true;
    }
    // To show what a driver meant, the Function Set that it did not wait with must count.
    boolean meant = conditions.acceptsWhileBusy() && (lines & HIGH_NIBBLE) == FUNCTION_SET;
    if (now >= switchEnd
        || (kind & Pins.RW) != 0
        || meant
        || (kind == INSTRUCTION && conditions.model().resynchronises(latest))) {
      endSwitch();
      return false;
    }
    nibbles = latest;
    lostLast = true;
    if (probe != null) {
      probe.lostStrobe(this, now, kind | lines, whole);
      probe.transfer(this, now, kind, lines, true);
    }
    dropped++;
    return true;
  }

  private void endSwitch() {
    switchEnd = RunConditions.LONG_AGO;
    lostLast = false;
  }

  /** Returns whether the transfer that a probe is being told of is a {@link Probe#lostStrobe}. */
  public boolean switching() {
    return lostLast;
  }

  private void tell(long now, int levels, boolean whole) {
    if (probe != null) {
      probe.strobe(this, now, levels, whole);
    }
  }

  private void latch(long now, int kind, int lines) {
    if (fourBit() && !half) {
      half = true;
      heldNibble = lines & HIGH_NIBBLE;
      heldKind = kind;
    } else {
      int value = fourBit() ? heldNibble | (lines >> 4) : lines;
      boolean lost = heldKind == LOST;
      half = false;
      heldNibble = 0;
      heldKind = 0;
      if (!lost && kind == WRITE && probe == null && isReadyForData(now)) {
        int left = at;
        putData(now, value);
        book(left);
      } else if (!lost) {
        complete(now, kind, value);
      }
    }
    if (probe == null) {
      chooseShortCuts();
    }
  }

  private boolean isReadyForData(long now) {
    return extended == null && entry == INCREMENT && now >= readyAt && canPutData();
  }

  private void resynchronise(long now) {
    int code = nibbles & 0xFF;
    if (fourBit() && opcode(code) == FUNCTION_SET) {
      // Its first nibble ran alone in 8-bit mode, so it is itself what keeps the chip busy.
      release(now);
    }
    function &= ~EIGHT_BIT;
    complete(now, INSTRUCTION, code);
    chooseShortCuts();
  }

  /** Returns whether the strobes up to the one under way are a start of the chip's own. */
  public boolean inOwnStart() {
    return nibbles != NO_NIBBLES && conditions.model().ownsStart(nibbles);
  }

  /** Returns the latest instruction strobes in a row, with the one under way lowest. */
  public int nibbles() {
    return nibbles;
  }

  /** In a trace the data lines of a read are the recorded chip's, which the driver obeyed. */
  private void follow(long now, int levels, boolean whole) {
    if (conditions.replays() && !whole && (levels & BUSY_FLAG) == 0) {
      release(now);
    }
  }

  /** Ends the busy time now, unless it is that of the reset. */
  public void release(long now) {
    if (now < readyAt && now >= conditions.resetEnd()) {
      readyAt = now;
    }
  }

  /** Returns the data lines, with their {@link Pins#DRIVEN} bits, during a read. */
  public int output(long now, int levels) {
    boolean data = (levels & Pins.RS) != 0;
    int value = data ? dr & 0xFF : status(now);
    if (extended != null) {
      extended.now = now - conditions.origin();
      value = extended.extension().read(data, value) & 0xFF;
    }
    if (!fourBit()) {
      return Pins.DRIVEN | value;
    }
    int nibble = (half ? value << 4 : value) & HIGH_NIBBLE;
    return (HIGH_NIBBLE << Pins.DRIVEN_SHIFT) | nibble | LOW_NIBBLE_OPEN;
  }

  public int readStatus(long now) {
    return direct ? status(now) : transfer(now, STATUS, 0);
  }

  private int status(long now) {
    int place = place();
    if (dr >> LEFT_SHIFT != 0 && now < readyAt + conditions.busyNs(Timing.Figure.ADDRESS_UPDATE)) {
      place = (dr >> LEFT_SHIFT) - 1;
    }
    return (now < readyAt ? BUSY_FLAG : 0) | Addresses.address(place, twoLine());
  }

  private void complete(long now, int kind, int value) {
    boolean drop = kind != STATUS && provablyBusy(now) && !conditions.acceptsWhileBusy();
    if (probe != null) {
      probe.transfer(this, now, kind, value, drop);
    }
    if (drop) {
      dropped++;
    } else if (extended != null) {
      completeExtended(extended, now, kind, value);
    } else if (kind == INSTRUCTION) {
      run(now, value, value, executionNs(value));
    } else if (kind != STATUS) {
      moveData(now, kind, value, dataNs);
    }
  }

  private void completeExtended(ExtensionHost own, long now, int kind, int value) {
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

  Timing timing() {
    return conditions.timing();
  }

  public int index() {
    return index;
  }

  public long readyAt() {
    return readyAt;
  }

  /** Returns whether it is cold, and has run nothing since its power-up. */
  public boolean isUntouched() {
    return readyAt == conditions.resetEnd() && !displayOn() && !half;
  }

  /** Returns whether its last transfer was one of data. */
  public boolean isAmidData() {
    return dr >> LEFT_SHIFT != 0;
  }

  public long dropped() {
    return dropped;
  }

  /** Returns whether the first nibble of a byte has come and the second is due. */
  public boolean half() {
    return half;
  }

  public int heldNibble() {
    return heldNibble >> 4;
  }

  /** Returns it as a plugin would see it. */
  public ChipState view(FittedParts fitting) {
    return extended != null ? extended : ExtensionHost.plain(this, fitting);
  }

  public int heldKind() {
    return heldKind;
  }

  @Override
  void state(StateCodec codec) throws IOException {
    super.state(codec);
    readyAt = codec.number(readyAt);
    dropped = codec.number(dropped);
    half = codec.flag(half);
    heldNibble = codec.number(heldNibble, HIGH_NIBBLE);
    heldKind = codec.number(heldKind, KIND);
    nibbles = codec.format() > 1 ? codec.word(nibbles) : NO_NIBBLES;
    if (codec.format() > 2) {
      switchEnd = codec.number(switchEnd);
      lostLast = codec.flag(lostLast);
    } else {
      endSwitch();
    }
    if (extended != null) {
      extended.state(codec);
    }
    chooseShortCuts();
  }
}
