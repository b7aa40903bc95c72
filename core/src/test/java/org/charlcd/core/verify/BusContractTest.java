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
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.charlcd.api.Bus;
import org.charlcd.api.Connector;
import org.charlcd.api.Option;
import org.charlcd.api.Options;
import org.charlcd.api.Provider;
import org.charlcd.core.Catalog;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Each clause of a bus's contract that is tried, broken alone, and the most that it allows. */
class BusContractTest {
  private static final String NEW = "connect() to 16x2, warm-8bit; ";

  private static Provider bus(String method, Altered.Body body) {
    return Altered.of(new PlantedBus(""), method, body);
  }

  /** Returns a bus without state, which does something to the module at each write. */
  private static Provider writing(BiConsumer<Connector, Long> write) {
    return bus(
        "connect",
        call ->
            new Bus.Port() {
              @Override
              public boolean write(long now, int address, int value) {
                write.accept((Connector) call.arguments[0], now);
                return true;
              }
            });
  }

  private static DynamicTest isStable(String method, Object one, Object other) {
    return breaks(
        method + " always gives one answer",
        bus(method, alternates(one, other)),
        method + ": gives another result when it is asked again <- " + method + "()");
  }

  /** Returns a bus that declares the options address and mode, and fails at one value. */
  private static Provider failingWith(String option, String value) {
    Provider bus =
        bus("connect", failsIf(call -> ((Options) call.arguments[2]).text(option).equals(value)));
    bus =
        Altered.of(
            bus,
            "options",
            returns(List.of(new Option("address", "", ""), new Option("mode", "", ""))));
    bus = Altered.of(bus, "i2cAddresses", returns(List.of(0x55, 0x56, 0x57, 0x58)));
    return Altered.of(
        bus,
        "candidates",
        returns(IntStream.rangeClosed(1, 13).mapToObj(i -> Map.of("mode", "m" + i)).toList()));
  }

  @TestFactory
  Stream<DynamicTest> theProvider() {
    return Stream.of(
        isStable("options", List.of(), List.of(new Option("a", "", ""))),
        isStable("wires", List.of(), List.of("RX")),
        isStable("i2cAddresses", List.of(), List.of(0x27)),
        isStable("candidates", List.of(), List.of(Map.of())),
        isStable("outputs", 0, 8),
        isStable("successorOf", Optional.empty(), Optional.of("serlcd")),
        breaks(
            "connect returns a port",
            bus("connect", returns(null)),
            "connect: returns null <- connect() to 16x2, warm-8bit"),
        breaks(
            "it reads only the options that it declares",
            new PlantedBus("undeclared"),
            "connect: throws …: option 'fast' is read but not declared… <- connect() to 16x2, warm-8bit"),
        breaks(
            "its candidates set only those",
            bus("candidates", returns(List.of(Map.of("fast", "on")))),
            "candidates: throws InputException: …fast…;… <- connect() to 20x4, warm-4bit, with {fast=on}"),
        breaks(
            "it takes its first twelve candidates",
            failingWith("mode", "m12"),
            "connect: throws IllegalStateException <- connect() to 20x4, warm-4bit, with {mode=m12}"),
        holds("no more are tried", failingWith("mode", "m13")),
        breaks(
            "it takes its third address",
            failingWith("address", "0x57"),
            "connect: throws IllegalStateException <- connect() to 20x4, warm-4bit, with {address=0x57}"),
        breaks(
            "it takes a module that has just been switched on",
            bus("connect", failsIf(call -> ((Connector) call.arguments[0]).poweredOnAt() == 0)),
            "connect: throws IllegalStateException <- connect() to 16x2, cold"),
        breaks(
            "it takes a module with two controllers",
            bus(
                "connect",
                failsIf(call -> ((Connector) call.arguments[0]).glass().columns() == 40)),
            "connect: throws IllegalStateException <- connect() to 40x4, warm-8bit"));
  }

