package org.charlcd.core.trace.saleae;

import java.util.stream.Stream;
import org.charlcd.core.trace.FactTable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Logic 2's binary export of digital channels, as Saleae documents it. */
class SaleaeBinaryFactsTest {
  private static final String TEXTS =
      """
      {version 0}
        @bytes '<SALEAE>' int:0 int:0

      {version 1}
        @bytes '<SALEAE>' int:1 int:0

      """;

  private static Stream<DynamicTest> facts(String table) {
    return FactTable.of(TEXTS + table);
  }

  @TestFactory
  Stream<DynamicTest> exports() {
    return facts(
        """
        Version 0 has a first level, a begin, an end, a count, and the times at which the level flips
          @file digital_0.bin
          {version 0} int:{0|1} double:-5e-6 double:9e-6 long:2 double:1e-6 double:3.0006e-6
          => {-5000:0 1000:1 3001:0|-5000:1 1000:0 3001:1}
          => precision unknown
          => end 9000

        Channels are named and ordered by the numbers of their files, and merged by time
          @file my export/digital_10.bin
          {version 0} int:0 double:0 double:9e-6 long:2 double:3e-6 double:4e-6
          @file my export/DIGITAL_2.BIN
          {version 0} int:1 double:0 double:9e-6 long:2 double:1e-6 double:3e-6
          @file my export/._digital_2.bin
          @file my export/analog_2.bin
          => channels Channel 2,Channel 10
          => 0:10 1000:00 3000:11 4000:10

        A change at the very end counts
          @file digital_0.bin
          {version 0} int:0 double:0 double:9e-6 long:1 double:9e-6
          => 0:0 9000:1

        So does one after the stated end
          @file digital_0.bin
          {version 0} int:0 double:0 double:1e-6 long:1 double:9e-6
          => 0:0 9000:1

        A channel that is not wanted is not played
          @only Channel 1
          @file digital_0.bin
          {version 0} int:0 double:-1 double:1 long:5
          @file digital_1.bin
          {version 0} int:1 double:0 double:9e-6 long:0
          => 0:1
          => end 9000

        Version 1 has a count of chunks, each with its sample rate, and chunks that touch leave no gap
          @file digital_0.bin
          {version 1} long:2
          @bytes int:0 double:2e6 double:0 double:4e-6 long:1 double:1e-6
          @bytes int:1 double:2e6 double:4e-6 double:7e-6 long:1 double:5e-6
          => 0:0 1000:1 5000:0
          => precision 500 ns

        Chunks that do not touch leave a gap
          @file digital_0.bin
          {version 1} long:2
          @bytes int:0 double:2e6 double:0 double:4e-6 long:0
          @bytes int:1 double:2e6 double:20e-6 double:30e-6 long:0
          => 0:0 4000:gap 20000:1
          => notice a gap from 4 µs to 20 µs

        A channel that never moved may end early, and keeps its level
          @file digital_0.bin
          {version 0} int:1 double:0 double:2e-6 long:0
          @file digital_1.bin
          {version 0} int:0 double:0 double:9e-6 long:1 double:5e-6
          => 0:10 5000:11

        The slowest rate that is stated gives the precision
          @file digital_0.bin
          {version 1} long:1 int:0 double:{1e6|0|1e30} double:0 double:1 long:0
          @file digital_1.bin
          {version 1} long:1 int:0 double:{4e6|4e6|2e9} double:0 double:1 long:0
          => precision {1000|250|1} ns

        A channel may have no chunk
          @file digital_0.bin
          {version 1} long:0
          => nothing

        A channel may be longer than the buffer
          @file digital_0.bin
          {version 0} int:0 double:0 double:1 long:1100 {1100*double:1.%ie-300 }
          => 0:0
          => end 1000000000

        A file must be a digital export of a known version
          @file digital_0.bin
          @bytes {'<saleae>' int:0 int:0|'<SALEAE>' int:2 int:0|'<SALEAE>' int:0 int:1}
          => error input: digital_0.bin is no {binary export|digital export of version 0 or 1|digital}

        A damaged file is named with its damage
          @file digital_0.bin
          {version 0} int:0 double:0 double:9
          @bytes {long:2 double:5 int:0|long:2 double:5 double:4|long:-1|long:1 double:NaN|long:1 double:3e9}
          => error {is cut off|time goes backwards, to 4000.000 ms|is negative|73 years|73 years}

        Two exports in one zip are refused
          @file a/digital_0.bin
          {version 0} int:0 double:0 double:9 long:0
          @file b/digital_0.bin
          => error it holds several exports, as 'b/digital_0.bin' shows
        """);
  }
}
