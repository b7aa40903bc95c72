package org.charlcd.core.trace.log;

import java.util.stream.Stream;
import org.charlcd.core.trace.FactTable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The I2C sniffers of the Bus Pirate's versions 3 to 5, as a terminal logs them. */
class BusPirateFactsTest {
  private static final String TEXTS =
      """
      {other commands}
        I2C>(1)
        Searching I2C address space. Found devices at:
        0x4E(0x27 W) 0x4F(0x27 R)
        I2C> scan
        0x27 (0x4E W) (0x4F R)
        I2C>i
        DEVID:0x0447 REVID:0x3046 (24FJ64GA002 B8)
        ----------
        I2C>[0x4E 0x00]
        WRITE: 0x4E ACK
        I2C>v
        1.(BR)\t2.(RD)\t3.(OR)
        GND\t3.3V\t5.0V
        I2C>dump
        0x00 0x01 0x02

      """;

  private static Stream<DynamicTest> facts(String table) {
    return FactTable.of(TEXTS + table, "no timing is judged");
  }

  @TestFactory
  Stream<DynamicTest> brackets() {
    return facts(
        """
        [ is a START, ] a STOP, the first byte an address with its read bit, and - no acknowledge
          {[0x4E+0x38+[0x4F+0x7A-][0x7E-]|[ 0x4E+ 0x38+[ 0x4F+ 0x7A-]\r¶[ 0x7E-]|[4E+38+[4f+7a-][7E-]}
          => 27w38 . 27r7A . 3Fw? .
          => stops true

        The quiet mode of version 5 leaves out each +
          [ 0x4E 0x38[ 0x4F 0x7A-]
          [ 0x7E-]
          => 27w38 . 27r7A . 3Fw? .

        Later firmware boxes each byte, and may give 7-bit addresses with W or R
          {[ [0x4E]+ [0x38]+[ [0x4F]+ [0x7A]-]|[ W[0x27]+ [0x38]+[ R[0x27]+ [0x7A]-]|[ W[0x27] 0x[38][ R[0x27] 0x[7A-]]}
          {[ [0x7E]-]|[ W[0x3F]-]|[ W[0x3F]-]}
          => 27w38 . 27r7A . 3Fw? .

        A sniff has no times, so its bytes are a millisecond apart
          {[0x4E+0x38+0x3C+]|0x4E+ 0x38+ 0x3C+}
          => 2000000:27w38 3000000:27w3C 3000000:.
          => precision untimed
          => notice input: a Bus Pirate's sniff has no times, so no timing is judged

        A byte or an address may be 0
          {[0x00+0x00+]|[ W[0x00]+ [0x00]+]|[00+00+]}
          => 00w00 .

        Bytes after a refused address are unanswered
          {[0x4E-0x38-]|0x4E- 0x38-}
          => 27w38? .

        What comes before the first START, or after a STOP, belongs to nobody
          8+0x01+][0x4E+0x38+]0x02+[0x4E+0x3C+]
          => 27w38 . 27w3C .

        A terminal may wrap a line anywhere
          [0x4E+0x38+{¶0x3C+|0¶x3C+|0x3¶C+|0x3C¶+|0x3C+¶|[0x3C¶]+}]
          => 27w38 27w3C .

        A sign on the next line belongs to its byte
          [0x4E+0x38+][{0x7E¶-|¶0x7E-|W[0x3F]¶-}]
          => 27w38 . 3Fw? .

        The last transaction needs no STOP
          [0x4E+0x38+
          => 27w38 .

        A line of hex between transactions is other output
          [0x4E+0x38+]
          face
          [0x4E+0x3C+]
          => 27w38 . 27w3C .

        A damaged sniff is refused at its place
          [0x4E+0x38+]
          [0x4E+{0xZZ+]|0x3+0x38+]}
          => error input:2: '{0xZZ+]|0x3+0x38+]}' is not a sniffer's [, ] or byte such as 0x3C+

        A last line that is cut off is used up to there
          [0x4E+0x38+]
          [0x4E+0x3C+0x3
          @cut 1
          => 27w38 . 27w3C .
          => notice input:2: the capture is cut off in this line

        A sniff may be one line of any length, which counts as one
          {96000*[0x4E+0x38+]}
          [0x4E+0xZZ+]
          => error input:2: '0xZZ+]' is not
        """);
  }

