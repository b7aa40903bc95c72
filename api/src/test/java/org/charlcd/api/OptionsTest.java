package org.charlcd.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionsTest {
  private static final List<Option> DECLARED =
      List.of(new Option("size", "4", ""), new Option("mode", "", ""));

  private static Options size(String value) {
    return Options.of(DECLARED, Map.of("size", value));
  }

  private static String refusal(Executable call) {
    return assertThrows(InputException.class, call).getMessage();
  }

  @Test
  void givenValuesLieOverTheDefaults() {
    Options options = Options.of(DECLARED, Map.of("mode", " Fast "));
    assertEquals("4", options.text("size"));
    assertEquals(" Fast ", options.text("mode"));
  }

  @Test
  void anUnknownNameIsRefusedWithTheKnownOnes() {
    Map<String, String> given = Map.of("Size", "1");
    assertEquals(
        "unknown option 'Size'; options: size, mode", refusal(() -> Options.of(DECLARED, given)));
    assertEquals(
        "unknown option 'Size'; options: none", refusal(() -> Options.of(List.of(), given)));
  }

  @Test
  void readingAnUndeclaredOneIsTheProvidersFault() {
    assertThrows(IllegalStateException.class, () -> size("1").text("other"));
  }

  @ParameterizedTest
  @CsvSource({"-2, -2", "010, 10", "0x1f, 31", "0X20, 32"})
  void aWholeNumberIsDecimalOrHex(String text, int value) {
    assertEquals(value, size(text).integer("size", -2, 32));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-3", "33", "", "0x", "1f", "1.0", "4294967297"})
  void aWholeNumberThatDoesNotFit(String text) {
    assertEquals(
        "option size: '" + text + "' is not a whole number from -2 to 32",
        refusal(() -> size(text).integer("size", -2, 32)));
  }

  @Test
  void noTextPassesForTheLowestInteger() {
    assertThrows(InputException.class, () -> size("x").integer("size", Integer.MIN_VALUE, 0));
  }

  @ParameterizedTest
  @CsvSource({"-0.5, -0.5", "1e-1, 0.1", "2, 2"})
  void aNumberMayLieOnItsBounds(String text, double value) {
    assertEquals(value, size(text).number("size", -0.5, 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-0.51", "2.01", "NaN", "Infinity", "", "1,5"})
  void aNumberThatDoesNotFit(String text) {
    assertEquals(
        "option size: '" + text + "' is not a number from -0.5 to 2.0",
        refusal(() -> size(text).number("size", -0.5, 2)));
  }

  @ParameterizedTest
  @CsvSource({"on, true", "TRUE, true", "Yes, true", "OFF, false", "false, false", "no, false"})
  void aFlagHasSixWords(String text, boolean on) {
    assertEquals(on, size(text).flag("size"));
  }

  @Test
  void aChoiceComesBackAsItIsDeclared() {
    assertEquals("Big", size("bIG").choice("size", List.of("small", "Big")));
    assertEquals(
        "option size: '1' is not one of on, off, true, false, yes, no",
        refusal(() -> size("1").flag("size")));
  }
}
