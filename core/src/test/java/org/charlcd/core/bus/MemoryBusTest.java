package org.charlcd.core.bus;

import java.util.stream.Stream;
import org.charlcd.core.sheet.Facts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** A module on a CPU's bus. */
class MemoryBusTest {
  @TestFactory
  Stream<DynamicTest> facts() {
    return Facts.given(
        "bus=memory",
        """
        An even address has instructions and the status, and the next has data
          @6000 C1 @6001 'K' -> text: /_K & acks: ++ & findings: none
          @6001 'K' @6000 r 80 @6001 r -> reads: 01 4B & findings: none
        The status has the busy flag
          @0 01 r -> reads: 80
        The host decodes the other address lines
          @FFFE C0 @3 'K' -> text: /K
        RS may be on any line
          rs-line=3 @7 C0 @8 'K' -> text: /K
        Another line may choose the second controller
          model=40x4 e2-line=1 @1 'A' @3 'BC' @0 r @2 r -> text: A//BC/ & reads: 01 02
          model=40x4 @3 'A' -> text: A///
        """);
  }
}
