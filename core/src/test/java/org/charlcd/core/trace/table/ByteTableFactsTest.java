package org.charlcd.core.trace.table;

import java.util.stream.Stream;
import org.charlcd.core.trace.FactTable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Tables with a row for each byte of I2C: our own log, and the export of Saleae's analyser. */
class ByteTableFactsTest {
  private static final String TEXTS =
      """
      {log}
        time_s,address,rw,data

      {export}
        Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK

      """;

  private static Stream<DynamicTest> facts(String table) {
    return FactTable.of(TEXTS + table);
  }

  @TestFactory
  Stream<DynamicTest> ourLog() {
    return facts(
        """
        A row is a byte at the time of its acknowledge, and nothing tells where transactions end
          {log}
          0.050230,0x27,W,0x08
          0.050230,0x27,w,0x3C
          => 50230000:27w08 50230000:27w3C
          => precision exact
          => stops false

        Another address or direction begins another transaction
          {log}
          1,0x27,W,1
          2,0x27,R,2
          3,0x3F,Read,3
          => 27w01 . 27r02 . 3Fr03

        Columns may come in any order and case, and without a direction all are writes
          Data,ADDRESS,{time|Time [ms]|time (µs)|time_us|Start Time ns}
          0x38,0x27,2
          => {2000000000|2000000|2000|2000|2}:27w38

        The direction, the acknowledge or the packet may come first
          {rw|ack|Packet ID},time,address,data
          {R|NAK|1},1,0x27,0x38
          {R|NAK|2},2,0x27,0x3C
          => {27r38 27r3C|27w38? 27w3C?|27w38 . 27w3C}
          => stops {false|false|true}

        A byte is hex, binary or decimal
          {log}
          1,39,W,{0xaF|0Xf0|0x9|99|0|255|0b101|0b 0011 1000|"0x38"}
          => 27w{AF|F0|09|63|00|FF|05|38|38}

        It has only the digits of its radix, and is at most 255
          {log}
          1,0x27,W,{0xg0|0x@0|0x:0|0x/1|0x`|1a|0b12|0x100|256|-1|0x|1 2|99999999999}
          => error input:2: column 4: '
          => error is not a byte such as 0x3C; export the numbers in hexadecimal

        A row needs its byte and its direction
          {log}
          1,0x27,{W,|X,1}
          => error input:2: column {4 is missing or empty; it must be a byte|3: 'X' is not W or R}

        Times never decrease
          {log}
          2,0x27,W,1
          1.5,0x27,W,1
          => error input:3: time goes backwards, to 1.5

        A column ack tells of writes that nothing answered
          {log},ack
          1,0x27,W,0x38,{NAK|false|0}
          2,0x27,W,0x3C,{ACK|true|1}
          => 27w38? . 27w3C

        A last byte that is shorter than the one before has been cut off
          {log}
          1,0x27,W,{0x38|0x38|56|0x8}
          2,0x27,W,{0x3|0x3C|3|0x3}
          @cut 1
          => {27w38|27w38 27w3C|27w38 27w03|27w08 27w03}
          => {notice input:3: the capture is cut off in this line|||}

        In a whole line it is merely short
          {log}
          1,0x27,W,0x38
          2,0x27,W,0x3
          => 27w38 27w03
        """);
  }

  @TestFactory
  Stream<DynamicTest> saleaesExport() {
    return facts(
        """
        Packet IDs tell transactions apart, unless they never change
          {export}
          1,0,0x3E,0x40,Write,ACK
          2,0,0x3E,0x48,Write,ACK
          3,{1|0},0x3E,0x80,Write,ACK
          4,{1|0},0x3E,0x01,Write,ACK
          => 3Ew40 3Ew48 {. |}3Ew80 3Ew01
          => stops {true|false}

        A row without an ID does not change it
          {export}
          1,7,0x3E,0x40,Write,ACK
          2,,0x3E,,Write,NAK
          3,{7|8},0x3E,0x80,Write,ACK
          => stops {false|true}

        An address that nothing answered has a row without data
          {export}
          1,,0x27,,Write,NAK
          2,,0x21,,Read,NAK
          => 1000000000:27w? 2000000000:. 2000000000:21r?

        Refused bytes after it belong to it, and answered ones do not
          {export}
          1,,0x3F,,Write,NAK
          2,1,0x3F,0x38,Write,{NAK|ACK}
          => {3Fw38?|3Fw? . 3Fw38}

        Bytes after the row of an answered address belong to it, and to their packet after that
          {export}
          1,,0x3F,,Write,ACK
          2,1,0x3F,0x38,Write,ACK
          3,2,0x3F,0x3C,Write,ACK
          => 3Fw38 . 3Fw3C

        A row that ends before its data is no row of an address
          {export}
          1,0,0x27
          => error input:2: column 5 is missing or empty

        The last byte of a read is refused by the host, and a missing bit says nothing
          {export}
          1,4,0x20,0x55,Read,NAK
          2,5,0x20,0x01,Write,Missing ACK/NAK
          => 20r55 . 20w01

        The radix ASCII & Hex has the number in brackets
          {export}
          1,0,' (0x27),{8 (0x38)|COMMA (0x2C)|" (0x22)|'1' (0x01)|(0x41)},Write,ACK
          => 27w{38|2C|22|01|41}

        The radix ASCII has characters, escapes, and other codes between apostrophes
          {export}
          1,0,',{8|~|"|COMMA|' '|\\t|\\n|\\r|\\0|\\\\|\\xF8|'0'|'255'|12'},Write,ACK
          => 27w{38|7E|22|2C|20|09|0A|0D|00|5C|F8|00|FF|0C}

        Our own log is never in that radix
          {log}
          1,8,W,1
          => 08w01

        Nothing else is a byte in that radix
          {export}
          1,0,',{'256'|é|0x38|\\q},Write,ACK
          => error is not a byte in the ASCII radix

        An address of one digit is a character, unless some data or a later address is a number
          {export}
          1,0,8,{1|56|1},Write,ACK
          2,0,{8|8|39},2,Write,ACK
          => {38w31 38w32|08w38 08w02|08w01 . 27w02}

        The address may be a bare quote too
          {export}
          1,0,",",Write,ACK
          => 22w22
        """);
  }
}
