package org.charlcd.core.engine;

import java.io.IOException;
import java.util.Objects;
import org.charlcd.api.Connector;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;

/**
 * The circuit board: one or two controllers that share every pin but E, and the backlight. It turns
 * pin levels into strobes.
 *
 * <pre>
 *  RS, R/W  ====X===========X====     taken as they were before E fell
 *  E        ______/-------\______
 *  DB write ========X=======X====     likewise
 *  DB read  ------(=======)------     driven while E and R/W are high
 * </pre>
 *
 * <p>Not emulated: edge times, voltage levels, and the delay and hold of read data.
 */
public final class Board {
  /** The enable pins of both controllers. */
  public static final int ENABLES = Pins.E | Pins.E2;

  /** The colour of a backlight that no bus has given one. */
  public static final int NO_COLOUR = -1;

  /** The controllers of a 40x4, as bits. */
  public static final int BOTH_CONTROLLERS = 3;

  private static final double MOST_CONTRAST = 2;

  private final Controller first;
  private final @Nullable Controller second;
  private final int enables;
  private @Nullable Probe probe;

  private int levels;

  /** The enables that have been high from the start. */
  private int inherited;

  private boolean switchedOn = true;
  private int level = Connector.FULL_LEVEL;
  private int rgb = NO_COLOUR;
  private double contrast = 1;

  public Board(RunConditions conditions, FittedParts fitting) {
    first = new Controller(0, conditions, fitting);
    second = fitting.layout().controllers() > 1 ? new Controller(1, conditions, fitting) : null;
    enables = second == null ? Pins.E : Pins.E | Pins.E2;
  }

  /** Returns the enable pin of a controller. */
  public static int enable(int controller) {
    return Pins.E << controller;
  }

  public RunConditions conditions() {
    return first.conditions;
  }

  private void conditions(RunConditions conditions) {
    for (int i = 0; i < controllers(); i++) {
      controller(i).conditions = conditions;
    }
  }

  /** Moves all its times, since the host's clock has been set. */
  public void retime(long by) {
    conditions(conditions().retimed(by));
    for (int i = 0; i < controllers(); i++) {
      controller(i).retime(by);
    }
    touch();
    if (probe != null) {
      probe.retimed(by);
    }
  }

  /** Tells that it has been put into another state. */
  public void jumped() {
    touch();
    if (probe != null) {
      probe.jumped();
    }
  }

  /**
   * Handles the time of power-up, which format 1 lacks, and the origin, which format 2 lacks too.
   */
  public void clockState(StateCodec codec) throws IOException {
    RunConditions was = conditions();
    long powerOnAt = codec.format() > 1 ? codec.number(was.powerOnAt()) : was.powerOnAt();
    long origin = codec.format() > 2 ? codec.number(was.origin()) : 0;
    conditions(was.retimed(origin - was.origin()).poweredOnAt(powerOnAt));
  }

  public int controllers() {
    return second == null ? 1 : 2;
  }

  public Controller controller(int index) {
    Objects.checkIndex(index, controllers());
    return index == 0 || second == null ? first : second;
  }

  public void observe(Probe added) {
    Probe all = Probe.both(probe, added);
    probe = all;
    for (int i = 0; i < controllers(); i++) {
      controller(i).observe(all);
    }
  }

  /** Returns whether a probe or an extension must see every transfer. */
  public boolean isObserved() {
    return probe != null || first.extension() != null;
  }

  public int pins(long now, int next) {
    int before = levels;
    levels = next;
    if (probe != null) {
      probe.pins(now, before, next, inherited);
    }
    int fell = before & ~next & enables;
    if (fell != 0) {
      strobeEach(now, (before & ~enables) | (fell & ~inherited), false);
      inherited &= ~fell;
    }
    return settle(now);
  }

  public int initialPins(long now, int next) {
    levels = next;
    inherited = next & enables;
    if (probe != null) {
      probe.initialPins(now, next);
    }
    return settle(now);
  }

  public int strobe(long now, int pulse) {
    int doubleRead = Pins.RW | Pins.E | Pins.E2;
    if (probe != null && second != null && (pulse & doubleRead) == doubleRead) {
      probe.doubleRead(now);
    }
    return strobeEach(now, pulse, true);
  }

  private int strobeEach(long now, int pulse, boolean whole) {
    int driven = (pulse & Pins.E) != 0 ? first.strobe(now, pulse, whole) : Pins.DATA;
    return second != null && (pulse & Pins.E2) != 0
        ? fight(driven, second.strobe(now, pulse, whole))
        : driven;
  }

