package org.charlcd.core.analysis.infer;

import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.score.FirstStrobes;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.analysis.strobe.WireMap;
import org.charlcd.core.text.Texts;
import org.charlcd.core.trace.Channel;
import org.charlcd.core.trace.WantedBits;

/**
 * Channels whose names, or the user's map, say which wires they are. They keep that meaning; the
 * levels only settle what names cannot say.
 */
final class NamedChannels implements Channels {
  private static final int MOST_LEVELS = 1 << 13;
  private static final int ENOUGH_WHEN_LIVE = 200;

  /** Namesakes inside a design may be busy long before its display is. */
  private static final int MOST_LEVELS_OF_SEVERAL_SETS = 1 << 17;

  private final NamedSets sets;
  private final BusChoices choices;
  private final Consumer<String> notices;
  private final @Nullable LevelOpening opening;

  /** A live capture is tried again when it has grown to this. */
  private int nextTry = ENOUGH_WHEN_LIVE;

  NamedChannels(NamedSets sets, BusChoices choices, Consumer<String> notices) {
    this.sets = sets;
    this.choices = choices;
    this.notices = notices;
    ChannelMapper first = sets.first().mapper();
    opening =
        sets.count() > 1
            ? new LevelOpening(MOST_LEVELS_OF_SEVERAL_SETS)
            : choices.i2c() || first.ascending || first.adoptedRw
                ? new LevelOpening(MOST_LEVELS)
                : null;
  }

  @Override
  public WantedBits taps() {
    return sets.tapped().taps;
  }

  @Override
  public @Nullable LevelOpening opening() {
    return opening;
  }

  @Override
  public Optional<ChannelMap> settle(boolean last) {
    if (opening != null && !last && !opening.isFull() && opening.count() < nextTry) {
      return Optional.empty();
    }
    if (opening == null || sets.count() == 1) {
      return Optional.of(channelMap(sets.first(), false));
    }
    NamedSets.Choice choice = sets.choose(opening);
    if (!last && !choice.clear() && (!opening.isFull() || opening.dropBusiest(true))) {
      nextTry = opening.count() * 3 / 2;
      return Optional.empty();
    }
    ChannelMap map = channelMap(choice.set(), true);
    if (choice.other() != null) {
      notices.accept(
          "there may be another display; for that one give --map '"
              + Texts.printable(choice.other().mapper().found.toString())
              + "'");
    }
    return Optional.of(map);
  }

  private ChannelMap channelMap(NamedSets.Set set, boolean amongSeveral) {
    ChannelMapper mapper = set.mapper();
    WireMap map = set.map();
    if (opening != null && mapper.adoptedRw) {
      int[] sources = map.sources();
      sources[LineSearch.RW] = WireMap.NONE;
      WireMap tiedLow = new WireMap(sources, WireNames.pulledUp(mapper.wires) & ~Pins.RW);
      if (sense(opening, tiedLow) > sense(opening, map) + Weights.NEAR_TIE) {
        return new ChannelMap(choices, inBitOrder(opening, mapper, tiedLow));
      }
    }
    if (mapper.guessed || amongSeveral) {
      notices.accept(
          (set.equals(sets.first()) ? "" : "by their traffic, ")
              + "channels taken as "
              + Texts.printable(mapper.found.toString())
              + "; --map overrides this");
    }
    if (opening == null) {
      return new ChannelMap(choices, map);
    }
    return choices.i2c()
        ? onI2c(opening, map)
        : new ChannelMap(choices, inBitOrder(opening, mapper, map));
  }

  private static double sense(LevelOpening levels, WireMap map) {
    return new FirstStrobes(levels.wires(map), false).sense();
  }

  private WireMap inBitOrder(LevelOpening levels, ChannelMapper mapper, WireMap leftIsHigh) {
    if (!mapper.ascending) {
      return leftIsHigh;
    }
    WireMap leftIsLow = mapper.withDataReversed(leftIsHigh);
    boolean reversed = sense(levels, leftIsLow) > sense(levels, leftIsHigh);
    Channel vector = Objects.requireNonNull(mapper.lines.get(7)).channel();
    String range =
        reversed ? vector.right() + ":" + vector.left() : vector.left() + ":" + vector.right();
    notices.accept(
        "the data vector ascends, and by its traffic is taken as --map 'DB="
            + Texts.printable(vector.path())
            + "["
            + range
            + "]'");
    return reversed ? leftIsLow : leftIsHigh;
  }

  private ChannelMap onI2c(LevelOpening levels, WireMap asNamed) {
    int[] sources = asNamed.sources();
    WireMap swapped = asNamed.from(new int[] {sources[1], sources[0]});
    Waveform wires = levels.wires(asNamed);
    if (!I2cWires.isI2c(wires, 1)
        && I2cWires.isI2c(levels.wires(swapped), Weights.CROSSED_I2C_BYTES)) {
      return new ChannelMap(choices, swapped, true, "");
    }
    int[] changes = wires.changes();
    int still = changes[0] == 0 ? 0 : 1;
    boolean stuck = changes[still] == 0 && changes[1 - still] >= Weights.LONE_I2C_CHANGES;
    return new ChannelMap(choices, asNamed, false, stuck ? WireNames.I2C.get(still) : "");
  }
}
