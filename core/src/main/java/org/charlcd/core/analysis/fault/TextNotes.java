package org.charlcd.core.analysis.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.charlcd.api.Rom;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.infer.Setup;
import org.charlcd.core.analysis.strobe.StrobeLog;
import org.charlcd.core.engine.Addresses;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Copyable;
import org.charlcd.core.engine.InstructionEngine;
import org.charlcd.core.engine.Layout;
import org.charlcd.core.engine.RunConditions;
import org.charlcd.core.text.Units;

/** Gathers what one controller is sent into runs of text, and gives the notes on legal traffic. */
public final class TextNotes extends Copyable {
  /**
   * Dots take about this long to switch, so a Clear this soon after another finds them on their
   * way.
   */
  private static final long FLICKER_NS = 110_000_000;

  /** So many such Clears in a row are a loop. */
  private static final int FLICKER_CLEARS = 6;

  /** A capture that goes on this long after some text has not cut it off. */
  private static final long SETTLED_NS = 10_000_000;

  private final Controller chip;
  private final Layout layout;
  private final boolean timed;

  /** Whether the traffic is a capture, which may begin and end in the middle of anything. */
  private final boolean captured;

  private TextRun run;
  private CodeWatcher[] watchers = FaultKinds.watchers().toArray(new CodeWatcher[0]);
  private StaleDigit numbers = new StaleDigit();
  private Tally overruns = new Tally();
  private Tally flicker = new Tally();
  private Tally inTheDark = new Tally();

  /** Whether AC is known, as it is not after a start that was missed. */
  private boolean located;

  private boolean lit;
  private boolean everLit;
  private boolean textSinceClear;
  private long clearAt = RunConditions.LONG_AGO;
  private int quickClears;

  /**
   * Begins with a controller as it is.
   *
   * @param known whether that is how the real one is, as it is not where a capture joins a run
   */
  public TextNotes(Controller chip, Layout layout, Rom rom, Setup setup, boolean known) {
    this.chip = chip;
    this.layout = layout;
    timed = setup.clock().timed();
    captured = setup.clock().replays();
    located = known;
    run = new TextRun(chip, layout, rom);
    run.placed = known && !chip.isAmidData();
    run.sincePowerUp = known && !chip.glyphsInherited();
    run.defined = chip.writtenGlyphs();
    if (known) {
      numbers.read(chip);
    }
  }

  /** Forgets the notes so far, but not what the controller holds. */
  public void forget(long now) {
    if (atEnd(now, true).isEmpty()) {
      return;
    }
    end();
    for (int i = 0; i < watchers.length; i++) {
      List<Fault> own = new ArrayList<>();
      watchers[i].copy().addTo(own, run);
      watchers[i] = own.isEmpty() ? watchers[i] : FaultKinds.watchers().get(i);
    }
    numbers.forget();
    overruns = new Tally();
    flicker = new Tally();
    inTheDark = new Tally();
  }

  public TextNotes copy() {
    TextNotes copy = (TextNotes) sameFields();
    copy.run = run.copy();
    copy.watchers = Arrays.stream(watchers).map(CodeWatcher::copy).toArray(CodeWatcher[]::new);
    copy.numbers = numbers.copy();
    copy.overruns = overruns.copy();
    copy.flicker = flicker.copy();
    copy.inTheDark = inTheDark.copy();
    return copy;
  }

  public void backlight(boolean on) {
    lit = on;
    everLit |= on && inTheDark.count > 0;
  }

  /** Takes a transfer that the controller is about to run. */
  public void transfer(long now, int kind, int value) {
    if (kind == Controller.WRITE && chip.storesData()) {
      append(now, chip.place(), value);
    } else if (kind == Controller.INSTRUCTION) {
      instruction(now, value);
    } else if (kind != Controller.STATUS) {
      end();
    }
  }

  /** Takes data that the controller is about to store. */
  public void append(long now, int place, int value) {
    if (run.length == 0) {
      begin(now, place);
    }
    run.add(now, place, value);
    if (run.length == TextRun.ROOM) {
      end();
    }
  }

  /**
   * Takes strobes of data, a byte each, that went to consecutive addresses. It returns false, and
   * takes none, if AC has jumped or the run would be full.
   */
  public boolean acceptsBlock(StrobeLog log, int from, int count, int place) {
    if (run.length > 0 || place + count > Addresses.endOfStretch(place)) {
      return false;
    }
    begin(log.times[from], place);
    run.fill(log, from, count, place);
    return true;
  }

