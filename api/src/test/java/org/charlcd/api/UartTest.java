package org.charlcd.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** At 1000 baud, so that a bit takes a millisecond. */
class UartTest {
  private static final long US = 1_000;
  private static final long MS = 1_000_000;

  private final List<String> received = new ArrayList<>();
  private final Bus.Port port =
      new Bus.Port() {
        @Override
        public void receive(long now, int value) {
          received.add(Integer.toHexString(value) + "@" + now / US);
        }
      };
  private final Uart uart = new Uart(port, 1000);

  private static void send(Uart to, long start, long bitNs, String levels) {
    String bits = levels.replace(" ", "");
    for (int i = 0; i < bits.length(); i++) {
      to.level(start + i * bitNs, bits.charAt(i) == '1');
    }
  }

  private static byte[] saved(Uart from) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    from.save(new DataOutputStream(bytes));
    return bytes.toByteArray();
  }

  private void restore(String hex) throws IOException {
    uart.restore(
        new DataInputStream(
            new ByteArrayInputStream(HexFormat.of().parseHex(hex.replace(" ", "")))));
  }

  @ParameterizedTest
  @CsvSource({
    // fact, µs a level, levels, bytes and their times in µs
    "the lowest bit is first, 1000, 0 10000010 1, 41@9500",
    "the highest is last, 1000, 1 0 00000001 1, 80@10500",
    "bytes may follow without a gap, 1000, 0 11111111 1 0 00000000 1, ff@9500 0@19500",
    "a byte without its stop bit is lost, 1000, 0 10000010 0 0 1, ''",
    "a break is no start of more bytes, 1000, 0 00000000 0 000 1 0 10000000 1, 1@23500",
    "a pulse shorter than half a bit is no start, 499, 0 1, ''",
    "one of half a bit is, 500, 0 1, ff@9500",
    "a sender may be 5 % fast, 950, 0 10101010 1, 55@9500",
    "or 5 % slow, 1050, 0 10101010 1, 55@9500",
    "twice the rate is garbled, 500, 0 10101010 1, f0@9500"
  })
  void levelsBecomeBytes(String fact, long bitUs, String levels, String bytes) {
    send(uart, 0, bitUs * US, levels);
    uart.advance(100 * MS);
    assertEquals(bytes, String.join(" ", received), fact);
  }

  @Test
  void aByteIsDueInTheMiddleOfItsStopBit() {
    assertEquals(Long.MAX_VALUE, uart.dueAt());
    send(uart, MS, MS, "01");
    assertEquals(10_500 * US, uart.dueAt());
    uart.advance(10_500 * US - 1);
    assertEquals(List.of(), received);
    uart.advance(10_500 * US);
    assertEquals(List.of("ff@10500"), received);
    assertEquals(Long.MAX_VALUE, uart.dueAt());
  }

  @Test
  void aWireThatIsLowFromTheStartHasNoStartBit() {
    uart.initialLevel(false);
    uart.level(0, false);
    assertEquals(Long.MAX_VALUE, uart.dueAt());
  }

  @Test
  void aNewRateDropsTheByteUnderWay() {
    send(uart, 0, MS, "01");
    uart.baud(2000);
    send(uart, 2 * MS, MS / 2, "0 10000010 1 1");
    assertEquals(List.of("41@6750"), received);
  }

  @Test
  void theByteUnderWayMovesWithTheClock() {
    uart.level(5 * MS, false);
    uart.retime(-3 * MS);
    assertEquals(11_500 * US, uart.dueAt());
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 9500000000", "100000000, 100000001, 95"})
  void theRateHasBounds(int last, int beyond, long byteNs) throws IOException {
    restore(HexFormat.of().formatHex(saved(new Uart(port, last))));
    uart.level(0, false);
    assertEquals(byteNs, uart.dueAt());
    assertEquals(
        beyond + " baud is not from 1 to 100000000",
        assertThrows(InputException.class, () -> uart.baud(beyond)).getMessage());
  }

  @Test
  void halfAByteIsSavedAndGoesOn() throws IOException {
    Uart other = new Uart(port, 2000);
    send(other, 256, MS / 2, "0 1100");
    // The rate, the level, the start, the bits so far and the next to sample.
    String state = "000007d0 00 0000000000000100 60 04";
    assertEquals(state.replace(" ", ""), HexFormat.of().formatHex(saved(other)));
    restore(state);
    send(uart, 5 * MS / 2, MS / 2, "0010 1 1");
    assertEquals(List.of("43@4750"), received);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "00000000 01 0000000000000000 00 0a",
        "05f5e101 01 0000000000000000 00 0a",
        "000003e8 01 0000000000000000 00 0b"
      })
  void anImpossibleStateIsRefused(String state) {
    assertThrows(IOException.class, () -> restore(state));
  }
}
