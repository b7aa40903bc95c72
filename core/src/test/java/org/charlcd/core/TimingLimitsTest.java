package org.charlcd.core;

import static org.charlcd.api.Pins.E;
import static org.charlcd.api.Pins.RS;
import static org.charlcd.api.Pins.RW;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every limit of every sheet, at the limit and a nanosecond to either side. */
class TimingLimitsTest {
  private static final long T = 100_000;

  private static void limit(String rule, long limit, LongFunction<Rig> attempt) {
    assertEquals("", attempt.apply(limit + 1).rules(), rule);
    assertEquals("", attempt.apply(limit).rules(), rule);
    if (limit > 0) {
      Rig breach = attempt.apply(limit - 1);
      assertEquals(rule, breach.rules());
      assertEquals(limit, breach.lcd.findings().get(0).limitNs().getAsLong());
      assertEquals(limit - 1, breach.lcd.findings().get(0).measuredNs().getAsLong());
    }
  }

  @ParameterizedTest
  @CsvSource({
    // model, controller, cycle, high, setup in 8- and 4-bit, hold, data setup, Clear, others, data
    "PC1202LRU-ASO-B,   , 500, 220, 40, 40, 10, 60, 1520000, 37000, 43000",
    "PC2402ARS-AWA-A,   , 400, 150, 30, 30, 10, 40, 1520000, 37000, 43000",
    "PC2402LRS-AWA-H,   , 1200, 140, 0, 0, 10, 40, 1520000, 37000, 37000",
    "PC2402LRS-ANH-B-Q, , 500, 300, 60, 100, 10, 100, 1640000, 40000, 40000",
    "PC4002LRU-BNH-B,   , 500, 300, 60, 100, 10, 100, 1640000, 40000, 40000",
    "16x2, HD44780U,    500, 230, 40, 40, 10, 80, 1520000, 37000, 37000",
    "16x2, HD44780U-3V, 1000, 450, 60, 60, 20, 195, 1520000, 37000, 37000",
    "16x2, ST7066,      400, 150, 30, 30, 10, 40, 1520000, 37000, 43000",
    "16x2, ST7066U,     1200, 140, 0, 0, 10, 40, 1520000, 37000, 37000",
    "16x2, KS0066U,     500, 230, 40, 40, 10, 80, 1530000, 39000, 43000",
    "16x2, SPLC780D,    500, 230, 40, 40, 10, 80, 1520000, 38000, 38000",
    "16x2, NT3881D,     500, 300, 60, 100, 10, 100, 1640000, 40000, 40000",
    "16x2, AiP31068L,   500, 230, 40, 40, 10, 80, 1530000, 39000, 43000",
    "16x2, ST7032,      500, 230, 40, 40, 10, 80, 760000, 18500, 18500",
  })
  void holds(
      String model,
      String chip,
      long cycle,
      long high,
      long setup,
      long setup4,
      long hold,
      long dataSetup,
      long clear,
      long instruction,
      long data) {
    Function<Start, Rig> from =
        start -> {
          DisplayBuilder builder = Display.builder(model).start(start);
          return new Rig(chip == null ? builder : builder.controller(chip));
        };
    Supplier<Rig> wide = () -> from.apply(Start.WARM_8BIT).pins(0, 0x80);
    limit("e-pulse-width", high, ns -> wide.get().pins(T, E | 0x80, T + ns, 0x80));
    limit(
        "e-cycle-time",
        cycle,
        ns -> wide.get().pins(1000, RW, T, RW | E, T + high, RW, T + ns, RW | E, 2 * T, RW));
    limit(
        "address-setup",
        setup,
        ns -> wide.get().pins(T - ns, RS | 0x41, T, RS | E | 0x41, 2 * T, RS | 0x41));
    limit(
        "address-setup",
        setup4,
        ns ->
            from.apply(Start.WARM_4BIT)
                .pins(0, 0, T - ns, RS, T, RS | E, 2 * T, RS, 3 * T, RS | E, 4 * T, RS));
    limit(
        "address-hold",
        hold,
        ns -> wide.get().pins(T, E | 0x80, 2 * T, 0x80, 2 * T + ns, RS | 0x80));
    limit(
        "data-setup",
        dataSetup,
        ns -> wide.get().pins(T, E | 0x80, 2 * T - ns, E | 0x81, 2 * T, 0x81));
    limit("data-hold", 10, ns -> wide.get().pins(T, E | 0x80, 2 * T, 0x80, 2 * T + ns, 0x81));
    Map<String, Long> busy =
        Map.of(
            "C01",
            clear,
            "C02",
            clear,
            "C06",
            instruction,
            "C0C",
            instruction,
            "C14",
            instruction,
            "C38",
            instruction,
            "C40",
            instruction,
            "C80",
            instruction,
            "D41",
            data,
            "C80 R",
            data);
    busy.forEach(
        (step, time) ->
            limit("busy-write", time, ns -> wide.get().run(step + " " + ns + "ns C80")));
  }

  @Test
  void theKs0066uNeedsELowAndHalfACycleAfterTheFlag() {
    Supplier<Rig> rig =
        () -> new Rig(Display.builder("16x2").controller("KS0066U").start(Start.WARM_8BIT));
    limit(
        "e-pulse-width",
        230,
        ns -> rig.get().pins(0, RW, 100, RW | E, T, RW, T + ns, RW | E, 2 * T, RW));
    limit("busy-write", 1852, ns -> rig.get().run("C80 39us S " + ns + "ns C80"));
  }

  @Test
  void powerUpHasAResetAndThenAWait() {
    LongFunction<Rig> at = ns -> new Rig(Display.builder("16x2").powerOnAt(0)).run(ns + "ns C38");
    assertEquals("power-on-wait", at.apply(9_999_999).rules());
    assertEquals(1, at.apply(9_999_999).lcd.dropped());
    assertEquals("init-wait", at.apply(10_000_000).rules());
    limit("init-wait", 15_000_000, at);
    limit("init-wait", 100_000, ns -> Rig.cold().run("C38 5ms C38 " + ns + "ns C38"));
  }
}
