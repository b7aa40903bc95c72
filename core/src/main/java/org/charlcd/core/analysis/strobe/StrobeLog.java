package org.charlcd.core.analysis.strobe;

import org.charlcd.api.Pins;
import org.charlcd.core.engine.Copyable;

/**
 * The latest strobes of a run, each with its enable set. They are dealt with in blocks, which
 * overlap so that a strobe can be judged by those before it and after it.
 */
public final class StrobeLog extends Copyable {
  /** The strobes that stay after they have been dealt with. */
  public static final int BEFORE = 640;

  /** Those that wait for the next block. */
  private static final int AHEAD = 512;

  private static final int ROOM = BEFORE + 1920 + AHEAD;

  /** The end of the strobes that are dealt with when it is full. */
  public static final int BLOCK_END = ROOM - AHEAD;

  public int[] strobes = new int[ROOM];
  public long[] times = new long[ROOM];

  /** The end of those that have been dealt with. */
  public int done;

  public int count;

  /** How many have come that are no longer here. */
  private long gone;

  /** Takes a strobe, and returns whether it is now full. */
  public boolean add(long now, int strobe) {
    int at = count;
    times[at] = now;
    strobes[at] = strobe;
    count = at + 1;
    return at == ROOM - 1;
  }

  /** Returns the next index at which a strobe ends a block, or fills the log. */
  public int nextStop() {
    return count <= BLOCK_END ? BLOCK_END : ROOM - 1;
  }

  /** Leaves out a pair of status reads if another has just come, so that polling takes no room. */
  public boolean absorbsPoll(int strobe) {
    for (int i = count - 1; i >= count - 3; i--) {
      if (i < done || ((strobes[i] ^ strobe) & (Strobes.KIND | Strobes.ENABLES)) != 0) {
        return false;
      }
    }
    count--;
    gone += 2;
    return true;
  }

  /** Drops the oldest strobes, once their block has been dealt with. */
  public void endBlock() {
    count = BEFORE + AHEAD;
    System.arraycopy(strobes, ROOM - count, strobes, 0, count);
    System.arraycopy(times, ROOM - count, times, 0, count);
    done = BEFORE;
    gone += ROOM - count;
  }

  /** Returns how many have come in all. */
  public long total() {
    return gone + count;
  }

  /** Returns how many of those that are here write data. */
  int dataWrites() {
    int writes = 0;
    for (int i = 0; i < count; i++) {
      writes += (strobes[i] & Strobes.KIND) == Pins.RS ? 1 : 0;
    }
    return writes;
  }

  /** Returns whether the last two latched the same levels. */
  boolean endsInTwoAlike() {
    return count > 1 && ((strobes[count - 1] ^ strobes[count - 2]) & Strobes.LINES) == 0;
  }

  /** Returns the strobes around one. */
  public Excerpt around(int index) {
    return new Excerpt(
        strobes, times, Math.max(0, index - BEFORE), Math.min(count, index + Excerpt.AFTER));
  }

  public StrobeLog copy() {
    StrobeLog copy = (StrobeLog) sameFields();
    copy.strobes = strobes.clone();
    copy.times = times.clone();
    return copy;
  }
}
