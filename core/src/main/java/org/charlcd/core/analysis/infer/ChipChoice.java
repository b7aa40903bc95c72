package org.charlcd.core.analysis.infer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
  /** A chip's own start looks like nonsense to the others. */
  private static final double RECOGNISED_BONUS = 40;

  private ChipChoice() {}

  /** Returns a chip as it is on the data wires that some traffic uses. */
  static ControllerModel asWired(ControllerModel chip, FirstStrobes traffic) {
    return traffic.usesLowLines() || traffic.count() == 0
        ? chip
        : PluginFault.unlessNull(chip.onFourWires(), chip, "onFourWires()");
  }

  /** Returns those of some chips that recognise the start. */
  public static List<ControllerModel> claimants(List<ControllerModel> chips, FirstStrobes traffic) {
    List<Integer> fromCold = traffic.writesFromCold();
    List<ControllerModel> claimants = new ArrayList<>();
    for (ControllerModel each : chips) {
      ControllerModel chip = asWired(each, traffic);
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
      double sense = new ChipTrial(asWired(chip, traffic), traffic).standardSense();
      // It is bounded, since long noise holds any start by chance and a chip may swallow the rest.
      double excused = Math.min(RECOGNISED_BONUS, Math.max(0, sense - traffic.sense()));
      gain = Math.max(gain, RECOGNISED_BONUS + excused);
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
      List<ControllerModel> chips, FirstStrobes traffic, Conclusions found) {
    List<ControllerModel> claimants = claimants(chips, traffic);
    if (claimants.isEmpty()) {
      return Optional.empty();
    }
    ControllerModel plain = chips.get(0);
    // A plugin is installed for the very chip that a built-in one only resembles.
    String builtIn = plain.getClass().getPackageName();
    List<ControllerModel> plugins =
        claimants.stream()
            .filter(chip -> !chip.getClass().getPackageName().equals(builtIn))
            .toList();
    List<ControllerModel> ranked = new ArrayList<>(plugins.isEmpty() ? claimants : plugins);
    ranked.sort(Comparator.comparingDouble(chip -> -score(chip, traffic)));
    ControllerModel best = ranked.get(0);
    double score = score(best, traffic);
    if (plugins.isEmpty() && score(plain, traffic) > score + RECOGNISED_BONUS) {
      found.notice(
          "its start is like that of the %1$s, on which its text would be lost, so the %2$s is kept; --controller %1$s overrides this"
              .formatted(best.name(), plain.name()));
      return Optional.empty();
    }
    boolean tied = ranked.size() > 1 && score(ranked.get(1), traffic) > score - Weights.NEAR_TIE;
    found.takeController(best.name(), tied ? ranked.get(1).name() : null);
    return Optional.of(best);
  }

  private static double score(ControllerModel chip, FirstStrobes traffic) {
    return new ChipTrial(asWired(chip, traffic), traffic).score();
  }
}
