package org.charlcd.core.bus;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.charlcd.api.Bus;
import org.charlcd.core.Display;
import org.charlcd.core.sheet.Facts;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the SerLCD 2.5 and OpenLCD share: the start, the buffer and the serial line. */
class FirmwareTest {
  private static final long MS = 1_000_000;

  private final ConnectorLog lcd = new ConnectorLog();

  @TestFactory
  Stream<DynamicTest> facts() {
    return Stream.of("serlcd", "openlcd").flatMap(FirmwareTest::factsOf);
  }

  private static Stream<DynamicTest> factsOf(String bus) {
    return Facts.given(
        "start=COLD bus=" + bus,
        """
        It leaves the module alone until the host uses the port
          -> transfers: none
        Then it starts the chip, for the lines of the glass
          i1 -> transfers: C38 C0C C06
          model=8x1 w1 -> transfers: C30 C0C C06
          5ms 'A' -> transfers: C38 C0C C06 D41 & first at: 5000000
        That is no sooner than 110 ms after power-up
          power-on=0 i1 -> first at: 110000000
        Bytes wait for the chip
          'old' FE 01 'new' -> text: new/ & findings: none
        The buffer is a ring
          20*64 50ms 20*64 50ms 'ring' -> text: ring/
        A write is a byte on the line, whatever its address
          @0 'a' @55 'b' -> text: ab/ & acks: ++
        RX has 9600 baud, and takes a rate that is a little off
          9600bd 'Hello' -> text: Hello/
          9850bd 'Hello' -> text: Hello/
          baud=38400 38400bd 'Hello' -> text: Hello/
        A new rate holds from the next byte
          9600bd 'A' 7C 0F 19200bd 'B' -> text: AB/
        A line that is low from the start has no start bit
          i0 w0 950us w1 5ms 9600bd 'A' -> text: A/
        One that is high has, when it falls
          i1 w0 104us w1 -> transfers: C38 C0C C06 DFF
        12 during the splash screen brings back 9600 baud
          power-on=0 baud=38400 12 1000ms 9600bd 'A' -> text: A/ & findings: none
        Later it is a character
          baud=38400 12 38400bd 'A' -> transfers: C38 C0C C06 D12 D41
        """);
  }

  /** Returns how long after the edge of a start bit the byte is complete: 9.5 bits. */
  private static long byteNs(Bus.Port port) {
    port.wires(0, 1);
    port.wires(MS, 0);
    return port.dueAt() - MS;
  }

  @ParameterizedTest
  @CsvSource({
    "serlcd, 2400 4800 9600 14400 19200 38400",
    "openlcd, 2400 4800 9600 14400 19200 38400 57600 115200 230400 460800 921600 1000000 1200"
  })
  void theSettingsFrom0bChooseTheRate(String bus, String rates) {
    int setting = 0x0B;
    for (String rate : rates.split(" ", -1)) {
      Bus.Port port = lcd.connect(bus, "baud=300");
      port.receive(0, 0x7C);
      port.receive(0, setting++);
      assertEquals(9_500_000_000L / Long.parseLong(rate), byteNs(port), rate);
    }
  }

  @Test
  void aByteUnderWayMovesWithTheHostsClock() {
    Bus.Port port = lcd.connect("serlcd", "");
    long due = MS + byteNs(port);
    port.retime(-MS);
    assertEquals(due - MS, port.dueAt());
  }

  @Test
  void soDoTheStartAndTheEndOfTheSplashScreen() {
    Display display = Display.builder("16x2-serlcd").powerOnAt(0).build();
    display.port().initialWires(0, 1);
    display.restartClock(500 * MS);
    assertEquals(610 * MS, display.port().dueAt());
    display.port().receive(1499 * MS, 'a');
    display.port().receive(1500 * MS, 'b');
    display.assertShows("b");
  }

  @Test
  void anUntimedHostNeedsNoClock() {
    Display display = Display.builder("16x2-serlcd").untimed().build();
    display.port().receive(0, 'A');
    display.assertShows("A");
    assertEquals(Long.MAX_VALUE, display.port().dueAt());
  }

  @Test
  void aCallOnTheWireAlsoDoesWhatIsDue() {
    Display display = Display.builder("16x2-serlcd").build();
    display.port().receive(0, 'A');
    assertEquals(0, display.port().wires(MS, 1));
    display.assertShows("A");
  }

  @ParameterizedTest
  @CsvSource({"serlcd, 80", "openlcd, 127"})
  void aLostByteIsReportedWithItsReasonAndTime(String bus, int room) {
    lcd.poweredOnAt = -700 * MS;
    Bus.Port port = lcd.connect(bus, "");
    // A host may pass a byte with its sign.
    port.receive(1, (byte) 0xA1);
    port.receive(2, 0x112);
    port.receive(400 * MS, 0x7C);
    port.receive(400 * MS, (byte) 0xF2);
    lcd.readyAt = 900 * MS;
    for (int i = 0; i <= room; i++) {
      port.receive(500 * MS, (byte) 0xA3);
    }
    assertEquals(
        List.of(
            "a1 STARTING at 1", "f2 UNKNOWN_COMMAND at 400000000", "a3 BUFFER_FULL at 500000000"),
        lcd.losses);
  }
}
