package org.charlcd.core.analysis.infer;

import java.util.List;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.score.FirstStrobes;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.analysis.strobe.WireMap;

/**
 * Channels whose names fit a bus's wires, and the choice among several such sets by their traffic.
 *
 * @param map its wires, as bits of the tapped lines
 */
record NamedSet(ChannelMapper mapper, WireMap map) {
  /** By how many bits of sense other channels must beat those with the better names. */
  private static final double BETTER_NAMES_BONUS = 12;

  /** A set with what its wires carry; {@code strobes} is 0 if it is idle. */
  private record Tried(NamedSet set, int strobes, boolean carriesData, double sense) {
    ChannelNames.Family family() {
      return set.mapper().family;
    }

    boolean isDriven() {
      return strobes >= Weights.LEAST_PULSES && carriesData;
    }
  }

  /**
   * What the traffic says.
   *
   * @param clear whether it is a driver's, so that more of it would hardly change the choice
   * @param other the pins of a second display, if there seems to be one
   */
  record Choice(NamedSet set, boolean clear, @Nullable NamedSet other) {}

  /** Chooses among some sets, of which the first is the best named. */
  static Choice choose(List<NamedSet> sets, LevelOpening levels) {
    if (!WireNames.arePins(sets.get(0).mapper().wires)) {
      return chooseBus(sets, levels);
    }
    List<Tried> tried = sets.stream().map(set -> tried(set, levels)).toList();
    Tried named = bestOfFamily(tried.get(0), tried);
    Tried chosen = named;
    Tried other = null;
    for (Tried each : tried) {
      if (each.family().equals(named.family())) {
        continue;
      }
      Tried rival = bestOfFamily(each, tried);
      if (isPreferred(rival, named)
          && (chosen.equals(named) || rival.sense() > chosen.sense() + BETTER_NAMES_BONUS)) {
        chosen = rival;
      } else if (other == null && rival.sense() >= Weights.CONVINCING_SENSE) {
        other = rival;
      }
    }
    // The same traffic in another module is the same display, seen through its ports.
    NamedSet second = other != null && other.sense() != chosen.sense() ? other.set() : null;
    return new Choice(chosen.set(), chosen.sense() >= Weights.DISPLAY_SCORE, second);
  }

  /** Another bus's channels give way only if nothing at all happens on them. */
  private static Choice chooseBus(List<NamedSet> sets, LevelOpening levels) {
    List<Integer> required = WireNames.required(sets.get(0).mapper().wires);
    for (NamedSet set : sets) {
      int[] changes = levels.wires(set.map()).changes();
      long moving = required.stream().filter(wire -> changes[wire] > 1).count();
      if (set.equals(sets.get(0)) ? moving > 0 : moving == required.size()) {
        return new Choice(set, true, null);
      }
    }
    return new Choice(sets.get(0), false, null);
  }

  private static Tried tried(NamedSet set, LevelOpening levels) {
    FirstStrobes traffic = new FirstStrobes(levels.wires(set.map()), false);
    double sense = traffic.sense();
    if (set.mapper().dataAscends) {
      Waveform reversed = levels.wires(set.mapper().withDataReversed(set.map()));
      sense = Math.max(sense, new FirstStrobes(reversed, false).sense());
    }
    boolean writes = (traffic.always(1) & Pins.RW) == 0;
    return new Tried(set, traffic.count(), writes && traffic.carriesData(), sense);
  }

  /** Returns the set that makes most sense among those of one module and prefix. */
  private static Tried bestOfFamily(Tried member, List<Tried> tried) {
    Tried best = null;
    double toBeat = 0;
    for (Tried each : tried) {
      if (!each.family().equals(member.family())) {
        continue;
      }
      if (best == null || (best.strobes() == 0 && each.isDriven())) {
        best = each;
        toBeat = each.sense() + BETTER_NAMES_BONUS;
      } else if (each.isDriven() && each.sense() > Math.max(0, toBeat)) {
        best = each;
        toBeat = each.sense();
      }
    }
    return best == null ? member : best;
  }

  /**
   * Returns whether another module's set is to be played. Garbled pins beside sound signals inside
   * the design are a fault to report, so a set that is driven is not given up lightly.
   */
  private static boolean isPreferred(Tried rival, Tried named) {
    boolean worseNamed = named.family().saysLcd() && !rival.family().saysLcd();
    if (!named.isDriven()) {
      return rival.isDriven() && (rival.sense() > 0 || (!worseNamed && named.strobes() == 0));
    }
    return !worseNamed
        && rival.strobes() != named.strobes()
        && named.sense() < Weights.DISPLAY_SCORE
        && rival.sense() > Math.max(0, named.sense()) + BETTER_NAMES_BONUS;
  }
}
