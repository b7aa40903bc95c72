package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The channels, clocks and gaps of VCDs and of tables of levels. */
class LevelInputsTest {
  private static final String VCD =
      "$timescale 1 us $end $var wire 1 a A $end $var wire 1 b B $end $enddefinitions $end\n";

  @Test
  void dumpoffIsAGapAndNoEdge() throws IOException {
    String off = " $dumpoff xa xb $end ";
    Heard heard =
        Heard.of(
            VCD
                + "#0 0a 0b #1 1a"
                + off
                + "#5 $dumpon 1a 0b $end #6 0a #7"
                + off
                + "#8"
                + off
                + "#9");
    assertEquals("0:00 1000:10 1000:gap 5000:10 6000:00", heard.timed());
    heard.assertTold("a gap from 1 µs to 5 µs");
    heard.assertTold("2 gaps in all");
  }

  @ParameterizedTest
  @CsvSource({
    "Time [s], XX 00 10 XX 01 XX, 00 10 gap 01, true",
    "Time [s], 00 10 X0 X1 01, 00 10 gap 01, true",
    "Time [s], 0X 1X 0X, 0z 1z 0z, false",
    "Time [s], 0X 1X 11 01, 0z 1z gap 11 01, true",
    "Time [s], 00 10 1X 0X 00 10, 00 10 00 10, false",
    "Time [s], 00 10 1X 11, 00 10 gap 11, true",
    "Time [s], 00 10 XX, 00 10, false",
    "time_ns, 00 10 X0 XX 01, 00 10 x0 gap 01, true"
  })
  void anXOfSaleaeIsAGapWhereItMatters(String clock, String rows, String levels, boolean told)
      throws IOException {
    StringBuilder table = new StringBuilder(clock + ",A,B\n");
    for (int at = 0; at < rows.length(); at += 3) {
      table.append(at + "," + rows.charAt(at) + "," + rows.charAt(at + 1) + "\n");
    }
    Heard heard = Heard.of(table.toString());
    assertEquals(levels, heard.sequence());
    assertEquals(told, heard.notices.toString().contains("gap"));
  }

  @Test
  void rangesMakeSensibleChannels() throws IOException {
    StringBuilder vcd = new StringBuilder();
    for (String declared :
        List.of(
            "1 a rs[0:0]",
            "1 b e [0]",
            "4 c q [1:-2]",
            "4 d r[-4 : -1]",
            "1 e p [0:0]",
            "1 f p [1]")) {
      vcd.append("$var wire ").append(declared).append(" $end\n");
    }
    Heard heard = Heard.of(vcd + "$enddefinitions $end\n");
    assertEquals("rs,e,q[1:-2],r[-4:-1],p[0],p[1]", heard.names());
    assertEquals(3, heard.channels.get(2).bit(1));
    assertEquals(3, heard.channels.get(3).bit(-4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Acquisition made at the bench",
        "Acquisition of a bus at 100 kHz",
        "Acquisition with 2/8 channels at 0 Hz",
        "charlcd gets this wrong, origin=lab",
        "$var port $dumpoff"
      })
  void aCommentIsFreeText(String text) throws IOException {
    String comment = "$comment " + text + " $end\n";
    Heard heard = Heard.of(comment + VCD + "#0 0a 0b " + comment + "#1 1a\n");
    assertEquals("0:00 1000:10", heard.timed());
    assertEquals(0, heard.timebase.sampleNs());
    assertEquals(Map.of(), heard.timebase.recorded());
  }

  @Test
  void signalsDeepInScopesShareTheirPath() throws IOException {
    StringBuilder vcd = new StringBuilder("$scope module a_long_name $end\n".repeat(249));
    for (int i = 0; i < 99_990; i++) {
      vcd.append("$scope module m $end $var wire 1 c" + i + " s" + i + " $end $upscope $end\n");
    }
    Heard heard = Heard.of(vcd + "$enddefinitions $end\n");
    assertSame(heard.channels.get(0).scope(), heard.channels.get(99_989).scope());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                      | 1,0,0 1,1,1 0,1,0         | A,B            | 0:10 1000:11 2000:01
          ''                      | 0,1,0 1,1,1 2,0,1         | A,B            | 0:10 1000:11 2000:01
          ''                      | 1,1,0,0 2,1,1,1 3,0,1,0   | A,B            | 1000:10 2000:11 3000:01
          ''                      | 1.0,0.0,0 1.0,1.0,1 0.0,1.0,0 | A,B        | 0:10 1000:11 2000:01
          logic,logic,Trigger     | 1,0,0 1,1,1 0,1,0         | A,B            | 0:10 1000:11 2000:01
          T,B                     | 1,0 1,1 0,1               | T,B            | 0:10 1000:11 2000:01
          A,sampled               | 1,0 1,1 0,1               | A,sampled      | 0:10 1000:11 2000:01
          sample_en,Time [ms]     | 1,0 0,1 1,2               | sample_en      | 0:1 1000000:0 2000000:1
          Sample,Time [ms],A      | 5,0,1 6,1,0 7,2,1         | A              | 0:1 1000000:0 2000000:1
          ',Time [ms],A'          | 0,0,1 1,1,0 2,2,1         | A              | 0:1 1000000:0 2000000:1
          Sample,A                | 0,1 1,0 5,1               | A              | 0:1 1000:0 5000:1
          """)
  void aColumnIsTheClockOnlyIfItIsOne(String head, String rows, String names, String levels)
      throws IOException {
    String comments = "; Channels (2/8): A, B\n; Samplerate: 1 MHz\n";
    Heard heard = Heard.of(comments + head + "\n" + rows.replace(' ', '\n') + "\n");
    assertEquals(names, heard.names());
    assertEquals(levels, heard.timed());
  }

  @Test
  void howAStreamIsCutIntoReadsMakesNoDifference() throws IOException {
    for (Map.Entry<String, String> format : Formats.texts().entrySet()) {
      if (!format.getKey().equals("script")) {
        String text = format.getValue().strip().replace("\n", "\r\n");
        InputStream trickle =
            new ByteArrayInputStream(text.getBytes(UTF_8)) {
              @Override
              public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, 7));
              }
            };
        assertEquals(Heard.of(text).timed(), Heard.of(trickle, 0).timed(), format.getKey());
      }
    }
  }
}