  private void begin(long now, int place) {
    run.address = chip.addressOf(place);
    run.inCgram = chip.inCgram();
    if (!run.inCgram) {
      textSinceClear = true;
      everLit |= lit;
      inTheDark.add(now, 0, 0);
    }
  }

  private void end() {
    if (run.length > 0) {
      judge();
      run.clear();
      run.placed = false;
    }
  }

  /** Takes an instruction that the controller is about to run. */
  public void instruction(long now, int value) {
    end();
    int code = chip.standardPart(value);
    if (code >= InstructionEngine.SET_CGRAM || InstructionEngine.isClearOrHome(code)) {
      located |= InstructionEngine.opcode(code) != InstructionEngine.SET_CGRAM;
      run.placed = true;
    }
    numbers.reach(now);
    if (code == InstructionEngine.CLEAR) {
      numbers.clear();
      if (textSinceClear) {
        quickClears = timed && now - clearAt < FLICKER_NS ? quickClears + 1 : 0;
        if (quickClears >= FLICKER_CLEARS) {
          flicker.add(now, (int) (now - clearAt), 0);
        }
        clearAt = now;
      }
      textSinceClear = false;
    }
  }

  private void judge() {
    if (run.inCgram) {
      for (int i = 0; run.beginsAGlyph() && i < watchers.length; i++) {
        watchers[i].glyphRows(run);
      }
      run.defined |= run.glyphsOf(run.rows());
      return;
    }
    if (!located) {
      // These may as well be the rows of a glyph.
      return;
    }
    for (int i = 0; run.hasUnusualCodes() && i < watchers.length; i++) {
      watchers[i].unusualCodes(run);
    }
    if (!run.placed || !chip.increments() || chip.autoShifts()) {
      numbers.clear();
    } else if (run.whole) {
      numbers.written(run);
      overrun();
    }
  }

  private void overrun() {
    // A driver that sends whole lines of the RAM at once knows their order.
    // A chip with a map of its own may be in a line mode that a capture has missed.
    if (run.length % Addresses.LINE == 0
        || (captured && chip.map() != null)
        || chip.displayShift() != 0
        || (run.length <= layout.columns() && run.row(0) == run.row(run.length - 1))) {
      return;
    }
    int from = -1;
    for (int i = 0; i < run.length; i++) {
      int row = run.row(i);
      if (row >= 0 && from >= 0 && row != from && row != from + 1) {
        if (run.code(i) != InstructionEngine.SPACE) {
          overruns.add(run.times[i], from, row);
          return;
        }
      } else if (row >= 0) {
        from = row;
      }
    }
  }

  /** Returns the notes as if the traffic ended now, and changes nothing. */
  public List<Fault> atEnd(long now, boolean hasBacklight) {
    List<Fault> notes = new ArrayList<>();
    copy().finish(notes, now, hasBacklight);
    return notes;
  }

  private void finish(List<Fault> notes, long now, boolean hasBacklight) {
    if (run.length > 0) {
      run.whole = !captured || now - run.lastAt() >= SETTLED_NS;
      judge();
    }
    numbers.reach(now);
    if (!captured) {
      numbers.confirm();
    }
    for (CodeWatcher watcher : watchers) {
      watcher.addTo(notes, run);
    }
    int index = chip.index();
    numbers.addTo(notes, index, run.rom());
    if (overruns.count > 0) {
      notes.add(
          overruns.note(
              Rule.ROW_OVERRUN,
              index,
              "text ran past the end of row "
                  + (overruns.first + 1)
                  + " and went on in row "
                  + (overruns.second + 1)
                  + ".",
              "Cut it to " + layout.columns() + " characters, or set the address of each row."));
    }
    if (flicker.count > 0) {
      notes.add(
          flicker.note(
              Rule.FLICKER,
              index,
              "Clear comes every "
                  + Units.span(flicker.first)
                  + ", sooner than the glass can follow, so the text flickers or looks pale.",
              "Write over the old text instead, padded with spaces."));
    }
    if (inTheDark.count > 0 && !everLit && hasBacklight && index == 0) {
      notes.add(
          new Note(
              Tally.finding(
                  Rule.BACKLIGHT_OFF,
                  inTheDark.timeNs,
                  "text is written, but the backlight never comes on.",
                  "Switch it on in the driver; some boards need its bit the other way round.")));
    }
  }
}
