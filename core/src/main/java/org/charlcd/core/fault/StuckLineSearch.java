package org.charlcd.core.fault;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.charlcd.api.Pins;
import org.charlcd.core.score.Doubt;
import org.charlcd.core.score.Traffic;
import org.charlcd.core.score.Weights;
import org.charlcd.core.strobe.Strobes;
import org.charlcd.core.strobe.Waveform;

/** Finds the lines that are stuck, in an opening, in a run and in a text. */
final class StuckLineSearch implements Kind {
  @Override
  public List<Opening.Hypothesis> inOpening(Opening opening) {
    Traffic traffic = opening.asWired;
    if (!traffic.hasWrites()) {
      StuckLine reads = StuckLine.always(Pins.RW, Pins.RW, Opening.firstAt(opening.pins));
      return traffic.count() == 0
          ? List.of()
          : List.of(
              new Opening.Hypothesis(
                  reads, opening.reordered(Wires.withoutRw(), 0), Opening.Proof.NOTHING_ELSE));
    }
    int still =
        (traffic.always(0) | traffic.always(1))
            & (Pins.RS | (traffic.usesLowLines() ? Pins.DATA : Strobes.NIBBLE));
    List<Opening.Hypothesis> all = new ArrayList<>();
    for (int rest = still; rest != 0; rest &= rest - 1) {
      all.add(fromTheStart(opening, Integer.lowestOneBit(rest)));
    }
    if (Integer.bitCount(still & Pins.DATA) > 1) {
      int needed = needed(still & Pins.DATA, lines -> fromTheStart(opening, lines).trial().sense());
      Opening.Hypothesis several = fromTheStart(opening, needed);
      // Enough unknown lines can be made to say anything, so several must at least give a start.
      if (several.trial().starts()) {
        all.add(several);
      }
    }
    return all;
  }

  private static Opening.Hypothesis fromTheStart(Opening opening, int lines) {
    boolean cleared = fallAsERises(opening.pins, lines);
    StuckLine fault =
        new StuckLine(
            lines,
            opening.asWired.always(1) & lines,
            Opening.firstAt(opening.pins),
            Fault.NEVER,
            cleared ? StuckLine.Pattern.CLEARED_BY_E : StuckLine.Pattern.ALWAYS);
    return new Opening.Hypothesis(
        fault,
        opening.doubting(new Doubt(lines, fault::damage), cost(lines)),
        Integer.bitCount(lines) == 1 ? Opening.Proof.A_START : Opening.Proof.NOTHING_ELSE);
  }

  private static double cost(int lines) {
    return Weights.FURTHER_LINE_COST * (Integer.bitCount(lines) - 1);
  }

  /** Returns those of some lines that cannot be left out without a loss of sense. */
  private static int needed(int lines, IntToDoubleFunction sense) {
    int kept = lines;
    double best = sense.applyAsDouble(kept);
    for (int rest = lines; rest != 0 && Integer.bitCount(kept) > 1; rest &= rest - 1) {
      int fewer = kept & ~Integer.lowestOneBit(rest);
      double without = sense.applyAsDouble(fewer);
      if (without >= best) {
        kept = fewer;
        best = without;
      }
    }
    return kept;
  }

  private static boolean fallAsERises(Waveform pins, int lines) {
    int falls = 0;
    int withE = 0;
    for (int i = 1; i < pins.count(); i++) {
      if ((pins.edges(i) & ~pins.word(i) & lines) != 0) {
        falls++;
        withE += (pins.edges(i) & pins.word(i) & Strobes.ENABLES) != 0 ? 1 : 0;
      }
    }
    return 2 * withE > falls;
  }

  @Override
  public List<Suspicion> inRun(Evidence evidence) {
    List<Suspicion> all = new ArrayList<>();
    Waveform opening = evidence.opening();
    if (evidence.silent()
        && !evidence.bus().indirect
        && opening.count() > Weights.CHANGES_WITHOUT_E) {
      StuckLine fault =
          StuckLine.always(
              Pins.E, (int) opening.word(opening.count() - 1), Opening.firstAt(opening));
      all.add(Suspicion.ofObstacle(fault));
    }
    return all;
  }

  @Override
  public List<Suspect> inText(TextPair texts) {
    List<Suspect> all = new ArrayList<>();
    for (boolean narrow : TextPair.WIDTHS) {
      for (int line = narrow ? 0x10 : 1; line < Pins.RS; line <<= 1) {
        for (int high : List.of(0, line)) {
          StuckLine fault = StuckLine.always(line, high, 0);
          all.add(texts.onWires(Suspect.Rank.COMMON, fault, fault.summary(), narrow));
        }
      }
    }
    return all;
  }
}