  private int settle(long now) {
    int driven = Pins.DATA;
    if ((levels & Pins.RW) != 0) {
      if ((levels & Pins.E) != 0) {
        driven = first.output(now, levels);
      }
      if (second != null && (levels & Pins.E2) != 0) {
        driven = fight(driven, second.output(now, levels));
      }
    }
    if (probe != null) {
      probe.settled(now, levels, driven);
    }
    return driven;
  }

  /** Where two outputs differ, the low one wins: it sinks more than the high one sources. */
  private static int fight(int one, int other) {
    return ((one | other) & Pins.DRIVEN) | (one & other & Pins.DATA);
  }

  void tellOfSupply(long now, boolean on) {
    if (probe != null) {
      probe.supply(now, on);
    }
  }

  int levels() {
    return levels;
  }

  /** Returns the enables of the controllers that are in 4-bit mode. */
  int narrowEnables() {
    return (first.fourBit() ? Pins.E : 0) | (second != null && second.fourBit() ? Pins.E2 : 0);
  }

  /** Keeps a host that waits for the chips from sleeping through a loss of the supply. */
  void neverBusyWhileOff(long now) {
    for (int i = 0; i < controllers(); i++) {
      controller(i).readyAt = now;
    }
  }

  /** Takes the enables as low, whatever a bus set them to at its power-up. */
  public void lowerEnables() {
    levels &= ~enables;
    inherited = 0;
    if (probe != null) {
      probe.levelsUnknown();
    }
  }

  /** Ends the busy time of each controller that is driving its busy flag. */
  public void releasePolled(long now) {
    for (int i = 0; i < controllers(); i++) {
      if ((levels & (Controller.KIND | enable(i))) == (Controller.STATUS | enable(i))
          && !controller(i).half()) {
        controller(i).release(now);
      }
    }
  }

  public void backlight(long now, boolean on) {
    light(now, on, level, rgb);
  }

  public boolean backlightSwitch() {
    return switchedOn;
  }

  public void backlightLevel(long now, int next) {
    if (next != level) {
      light(now, switchedOn, next, rgb);
    }
  }

  public void backlightRgb(long now, int next) {
    if (next != rgb) {
      light(now, switchedOn, level, next);
    }
  }

  private void light(long now, boolean on, int nextLevel, int nextRgb) {
    boolean shone = backlight();
    switchedOn = on;
    level = nextLevel;
    rgb = nextRgb;
    touch();
    if (probe != null && backlight() != shone) {
      probe.backlight(now, !shone);
    }
  }

  /** Returns whether the backlight gives any light. */
  public boolean backlight() {
    return switchedOn && level != 0 && rgb != 0;
  }

  public int backlightLevel() {
    return level;
  }

  public int backlightRgb() {
    return rgb;
  }

  /** Sets the contrast voltage, as a factor of the rated one. */
  public void contrast(double drive) {
    double next = Double.isNaN(drive) ? 1 : Math.max(0, Math.min(MOST_CONTRAST, drive));
    if (next != contrast) {
      contrast = next;
      touch();
    }
  }

  double contrast() {
    return contrast;
  }

  /** Counts a change of the picture that no transfer made. */
  public void touch() {
    first.changes++;
    if (probe != null) {
      probe.changed();
    }
  }

  public long changes() {
    return first.changes() + (second == null ? 0 : second.changes());
  }

  /** Returns a number that stays the same only while the picture does, blink included. */
  public long changes(long now) {
    boolean other = now < conditions().powerOnAt() || (blinks() && conditions().blinkDark(now));
    return changes() * 2 + (other ? 1 : 0);
  }

  /**
   * Returns the first time after {@code now} at which the blink or power-up changes the picture.
   */
  public long nextChangeAfter(long now) {
    if (now < conditions().powerOnAt()) {
      return conditions().powerOnAt();
    }
    return blinks() ? conditions().nextBlink(now) : Long.MAX_VALUE;
  }

  public long dropped() {
    return first.dropped() + (second == null ? 0 : second.dropped());
  }

  public boolean blinks() {
    return first.blinks() || (second != null && second.blinks());
  }

  public void state(StateCodec codec) throws IOException {
    levels = codec.word(levels);
    inherited = codec.number(inherited, enables);
    switchedOn = codec.flag(switchedOn);
    boolean dims = codec.format() > 1;
    level = dims ? codec.number(level, Connector.FULL_LEVEL) : Connector.FULL_LEVEL;
    rgb = dims ? Math.max(NO_COLOUR, codec.word(rgb)) : NO_COLOUR;
    contrast(
        codec.format() > 2
            ? Double.longBitsToDouble(codec.number(Double.doubleToLongBits(contrast)))
            : 1);
    for (int i = 0; i < controllers(); i++) {
      controller(i).state(codec);
    }
  }
}
