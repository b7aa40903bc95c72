package org.charlcd.core.bus;

import java.util.stream.Stream;
import org.charlcd.core.sheet.Facts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The commands of OpenLCD 1.4, with the quirks that its source has. */
class OpenLcdTest {
  private static final String BOARD = "model=16x2-openlcd bus=openlcd start=COLD";

  @TestFactory
  Stream<DynamicTest> text() {
    return Facts.given(
        BOARD,
        """
        Text wraps in the order that is seen, and from the last row to the first
          '0123456789abcdefGHIJKLMNOPQRSTUV!' -> text: !123456789abcdef/GHIJKLMNOPQRSTUV & findings: none
          FE CE 'abc' -> text: c/{14}ab
          model=16x4 FE CF 'ab' FE A3 'cd' -> text: /{15}a/b{14}c/d
          FE 8F 'abc' -> transfers: C38 C0C C06 C8F D61 CC0 D62 D63
        A row has 20 columns at most
          model=40x2 FE 93 'ab' -> text: {19}a/b
        7C 7C is a bar
          'a' 7C 7C 'b' -> text: a|b/
        CR starts the next row; LF shows nothing, but counts as a column
          'one' 0D 0A 'two' -> text: one/two
          FE 8E 0A 'ab' -> text: {14}a/b
        7C 2D clears, and forgets the text
          'old' FE C3 'text' 7C 2D 'new' -> text: new/
          'old' 7C 2D 'a' 7C 2C -> text: a/
          FE 8F 'a' 7C 2D 'b' -> transfers: C38 C0C C06 C8F D61 C01 D62
          FE CF 7C 2D FE 18 'ab' -> text: ab/
        08 erases the character that came last, by drawing all again
          'abc' 08 'd' -> text: abd/
          FE C0 'abc' 08 -> text: ab/
          'ab' 08 -> transfers: C38 C0C C06 D61 D62 C01 D61 C81
          08 'ab' -> text: b/{15}a
        The copy that is drawn wraps like the screen
          20*31 'ab' 7C 2C -> text: b/{15}a
        """);
  }

  @TestFactory
  Stream<DynamicTest> instructions() {
    return Facts.given(
        BOARD,
        """
        An address is that of a 20x4
          model=20x4 FE 93 'ab' FE D3 'cd' FE A7 'ef' FE E7 'gh' -> text: h{18}a/b{18}c/d{18}e/f{18}g
          'ab' FE 80 'c' -> text: cb/
        One that a 20x4 lacks is the first cell
          'ab' FE A8 'c' -> text: cb/
          model=20x4 'ab' FE EA 'c' -> text: cb///
        One row too many is off the glass, and a later one is the last row
          FE 94 'a' -> transfers: C38 C0C C06 C94 D61
          FE D4 'third' -> text: /third
        The cursor steps from the place in the copy, whatever address was set
          'abc' FE 10 FE 10 'd' -> text: adc/
          'a' FE C8 FE 17 'b' -> text: a_b/
          FE 13 'a' -> text: /{15}a
        After a display shift, text still goes where it would have been seen
          'abc' FE 18 'd' -> text: bc_d/
          'abc' FE 1C FE C0 'd' -> text: _abc/d
          'abc' FE 1C 'd' -> text: _abd/
          'abc' FE 18 7C 2D 'd' -> text: d/
        A shift's low bits are dropped
          FE 1F -> transfers: C38 C0C C06 C1C
        30 to 3F are dropped, and the other codes passed on
          FE 30 FE 3F FE 0F FE 04 FE 02 -> transfers: C38 C0C C06 C0F C04 C02
          FE 20 -> transfers: C38 C0C C06 C30
        The firmware does not see a Clear, and wraps as if the old text were there
          '0123456789abcd' FE 01 'xyz' -> text: xy/z
        """);
  }

  @TestFactory
  Stream<DynamicTest> glyphs() {
    return Facts.given(
        BOARD,
        """
        7C 1B to 22 define a glyph from eight rows, and 7C 23 to 2A show one
          7C 1B 01 02 03 04 05 06 07 08 7C 23 -> text: ⓪/ & dots 0,0: 01 02 03 04 05 06 07 08
          7C 22 1F 00*6 11 7C 2A 07 -> text: ⑦⑦/ & dots 0,1: 1F 00 00 00 00 00 00 11 & findings: none
        A row may have the value of a prefix
          7C 1C 7C FE 08 00*5 01 -> dots 0,0: 1C 1E 08
        Defining one starts the chip again, which clears it and hides the cursor
          'old' FE 0F -> cursor: 0,3
          'old' FE 0F 7C 1B 00*8 -> text: / & cursor: none
        A glyph that is shown by 7C is not in the copy
          7C 23 'a' 7C 2C -> text: a/
        The chip's own way to define glyph 0 defines glyph 5
          FE 40 15 00*7 05 -> dots 0,0: 15
          FE 7F 15 00*7 04 -> dots 0,0: 15
        """);
  }

