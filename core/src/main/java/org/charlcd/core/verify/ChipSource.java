package org.charlcd.core.verify;

import java.util.ArrayList;
import java.util.List;
import org.charlcd.api.ControllerModel;
import org.charlcd.core.Catalog;
import org.charlcd.core.Start;
import org.charlcd.core.text.Texts;

/** A chip on several kinds of glass, and traffic that seeks out its own instructions. */
final class ChipSource implements Specimen.Source {
  private record Setup(String model, Start start) {}

  private static final List<Setup> SETUPS =
      List.of(
          new Setup("16x2", Start.WARM_8BIT),
          new Setup("20x4", Start.WARM_8BIT),
          new Setup("16x2", Start.COLD),
          new Setup("8x1", Start.WARM_4BIT),
          new Setup("40x4", Start.WARM_8BIT),
          new Setup("16x1-5x10", Start.WARM_8BIT),
          new Setup("40x2", Start.WARM_4BIT));

  private static final int CODES = 0x100;
  private static final int SPECIAL_TRIES = 64;
  private static final int DISPLAY_ON = 0x0C;

  /** Longer than a phase of the blink. */
  private static final long PAUSE_NS = 500_000_000;

  private final Catalog catalog;
  private final ControllerModel chip;

  ChipSource(Catalog catalog, ControllerModel chip) {
    this.catalog = catalog;
    this.chip = chip;
  }

  @Override
  public int setups() {
    return SETUPS.size();
  }

  @Override
  public String describe(int setup) {
    Setup own = SETUPS.get(setup);
    return "newExtension() for " + own.model + ", " + Texts.typed(own.start);
  }

  @Override
  public String factory() {
    return "newExtension";
  }

  @Override
  public boolean retimes() {
    return false;
  }

  @Override
  public ChipSpecimen create(int setup, boolean innerCalls) {
    Setup own = SETUPS.get(setup);
    ControllerModel fitted =
        own.start == Start.WARM_4BIT ? Violation.nonNull("onFourWires", chip::onFourWires) : chip;
    return new ChipSpecimen(fitted, catalog.display(own.model).start(own.start), innerCalls);
  }

  @Override
  public Step query(SeededChoices random) {
    return Step.call(random.of(ChipSpecimen.QUERIES), 0, random.octet(), random.below(CODES));
  }

  @Override
  public List<Step> traffic(int setup, SeededChoices random, int length) {
    List<Step> steps = new ArrayList<>();
    boolean mostlyText = random.oneIn(3);
    try {
      ChipSpecimen scout = create(setup, false);
      while (steps.size() < length) {
        Step step =
            mostlyText && random.oneIn(2)
                ? transfer(ChipSpecimen.DATA, random.octet(), random)
                : next(scout, random);
        steps.add(step);
        scout.call(step);
      }
    } catch (Violation expected) {
      // The trial will meet it again, and tell of it.
    }
    addEveryQuery(steps, random);
    return steps;
  }

  private Step next(ChipSpecimen scout, SeededChoices random) {
    return switch (random.below(20)) {
      case 0 -> Step.call(ChipSpecimen.FRAME, random.oneIn(4) ? PAUSE_NS : 0, 0, 0);
      case 1 -> transfer(ChipSpecimen.STATUS, 0, random);
      case 2 -> transfer(ChipSpecimen.READ, 0, random);
      case 3 -> transfer(ChipSpecimen.INSTRUCTION, DISPLAY_ON, random);
      case 4, 5, 6 -> query(random);
      case 7, 8, 9, 10 -> transfer(ChipSpecimen.DATA, random.octet(), random);
      case 11, 12, 13 -> transfer(ChipSpecimen.INSTRUCTION, specialCode(scout, random), random);
      default -> transfer(ChipSpecimen.INSTRUCTION, random.octet(), random);
    };
  }

  private static Step transfer(String method, int value, SeededChoices random) {
    return Step.call(method, 0, value, random.oneIn(4) ? 1 : 0);
  }

  private static int specialCode(ChipSpecimen scout, SeededChoices random) {
    int code = random.octet();
    for (int i = 0; i < SPECIAL_TRIES && scout.hasExtension() && !scout.isSpecial(code); i++) {
      code = random.below(CODES);
    }
    return code;
  }

  /** Ends with every kind of question, since a state may show in one answer only. */
  private static void addEveryQuery(List<Step> steps, SeededChoices random) {
    for (String query : ChipSpecimen.QUERIES) {
      steps.add(Step.call(query, 0, random.octet(), random.below(CODES)));
    }
    steps.add(Step.call(ChipSpecimen.FRAME, 0, 0, 0));
  }
}
