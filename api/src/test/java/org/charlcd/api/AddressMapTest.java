package org.charlcd.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressMapTest {
  @ParameterizedTest
  @CsvSource({
    "-1, false",
    "0x00, true",
    "0x13, true",
    "0x14, false",
    "0x1F, false",
    "0x20, true",
    "0x53, true",
    "0x54, false",
    "0x60, false"
  })
  void anAddressOutsideTheLinesHoldsNothing(int address, boolean holds) {
    assertEquals(holds, new AddressMap(3, 20, 0x20).holds(address));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1, 0", "1, 128, 128, 127", "2, 64, 64, 127", "4, 32, 32, 127"})
  void linesMayTouchAndFillSevenBits(int lines, int length, int stride, int last) {
    AddressMap map = new AddressMap(lines, length, stride);
    assertTrue(map.holds(last));
    assertFalse(map.holds(last + 1));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 20, 32",
    "5, 20, 20",
    "2, 0, 64",
    "2, 40, 39",
    "2, 64, 65",
    "1, 129, 129",
    "3, 1, 2147483647"
  })
  void otherSizesAreRefused(int lines, int length, int stride) {
    assertEquals(
        lines + " lines of " + length + " cells, " + stride + " apart, are no address map",
        assertThrows(IllegalArgumentException.class, () -> new AddressMap(lines, length, stride))
            .getMessage());
  }
}
