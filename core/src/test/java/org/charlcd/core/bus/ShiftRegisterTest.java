package org.charlcd.core.bus;

import java.util.stream.Stream;
import org.charlcd.core.sheet.Facts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The facts of the 74HC595's sheet. Q7 to Q1 are BL D4 D5 D6 D7 E RS. */
class ShiftRegisterTest {
  /** Wire 1 is SER, 2 SRCLK, 4 RCLK and 8 SRCLR. */
  @TestFactory
  Stream<DynamicTest> facts() {
    return Facts.given(
        "bus=74hc595 start=WARM_4BIT",
        """
        A byte is shifted in and latched, at any address
          @0 92 96 92 @7F EA EE EA -> text: K/ & light: 255 & acks: ++++++ & findings: none
        A rise of SRCLK takes SER into stage 0, and moves each stage up
          w9 wB w8 wA wC -> pins: RS 0F
          w9 wB w8 wA w8 wA w8 wA wC -> pins: 8F
          @0 42 w8 wA wC -> pins: E 0F & light: 255
        The eighth stage falls out
          @0 80 w8 wA wC -> pins: 0F & light: off
        Neither a steady SRCLK nor its fall shifts
          @0 01 w8 wA wA w8 wC -> pins: RS 0F
        The outputs change only when RCLK rises
          @0 02 w8 wA w9 -> pins: RS 0F
          @0 02 wC wE wC w8 -> pins: RS 0F
        When both rise together, the outputs get the stages as they were
          @0 02 w8 wE -> pins: RS 0F
          @0 02 w8 wE w8 wC -> pins: E 0F
        SRCLR empties the stages, and leaves the outputs
          @0 82 w0 -> pins: RS 0F & light: 255
          @0 82 w0 w9 wB w8 wA w8 wA wC -> pins: E 0F & light: off
        It wins over SRCLK
          w1 w3 w8 wA wC -> pins: 0F
        A clock that is high from the start has not risen
          @0 02 iA wA wE -> pins: RS 0F
        """);
  }
}
