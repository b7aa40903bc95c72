package org.charlcd.core.bus;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.charlcd.api.Bus;
import org.charlcd.api.Frame;
import org.charlcd.core.Display;
import org.charlcd.core.sheet.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The bytes that each port saves, which later versions must still read. */
class PortStatesTest {
  private final ConnectorLog lcd = new ConnectorLog();

  private static byte[] saved(Bus.Port port) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    port.save(new DataOutputStream(bytes));
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # The latch.
          pcf8574, 0x27, 5A, 0, 5A
          # The stages and the clocks.
          74hc595, 0, 5A, 0, 5A 00
          # Eleven registers with port B first, the pointer, and whether it is set.
          mcp23017, 0x20, 01 11 22, 0, 11FF 0022 0000*9 03 01
          # The control byte, its RS, and whether the dummy is due.
          i2c, 0x3E, C0, 0, 00C0 01 01
          # The same, and for each LED driver its registers, whether it is set up, and the pointer.
          grove, 0x62, A2 5A, 0, FFFF 00 01  10 00 5A 00 00 00 FF 00*9 00 00A3  00*16 00 FFFF
          # From "started" on: head, buffered, planned; the prefix, columns, rows and position.
          serlcd, 0, 61 62 63 FE, 119, 01 04 00 00  FE 10 02 03
          # The copy; columns, rows, its count, column, row, shift, redrawing, wrapped;
          # address, command, values so far, glyph steps, the values, the colour, messages.
          openlcd-i2c, 0x72, FE C3 61 FE 18 7C 2B 5A, 166, 01 08 00 00  61 20*79  10 02 01 04 01 01 FF 00 \
            72 2B 01 00 00*7 5A 00FFFFFF 01
          """)
  void theLayoutStays(String bus, int address, String writes, int from, String state)
      throws IOException {
    Bus.Port port = lcd.connect(bus, "");
    for (byte value : Bytes.parse(writes)) {
      // A host may pass a byte with its sign.
      port.write(0, address, value);
    }
    byte[] saved = saved(port);
    assertArrayEquals(Bytes.parse(state), Arrays.copyOfRange(saved, from, saved.length));
  }

  @ParameterizedTest
  @CsvSource({
    // bus, place in the state, the last value that can be, and the first that cannot
    "serlcd, 120, 79, 80",
    "serlcd, 121, 80, 81",
    "serlcd, 122, 4, 5",
    "serlcd, 124, 1, 0",
    "serlcd, 125, 1, 0",
    "serlcd, 125, 4, 5",
    "openlcd, 250, 1, 0",
    "openlcd, 250, 20, 21",
    "openlcd, 251, 1, 0",
    "openlcd, 251, 4, 5",
    "openlcd, 252, 31, 32",
    "openlcd, 253, 19, 20",
    "openlcd, 254, 3, 4",
    "openlcd, 255, 39, 40",
    "openlcd, 260, 7, 8",
    "openlcd, 261, 9, 10"
  })
  void aCountOutOfRangeIsRefused(String bus, int place, byte possible, byte impossible)
      throws IOException {
    Bus.Port port = lcd.connect(bus, "");
    byte[] state = saved(port);
    state[place] = possible;
    port.restore(Bytes.input(state));
    assertArrayEquals(state, saved(port));
    state[place] = impossible;
    assertThrows(IOException.class, () -> port.restore(Bytes.input(state)));
  }

  @Test
  void anI2cStateFromBeforeReadsWereEmulatedIsReadyForTheStatus() throws IOException {
    Bus.Port port = lcd.connect("i2c", "");
    port.restore(Bytes.input(Bytes.parse("FFFF 01 00")));
    port.restore(Bytes.input(Bytes.parse("0040")));
    assertArrayEquals(Bytes.parse("0040 00 01"), saved(port));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pcf8574", "mcp23008", "mcp23017", "i2c", "grove", "openlcd-i2c"})
  void trafficForAnotherDeviceChangesNothing(String bus) throws IOException {
    Bus.Port port = lcd.connect(bus, "");
    byte[] before = saved(port);
    assertFalse(port.write(5, 0x68, 0x0C));
    assertEquals(Bus.Port.NO_ANSWER, port.read(6, 0x68));
    assertArrayEquals(before, saved(port));
  }

  @Test
  void aStoredOpenLcdInTheMiddleOfAGlyphGoesOn() throws IOException {
    Display display = Display.builder("16x2-openlcd").build();
    display.restore(Files.readAllBytes(Path.of("src/test/resources/format-3/16x2-openlcd.state")));
    assertEquals(0, display.frame().cgram(0, 7));
    display.runUntil(display.now() + 100_000_000);
    display.assertShows("Format 3");
    Frame frame = display.frame();
    assertEquals(1, frame.cgram(0, 7));
    assertEquals(0xFF2010, frame.backlightRgb().orElseThrow());
    assertEquals(0.794, frame.contrast(), 0.001);
  }
}
