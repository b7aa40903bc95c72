package org.charlcd.core.bus;

import java.util.stream.Stream;
import org.charlcd.core.sheet.Facts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The I2C interface inside an AiP31068L, ST7032 or US2066. */
class NativeI2cTest {
  @TestFactory
  Stream<DynamicTest> writes() {
    return Facts.given(
        "bus=i2c",
        """
        With Co at 0, all bytes to the end of the transaction have the control byte's RS
          @3E 00 C1 14 @3E 40 'ab' -> text: /__ab & acks: ++++++ & findings: none
        With Co at 1, one byte follows and then another control byte
          @3E 80 C1 C0 'a' 40 'b' 80 'c' -> text: /_ab_c & findings: none
        The other bits of a control byte do not count
          @3E BF C1 7F 'a' -> text: /_a
        Bytes are whole, whatever DL says
          @3E 00 28 @3E 40 'a' -> text: a/ & width: 8
        It answers at its own address alone
          @3F 40 'a' -> text: / & acks: --
          address=0x3F @3F 40 'a' @3E 'b' -> text: a/ & acks: ++-
        It cannot be read at the address of an AiP31068L or ST7032
          @3E r -> reads: --
          address=0x3F @3F r -> reads: --
        """);
  }

  @TestFactory
  Stream<DynamicTest> us2066() {
    return Facts.given(
        "model=16x2-us2066 bus=i2c address=0x3C",
        """
        A value that looks like a Function Set is passed on unchanged
          @3C 00 2A 79 81 20 78 -> contrast: 0.258
        A read gives the status, unless the last control byte was for data
          @3C r -> reads: 00
          @3C 40 'a' @3C 3F 85 @3C r r -> reads: 05 21
        Data comes after a dummy byte, in each transaction
          @3C 40 'abc' @3C 80 80 40 @3C r r r @3C r r -> reads: 00 61 62 00 63
        It is read at 3C or 3D, whichever is its own
          @3D r -> reads: --
          address=0x3D @3D 00 85 @3D r -> reads: 05
        """);
  }
}
