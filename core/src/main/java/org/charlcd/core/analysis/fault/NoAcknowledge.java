package org.charlcd.core.analysis.fault;

import java.util.List;
import java.util.Optional;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.text.Texts;

/**
 * The display's traffic goes to an I2C address at which nobody answers.
 *
 * @param answering the addresses at which somebody does
 */
public record NoAcknowledge(long from, int address, List<Integer> answering, Optional<Undo> undo)
    implements Fault {

  /** The words for the screen that the traffic would give. */
  public static final String CAPTION = "At that address";

  static final FaultKind KIND =
      new FaultKind() {
        @Override
        public List<ScoredFault> inRun(Evidence evidence) {
          BusHistory bus = evidence.bus();
          if (bus.refusals.count > 0) {
            long at = bus.refusals.timeNs;
            return List.of(
                new ScoredFault(
                    new AtTimes(at, bus.refusals.first, bus.refusals.count),
                    Weights.REFUSAL_PRIORITY,
                    at,
                    at,
                    true));
          }
          if (evidence.silent() && bus.missedAlways()) {
            List<Integer> own = bus.address < 0 ? List.of() : List.of(bus.address);
            return List.of(
                ScoredFault.ofObstacle(
                    new NoAcknowledge(bus.firstWriteAt, bus.unanswered, own, Optional.empty())));
          }
          return List.of();
        }
      };

  /** The display answers, but not always. */
  record AtTimes(long from, int address, long count) implements Fault {
    @Override
    public Finding finding() {
      return Tally.finding(
          Rule.NO_ACKNOWLEDGE,
          from,
          0,
          count,
          "the display at "
              + Texts.hex(address)
              + " does not answer here, although it does at other times.",
          "Look for a loose wire, a dip in its supply, or pull-ups that are too weak.");
    }

    @Override
    public boolean explains(Rule rule) {
      return isOfLostBytes(rule);
    }
  }

  private static boolean isOfLostBytes(Rule rule) {
    return rule == Rule.NIBBLE_SLIP || rule == Rule.NIBBLE_PHASE;
  }

  @Override
  public Finding finding() {
    return Tally.finding(
        Rule.NO_ACKNOWLEDGE,
        from,
        "the driver writes to I2C address " + Texts.hex(address) + ", and nobody answers there.",
        cure());
  }

  private String cure() {
    int half = address / 2;
    // Backpacks are at 0x20 to 0x27, or 0x38 to 0x3F.
    if (address % 2 == 0
        && address >= 0x40
        && (answering.contains(half) || (half & 0x78) == 0x20 || (half & 0x78) == 0x38)) {
      return "That is the 8-bit spelling of "
          + Texts.hex(half)
          + ": give the driver "
          + Texts.hex(half)
          + ". If it has that already, check the module's supply and jumpers.";
    }
    return answering.isEmpty()
        ? "Scan the bus for the module's address, since backpacks come as 0x27 or 0x3F, and check its supply and pull-ups."
        : "There is a device at "
            + Wires.list(answering.stream().limit(Byte.SIZE).map(Texts::hex).toList())
            + "; give the driver the module's address.";
  }

  @Override
  public boolean explains(Rule rule) {
    return isOfLostBytes(rule);
  }
}