  @TestFactory
  Stream<DynamicTest> settings() {
    return Facts.given(
        BOARD,
        """
        7C 03 and 04 set 20 and 16 columns, and clear
          model=20x4 'old' 7C 04 '0123456789abcdefG' -> text: 0123456789abcdef/G//
          model=20x4 7C 04 7C 03 '0123456789abcdefGHIJK' -> text: 0123456789abcdefGHIJ/K//
        7C 05, 06 and 07 set 4, 2 and 1 rows
          model=20x4 7C 06 7C 05 FE E7 'ab' -> text: b///{19}a
          model=20x4 7C 06 FE D3 'ab' -> text: b/{19}a//
          'old' 7C 07 '0123456789abcdefG' -> text: G123456789abcdef/
        A new size starts the chip again, with messages or without
          'old' FE 0F 7C 2F 7C 06 -> text: / & cursor: none
        7C 08 restarts
          'old' FE 0F 7C 08 'new' -> text: new/ & cursor: none
          'old' 7C 08 'a' 7C 2C -> text: a/
        7C 2B sets the colour from three bytes
          7C 2B 7C FE 08 'on' -> rgb: 7CFE08 & text: on/
          7C 2B 01 02 03 7C 2B 04 05 06 7C 9D -> rgb: FF0506
        7C 80, 9E and BC begin 30 steps of red, green and blue, which start full
          7C 80 -> rgb: 00FFFF
          7C 9E -> rgb: FF00FF
          7C BC -> rgb: FFFF00
          7C 2B 00 00 00 7C 9D 7C AA 7C D9 -> rgb: FF69FF
        7C 18 sets the contrast: 5 is the factory's, and more is paler
          7C 18 05 -> contrast: 1.000
          7C 18 00 -> contrast: 1.007
          7C 18 82 -> contrast: 0.794
          7C 18 FF -> contrast: 0.000
        After the message for a setting, the text is drawn again in the order of its arrival
          FE C0 'low' 7C 18 05 '!' -> text: low!/
          FE C0 'low' 7C 09 -> text: low/ & findings: none
          FE C0 'low' 7C 0A -> text: low/ & findings: none
          FE C0 'low' 7C 0D -> text: low/ & findings: none
          FE C0 'low' 7C 19 72 -> text: low/ & findings: none
          FE C0 'low' 7C 1A -> text: low/ & findings: none
          FE C0 'low' 7C 30 -> text: low/ & findings: none
          FE C0 'low' 7C 31 -> text: low/ & findings: none
          FE C0 'low' 7C 9D -> text: low/ & findings: none
        7C 2B has no message
          FE C0 'low' 7C 2B 01 02 03 -> text: /low
        7C 2F switches messages off, and 7C 2E on
          FE C0 'low' 7C 2F 7C 18 05 7C 9D 7C 31 '!' -> text: /low!
          FE C0 'low' 7C 2F 7C 2E -> text: low/
        The version is shown even then
          FE C0 'low' 7C 2F 7C 2C -> text: low/
        Another setting is dropped with a warning
          7C 02 'a' -> text: a/ & findings: undefined-instruction
          7C 32 'a' -> text: a/ & findings: undefined-instruction
          7C 7F 'a' -> text: a/ & findings: undefined-instruction
          7C DA 'a' -> text: a/ & findings: undefined-instruction
        """);
  }

  @TestFactory
  Stream<DynamicTest> input() {
    return Facts.given(
        BOARD,
        """
        The buffer holds 127 bytes
          20*126 'A' -> text: /{14}A & findings: none
          20*126 'AB' -> text: /{14}A & findings: busy-write
        Bytes in the first 0.8 s are lost
          power-on=0 799999999ns 'a' 1ns 'b' -> text: b/ & findings: power-on-wait
        On I2C it answers at 72, but not in that time
          bus=openlcd-i2c @73 'x' @72 'a' -> text: a/ & acks: -+
          bus=openlcd-i2c power-on=0 @72 700ms 'x' 100ms 'y' -> text: y/ & acks: -+
        7C 19 gives it another address
          bus=openlcd-i2c @72 7C 19 73 5ms 'x' @73 'a' -> text: a/ & acks: +++-+
          bus=openlcd-i2c @72 7C 19 01 @1 5ms 7C 19 7F @7F 5ms 'a' -> text: a/
        For one that cannot be, it takes 72
          bus=openlcd-i2c address=0x73 @73 7C 19 00 @72 5ms 'a' -> text: a/
          bus=openlcd-i2c address=0x73 @73 7C 19 80 @72 5ms 'a' -> text: a/
        A serial line goes on taking any address
          @0 7C 19 73 @5 5ms 'a' -> text: a/ & acks: ++++
        """);
  }
}
