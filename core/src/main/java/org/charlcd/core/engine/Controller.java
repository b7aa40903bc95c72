package org.charlcd.core.engine;

import java.io.IOException;
import java.util.List;
import org.charlcd.api.ChipState;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Glass;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;

/**
 * One controller as its bus sees it: it pairs strobes into transfers for the {@link TimedEngine},
 * and drops those that meet it busy.
 *
 * <p>Every transfer can go through {@link #strobe}. The common ones have a short cut, which is shut
 * while a probe or an extension must see them or half a byte is pending. A probe that is alone may
 * take it itself, through {@link #putData} and {@link #putInstruction}.
 */
public final class Controller extends TimedEngine {
  /** The kind of a pending first nibble that came before the start. */
  public static final int INHERITED = 1;

  /** Like {@link #INHERITED}, with an unknown value: the byte that it begins is skipped. */
  public static final int LOST = 2;

  static final int HIGH_NIBBLE = 0xF0;
  static final int LOW_NIBBLE_OPEN = 0x0F;

  private static final int NO_NIBBLES = -1;

  private final int index;
  private @Nullable Probe probe;

  private long dropped;
  boolean half;
  int heldNibble;
  int heldKind;

  /** Whether the last strobe was lost in the switch to 4 bits. */
  private boolean lostLast;

  /** The latest instruction strobes in a row, as {@link ControllerModel#ownsStart} takes them. */
  int nibbles = NO_NIBBLES;

  /** Whether instructions may take the short cut. */
  private boolean direct;

  /** Data for a place below this may take the short cut. */
  private int directBelow;

  public Controller(int index, RunConditions conditions, FittedParts fitting) {
    super(conditions);
    this.index = index;
    extensionHost = ExtensionHost.of(this, conditions.model(), fitting);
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

  public void observe(Probe probe) {
    this.probe = probe;
    chooseShortCuts();
  }

  void chooseShortCuts() {
    direct = probe == null && extensionHost == null && !half && nibbles == NO_NIBBLES;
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

  /** Writes each byte as soon as the chip is ready, and returns the time of the last. */
  public long writeData(long now, byte[] values, int from, int to) {
    long time = now;
    int next = from;
    while (next < to) {
      time = Math.max(time, readyAt);
      int place = at;
      if (place < directBelow) {
        int count = Math.min(to - next, Addresses.endOfStretch(place) - place);
        time = putStretch(time, values, next, count);
        next += count;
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
        finishWrite(left);
      } else if (!lost) {
        complete(now, kind, value);
      }
    }
    if (probe == null) {
      chooseShortCuts();
    }
  }

  private boolean isReadyForData(long now) {
    return extensionHost == null && entry == INCREMENT && now >= readyAt && canPutData();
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

  /** Returns the data lines, with their {@link Pins#DRIVEN} bits, during a read. */
  public int output(long now, int levels) {
    boolean data = (levels & Pins.RS) != 0;
    int value = data ? dr & 0xFF : status(now);
    if (extensionHost != null) {
      extensionHost.now = now - conditions.origin();
      value = extensionHost.extension().read(data, value) & 0xFF;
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

  private void complete(long now, int kind, int value) {
    boolean drop = kind != STATUS && provablyBusy(now) && !conditions.acceptsWhileBusy();
    if (probe != null) {
      probe.transfer(this, now, kind, value, drop);
    }
    if (drop) {
      dropped++;
    } else {
      accept(now, kind, value);
    }
    if (probe != null) {
      probe.changed();
    }
  }

  public int index() {
    return index;
  }

  /** Returns whether it is cold, and has run nothing since its power-up. */
  public boolean isUntouched() {
    return readyAt == conditions.resetEnd() && !displayOn() && !half;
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
    return extensionHost != null ? extensionHost : ExtensionHost.plain(this, fitting);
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
    if (extensionHost != null) {
      extensionHost.state(codec);
    }
    chooseShortCuts();
  }
}
