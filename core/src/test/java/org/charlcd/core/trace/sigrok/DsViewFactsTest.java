package org.charlcd.core.trace.sigrok;

import java.util.stream.Stream;
import org.charlcd.core.trace.FactTable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The session of DSView, as its source writes it. */
class DsViewFactsTest {
  private static final String TEXTS =
      """
      {A and C at 1 MHz}
        @file header
        [header]
        samplerate = 1 MHz
        probe0 = A
        probe2 = C

      """;

  private static Stream<DynamicTest> facts(String table) {
    return FactTable.of(TEXTS + table);
  }

  @TestFactory
  Stream<DynamicTest> sessions() {
    return facts(
        """
        Each probe has its own blocks, with the earliest sample in the lowest bit
          {A and C at 1 MHz}
          device mode = 0
          total blocks = 1
          @file L-0/0
          @bytes 06 00
          @file L-2/0
          @bytes fc 01
          => channels A,C
          => 0:00 1000:10 2000:11 3000:01 9000:00
          => precision 1000 ns
          => end 16000

        Blocks follow each other, and a level lasts from one into the next
          {A and C at 1 MHz}
          total blocks = 3
          @file L-0/0
          @bytes 80
          @file L-2/0
          @bytes ff
          @file L-0/1
          @bytes 01
          @file L-2/1
          @bytes fe
          @file L-0/2
          @bytes 00
          @file L-2/2
          @bytes 00
          => 0:01 7000:11 8000:10 9000:01 16000:00

        A block may be longer than the buffer
          @only A
          {A and C at 1 MHz}
          total blocks = 1
          @file L-0/0
          @bytes {7*00} 80 {8183*00} 80 {8*ff} 00 02
          => 0:0 63000:1 64000:0 65535000:1 65600000:0 65609000:1 65610000:0
          => end 65616000

        What lies beyond the total of samples is padding
          @only A
          {A and C at 1 MHz}
          total blocks = 1
          total samples = {4|64}
          @file L-0/0
          @bytes f8 {7*ff} 00
          => 0:0 3000:1
          => end {4000|64000}

        The last probe is number 511
          @only Y
          {A and C at 1 MHz}
          probe511 = Y
          probe512 = Z
          total blocks = 1
          @file L-511/0
          @bytes ff
          => channels A,C,Y
          => 0:1

        If no probe is wanted, no block is read
          @only B
          {A and C at 1 MHz}
          total blocks = 1
          => end 0

        Version 1 stores its samples as sigrok does, but counts probes from 0
          {A and C at 1 MHz}
          capturefile = data
          unitsize = 1
          @file data
          @bytes 01 06
          => 0:10 1000:01

        The oscilloscope and data modes are refused, with the way out
          {A and C at 1 MHz}
          device mode = {1|2}
          => error is from the oscilloscope or data mode, which is not read; in DSView choose File, Export

        The header must name blocks
          {A and C at 1 MHz}
          {|total blocks = 0|total blocks = many}
          => error its header names no blocks of samples

        Each wanted probe must have each block, at one size
          {A and C at 1 MHz}
          total blocks = 1
          @file L-0/0
          @bytes 00
          @file {L-1/0|L-2/0}
          @bytes 00 00
          => error is damaged or cut off: {its samples L-2/0 are missing|L-2/0 differs in size}
        """);
  }
}
