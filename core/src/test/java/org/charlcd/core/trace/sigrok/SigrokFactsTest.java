package org.charlcd.core.trace.sigrok;

import java.util.stream.Stream;
import org.charlcd.core.trace.FactTable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The session of sigrok, as libsigrok writes it. */
class SigrokFactsTest {
  private static final String TEXTS =
      """
      {metadata}
        @file metadata
        [global]
        sigrok version=0.5.2
        [device 1]
        capturefile=logic-1

      {A and B at 1 MHz}
        {metadata}
        samplerate=1 MHz
        unitsize=1
        probe1=A
        probe2=B

      """;

  private static Stream<DynamicTest> facts(String table) {
    return FactTable.of(TEXTS + table);
  }

  @TestFactory
  Stream<DynamicTest> sessions() {
    return facts(
        """
        Probe 1 is the lowest bit, and the capture lasts to the end of its last sample
          {A and B at 1 MHz}
          @file logic-1-1
          @bytes 01 01 03 02 02
          => channels A,B
          => 0:10 2000:11 3000:01
          => precision 1000 ns
          => end 5000

        The first sample is passed on even if it is all low
          {A and B at 1 MHz}
          @file logic-1-1
          @bytes 00 00 01
          => 0:00 2000:10

        A probe without a name is switched off, and one beyond the sample does not exist
          {A and B at 1 MHz}
          probe8=H
          probe9=I
          @file logic-1-1
          @bytes 00 7c 80
          => channels A,B,H
          => 0:000 2000:001

        Probes that are not wanted make no events
          @only B
          {A and B at 1 MHz}
          @file logic-1-1
          @bytes 00 01 03
          => 0:0 2000:1

        A sample of several bytes is little-endian, and may lie across two chunks
          {metadata}
          samplerate=1 MHz
          unitsize=3
          probe1=A
          probe10=J
          probe24=X
          @file logic-1-1
          @bytes 010000 010000 0102
          @file logic-1-2
          @bytes 00 010200 010280 00
          => 0:100 2000:110 4000:111
          => end 5000

        Chunks are played in the order of their numbers
          {A and B at 1 MHz}
          @file logic-1-10
          @bytes 03
          @file logic-1-2
          @bytes 01
          @file logic-1-1
          @bytes 00
          @file logic-1-3
          @file logic-1-4
          @file logic-1-5
          @file logic-1-6
          @file logic-1-7
          @file logic-1-8
          @file logic-1-9
          => 0:00 1000:10 2000:11

        A chunk may be longer than the buffer
          {A and B at 1 MHz}
          @file logic-1-1
          @bytes {32768*00} 01 {40000*03} 02
          => 0:00 32768000:10 32769000:11 72769000:01

        Version 1 has all samples under the bare name, and spaces around the equals sign
          @file metadata
          capturefile = logic-1
          samplerate = 1 MHz
          unitsize = 1
          probe1 = A = B
          @file logic-1
          @bytes 00 01
          => channels A = B
          => 0:0 1000:1

        Only the first device is read
          {A and B at 1 MHz}
          [device 2]
          samplerate=2 MHz
          probe1=C
          @file logic-1-1
          @bytes 00 01
          => channels A,B
          => 0:00 1000:10

        A rate may have a prefix or none, and times are rounded to the nanosecond
          {metadata}
          samplerate={200 kHz|500|24 MHz|1.5 MHz|2 GHz|1000 GHz}
          unitsize=1
          probe1=A
          @file logic-1-1
          @bytes 00 00 00 00 01
          => 0:0 {20000|8000000|167|2667|2|0}:1
          => precision {5000|2000000|42|667|1|1} ns

        The user's rate overrides the session's
          @rate {2000000|1000000}
          {A and B at 1 MHz}
          @file logic-1-1
          @bytes 00 01
          => 0:00 {500|1000}:10
          => {notice input: it states a sample rate of 1000 kHz; --sample-rate overrides this|}

        A session without a rate needs the user's
          @rate {0|0|1000}
          {metadata}
          {|samplerate=0 Hz|}
          unitsize=1
          probe1=A
          @file logic-1-1
          @bytes 00 01
          => {error give --sample-rate|error no usable sample rate|0:0 1000000:1}

        A sample has 1 to 64 bytes
          {metadata}
          samplerate=1 MHz
          {unitsize=64|unitsize=65|unitsize=0|total analog=2}
          probe512=Z
          @file logic-1-1
          @bytes {63*00} 80
          => {0:1|error more than the limit of 512|error no logic channels|error no logic channels}

        A missing chunk is named
          {A and B at 1 MHz}
          @file {analog-1-3-1|logic-1-1}
          @file {version|logic-1-3}
          => error the sigrok session is damaged: its samples 'logic-1-{1|2}' are missing

        The metadata may have 1 MiB
          @file metadata
          {{1048575|1048576}*#}
          => error {no usable sample rate|its metadata is longer than the limit of 1 MiB}
        """);
  }
}
