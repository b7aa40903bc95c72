package org.charlcd.core.diagnose;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.score.Decoding;
import org.charlcd.core.score.Scorer;
import org.charlcd.core.strobe.Strobes;

/**
 * Follows the nibble phase of one controller through its strobes, and finds those that do not
 * belong.
 *
 * <p>Only where two nibbles of a byte differ in kind, or the run ends on half a byte, are the
 * strobes since the last sure boundary read again, to see whether leaving one out makes sense of
 * the rest.
 */
final class Slips {
  /** Set in a strobe that is to be left out. */
  static final int STRAY = 1 << 13;

  private static final int STATED = 1 << 14;
  private static final int FOUR_BIT = 1 << 15;
  static final int LOW_DUE = 1 << 16;

  /** The strobes after a mixed pair that are read with it. */
  static final int LOOK_AHEAD = 96;

  private static final int LOOK_BACK = 320;
  private static final int CONTEXT = 8;

  /** Bounds the work on a run that is garbage throughout. */
  private static final int MOST_READINGS = 48;

  private static final double LEAST_SENSE = -10;

  final Tally found = new Tally();

  private final int enable;
  private boolean pairing;
  private boolean half;
  private int held = -1;
  private int readings;

  /**
   * Whether a strobe has been left out, after which the real controller is no guide to the phase.
   */
  private boolean diverged;

  Slips(int controller) {
    enable = Board.enable(controller);
  }

  Slips(Slips other) {
    enable = other.enable;
    pairing = other.pairing;
    half = other.half;
    held = other.held;
    readings = other.readings;
    diverged = other.diverged;
    found.copyFrom(other.found);
  }

  /** Returns the flags that tell, in a strobe, the state in which it finds a controller. */
  static int stateOf(Controller chip) {
    return STATED | (chip.fourBit() ? FOUR_BIT : 0) | (chip.half() ? LOW_DUE : 0);
  }

  /** Returns whether slips may have been missed. */
  boolean gaveUp() {
    return readings >= MOST_READINGS;
  }

  /**
   * Marks the stray ones among some strobes, and takes the state after the first of them.
   *
   * @param kept how many are done with after this; all of them at the end of a run
   */
  void mark(int[] strobes, long[] times, int count, int kept) {
    boolean ends = kept == count;
    int anchor = -1;
    int boundary = -1;
    int quietUntil = 0;
    int state = state();
    int atKept = state;
    int lastKind = -1;
    for (int i = 0; i <= count; i++) {
      atKept = i == kept ? state() : atKept;
      if (i < count && !follow(strobes[i])) {
        continue;
      }
      int kind = i < count ? strobes[i] & Controller.KIND : -1;
      boolean mixed = half && held >= 0 && kind != (held & Controller.KIND);
      if (mixed
          && anchor >= 0
          && i >= quietUntil
          && !gaveUp()
          && (ends || i + LOOK_AHEAD <= count)) {
        int stray = find(strobes, anchor, i, Math.min(count, i + LOOK_AHEAD));
        if (stray >= 0) {
          strobes[stray] |= STRAY;
          found.add(times[stray], 0, 0);
          restore(state);
          i = -1;
          anchor = -1;
          boundary = -1;
          lastKind = -1;
          continue;
        }
        quietUntil = i + LOOK_AHEAD / 2;
      }
      if (i == count) {
        break;
      }
      if (!pairing) {
        anchor = -1;
        boundary = -1;
      } else if (!half && (kind != lastKind || anchor < 0 || i - boundary > LOOK_BACK)) {
        // A change of kind between two bytes shows the phase to be right up to there.
        anchor = boundary >= 0 && i - boundary <= CONTEXT ? boundary : i;
        boundary = i;
      }
      lastKind = kind;
      step(strobes[i] & Strobes.LINES);
    }
    restore(atKept);
  }

  /**
   * Returns whether a strobe is this controller's and belongs, and takes the state that it tells.
   */
  private boolean follow(int strobe) {
    if ((strobe & enable) == 0) {
      return false;
    }
    diverged |= (strobe & STRAY) != 0;
    if (!diverged && (strobe & STATED) != 0) {
      pairing = (strobe & FOUR_BIT) != 0;
      held = half ? held : -1;
      half = (strobe & LOW_DUE) != 0;
    }
    return (strobe & STRAY) == 0;
  }

  private void step(int strobe) {
    if (pairing && !half) {
      half = true;
      held = strobe;
      return;
    }
    int high = pairing ? held : strobe;
    if ((strobe & Controller.KIND) == Controller.INSTRUCTION
        && high >= 0
        && (high & 0xE0) == 0x20) {
      pairing = (high & 0x10) == 0;
    }
    half = false;
  }

  private int state() {
    return (held << 3) | (diverged ? 4 : 0) | (pairing ? 2 : 0) | (half ? 1 : 0);
  }

  private void restore(int state) {
    held = state >> 3;
    diverged = (state & 4) != 0;
    pairing = (state & 2) != 0;
    half = (state & 1) != 0;
  }

  /** Returns the strobe, up to a mixed one, whose absence makes sense of a stretch; or -1. */
  private int find(int[] strobes, int from, int mixed, int to) {
    readings++;
    int[] places =
        IntStream.range(from, to).filter(i -> (strobes[i] & (enable | STRAY)) == enable).toArray();
    int[] own = Arrays.stream(places).map(i -> strobes[i] & Strobes.LINES).toArray();
    Decoding reading = new Scorer(own, false, 0, Scorer.Phase.HIGH_DUE).decoding();
    List<Decoding.Step> steps = reading.steps();
    long odd =
        steps.stream()
            .filter(step -> step.sort() == Decoding.Sort.SLIP || step.sort() == Decoding.Sort.MIXED)
            .count();
    for (int i = 0; i < steps.size(); i++) {
      Decoding.Step step = steps.get(i);
      if (step.sort() == Decoding.Sort.SLIP && places[step.strobe()] <= mixed) {
        boolean proved = odd <= 3 && reading.sense() >= LEAST_SENSE * (double) odd;
        return proved && garbles(steps.subList(i + 1, steps.size())) ? places[step.strobe()] : -1;
      }
    }
    return -1;
  }

  /** Returns whether anything follows but a new start, which is how a driver cures half a byte. */
  private static boolean garbles(List<Decoding.Step> after) {
    for (Decoding.Step step : after) {
      if (step.sort() == Decoding.Sort.LONE || (step.value() & (Controller.KIND | 0xF0)) == 0x30) {
        return false;
      }
      if (step.sort() == Decoding.Sort.BYTE
          && (step.value() & Controller.KIND) == Controller.WRITE) {
        return true;
      }
    }
    return after.size() > 2;
  }
}
