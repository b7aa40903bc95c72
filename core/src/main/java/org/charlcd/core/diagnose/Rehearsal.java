package org.charlcd.core.diagnose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.core.ControllerView;
import org.charlcd.core.Display;
import org.charlcd.core.engine.Addresses;
import org.charlcd.core.engine.Board;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.strobe.Strobes;

/**
 * Shows what a driver meant: it plays the strobes, some way behind the display, to a twin that is
 * never busy and does not get the stray ones.
 */
final class Rehearsal {
  /** What came of it. */
  record Result(Optional<Display> meant, Optional<Fault> slip) {}

  private static final int ROOM = 2048;

  /** The strobes that stay for the next round, since a later one may yet show that they slipped. */
  private static final int UNDECIDED = 512;

  /** Of these bits, a data write that belongs has RS alone. */
  private static final int DATA_MASK = Controller.KIND | Slips.STRAY;

  private final byte[] bytes = new byte[Addresses.CELLS];
  private final Supplier<Display> newTwin;
  private final int[] strobes;
  private final long[] times;
  private final Slips[] slips;
  private final List<ControllerView> views = new ArrayList<>();
  private int count;
  private boolean mixed;
  private @Nullable Display twin;

  Rehearsal(Supplier<Display> newTwin, int controllers) {
    this.newTwin = newTwin;
    strobes = new int[ROOM];
    times = new long[ROOM];
    slips = new Slips[controllers];
    Arrays.setAll(slips, Slips::new);
  }

  private Rehearsal(Rehearsal other) {
    newTwin = other.newTwin;
    strobes = other.strobes.clone();
    times = other.times;
    slips = Arrays.stream(other.slips).map(Slips::new).toArray(Slips[]::new);
    count = other.count;
    if (other.twin != null) {
      twin = newTwin.get();
      twin.restore(other.twin.save());
    }
  }

  /** Takes a strobe that a real controller is about to get. */
  void add(Controller chip, long now, int levels) {
    mixed |= chip.half() && chip.heldKind() != (levels & Controller.KIND);
    add(now, (levels & Strobes.LINES) | Board.enable(chip.index()) | Slips.stateOf(chip));
  }

  /** Takes the strobe that ends a whole byte, of which a real controller is about to get both. */
  void addLowNibble(Controller chip, long now, int levels) {
    add(now, levels | Board.enable(chip.index()) | Slips.stateOf(chip) | Slips.LOW_DUE);
  }

  /** Returns whether a real controller has taken two nibbles of different kinds as one byte. */
  boolean sawMixedPair() {
    return mixed;
  }

  /** Takes a strobe, with the enable of its controller set. */
  void add(long now, int strobe) {
    times[count] = now;
    strobes[count++] = strobe;
    if (count == ROOM) {
      play(ROOM - UNDECIDED);
      System.arraycopy(strobes, ROOM - UNDECIDED, strobes, 0, UNDECIDED);
      System.arraycopy(times, ROOM - UNDECIDED, times, 0, UNDECIDED);
      count = UNDECIDED;
    }
  }

  private Display play(int first) {
    // Without a mixed pair only the end of a run can show a slip.
    for (int i = 0; i < slips.length && (mixed || first == count); i++) {
      slips[i].mark(strobes, times, count, first);
    }
    Display lcd = twin != null ? twin : newTwin.get();
    twin = lcd;
    while (views.size() < slips.length) {
      views.add(lcd.chip(views.size()));
    }
    for (int i = 0; i < first; ) {
      int strobe = strobes[i];
      int index = (strobe & Pins.E2) != 0 ? 1 : 0;
      lcd.select(index);
      int played = (strobe & DATA_MASK) == Pins.RS ? playData(lcd, index, i, first) : 0;
      if (played == 0 && (strobe & Slips.STRAY) == 0) {
        lcd.strobe(lcd.readyAt(), strobe & (Strobes.LINES | Pins.E | Pins.E2));
      }
      i += Math.max(1, played);
    }
    return lcd;
  }

  /**
   * Plays the whole bytes of a row of data strobes in one call, and returns how many strobes they
   * are.
   */
  private int playData(Display lcd, int index, int from, int to) {
    ControllerView chip = views.get(index);
    int step = chip.fourBit() ? 2 : 1;
    int limit =
        chip.pendingNibble() == ControllerView.NO_NIBBLE
            ? Math.min(to, from + step * bytes.length)
            : from;
    int[] all = strobes;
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
                  : (all[from + 2 * i] & 0xF0) | ((all[from + 2 * i + 1] & 0xF0) >> 4));
    }
    lcd.data(lcd.readyAt(), bytes, 0, length);
    return length * step;
  }

  /** Returns the result as if the run ended now, and changes nothing. */
  Result result() {
    Rehearsal ending = new Rehearsal(this);
    Display meant = ending.play(count);
    Optional<Fault> slip =
        IntStream.range(0, slips.length)
            .filter(index -> ending.slips[index].found.count > 0)
            .mapToObj(
                index ->
                    Faults.slip(
                        index, ending.slips[index].found.timeNs, ending.slips[index].found.count))
            .min(Comparator.comparingLong(fault -> fault.finding().timeNs()));
    boolean unsure = Arrays.stream(ending.slips).anyMatch(Slips::gaveUp);
    return new Result(unsure ? Optional.empty() : Optional.of(meant), slip);
  }
}
