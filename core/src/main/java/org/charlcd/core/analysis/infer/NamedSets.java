package org.charlcd.core.analysis.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.score.FirstStrobes;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.analysis.strobe.WireMap;

/**
 * The sets of channels whose names fit a bus's wires, and the one that the traffic picks. A
 * simulation has a set in each module, and a design has inputs that are named like its outputs.
 */
final class NamedSets {

  private static final int MOST_LEADS = 16;
  private static final int MOST_SETS = 48;

  /** How many namesakes of a wire are tried within one module. */
  private static final int MOST_NAMESAKES = 3;

  /** A set, with its wires as bits of the tapped lines. */
  record Set(ChannelMapper mapper, WireMap map) {}

  /** A set with what its wires carry; {@code strobes} is 0 if it is idle. */
  private record Tried(Set set, int strobes, boolean carriesData, double sense) {
    ChannelNames.Family family() {
      return set.mapper().family;
    }

    boolean isDriven() {
      return strobes >= Weights.LEAST_PULSES && carriesData;
    }
  }

  /** The best named first. */
  private final List<Set> sets = new ArrayList<>();

  private final TappedLines tapped = new TappedLines();

  /**
   * Finds the sets.
   *
   * @param best what the best names give, which is incomplete where two are equally good
   */
  NamedSets(ChannelMapper best, ChannelNames names, Map<String, String> map) {
    add(best);
    List<String> wires = best.wires;
    boolean pins = WireNames.arePins(wires);
    if (!names.offersChoice(wires) || best.isMapped || (!pins && !best.isComplete())) {
      return;
    }
    String lead = wires.get(pins ? LineSearch.RS : 0);
    for (ChannelNames.Match match : names.leads(lead, MOST_LEADS)) {
      for (boolean ownFamily : List.of(false, true)) {
        int namesakes = pins ? MOST_NAMESAKES : 1;
        for (int n = 0; n < namesakes * namesakes * namesakes && sets.size() < MOST_SETS; n++) {
          int[] passed = {n % namesakes, n / namesakes % namesakes, n / namesakes / namesakes};
          ChannelNames.Pick pick =
              new ChannelNames.Pick(lead, match, ownFamily, passed[0], passed[1], passed[2]);
          if (!add(new ChannelMapper(names, wires, map, pick)) && n == 0) {
            break;
          }
        }
      }
    }
  }

  /** Keeps a set if it is new and there is room for its lines. Returns whether it is complete. */
  private boolean add(ChannelMapper mapper) {
    if (!mapper.isComplete()) {
      return false;
    }
    if (sets.isEmpty()) {
      // With each wire at its own bit, the usual choice costs nothing to map.
      mapper.lines.forEach(tapped::put);
      sets.add(new Set(mapper, mapper.wireMap(Map.Entry::getKey)));
      return true;
    }
    WireMap map = mapper.wireMap(entry -> tapped.bitOf(entry.getValue()));
    int[] sources = map.sources();
    if (mapper.lines.keySet().stream().allMatch(wire -> sources[wire] != WireMap.NONE)
        && sets.stream().noneMatch(set -> Arrays.equals(set.map().sources(), sources))) {
      sets.add(new Set(mapper, map));
    }
    return true;
  }

  int count() {
    return sets.size();
  }

  Set first() {
    return sets.get(0);
  }

  TappedLines tapped() {
    return tapped;
  }

  /**
   * What the traffic says.
   *
   * @param clear whether it is a driver's, so that more of it would hardly change the choice
   * @param other the pins of a second display, if there seems to be one
   */
  record Choice(Set set, boolean clear, @Nullable Set other) {}

  Choice choose(LevelOpening levels) {
    if (!WireNames.arePins(first().mapper().wires)) {
      return chooseBus(levels);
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
      if (displaces(rival, named)
          && (chosen.equals(named)
              || rival.sense() > chosen.sense() + Weights.BETTER_NAMES_BONUS)) {
        chosen = rival;
      } else if (other == null && rival.sense() >= Weights.CONVINCING_SENSE) {
        other = rival;
      }
    }
    // The same traffic in another module is the same display, seen through its ports.
    Set second = other != null && other.sense() != chosen.sense() ? other.set() : null;
    return new Choice(chosen.set(), chosen.sense() >= Weights.DISPLAY_SCORE, second);
  }

  /** Another bus's channels give way only if nothing at all happens on them. */
  private Choice chooseBus(LevelOpening levels) {
    List<Integer> required = WireNames.required(first().mapper().wires);
    for (Set set : sets) {
      int[] changes = levels.wires(set.map()).changes();
      long moving = required.stream().filter(wire -> changes[wire] > 1).count();
      if (set.equals(first()) ? moving > 0 : moving == required.size()) {
        return new Choice(set, true, null);
      }
    }
    return new Choice(first(), false, null);
  }

  private static Tried tried(Set set, LevelOpening levels) {
    FirstStrobes traffic = new FirstStrobes(levels.wires(set.map()), false);
    double sense = traffic.sense();
    if (set.mapper().ascending) {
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
        toBeat = each.sense() + Weights.BETTER_NAMES_BONUS;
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
  private static boolean displaces(Tried rival, Tried named) {
    boolean worseNamed = named.family().saysLcd() && !rival.family().saysLcd();
    if (!named.isDriven()) {
      return rival.isDriven() && (rival.sense() > 0 || (!worseNamed && named.strobes() == 0));
    }
    return !worseNamed
        && rival.strobes() != named.strobes()
        && named.sense() < Weights.DISPLAY_SCORE
        && rival.sense() > Math.max(0, named.sense()) + Weights.BETTER_NAMES_BONUS;
  }
}
