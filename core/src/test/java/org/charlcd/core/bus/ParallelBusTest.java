package org.charlcd.core.bus;

import java.util.stream.Stream;
import org.charlcd.core.sheet.Facts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The module's own pins. Wire 100 is RS, 200 R/W, 400 E, 1000 HOST_DRIVES and 2000 DARK. */
class ParallelBusTest {
  @TestFactory
  Stream<DynamicTest> facts() {
    return Facts.given(
        "bus=parallel",
        """
        A byte is taken when E falls
          w141 w541 -> text: /
          w141 w541 w141 -> text: A/ & findings: none
        E2 is the second controller's
          model=40x4 w141 w941 w141 -> text: //A/
        Levels from the start make no edge
          i541 w141 -> text: /
        A host that drives the data lines in a read fights the chip
          w1200 w1600 w1200 -> findings: bus-contention
          w2FF w6FF w2FF -> findings: none
        DARK switches the backlight off
          w2000 -> light: off
          w2000 w0 -> light: 255
          i2000 -> light: off
          iFF -> light: 255
        """);
  }
}
