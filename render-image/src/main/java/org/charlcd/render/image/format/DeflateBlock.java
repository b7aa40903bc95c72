package org.charlcd.render.image.format;

import java.util.Arrays;

/**
 * Collects literals and matches, and writes them as a zlib stream of one block (RFC 1950, 1951).
 */
final class DeflateBlock {
  static final int SHORTEST_MATCH = 3;
  static final int LONGEST_MATCH = 258;
  static final int WINDOW = 1 << 15;

  private static final int ZLIB_HEADER = 0x5E78;
  private static final int LAST_BLOCK_WITH_OWN_CODES = 0b101;
  private static final int END_OF_BLOCK = 256;
  private static final int FIRST_LENGTH = 257;
  private static final int LONGEST_LENGTH = 285;
  private static final int DISTANCE_CODES = 30;
  private static final int LENGTH_BITS = 9;
  private static final int MOST_CODE_BITS = 15;

  // Lengths and distances are coded like floating point, with so many bits after the first.
  private static final int LENGTH_PRECISION = 2;
  private static final int DISTANCE_PRECISION = 1;

  // The code in which the lengths of the other two are written.
  private static final int MOST_HEADER_BITS = 7;
  private static final int REPEAT = 16;
  private static final int FEW_ZEROS = 17;
  private static final int MANY_ZEROS = 18;
  private static final int[] HEADER_ORDER = {
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15
  };

  private final int[] symbolCounts = new int[LONGEST_LENGTH + 1];
  private final int[] distanceCounts = new int[DISTANCE_CODES];

  /** A literal, a distance above a length, or minus a number of {@link #longestRuns}. */
  private int[] tokens = new int[1024];

  private int count;
  private byte[] out = new byte[1024];
  private int size;
  private long pending;
  private int pendingBits;

  void literal(int value) {
    symbolCounts[value]++;
    add(value);
  }

  void match(int length, int distance) {
    symbolCounts[lengthSymbol(length)]++;
    distanceCounts[code(distance - 1, DISTANCE_PRECISION)]++;
    add(distance << LENGTH_BITS | length);
  }

  /** Repeats the last byte {@link #LONGEST_MATCH} times, and that so often. */
  void longestRuns(int times) {
    symbolCounts[LONGEST_LENGTH] += times;
    distanceCounts[0] += times;
    add(-times);
  }

  private void add(int token) {
    if (count == tokens.length) {
      tokens = Arrays.copyOf(tokens, 4 * count);
    }
    tokens[count++] = token;
  }

  private static int extraBits(int value, int precision) {
    return Math.max(0, Integer.SIZE - 1 - Integer.numberOfLeadingZeros(value) - precision);
  }

  private static int code(int value, int precision) {
    int extra = extraBits(value, precision);
    return (extra << precision) + (value >>> extra);
  }

  private static int lengthSymbol(int length) {
    return length == LONGEST_MATCH
        ? LONGEST_LENGTH
        : FIRST_LENGTH + code(length - SHORTEST_MATCH, LENGTH_PRECISION);
  }

  /** Returns the stream, given the Adler-32 of what it stands for. */
  byte[] finish(int checksum) {
    symbolCounts[END_OF_BLOCK]++;
    Huffman symbols = new Huffman(symbolCounts, MOST_CODE_BITS);
    Huffman distances = new Huffman(distanceCounts, MOST_CODE_BITS);
    put(ZLIB_HEADER, Character.SIZE);
    put(LAST_BLOCK_WITH_OWN_CODES, 3);
    putCodes(symbols, distances);
    int runCode =
        symbols.codes[LONGEST_LENGTH] | distances.codes[0] << symbols.lengths[LONGEST_LENGTH];
    int runBits = symbols.lengths[LONGEST_LENGTH] + distances.lengths[0];
    for (int i = 0; i < count; i++) {
      int distance = tokens[i] >> LENGTH_BITS;
      int value = tokens[i] & ((1 << LENGTH_BITS) - 1);
      if (distance < 0) {
        for (int left = -tokens[i]; left > 0; left--) {
          put(runCode, runBits);
        }
        continue;
      } else if (distance == 0) {
        put(symbols, value);
        continue;
      }
      put(symbols, lengthSymbol(value));
      if (value != LONGEST_MATCH) {
        put(value - SHORTEST_MATCH, extraBits(value - SHORTEST_MATCH, LENGTH_PRECISION));
      }
      put(distances, code(distance - 1, DISTANCE_PRECISION));
      put(distance - 1, extraBits(distance - 1, DISTANCE_PRECISION));
    }
    put(symbols, END_OF_BLOCK);
    put(0, -pendingBits & (Byte.SIZE - 1));
    put(Integer.reverseBytes(checksum), Integer.SIZE);
    int length = size + pendingBits / Byte.SIZE;
    put(0, Integer.SIZE); // Pushes out what is pending.
    return Arrays.copyOf(out, length);
  }

