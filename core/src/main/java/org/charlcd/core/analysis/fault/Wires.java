package org.charlcd.core.analysis.fault;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.infer.WireNames;
import org.charlcd.core.analysis.strobe.WireMap;

/** Names the module's pins. */
final class Wires {
  /** A capture cannot tell a wire from its probe, so the words say both. */
  static final String OR_PROBE = ", at the module or at the probe";

  private Wires() {}

  /** Returns the names of some bits of {@link Pins}. */
  static List<String> names(int pins) {
    List<String> names = new ArrayList<>();
    for (int rest = pins; rest != 0; rest &= rest - 1) {
      names.add(WireNames.PINS.get(Integer.numberOfTrailingZeros(rest)));
    }
    return List.copyOf(names);
  }

  /** Returns names as in "D4, D5 and R/W". */
  static String list(List<String> names) {
    int last = names.size() - 1;
    return (last == 0
            ? names.get(0)
            : String.join(", ", names.subList(0, last)) + " and " + names.get(last))
        .replace("RW", "R/W");
  }

  /** Returns the order in which each pin carries its own levels. */
  static int[] inOrder() {
    return IntStream.range(0, WireNames.PINS.size()).toArray();
  }

  /** Returns that order with R/W grounded. */
  static int[] withoutRw() {
    int[] order = inOrder();
    order[Integer.numberOfTrailingZeros(Pins.RW)] = WireMap.NONE;
    return order;
  }

  /** Returns the pins, as bits, that an order does not leave in place. */
  static int moved(int[] order) {
    int moved = 0;
    for (int pin = 0; pin < order.length; pin++) {
      moved |= order[pin] == pin ? 0 : 1 << pin;
    }
    return moved;
  }
}
