package org.charlcd.core.analysis.strobe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.core.engine.Copyable;

/**
 * What the lines have done in the writes of a whole run. It keeps excerpts of the moments at which
 * a line rested for longer than was its habit: those with the most going on meanwhile. A new one
 * takes the place of the dullest, so its memory is bounded.
 */
public final class LineHistory extends Copyable {

  /** Strobes are looked at in chunks, in most of which nothing rests but RS and D7. */
  private static final int CHUNK = 16;

  private static final int WATCHED = Pins.DATA | Pins.RS;
  private static final int LINES = 9;
  private static final int KEPT = 8;
  private static final int AFTER = Excerpt.AFTER;
  private static final int ROOM = StrobeLog.BEFORE + AFTER;

  /** The strobes that read data since the last write. */
  public long dataReads;

  public long firstDataReadAt;

  /** Whether the host has ever read, and then written again. */
  public boolean readBefore;

  private boolean reading;
  private int everHigh;
  private int everLow;

  // The lines that have been high while the next one up was low, and the other way round.
  private int highAlone;
  private int lowAlone;

  // The lines that rested in the last chunk, and their levels.
  private int resting;
  private int levels;

  /** The resting lines whose rest has not yet been found unusual. */
  private int unremarked;

  private long chunks;
  private long[] restsFromChunk = new long[LINES];
  private long[] restsSince = new long[LINES];

  // For each line: its longest rest that has ended, in chunks, and when that was.
  private long[] longestRest = new long[LINES];
  private long[] longestRestEnd = new long[LINES];

  /** For each line, low and then high: its longest recent rest, in chunks. */
  private long[] usual = new long[2 * LINES];

  // The excerpts. The room for all is taken when the first is kept.
  private int[][] keptStrobes = new int[KEPT][0];
  private long[][] keptTimes = new long[KEPT][0];
  private int[] lengths = new int[KEPT];
  private int[] ranks = new int[KEPT];

  /** The excerpts as they were last asked for, since making them copies. */
  private @Nullable Excerpt[] made = new Excerpt[KEPT];

  private long[] varietyBits = new long[4];

  /** Whether it only serves to look at the end of a run, and shares its room with the original. */
  private boolean borrows;

  /** Returns a copy that has scanned the rest of a log too. It is valid until the run goes on. */
  public LineHistory atEnd(StrobeLog log) {
    // The copy shares those that are made here.
    excerpts();
    LineHistory whole = copyOfAllButTheRoom();
    whole.borrows = true;
    whole.scan(log, log.count);
    return whole;
  }

  /** Takes the strobes of a log that have not been dealt with, up to an index. */
  public void scan(StrobeLog log, int to) {
    int[] strobes = log.strobes;
    for (int at = log.done; at < to; at += CHUNK) {
      int end = Math.min(to, at + CHUNK);
      int ones = 0;
      int always = -1;
      for (int i = at; i < end; i++) {
        ones |= strobes[i];
        always &= strobes[i];
      }
      if ((ones & Pins.RW) != 0 || reading) {
        ones = 0;
        always = -1;
        for (int i = at; i < end; i++) {
          followReads(strobes[i], log.times[i]);
          ones |= reading ? 0 : strobes[i];
          always &= reading ? -1 : strobes[i];
        }
      }
      if (always != -1) {
        everHigh |= ones;
        everLow |= ~always;
        compareNeighbours(strobes, at, end);
        int unusual = chunk((always | ~ones) & WATCHED, ones, log.times[at], log.times[end - 1]);
        if (unusual != 0) {
          keep(strobes, log.times, at, log.count, unusual);
        }
      }
    }
    for (int i = 0; i < usual.length; i++) {
      usual[i] -= usual[i] >> 3;
    }
  }

  private void followReads(int strobe, long time) {
    boolean reads = (strobe & Pins.RW) != 0;
    if (reading && !reads) {
      readBefore = true;
      dataReads = 0;
    } else if (reads && (strobe & Pins.RS) != 0 && dataReads++ == 0) {
      firstDataReadAt = time;
    }
    reading = reads;
  }

  private void compareNeighbours(int[] strobes, int from, int to) {
    int pairs = (moved() & 0x0F) != 0 ? 0x7F : 0x70;
    // In sound traffic every pair has soon differed both ways, and this has nothing more to learn.
    for (int i = from; i < to && (highAlone & lowAlone & pairs) != pairs; i++) {
      int unequal = (strobes[i] & Pins.RW) == 0 ? strobes[i] ^ (strobes[i] >> 1) : 0;
      highAlone |= unequal & strobes[i];
      lowAlone |= unequal & ~strobes[i];
    }
  }

