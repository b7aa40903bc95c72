package org.charlcd.core.analysis.fault;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.charlcd.api.Rom;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.score.Weights;

/**
 * A fault that may stand between a text and the screen.
 *
 * @param rule its name, as {@code check} would give it
 * @param effect from a text to the codes on the screen; empty if the driver could not send it
 * @param rom the character generator that shows them
 */
public record TextHypothesis(
    Rank rank,
    String rule,
    Rule.Severity severity,
    List<String> wires,
    String problem,
    String cure,
    Function<String, Optional<byte[]>> effect,
    Rom rom) {
  /** A hypothesis is considered only if none of an earlier rank fits. */
  public enum Rank {
    /** The text itself holds something that the chip does not know. */
    IN_THE_TEXT,
    /** A whole row that is right speaks against a fault which would show only beyond its end. */
    TOO_LONG,
    COMMON,
    /** It is seldom met, or can be made to fit many texts. */
    RARE
  }

  /** Text of one of these lengths may have been cut off by the end of the row. */
  static final Set<Integer> ROW_LENGTHS = Set.of(8, 12, 16, 20, 24, 40);

  /** The code of the solid block. */
  static final int BLOCK = 0xFF;

  private static final int GLYPH_CODES = 16;

  /** Returns whether it turns one text into the other. */
  public boolean fits(TextPair texts) {
    int[] shown = texts.shown();
    return effect.apply(texts.sent()).filter(codes -> agreeTo(codes, 0, shown, 0) < 0).isPresent();
  }

  /**
   * Returns whether it fits but for one character, which is mistyped, missing or too many. That is
   * easily so by chance, so it must also account for several others that differ.
   */
  public boolean nearlyFits(TextPair texts) {
    int[] shown = texts.shown();
    byte[] sent = texts.codes(texts.sent());
    byte[] codes = effect.apply(texts.sent()).orElse(sent);
    int at = agreeTo(codes, 0, shown, 0);
    long told =
        IntStream.range(0, Math.min(shown.length, Math.min(sent.length, codes.length)))
            .filter(i -> i != at && codes[i] != sent[i] && typed(rom, codes[i] & 0xFF) != '?')
            .count();
    return told >= Weights.TOLD_CHARACTERS
        && (agreeTo(codes, at + 1, shown, at + 1) < 0
            || agreeTo(codes, at + 1, shown, at) < 0
            || agreeTo(codes, at, shown, at + 1) < 0);
  }

  /** Returns it as a guess, which says so. */
  public TextHypothesis butForOneCharacter() {
    return new TextHypothesis(
        rank,
        rule,
        severity,
        wires,
        problem + " That fits all but one character, which may be mistyped or lost.",
        cure,
        effect,
        rom);
  }

  TextHypothesis on(List<String> some) {
    return new TextHypothesis(rank, rule, severity, some, problem, cure, effect, rom);
  }

  /** Returns how many steps some codes and characters agree, or -1 if they do so to the end. */
  private int agreeTo(byte[] codes, int code, int[] shown, int character) {
    for (int step = 0; code + step < codes.length || character + step < shown.length; step++) {
      int i = code + step;
      int j = character + step;
      boolean same =
          j >= shown.length
              ? ROW_LENGTHS.contains(shown.length) || shows(rom, codes[i], ' ')
              : i < codes.length && shows(rom, codes[i], shown[j]);
      if (!same) {
        return step;
      }
    }
    return -1;
  }

  /** Returns whether somebody who sees a code might type a character for it. */
  static boolean shows(Rom rom, byte value, int typed) {
    int code = value & 0xFF;
    // An undefined glyph may be blank, or anything.
    boolean blank = code < GLYPH_CODES || rom.dots(code) == 0;
    return typed == ' '
        ? blank
        : rom.code(typed) == code
            || rom.codePoint(code) == typed
            || (code == BLOCK && TextPair.isABlock(typed))
            || (typed == '?' && (typed(rom, code) == '?' || (code > ' ' && blank)));
  }

  /** Returns the ASCII character that a code looks like, or a question mark. */
  private static char typed(Rom rom, int code) {
    int point = rom.codePoint(code);
    return point >= ' ' && point <= '~'
        ? (char) point
        : code >= GLYPH_CODES && rom.dots(code) == 0 ? ' ' : '?';
  }

  /** Returns what a text would look like. */
  public String prediction(String text) {
    StringBuilder shown = new StringBuilder();
    for (byte code : effect.apply(text).orElse(new byte[0])) {
      shown.append(typed(rom, code & 0xFF));
    }
    return shown.toString().stripTrailing();
  }
}
