package org.charlcd.core.verify;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.charlcd.api.Bus;
import org.charlcd.core.Catalog;
import org.junit.jupiter.api.Test;

/** How a port is driven, and what of its doings is compared between two runs. */
class BusSpecimenTest {
  private static Specimen specimen(Bus bus) {
    return new BusSource(Catalog.standard(), bus).create(0, false);
  }

  private static String call(Specimen specimen, String method, long gapNs, int first, int second) {
    return specimen.call(Step.call(method, gapNs, first, second)).toString();
  }

  @Test
  void whatIsDueIsDoneBeforeTheNextCall() {
    Specimen port = specimen(new PlantedBus(""));
    assertEquals(
        "[write(5 ns, 0x55, 0xFF) = true, dueAt() = 1000005 ns]",
        call(port, "write", 5, 0x55, 0xFF));
    assertEquals(
        "[read(1000004 ns, 9) = -1, dueAt() = 1000005 ns]", call(port, "read", 999_999, 9, 0));
    assertEquals("[lcd.data(1000005 ns, 0xFF), dueAt() = never]", call(port, "stop", 1, 0, 0));
  }

  @Test
  void resultsKeepTheirTimesWhenTheClockIsSet() {
    Specimen port = specimen(new PlantedBus(""));
    port.call(Step.call("write", 5, 0x55, 1));
    Step retime = Step.of(Step.Role.RETIME, 2);
    assertEquals("retime(1999999995 ns)", port.describe(retime));
    assertEquals(List.of(), port.call(retime));
    assertEquals("stop(2000000001 ns)", port.describe(Step.call("stop", 1, 0, 0)));
    assertEquals("[write(6 ns, 7, 0) = false, dueAt() = 1000005 ns]", call(port, "write", 1, 7, 0));
    assertEquals(
        "[lcd.data(1000005 ns, 1), dueAt() = never]", call(port, "advance", 2_000_000, 0, 0));
  }

  @Test
  void theLevelsThatAPortDrivesBackAreKept() {
    Bus bus =
        (Bus)
            Altered.of(
                new PlantedBus(""), "wires", call -> call.arguments == null ? List.of("A") : 3);
    assertEquals("[wires(0 ns, 1) = 3, dueAt() = never]", call(specimen(bus), "wires", 0, 1, 0));
  }
}
