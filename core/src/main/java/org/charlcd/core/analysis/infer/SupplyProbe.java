package org.charlcd.core.analysis.infer;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

  /** Words beside VDD that do not make it the supply of something else. */
  private static final Set<String> OWN = Set.of("display", "disp", "module", "backpack", "probe");

  /** Returns the line that the map gives as VDD, or else the one that is named so. */
  public static Optional<SupplyProbe> among(List<Channel> all, UserMap map) {
    String given = map.supply();
    if (given != null) {
      ChannelMapper mapper =
          new ChannelMapper(new ChannelNames(all), List.of("VDD"), Map.of("VDD", given), null);
      return Optional.ofNullable(mapper.lines.get(0))
          .map(line -> new SupplyProbe(line.label(), line.channel(), line.bit()));
    }
    return all.stream()
        .filter(each -> each.width() == 1 && isSupply(each.name()) && !map.mentions(each))
        .min(Comparator.comparing(each -> !ChannelNames.saysLcd(each.path())))
        .map(best -> new SupplyProbe(best.path(), best, 0));
  }

  /** Returns the channels that are left for the wires. */
  public List<Channel> others(List<Channel> all) {
    return all.stream().filter(each -> each.id() != channel.id() || each.width() > 1).toList();
  }

  private static boolean isSupply(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    // A voltage or the number of the probe may stand beside it: VDD_5V, CH4 VCC.
    return (lower.contains("vdd") || lower.contains("vcc"))
        && ChannelNames.words(lower).stream()
            .allMatch(
                word -> OWN.contains(word) || word.matches("vdd|vcc|(ch|channel|\\+)?\\d*v?\\d*"));
  }
}
