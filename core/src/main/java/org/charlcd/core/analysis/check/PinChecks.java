package org.charlcd.core.analysis.check;

import java.util.stream.LongStream;
import org.charlcd.api.Pins;
import org.charlcd.api.Timing;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Copyable;
import org.charlcd.core.engine.RunConditions;
import org.charlcd.core.text.Units;

/** Holds the edges on one controller's pins against its bus timing. */
final class PinChecks extends Copyable {
  private static final int HIGH_NIBBLE = 0xF0;
  private static final int LOW_NIBBLE = 0x0F;

  /** The cure of what the hd44780 library does to learn its expander's wiring, before its start. */
  static final String PROBE_IS_HARMLESS =
      "The driver is only probing its expander before the start, which does the screen no harm.";

  private static final String RS_IS_HARMLESS =
      "For a write this does the screen no harm, and many drivers do it. The datasheet says: set RS";

  /** An expander's outputs all high, as the module sees them. */
  private static final int PROBE = Controller.READ | HIGH_NIBBLE;

  private final Controller chip;
  private final FindingLog log;
  private final long slackNs;
  private final int enable;

  /** Whether pins that change together do so exactly, as the outputs of an expander do. */
  private final boolean latched;

  private final long addressSetupNs;
  private final long narrowAddressSetupNs;
  private final long addressHoldNs;
  private final long cycleNs;
  private final long lowNs;
  private final long highNs;
  private final long dataSetupNs;
  private final long dataHoldNs;

  private long roseAt = RunConditions.LONG_AGO;
  private long fellAt = RunConditions.LONG_AGO;
  private long controlAt = RunConditions.LONG_AGO;
  private long highDataAt = RunConditions.LONG_AGO;
  private long lowDataAt = RunConditions.LONG_AGO;

  /** The pins whose hold after the last fall is still to be judged. */
  private int holding;

  /** False until the first levels are known, before which no pin has changed. */
  private boolean known;

  private boolean contending;

  /** Which of RS and R/W changed at {@link #controlAt}. */
  private int controlChange;

  /** Whether a pulse can still be a probe of an expander: nothing has been written yet. */
  private boolean mayProbe;

  /** Whether the latest pulse is one. */
  private boolean probing;

  PinChecks(
      Controller chip, FindingLog log, RunConditions conditions, boolean latched, boolean joined) {
    this.chip = chip;
    this.log = log;
    this.latched = latched;
    mayProbe = latched && !joined;
    slackNs = conditions.slackNs();
    enable = Board.enable(chip.index());
    addressSetupNs = conditions.busyNs(Timing.Figure.ADDRESS_SETUP);
    narrowAddressSetupNs =
        Math.max(addressSetupNs, conditions.busyNs(Timing.Figure.ADDRESS_SETUP_4BIT));
    addressHoldNs = conditions.busyNs(Timing.Figure.ADDRESS_HOLD);
    cycleNs = conditions.busyNs(Timing.Figure.E_CYCLE);
    lowNs = conditions.busyNs(Timing.Figure.E_LOW);
    highNs = conditions.busyNs(Timing.Figure.E_HIGH);
    dataSetupNs = conditions.busyNs(Timing.Figure.DATA_SETUP);
    dataHoldNs = conditions.busyNs(Timing.Figure.DATA_HOLD);
  }

  PinChecks copy() {
    return (PinChecks) sameFields();
  }

  void levelsKnown(boolean known) {
    this.known = known;
  }

  void written() {
    mayProbe = false;
    probing = false;
  }

  boolean probing() {
    return probing;
  }

  long longestLimitNs() {
    return LongStream.of(
            narrowAddressSetupNs, addressHoldNs, cycleNs, lowNs, highNs, dataSetupNs, dataHoldNs)
        .max()
        .orElseThrow();
  }

  void pins(long now, int before, int levels, int inherited) {
    int changed = known ? before ^ levels : (before ^ levels) & enable;
    int wasHigh = before & enable & ~inherited;
    known = true;
    if ((wasHigh & ~levels) != 0) {
      fall(now, before);
    }
    if ((changed & ~enable) != 0) {
      lines(now, changed, (wasHigh & levels) != 0);
    }
    if ((changed & levels & enable) != 0) {
      rise(now, levels);
    }
    if ((levels & Pins.RW) != 0 || contending) {
      contention(now, levels, (levels & enable & ~inherited) != 0);
    }
  }

  private void lines(long now, int changed, boolean inPulse) {
    if ((changed & Controller.KIND) != 0) {
      controlChange = (now == controlAt ? controlChange : 0) | (changed & Controller.KIND);
      controlAt = now;
      if (inPulse && log.first(Breach.CONTROL_CHANGE, now)) {
        log.say(
            controlName(changed) + " changed while E was high.",
            "Set RS and R/W before raising E, and keep them until it has fallen.");
      }
    }
    hold(now, changed & holding);
    highDataAt = (changed & HIGH_NIBBLE) != 0 ? now : highDataAt;
    lowDataAt = (changed & LOW_NIBBLE) != 0 ? now : lowDataAt;
  }

