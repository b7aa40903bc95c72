package org.charlcd.core.trace;

/**
 * Makes gaps of the stretches in which channels have no data, each on its own.
 *
 * <p>Recording pauses while all channels are missing, or any that has moved before. An idle one may
 * well be a spare that was switched off, so it keeps its level and the others go on; should it come
 * back with another level, that is a gap of no length, and no edge.
 */
public final class GapFinder {
  private final Levels levels;
  private final long all;
  private long missing = -1;

  /** The channels that have had a level, those of them that have moved, and the last levels. */
  private long known;

  private long moved;
  private long high;

  /** Watches some bits of the word. */
  public GapFinder(Levels levels, long all) {
    this.levels = levels;
    this.all = all;
  }

  /** Takes the bits that have no data now, after the others have been set for this instant. */
  public void update(long absent) {
    long changed = (levels.high() ^ high) & ~absent;
    long jumped = missing & ~absent & all & (changed | ~known);
    moved |= changed & ~missing;
    known |= ~absent;
    high = levels.high();
    missing = absent;
    if ((absent == all && all != 0) || (absent & moved) != 0) {
      levels.pause();
    } else {
      if (jumped != 0) {
        levels.pause();
      }
      levels.resume();
    }
  }
}
