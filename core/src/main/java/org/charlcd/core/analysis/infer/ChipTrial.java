package org.charlcd.core.analysis.infer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.charlcd.api.AddressMap;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Glass;
import org.charlcd.api.Pins;
import org.charlcd.api.Rom;
import org.charlcd.core.analysis.score.FirstStrobes;
import org.charlcd.core.analysis.score.Scorer;
import org.charlcd.core.analysis.strobe.NibblePairing;
import org.charlcd.core.analysis.strobe.StartPattern;
import org.charlcd.core.analysis.strobe.Strobes;
import org.charlcd.core.engine.Addresses;
import org.charlcd.core.engine.Clocking;
import org.charlcd.core.engine.Controller;
import org.charlcd.core.engine.FittedParts;
import org.charlcd.core.engine.InstructionEngine;
import org.charlcd.core.engine.Layout;
import org.charlcd.core.engine.Probe;
import org.charlcd.core.engine.RunConditions;

/** The opening of a capture, played on one chip from cold and without a clock. */
final class ChipTrial implements Probe {
  /** What an instruction costs that the chip's sheet forbids or does not define, in bits. */
  private static final double FORBIDDEN_COST = 4;

  private static final FittedParts ANY_GLASS = anyGlass();

  /** The characters that reach DDRAM, with a Set Address wherever their run is broken. */
  private final List<Integer> text = new ArrayList<>(List.of(InstructionEngine.SET_DDRAM));

  /** The writes less the chip's own, as they would be on eight lines. */
  private final List<Integer> standardWrites = new ArrayList<>();

  private int firstWrite = NibblePairing.NONE;
  private int forbidden;
  private boolean switchesDisplay;

  ChipTrial(ControllerModel model, FirstStrobes traffic) {
    RunConditions untimed =
        new RunConditions(
            model, model.timing(), Clocking.USUAL.with(false, RunConditions.LONG_AGO), true);
    Controller chip = new Controller(0, untimed, ANY_GLASS);
    chip.observe(this);
    for (int strobe : traffic.strobes[traffic.first()]) {
      if (traffic.wholeBytes) {
        chip.transfer(0, strobe & Controller.KIND, strobe & Pins.DATA);
      } else {
        chip.strobe(0, strobe & Strobes.LINES, true);
      }
    }
  }

  /** A trial draws nothing, so neither the size nor the font matters. */
  private static FittedParts anyGlass() {
    Glass glass = new PinLog().glass();
    Rom blank = new Rom("", new long[256], Collections.nCopies(256, "").toArray(new String[0]));
    return new FittedParts(
        glass, new Layout(glass.columns(), glass.rows(), false), blank, name -> blank);
  }

  @Override
  public void transfer(Controller chip, long now, int kind, int value, boolean dropped) {
    if (firstWrite == NibblePairing.NONE && (kind & Pins.RW) == 0) {
      firstWrite = kind | value;
    }
    if (kind == Controller.INSTRUCTION) {
      int standard = chip.standardPart(value);
      ControllerModel.Extension extension = chip.extension();
      forbidden += standard == 0 || (extension != null && extension.forbids(value)) ? 1 : 0;
      switchesDisplay |= InstructionEngine.opcode(standard) == InstructionEngine.DISPLAY_CONTROL;
      if (standard != ControllerModel.Extension.HANDLED) {
        int width = StartPattern.isFunctionSet(standard) ? InstructionEngine.EIGHT_BIT : 0;
        standardWrites.add(standard | width);
      }
      if (text.get(text.size() - 1) >= Pins.RS) {
        text.add(InstructionEngine.SET_DDRAM);
      }
    } else if (kind == Controller.WRITE && chip.storesData()) {
      standardWrites.add(Pins.RS | value);
      if (reachesDdram(chip)) {
        text.add(Pins.RS | value);
      }
    }
  }

  private static boolean reachesDdram(Controller chip) {
    AddressMap map = chip.map();
    return !chip.inCgram()
        && (map == null
            ? Addresses.exists(chip.address(), chip.twoLine())
            : map.holds(chip.address()));
  }

  /**
   * Returns whether the writes start the chip. A Function Set alone does not show that, since
   * drivers also send one in mid-run to reach another instruction table.
   */
  boolean isStart() {
    return switchesDisplay && StartPattern.isFunctionSet(firstWrite);
  }

  /**
   * Returns the sense of the text that reaches DDRAM, less the cost of forbidden instructions. Odd
   * text counts as none, so that a chip gains nothing by swallowing it.
   */
  double score() {
    double sense = scorer(text).decoding().ofText();
    return Math.max(0, sense) - FORBIDDEN_COST * forbidden;
  }

  /** Returns the sense of the writes that the chip shares with the HD44780. */
  double standardSense() {
    return scorer(standardWrites).bits();
  }

  private static Scorer scorer(List<Integer> writes) {
    return new Scorer(
        writes.stream().mapToInt(Integer::intValue).toArray(), true, Scorer.Phase.UNKNOWN);
  }
}
