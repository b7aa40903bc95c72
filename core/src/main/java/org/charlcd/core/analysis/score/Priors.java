package org.charlcd.core.analysis.score;

import java.util.Arrays;
import org.charlcd.api.Pins;

/**
 * What drivers usually send, as odds in bits against noise. A transfer falls into a class, whose
 * odds depend on the class before, and has its own odds within the class.
 *
 * <p>The weights are estimates, not counts. Every class of character follows itself readily, so
 * that digits, glyphs and other scripts make sense too, and nothing costs more than about five
 * bits.
 */
final class Priors {
  /** The class before the first transfer. */
  static final int UNKNOWN = 18;

  static final int FUNCTION_SET = 0;
  static final int CLEAR = 2;
  static final int SET_DDRAM = 5;
  static final int SET_CGRAM = 6;
  static final int DOT_ROW = 17;

  private static final int UNDEFINED = 7;
  private static final int SPACE = 8;
  private static final int CAPITAL = 9;
  private static final int VOWEL = 10;
  private static final int CONSONANT = 11;
  private static final int DIGIT = 12;
  private static final int MARK = 13;
  private static final int GLYPH = 14;
  private static final int FOREIGN = 15;
  private static final int RARE = 16;

  /**
   * A row for each class before, a column for each that follows: Function Set, Display Control,
   * Clear or Home, Entry Mode, Shift, Set DDRAM, Set CGRAM, 0x00, and then the characters from
   * SPACE on.
   */
  private static final double[][] FOLLOWS = {
    {40, 35, 10, 6, 2, 2, 1, .3, .3, .8, .2, .3, .3, .2, .1, .2, .05},
    {3, 8, 25, 15, 2, 15, 4, .2, 2, 10, 1.5, 3, 3, 1, 1, 1.5, .1},
    {2, 6, 4, 20, 1, 20, 4, .2, 3, 18, 2, 5, 4, 1.5, 1.5, 2, .1},
    {3, 15, 15, 3, 1, 20, 6, .2, 2, 15, 2, 4, 3, 1, 1, 2, .1},
    {1, 3, 3, 2, 55, 10, 1, .1, 2, 5, 2, 4, 3, 2, 1, 1, .1},
    {.5, 3, 1, 1, 1, 5, 2, .1, 10, 28, 4, 10, 18, 4, 6, 7, .3},
    {.2, .3, .2, .2, .2, 1.5, 1, .1, 95, 0, 0, 0, 0, 0, 0, 0, 0},
    {10, 10, 10, 5, 5, 10, 5, 20, 3, 5, 2, 3, 3, 2, 2, 2, 1},
    {.1, .6, .8, .2, .6, 7, .2, .02, 25, 15, 6, 18, 16, 4, 2, 4, .1},
    {.1, .6, .8, .2, .6, 7, .2, .02, 9, 30, 24, 16, 3, 7, .5, 3, .1},
    {.1, .6, .8, .2, .6, 5, .2, .02, 13, .5, 11, 58, 1, 7, .3, 2, .1},
    {.1, .6, .8, .2, .6, 5, .2, .02, 16, .5, 40, 24, 1.5, 8, .3, 2, .1},
    {.2, 1, 1.5, .3, 1, 14, .3, .03, 14, 5, .7, 3, 40, 17, 1, 3, .1},
    {.2, 1, 1.5, .3, 1, 10, .3, .03, 28, 8, 2, 4, 22, 15, 1, 1, .1},
    {.2, 1, 1.5, .3, 1, 14, 1, .03, 15, 5, 1, 2, 5, 2, 45, 6, .5},
    {.1, .6, .8, .2, .6, 7, .2, .02, 10, 8, 6, 6, 3, 2, 2, 55, 1.5},
    {.1, .6, .8, .2, .6, 7, .2, .02, 8, 5, 3, 5, 3, 3, 8, 20, 30},
    {.1, .3, 1, .1, .1, 4, 5, .02, 90, 0, 0, 0, 0, 0, 0, 0, 0},
    {30, 3, 4, 2, 2, 15, 3, .3, 5, 10, 5, 8, 7, 2, 1, 2, .2}
  };

  /** The letters a to z in a thousand, evened out for languages other than English. */
  private static final int[] LETTERS = {
    80, 17, 35, 40, 120, 20, 22, 35, 70, 5, 12, 48, 32, 68, 72, 28, 3, 66, 62, 80, 34, 13, 16, 5,
    15, 5
  };

  /** The share of transfers that follow no habit. */
  private static final double NOISE = 0.03;

  // A symbol is a byte of one of four sorts.
  private static final int NARROW_INSTRUCTION = 0;
  private static final int WIDE_INSTRUCTION = 0x100;
  private static final int CHARACTER = 0x200;
  private static final int DOTS = 0x300;
  private static final int SYMBOLS = 0x400;

  private static final byte[] CLASSES = new byte[SYMBOLS];
  private static final float[] ODDS = new float[FOLLOWS.length * SYMBOLS];

