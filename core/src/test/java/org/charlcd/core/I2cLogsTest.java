package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.charlcd.core.trace.Timebase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** I2C as Linux traces it, and as a Bus Pirate sniffs it. */
class I2cLogsTest {
  private static final String WRITE = "i2c_write: i2c-1 #0 a=027 f=0000 l=1 [38]";

  /** Stamps each line a millisecond after the last. */
  private static String trace(String events) {
    StringBuilder trace = new StringBuilder("# tracer: nop\n#\n");
    long micros = 0;
    for (String event : events.lines().toList()) {
      micros += 1000;
      trace.append(Formats.kernelLine(micros, event)).append('\n');
    }
    return trace.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        " my app-812   [001] ....  100.050020: i2c_write: ",
        "cpus=4\n python3-812   [001]   100.050020: i2c_write:            ",
        "  python3   812 [001]   100.050020000: i2c:i2c_write: ",
        "[  100.050020] i2c_write: "
      })
  void aTraceIsReadFromEachTool(String prefix) throws IOException {
    assertEquals(
        "100050200000:3Ew80 100050290000:3Ew38 100050290000:.",
        Heard.of(prefix + "i2c-1 #0 a=03e f=0200 l=2 [80-38]\n").timed());
  }

  @Test
  void readsAndFailuresArePassedOn() throws IOException {
    Heard heard =
        Heard.of(
            trace(
                """
                i2c_write: i2c-1 #0 a=03f f=0000 l=0 []
                i2c_result: i2c-1 n=1 ret=-121
                i2c_write: i2c-1 #0 a=03f f=0000 l=1 [38]
                i2c_result: i2c-1 n=1 ret=-6
                i2c_write: i2c-1 #0 a=020 f=0000 l=1 [09]
                i2c_read: i2c-1 #1 a=020 f=0001 l=2
                sched_switch: prev_comm=python3 prev_pid=812
                i2c_reply: i2c-1 #1 a=020 f=0001 l=2 [80-00]
                i2c_result: i2c-1 n=2 ret=2
                i2c_write: i2c-1 #0 a=020 f=0000 l=1 [0a]
                i2c_result: i2c-1 n=1 ret=-121
                i2c_write: i2c-1 #0 a=020 f=0000 l=1 [0b]
                i2c_result: i2c-1 n=1 ret=-95
                i2c_write: i2c-1 #0 a=020 f=0000 l=1 [0c]
                i2c_result: i2c-1 n=1 ret=-110
                """));
    assertEquals("3Fw? . 3Fw38? . 20w09 . 20r80 20r00 . 20w? . gap", heard.sequence());
    heard.assertTold("input:17: the capture has a gap");
  }

  @Test
  void smbusIsSpeltOutAndPlayedOnce() throws IOException {
    String both =
        """
        smbus_write: i2c-1 a=027 f=0000 c=8 BYTE l=0 []
        i2c_write: i2c-1 #0 a=027 f=0000 l=1 [08]
        i2c_result: i2c-1 n=1 ret=1
        smbus_result: i2c-1 a=027 f=0000 c=8 BYTE wr res=0
        smbus_write: i2c-1 a=03e f=0000 c=40 I2C_BLOCK_DATA l=3 [02-48-69]
        i2c_write: i2c-1 #0 a=03e f=0200 l=3 [40-48-69]
        i2c_result: i2c-1 n=1 ret=1
        smbus_result: i2c-1 a=03e f=0000 c=40 I2C_BLOCK_DATA wr res=0
        smbus_write: i2c-1 a=03e f=0000 c=40 BLOCK_DATA l=2 [01-21]
        i2c_write: i2c-1 #0 a=03e f=0200 l=3 [40-01-21]
        smbus_read: i2c-1 a=020 f=0000 c=9 BYTE_DATA
        i2c_write: i2c-1 #0 a=020 f=0000 l=1 [09]
        i2c_read: i2c-1 #1 a=020 f=0001 l=1
        i2c_reply: i2c-1 #1 a=020 f=0001 l=1 [55]
        smbus_reply: i2c-1 a=020 f=0000 c=9 BYTE_DATA l=1 [55]
        smbus_read: i2c-1 a=027 f=0000 c=0 BYTE
        i2c_read: i2c-1 #0 a=027 f=0001 l=1
        i2c_reply: i2c-1 #0 a=027 f=0001 l=1 [7a]
        smbus_reply: i2c-1 a=027 f=0000 c=0 BYTE l=1 [7a]
        """;
    for (String kept : List.of("", "smbus", "i2c")) {
      String events =
          both.lines().filter(line -> line.startsWith(kept)).collect(Collectors.joining("\n"));
      assertEquals(
          "27w08 . 3Ew40 3Ew48 3Ew69 . 3Ew40 3Ew01 3Ew21 . 20w09 . 20r55 . 27r7A .",
          Heard.of(trace(events)).sequence(),
          kept);
    }
  }

  @Test
  void whatTheKernelLeftOutIsAGap() throws IOException {
    assertEquals(
        "27w38 . gap 27w38 .",
        Heard.of(trace(WRITE + "\nCPU:1 [LOST 12 EVENTS]\n" + WRITE)).sequence());
    Heard cut = Heard.of(trace(WRITE.replace("l=1", "l=80")));
    assertEquals("27w38 . gap", cut.sequence());
    cut.assertTold("shows 1 of 80 bytes");
  }

  @Test
  void anAddressOnTwoAdaptersIsPlayedFromOne() throws IOException {
    Heard heard = Heard.of(trace(WRITE.replace("i2c-1", "i2c-22") + "\n" + WRITE));
    assertEquals("27w38 .", heard.sequence());
    heard.assertTold("0x27 is on i2c-22 and i2c-1");
  }

  @Test
  void aTraceThatCannotBeUsedSaysWhy() {
    Heard.assertRefused(trace("sched_switch: x").getBytes(UTF_8), "events/i2c/enable");
    Heard.assertRefused(
        trace(WRITE + "\n" + WRITE.replace("[38]", "[0x55hD]")).getBytes(UTF_8),
        "input:4: ",
        "as the kernel prints it");
  }

  @Test
  void aTraceWithoutStampsIsUntimed() throws IOException {
    assertEquals(Timebase.UNTIMED, Heard.of("bash-1 [000] 4711: " + WRITE + "\n").timebase);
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
      trace.append(Formats.kernelLine(micros, WRITE.replace("[38]", value))).append('\n');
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
  void aLiveTraceIsPlayedBeforeWaitingForMore() throws IOException {
    Heard heard = new Heard();
    List<String> whenIdle = new ArrayList<>();
    heard
        .inputs(0, () -> whenIdle.add(heard.sequence()))
        .read(new ByteArrayInputStream(trace(WRITE + "\n" + WRITE).getBytes(UTF_8)));
    assertEquals("27w38 . 27w38 .", whenIdle.get(0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "I2C>(2)\nSniffer\nAny key to exit\n8+][0x4E+0x38+[0x4F+0x7A-][0x7E-]\nI2C>[0x4E 0x00]\n",
        "[0x4E+0x\n38+[0x4F\n+0x7A\n-][0x7E-]",
        "I2C> sniff\nPress x to exit\n\u001b[0m[ 0x4E+ 0x38+[ 0x4F+ 0x7A-]\r\n[ 0x7E-]\r\nU\r\n",
        "[ 0x4E 0x38[ 0x4F 0x7A-]\n[ 0x7E-]\n",
        "[ [0x4E]+ [0x38]+[ [0x4F]+ [0x7A]-]\n[ [0x7E]-]\n",
        "[ W[0x27] 0x[38][ R[0x27] 0x[7A-]]\n[ W[0x3F]-]\n",
        "[4E+38+[4F+7A-]\n[7E-]\n"
      })
  void aSniffIsReadInEachNotation(String sniff) throws IOException {
    Heard heard = Heard.of(sniff);
    assertEquals("27w38 . 27r7A . 3Fw? .", heard.sequence());
    assertEquals(Timebase.UNTIMED, heard.timebase);
    heard.assertTold("no timing is judged");
  }

  @Test
  void aSniffMayBeOneLineOfAnyLength() throws IOException {
    String line = "[0x4E+0x38+]".repeat(100_000);
    assertEquals("27w38 . ".repeat(100_000).strip(), Heard.of(line).sequence());
    Heard.assertRefused((line + "\n[0x4E+0xZZ+]\n").getBytes(UTF_8), "input:2: '0xZZ+]' is not");
  }
}