  @TestFactory
  Stream<DynamicTest> rawMode() {
    return facts(
        """
        A line is a transaction, with or without signs
          {0x4E+ 0x38+|0x4E 0x38|0X4e+\t0X38+}
          {0x4F+|0x4F|0x4F+} 0x7A-
          0x7E-
          => 27w38 . 27r7A . 3Fw? .

        A line that ends refused, and has its address again with the read bit, has a repeated START
          0x4E+ {0x09+ 0x4F+ 0x7A-|0x09+ 0x4F+ 0x7A+|0x4F+ 0x7A-|0x09+ 0x4F-}
          => {27w09 . 27r7A|27w09 27w4F 27w7A|27w4F 27w7A|27w09 27w4F} .

        A transaction ends with its line
          @live
          0x4E+ 0x38+
          => 27w38 . idle waits

        Signs make a line a sniff for sure, and outside a run of the sniffer
          I2C>dump
          {0x4E+ 0x38+|0x4E 0x38+|0x4E+ 0x38}
          => {27w38 .|error holds no sniffed byte|error holds no sniffed byte}

        With -7, addresses have no read bit, and a read shows by its refused last byte
          I2C> sniff {-r -7|-r7|--addr7 -r}
          0x72+ 0x41+
          0x72+ 0x7A-
          0x72+ 0x09+ 0x72+ 0x55-
          0x73- 0x01-
          => 72w41 . 72r7A . 72w09 . 72r55 . 73w01? .

        Addresses are taken for 7 bits if all are under 0x40, or if an odd one is not read from
          {0x3E+ 0x41+|0x71+ 0x41+|0x7F+ 0x41+}
          => {3Ew41|71w41|7Fw41} .
          => notice input: its addresses are taken as those of sniff -r -7

        They have 8 bits otherwise, and always if one is over 0x7F
          {0x40+ 0x41+|0x4F+ 0x41-|0x27+ 0x41+¶0x80+ 0x01+|0x4E+ 0x41+¶0x4F+}
          => {20w41 .|27r41 .|13r41 . 40w01 .|27w41 . .}

        A damaged line is refused
          0x4E+ 0x38+
          0x4E+ 0xZ8+
          => error input:2: '0x4E+ 0xZ8+' is not a sniffer's bytes

        One byte alone begins no sniff
          0x4E+
          => error does not begin a VCD
        """);
  }

  @TestFactory
  Stream<DynamicTest> terminal() {
    return facts(
        """
        Menus, other commands and what is typed at a prompt are no traffic
          {other commands}
          {I2C>(2)¶Sniffer|I2C> sniff -r|(1)>sniff|HiZ >sniff|I2C>x¶I2C Sniffer|I2C>x}
          {[0x4E+0x38+]|0x4E 0x38|0x4E 0x38|0x4E 0x38|0x4E 0x38|0x4E+ 0x38+}
          {other commands}
          => 27w38 .

        A log without a sniff says how to get one
          {HiZ>m|I2C>(1)|I2C Sniffer}
          => error input: this log of a Bus Pirate holds no sniffed byte

        A key stops the sniffer anywhere, and there is a gap until its next run
          [0x4E+0x38+0x3I2C>(2)
          Sniffer
          8+][0x4E+0x08+]I2C>
          => 27w38 . gap 27w08 .
          => notice input:3: the capture has a gap between two runs of the sniffer

        A whole byte right before the prompt counts
          [0x4E+0x38+I2C>
          => 27w38 .

        Colours, titles and a status bar are dropped
          [0x4E+{\033[0;32m|\033[?25l|\033]0;title\007|\0337\033[24;0H3.3V\0338|\0338|\u00A0}0x38+]
          => 27w38 .

        So is the terminal's own stamp
          {[12:00:01]|[12:00:01.250]|[2024-05-01 12:00:01:250]|[2024-05-01T12:00:01,2]} [ 0x4E+ 0x38+]
          => 27w38 .
        """);
  }
}
