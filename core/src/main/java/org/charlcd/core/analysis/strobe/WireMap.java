package org.charlcd.core.analysis.strobe;

import java.util.Arrays;
import org.charlcd.core.trace.LevelEvents;

/** Where each wire of a bus gets its level: from a bit of a capture's word, or from nowhere. */
public final class WireMap {
  public static final int NONE = -1;

  private final int[] sources;

  /** The level of each wire when it is undriven or not connected. */
  private final int resting;

  /** The wires that are the bit of their own number, which is all of them in a named capture. */
  private final long inPlace;

  private final int moved;

  /** The wires that are not connected, and rest high. */
  private final int tied;

  public WireMap(int[] sources, int resting) {
    this.sources = sources.clone();
    this.resting = resting;
    long same = 0;
    int other = 0;
    for (int wire = 0; wire < sources.length; wire++) {
      same |= sources[wire] == wire ? 1L << wire : 0;
      other |= sources[wire] != wire && sources[wire] != NONE ? 1 << wire : 0;
    }
    inPlace = same;
    moved = other;
    tied = resting & ~((int) same | other);
  }

  /** Returns sources for some wires, none of them connected. */
  public static int[] unconnected(int wires) {
    int[] sources = new int[wires];
    Arrays.fill(sources, NONE);
    return sources;
  }

  /** Returns the wires whose bits are set in a word. */
  public int of(long bits) {
    int wires = (int) (bits & inPlace);
    for (int rest = moved; rest != 0; rest &= rest - 1) {
      int wire = Integer.numberOfTrailingZeros(rest);
      wires |= (int) ((bits >>> sources[wire]) & 1) << wire;
    }
    return wires;
  }

  /** Returns the wires' levels for a word of {@link LevelEvents}. */
  public int levels(long high, long open) {
    return tied | (open == 0 ? of(high) : of(high & ~open) | (resting & of(open)));
  }

  /**
   * Gives the wires' levels for each of some words in which none is open, and returns the wires
   * that are ever high. Each loop is simple enough for the JIT to do several words at a time.
   */
  public int levels(long[] highs, int count, int[] wires) {
    for (int i = 0; i < count; i++) {
      wires[i] = tied | (int) (highs[i] & inPlace);
    }
    for (int rest = moved; rest != 0; rest &= rest - 1) {
      int wire = Integer.numberOfTrailingZeros(rest);
      int source = sources[wire];
      for (int i = 0; i < count; i++) {
        wires[i] |= ((int) (highs[i] >>> source) & 1) << wire;
      }
    }
    int everHigh = 0;
    for (int i = 0; i < count; i++) {
      everHigh |= wires[i];
    }
    return everHigh;
  }

  public int[] sources() {
    return sources.clone();
  }

  /** Returns the same wires, fed from other bits. */
  public WireMap from(int[] others) {
    return new WireMap(others, resting);
  }
}
