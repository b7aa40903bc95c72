package org.charlcd.core.analysis.replay;

import java.util.Optional;
import org.charlcd.api.Pins;
import org.charlcd.core.engine.Addresses;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.InstructionEngine;
import org.charlcd.core.engine.Layout;
import org.charlcd.core.engine.Probe;

/** Works out which common size of glass a driver writes for, from where its text goes. */
final class GlassFit implements Probe {
  private static final int LINE = 0x40;

  private final Layout layout;

  // The positions in a line, as bits, that text went to, and that text was begun at.
  private long written;
  private long startsOfText;

  private boolean addressed;
  private boolean isOffGlass;
  private boolean scrolls;
  private boolean secondEnable;

  GlassFit(Layout layout) {
    this.layout = layout;
  }

  @Override
  public void pins(long now, int before, int levels, int inherited) {
    secondEnable |= (~before & levels & Pins.E2) != 0;
  }

  @Override
  public void transfer(Controller chip, long now, int kind, int value, boolean dropped) {
    if (dropped || (kind & Pins.RW) != 0) {
      return;
    }
    if (kind == Controller.INSTRUCTION) {
      addressed = chip.standardPart(value) >= InstructionEngine.SET_DDRAM;
      return;
    }
    if (!chip.inCgram() && chip.storesData()) {
      long position = 1L << (chip.address() % LINE);
      startsOfText |= addressed ? position : 0;
      if (value != InstructionEngine.SPACE && (written & position) == 0) {
        written |= position;
        isOffGlass |= layout.cellOf(chip, chip.place(), 0) < 0 && chip.twoLine();
      }
      scrolls |= chip.autoShifts() || chip.displayShift() != 0;
    }
    addressed = false;
  }

  /** Returns the size that suits the text, if some of it does not fit this glass. */
  Optional<String> betterSize(Board board) {
    if (secondEnable && layout.controllers() == 1) {
      return Optional.of("40x4");
    }
    if (!isOffGlass || scrolls || board.controller(0).displayShift() != 0) {
      return Optional.empty();
    }
    int width = Long.SIZE - Long.numberOfLeadingZeros(written);
    String size;
    if (width > Addresses.LINE
        || (textStartsAt(32)
            && !textStartsAt(20)
            && !textStartsAt(16)
            && (written >> 20 & 0xFFF) == 0)) {
      // The chips with four lines of their own have them 0x20 apart.
      size = "20x4";
    } else if (textStartsAt(16) && !textStartsAt(20) && width <= 32 && width > 20) {
      size = "16x4";
    } else if (width <= 20) {
      size = width <= 16 ? "16x2" : "20x2";
    } else {
      size = textStartsAt(20) || (width > 24 && isGap(19)) ? "20x4" : width <= 24 ? "24x2" : "40x2";
    }
    return Optional.of(size).filter(other -> !other.equals(layout.columns() + "x" + layout.rows()));
  }

  private boolean textStartsAt(int position) {
    return (startsOfText >> position & 1) != 0;
  }

  /** Returns whether text stops short of a position and is begun again soon after it. */
  private boolean isGap(int position) {
    return (written >> position & 1) == 0 && (startsOfText >> position & 0x3F) != 0;
  }
}
