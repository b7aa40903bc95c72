package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.charlcd.core.trace.Timebase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What instruments and terminals write around their samples and bytes. */
class ToolFilesTest {
  private static final String PIN_STATES =
      "Pinstates:\n1.(BR)\t2.(RD)\t3.(OR)\nGND\t3.3V\t5.0V\nGND\t0.00V\t0.00V\n";
  private static final String CHATTER =
      """
      I2C>(1)
      Searching I2C address space. Found devices at:
      0x4E(0x27 W) 0x4F(0x27 R)
      I2C> scan
      0x27 (0x4E W) (0x4F R)
      I2C>i
      DEVID:0x0447 REVID:0x3046 (24FJ64GA002 B8)
      ----------
      CFG1:0xFFDF CFG2:0xFF7F
      I2C>[0x4E 0x00]
      WRITE: 0x4E ACK
      I2C>dump
      0x00 0x01 0x02
      """;

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
  }

  private static Heard sampledEachMicrosecond(String rate) throws IOException {
    return Heard.of(
        "#Sample rate: " + rate + "\nTime (s),E\n" + rows(9, i -> i + "e-06," + i / 4 % 2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1e+06Hz",
        "1E6 Hz",
        "1000000",
        "1 MSa/s",
        "1,0 MHz",
        "0.001GHz,,",
        "1000 kS/s\";;"
      })
  void aRateIsReadWhole(String rate) throws IOException {
    Heard heard = sampledEachMicrosecond(rate);
    assertEquals(Timebase.sampled(1000), heard.timebase);
    assertEquals(List.of(), heard.notices);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1 x 10^6 Hz", "1,000 kHz", "1 000 000 Hz", "1e+06 furlongs", "1e9999Hz"})
  void aRateIsNotReadInPart(String rate) throws IOException {
    Heard heard = sampledEachMicrosecond(rate);
    assertEquals(Timebase.UNKNOWN_RATE, heard.timebase);
    heard.assertTold("'" + rate + "' is no sample rate");
  }

  @ParameterizedTest
  @CsvSource({"2Hz,0.002", "800kHz,800", "2MHz,2000"})
  void aRateGivesWayToTheRows(String rate, String kilohertz) throws IOException {
    Heard heard = sampledEachMicrosecond(rate);
    assertEquals(Timebase.sampled(1000), heard.timebase);
    heard.assertTold("a sample rate of " + kilohertz + " kHz, but has samples 1 µs apart");
  }

  @Test
  void aTableOfChangesMayBeSparserThanItsRateButNotDenser() throws IOException {
    String rows = "Time (us),E\n0,0\n5,1\n10,0\n15,1\n";
    assertEquals(Timebase.sampled(1000), Heard.of("; Samplerate: 1 MHz\n" + rows).timebase);
    assertEquals(
        Timebase.UNKNOWN_RATE, Heard.of("; Samplerate: 50 kHz\n" + rows + "900,0\n").timebase);
  }

  @ParameterizedTest
  @CsvSource({"500 kHz,2000", "1 kHz,2000", "1 MHz,1000"})
  void theRateInAVcdGivesWayToo(String rate, long period) throws IOException {
    String comment = "$comment Acquisition with 6/8 channels at " + rate + " $end\n";
    assertEquals(period, Heard.of(comment + Wave.hello().vcd()).timebase.sampleNs());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "in s,C1 in V,C2 in mV|true|C1,C2",
        "Time (s),Channel 1 (V),Channel 2 (mV)|true|Channel 1,Channel 2",
        " 0 (Unit: V), 1 (Unit: mV)|false|0,1"
      })
  void scopesNameTheirUnits(String header, boolean timed, String names) throws IOException {
    Heard heard =
        Heard.of(
            (timed ? "" : "; Sample rate: 500 kHz\n")
                + header
                + "\n"
                + rows(40, i -> (timed ? 2 * i + "E-06," : "") + (i < 20 ? "4.5,30" : "0.0,3330")));
    assertEquals(names, heard.names());
    assertEquals("0:10 40000:01", heard.timed());
    assertEquals(Timebase.sampled(2000), heard.timebase);
    heard.assertTold("low under 1.13 V and high over 2.23 V");
  }

  @Test
  void theDecodersOfWaveFormsAreNoChannels() throws IOException {
    String head = "#Digilent WaveForms Logic Analyzer Acquisition\n\n";
    String titles = head + "Time (s),I2C,Bus,SCL,SDA\n";
    Heard heard = Heard.of(titles + rows(6, i -> i + ",X," + i + ",1," + i / 3));
    assertEquals("SCL,SDA", heard.names());
    assertEquals("10 11", heard.sequence());
    heard.assertTold("are left out: I2C, Bus");
    Heard.assertRefused((titles + "0,X,X,1,1\n1,X,X,1,?\n").getBytes(UTF_8), "'?' is not a level");
    Heard.assertRefused((head + "Time (s),Data\n0,5\n1,7\n").getBytes(UTF_8), "as a signal");
  }

  @Test
  void aScopeMaySaveOneChannelAlone() throws IOException {
    String head = "; Sample rate: 1 kHz\n 0 (Unit: V)\n";
    assertEquals("0:1 20000000:0", Heard.of(head + rows(40, i -> i < 20 ? "5.0" : "0.0")).timed());
  }

  @Test
  void remarksAreNoChannelAndASpreadsheetsErrorIsNoComment() throws IOException {
    String table = "Time (s),E,Note\n" + rows(4, i -> i + "," + i % 2 + ",checked");
    assertEquals("E", Heard.of(table).names());
    Heard.assertRefused((table + "#DIV/0!,1,\n").getBytes(UTF_8), "input:6: ", "is not a time");
  }

  @Test
  void aClockThatIsTooBusyToKeepStillMoves() {
    String refusal = Wave.refusal("Time (us),A,B\n" + rows(300_000, i -> i + "," + i % 2 + ",0"));
    assertTrue(refusal.contains("1 of its 2 lines moves"), refusal);
  }

  @Test
  void refusedBytesInSaleaesExportAreUnanswered() {
    String export =
        Wave.hello()
            .onBackpack()
            .lines(
                "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK",
                s ->
                    Wave.seconds(s.micros())
                        + ","
                        + s.micros()
                        + ",0x27,"
                        + s.levels()
                        + ",Write,NAK");
    Display lcd = Wave.play(new Replay(Display.builder("16x2").checked()), export.getBytes(UTF_8));
    assertEquals(Rule.NO_ACKNOWLEDGE, lcd.findings().get(0).rule());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[0x4E+0x38+[0x4F+0x7A-][0x7E-]",
        " 0x4E+ 0x38+ 0x4F+ 0x7A-\r\n 0x7E-\r\n",
        " 0x4E 0x38\n 0x4F 0x7A-\n 0x7E-\n",
        " 0x27+ 0x38+ 0x27+ 0x7A-\n 0x3F-\n 0x27+ 0x38+\n",
        " 0x27 0x38\n 0x27 0x7A-\n 0x3F-\n",
        "[12:00:01.250] [ 0x4E+ 0x38+]\n\u001b7\u001b[24;0H3.3V\u001b8[ 0x4F+ 0x7A-]\n[ 0x7E-]"
      })
  void aSniffIsFoundAmongOtherCommands(String sniff) throws IOException {
    String wanted = "27w38 . 27r7A . 3Fw? .";
    String alone = Heard.of(sniff).sequence();
    assertTrue(alone.startsWith(wanted), alone);
    String log = CHATTER + PIN_STATES + "I2C>v\n" + PIN_STATES + "I2C> sniff\n" + sniff;
    assertEquals(alone, Heard.of(log + "\n" + CHATTER).sequence());
  }

  @Test
  void aTableWithoutAClockGivesWayToAFormatThatIsSure() throws IOException {
    assertEquals("27w38 .", Heard.of(PIN_STATES + PIN_STATES + "[0x4E+0x38+]\n").sequence());
    assertEquals("27w38 .", Heard.of("notes\nread\n[0x4E+0x38+]\n").sequence());
    byte[] table = "A,B\n0,1\n1,1\n".getBytes(UTF_8);
    assertEquals("01 11", Heard.of(new ByteArrayInputStream(table), 1000).sequence());
  }

  @Test
  void theTypedCommandTellsSevenBitAddresses() throws IOException {
    assertEquals("72w41 .", Heard.of("I2C> sniff -r -7\n 0x72+ 0x41+\n").sequence());
    assertEquals("39w41 .", Heard.of("I2C> sniff -r\n 0x72+ 0x41+\n").sequence());
    Heard guessed = Heard.of(" 0x3E+ 0x41+\n");
    assertEquals("3Ew41 .", guessed.sequence());
    guessed.assertTold("sniff -r -7");
  }

  @Test
  void thereIsAGapBetweenTwoSniffs() throws IOException {
    Heard heard = Heard.of("[0x4E+0x38+0x3I2C>(2)\nSniffer\n8+][0x4E+0x08+]I2C>\n");
    assertEquals("27w38 . gap 27w08 .", heard.sequence());
    heard.assertTold("between two runs of the sniffer");
  }

  @Test
  void aTerminalsLogThatIsOfNoUseSaysWhy() {
    Heard.assertRefused(CHATTER.getBytes(UTF_8), "holds no sniffed byte");
    Heard.assertRefused(" 0x4E+ 0x38+\n 0x4E+ 0xZ8+\n".getBytes(UTF_8), "input:2: ");
    Heard.assertRefused("[I][app:029]: Running through setup()\n".getBytes(UTF_8), "VERY_VERBOSE");
    Heard.assertRefused("[VV][i2c.idf:1]: 0x27 TX 3G\n".getBytes(UTF_8), "input:1: '3g' is not");
  }

  @Test
  void espHomesLogIsReadWithItsFailures() throws IOException {
    Heard heard =
        Heard.of(
            """
            INFO Reading configuration, please wait
            [10:00:01][I][i2c.arduino:048]: Scanning i2c bus for active devices...
            [10:00:01][VV][i2c.arduino:121]: 0x26 TX
            [10:00:01][VV][i2c.arduino:145]: TX failed: not acknowledged: 2
            [10:00:01][VV][i2c.arduino:145]: TX failed: not acknowledged: 2
            \u001b[0;38m[VV][i2c.arduino:121]: 0x27 TX 383C\u001b[0m
            [VV][uart:77]: 0x27 TX 55
            [VV][i2c.arduino:98]: 0x27 RX 7A
            [V][i2c.idf:151][loop]: 0x27 TX 01.02.03.04.05 (5)
            [V][i2c.idf:163]: 0x27 RX bytes 2
            [V][i2c.idf:190]: TX to 50 failed: not acked
            [V][i2c.idf:151]: 0x27 TX 06
            [V][i2c.idf:190]: TX to 27 failed: not acked
            [V][i2c.idf:151]: 0x3F TX 07
            [V][i2c.idf:190]: TX to 3F failed: not acked
            [V][i2c.idf:151]: 0x27 TX 08
            [V][i2c.idf:193]: TX to 27 failed: timeout
            [V][i2c.idf:151]: 0x27 TX 09
            """);
    assertEquals(
        "26w? . 27w38 27w3C . 27r7A . 27w01 27w02 27w03 27w04 27w05 . 27w? . 3Fw07? . gap 27w09 .",
        heard.sequence());
    assertEquals(Timebase.UNTIMED, heard.timebase);
  }

  /** Returns a trace with a write for each digit, and the mark of a CPU's ring for each bar. */
  private static Heard ring(String entries, String events) throws IOException {
    StringBuilder trace = new StringBuilder("# tracer: nop\n");
    trace.append("# entries-in-buffer/entries-written: " + entries + "   #P:4\n");
    for (int i = 0; i < events.length(); i++) {
      String write =
          String.format(
              Locale.ROOT, "i2c_write: i2c-1 #0 a=027 f=0000 l=1 [0%c]", events.charAt(i));
      trace.append(
          events.charAt(i) == '|'
              ? "##### CPU 2 buffer started ####\n"
              : Formats.kernelLine(1000L * i, write) + "\n");
    }
    return Heard.of(trace.toString());
  }

  private static String digits(Heard heard) {
    return heard.sequence().replaceAll("27w0| |\\.", "").replace("gap", "|");
  }

  @Test
  void anOverwrittenTraceIsPlayedFromWhereItIsWhole() throws IOException {
    Heard heard = ring("9/20", "1|23|456789");
    assertEquals("456789", digits(heard));
    heard.assertTold("has overwritten its oldest events");
    // The last ring has too few events to have run over.
    assertEquals("345678|9", digits(ring("9/20", "12|345678|9")));
    assertEquals("123", digits(ring("3/20", "123")));
    assertEquals("12|345", digits(ring("", "12|345")));
    assertFalse(ring("3/3", "123").notices.toString().contains("overwritten"));
  }
}
