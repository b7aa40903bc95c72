package org.charlcd.core.bus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import org.charlcd.api.Bus;
import org.charlcd.api.InputException;
import org.charlcd.api.Pins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which pin of the module each output of a board reaches, and how hard it is driven. */
class PinMapsTest {
  private static final List<String> PINS =
      List.of("D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7", "RS", "RW", "E", "E2");

  private final ConnectorLog lcd = new ConnectorLog();

  private static void output(String bus, Bus.Port port, int levels) {
    if (bus.startsWith("mcp")) {
      port.write(0, 0x20, bus.equals("mcp23008") ? 0x0A : 0x14);
      port.write(0, 0x20, levels);
      if (bus.equals("mcp23017")) {
        port.write(0, 0x20, levels >> 8);
      }
      port.stop(0);
    } else {
      port.write(0, 0x27, levels);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # From output 0 up. A 0 switches !BL on.
          pcf8574  | ''             | RS RW E BL D4 D5 D6 D7
          pcf8574  | board=lcm1602  | RS RW E !BL D4 D5 D6 D7
          pcf8574  | board=mjkdz    | D4 D5 D6 D7 E RW RS !BL
          pcf8574  | board=lcdxio   | D4 D5 D6 D7 RS RW E !BL
          mcp23008 | configured=yes | - RS E D4 D5 D6 D7 BL
          mcp23017 | configured=yes | - - - - - - - - - D7 D6 D5 D4 E RW RS
          74hc595  | ''             | - RS E D7 D6 D5 D4 BL
          # The user's own, in each way to write a pin.
          pcf8574  | pins=rs=P7, e = 0,db4=4,d5=3,d6=2,d7=1         | E D7 D6 D5 D4 - - RS
          74hc595  | pins=RS=Q0,E=Q1,E2=Q2,D4=3,D5=4,D6=5,D7=6,BL=!7 | RS E E2 D4 D5 D6 D7 !BL
          mcp23017 | configured=yes; pins=D0=A0,D1=GPA1,D2=GP2,D3=3,D4=4,D5=5,D6=6,D7=7,RS=GPB0,E=15,BL=B4 \
                   | D0 D1 D2 D3 D4 D5 D6 D7 RS - - - BL - - E
          """)
  void eachOutputReachesItsPin(String bus, String options, String pins) {
    Bus.Port port = lcd.connect(bus, options);
    List<String> reached = new ArrayList<>();
    for (int output = 0; output < ConnectorLog.bus(bus).outputs(); output++) {
      output(bus, port, 0);
      int before = lcd.levels;
      boolean lit = lcd.light;
      output(bus, port, 1 << output);
      StringBuilder names = new StringBuilder(lcd.light == lit ? "" : lit ? "!BL" : "BL");
      for (int pin = 0; pin < PINS.size(); pin++) {
        names.append((((lcd.levels ^ before) >> pin) & 1) != 0 ? PINS.get(pin) : "");
      }
      reached.add(names.isEmpty() ? "-" : names.toString());
    }
    assertEquals(pins, String.join(" ", reached));
  }

  /** A data line that is left out is open, and so high; an R/W that is left out is grounded. */
  @ParameterizedTest
  @CsvSource({
    // bus, options, the word of Pins, the backlight
    "pcf8574, '', 0x0007FF, true",
    "pcf8574, board=mjkdz, 0x0007FF, false",
    "mcp23008, '', 0x0001FF, false",
    "mcp23008, configured=yes, 0xF0000F, false",
    "mcp23017, '', 0x0003FF, true",
    "74hc595, '', 0xF0000F, false"
  })
  void thePinsAtPowerUp(String bus, String options, int levels, boolean light) {
    lcd.connect(bus, options);
    assertEquals(levels, lcd.initialLevels);
    assertEquals(light, lcd.light);
  }

  @ParameterizedTest
  @CsvSource({
    // bus, options, outputs, the data lines that are driven hard
    "pcf8574, '', 0xA0, 0x50",
    "mcp23008, configured=yes, 0x50, 0xF0",
    "mcp23008, '', 0x50, 0x00",
    "74hc595, '', 0x50, 0xF0"
  })
  void onlyAPcf8574IsWeakWhenHigh(String bus, String options, int outputs, int driven) {
    output(bus, lcd.connect(bus, options), outputs);
    assertEquals(driven, lcd.levels >> Pins.DRIVEN_SHIFT);
  }

  @Test
  void aLatchedShiftRegisterDrivesHardToo() {
    assertEquals(0, lcd.connect("74hc595", "").wires(0, 0xC));
    assertEquals(0xF0000F, lcd.levels);
  }

  @Test
  void allEightDataLinesAndBothEnablesAreReadBack() {
    Bus.Port port =
        lcd.connect(
            "mcp23017", "pins=D0=0,D1=1,D2=2,D3=3,D4=4,D5=5,D6=6,D7=7,RS=8,RW=9,E=10,E2=11");
    lcd.answer = Pins.DRIVEN | 0x5A;
    port.write(0, 0x20, 0x12);
    assertEquals(List.of(0x5A, 0xF3), List.of(port.read(0, 0x20), port.read(0, 0x20)));
  }

  @Test
  void theParallelWiresAreThePins() {
    Bus.Port port = lcd.connect("parallel", "");
    lcd.answer = Pins.DRIVEN | 0x5A;
    assertEquals(Pins.DRIVEN | 0x5A, port.wires(0, 0x2FFF));
    assertEquals(0x0FFF, lcd.levels);
    port.initialWires(0, 0x1001);
    assertEquals(Pins.DRIVEN | 1, lcd.initialLevels);
  }

  @Test
  void aMemoryBusHasEightDataLines() {
    lcd.connect("memory", "").write(0, 0, 0xF41);
    assertEquals(Pins.E | 0x41, lcd.levels);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          RS=0,E=0                 | 'E=0' uses a pin again
          RS=0,RS=1                | 'RS=1' uses a pin again
          D0=0,D0=1                | 'D0=1' uses a pin again
          RS=8                     | '8' is not a pin from 0 to 7
          RS=B0                    | 'B0' is not a pin from 0 to 7
          RS                       | 'RS' is not a pin from 0 to 7
          XX=1                     | 'XX=1' is not RS, RW, E, E2, D0 to D7 or BL with =PIN
          RS=!1                    | 'RS=!1' is not RS, RW, E, E2, D0 to D7 or BL with =PIN
          HOST_DRIVES=1            | 'HOST_DRIVES=1' is not RS, RW, E, E2, D0 to D7 or BL with =PIN
          E=2,D4=4,D5=5,D6=6,D7=7  | RS, E and D4 to D7 must all be given
          RS=0,D4=4,D5=5,D6=6,D7=7 | RS, E and D4 to D7 must all be given
          RS=0,E=2,D5=5,D6=6,D7=7  | RS, E and D4 to D7 must all be given
          RS=0,E=2,D4=4,D5=5,D6=6  | RS, E and D4 to D7 must all be given
          """)
  void aWiringThatCannotBeIsRefused(String pins, String message) {
    assertEquals(
        "option pins: " + message,
        assertThrows(InputException.class, () -> lcd.connect("pcf8574", "pins=" + pins))
            .getMessage());
  }
}
