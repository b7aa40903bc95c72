package org.charlcd.core;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import org.charlcd.api.Frame;
import org.charlcd.api.InputException;
import org.charlcd.api.Renderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Captures of each format, played on a display. The facts of the formats are tested in trace. */
class ReadersTest {
  private final List<String> notices = new ArrayList<>();

  private Replay replay() {
    return new Replay(Display.builder("16x2").checked()).notices(notices::add);
  }

  private Display play(String text) {
    return Wave.play(replay(), text.getBytes(UTF_8));
  }

  private void assertHello(byte[] input, String variant) {
    Display lcd = assertDoesNotThrow(() -> Wave.play(replay(), input), variant);
    assertEquals(Wave.ROWS, Wave.rows(lcd), variant);
    assertEquals(List.of(), lcd.findings(), variant);
  }

  static Set<String> formats() {
    return Formats.texts().keySet();
  }

  @ParameterizedTest
  @MethodSource("formats")
  void readsAFormatAsPeopleSaveIt(String format) throws IOException {
    String text = Formats.texts().get(format);
    assertHello(text.getBytes(UTF_8), "plain");
    assertHello(Wave.gzip(text.getBytes(UTF_8)), "gzip");
    assertHello(text.strip().getBytes(UTF_8), "no last line break");
    assertHello(("\uFEFF" + text).getBytes(UTF_8), "byte-order mark");
    assertHello(("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE), "UTF-16");
    assertHello(text.getBytes(StandardCharsets.UTF_16BE), "UTF-16 without a mark");
    for (String end : List.of("\r\n", "\r", "\n\n", " \n")) {
      assertHello(text.replace("\n", end).getBytes(UTF_8), "line ends");
    }
    if (!format.equals("script")) {
      assertHello(
          ("Data of Zoë's board, 2024\n\n" + text).getBytes(ISO_8859_1), "title in Latin-1");
    }
    if (!format.equals("script") && !format.startsWith("VCD")) {
      assertHello(text.toUpperCase(Locale.ROOT).getBytes(UTF_8), "upper case");
      assertHello(text.replace(',', '\t').getBytes(UTF_8), "tabs");
      assertHello(
          (text.replace(',', ';').replace('.', ',') + ";;;\n").getBytes(UTF_8), "semicolons");
    }
    assertTrue(
        notices.stream()
            .noneMatch(notice -> notice.contains("cut off") || notice.contains("assumed")),
        notices.toString());
  }

  @Test
  void readsASigrokSessionFromAFileOrAStream(@TempDir Path folder) throws IOException {
    byte[] session = Wave.hello().session();
    assertHello(session, "stream");
    assertHello(Wave.gzip(session), "gzip");
    assertEquals(
        Wave.ROWS, Wave.rows(replay().play(Files.write(folder.resolve("any.name"), session))));
  }

  @Test
  void countsRowsWhereSigrokGivesNoTimes() {
    StringBuilder csv = new StringBuilder("D4,D5,D6,D7,RS,E\n");
    for (byte sample : Wave.hello().samples()) {
      csv.append(Wave.bits(new Wave.Step(0, sample), ",")).append('\n');
    }
    assertHello(("; Samplerate: 1 MHz\n" + csv).getBytes(UTF_8), "rate in a comment");
    assertTrue(Wave.refusal(csv.toString()).contains("--sample-rate"));
    assertEquals(
        Wave.ROWS,
        Wave.rows(Wave.play(replay().sampleRate(1_000_000), csv.toString().getBytes(UTF_8))));
  }

  @Test
  void aSampledCaptureProvesOnlyWhatHoldsBetweenItsSamples() {
    String vcd = Wave.hello().vcd().replace("1 us", "50 ns");
    assertTrue(Rig.rules(play(vcd)).contains("e-pulse-width"));
    assertTrue(
        Rig.rules(play("$comment Acquisition with 6/8 channels at 20 MHz $end\n" + vcd))
            .contains("e-pulse-width"));
    assertFalse(
        Rig.rules(play("$comment Acquisition with 6/8 channels at 5 MHz $end\n" + vcd))
            .contains("e-pulse-width"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"VCD", "Logic 2", "i2c log"})
  void aCaptureThatIsCutOffGivesTheScreenSoFar(String format) throws IOException {
    String text = Formats.texts().get(format);
    int cut = text.indexOf('\n', text.length() * 4 / 5);
    assertEquals(Wave.ROWS.get(0), Wave.rows(play(text.substring(0, cut - 1))).get(0));
    assertTrue(notices.toString().contains("is cut off"), notices.toString());
    notices.clear();
    byte[] packed = Wave.gzip(text.getBytes(UTF_8));
    assertEquals(
        Wave.ROWS.get(0),
        Wave.rows(Wave.play(replay(), Arrays.copyOf(packed, packed.length - 20))).get(0));
    assertTrue(notices.toString().contains("is cut off"), notices.toString());
  }

  @Test
  void stopsAtATime() {
    Display lcd = Wave.play(replay().until(52_400_000), Wave.hello().vcd().getBytes(UTF_8));
    assertEquals(List.of("He", ""), Wave.rows(lcd));
    assertEquals(52_400_000, lcd.now());
  }

  @Test
  void hoursOfBlinkingCostFewFrames() {
    List<Long> times = new ArrayList<>();
    Renderer.Sink sink =
        new Renderer.Sink() {
          @Override
          public void accept(Frame frame) {
            times.add(frame.timeNs());
          }

          @Override
          public void finish(long endNs) {
            times.add(endNs);
          }
        };
    Wave.play(replay().frames(sink), "init\ncmd 0x0D\nwait 1000h\ntext \"A\"\n".getBytes(UTF_8));
    assertTrue(times.size() > 16 && times.size() < 32, times.toString());
    assertEquals(times.stream().sorted().toList(), times);
    assertTrue(times.get(times.size() - 1) > 3_600_000_000_000_000L);
  }

  /** Returns the rules that a driver breaks which sends each byte in a call of 150 µs. */
  private static String rulesWithPauseAfterClear(long pauseMicros, boolean results) {
    StringBuilder trace = new StringBuilder();
    long micros = 0;
    List<Wave.Step> steps = Wave.hello().onBackpack().steps;
    int afterClear = 31;
    for (int i = 0; i < steps.size(); i++) {
      micros += i == afterClear ? pauseMicros : i < afterClear ? 2000 : 0;
      String value = String.format(Locale.ROOT, "[%02x]", steps.get(i).levels());
      trace
          .append(Formats.kernelLine(micros, "i2c_write: i2c-1 #0 a=027 f=0000 l=1 " + value))
          .append('\n');
      if (results) {
        trace.append(Formats.kernelLine(micros + 140, "i2c_result: i2c-1 n=1 ret=1\n"));
      }
      micros += 150;
    }
    Replay replay = new Replay(Display.builder("16x2").checked());
    return Rig.rules(Wave.play(replay, trace.toString().getBytes(UTF_8)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTraceProvesOnlyBreachesBeyondATransfer(boolean results) {
    // The next instruction ends 900 µs and the pause after Clear, which takes 1520 µs.
    // It is an Entry Mode that changes nothing, so its loss is a warning.
    assertEquals("init-wait", rulesWithPauseAfterClear(0, results));
    assertEquals("", rulesWithPauseAfterClear(550, results));
    assertEquals("", rulesWithPauseAfterClear(3000, results));
  }

  @Test
  void aClockThatIsTooBusyToKeepStillMoves() {
    StringBuilder table = new StringBuilder("Time (us),A,B\n");
    for (int i = 0; i < 300_000; i++) {
      table.append(i).append(i % 2 == 0 ? ",0,0\n" : ",1,0\n");
    }
    String refusal = Wave.refusal(table.toString());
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

  @Test
  void aLogWithoutADisplayNamesItsAddresses() {
    String refusal = Wave.refusal("time_s,address,rw,data\n1,0x68,W,1\n");
    assertTrue(refusal.contains("the capture has 0x68"), refusal);
  }

  @Test
  void mutationsGiveOnlyResultsOrClearErrors() throws IOException {
    List<byte[]> samples =
        new ArrayList<>(
            List.of(Wave.hello().session(), Wave.gzip(Wave.hello().vcd().getBytes(UTF_8))));
    Formats.texts()
        .values()
        .forEach(
            text -> samples.add(text.substring(0, Math.min(3000, text.length())).getBytes(UTF_8)));
    String[] splices = {
      "\n",
      " ",
      ",",
      "-",
      "#",
      "$end",
      "[",
      "]",
      "\"",
      "0",
      "99999999999999999999",
      "e999",
      ".",
      "b",
      "é"
    };
    Random random = new Random(Long.getLong("seed", 4));
    int refused = 0;
    for (byte[] sample : samples) {
      for (int i = 0; i < Integer.getInteger("mutations", 60); i++) {
        StringBuilder text = new StringBuilder(new String(sample, ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
          int at =
              random.nextInt(
                  1 + (random.nextBoolean() ? text.length() : Math.min(300, text.length())));
          String splice =
              random.nextBoolean()
                  ? splices[random.nextInt(splices.length)]
                  : Character.toString(random.nextInt(256));
          text.replace(at, at + random.nextInt(4), random.nextInt(4) == 0 ? "" : splice);
        }
        try {
          Wave.play(replay(), text.toString().getBytes(ISO_8859_1)).findings();
        } catch (InputException e) {
          assertTrue(
              e.getMessage().startsWith("input") && !e.getMessage().contains("null"),
              e.getMessage());
          refused++;
        }
      }
    }
    assertTrue(refused > 120);
  }
}