  /** Takes the lines that rest in a chunk, and returns those whose rest has just become unusual. */
  private int chunk(int still, int high, long begins, long ends) {
    int goOn = resting & still & ~(high ^ levels);
    for (int ended = resting & ~goOn; ended != 0; ended &= ended - 1) {
      int line = Integer.numberOfTrailingZeros(ended);
      long length = chunks - restsFromChunk[line];
      usual[slot(line)] = Math.max(usual[slot(line)], length);
      if (length > longestRest[line]) {
        longestRest[line] = length;
        longestRestEnd[line] = ends;
      }
    }
    for (int begun = still & ~goOn; begun != 0; begun &= begun - 1) {
      restsFromChunk[Integer.numberOfTrailingZeros(begun)] = chunks;
      restsSince[Integer.numberOfTrailingZeros(begun)] = begins;
    }
    unremarked = (unremarked & goOn) | (still & ~goOn & moved());
    resting = still;
    levels = high;
    chunks++;
    int unusual = 0;
    for (int rest = unremarked; rest != 0; rest &= rest - 1) {
      int line = Integer.numberOfTrailingZeros(rest);
      unusual |= 2 * (chunks - restsFromChunk[line] - 1) >= 3 * usual[slot(line)] ? 1 << line : 0;
    }
    unremarked &= ~unusual;
    return unusual;
  }

  private int slot(int line) {
    return line + (levels >> line & 1) * LINES;
  }

  private void keep(int[] strobes, long[] times, int at, int count, int lines) {
    int to = Math.min(count, at + AFTER);
    int rank = 0;
    for (int rest = lines; rest != 0; rest &= rest - 1) {
      rank = Math.max(rank, rank(strobes, at, to, Integer.lowestOneBit(rest)));
    }
    int dullest = 0;
    for (int i = 0; i < KEPT; i++) {
      // An excerpt that reaches well beyond this moment covers it already.
      if (lengths[i] > AFTER
          && keptTimes[i][lengths[i] - AFTER / 2] >= times[at]
          && ranks[i] >= rank) {
        return;
      }
      dullest = ranks[i] < ranks[dullest] ? i : dullest;
    }
    if (rank > ranks[dullest]) {
      int from = Math.max(0, at - StrobeLog.BEFORE);
      if (borrows) {
        keptStrobes[dullest] = new int[to - from];
        keptTimes[dullest] = new long[to - from];
      } else if (keptStrobes[dullest].length == 0) {
        keptStrobes = new int[KEPT][ROOM];
        keptTimes = new long[KEPT][ROOM];
      }
      lengths[dullest] = to - from;
      System.arraycopy(strobes, from, keptStrobes[dullest], 0, to - from);
      System.arraycopy(times, from, keptTimes[dullest], 0, to - from);
      ranks[dullest] = rank;
      made[dullest] = null;
    }
  }

  /**
   * Returns how long a line goes on resting, times how many different pairs of strobes come
   * meanwhile.
   */
  private int rank(int[] strobes, int from, int to, int line) {
    Arrays.fill(varietyBits, 0);
    int end = from;
    for (;
        end < to && ((strobes[end] & Pins.RW) != 0 || ((strobes[end] ^ levels) & line) == 0);
        end++) {
      int hash =
          ((strobes[end] & WATCHED) * 0x9E3779B1
                  + (strobes[Math.max(0, end - 1)] & WATCHED) * 0x85EBCA6B)
              >>> 24;
      varietyBits[hash >> 6] |= 1L << hash;
    }
    int variety = 0;
    for (long bits : varietyBits) {
      variety += Long.bitCount(bits);
    }
    return (end - from) / CHUNK * variety;
  }

  public boolean hasWrites() {
    return everLow != 0;
  }

  /** Returns the lines that have had both levels. */
  public int moved() {
    return everHigh & everLow;
  }

  /** Returns whether a line has ever been high while the next one up was low. */
  public boolean everHighAlone(int line) {
    return (highAlone & line) != 0;
  }

  public boolean everLowAlone(int line) {
    return (lowAlone & line) != 0;
  }

  /**
   * Returns a time by which some lines, which rested at another, had all moved again; or {@link
   * Long#MAX_VALUE} if one never did.
   */
  public long movedAfter(int lines, long time) {
    long latest = time;
    for (int rest = lines; rest != 0; rest &= rest - 1) {
      int line = Integer.numberOfTrailingZeros(rest);
      if ((resting >> line & 1) != 0 && restsSince[line] <= time) {
        return Long.MAX_VALUE;
      }
      latest = Math.max(latest, longestRestEnd[line]);
    }
    return latest;
  }

  public List<Excerpt> excerpts() {
    List<Excerpt> all = new ArrayList<>();
    for (int i = 0; i < KEPT; i++) {
      if (made[i] == null && lengths[i] > 0) {
        made[i] = new Excerpt(keptStrobes[i], keptTimes[i], 0, lengths[i]);
      }
      if (made[i] != null) {
        all.add(made[i]);
      }
    }
    return all;
  }

  public LineHistory copy() {
    LineHistory copy = copyOfAllButTheRoom();
    for (int i = 0; i < KEPT; i++) {
      copy.keptStrobes[i] = keptStrobes[i].clone();
      copy.keptTimes[i] = keptTimes[i].clone();
    }
    return copy;
  }

  private LineHistory copyOfAllButTheRoom() {
    LineHistory copy = (LineHistory) sameFields();
    copy.restsFromChunk = restsFromChunk.clone();
    copy.restsSince = restsSince.clone();
    copy.longestRest = longestRest.clone();
    copy.longestRestEnd = longestRestEnd.clone();
    copy.usual = usual.clone();
    copy.keptStrobes = keptStrobes.clone();
    copy.keptTimes = keptTimes.clone();
    copy.lengths = lengths.clone();
    copy.ranks = ranks.clone();
    copy.made = made.clone();
    copy.varietyBits = varietyBits.clone();
    return copy;
  }
}
