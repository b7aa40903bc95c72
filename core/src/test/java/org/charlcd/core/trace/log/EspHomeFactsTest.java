package org.charlcd.core.trace.log;

import java.util.stream.Stream;
import org.charlcd.core.trace.FactTable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The log of ESPHome's I2C components, as its source since 2021.10 writes it. */
class EspHomeFactsTest {
  private static final String TEXTS =
      """
      {i2c}
        [VV][i2c.idf:151]:

      """;

  private static Stream<DynamicTest> facts(String table) {
    return FactTable.of(TEXTS + table, "no timing is judged");
  }

  @TestFactory
  Stream<DynamicTest> transfers() {
    return facts(
        """
        TX is a write and RX a read, each a transaction
          [VV][i2c.arduino:121]: 0x27 TX 383C
          [VV][i2c.arduino:98]: 0x7f RX FA
          => 2000000:27w38 3000000:27w3C 3000000:. 5000000:7FrFA 5000000:.
          => precision untimed
          => stops true
          => notice input: ESPHome's log does not time the bus

        Later versions part the bytes, and count more than four
          {i2c} 0x27 TX {01.02.03.04.05 (5)|01:02:03:04:05|01 02 03 04 05}
          => 27w01 27w02 27w03 27w04 27w05 .

        An entry may have a time, a colour or a thread
          {[10:00:01][V][i2c.idf:1]:|\033[0;38m[VV][i2c:1]:|[V][i2c.idf:151][loop]:} 0x27 TX 3C\033[0m
          => 27w3C .

        Other components and other lines are passed over
          INFO Reading configuration, please wait
          [I][i2c.arduino:048]: Scanning i2c bus for active devices...
          {i2c} 0x27 TX 38
          [VV][uart:77]: 0x27 TX 55
          WARNING 0x27 TX 56
          => 27w38 .

        A read that is announced by its length is no transfer
          {i2c} 0x27 TX 09
          {i2c} 0x27 RX bytes 2
          {i2c} TX to 27 failed: not acked
          => 27w09? .

        The next line tells that a write was not answered
          {i2c} 0x3F TX 07
          {i2c} {TX failed: not acknowledged: 2|TX to 3F failed: not acked}
          => 3Fw07? .

        A probe that fails in any way is not answered
          {i2c} {0x26 TX|0x26 BUS PROBE|0x00 TX}
          {i2c} TX failed: {unknown error 4|timeout|timeout}
          {i2c} TX failed: timeout
          => {26|26|00}w? .

        A device that has answered misses the bytes that it does not answer
          {i2c} 0x27 TX 05
          {2*[V][i2c.idf:1]: 0x27 TX 06¶[V][i2c.idf:1]: TX to 27 failed: not acked¶}
          => 27w05 . 27w? . 27w? .

        One that never has is not taken to be there
          {2*[V][i2c.idf:1]: 0x27 TX 06¶[V][i2c.idf:1]: TX to 27 failed: not acked¶}
          => 27w06? . 27w06? .

        A failure of another address, or after a read, is not this transfer's
          {i2c} 0x27 {TX|RX} 05
          {i2c} TX to {50|27} failed: not acked
          => 27{w|r}05 .

        Any other failure of a write is a gap
          {i2c} 0x27 TX 08
          {i2c} TX to 27 failed: timeout
          {i2c} 0x27 TX 09
          => gap 27w09 .
          => notice input:2: the capture has a gap where a write failed

        A log of any level without I2C bytes says how to get them
          [{VV|V|D|C|I|W|E}][app:029]: Running through setup()
          => error input: this log of ESPHome shows no I2C bytes; give its logger 'level: VERY_VERBOSE'

        Bytes are pairs of hex digits
          {i2c} 0x27 TX {3G|383}
          => error input:1: '{3g|383}' is not bytes in hex

        A last line that is cut off is left out
          {i2c} 0x27 TX 38
          {i2c} 0x27 TX 3
          @cut 1
          => 27w38 .
          => notice input:2: the capture is cut off in this line

        A live log is played before it is waited for
          @live
          {i2c} 0x27 TX 38
          => 27w38 . idle waits
        """);
  }
}
