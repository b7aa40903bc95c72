package org.charlcd.core.analysis.fault;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.score.Decoding;
import org.charlcd.core.analysis.score.Scorer;
import org.charlcd.core.analysis.strobe.NibblePairing;
import org.charlcd.core.analysis.strobe.Strobes;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Copyable;

/**
 * Follows the nibble phase of one controller through its strobes, and finds those that do not
 * belong.
 *
 * <p>Only where two nibbles of a byte differ in kind, or the run ends on half a byte, are the
 * strobes since the last sure boundary read again, to see whether leaving one out makes sense of
 * the rest.
 */
public final class SlipFinder extends Copyable {
  /** The strobes after a mixed pair that are read with it. */
  private static final int LOOK_AHEAD = 96;

  private static final int LOOK_BACK = 320;
  private static final int CONTEXT = 8;

  /** Bounds the work on a run that is garbage throughout. */
  private static final int MOST_READINGS = 48;

  /** More slips and mixed pairs than this in one reading are garbage of another kind. */
  private static final int MOST_SLIPS_AT_ONCE = 3;

  /** What the strobes around slips must make, for each of them. */
  private static final double SENSE_FOR_EACH_SLIP = -10;

  final int controller;

  /** The stray strobes, with the levels of the first. */
  Tally found = new Tally();

  /** The time of the mixed pair that gave the first stray strobe away. */
  long provedAt;

  private final int enable;
  private NibblePairing pairing = new NibblePairing(false);
  private int readings;

  /** Whether a strobe has been left out or put back, so that the real chip is no guide any more. */
  private boolean diverged;

  public SlipFinder(int controller) {
    this.controller = controller;
    enable = Board.enable(controller);
  }

  public SlipFinder copy() {
    SlipFinder copy = (SlipFinder) sameFields();
    copy.found = found.copy();
    copy.pairing = pairing.copy();
    return copy;
  }

  /** Returns whether slips may have been missed. */
  public boolean gaveUp() {
    return readings >= MOST_READINGS;
  }

  /**
   * Marks the stray ones among some strobes, and takes the state before the one at {@code done}.
   *
   * @param done the end of those that will not be looked at again; {@code count} at the end of a
   *     run
   */
  public void mark(int[] strobes, long[] times, int from, int done, int count) {
    int phase = pairing.state();
    boolean hadDiverged = diverged;
    while (mendOne(strobes, times, from, count, done == count)) {
      pairing.restore(phase);
      diverged = hadDiverged;
    }
    pairing.restore(phase);
    diverged = hadDiverged;
    for (int i = from; i < done; i++) {
      if (follow(strobes[i])) {
        pairing.take(strobes[i]);
      }
    }
  }

  /** Goes through the strobes up to the first slip, and returns whether there was one to mend. */
  private boolean mendOne(int[] strobes, long[] times, int from, int count, boolean ends) {
    int anchor = -1;
    int boundary = -1;
    int quietUntil = 0;
    int lastKind = -1;
    for (int i = from; i <= count && !gaveUp(); i++) {
      if (i < count && !follow(strobes[i])) {
        continue;
      }
      int kind = i < count ? strobes[i] & Strobes.KIND : -1;
      if (pairing.mismatches(kind)
          && anchor >= 0
          && i >= quietUntil
          && (ends || i + LOOK_AHEAD <= count)) {
        if (putBackTooSoon(strobes, from, i)
            || leaveOutStray(strobes, times, anchor, i, Math.min(count, i + LOOK_AHEAD))) {
          return true;
        }
        quietUntil = i + LOOK_AHEAD / 2;
      }
      if (i == count) {
        break;
      }
      if (!pairing.fourBit()) {
        anchor = -1;
        boundary = -1;
      } else if (!pairing.half() && (kind != lastKind || anchor < 0 || i - boundary > LOOK_BACK)) {
        // A change of kind between two bytes shows the phase to be right up to there.
        anchor = boundary >= 0 && i - boundary <= CONTEXT ? boundary : i;
        boundary = i;
      }
      lastKind = kind;
      pairing.take(strobes[i]);
    }
    return false;
  }

  /**
   * Returns whether a strobe is this controller's and belongs, and takes the state that it tells.
   */
  private boolean follow(int strobe) {
    if ((strobe & enable) == 0) {
      return false;
    }
    diverged |= ((strobe & Strobes.STRAY) != 0) != ((strobe & Strobes.TOO_SOON) != 0);
    if (!diverged) {
      pairing.follow(strobe);
    }
    return (strobe & Strobes.STRAY) == 0;
  }

  /**
   * Puts back a strobe that was lost in the switch to 4 bits, if only instructions lie between it
   * and a mixed pair. The driver then meant it to count, and the checks have told of the loss.
   */
  private boolean putBackTooSoon(int[] strobes, int from, int mixed) {
    int lost = enable | Strobes.STRAY | Strobes.TOO_SOON;
    for (int i = mixed - 1; i >= from && (strobes[i] & Strobes.KIND) == 0; i--) {
      if ((strobes[i] & lost) == lost) {
        strobes[i] &= ~Strobes.STRAY;
        return true;
      }
    }
    return false;
  }

  /** Marks the strobe, up to a mixed one, whose absence makes sense of those around it. */
  private boolean leaveOutStray(int[] strobes, long[] times, int from, int mixed, int to) {
    readings++;
    int[] places =
        IntStream.range(from, to)
            .filter(i -> (strobes[i] & (enable | Strobes.STRAY)) == enable)
            .toArray();
    int[] own = Arrays.stream(places).map(i -> strobes[i] & Strobes.LINES).toArray();
    Decoding decoding = new Scorer(own, false, Scorer.Phase.HIGH_DUE).decoding();
    List<Decoding.Step> steps = decoding.steps();
    long odd =
        steps.stream()
            .filter(step -> step.sort() == Decoding.Sort.SLIP || step.sort() == Decoding.Sort.MIXED)
            .count();
    int at = 0;
    while (at < steps.size() && steps.get(at).sort() != Decoding.Sort.SLIP) {
      at++;
    }
    if (at == steps.size()
        || places[steps.get(at).strobe()] > mixed
        || odd > MOST_SLIPS_AT_ONCE
        || decoding.sense() < SENSE_FOR_EACH_SLIP * (double) odd
        || !garbles(steps.subList(at + 1, steps.size()))) {
      return false;
    }
    int stray = places[steps.get(at).strobe()];
    if (found.count == 0) {
      provedAt = times[mixed < to ? mixed : to - 1];
    }
    found.add(times[stray], strobes[stray] & Strobes.LINES, 0);
    strobes[stray] = (strobes[stray] | Strobes.STRAY) & ~Strobes.TOO_SOON;
    return true;
  }

  /** Returns whether anything follows but a new start, which is how a driver cures half a byte. */
  private static boolean garbles(List<Decoding.Step> after) {
    for (Decoding.Step step : after) {
      if (step.sort() == Decoding.Sort.LONE || NibblePairing.high(step.value()) == 0x30) {
        return false;
      }
      if (step.sort() == Decoding.Sort.BYTE && (step.value() & Strobes.KIND) == Pins.RS) {
        return true;
      }
    }
    return after.size() > 2;
  }
}