  private void putCodes(Huffman symbols, Huffman distances) {
    int symbolsUsed = used(symbols.lengths);
    int distancesUsed = used(distances.lengths);
    int[] lengths = Arrays.copyOf(symbols.lengths, symbolsUsed + distancesUsed);
    System.arraycopy(distances.lengths, 0, lengths, symbolsUsed, distancesUsed);
    int[] steps = shorten(lengths);
    int[] counts = new int[HEADER_ORDER.length];
    for (int step : steps) {
      counts[step & 0xFF]++;
    }
    Huffman header = new Huffman(counts, MOST_HEADER_BITS);
    int[] ordered = new int[HEADER_ORDER.length];
    for (int i = 0; i < ordered.length; i++) {
      ordered[i] = header.lengths[HEADER_ORDER[i]];
    }
    int headerUsed = used(ordered);
    put(symbolsUsed - FIRST_LENGTH, 5);
    put(distancesUsed - 1, 5);
    put(headerUsed - 4, 4);
    for (int i = 0; i < headerUsed; i++) {
      put(ordered[i], 3);
    }
    for (int step : steps) {
      int symbol = step & 0xFF;
      put(header, symbol);
      put(step >> Byte.SIZE, symbol < REPEAT ? 0 : symbol == MANY_ZEROS ? 7 : symbol - REPEAT + 2);
    }
  }

  private static int used(int[] lengths) {
    int used = lengths.length;
    while (lengths[used - 1] == 0) {
      used--;
    }
    return used;
  }

  /** Returns the header's symbols for some code lengths, each below the value of its extra bits. */
  private static int[] shorten(int[] lengths) {
    int[] steps = new int[lengths.length];
    int count = 0;
    for (int at = 0, same; at < lengths.length; at += same) {
      int length = lengths[at];
      int most = length == 0 ? 138 : at > 0 && lengths[at - 1] == length ? 6 : 1;
      same = 1;
      while (same < most && at + same < lengths.length && lengths[at + same] == length) {
        same++;
      }
      if (same < 3) {
        same = 1;
        steps[count++] = length;
      } else if (same < 11) {
        steps[count++] = (same - 3) << Byte.SIZE | (length == 0 ? FEW_ZEROS : REPEAT);
      } else {
        steps[count++] = (same - 11) << Byte.SIZE | MANY_ZEROS;
      }
    }
    return Arrays.copyOf(steps, count);
  }

  private void put(Huffman code, int symbol) {
    put(code.codes[symbol], code.lengths[symbol]);
  }

  /** Writes the low bits of a value. */
  private void put(int value, int bits) {
    pending |= (value & ((1L << bits) - 1)) << pendingBits;
    pendingBits += bits;
    if (pendingBits >= Integer.SIZE) {
      out = size == out.length ? Arrays.copyOf(out, 4 * size) : out;
      for (int i = 0; i < Integer.BYTES; i++, pending >>>= Byte.SIZE) {
        out[size++] = (byte) pending;
      }
      pendingBits -= Integer.SIZE;
    }
  }
}
