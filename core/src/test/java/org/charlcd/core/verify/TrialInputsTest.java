package org.charlcd.core.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.charlcd.api.Blitter;
import org.charlcd.api.Bus;
import org.charlcd.api.Frame;
import org.charlcd.api.Provider;
import org.charlcd.api.Raster;
import org.charlcd.core.Catalog;
import org.charlcd.core.blit.JavaBlitter;
import org.junit.jupiter.api.Test;

/** What a provider is tried with. A flaw is found only if some input reaches it. */
class TrialInputsTest {
  private static final Catalog CATALOG = Catalog.standard();

  private static List<Step> traffic(Specimen.Source source, int rounds) {
    return IntStream.range(0, rounds)
        .mapToObj(seed -> source.traffic(0, new SeededChoices(seed), 60))
        .flatMap(List::stream)
        .toList();
  }

  private static <T, R> Set<R> all(Collection<T> items, Function<T, R> part) {
    return items.stream().map(part).collect(Collectors.toSet());
  }

  private static List<Step> calls(List<Step> steps, String method) {
    return steps.stream().filter(step -> step.method().equals(method)).toList();
  }

  private static <T> void assertShare(int least, int most, List<T> items, Predicate<T> test) {
    long percent = 100 * items.stream().filter(test).count() / items.size();
    assertTrue(percent >= least && percent <= most, percent + " %");
  }

  @Test
  void aBusGetsMostlyItsInputAtItsOwnAddressAndAtEveryPace() {
    List<Step> steps = traffic(new BusSource(CATALOG, new PlantedBus("")), 40);
    assertEquals(Set.of("write", "read", "stop", "advance"), all(steps, Step::method));
    assertShare(60, 85, steps, step -> step.method().equals("write"));
    assertShare(5, 30, steps, step -> step.method().equals("stop"));
    assertShare(85, 99, calls(steps, "write"), step -> step.first() == 0x55);
    assertEquals(
        Set.of(0L, 1_000L, 10_000L, 50_000L, 104_000L, 1_100_000L, 5_000_000L, 1_200_000_000L),
        all(steps, Step::gapNs));
    assertEquals(Step.call("advance", 1_200_000_000, 0, 0), steps.get(steps.size() - 1));
  }

  @Test
  void wiresMostlyChangeOneAtATime() {
    Bus shiftRegister = CATALOG.display("16x2").bus("74hc595").build().bus();
    List<Step> steps = calls(traffic(new BusSource(CATALOG, shiftRegister), 10), "wires");
    assertEquals(1 << shiftRegister.wires().size(), all(steps, Step::first).size());
    assertShare(
        65,
        90,
        IntStream.range(1, steps.size()).boxed().toList(),
        i -> Integer.bitCount(steps.get(i - 1).first() ^ steps.get(i).first()) == 1);
  }

  @Test
  void theHostsClockIsSetBackAndAnHourAhead() {
    Set<Long> hours = new HashSet<>();
    Provider bus =
        Altered.of(
            new PlantedBus(""),
            "retime",
            call -> {
              long by = (Long) call.arguments[0];
              hours.add(by < 0 ? -1 : Math.round(by / 3600e9));
              return call.proceed();
            });
    assertEquals(List.of(), Verifier.breaches(CATALOG, bus, 4));
    assertTrue(hours.containsAll(List.of(-1L, 1L)), hours::toString);
  }

  @Test
  void aChipGetsItsOwnInstructionsOftenAndEveryQueryAtTheEnd() {
    List<Step> steps = traffic(new ChipSource(CATALOG, new PlantedChip("")), 20);
    List<Step> instructions = calls(steps, ChipSpecimen.INSTRUCTION);
    assertShare(8, 30, instructions, step -> step.first() == 3 || step.first() == 5);
    assertShare(5, 20, instructions, step -> step.first() == 0x0C);
    assertShare(15, 35, instructions, step -> step.second() == 1);
    assertShare(20, 35, steps, step -> step.method().equals(ChipSpecimen.DATA));
    assertEquals(Set.of(0L, 500_000_000L), all(calls(steps, ChipSpecimen.FRAME), Step::gapNs));

    List<String> methods = steps.stream().map(Step::method).toList();
    int last = methods.size() - 1;
    assertEquals(ChipSpecimen.QUERIES, methods.subList(last - ChipSpecimen.QUERIES.size(), last));
    assertEquals(ChipSpecimen.FRAME, methods.get(last));
  }