  static {
    double[] weights = new double[SYMBOLS];
    double[] totals = new double[2 * UNKNOWN];
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
      CLASSES[symbol] = (byte) classify(symbol);
      weights[symbol] = weight(symbol);
      totals[group(symbol)] += weights[symbol];
    }
    for (int before = 0; before < FOLLOWS.length; before++) {
      double[] row = Arrays.copyOf(FOLLOWS[before], UNKNOWN);
      double all = 0;
      for (int next = 0; next < DOT_ROW; next++) {
        all += row[next];
        row[DOT_ROW] += next >= SPACE ? row[next] : 0;
      }
      for (int symbol = 0; symbol < SYMBOLS; symbol++) {
        double share = row[CLASSES[symbol]] / all * weights[symbol] / totals[group(symbol)];
        // Noise is any of 256 instructions or 256 characters.
        ODDS[before * SYMBOLS + symbol] = (float) bits((1 - NOISE) * share * 512 + NOISE);
      }
    }
  }

  private Priors() {}

  private static int group(int symbol) {
    return CLASSES[symbol] + (symbol < WIDE_INSTRUCTION ? UNKNOWN : 0);
  }

  /** Results must be the same on every machine. */
  static double bits(double odds) {
    return StrictMath.log(odds) * 1.4426950408889634;
  }

  /** Returns the symbol of a write, which is a byte with {@link Pins#RS} or without. */
  static int symbol(int write, boolean wide, boolean inCgram) {
    int sort =
        write < Pins.RS
            ? (wide ? WIDE_INSTRUCTION : NARROW_INSTRUCTION)
            : inCgram ? DOTS : CHARACTER;
    return sort + (write & Pins.DATA);
  }

  static int classOf(int symbol) {
    return CLASSES[symbol];
  }

  /** Returns whether a code is a letter, a digit or a sign in every ROM. */
  static boolean isLegible(int code) {
    int own = CLASSES[CHARACTER + code];
    return own != GLYPH && own != RARE;
  }

  static float odds(int before, int symbol) {
    return ODDS[before * SYMBOLS + symbol];
  }

  private static int classify(int symbol) {
    int code = symbol & 0xFF;
    if (symbol >= DOTS) {
      return DOT_ROW;
    }
    if (symbol < CHARACTER) {
      return switch (Integer.highestOneBit(code)) {
        case 0x01, 0x02 -> CLEAR;
        case 0x04 -> 3;
        case 0x08 -> 1;
        case 0x10 -> 4;
        case 0x20 -> FUNCTION_SET;
        case 0x40 -> SET_CGRAM;
        case 0x80 -> SET_DDRAM;
        default -> UNDEFINED;
      };
    }
    if (code < ' ' || code > '~') {
      return code < 0x10 ? GLYPH : code > 0xA0 ? FOREIGN : RARE;
    }
    if (Character.isLetter(code)) {
      return code <= 'Z' ? CAPITAL : "aeiouy".indexOf(code) >= 0 ? VOWEL : CONSONANT;
    }
    return code == ' ' ? SPACE : Character.isDigit(code) ? DIGIT : MARK;
  }

  /** Returns a symbol's weight within its class. */
  private static double weight(int symbol) {
    int code = symbol & 0xFF;
    return switch (CLASSES[symbol]) {
      case FUNCTION_SET -> functionSet(code, symbol >= WIDE_INSTRUCTION);
      case SET_DDRAM -> address(code & 0x7F);
      case SET_CGRAM -> code == 0x40 ? 200 : code % 8 == 0 ? 35 : 1;
      case CAPITAL -> LETTERS[code - 'A'] + 20;
      case VOWEL, CONSONANT -> LETTERS[code - 'a'];
      case DIGIT -> code <= '2' ? 3 : 2;
      case MARK ->
          ".:".indexOf(code) >= 0
              ? 25
              : ",-!%/=".indexOf(code) >= 0 ? 8 : "()*+<>?#'[]".indexOf(code) >= 0 ? 2.5 : 1;
      case GLYPH -> code < 8 ? 11 : code == '\r' || code == '\n' ? 3 : 1;
      // The full block and the degree sign, then kana and Cyrillic.
      case FOREIGN -> code == 0xFF || code == 0xDF ? 16 : code > 0xB0 && code < 0xDF ? 2 : 1;
      case DOT_ROW -> code == 0 ? 400 : code < 0x20 ? 100 : 1;
      case SPACE, RARE, UNDEFINED -> 1;
      default -> instruction(code);
    };
  }

  private static double functionSet(int code, boolean wide) {
    if (((code & 0x10) != 0) != wide) {
      return !wide && (code == 0x33 || code == 0x32) ? 30 : 0.5;
    }
    return switch (code & 0xF) {
      case 0x8 -> 200;
      case 0x0 -> wide ? 90 : 20;
      case 0x4, 0x9, 0xA, 0xC -> 9;
      default -> 1;
    };
  }

  private static double address(int address) {
    int offset = address % 0x40;
    if (offset == 0 || offset == 0x14) {
      return offset == 0 ? 440 : 80;
    }
    return offset <= 0x10 ? 20 : offset <= 0x28 ? 5 : 1;
  }

  private static double instruction(int code) {
    return switch (code) {
      case 0x01, 0x06, 0x0C -> 80;
      case 0x02, 0x08, 0x10, 0x14, 0x18, 0x1C -> 28;
      case 0x0E, 0x0F -> 14;
      case 0x03, 0x04, 0x07, 0x0D -> 5;
      default -> 1;
    };
  }
}
