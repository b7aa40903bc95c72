package org.charlcd.core.verify;

import static org.charlcd.core.verify.Altered.returns;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.charlcd.api.AddressMap;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Provider;
import org.charlcd.core.Catalog;
import org.charlcd.core.Start;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is asked of a chip, and what of its answers is compared between two runs. */
class ChipSpecimenTest {
  private static ChipSpecimen specimen(String model, Provider chip) {
    return new ChipSpecimen(
        (ControllerModel) chip, Catalog.standard().display(model).start(Start.WARM_8BIT), false);
  }

  @Test
  void theQueriesAreAllMethodsOfAnExtensionThatReturnSomething() {
    assertEquals(
        Stream.of(ControllerModel.Extension.class.getMethods())
            .filter(method -> method.getReturnType() != void.class)
            .map(Method::getName)
            .sorted()
            .toList(),
        ChipSpecimen.QUERIES.stream().sorted().toList());
  }

  @Test
  void theBytesThatEachControllersExtensionSavesAreKept() {
    ChipSpecimen specimen = specimen("40x4", new PlantedChip(""));
    specimen.call(Step.call(ChipSpecimen.INSTRUCTION, 0, 3, 1));
    specimen.restore(specimen.save());
    assertArrayEquals(new byte[] {0, 0, 0, 1, 0, 0}, specimen.save().own());
  }

  /** A step has two random bytes, of which arguments are made that the engine could give. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      standardPart | 3   | 0 | standardPart(3) = -1
      describe     | 200 | 0 | describe(0xC8) = Optional.empty
      forbids      | 10  | 0 | forbids(0x0A) = false
      busyNs       | 65  | 3 | busyNs(0x141) = 37000
      busyNs       | 9   | 2 | busyNs(9) = 37000
      read         | 65  | 3 | read(1, 0x41) = 0x41
      takesData    | 0   | 0 | takesData() = false
      doubleHeight | 0   | 0 | doubleHeight() = false
      map          | 0   | 0 | map() = AddressMap[lines=3, length=16, stride=16]
      step         | 255 | 2 | step(0x7F, 1, 0) = 0
      step         | 128 | 3 | step(0, -1, 0x7F) = 0x7F
      shifts       | 5   | 0 | shifts(2) = true
      shown        | 18  | 3 | shown(1, 2) = 0x12
      romInUse     | 0   | 0 | romInUse() = Optional.empty
      cgramCodes   | 0   | 0 | cgramCodes() = 0x10
      contrast     | 0   | 0 | contrast() = 1.0
      """)
  void aQueryIsAskedAndItsAnswerKept(String query, int first, int second, String result) {
    Provider chip = Altered.of(new PlantedChip(""), "map", returns(new AddressMap(3, 16, 0x10)));
    assertEquals(
        "[" + result + "]",
        specimen("16x2", chip).call(Step.call(query, 0, first, second)).toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      16x2 | lcd.instruction | 133 | lcd.instruction(0x85) | lcd.readyAt() = 37005 ns, lcd.address() = 5
      40x4 | lcd.data | 65 | lcd.data(0x41) on E2 | lcd.readyAt() = 37005 ns, lcd.address() = 1
      16x2 | lcd.status | 0 | lcd.status() | lcd.status() = 0, lcd.readyAt() = 5 ns, lcd.address() = 0
      16x2 | lcd.read | 0 | lcd.read() | lcd.read() = 0, lcd.readyAt() = 37005 ns, lcd.address() = 1
      1x1  | lcd.frame | 0 | lcd.frame() | frame.contrast() = 1.0, frame.text(0) = ' ', frame.dots(0, 0) = 0
      40x4 | shown | 41 | shown(1, 1) | shown(1, 1) = 0x41
      16x2 | step | 0 | step(0, -1, 0x7F) | step(0, -1, 0x7F) = Optional.empty
      """)
  void allThatAHostSeesIsKept(String model, String method, int value, String call, String results) {
    ChipSpecimen specimen = specimen(model, new PlantedChip(""));
    Step step = Step.call(method, 5, value, 3);
    assertEquals("after 5 ns, " + call, specimen.describe(step));
    assertEquals("[" + results + "]", specimen.call(step).toString());
  }
}
