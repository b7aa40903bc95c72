package org.charlcd.core.analysis.infer;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.charlcd.api.InputException;

/**
 * Tells a wire that a map ties to a level from one that it gives a channel. {@code RW=0} can be
 * either where channels are named 0, 1 and so on, as DSView's are.
 */
final class TiedWires {
  static final int NOT_TIED = -1;

  /** Before a number, this always means the channel. */
  private static final String CHANNEL = "ch";

  static final List<String> LEVELS = List.of("low", "high");

  private TiedWires() {}

  /**
   * Returns the level to which a map ties one of its wires, or {@link #NOT_TIED}.
   *
   * @throws InputException if it may as well mean a channel
   */
  static int level(String wire, String source, Map<String, String> map, ChannelNames names) {
    int word = LEVELS.indexOf(source.toLowerCase(Locale.ROOT));
    if (word >= 0) {
      return names.named(source).isEmpty() ? word : NOT_TIED;
    }
    int digit = List.of("0", "1").indexOf(source);
    if (digit < 0 || names.named(source).isEmpty()) {
      return digit;
    }
    if (!canRestAt(wire, digit)) {
      return NOT_TIED;
    }
    boolean numbers = false;
    for (Map.Entry<String, String> other : map.entrySet()) {
      if (!other.getKey().equals(wire) && channel(other.getValue(), names).equals(source)) {
        return digit;
      }
      numbers |= other.getValue().matches("[2-9]|\\d\\d+");
    }
    if (isLowData(wire) && usesLowData(map)) {
      return NOT_TIED;
    }
    if (numbers) {
      throw new InputException(
          "--map %1$s=%2$s may mean the channel named %2$s or a wire that is tied %3$s; write %1$s=%4$s%2$s for the channel, or %1$s=%3$s"
              .formatted(wire, source, LEVELS.get(digit), CHANNEL));
    }
    return digit;
  }

  /** Returns whether a display can work with a wire that stays at a level. */
  private static boolean canRestAt(String wire, int level) {
    return switch (wire) {
      case "RW", "E2", "DARK" -> level == 0;
      case "SRCLR", "HOST_DRIVES" -> level == 1;
      default -> isLowData(wire);
    };
  }

  private static boolean isLowData(String wire) {
    return wire.matches("D[0-3]");
  }

  private static boolean usesLowData(Map<String, String> map) {
    return map.entrySet().stream()
        .anyMatch(
            entry -> isLowData(entry.getKey()) && !entry.getValue().matches("(?i)[01]|low|high"));
  }

  /** Returns the name of the channel that a map's value means. */
  static String channel(String source, ChannelNames names) {
    return source.matches("(?i)" + CHANNEL + "\\d+") && names.named(source).isEmpty()
        ? source.substring(CHANNEL.length())
        : source;
  }

  /** Returns how a map must spell a wire's channel so that it is not taken for a level. */
  static String spelt(String wire, String channel) {
    boolean unclear = channel.matches("[01]") && canRestAt(wire, channel.charAt(0) - '0');
    return unclear && !isLowData(wire) ? CHANNEL + channel : channel;
  }

  /** Returns how a map must spell a level so that it is not taken for a channel. */
  static String speltLevel(int level, ChannelNames names) {
    return names.named(LEVELS.get(level)).isEmpty() ? LEVELS.get(level) : String.valueOf(level);
  }
}
