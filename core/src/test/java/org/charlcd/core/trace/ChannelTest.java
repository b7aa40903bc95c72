package org.charlcd.core.trace;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelTest {
  @ParameterizedTest
  @CsvSource({
    "d[7:4], 4, 0",
    "d[7:4], 7, 3",
    "d[7:4], 3, -1",
    "d[7:4], 8, -1",
    "d[4:7], 4, 3",
    "d[1:-2], 1, 3",
    "d[-4:-1], -4, 3",
    "d[5], 5, 0",
    "d, 0, 0",
    "d, 1, -1"
  })
  void anIndexCountsFromTheLastBit(String name, int index, int bit) {
    assertEquals(bit, Channel.of(0, "", name, 0).bit(index));
  }
}
