package org.charlcd.core.engine;

/**
 * Translates between the address counter and places in one RAM array, so that stepping is the same
 * in both line modes.
 *
 * <pre>
 *  place      1-line   2-line
 *    0..39    00..27   00..27
 *   40..79    28..4F   40..67
 *   80..143   CGRAM 00..3F
 *  144..151            30..37   the gaps that AC counts through: writes are lost
 *  152..159            70..77
 *  160..287   DDRAM 00..7F of a chip with a map of its own, which is kept in {@link MappedRam}
 * </pre>
 */
public final class Addresses {
  public static final int LINE = 40;
  public static final int CELLS = 80;
  public static final int CGRAM = CELLS;
  public static final int CGRAM_BYTES = 64;
  public static final int GAP = CGRAM + CGRAM_BYTES;

  static final int PLACES = GAP + 16;

  /** Added to an instruction to look it up in 2-line mode. */
  static final int TWO_LINE = 0x100;

  private static final int SECOND_LINE = 0x40;
  private static final int GAP_ADDRESS = 0x30;
  private static final int GAP_LENGTH = 8;
  private static final byte[] TARGETS = new byte[2 * TWO_LINE];

  static {
    for (int code = 0x40; code < 0x80; code++) {
      TARGETS[code] = (byte) (CGRAM + code - 0x40);
      TARGETS[TWO_LINE + code] = TARGETS[code];
    }
    for (int address = 0; address < 0x80; address++) {
      TARGETS[0x80 + address] = (byte) (address % CELLS);
      TARGETS[TWO_LINE + 0x80 + address] = (byte) twoLinePlace(address);
    }
  }

  private Addresses() {}

  private static int twoLinePlace(int address) {
    int line = address / SECOND_LINE;
    int offset = address % SECOND_LINE;
    if (offset < LINE) {
      return line * LINE + offset;
    }
    // The one published experiment fits "bits 5 and 3 both set means end of line".
    return (offset & 0x28) == 0x28
        ? (1 - line) * LINE
        : GAP + line * GAP_LENGTH + offset - GAP_ADDRESS;
  }

  /** Returns the place that a Set Address instruction, plus {@link #TWO_LINE} or not, selects. */
  static int target(int modeAndCode) {
    return TARGETS[modeAndCode & (2 * TWO_LINE - 1)] & 0xFF;
  }

  /** Returns where AC is after setting a DDRAM address; the same only if the address exists. */
  public static int resolve(int address, boolean twoLine) {
    return address(place(address, twoLine), twoLine);
  }

  /** Returns the place that setting a DDRAM address selects. */
  static int place(int address, boolean twoLine) {
    return target((twoLine ? TWO_LINE : 0) + 0x80 + address);
  }

  /** Returns whether a DDRAM address names a cell. */
  public static boolean exists(int address, boolean twoLine) {
    return twoLine ? address % SECOND_LINE < LINE : address < CELLS;
  }

  static int address(int place, boolean twoLine) {
    if (place >= PLACES) {
      return place - PLACES;
    }
    if (place >= GAP) {
      return (place - GAP) / GAP_LENGTH * SECOND_LINE + GAP_ADDRESS + place % GAP_LENGTH;
    }
    if (place >= CGRAM) {
      return place - CGRAM;
    }
    return twoLine && place >= LINE ? SECOND_LINE + place - LINE : place;
  }

  /** Returns the end of the places that follow one without a jump. */
  public static int endOfStretch(int place) {
    return place < CELLS ? CELLS : GAP;
  }

  /** Returns the place to which AC counts up from another. */
  public static int next(int place) {
    return switch (place) {
      case CELLS - 1, PLACES - 1 -> 0;
      case GAP - 1 -> CGRAM;
      case GAP + GAP_LENGTH - 1 -> LINE;
      default -> place + 1;
    };
  }

  static int previous(int place) {
    return switch (place) {
      case 0, GAP + GAP_LENGTH -> CELLS - 1;
      case CGRAM -> GAP - 1;
      case GAP -> LINE - 1;
      default -> place - 1;
    };
  }
}
