package org.charlcd.core.analysis.infer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.score.FirstStrobes;
import org.charlcd.core.analysis.score.Weights;
import org.charlcd.core.analysis.strobe.NibblePairing;
import org.charlcd.core.engine.PluginFault;

/**
 * Chooses the chip that an opening is meant for. Those that recognise its start are weighed by how
 * well all of it plays on each, and so is the plain chip.
 */
public final class ChipChoice {
  private record Scored(ControllerModel chip, double score) {}

  private ChipChoice() {}

  /** Returns a chip as it is on the data wires that some traffic uses. */
  static ControllerModel wired(ControllerModel chip, FirstStrobes traffic) {
    return traffic.usesLowLines() || traffic.count() == 0
        ? chip
        : PluginFault.unlessNull(chip.onFourWires(), chip, "onFourWires()");
  }

  /** Returns those of some chips that take the start for their own. */
  public static List<ControllerModel> claimants(List<ControllerModel> chips, FirstStrobes traffic) {
    List<Integer> fromCold = traffic.writesFromCold();
    List<ControllerModel> claimants = new ArrayList<>();
    for (ControllerModel each : chips) {
      ControllerModel chip = wired(each, traffic);
      if (chip.recognises(chip.startsFourBit() ? inPairs(traffic) : fromCold)) {
        claimants.add(each);
      }
    }
    return claimants;
  }

  /**
   * Returns how much more sense some traffic makes if one of some chips recognises its start: that
   * counts in itself, and the chip's own instructions no longer count as nonsense.
   */
  static double gain(List<ControllerModel> chips, FirstStrobes traffic) {
    double gain = 0;
    for (ControllerModel chip : claimants(chips, traffic)) {
      double sense = new ChipTrial(wired(chip, traffic), traffic).standardSense();
      // It is bounded, since long noise holds any start by chance and a chip may swallow the rest.
      double excused = Math.min(Weights.RECOGNISED_BONUS, Math.max(0, sense - traffic.sense()));
      gain = Math.max(gain, Weights.RECOGNISED_BONUS + excused);
    }
    return gain;
  }

  /** Returns the writes to a chip that is always 4 bits wide. */
  private static List<Integer> inPairs(FirstStrobes traffic) {
    NibblePairing pairing = new NibblePairing(true);
    List<Integer> writes = new ArrayList<>();
    for (int strobe : traffic.strobes[traffic.first()]) {
      int transfer = pairing.takeAtThisWidth(strobe);
      if (transfer != NibblePairing.NONE && (transfer & Pins.RW) == 0) {
        writes.add(transfer);
      }
    }
    return List.copyOf(writes);
  }

  /**
   * Returns the chip to fit in place of the plain one, and says why.
   *
   * @param chips the plain chip, and then all others
   */
  static Optional<ControllerModel> choose(
      List<ControllerModel> chips, FirstStrobes traffic, Consumer<String> notices) {
    List<ControllerModel> claimants = claimants(chips, traffic);
    if (claimants.isEmpty()) {
      return Optional.empty();
    }
    ControllerModel plain = chips.get(0);
    // A plugin is installed for the very chip that a built-in one only resembles.
    List<ControllerModel> plugins =
        claimants.stream()
            .filter(
                chip -> !chip.getClass().getPackageName().equals(plain.getClass().getPackageName()))
            .toList();
    List<Scored> ranked =
        (plugins.isEmpty() ? claimants : plugins)
            .stream()
                .map(chip -> new Scored(chip, score(chip, traffic)))
                .sorted(Comparator.comparingDouble(each -> -each.score()))
                .toList();
    Scored best = ranked.get(0);
    String name = best.chip().name();
    if (plugins.isEmpty() && score(plain, traffic) > best.score() + Weights.RECOGNISED_BONUS) {
      notices.accept(
          "its start is like that of the "
              + name
              + ", on which its text would be lost, so the "
              + plain.name()
              + " is kept; --controller "
              + name
              + " overrides this");
      return Optional.empty();
    }
    boolean tied = ranked.size() > 1 && ranked.get(1).score() > best.score() - Weights.NEAR_TIE;
    notices.accept(
        "its start is that of the "
            + name
            + ", so it is taken as --controller "
            + name
            + (tied ? "; --controller " + ranked.get(1).chip().name() + " fits as well" : ""));
    return Optional.of(best.chip());
  }

  private static double score(ControllerModel chip, FirstStrobes traffic) {
    return new ChipTrial(wired(chip, traffic), traffic).score();
  }
}
