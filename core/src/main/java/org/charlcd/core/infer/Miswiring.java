package org.charlcd.core.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.charlcd.api.Pins;
import org.charlcd.core.Start;
import org.charlcd.core.score.Decoding;
import org.charlcd.core.score.InitialState;
import org.charlcd.core.score.Scorer;
import org.charlcd.core.score.Traffic;
import org.charlcd.core.strobe.Starts;
import org.charlcd.core.strobe.Waveform;
import org.charlcd.core.strobe.WireMap;

/**
 * A fault in the wires to a module that makes sense of traffic which otherwise makes little.
 *
 * @param wires the pins at fault, as bits of {@link Pins}
 * @param stuck whether they stay at a level, rather than their being crossed
 * @param high that level
 * @param repair from the pins as they are to the pins as they were meant; for a stuck line other
 *     than R/W, whose levels are lost, it changes nothing
 * @param initial the state before the traffic as it was meant
 */
public record Miswiring(
    int wires, boolean stuck, boolean high, WireMap repair, InitialState initial) {
  /** What a fault must gain in all, and its part of that outside the text. */
  private static final double LEAST_GAIN = 14;

  private static final double LEAST_GAIN_IN_INSTRUCTIONS = 7;

  /** What a fault must gain if only the text speaks for it, and what the text must then make. */
  private static final double LEAST_GAIN_IN_TEXT = 30;

  /** What the traffic must make once it is repaired. */
  private static final double LEAST_SENSE = 14;

  /** What an order costs that is neither one exchange nor a cable the wrong way round. */
  private static final double ODD_ORDER_COST = 8;

  private static final double DARK_COST = 6;

  /** A few values over and over can be read in too many ways. */
  private static final int LEAST_VARIETY = 5;

  private static final int REPEAT_WITHIN = 4;
  private static final int START_STROBES = 20;
  private static final int PINS = WireNames.PINS.size();

  /** One hypothesis, weighed. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Trial(
      int[] order, int doubted, Traffic traffic, double sense, double ofText, boolean starts) {}

  /** Returns whether {@link #repair} gives back all that the driver sent. */
  public boolean isRepairable() {
    return !stuck || wires == Pins.RW;
  }

  /**
   * Returns the fault that best explains the first changes of a module's pins, if one is proved.
   *
   * @param needsStart whether only a repair that gives a start is proof, as for a chip with
   *     instructions or data of its own
   */
  public static Optional<Miswiring> find(Waveform pins, boolean needsStart) {
    Traffic asWired = new Traffic(pins, false);
    List<int[]> orders = orders(pins.moving());
    if (needsStart && !asWired.usesLowLines() && !opensWithARepeat(asWired)) {
      orders.removeIf(order -> order[LineSearch.E] == LineSearch.E);
    }
    // The first strobes tell cheaply that no repair gives a start, as in most sound captures.
    if (needsStart
        && trials(pins, asWired, orders, START_STROBES).stream().noneMatch(Trial::starts)) {
      return Optional.empty();
    }
    Trial plain = weigh(inOrder(), 0, asWired, 0);
    return trials(pins, asWired, orders, Traffic.MOST_STROBES).stream()
        .max(Comparator.comparingDouble(Trial::sense))
        .filter(best -> isProved(best, plain) && (!needsStart || best.starts()))
        .map(best -> of(best, asWired));
  }

  /** A start on four lines repeats a nibble early, in whatever order they are. */
  private static boolean opensWithARepeat(Traffic traffic) {
    int[] strobes = traffic.strobes[traffic.first()];
    int count = Math.min(strobes.length, REPEAT_WITHIN);
    return Arrays.stream(strobes, 0, count).distinct().count() < count;
  }

  private static List<Trial> trials(
      Waveform pins, Traffic asWired, List<int[]> orders, int strobes) {
    List<Trial> trials = new ArrayList<>();
    Traffic first = new Traffic(pins, asWired, inOrder(), strobes);
    for (int[] order : orders) {
      boolean usual = Integer.bitCount(moved(order)) == 2 || isReversal(order) || order[0] == 4;
      trials.add(
          weigh(order, 0, new Traffic(pins, asWired, order, strobes), usual ? 0 : ODD_ORDER_COST));
    }
    if (asWired.hasWrites()) {
      int lines = Pins.RS | (asWired.usesLowLines() ? Pins.DATA : 0xF0);
      int still = (asWired.always(0) | asWired.always(1)) & lines;
      for (int rest = still; rest != 0; rest &= rest - 1) {
        trials.add(weigh(inOrder(), Integer.lowestOneBit(rest), first, 0));
      }
      // Enough unknown lines can be made to say anything, so several must at least give a start.
      if (!asWired.usesLowLines() && Integer.bitCount(still & Pins.DATA) > 1) {
        Stream.of(weigh(inOrder(), still & Pins.DATA, first, ODD_ORDER_COST))
            .filter(Trial::starts)
            .forEach(trials::add);
      }
    } else if (asWired.count() > 0) {
      int[] grounded = inOrder();
      grounded[LineSearch.RW] = WireMap.NONE;
      trials.add(weigh(grounded, 0, new Traffic(pins, asWired, grounded, strobes), 0));
    }
    return trials;
  }

  private static boolean isProved(Trial fault, Trial plain) {
    double gain = fault.sense() - plain.sense();
    double inText = fault.ofText() - plain.ofText();
    long variety =
        Arrays.stream(fault.traffic().strobes[fault.traffic().first()]).distinct().count();
    if (fault.sense() < LEAST_SENSE || gain < LEAST_GAIN || variety < LEAST_VARIETY) {
      return false;
    }
    // A data line pulses too, after a fashion, where E does not at all.
    if ((moved(fault.order()) & Pins.E) != 0
        && (moved(fault.order()) & Pins.DATA) != 0
        && !fault.starts()) {
      return false;
    }
    // Turning odd text into reads makes no sense of it.
    if ((moved(fault.order()) & Pins.RW) != 0 && fault.ofText() <= 0 && plain.ofText() != 0) {
      return false;
    }
    // A start moves nearly every line, so one that stays still through it is suspect already.
    boolean needed = fault.doubted() != 0 && fault.starts();
    // No text at all is no odd text.
    boolean textless = plain.ofText() == 0 && fault.ofText() > LEAST_SENSE;
    return needed
        || textless
        || gain - inText >= LEAST_GAIN_IN_INSTRUCTIONS
        || (fault.doubted() == 0
            && gain >= LEAST_GAIN_IN_TEXT
            && gain - inText > -1
            && fault.ofText() > LEAST_SENSE);
  }

  private static Miswiring of(Trial fault, Traffic asWired) {
    int[] order = fault.order();
    boolean grounded = order[LineSearch.RW] == WireMap.NONE;
    boolean stuck = grounded || fault.doubted() != 0;
    InitialState initial =
        fault.starts() ? new InitialState(Start.COLD, 0) : InitialState.of(fault.traffic());
    return new Miswiring(
        moved(order) | fault.doubted(),
        stuck,
        grounded || ((asWired.always(1) & fault.doubted()) == fault.doubted() && stuck),
        new WireMap(order, 0),
        initial);
  }

  private static Trial weigh(int[] order, int doubted, Traffic traffic, double cost) {
    Trial best = null;
    for (boolean wide : traffic.usesLowLines() ? List.of(true, false) : List.of(false)) {
      // A line that is not E makes untidy pulses.
      double sense = Math.min(0, traffic.shape()) - cost;
      double ofText = 0;
      boolean starts = false;
      for (int index = 0; index < traffic.strobes.length; index++) {
        if (traffic.strobes[index].length == 0) {
          continue;
        }
        Decoding reading =
            new Scorer(
                    traffic.strobes[index],
                    wide,
                    wide ? doubted : doubted & ~0xF,
                    Scorer.Phase.UNKNOWN)
                .decoding();
        sense += reading.sense();
        ofText += reading.ofText();
        if (index == traffic.first() && starts(reading, wide)) {
          starts = true;
          sense -= staysDark(reading) ? DARK_COST : 0;
        }
      }
      best =
          best == null || sense > best.sense()
              ? new Trial(order, doubted, traffic, sense, ofText, starts)
              : best;
    }
    return Objects.requireNonNull(best);
  }

  /** Returns whether Function Sets come before all data: on four lines, two of them. */
  private static boolean starts(Decoding reading, boolean wide) {
    return Starts.of(reading.writes(), wide) != Starts.Grade.NONE;
  }

  /** Returns whether text is written, and the display is never switched on. */
  private static boolean staysDark(Decoding reading) {
    List<Integer> writes = reading.writes();
    return writes.stream().anyMatch(write -> write >= Pins.RS)
        && writes.stream().noneMatch(write -> (write & ~3) == 0x0C);
  }

  private static int[] inOrder() {
    return IntStream.range(0, PINS).toArray();
  }

  private static int moved(int[] order) {
    return IntStream.range(0, PINS).map(pin -> order[pin] == pin ? 0 : 1 << pin).sum();
  }

  private static boolean isReversal(int[] order) {
    return (order[7] == 4 && order[6] == 5 && order[5] == 6) || (order[7] == 0 && order[6] == 1);
  }

  /**
   * Returns each exchange of two lines, every order of D4 to D7, and all eight reversed or by
   * halves.
   */
  private static List<int[]> orders(long moving) {
    List<int[]> orders = new ArrayList<>();
    int lowest = (moving & 0xF) != 0 ? 0 : 4;
    for (int one = lowest; one <= LineSearch.E; one++) {
      for (int other = one + 1; other <= LineSearch.E; other++) {
        if ((moving & ((1 << one) | (1 << other))) != 0) {
          int[] order = inOrder();
          order[one] = other;
          order[other] = one;
          orders.add(order);
        }
      }
    }
    for (int digits = 0; digits < 0x100; digits++) {
      int[] order = inOrder();
      int used = 0;
      for (int i = 0; i < 4; i++) {
        order[4 + i] = 4 + ((digits >> (2 * i)) & 3);
        used |= 1 << order[4 + i];
      }
      if (used == 0xF0 && Integer.bitCount(moved(order)) > 2) {
        orders.add(order);
      }
    }
    if (lowest == 0) {
      orders.add(IntStream.range(0, PINS).map(pin -> pin < 8 ? 7 - pin : pin).toArray());
      orders.add(IntStream.range(0, PINS).map(pin -> pin < 8 ? pin ^ 4 : pin).toArray());
    }
    return orders;
  }
}
