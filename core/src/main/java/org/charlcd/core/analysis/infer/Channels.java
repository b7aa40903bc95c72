package org.charlcd.core.analysis.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.core.trace.Channel;
import org.charlcd.core.trace.WantedBits;

/** Settles which channels of a capture are which wires. */
public interface Channels {
  /** Returns the bits that the reader is to deliver. */
  WantedBits taps();

  /** Returns room for the levels that must be seen first, or null if the names say it all. */
  @Nullable
  LevelOpening opening();

  /**
   * Returns the map, unless more levels are needed and there is room for them.
   *
   * @param last whether the capture has ended
   * @throws InputException if no display fits, or several do
   */
  Optional<ChannelMap> settle(boolean last);

  /** Goes by the map and the names where they say enough, and otherwise by behaviour. */
  static Channels of(
      List<Channel> all,
      Setup given,
      UserMap map,
      Candidates candidates,
      Consumer<String> notices) {
    ChannelNames names = new ChannelNames(all);
    List<List<String>> sets = map.wireSets();
    List<ChannelMapper> partial = new ArrayList<>();
    InputException misfit = null;
    for (List<String> wires : sets) {
      try {
        ChannelMapper mapper = new ChannelMapper(names, wires, map.channels(wires), null);
        // Names such as DATA, CLK and RX are common enough to be a neighbour's.
        boolean telling =
            sets.size() == 1
                || WireNames.arePins(wires)
                || wires.equals(WireNames.I2C)
                || mapper.lines.size() == all.size();
        NamedSets named = new NamedSets(mapper, names, map.channels(wires));
        if (telling && (mapper.isComplete() || named.count() > 1)) {
          return new NamedChannels(named, map.choices(wires, false, true), notices);
        }
        partial.add(mapper);
      } catch (InputException e) {
        misfit =
            misfit != null
                ? misfit
                : new InputException(e.getMessage() + ". Channels: " + names.list(), e);
      }
    }
    if (misfit != null && partial.stream().noneMatch(ChannelMapper::isComplete)) {
      throw misfit;
    }
    return new UnnamedChannels(all, names.list(), partial, given, map, candidates, notices);
  }
}
