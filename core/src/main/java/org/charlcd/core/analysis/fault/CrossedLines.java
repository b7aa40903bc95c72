package org.charlcd.core.analysis.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.charlcd.api.Pins;
import org.charlcd.core.Finding;
import org.charlcd.core.Rule;
import org.charlcd.core.analysis.infer.WireNames;
import org.charlcd.core.analysis.score.FirstStrobes;
import org.charlcd.core.analysis.score.RepairTrial;
import org.charlcd.core.analysis.strobe.StartPattern;
import org.charlcd.core.analysis.strobe.Strobes;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.analysis.strobe.WireMap;
import org.charlcd.core.engine.LineEffects;

/**
 * Lines that carry each other's levels.
 *
 * @param order for each pin, the one that carries its levels
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record CrossedLines(int[] order, long from) implements StrobeFault {
  private static final int E = Integer.numberOfTrailingZeros(Pins.E);
  private static final String OR_PROBES = ", in the wiring or at the probes.";

  /** A start on four lines repeats a nibble within this many strobes. */
  private static final int REPEAT_WITHIN = 4;

  /** What an order of the lines costs that is neither one exchange nor a cable turned round. */
  private static final double ODD_ORDER_COST = 8;

  static final FaultKind KIND =
      new FaultKind() {
        @Override
        public List<PinOpening.Hypothesis> inOpening(PinOpening opening) {
          boolean onlyEnable = opening.needsStart && !mayBeAStart(opening.asWired);
          List<PinOpening.Hypothesis> all = new ArrayList<>();
          for (int[] order : orders(opening.pins.moving())) {
            if (!onlyEnable || order[E] != E) {
              CrossedLines fault = new CrossedLines(order, PinOpening.firstAt(opening.pins));
              RepairTrial trial = opening.reordered(order, fault.isUsual() ? 0 : ODD_ORDER_COST);
              if (fault.isCredible(trial, opening.plain)) {
                all.add(new PinOpening.Hypothesis(fault, trial, PinOpening.Proof.LEGIBLE_TEXT));
              }
            }
          }
          return all;
        }

        @Override
        public List<TextHypothesis> inText(TextPair texts) {
          List<TextHypothesis> all = new ArrayList<>();
          for (boolean narrow : TextPair.WIDTHS) {
            for (int[] order : orders(narrow ? Strobes.NIBBLE : Pins.DATA)) {
              CrossedLines fault = new CrossedLines(order, 0);
              if ((Wires.moved(order) & ~Pins.DATA) == 0) {
                all.add(
                    texts.onWires(
                        fault.isUsual() ? TextHypothesis.Rank.COMMON : TextHypothesis.Rank.RARE,
                        fault,
                        fault.summary(),
                        narrow));
              }
            }
          }
          return all;
        }
      };

  /** SCL and SDA, which carry each other's signal. */
  public record OnI2c(long from) implements Fault {
    @Override
    public Finding finding() {
      return Tally.finding(
          Rule.CROSSED_LINES, from, "SCL and SDA are crossed" + OR_PROBES, "Swap them.");
    }

    @Override
    public List<String> wires() {
      return List.of("SCL", "SDA");
    }

    @Override
    public Optional<Undo> undo() {
      return Optional.of(new Undo.AsPlayed("The other way round"));
    }

    @Override
    public boolean explains(Rule rule) {
      return true;
    }
  }

  /** Returns whether some order of the lines other than E can make a start of the first strobes. */
  private static boolean mayBeAStart(FirstStrobes traffic) {
    int[] strobes = traffic.strobes[traffic.first()];
    int count = Math.min(strobes.length, REPEAT_WITHIN);
    return traffic.usesLowLines() || Arrays.stream(strobes, 0, count).distinct().count() < count;
  }

  /**
   * Returns each exchange of two lines, every order of D4 to D7, and all eight reversed or by
   * halves.
   */
  private static List<int[]> orders(long moving) {
    List<int[]> orders = new ArrayList<>();
    int lowest = (moving & 0xF) != 0 ? 0 : 4;
    for (int one = lowest; one <= E; one++) {
      for (int other = one + 1; other <= E; other++) {
        int both = (1 << one) | (1 << other);
        // If R/W carried another line's levels, it would move.
        if ((moving & both) != 0 && (both & ~moving & Pins.RW) == 0) {
          int[] order = Wires.inOrder();
          order[one] = other;
          order[other] = one;
          orders.add(order);
        }
      }
    }
    for (int digits = 0; digits < 0x100; digits++) {
      int[] order = Wires.inOrder();
      int used = 0;
      for (int i = 0; i < 4; i++) {
        order[4 + i] = 4 + ((digits >> (2 * i)) & 3);
        used |= 1 << order[4 + i];
      }
      if (used == Strobes.NIBBLE && Integer.bitCount(Wires.moved(order)) > 2) {
        orders.add(order);
      }
    }
    if (lowest == 0) {
      orders.add(Arrays.stream(Wires.inOrder()).map(pin -> pin < 8 ? 7 - pin : pin).toArray());
      orders.add(Arrays.stream(Wires.inOrder()).map(pin -> pin < 8 ? pin ^ 4 : pin).toArray());
    }
    return orders;
  }

  private boolean isCredible(RepairTrial trial, RepairTrial plain) {
    int moved = Wires.moved(order);
    // Any data line pulses after a fashion, and as RS turns odd instructions into letters. So only
    // a start shows that one carries E or RS.
    boolean dataForControl =
        (moved & (Pins.E | Pins.RS)) != 0 && (moved & Pins.DATA) != 0 && !trial.starts();
    // Turning odd text into reads makes no sense of it.
    boolean hidesText = (moved & Pins.RW) != 0 && trial.ofText() <= 0 && plain.ofText() != 0;
    // No other line's pulses latch a whole start. And reading the RAM back takes address after
    // address, of which many an order makes more sense.
    boolean vouchedFor =
        plain.start() == StartPattern.Grade.WHOLE
            && ((moved & Pins.E) != 0 || readsData(plain.traffic()));
    return !dataForControl && !hidesText && !vouchedFor;
  }

  private static boolean readsData(FirstStrobes traffic) {
    return Arrays.stream(traffic.strobes[traffic.first()])
        .anyMatch(strobe -> (strobe & Strobes.KIND) == Strobes.KIND);
  }

  private boolean isSwap() {
    return Integer.bitCount(Wires.moved(order)) == 2;
  }

  private boolean isReversal() {
    return order[7] == 0 ? order[6] == 1 : order[7] == 4 && order[6] == 5 && order[5] == 6;
  }

  /** Returns whether it is one exchange, or a cable the wrong way round. */
  private boolean isUsual() {
    return isSwap() || isReversal() || order[0] == 4;
  }

  @Override
  public List<String> wires() {
    return Wires.names(Wires.moved(order));
  }

  private String summary() {
    if (isSwap()) {
      return Wires.list(wires()) + " are crossed";
    }
    if (isReversal()) {
      return wires().get(0) + " to D7 are in reverse order";
    }
    StringJoiner carried = new StringJoiner(", ", "the data lines are in the wrong order (", ")");
    for (int pin = 0; pin < order.length; pin++) {
      if (order[pin] != pin) {
        carried.add(WireNames.PINS.get(order[pin]) + " carries " + WireNames.PINS.get(pin));
      }
    }
    return carried.toString();
  }

  @Override
  public Finding finding() {
    return Tally.finding(
        Rule.CROSSED_LINES,
        from,
        summary() + OR_PROBES,
        isSwap()
            ? "Swap them, or their pins in the driver."
            : isReversal()
                ? "Turn the data lines round, or their pins in the driver."
                : "Put them in order; on four lines the module listens to D4 to D7.");
  }

  @Override
  public Waveform apply(Waveform strobes) {
    return strobes.changed(from, NEVER, strobe -> LineEffects.reordered(strobe, order));
  }

  @Override
  public Optional<Undo> undo() {
    return Optional.of(
        new Undo.Rewire(
            isSwap() ? "The other way round" : "With the lines in order", new WireMap(order, 0)));
  }

  @Override
  public boolean explains(Rule rule) {
    return FaultKinds.comesOfWiring(rule, Wires.moved(order));
  }
}
