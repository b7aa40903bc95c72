package org.charlcd.core.analysis.infer;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.charlcd.core.analysis.infer.ChannelMapper.Line;
import org.charlcd.core.analysis.strobe.WireMap;
import org.charlcd.core.trace.WantedBits;

/** The lines that a reader is to deliver, each with its bit in a word of levels. */
final class TappedLines {
  final WantedBits taps = new WantedBits();

  /** By their bits. */
  final Map<Integer, Line> lines = new TreeMap<>();

  /** Whether a line has been asked for when no bit was left. */
  boolean overflows;

  private int next;

  /** Gives a line a certain bit. */
  void put(int bit, Line line) {
    taps.tap(line.channel(), line.bit(), bit);
    lines.put(bit, line);
    next = Math.max(next, bit + 1);
  }

  /** Returns the line of a bit as a map names it. */
  String label(int bit) {
    return Objects.requireNonNull(lines.get(bit)).label();
  }

  /** Returns a line's bit, which is the next free one if it has none, or {@link WireMap#NONE}. */
  int bitOf(Line line) {
    for (Map.Entry<Integer, Line> each : lines.entrySet()) {
      if (each.getValue().sameAs(line)) {
        return each.getKey();
      }
    }
    overflows = next == SupplyProbe.PLACE;
    if (overflows) {
      return WireMap.NONE;
    }
    put(next, line);
    return next - 1;
  }
}