  @Test
  void theEscapesOfProtocolsAreTheCommonestBytes() {
    Map<Integer, Long> counts =
        IntStream.range(0, 2000)
            .mapToObj(SeededChoices::new)
            .flatMap(random -> IntStream.range(0, 8).mapToObj(i -> random.octet()))
            .collect(Collectors.groupingBy(value -> value, Collectors.counting()));
    assertEquals(0x100, counts.size());
    counts.values().removeIf(count -> count < 190);
    assertEquals(
        Set.of(0x00, 0x01, 0x02, 0x0A, 0x0D, 0x1B, 0x40, 0x41, 0x7C, 0x80, 0xFE, 0xFF),
        counts.keySet());
  }

  @Test
  void aRendererGetsGlyphsAndACursorOnBothControllers() {
    Frame full = Scene.FULL.on(CATALOG, "40x4").frame();
    assertEquals(Optional.of(new Frame.Cursor(3, 39, true, true)), full.cursor());
    for (int row : List.of(0, 3)) {
      List<Integer> glyphRows = IntStream.range(0, 64).mapToObj(at -> full.cgram(row, at)).toList();
      assertShare(80, 100, glyphRows, dots -> dots != 0);
      List<Integer> codes = IntStream.range(0, 40).mapToObj(at -> full.code(row, at)).toList();
      assertShare(90, 100, codes, code -> code != ' ');
    }
    assertEquals(" ".repeat(16), Scene.BLANK.on(CATALOG, "16x2").frame().text(0));
  }

  @Test
  void aBlitterIsGivenEveryDotOfTheTallestCellAndNoOtherBit() {
    long[] dots = {0};
    Altered.Body gather =
        call -> {
          for (long cell : (long[]) call.arguments[0]) {
            dots[0] |= cell;
          }
          return call.proceed();
        };
    Verifier.breaches(CATALOG, Altered.of(new JavaBlitter(), "draw", gather));
    assertEquals((1L << 60) - 1, dots[0]);
  }

  @Test
  void aBlitterGetsEveryHeightOfCellAndTheExtremeSteps() {
    Set<Raster> rasters = new HashSet<>();
    Set<Integer> steps = new HashSet<>();
    Provider blitter =
        Altered.of(
            new JavaBlitter(),
            "painter",
            call -> {
              rasters.add((Raster) call.arguments[0]);
              return call.proceed();
            });
    blitter =
        Altered.of(
            blitter,
            "fade",
            call -> {
              steps.add(call.number(3));
              return call.proceed();
            });
    assertEquals(List.of(), Verifier.breaches(CATALOG, blitter));
    assertTrue(steps.containsAll(List.of(0, 1, Blitter.WHOLE_STEP)) && steps.size() > 50);
    assertTrue(all(rasters, Raster::dotRows).containsAll(List.of(1, 8, 11, 12)));
    assertEquals(Set.of(1, 2, 3, 4), all(rasters, Raster::rows));
    assertTrue(all(rasters, Raster::dotWidth).containsAll(List.of(1, 4, 8, 16)));
    assertEquals(Set.of(0, 1, 2), all(rasters, raster -> raster.pitchX() - raster.dotWidth()));
    assertEquals(Set.of(0, 1, 2), all(rasters, raster -> raster.pitchY() - raster.dotHeight()));
    assertEquals(
        Set.of(1, 2, 3, 4, 5, 6),
        all(rasters.stream().filter(raster -> raster.columns() == 40).toList(), Raster::pitchX));
  }
}
