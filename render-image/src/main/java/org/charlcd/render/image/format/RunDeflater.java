package org.charlcd.render.image.format;

import static org.charlcd.render.image.format.DeflateBlock.LONGEST_MATCH;
import static org.charlcd.render.image.format.DeflateBlock.SHORTEST_MATCH;
import static org.charlcd.render.image.format.DeflateBlock.WINDOW;

import java.util.Arrays;

/**
 * Deflates bytes that are mostly long runs. zlib hashes every byte of a run, which takes nearly all
 * its time on a module's picture; this takes, hashes and compares whole runs, and holds no bytes.
 */
final class RunDeflater {
  private static final int HASH_BITS = 12;
  private static final int HASHED_BYTES = 6;
  private static final int MOST_TRIES = 16;
  private static final int ADLER_MODULUS = 65_521;

  /** A match must be this much longer than a run to pay for its distance. */
  private static final int DISTANCE_COST = 3;

  private final DeflateBlock block = new DeflateBlock();

  /** Each run's length above its byte, between two zeros. Neighbours differ in their bytes. */
  private int[] runs = new int[1024];

  private int count;
  private int last = -1;

  /** Appends a byte some times. A run must stay shorter than 8 MB. */
  void add(int value, int times) {
    if (value == last) {
      runs[count] += times << Byte.SIZE;
    } else if (times > 0) {
      runs = count + 2 == runs.length ? Arrays.copyOf(runs, 4 * runs.length) : runs;
      runs[++count] = times << Byte.SIZE | value;
      last = value;
    }
  }

  /** Returns the zlib stream. */
  byte[] finish() {
    int[] ends = new int[count + 1];
    int checksum = measure(ends);
    int[] links = links();
    for (int at = 0, run = 1; run <= count; run++) {
      while (at < ends[run]) {
        at += step(at, run, ends, links);
      }
    }
    return block.finish(checksum);
  }

  /** Writes the place after each run, and returns the Adler-32 of all the bytes (RFC 1950). */
  private int measure(int[] ends) {
    long sum = 1;
    long sums = 0;
    for (int run = 1, end = 0; run <= count; run++) {
      int length = runs[run] >> Byte.SIZE;
      end += length;
      ends[run] = end;
      long after = sum + (long) length * (runs[run] & 0xFF);
      sums += (length * (sum + after + (runs[run] & 0xFF))) >> 1;
      sum = after > Integer.MAX_VALUE ? after % ADLER_MODULUS : after;
      sums = sums > Long.MAX_VALUE / 2 ? sums % ADLER_MODULUS : sums;
    }
    return (int) ((sums % ADLER_MODULUS) << 16 | (sum % ADLER_MODULUS));
  }

  /**
   * Returns for each run the last before it that may have its byte and the bytes after it, or 0.
   */
  private int[] links() {
    int[] links = new int[count + 1];
    int[] later = new int[1 << HASH_BITS];
    long ahead = 0;
    for (int run = count; run > 0; run--) {
      int value = runs[run] & 0xFF;
      long bytes = ahead << (Long.SIZE - Byte.SIZE * HASHED_BYTES) | value;
      int hash = (int) ((bytes * 0x9E37_79B9_7F4A_7C15L) >>> -HASH_BITS);
      links[later[hash]] = run;
      later[hash] = run;
      int bits = Byte.SIZE * Math.min(HASHED_BYTES, runs[run] >> Byte.SIZE);
      ahead = ahead << bits | (value * 0x0101_0101_0101_0101L) >>> -bits;
    }
    return links;
  }

  /** Codes some bytes from a place in a run on, and returns how many. */
  private int step(int at, int run, int[] ends, int[] links) {
    boolean inRun = at > ends[run - 1];
    int rest = ends[run] - at;
    if (inRun && rest >= LONGEST_MATCH) {
      block.longestRuns(rest / LONGEST_MATCH);
      return rest - rest % LONGEST_MATCH;
    }
    // A match that goes past this run starts in one that ends alike.
    int most = Math.min(LONGEST_MATCH, ends[count] - at);
    int best = rest + DISTANCE_COST;
    int bestRuns = 0;
    int distance = 0;
    int other = links[run];
    for (int tries = MOST_TRIES; other > 0 && tries > 0 && best < most; tries--) {
      int back = ends[run] - ends[other];
      if (back > WINDOW) {
        break;
      }
      // A longer match has all the whole runs of the best so far.
      if ((bestRuns == 0 || runs[other + bestRuns] == runs[run + bestRuns])
          && alike(other, run) >= rest) {
        int whole = run;
        while (runs[whole + 1 - (run - other)] == runs[whole + 1] && ends[whole] - at < most) {
          whole++;
        }
        int length = ends[whole] - at + alike(whole + 1 - (run - other), whole + 1);
        if (length > best) {
          best = Math.min(most, length);
          bestRuns = whole - run;
          distance = back;
        }
      }
      other = links[other];
    }
    if (distance > 0) {
      block.match(best, distance);
      return best;
    } else if (inRun && rest >= SHORTEST_MATCH) {
      block.match(rest, 1);
      return rest;
    }
    block.literal(runs[run] & 0xFF);
    return 1;
  }

  /** Returns how many bytes two runs have in common. */
  private int alike(int one, int other) {
    return (byte) (runs[one] ^ runs[other]) == 0 ? Math.min(runs[one], runs[other]) >> 8 : 0;
  }
}
