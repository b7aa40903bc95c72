package org.charlcd.core.analysis.fault;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;

/**
 * Bytes that are no part of the text: the memory after a string with no NUL, or an SMBus length.
 *
 * @param length whether it is a length before the text
 */
public record StrayBytes(int controller, long from, long count, boolean length) implements Fault {
  /** The shortest text that stray bytes are looked for beside. */
  private static final int TEXT_BEFORE_MEMORY = 3;

  /** Codes from so many parts of the table, undefined glyphs among them, are no text. */
  private static final int PARTS_OF_THE_TABLE = 3;

  static final FaultKind KIND =
      new FaultKind() {
        @Override
        public Optional<CodeWatcher> watcher() {
          return Optional.of(new Watcher());
        }

        @Override
        public List<TextHypothesis> inText(TextPair texts) {
          List<TextHypothesis> all = new ArrayList<>();
          byte[] surplus = texts.codes(texts.surplus().replace('?', '\u0001'));
          // A few characters after a number are what is left of a longer one.
          if (surplus.length > 0 && !StaleDigit.fits(texts)) {
            all.add(hypothesis(texts, false, codes -> TextPair.joined(codes, surplus)));
          }
          all.add(
              hypothesis(
                  texts, true, codes -> TextPair.joined(new byte[] {(byte) codes.length}, codes)));
          return all;
        }
      };

  private static TextHypothesis hypothesis(
      TextPair texts, boolean length, UnaryOperator<byte[]> effect) {
    Finding finding = new StrayBytes(0, 0, 1, length).finding();
    return texts.hypothesis(
        TextHypothesis.Rank.COMMON, Rule.STRAY_BYTES, finding.problem(), finding.cure(), effect);
  }

  private static final class Watcher extends CodeWatcher {
    private Tally memory = new Tally();
    private Tally lengths = new Tally();

    /** Whether a length was seen that cannot be taken for a glyph or a sign before the text. */
    private boolean surelyLengths;

    @Override
    void unusualCodes(TextRun run) {
      int first = run.code(0);
      if (first >= TEXT_BEFORE_MEMORY
          && first < ' '
          && first == run.length - 1
          && textEnd(run, 1) == run.length) {
        lengths.add(run.times[0], first, 0);
        surelyLengths |=
            first != lengths.first
                || (first < TextRun.GLYPH_CODES
                    ? run.sincePowerUp && !run.isDefined(first)
                    : run.rom().dots(first) == 0);
      }
      int end = textEnd(run, 0);
      if (end >= TEXT_BEFORE_MEMORY && isMemory(run, end)) {
        memory.add(run.times[end], 0, 0);
      }
    }

    private static int textEnd(TextRun run, int from) {
      int end = from;
      while (end < run.length && run.code(end) >= ' ' && run.code(end) < 0x7F) {
        end++;
      }
      return end;
    }

    /**
     * Text in any script keeps to one or two parts of the code table, and a table of the ROM counts
     * up. Memory does neither, and has no NUL before its end.
     */
    private static boolean isMemory(TextRun run, int from) {
      int parts = 0;
      int odd = 0;
      int steps = 0;
      int undefined = 0;
      for (int i = from; i < run.length; i++) {
        int code = run.code(i);
        steps += code == run.code(i - 1) + 1 ? 1 : 0;
        if (code >= 0x7F || (code < ' ' && code != '\r' && code != '\n')) {
          odd++;
          if (code >= TextRun.GLYPH_CODES) {
            parts |= code < ' ' ? 1 : code < 0xA0 ? 2 : 4;
          } else if (code > 0 && run.sincePowerUp && !run.isDefined(code)) {
            undefined |= 1 << code;
          }
        }
      }
      int length = run.length - from;
      return parts != 0
          && Integer.bitCount(parts) + Math.min(2, Integer.bitCount(undefined))
              >= PARTS_OF_THE_TABLE
          && 2 * odd > length
          && 2 * steps < length;
    }

    @Override
    void addTo(List<Fault> faults, TextRun last) {
      Tally found = surelyLengths ? lengths : memory;
      if (found.count > 0) {
        faults.add(new StrayBytes(last.chip.index(), found.timeNs, found.count, surelyLengths));
      }
    }

    @Override
    Watcher copy() {
      Watcher copy = (Watcher) sameFields();
      copy.memory = memory.copy();
      copy.lengths = lengths.copy();
      return copy;
    }
  }

  @Override
  public Finding finding() {
    return Tally.finding(
        Rule.STRAY_BYTES,
        from,
        controller,
        count,
        length
            ? "the text's length is sent before it, and shows as a character."
            : "more bytes follow the text, probably the memory behind a string that has no NUL.",
        length
            ? "An SMBus block write does that. Use a plain I2C block write, such as write_i2c_block_data."
            : "End the string with a NUL, and make its array one longer than the text.");
  }

  @Override
  public boolean explains(Rule rule) {
    return rule == Rule.UNDEFINED_GLYPH
        || rule == Rule.OFF_SCREEN_WRITE
        || rule == Rule.ROW_OVERRUN;
  }
}
