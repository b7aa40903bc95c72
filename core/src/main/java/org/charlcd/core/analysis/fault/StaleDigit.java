package org.charlcd.core.analysis.fault;

import java.util.Arrays;
import java.util.List;
import org.charlcd.api.Rom;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.engine.Addresses;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Copyable;
import org.charlcd.core.engine.InstructionEngine;
import org.charlcd.core.engine.TransferWords;
import org.charlcd.core.text.Texts;

/**
 * The note on a shorter number that leaves the end of a longer one standing. Some drivers write
 * only the digits that change, which looks the same, so a bare number counts only if it is nearer
 * to the old one than what is left on the glass.
 */
final class StaleDigit extends Copyable {
  static final FaultKind KIND =
      new FaultKind() {
        @Override
        public List<TextHypothesis> inText(TextPair texts) {
          if (!fits(texts)) {
            return List.of();
          }
          byte[] rest = texts.codes(texts.surplus());
          return List.of(
              texts.hypothesis(
                  TextHypothesis.Rank.COMMON,
                  Rule.STALE_DIGIT,
                  "a shorter number is written over a longer one, whose end is left standing.",
                  CURE,
                  all -> TextPair.joined(all, rest)));
        }
      };

  private static final String CURE = "Pad numbers with spaces to a fixed width.";

  private static final int ADDRESSES = 128;
  private static final int MOST_DIGITS = 9;

  private byte[] cells = new byte[ADDRESSES];
  private Tally stale = new Tally();

  /** The last character that was left standing, as long as padding may yet come; or -1. */
  private int leftoverCell = -1;

  private long leftoverSeenAt;

  /** Whether the driver has begun a write in the middle of a number. */
  private boolean writesDigits;

  StaleDigit() {
    clear();
  }

  /** Returns whether a few characters are seen after a text that ends in a number. */
  static boolean fits(TextPair texts) {
    return texts.sent().matches(".*\\d\\D*") && texts.surplus().matches("[^?]{1,3}");
  }

  StaleDigit copy() {
    StaleDigit copy = (StaleDigit) sameFields();
    copy.cells = cells.clone();
    copy.stale = stale.copy();
    return copy;
  }

  /** Takes the screen as blank, or as unknown. */
  void clear() {
    Arrays.fill(cells, InstructionEngine.SPACE);
    leftoverCell = -1;
  }

  /** Takes the screen as a controller has it. */
  void read(Controller chip) {
    for (int place = 0; chip.map() == null && place < Addresses.CELLS; place++) {
      cells[chip.addressOf(place)] = (byte) chip.codeAt(place);
    }
  }

  void forget() {
    stale = new Tally();
    leftoverCell = -1;
  }

  /** Counts a character that was left standing, once it is too late for padding to cover it. */
  void reach(long now) {
    if (leftoverCell >= 0 && now - leftoverSeenAt >= Weights.PADDING_NS) {
      confirm();
    }
  }

  void confirm() {
    if (leftoverCell >= 0) {
      stale.add(leftoverSeenAt, cells[leftoverCell] & 0xFF, leftoverCell);
      leftoverCell = -1;
    }
  }

  /** Takes a run that went to consecutive addresses from a known one. */
  void written(TextRun run) {
    int length = Math.min(run.length, ADDRESSES - run.address);
    reach(run.times[0]);
    if (leftoverCell >= run.address && leftoverCell < run.address + length) {
      leftoverCell = -1;
    }
    writesDigits |=
        run.address > 0 && isDigit(cells[run.address - 1]) && isDigit(cells[run.address]);
    int leftover = leftoverCell < 0 ? leftover(run) : -1;
    if (leftover >= 0) {
      leftoverCell = leftover;
      leftoverSeenAt = run.lastAt();
    }
    System.arraycopy(run.codes, 0, cells, run.address, length);
  }

  /**
   * Returns the address that is left standing if the run is the old text with shorter numbers; or
   * -1.
   */
  private int leftover(TextRun run) {
    int old = run.address;
    boolean labelled = false;
    for (int i = 0; i < run.length; ) {
      if (old == ADDRESSES) {
        return -1;
      }
      if (isNumeric(run.codes[i]) && isNumeric(cells[old])) {
        for (; i < run.length && isNumeric(run.codes[i]); i++) {}
        for (; old < ADDRESSES && isNumeric(cells[old]); old++) {}
      } else if (run.codes[i] == cells[old]) {
        labelled |= run.codes[i] != '.' && run.codes[i] != ':';
        i++;
        old++;
      } else {
        return -1;
      }
    }
    int end = run.address + run.length;
    return old > end && cells[end] != InstructionEngine.SPACE && (labelled || isNearer(run, old))
        ? end
        : -1;
  }

  private boolean isNearer(TextRun run, int oldEnd) {
    double before = value(cells, run.address, oldEnd, 0);
    double meant = value(run.codes, 0, run.length, 0);
    double shown = value(cells, run.address + run.length, oldEnd, meant);
    return cells[run.address] != '0'
        && (before + 1) / (meant + 1) < Math.max(shown / before, before / shown);
  }

  private static double value(byte[] text, int from, int to, double lead) {
    double value = lead;
    for (int i = from; i < Math.min(to, from + MOST_DIGITS); i++) {
      value = isDigit(text[i]) ? value * 10 + text[i] - '0' : value;
    }
    return value;
  }

  private static boolean isDigit(byte code) {
    return code >= '0' && code <= '9';
  }

  private static boolean isNumeric(byte code) {
    return isDigit(code) || code == '-';
  }

  void addTo(List<Fault> notes, int controller, Rom rom) {
    if (stale.count > 0 && !writesDigits) {
      notes.add(
          stale.note(
              Rule.STALE_DIGIT,
              controller,
              "a shorter number was written over a longer one, and left "
                  + TransferWords.name(rom, Controller.WRITE, 0, stale.first, false)
                      .replace("data ", "")
                  + " standing at DDRAM "
                  + Texts.hex(stale.second)
                  + ".",
              CURE));
    }
  }
}