  @TestFactory
  Stream<DynamicTest> theCallsOfAPort() {
    return Stream.of(
        holds("a read may return 0xFF", bus("read", returns(0xFF))),
        holds("a read may return NO_ANSWER", bus("read", returns(-1))),
        breaks(
            "a read returns nothing above 0xFF",
            bus("read", returns(0x100)),
            "read: returns neither a byte nor NO_ANSWER: 256 <- " + NEW + "read(0 ns, …)"),
        breaks(
            "a read returns nothing below NO_ANSWER",
            bus("read", returns(-2)),
            "read: returns neither a byte nor NO_ANSWER: -2 <- " + NEW + "read(0 ns, …)"),
        holds(
            "a port may take no input at all",
            Altered.of(
                bus("i2cAddresses", returns(List.of())), "connect", call -> new Bus.Port() {})),
        breaks(
            "one that lists addresses takes bytes",
            bus("connect", call -> new Bus.Port() {}),
            "write: throws UnsupportedOperationException: this bus takes no bytes <- "
                + NEW
                + "write(0 ns, …)"),
        breaks(
            "one that lists none is tried with bytes if it takes them",
            Altered.of(
                bus("i2cAddresses", returns(List.of())),
                "write",
                failsIf(call -> call.number(2) == 0xFE)),
            "write: throws IllegalStateException <- " + NEW + "write(0 ns, …, 0xFE)"),
        breaks(
            "a write to another address does not throw",
            bus("write", failsIf(call -> call.number(1) == 0x7F)),
            "write: throws IllegalStateException <- " + NEW + "write(0 ns, 0x7F, …)"),
        breaks(
            "a serial line takes every byte",
            bus(
                "receive",
                call ->
                    call.number(1) == 0 ? null : throwing(new IllegalStateException()).run(call)),
            "receive: throws IllegalStateException <- " + NEW + "receive(0 ns, …)"),
        breaks(
            "wires take all their levels, and are given no others",
            wired(),
            "wires: throws IllegalStateException <- " + NEW + "wires(0 ns, 7)"),
        breaks(
            "stop does not throw",
            bus("stop", throwing(new IllegalStateException())),
            "stop: throws IllegalStateException <- " + NEW + "stop(0 ns)"));
  }

  /** Returns a bus of three wires, which fails if all are high, and otherwise if a fourth is. */
  private static Provider wired() {
    return bus(
        "wires",
        call -> {
          if (call.arguments == null) {
            return List.of("A", "B", "C");
          }
          if (call.number(1) >= 7) {
            throw call.number(1) == 7
                ? new IllegalStateException()
                : new IllegalArgumentException();
          }
          return 0;
        });
  }

  @TestFactory
  Stream<DynamicTest> theTimesOfAPort() {
    return Stream.of(
        holds(
            "the module may be driven at the host's time",
            writing((lcd, now) -> lcd.data(now, 'A'))),
        breaks(
            "but not later",
            writing((lcd, now) -> lcd.data(now + 1, 'A')),
            "write: drives the module ahead of the host's time, where it should wait through dueAt: lcd.data at 1 ns, and the host is at 0 ns <- "
                + NEW
                + "write(0 ns, …)"),
        breaks(
            "nor before the module's last time",
            writing(
                (lcd, now) -> {
                  lcd.data(now, 'A');
                  lcd.instruction(now - 1, 1);
                }),
            "write: lets the module's time go backwards: lcd.instruction at -1 ns, after 0 ns <- "
                + NEW
                + "write(0 ns, …)"),
        breaks(
            "catching the exception does not hide that",
            writing(
                (lcd, now) -> assertThrows(RuntimeException.class, () -> lcd.data(now + 1, 'A'))),
            "write: drives the module ahead… <- " + NEW + "write(0 ns, …)"),
        breaks(
            "advance leaves nothing due",
            new PlantedBus("stalls"),
            "advance: leaves something due: dueAt() is 1000000 ns after advance(… ns) <- "
                + NEW
                + "write(0 ns, 0x55, …); …"),
        breaks(
            "not even at that very time",
            bus("dueAt", returns(0L)),
            "advance: leaves something due: dueAt() is 0 ns after advance(0 ns) <- "
                + NEW
                + "…(0 ns…)"),
        breaks(
            "retime moves every time",
            new PlantedBus("no retime"),
            "retime: does not move every time that the port keeps: … <- "
                + NEW
                + "write(… ns, 0x55, …); retime(… ns); …"),
        breaks(
            "retime does not drive the module",
            new PlantedBus("retime drives"),
            "retime: has a side effect: it calls lcd.backlight <- " + NEW + "retime(… ns)"));
  }

