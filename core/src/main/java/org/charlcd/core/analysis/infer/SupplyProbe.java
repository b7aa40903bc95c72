package org.charlcd.core.analysis.infer;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.charlcd.core.trace.Channel;

/**
 * The line of a capture that shows the module's supply.
 *
 * @param label its name, for the user
 * @param bit which of the channel's, counted from its last
 */
public record SupplyProbe(String label, Channel channel, int bit) {
  /** Where a reader delivers it in a word of levels; the wires are below. */
  public static final int PLACE = Long.SIZE - 2;

  static final List<String> NAMES = List.of("VDD", "VCC");

  /** Words beside VDD that do not make it the supply of something else. */
  private static final Set<String> OWN = Set.of("display", "disp", "module", "backpack", "probe");

  /** Returns the line that the map gives as VDD, or else the one that is named so. */
  public static Optional<SupplyProbe> among(List<Channel> all, UserMap map) {
    if (!map.supply().isEmpty()) {
      ChannelMapper mapper =
          new ChannelMapper(new ChannelNames(all), List.of("VDD"), map.supply(), null);
      return Optional.ofNullable(mapper.lines.get(0))
          .map(line -> new SupplyProbe(line.label(), line.channel(), line.bit()));
    }
    Channel best = null;
    for (Channel channel : all) {
      if (channel.width() == 1
          && isSupply(channel.name())
          && !map.mentions(channel)
          && (best == null || (saysLcd(channel) && !saysLcd(best)))) {
        best = channel;
      }
    }
    return best == null ? Optional.empty() : Optional.of(new SupplyProbe(best.path(), best, 0));
  }

  /** Returns the channels that are left for the wires. */
  public List<Channel> others(List<Channel> all) {
    return all.stream().filter(each -> each.id() != channel.id() || each.width() > 1).toList();
  }

  private static boolean saysLcd(Channel channel) {
    return channel.path().toLowerCase(Locale.ROOT).contains("lcd");
  }

  private static boolean isSupply(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (!lower.contains("vdd") && !lower.contains("vcc")) {
      return false;
    }
    for (String word : ChannelNames.words(lower)) {
      // A voltage or the number of the probe may stand beside it: VDD_5V, CH4 VCC.
      if (!OWN.contains(word) && !word.matches("vdd|vcc|(ch|channel|\\+)?\\d*v?\\d*")) {
        return false;
      }
    }
    return true;
  }
}
