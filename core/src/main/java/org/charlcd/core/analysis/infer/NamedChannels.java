package org.charlcd.core.analysis.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.score.FirstStrobes;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.analysis.strobe.WireMap;
import org.charlcd.core.text.Texts;
import org.charlcd.core.trace.Channel;

/**
 * Channels whose names, or the user's map, say which wires they are. They keep that meaning; the
 * levels only settle what names cannot say. Several sets of channels may fit: a simulation has one
 * in each module, and a design has inputs that are named like its outputs.
 */
final class NamedChannels extends Channels {
  private static final int MOST_LEVELS = 1 << 13;
  private static final int ENOUGH_WHEN_LIVE = 200;

  /** Namesakes inside a design may be busy long before its display is. */
  private static final int MOST_LEVELS_OF_SEVERAL_SETS = 1 << 17;

  private static final int MOST_LEADS = 16;
  private static final int MOST_SETS = 48;

  /** How many namesakes of a wire are tried within one module. */
  private static final int MOST_NAMESAKES = 3;

  /** The bytes that show SCL and SDA to be crossed. */
  private static final int CROSSED_I2C_BYTES = 4;

  /** One line of I2C that moves this often means to be heard. */
  private static final int LONE_I2C_CHANGES = 36;

  /** The sets of channels whose names fit, the best named first. */
  private final List<NamedSet> sets = new ArrayList<>();

  private final BusChoices choices;

  /** Begins with what the best names give, which is incomplete where two are equally good. */
  NamedChannels(Inference inference, ChannelNames names, ChannelMapper best) {
    super(inference);
    nextTry = ENOUGH_WHEN_LIVE;
    choices = inference.map.choices(best.wires, false, true);
    add(best);
    addNamesakes(best, names, inference.map.channels(best.wires));
    if (hasSeveralSets() || choices.i2c() || best.dataAscends || best.addedRw) {
      opening = new LevelOpening(hasSeveralSets() ? MOST_LEVELS_OF_SEVERAL_SETS : MOST_LEVELS);
    }
  }

  private void addNamesakes(ChannelMapper best, ChannelNames names, Map<String, String> map) {
    List<String> wires = best.wires;
    boolean pins = WireNames.arePins(wires);
    if (!names.anyHasNamesakes(wires) || best.mapSuffices || (!pins && !best.isComplete())) {
      return;
    }
    String lead = wires.get(pins ? LineSearch.RS : 0);
    for (ChannelNames.Match match : names.bestLines(lead, MOST_LEADS)) {
      for (boolean ownFamily : List.of(false, true)) {
        int namesakes = pins ? MOST_NAMESAKES : 1;
        for (int n = 0; n < namesakes * namesakes * namesakes && sets.size() < MOST_SETS; n++) {
          int[] skips = {n % namesakes, n / namesakes % namesakes, n / namesakes / namesakes};
          ChannelNames.Alternative alternative =
              new ChannelNames.Alternative(lead, match, ownFamily, skips[0], skips[1], skips[2]);
          if (!add(new ChannelMapper(names, wires, map, alternative)) && n == 0) {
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
      sets.add(new NamedSet(mapper, mapper.wireMap(Map.Entry::getKey)));
      return true;
    }
    WireMap map = mapper.wireMap(entry -> tapped.bitOf(entry.getValue()));
    int[] sources = map.sources();
    if (mapper.lines.keySet().stream().allMatch(wire -> sources[wire] != WireMap.NONE)
        && sets.stream().noneMatch(set -> Arrays.equals(set.map().sources(), sources))) {
      sets.add(new NamedSet(mapper, map));
    }
    return true;
  }

  boolean hasSeveralSets() {
    return sets.size() > 1;
  }

  @Override
  public Optional<ChannelMap> settle(boolean last) {
    if (!last && !opening.isFull() && opening.count() < nextTry) {
      return Optional.empty();
    }
    if (!hasSeveralSets()) {
      return Optional.of(take(sets.get(0)));
    }
    NamedSet.Choice choice = NamedSet.choose(sets, opening);
    if (!last && !choice.clear() && (!opening.isFull() || opening.dropBusiest(true))) {
      nextTry = opening.count() * 3 / 2;
      return Optional.empty();
    }
    ChannelMap map = take(choice.set());
    if (choice.other() != null) {
      String flag = UserMap.flag(choice.other().mapper().found);
      inference.found.notice("there may be another display; for that one give " + flag);
    }
    return Optional.of(map);
  }

  private ChannelMap take(NamedSet set) {
    Conclusions found = inference.found;
    ChannelMapper mapper = set.mapper();
    WireMap map = set.map();
    found.map.putAll(mapper.found);
    if (mapper.addedRw) {
      int[] sources = map.sources();
      sources[LineSearch.RW] = WireMap.NONE;
      WireMap tiedLow = new WireMap(sources, WireNames.pulledUp(mapper.wires) & ~Pins.RW);
      if (sense(tiedLow) > sense(map) + Weights.NEAR_TIE) {
        found.map.put("RW", TiedWires.speltLevel(0, mapper.names));
        found.tied.put("RW", 0);
        return new ChannelMap(choices, inBitOrder(mapper, tiedLow));
      }
    }
    if (mapper.isLoose || hasSeveralSets()) {
      found.notice(
          (set.equals(sets.get(0)) ? "" : "by their traffic, ")
              + "channels taken as "
              + Texts.printable(UserMap.text(found.map))
              + "; --map overrides this");
    }

    return choices.i2c() ? onI2c(map) : new ChannelMap(choices, inBitOrder(mapper, map));
  }

  private double sense(WireMap map) {
    return new FirstStrobes(opening.wires(map), false).sense();
  }

  private WireMap inBitOrder(ChannelMapper mapper, WireMap leftIsHigh) {
    if (!mapper.dataAscends) {
      return leftIsHigh;
    }
    WireMap leftIsLow = mapper.withDataReversed(leftIsHigh);
    boolean reversed = sense(leftIsLow) > sense(leftIsHigh);
    Channel vector = Objects.requireNonNull(mapper.lines.get(7)).channel();
    String range =
        reversed ? vector.right() + ":" + vector.left() : vector.left() + ":" + vector.right();
    Map<String, String> entry = Map.of("DB", vector.path() + "[" + range + "]");
    inference.found.map.putAll(entry);
    inference.found.notice(
        "the data vector ascends, and by its traffic is taken as " + UserMap.flag(entry));
    return reversed ? leftIsLow : leftIsHigh;
  }

  private ChannelMap onI2c(WireMap asNamed) {
    int[] sources = asNamed.sources();
    WireMap swapped = asNamed.from(new int[] {sources[1], sources[0]});
    Waveform wires = opening.wires(asNamed);
    if (!I2cWires.isI2c(wires, 1) && I2cWires.isI2c(opening.wires(swapped), CROSSED_I2C_BYTES)) {
      return new ChannelMap(choices, swapped, true, "");
    }
    int[] changes = wires.changes();
    int stillWire = changes[0] == 0 ? 0 : 1;
    boolean stuck = changes[stillWire] == 0 && changes[1 - stillWire] >= LONE_I2C_CHANGES;
    return new ChannelMap(choices, asNamed, false, stuck ? WireNames.I2C.get(stillWire) : "");
  }
}
