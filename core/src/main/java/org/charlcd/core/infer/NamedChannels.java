package org.charlcd.core.infer;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.charlcd.api.Nullable;
import org.charlcd.api.Pins;
import org.charlcd.core.score.Traffic;
import org.charlcd.core.score.Weights;
import org.charlcd.core.strobe.Waveform;
import org.charlcd.core.strobe.WireMap;
import org.charlcd.core.text.Texts;
import org.charlcd.core.trace.Channel;
import org.charlcd.core.trace.Taps;

/**
 * Channels whose names, or the user's map, say which wires they are. They keep that meaning; the
 * levels only settle what names cannot say.
 */
final class NamedChannels implements Channels {
  private static final int MOST_LEVELS = 1 << 13;
  private static final int ENOUGH_WHEN_LIVE = 200;

  private final ChannelMapper mapper;
  private final BusChoices choices;
  private final Consumer<String> notices;
  private final boolean guessed;
  private final Taps taps = new Taps();
  private final WireMap asNamed;
  private final @Nullable LevelOpening opening;

  NamedChannels(ChannelMapper mapper, BusChoices choices, Consumer<String> notices) {
    this.mapper = mapper;
    this.choices = choices;
    this.notices = notices;
    guessed = mapper.guessed();
    mapper.lines.forEach((wire, line) -> taps.tap(line.channel(), line.bit(), wire));
    asNamed = mapper.wireMap(Map.Entry::getKey);
    opening =
        choices.i2c() || mapper.ascending || mapper.adoptedRw
            ? new LevelOpening(MOST_LEVELS)
            : null;
  }

  @Override
  public Taps taps() {
    return taps;
  }

  @Override
  public @Nullable LevelOpening opening() {
    return opening;
  }

  @Override
  public Optional<ChannelMap> settle(boolean last) {
    WireMap map = asNamed;
    if (opening != null && !last && opening.count() < ENOUGH_WHEN_LIVE) {
      return Optional.empty();
    }
    if (opening != null && mapper.adoptedRw) {
      int[] sources = map.sources();
      sources[LineSearch.RW] = WireMap.NONE;
      WireMap tiedLow = new WireMap(sources, WireNames.pulledUp(mapper.wires) & ~Pins.RW);
      if (sense(opening, tiedLow) > sense(opening, map) + Weights.NEAR_TIE) {
        return Optional.of(new ChannelMap(choices, inBitOrder(opening, tiedLow)));
      }
    }
    if (guessed) {
      notices.accept(
          "channels taken as "
              + Texts.printable(mapper.found.toString())
              + "; --map overrides this");
    }
    if (opening == null) {
      return Optional.of(new ChannelMap(choices, map));
    }
    return Optional.of(
        choices.i2c() ? onI2c(opening) : new ChannelMap(choices, inBitOrder(opening, map)));
  }

  private static double sense(LevelOpening levels, WireMap map) {
    return new Traffic(levels.wires(map), false).sense();
  }

  private WireMap inBitOrder(LevelOpening levels, WireMap leftIsHigh) {
    if (!mapper.ascending) {
      return leftIsHigh;
    }
    int lowest = mapper.lines.containsKey(0) ? 0 : 4;
    int[] sources = leftIsHigh.sources();
    for (int wire = lowest; wire < LineSearch.RS; wire++) {
      sources[wire] = lowest + 7 - wire;
    }
    WireMap leftIsLow = leftIsHigh.from(sources);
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

  private ChannelMap onI2c(LevelOpening levels) {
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
