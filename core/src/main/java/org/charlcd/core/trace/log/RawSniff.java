package org.charlcd.core.trace.log;

import java.io.IOException;
import java.util.regex.Pattern;
import org.charlcd.api.Nullable;
import org.charlcd.core.trace.Lines;

/**
 * A line of a Bus Pirate's {@code sniff -r}: the bytes from a START to a STOP, the address first.
 * Nothing marks a repeated START, and with {@code -7} nothing marks a read.
 */
final class RawSniff {
  private static final Pattern BYTE = Pattern.compile("0[xX]\\p{XDigit}{2}[-+]?");

  /** As an 8-bit address, one below this would be 0x1F at most, where no display is. */
  private static final int LOWEST_DISPLAY = 0x40;

  private final String[] words;

  private RawSniff(String[] words) {
    this.words = words;
  }

  /** Returns a line's bytes, or null if it holds anything else. */
  static @Nullable RawSniff of(String line) {
    if (!line.regionMatches(true, 0, "0x", 0, 2)) {
      return null;
    }
    String[] words = line.split("[ \t]+");
    for (String word : words) {
      if (!BYTE.matcher(word).matches()) {
        return null;
      }
    }
    return new RawSniff(words);
  }

  /** Returns whether the addresses from the current line on leave out the read/write bit. */
  static boolean hasSevenBitAddresses(Lines lines) throws IOException {
    boolean[] overSevenBits = {false};
    boolean[] fitsDisplay = {false};
    boolean[] oddButNoRead = {false};
    lines.peek(
        () -> {
          RawSniff line = of(TerminalText.of(lines.line()));
          if (line != null && line.length() > 1) {
            int first = line.value(0);
            overSevenBits[0] |= first > 0x7F;
            fitsDisplay[0] |= first >= LOWEST_DISPLAY;
            // A read would end with a byte that is not acknowledged.
            oddButNoRead[0] |= first % 2 == 1 && !line.refused(line.length() - 1);
          }
          return true;
        });
    return !overSevenBits[0] && (oddButNoRead[0] || !fitsDisplay[0]);
  }

  int length() {
    return words.length;
  }

  int value(int index) {
    return Integer.parseInt(words[index], 2, 4, 16);
  }

  boolean refused(int index) {
    return words[index].endsWith("-");
  }

  /** Returns whether each byte has its sign, as it has unless the sniffer is quiet. */
  boolean hasSigns() {
    return words[0].length() > 4 && words[words.length - 1].length() > 4;
  }

  /** Returns where the address of a read stands, or -1 if nothing is read. */
  int readAt(boolean sevenBits) {
    if (!sevenBits && value(0) % 2 == 1) {
      return 0;
    }
    if (refused(0) || !refused(length() - 1)) {
      return -1;
    }
    for (int at = 2; at < length() - 1; at++) {
      if (value(at) == (sevenBits ? value(0) : value(0) | 1)) {
        return at;
      }
    }
    return sevenBits ? 0 : -1;
  }
}