  @TestFactory
  Stream<DynamicTest> theStateOfAPort() {
    return Stream.of(
        holds("state may be kept, if it is saved", new PlantedBus("")),
        breaks(
            "the same calls give the same results",
            new PlantedBus("counts displays"),
            "advance: gives another result for the same calls…: lcd.…(1000000 ns, …), after lcd.… <- "
                + NEW
                + "write(0 ns, 0x55, …); …"),
        breaks(
            "dueAt changes nothing",
            new PlantedBus("impure"),
            "dueAt: has a side effect, though it only answers a question: … <- "
                + NEW
                + "write(0 ns, 0x55, …); for no reason: dueAt(); …"),
        breaks(
            "dueAt does not drive the module",
            new PlantedBus("dueAt drives"),
            "dueAt: has a side effect: it calls lcd.backlight <- " + NEW + "…"),
        breaks(
            "nor does save",
            new PlantedBus("save drives"),
            "save: has a side effect: it calls lcd.backlight <- " + NEW + "save()"),
        breaks(
            "nor does restore",
            new PlantedBus("restore drives"),
            "restore: calls the Connector: lcd.backlight <- "
                + NEW
                + "save(); from here on a new display: "
                + NEW
                + "restore()"),
        holds("restore may look at the glass", new PlantedBus("restore looks at the glass")),
        breaksRarely(
            "save keeps all state",
            new PlantedBus("forgets"),
            "save: forgets some state, or restore does not read it back: lcd.data(…), not lcd.instruction(…) <- "
                + NEW
                + "write(0 ns, 0x55, 0xFE); …; …; …; …; …"));
  }

  @Test
  void aCallThatDrivesTheModuleWithoutEndIsStopped() {
    Provider bus =
        writing((lcd, now) -> IntStream.range(0, 100_010).forEach(i -> lcd.backlight(true)));
    Specimen specimen = new BusSource(Catalog.standard(), (Bus) bus).create(0, false);
    assertEquals(
        "never ends: it calls lcd.backlight again and again",
        assertThrows(Violation.class, () -> specimen.call(Step.call("write", 0, 0, 0)))
            .getMessage());
  }

  @Test
  void someTrafficIsLongEnoughForACountToOutgrowAByte() {
    Set<Integer> counts = new HashSet<>();
    Provider bus =
        bus(
            "connect",
            call ->
                new Bus.Port() {
                  private int count;

                  @Override
                  public boolean write(long now, int address, int value) {
                    counts.add(++count);
                    return true;
                  }
                });
    assertEquals(List.of(), Verifier.breaches(Catalog.standard(), bus, 20));
    assertTrue(counts.contains(0x100));
  }

  @Test
  void aDifferenceThatComesOnlyOnceIsNotBlamedOnSave() {
    List<Breach> breaches = Verifier.breaches(Catalog.standard(), new PlantedBus("glitches"), 4);
    assertEquals(
        List.of(
            "connect: makes a worker that gives another result for the same calls, as with a static field, a clock or chance"),
        breaches.stream().map(breach -> breach.method() + ": " + breach.problem()).toList());
  }
}