  private void rise(long now, int levels) {
    probing = mayProbe && (levels & PROBE) == PROBE;
    long setupNs = chip.fourBit() ? narrowAddressSetupNs : addressSetupNs;
    boolean onlyRsOfAWrite = controlChange == Pins.RS && (levels & Pins.RW) == 0;
    Breach way = probing || onlyRsOfAWrite ? Breach.HARMLESS_SETUP : Breach.ADDRESS_SETUP;
    if (tooShort(way, setupNs, now, controlAt)) {
      String early = " at least " + Units.span(setupNs) + " before raising E.";
      log.say(
          controlName(controlChange)
              + " changed "
              + apart(now - controlAt, "before", "as")
              + " E rose.",
          probing
              ? PROBE_IS_HARMLESS
              : onlyRsOfAWrite ? RS_IS_HARMLESS + early : "Set RS and R/W" + early);
    }
    if (tooShort(Breach.E_CYCLE, cycleNs, now, roseAt)) {
      log.say(
          "E rose again after " + Units.span(now - roseAt) + ".",
          "Leave at least " + Units.span(cycleNs) + " from one rise of E to the next.");
    }
    if (tooShort(Breach.E_LOW, lowNs, now, fellAt)) {
      log.say(
          "E was low for " + Units.span(now - fellAt) + ".",
          "Keep it low for at least " + Units.span(lowNs) + ".");
    }
    roseAt = now;
    holding = 0;
  }

  private void fall(long now, int before) {
    boolean writes = (before & Pins.RW) == 0;
    long steadyAt = chip.fourBit() ? highDataAt : Math.max(highDataAt, lowDataAt);
    if (tooShort(Breach.E_HIGH, highNs, now, roseAt)) {
      log.say(
          "E was high for " + Units.span(now - roseAt) + ".",
          "Keep it high for at least " + Units.span(highNs) + ".");
    }
    if (writes && tooShort(Breach.DATA_SETUP, dataSetupNs, now, steadyAt)) {
      log.say(
          "the data lines changed " + apart(now - steadyAt, "before", "as") + " E fell.",
          "Set them at least " + Units.span(dataSetupNs) + " before lowering E.");
    }
    fellAt = now;
    holding = Controller.KIND | (writes ? dataLines() : 0);
  }

  private void hold(long now, int changed) {
    if ((changed & Controller.KIND) != 0) {
      holding &= ~Controller.KIND;
      Breach way = probing ? Breach.PROBE_HOLD : Breach.ADDRESS_HOLD;
      if (tooShort(way, addressHoldNs, now, fellAt)) {
        log.say(
            controlName(changed) + " changed " + apart(now - fellAt, "after", "as") + " E fell.",
            probing
                ? PROBE_IS_HARMLESS
                : "Hold RS and R/W for at least "
                    + Units.span(addressHoldNs)
                    + " after lowering E.");
      }
    }
    if ((changed & Pins.DATA) != 0) {
      holding &= ~Pins.DATA;
      if (tooShort(Breach.DATA_HOLD, dataHoldNs, now, fellAt)) {
        log.say(
            "the data lines changed " + apart(now - fellAt, "after", "as") + " E fell.",
            "Hold them for at least " + Units.span(dataHoldNs) + " after lowering E.");
      }
    }
  }

  private void contention(long now, int levels, boolean pulse) {
    boolean reads = pulse && (levels & Pins.RW) != 0;
    boolean both = reads && chip.index() == 1 && (levels & Pins.E) != 0;
    boolean host = reads && ((levels >> Pins.DRIVEN_SHIFT) & dataLines()) != 0;
    if (both && !contending) {
      doubleRead(now);
    } else if (host && !contending && log.first(Breach.HOST_DRIVES, now)) {
      log.say(
          "the host drives data lines during a read, against the chip.",
          "Make them inputs, or write 1 to an expander's, before raising E with R/W high.");
    }
    contending = both || host;
  }

  void doubleRead(long now) {
    if (log.first(Breach.BOTH_DRIVE, now)) {
      log.say(
          "both controllers were read at once, and drove the data lines against each other.",
          "Read them one after the other.");
    }
  }

  private int dataLines() {
    return chip.fourBit() ? HIGH_NIBBLE : Pins.DATA;
  }

  private boolean tooShort(Breach way, long limitNs, long now, long since) {
    return log.breach(way, now, now - since, limitNs, latched && now == since ? 0 : slackNs);
  }

  private static String apart(long ns, String order, String together) {
    return ns == 0 ? together : Units.span(ns) + " " + order;
  }

  private static String controlName(int changed) {
    return switch (changed & Controller.KIND) {
      case Pins.RS -> "RS";
      case Pins.RW -> "R/W";
      default -> "RS and R/W";
    };
  }
}
