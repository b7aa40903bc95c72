package org.charlcd.core.analysis.diagnose;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.fault.SlipFinder;
import org.charlcd.core.analysis.strobe.NibblePairing;
import org.charlcd.core.analysis.strobe.StrobeLog;
import org.charlcd.core.analysis.strobe.Strobes;
import org.charlcd.core.engine.Addresses;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.Copyable;
import org.charlcd.core.engine.Emulation;
import org.charlcd.core.engine.Snapshot;

/**
 * Shows what a driver meant. It keeps the latest strobes, and plays them in blocks to a twin that
 * is given all the time it needs and does not get the stray ones.
 *
 * <p>Playing a block costs about as much as checking it. So while the twin keeps in step with the
 * real controllers, and nothing happens that would part them, it only takes over their state.
 */
final class MeantReplay extends Copyable {

  /** Of these bits, a data write that belongs has RS alone. */
  private static final int DATA_MASK = Strobes.KIND | Strobes.STRAY;

  private final Supplier<Emulation> newTwin;
  private byte[] bytes = new byte[Addresses.CELLS];
  private SlipFinder[] slips;
  private @Nullable Emulation twin;

  /** The real controllers as they were at the end of the block. */
  private Snapshot[] real;

  /** Room for one of the twin's, to compare. */
  private Snapshot played = new Snapshot();

  /** How many blocks must be played before the twin can be taken to be in step. */
  private int blocksToPlay = 1;

  StrobeLog log = new StrobeLog();

  /** Whether a real controller has taken two nibbles of different kinds as one byte. */
  boolean mixed;

  MeantReplay(Supplier<Emulation> newTwin, int controllers) {
    this.newTwin = newTwin;
    slips = new SlipFinder[controllers];
    real = new Snapshot[controllers];
    for (int index = 0; index < controllers; index++) {
      real[index] = new Snapshot();
      slips[index] = new SlipFinder(index);
    }
  }

  /** Takes the real controllers before the strobe at {@link StrobeLog#BLOCK_END}. */
  void passBlockEnd(Board board) {
    for (int index = 0; index < real.length; index++) {
      real[index].take(board.controller(index));
      blocksToPlay = Math.max(blocksToPlay, real[index].isWhole() ? 0 : 1);
    }
  }

  /** Tells that the twin may take the latest strobe, of this block or the next, in another way. */
  void mayDiverge() {
    blocksToPlay = 2;
  }

  /** Deals with a block of the log, which is full, and makes room. */
  void playBlock() {
    Board board = emulation().board();
    if (blocksToPlay == 0 && !mixed) {
      for (int index = 0; index < real.length; index++) {
        real[index].giveTo(board.controller(index));
      }
    } else {
      play(StrobeLog.BLOCK_END, mixed);
      blocksToPlay = Math.max(blocksToPlay - 1, isInStep(board) ? 0 : 1);
    }
    log.endBlock();
  }

  private boolean isInStep(Board board) {
    for (int index = 0; index < real.length; index++) {
      played.take(board.controller(index));
      if (!real[index].matches(played)) {
        return false;
      }
    }
    return true;
  }

  private Emulation emulation() {
    if (twin == null) {
      twin = newTwin.get();
    }
    return twin;
  }

  /** Returns a copy that has played every strobe, as if the run ended now. */
  MeantReplay finished() {
    MeantReplay ending = copy();
    // The end of a run can show a slip even without a mixed pair.
    ending.play(log.count, true);
    return ending;
  }

  List<SlipFinder> slips() {
    return List.of(slips);
  }

  /** Returns the twin, unless slips may have been missed. */
  Optional<Emulation> twin() {
    return Arrays.stream(slips).anyMatch(SlipFinder::gaveUp)
        ? Optional.empty()
        : Optional.ofNullable(twin);
  }

  private void play(int to, boolean seekSlips) {
    for (int i = 0; i < slips.length && seekSlips; i++) {
      slips[i].mark(log.strobes, log.times, log.done, to, log.count);
    }
    Emulation lcd = emulation();
    Board board = lcd.board();
    for (int i = log.done; i < to; ) {
      int strobe = log.strobes[i];
      Controller chip = board.controller(Strobes.controller(strobe));
      long time = Math.max(lcd.now(), chip.readyAt());
      int whole = (strobe & DATA_MASK) == Pins.RS && !chip.half() ? playData(chip, time, i, to) : 0;
      if (whole == 0 && (strobe & Strobes.STRAY) == 0) {
        chip.strobe(time, strobe & Strobes.LINES, true);
      }
      i += Math.max(1, whole);
    }
  }

  /**
   * Plays the whole bytes of a row of data strobes in one call, and returns how many strobes they
   * are.
   */
  private int playData(Controller chip, long time, int from, int to) {
    int step = chip.fourBit() ? 2 : 1;
    int limit = Math.min(to, from + step * bytes.length);
    int[] all = log.strobes;
    int end = from;
    while (end < limit && ((all[end] ^ all[from]) & (DATA_MASK | Pins.E2)) == 0) {
      end++;
    }
    int length = (end - from) / step;
    for (int i = 0; i < length; i++) {
      bytes[i] =
          (byte)
              (step == 1
                  ? all[from + i]
                  : NibblePairing.join(all[from + 2 * i], all[from + 2 * i + 1]));
    }
    chip.writeData(time, bytes, 0, length);
    return length * step;
  }

  MeantReplay copy() {
    MeantReplay copy = (MeantReplay) sameFields();
    copy.bytes = bytes.clone();
    copy.log = log.copy();
    copy.real = Arrays.stream(real).map(Snapshot::copy).toArray(Snapshot[]::new);
    copy.played = played.copy();
    copy.slips = Arrays.stream(slips).map(SlipFinder::copy).toArray(SlipFinder[]::new);
    copy.twin = twin == null ? null : Twins.copy(twin, newTwin);
    return copy;
  }
}
