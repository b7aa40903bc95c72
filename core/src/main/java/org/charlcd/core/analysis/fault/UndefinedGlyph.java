package org.charlcd.core.analysis.fault;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.charlcd.api.ControllerModel;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.text.Texts;

/**
 * Notes on glyphs that are shown without being defined, and on codes that are taken for their dots.
 */
final class UndefinedGlyph extends CodeWatcher {
  static final FaultKind KIND =
      new FaultKind() {
        @Override
        public Optional<CodeWatcher> watcher() {
          return Optional.of(new UndefinedGlyph());
        }

        @Override
        public List<TextHypothesis> inText(TextPair texts) {
          boolean typed = texts.sent().chars().anyMatch(c -> c < CODES);
          if (!typed && texts.shown().length <= texts.codes(texts.sent()).length) {
            return List.of();
          }
          return (typed ? Stream.of("") : Stream.of("\r\n", "\n"))
              .map(
                  end ->
                      texts.hypothesis(
                          TextHypothesis.Rank.IN_THE_TEXT,
                          Rule.UNDEFINED_GLYPH,
                          "a line end (CR, LF) or a string's NUL is sent as a character. The chip knows no line ends, and shows glyphs that were never defined.",
                          NO_PRINTLN,
                          codes -> TextPair.joined(codes, end.getBytes(UTF_8))))
              .toList();
        }
      };

  private static final int CODES = TextRun.GLYPH_CODES;
  private static final String NO_PRINTLN =
      "Use print rather than println, and set the address of each row.";

  /** For each code: how often it went to a cell that the glass shows, and when it first did. */
  private long[] counts = new long[CODES];

  private long[] firstAt = new long[CODES];
  private Tally lineEnds = new Tally();
  private Tally codesAsDots = new Tally();

  @Override
  UndefinedGlyph copy() {
    UndefinedGlyph copy = (UndefinedGlyph) sameFields();
    copy.counts = counts.clone();
    copy.firstAt = firstAt.clone();
    copy.lineEnds = lineEnds.copy();
    copy.codesAsDots = codesAsDots.copy();
    return copy;
  }

  @Override
  void glyphRows(TextRun run) {
    int rows = run.rows();
    if (rows < run.length) {
      codesAsDots.add(run.times[rows], run.code(rows), 0);
    }
  }

  @Override
  void unusualCodes(TextRun run) {
    for (int i = 0; i < run.length; i++) {
      int code = run.code(i);
      if (code < CODES && run.row(i) >= 0) {
        firstAt[code] = counts[code]++ == 0 ? run.times[i] : firstAt[code];
        if (code == '\r' && i + 1 < run.length && run.code(i + 1) == '\n') {
          lineEnds.add(run.times[i], 0, 0);
        }
      }
    }
  }

  @Override
  void addTo(List<Fault> notes, TextRun last) {
    Controller chip = last.chip;
    if (codesAsDots.count > 0) {
      notes.add(
          codesAsDots.note(
              Rule.CGRAM_CODE,
              chip.index(),
              "code "
                  + Texts.hex(codesAsDots.first)
                  + " came straight after a glyph's eight rows, so it went to CGRAM as a row of the next glyph and not to the screen.",
              "Set a DDRAM address after defining a glyph."));
    }
    if (lineEnds.count > 0 && !last.isDefined('\r') && !last.isDefined('\n')) {
      notes.add(
          lineEnds.note(
              Rule.UNDEFINED_GLYPH,
              chip.index(),
              "CR and LF were sent as characters. The chip knows no line ends, and shows them as glyphs 5 and 2.",
              NO_PRINTLN));
      return;
    }
    ControllerModel.Extension extension = chip.extension();
    IntStream.range(
            0,
            !last.sincePowerUp
                ? 0
                : extension == null ? CODES : Math.min(CODES, extension.cgramCodes()))
        .filter(code -> counts[code] > 0 && !last.isDefined(code))
        .boxed()
        .min(Comparator.comparingLong(code -> firstAt[code]))
        .ifPresent(code -> notes.add(new Note(undefined(code, chip.index()))));
  }

  private Finding undefined(int code, int controller) {
    String name = code == 0 ? " (NUL)" : code == '\r' ? " (CR)" : code == '\n' ? " (LF)" : "";
    String cure =
        code == 0
            ? "If it is the end of a C string, do not send it; otherwise define the glyph."
            : name.isEmpty()
                ? "Define it in CGRAM."
                : "Leave line ends out of the text, and set the address of each row.";
    return Tally.finding(
        Rule.UNDEFINED_GLYPH,
        firstAt[code],
        controller,
        counts[code],
        "code "
            + Texts.hex(code)
            + name
            + " shows glyph "
            + (code & 7)
            + ", which was never defined and holds random dots on a real chip.",
        cure);
  }
}
