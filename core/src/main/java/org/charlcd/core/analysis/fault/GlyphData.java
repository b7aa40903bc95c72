package org.charlcd.core.analysis.fault;

import java.util.List;
import java.util.Optional;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;

/** The rows of a glyph that is shown are bytes from the wrong memory. */
public record GlyphData(int controller, long from, int glyph) implements Fault {
  private static final int DOTS = 5;

  /** So many patterns in the spare bits of a glyph's rows are no font's. */
  private static final int SPARE_BIT_PATTERNS = 3;

  static final FaultKind KIND =
      new FaultKind() {
        @Override
        public Optional<CodeWatcher> watcher() {
          return Optional.of(new Watcher());
        }
      };

  private static final class Watcher extends CodeWatcher {
    /** The glyphs, as bits, whose latest rows were arbitrary bytes. */
    private int arbitrary;

    /** The glyphs that have been put on the screen. CGRAM that is not may serve as plain memory. */
    private int shown;

    private long[] definedAt = new long[TextRun.GLYPHS];

    @Override
    void glyphRows(TextRun run) {
      for (int at = 0; at + TextRun.GLYPH_ROWS <= run.length; at += TextRun.GLYPH_ROWS) {
        int glyph = run.glyphOfRow(at);
        if (!isArbitrary(run, at)) {
          arbitrary &= ~(1 << glyph);
        } else if ((arbitrary >> glyph & 1) == 0) {
          arbitrary |= 1 << glyph;
          definedAt[glyph] = run.times[at];
        }
      }
    }

    /** Some fonts fill the three spare bits, but all rows alike; and text is another mistake. */
    private static boolean isArbitrary(TextRun run, int at) {
      int spare = 0;
      boolean text = true;
      for (int i = at; i < at + TextRun.GLYPH_ROWS; i++) {
        spare |= 1 << (run.code(i) >> DOTS);
        text &= run.code(i) < 0x80;
      }
      return Integer.bitCount(spare) >= SPARE_BIT_PATTERNS && !text;
    }

    @Override
    void unusualCodes(TextRun run) {
      for (int i = 0; i < run.length; i++) {
        shown |= run.code(i) < TextRun.GLYPH_CODES ? 1 << (run.code(i) % TextRun.GLYPHS) : 0;
      }
    }

    @Override
    void addTo(List<Fault> faults, TextRun last) {
      int glyph = Integer.numberOfTrailingZeros(arbitrary & shown);
      if (glyph < TextRun.GLYPHS) {
        faults.add(new GlyphData(last.chip.index(), definedAt[glyph], glyph));
      }
    }

    @Override
    Watcher copy() {
      Watcher copy = (Watcher) sameFields();
      copy.definedAt = definedAt.clone();
      return copy;
    }
  }

  @Override
  public Finding finding() {
    return Tally.finding(
        Rule.GLYPH_DATA,
        from,
        controller,
        1,
        "the rows of glyph "
            + glyph
            + " have all manner of bits set beyond its five dots, so they are probably bytes from the wrong memory.",
        "If its table is in flash (PROGMEM), read it from there, or copy it to RAM first.");
  }

  @Override
  public boolean explains(Rule rule) {
    return rule == Rule.CGRAM_TEXT;
  }
}
