package org.charlcd.core.verify;

import static org.charlcd.core.verify.Altered.alternates;
import static org.charlcd.core.verify.Altered.failsIf;
import static org.charlcd.core.verify.Altered.returns;
import static org.charlcd.core.verify.Altered.throwing;
import static org.charlcd.core.verify.Clause.breaks;
import static org.charlcd.core.verify.Clause.breaksRarely;
import static org.charlcd.core.verify.Clause.holds;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.charlcd.api.AddressMap;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Glass;
import org.charlcd.api.Pins;
import org.charlcd.api.Provider;
import org.charlcd.api.Timing;
import org.charlcd.core.Catalog;
import org.charlcd.core.Contracts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Each clause of a chip's contract that is tried, broken alone, and the most that it allows. */
class ChipContractTest {
  private static final String NEW = "newExtension() for 16x2, warm-8bit; ";
  private static final String REOPENED =
      "save(); from here on a new display: " + NEW + "restore(); ";
  private static final String UNSTABLE = ": gives another result when it is asked again <- ";

  private static Provider chip(String method, Altered.Body body) {
    return Altered.of(new PlantedChip(""), method, body);
  }

  /** The same without an extension, which is quicker to try. */
  private static Provider plainChip(String method, Altered.Body body) {
    return Altered.of(chip("newExtension", returns(Optional.empty())), method, body);
  }

  private static DynamicTest isStable(String method, Object one, Object other, String arguments) {
    return breaks(
        method + " always gives one answer",
        plainChip(method, alternates(one, other)),
        method + UNSTABLE + method + "(" + arguments + ")");
  }

  private static DynamicTest refuses(String method, Object result) {
    return breaks(
        method + " may not return " + result,
        chip(method, returns(result)),
        method + ": returns what it may not: " + result + " <- " + NEW + "…");
  }

  @TestFactory
  Stream<DynamicTest> theProvider() {
    return Stream.of(
        holds("a chip may be data alone", plainChip("name", returns("a-b_c.1"))),
        breaks(
            "a name is not empty",
            plainChip("name", returns("")),
            "name: is empty or has a space: '' <- name()"),
        breaks(
            "a name has no space",
            plainChip("name", returns("my chip")),
            "name: is empty or has a space: 'my chip' <- name()"),
        breaks(
            "a name is not null", plainChip("name", returns(null)), "name: returns null <- name()"),
        isStable("name", "a", "b", ""),
        isStable("description", "a", "b", ""),
        isStable("timing", Timing.HD44780U, Timing.HD44780U.with(Timing.Figure.CLEAR, 1), ""),
        isStable("startsFourBit", true, false, ""),
        isStable("rom", "A00", "A02", ""),
        isStable("roms", List.of(), List.of(Catalog.standard().display("16x2").build().rom()), ""),
        isStable("setUp", List.of(0x38), List.of(0x30), ""),
        breaks(
            "a list holds no null",
            plainChip("setUp", returns(Arrays.asList(0x38, null))),
            "setUp: returns null <- setUp()"),
        breaks(
            "resynchronises takes Hitachi's start",
            plainChip("resynchronises", failsIf(call -> call.number(0) == 0xFFFF_3332)),
            "resynchronises: throws IllegalStateException <- resynchronises(0xffff3332)"),
        breaks(
            "ownsStart takes a start with its Function Set",
            plainChip("ownsStart", failsIf(call -> call.number(0) == 0xFF33_3228)),
            "ownsStart: throws IllegalStateException <- ownsStart(0xff333228)"),
        breaks(
            "recognises takes no writes",
            plainChip("recognises", failsIf(call -> writes(call).isEmpty())),
            "recognises: throws IllegalStateException <- recognises([])"),
        breaks(
            "recognises takes data",
            plainChip(
                "recognises",
                failsIf(call -> writes(call).stream().anyMatch(w -> (Integer) w >= Pins.RS))),
            "recognises: throws IllegalStateException <- recognises([…])"),
        breaks(
            "recognises takes a whole start",
            plainChip("recognises", failsIf(call -> writes(call).size() >= 19)),
            "recognises: throws IllegalStateException <- recognises([…])"),
        breaks(
            "its ROM exists",
            plainChip("rom", returns("Z99")),
            "rom: throws InputException: unknown ROM 'Z99';…;… <- newExtension() for 16x2, warm-8bit"),
        breaks(
            "onFourWires returns a chip",
            plainChip("onFourWires", returns(null)),
            "onFourWires: returns null <- newExtension() for 8x1, warm-4bit"),
        breaks(
            "newExtension returns no null",
            chip("newExtension", returns(null)),
            "newExtension: returns null <- newExtension() for 16x2, warm-8bit"),
        isTriedOn("20x4, warm-8bit", glass -> glass.columns() == 20),
        isTriedOn("8x1, warm-4bit", glass -> glass.columns() == 8),
        isTriedOn("40x4, warm-8bit", glass -> glass.columns() == 40 && glass.rows() == 4),
        isTriedOn("16x1-5x10, warm-8bit", glass -> glass.dotRows() > 8),
        isTriedOn("40x2, warm-4bit", glass -> glass.columns() == 40 && glass.rows() == 2));
  }

