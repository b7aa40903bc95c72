package org.charlcd.core.bus;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HexFormat;
import java.util.TreeMap;
import org.charlcd.api.Bus;
import org.charlcd.api.InputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each bus says of itself, by which a user sets it up and a capture is matched to it. */
class BusDescriptorsTest {
  @ParameterizedTest
  @CsvSource({
    // bus, a word of its description, options with their defaults, the firmware before it
    "parallel, own pins, pins=, ''",
    "memory, memory-mapped, rs-line=0 e2-line=none, ''",
    "pcf8574, PCF8574A, address=0x27 board=common pins=, ''",
    "mcp23008, I2C side, address=0x20 pins= configured=no iocon=0x00, ''",
    "mcp23017, RGB LCD shield, address=0x20 pins= configured=no iocon=0x00, ''",
    "74hc595, SPI side, pins=, ''",
    "i2c, ST7032, address=0x3E, ''",
    "grove, Grove, address=0x3E version=any, ''",
    "serlcd, 2.5, baud=9600, ''",
    "openlcd, serial line, baud=9600, serlcd",
    "openlcd-i2c, on I2C, address=0x72, ''"
  })
  void optionsAndDefaults(String name, String word, String options, String predecessor) {
    Bus bus = ConnectorLog.bus(name);
    assertTrue(bus.description().contains(word), bus.description());
    assertEquals(
        options,
        bus.options().stream().map(o -> o.name() + "=" + o.defaultValue()).collect(joining(" ")));
    assertEquals(predecessor, bus.successorOf().orElse(""));
  }

  @ParameterizedTest
  @CsvSource({
    // bus, wires, I2C addresses
    "parallel, D0 D1 D2 D3 D4 D5 D6 D7 RS RW E E2 HOST_DRIVES DARK, ''",
    "memory, '', ''",
    "pcf8574, '', 20 21 22 23 24 25 26 27 38 39 3a 3b 3c 3d 3e 3f",
    "mcp23008, '', 20 21 22 23 24 25 26 27",
    "mcp23017, '', 20 21 22 23 24 25 26 27",
    "74hc595, SER SRCLK RCLK SRCLR, ''",
    "i2c, '', 3e 3c 3d 3f",
    "grove, '', 3e",
    "serlcd, RX, ''",
    "openlcd, RX, ''",
    "openlcd-i2c, '', 72"
  })
  void wiresAndAddresses(String name, String wires, String addresses) {
    Bus bus = ConnectorLog.bus(name);
    assertEquals(wires, String.join(" ", bus.wires()));
    assertEquals(
        addresses,
        bus.i2cAddresses().stream()
            .map(address -> HexFormat.of().toHexDigits(address, 2))
            .collect(joining(" ")));
  }

  @ParameterizedTest
  @CsvSource({
    // bus, the options that vary, their values after the defaults
    "pcf8574, board, lcm1602 mjkdz lcdxio",
    "mcp23008, configured iocon, yes yes+0x20",
    "mcp23017, configured iocon, yes yes+0x20 yes+0x80 yes+0xA0",
    "serlcd, baud, 19200 38400 14400 4800 2400",
    "openlcd, baud, 2400 4800 14400 19200 38400 57600 115200 230400 460800 921600 1000000 1200"
  })
  void whatIsTriedOnACapture(String name, String options, String values) {
    Bus bus = ConnectorLog.bus(name);
    assertEquals(
        options,
        bus.candidates().stream()
            .flatMap(set -> set.keySet().stream())
            .distinct()
            .sorted()
            .collect(joining(" ")));
    assertEquals(
        " " + values,
        bus.candidates().stream()
            .map(set -> String.join("+", new TreeMap<>(set).values()))
            .collect(joining(" ")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pcf8574  | address=0x80 | a whole number from 0 to 127
          pcf8574  | board=other  | one of common, lcm1602, mjkdz, lcdxio
          mcp23008 | iocon=256    | a whole number from 0 to 255
          grove    | version=3    | one of any, 4, 5
          serlcd   | baud=49      | a whole number from 50 to 1000000
          memory   | rs-line=32   | a whole number from 0 to 31
          memory   | e2-line=32   | a whole number from 0 to 31
          memory   | e2-line=0    | name the same address line
          """)
  void aValueThatCannotBeIsRefused(String bus, String option, String ending) {
    String message =
        assertThrows(InputException.class, () -> new ConnectorLog().connect(bus, option))
            .getMessage();
    assertTrue(message.endsWith(ending), message);
  }
}
