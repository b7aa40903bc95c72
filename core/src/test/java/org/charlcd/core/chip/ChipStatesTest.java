package org.charlcd.core.chip;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.charlcd.api.ControllerModel.Extension;
import org.charlcd.core.Display;
import org.charlcd.core.sheet.Bytes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bytes that each extension saves, which later versions must still read. */
class ChipStatesTest {
  private static Extension extension(String chip) {
    Display lcd = Display.builder("20x4").controller(chip).build();
    return lcd.controller().newExtension(lcd.chip(0)).orElseThrow();
  }

  private static byte[] saved(Extension extension) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    extension.save(new DataOutputStream(bytes));
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # A register for each high nibble, 16 icons of five bits, Function Set, icons chosen, a mark.
          ST7032, '', '', 00 04 00 00 00 02 02 00  00*16  00 00 01
          ST7032, 39 1B 5D 6A 77 4F, FF 0A, 00 0B 00 00 01 0D 0A 07  0A 00*14 1F  39 01 01
          # RE, N, NW, REV, BID, DH, both masks and the scroll; then SEGRAM, its address and PD.
          KS0073, '', '', 00 01 00 00 00 00 0F 00 00  00*16 FF 00
          KS0073, 3C 15 87 33 34 1A 09 03 41, 9F, 01 00 01 01 00 01 0A 05 07  00 9F 00*14 02 01
          # The same nine; IS, SD, DH, turned over; UD, ROM, OPR, contrast, value due, last status.
          US2066, '', '', 00 01 00 00 00 00 0F 0F 00  00 00 00 00  03 00 00 7F 00 FF
          US2066, 2A 14 05 2D 2A 72, 09, 01 01 00 00 01 00 0F 0F 00  01 00 01 01  01 02 01 7F 00 FF
          US2066, 2A 79 81 10 D5, '', 01 01 00 00 00 00 0F 0F 00  00 01 00 00  03 00 00 10 D5 FF
          # Two bands of 100 columns; Function Set, the mode, the column and the band.
          WS0010, '', '', 00*200  00 04 00 00
          WS0010, 3A 1F 41 81, 5A, 00*101 5A 00*98  3A 1F 02 01
          """)
  void theLayoutStays(String chip, String instructions, String data, String state)
      throws IOException {
    Extension extension = extension(chip);
    for (byte code : Bytes.parse(instructions)) {
      extension.instruction(code & 0xFF);
    }
    for (byte value : Bytes.parse(data)) {
      extension.data(value & 0xFF);
    }
    assertArrayEquals(Bytes.parse(state), saved(extension));
  }

  @ParameterizedTest
  @CsvSource({
    // chip, place in the state, the last value that can be, and the first that cannot
    "KS0073, 25, 15, 16",
    "KS0073, 25, -1, -2",
    "US2066, 13, 3, 4",
    "US2066, 14, 2, 3",
    "US2066, 15, 3, 4",
    "WS0010, 202, 127, -128",
    "WS0010, 203, 1, 2"
  })
  void aRegisterOutOfRangeIsRefused(String chip, int place, byte possible, byte impossible)
      throws IOException {
    Extension extension = extension(chip);
    byte[] state = saved(extension);
    state[place] = possible;
    extension.restore(Bytes.input(state));
    assertArrayEquals(state, saved(extension));
    state[place] = impossible;
    assertThrows(IOException.class, () -> extension.restore(Bytes.input(state)));
  }

  @ParameterizedTest
  @CsvSource({
    // The follower is off: with the mark the glass is blank, and without it showed its text.
    "00 04 00 00 00 02 02 00 00*18 01, 0",
    "00 04 00 00 00 02 02 00 00*18, 1",
    // The follower is on, at half the rated gain.
    "00 04 00 00 00 06 08 00 00*18, 0.794"
  })
  void anSt7032FromBeforeTheFollowerCountedStaysLegible(String state, double contrast)
      throws IOException {
    Extension extension = extension("ST7032");
    extension.restore(Bytes.input(Bytes.parse(state)));
    assertEquals(contrast, extension.contrast(), 0.001);
  }
}