  private static List<?> writes(Altered.Call call) {
    return (List<?>) call.arguments[0];
  }

  private static DynamicTest isTriedOn(String setup, Predicate<Glass> glass) {
    return breaks(
        "it runs on " + setup,
        plainChip("setUp", failsIf(call -> glass.test((Glass) call.arguments[0]))),
        "setUp: throws IllegalStateException <- newExtension() for " + setup);
  }

  @TestFactory
  Stream<DynamicTest> theResultsOfAnExtension() {
    Provider least = chip("standardPart", returns(ControllerModel.Extension.HANDLED));
    least = Altered.of(least, "cgramCodes", returns(0));
    least = Altered.of(least, "busyNs", returns(0L));
    return Stream.of(
        holds(
            "HANDLED, no CGRAM, no busy time and no contrast are allowed",
            Altered.of(least, "contrast", returns(0.0))),
        holds("so is 0xFF as the standard part", chip("standardPart", returns(0xFF))),
        holds("so is a map of its own", chip("map", returns(new AddressMap(3, 16, 0x10)))),
        refuses("standardPart", -2),
        refuses("standardPart", 0x100),
        refuses("cgramCodes", -1),
        refuses("cgramCodes", 17),
        refuses("busyNs", -1L),
        refuses("contrast", -0.5),
        refuses("contrast", Double.NaN),
        refuses("contrast", Double.POSITIVE_INFINITY),
        refuses("describe", null),
        breaks(
            "the engine's failure is blamed on the result before it",
            chip("romInUse", returns("Z99")),
            "romInUse: throws PluginFault: it chose an unknown ROM 'Z99';…;… <- "
                + NEW
                + "lcd.frame()"),
        breaks(
            "a read of data does not throw",
            chip("afterRead", failsIf(call -> (Boolean) call.arguments[0])),
            "afterRead: throws IllegalStateException <- " + NEW + "lcd.read()"),
        breaks(
            "nor does a read of the status",
            chip("afterRead", failsIf(call -> !(Boolean) call.arguments[0])),
            "afterRead: throws IllegalStateException <- " + NEW + "lcd.status()"),
        breaks(
            "save does not throw",
            chip("save", throwing(new IOException("full"))),
            "save: throws IOException: full <- " + NEW + "save()"),
        breaks(
            "restore takes what save wrote",
            chip("restore", throwing(new IOException("not mine"))),
            "restore: throws IOException: not mine <- "
                + NEW
                + "save(); from here on a new display: "
                + NEW
                + "restore()"));
  }

  @TestFactory
  Stream<DynamicTest> theStateOfAnExtension() {
    return Stream.of(
        holds("state may be kept, if it is saved", new PlantedChip("")),
        breaks(
            "the same calls give the same results",
            new PlantedChip("chance"),
            "busyNs: gives another result for the same calls, as with a static field, a clock or chance: busyNs(…) = …, after busyNs(…) = … <- "
                + NEW
                + "…"),
        breaks(
            "two displays share nothing",
            new PlantedChip("shares"),
            "newExtension: makes workers that share state, so one display changes another: … <- "
                + NEW
                + "on a second display: "
                + NEW
                + "on a second display: lcd.instruction(3); lcd.frame()"),
        breaks(
            "a query changes nothing",
            new PlantedChip("impure"),
            "forbids: has a side effect, though it only answers a question: … <- "
                + NEW
                + "lcd.instruction(3); for no reason: forbids(…); …"),
        breaks(
            "save changes nothing",
            new PlantedChip("save changes it"),
            "save: has a side effect: … <- " + NEW + "lcd.instruction(3); save(); …"),
        breaks(
            "save keeps all state",
            new PlantedChip("forgets"),
            "save: forgets some state, or restore does not read it back: … <- "
                + NEW
                + "lcd.instruction(3); "
                + REOPENED
                + "…"),
        breaksRarely(
            "even that behind a sequence of codes",
            new PlantedChip("forgets a deep state"),
            "save: forgets some state, or restore does not read it back: …1.0, not …0.5 <- "
                + NEW
                + "lcd.instruction(5); lcd.instruction(0xA5); "
                + REOPENED
                + "…"),
        breaks(
            "restore replaces all state",
            new PlantedChip("restore only sets"),
            "restore: keeps some state of the run that it abandons: … <- "
                + NEW
                + "save(); lcd.instruction(3); restore(); …"));
  }

  @Test
  void theExportedCallThrowsWithTheBreachesAndTheirCalls() {
    Contracts.verify(plainChip("name", returns("sound")));
    Provider chip = plainChip("name", returns("a\tb"));
    assertEquals(
        chip.getClass().getName()
            + """
             breaks its contract
            name: is empty or has a space: 'a\\u0009b'
              name()""",
        assertThrows(AssertionError.class, () -> Contracts.verify(chip)).getMessage());
  }
}
