package org.charlcd.core.analysis.fault;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.score.Weights;

/**
 * A glyph is redefined under cells that were meant to keep the old one. An animation redefines
 * glyphs too, but puts them into no further cell, or wipes the old one.
 *
 * @param aliased whether the driver takes codes 8 to 15 for glyphs of their own
 */
public record GlyphOverwritten(int controller, long from, int glyph, boolean aliased)
    implements Fault {

  static final FaultKind KIND =
      new FaultKind() {
        @Override
        public Optional<CodeWatcher> watcher() {
          return Optional.of(new Watcher());
        }
      };

  private static final class Watcher extends CodeWatcher {
    private static final int GLYPHS = TextRun.GLYPHS;

    private long[] dots = new long[GLYPHS];
    private long[] changedAt = new long[GLYPHS];

    /**
     * For each glyph, the last place where it was put before its latest change, and not since; or
     * -1.
     */
    private int[] oldPlace = new int[GLYPHS];

    private int[] lastPlace = new int[GLYPHS];

    // As bits: the codes that have been shown, and the glyphs that were replaced before that.
    private int shownCodes;
    private int neverShown;

    // The glyphs that were put somewhere after their latest change, and those that once were not.
    private int placedAgain;
    private int animated;

    private Tally found = new Tally();

    Watcher() {
      Arrays.fill(oldPlace, -1);
      Arrays.fill(lastPlace, -1);
    }

    @Override
    void glyphRows(TextRun run) {
      int defined = run.defined;
      for (int at = 0; at + TextRun.GLYPH_ROWS <= run.length; at += TextRun.GLYPH_ROWS) {
        int glyph = run.glyphOfRow(at);
        long rows = 0;
        for (int i = at; i < at + TextRun.GLYPH_ROWS; i++) {
          rows = (rows << Byte.SIZE) | run.code(i);
        }
        // Drivers blank all glyphs before they use them.
        if ((defined >> glyph & 1) != 0 && rows != dots[glyph] && dots[glyph] != 0) {
          changed(run, glyph, run.times[at]);
        }
        dots[glyph] = rows;
        defined |= 1 << glyph;
      }
    }

    private void changed(TextRun run, int glyph, long now) {
      judge(run, glyph);
      int bit = 1 << glyph;
      animated |= oldPlace[glyph] >= 0 ? bit & ~placedAgain : 0;
      neverShown |= lastPlace[glyph] < 0 ? bit : 0;
      placedAgain &= ~bit;
      oldPlace[glyph] = lastPlace[glyph];
      changedAt[glyph] = now;
    }

    @Override
    void unusualCodes(TextRun run) {
      for (int i = 0; i < run.length; i++) {
        int code = run.code(i);
        if (code < TextRun.GLYPH_CODES && run.row(i) >= 0) {
          int glyph = code % GLYPHS;
          shownCodes |= 1 << code;
          lastPlace[glyph] = run.place(i);
          oldPlace[glyph] = oldPlace[glyph] == run.place(i) ? -1 : oldPlace[glyph];
          // A driver that makes a glyph for a cell puts it there at once.
          placedAgain |= run.times[i] - changedAt[glyph] < Weights.PADDING_NS ? 1 << glyph : 0;
        }
      }
    }

    /**
     * Counts an overwrite if a glyph has gone to a new cell since its change, and the old cell
     * still has it.
     */
    private void judge(TextRun run, int glyph) {
      if (((placedAgain & ~animated) >> glyph & 1) != 0
          && holds(run, oldPlace[glyph], glyph)
          && holds(run, lastPlace[glyph], glyph)) {
        found.add(changedAt[glyph], glyph, 0);
      }
    }

    private static boolean holds(TextRun run, int place, int glyph) {
      return place >= 0 && (run.codeAt(place) & ~GLYPHS) == glyph;
    }

    @Override
    void addTo(List<Fault> faults, TextRun last) {
      int index = last.chip.index();
      int doubled = Integer.numberOfTrailingZeros(neverShown & shownCodes & (shownCodes >> GLYPHS));
      if (doubled < GLYPHS) {
        faults.add(new GlyphOverwritten(index, changedAt[doubled], doubled, true));
        return;
      }
      for (int glyph = 0; glyph < GLYPHS && last.whole; glyph++) {
        judge(last, glyph);
      }
      if (found.count > 0) {
        faults.add(new GlyphOverwritten(index, found.timeNs, found.first, false));
      }
    }

    @Override
    Watcher copy() {
      Watcher copy = (Watcher) sameFields();
      copy.dots = dots.clone();
      copy.changedAt = changedAt.clone();
      copy.oldPlace = oldPlace.clone();
      copy.lastPlace = lastPlace.clone();
      copy.found = found.copy();
      return copy;
    }
  }

  @Override
  public Finding finding() {
    return Tally.finding(
        Rule.GLYPH_OVERWRITTEN,
        from,
        controller,
        1,
        aliased
            ? "glyph "
                + glyph
                + " is defined a second time, and shown as codes "
                + glyph
                + " and "
                + (glyph + TextRun.GLYPHS)
                + ". Both have the later dots."
            : "glyph "
                + glyph
                + " is redefined for a new cell, and an older cell that shows it changes too.",
        "A screen can show eight glyphs at a time. Give each its own number from 0 to 7.");
  }
}
