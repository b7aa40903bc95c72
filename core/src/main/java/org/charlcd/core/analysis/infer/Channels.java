package org.charlcd.core.analysis.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.charlcd.api.InputException;
import org.charlcd.core.trace.Channel;
import org.charlcd.core.trace.WantedBits;

/** Settles which channels of a capture are which wires. */
public abstract class Channels {
  final Inference inference;
  final TappedLines tapped = new TappedLines();

  /** The bits that the reader is to deliver. */
  public final WantedBits taps = tapped.taps;

  /** Room for the levels that must be seen first. It has none if the names say it all. */
  public LevelOpening opening = new LevelOpening(0);

  /** A live capture is tried again when it has so many levels. */
  int nextTry;

  Channels(Inference inference) {
    this.inference = inference;
  }

  /**
   * Returns the map, unless more levels are needed and there is room for them.
   *
   * @param last whether the capture has ended
   * @throws InputException if no display fits, or several do
   */
  public abstract Optional<ChannelMap> settle(boolean last);

  /** Goes by the map and the names where they say enough, and otherwise by behaviour. */
  public static Channels of(List<Channel> all, Inference inference) {
    UserMap map = inference.map;
    ChannelNames names = new ChannelNames(all);
    List<List<String>> sets = map.wireSets();
    List<ChannelMapper> partial = new ArrayList<>();
    InputException mapError = null;
    for (List<String> wires : sets) {
      try {
        ChannelMapper mapper = new ChannelMapper(names, wires, map.channels(wires), null);
        // Names such as DATA, CLK and RX are common enough to be a neighbour's.
        boolean namesSuffice =
            sets.size() == 1
                || WireNames.arePins(wires)
                || wires.equals(WireNames.I2C)
                || mapper.lines.size() == all.size();
        NamedChannels named = new NamedChannels(inference, names, mapper);
        if (namesSuffice && (mapper.isComplete() || named.hasSeveralSets())) {
          return named;
        }
        partial.add(mapper);
      } catch (InputException e) {
        mapError = mapError == null ? e : mapError;
      }
    }
    if (mapError != null && partial.stream().noneMatch(ChannelMapper::isComplete)) {
      throw new InputException(mapError.getMessage() + ". Channels: " + names.list(), mapError);
    }
    return new UnnamedChannels(inference, names, partial);
  }
}
