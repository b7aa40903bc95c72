package org.charlcd.core.record;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Pins;
import org.charlcd.api.Timing;
import org.charlcd.core.Display;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.Start;
import org.charlcd.core.VcdRecorder;
import org.charlcd.core.engine.RunConditions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The VCD that is written for a host's calls. Its changes are given as {@code #time}, and the wires
 * that rise with a plus and fall with a minus.
 *
 * <p>A drawn pulse is 1 ns longer than the HD44780U's sheet asks: 41 ns of set-up, and 231 ns high.
 */
class VcdWriterTest {
  private static final List<String> WIRES =
      List.of("D0 D1 D2 D3 D4 D5 D6 D7 RS RW E E2 HOST_DRIVES DARK".split(" ", -1));

  private static DisplayBuilder warm(String model) {
    return Display.builder(model).start(Start.WARM_8BIT);
  }

  private static String record(DisplayBuilder builder, Consumer<Display> host) throws IOException {
    ByteArrayOutputStream vcd = new ByteArrayOutputStream();
    try (VcdRecorder recorder = new VcdRecorder(vcd)) {
      host.accept(builder.record(recorder).build());
    }
    return vcd.toString(UTF_8);
  }

  /** Leaves out the wires that are low at first, and the last time, which only ends the file. */
  private static String changes(String vcd) {
    StringJoiner changes = new StringJoiner(" ");
    List<String> lines = vcd.lines().filter(line -> !line.startsWith("$")).toList();
    int times = 0;
    for (String line : lines.subList(0, lines.size() - 1)) {
      if (line.startsWith("#")) {
        changes.add(line);
        times++;
      } else if (line.startsWith("1") || times > 1) {
        changes.add((line.startsWith("1") ? "+" : "-") + WIRES.get(line.charAt(1) - 'a'));
      }
    }
    return changes.toString();
  }

  private static DynamicTest row(
      String fact, DisplayBuilder builder, Consumer<Display> host, String changes) {
    return DynamicTest.dynamicTest(
        fact, () -> assertEquals(changes, changes(record(builder, host)), fact));
  }

  private static DynamicTest row(String fact, Consumer<Display> host, String changes) {
    return row(fact, warm("16x2"), host, changes);
  }

  private static DynamicTest comment(
      String fact, DisplayBuilder builder, Consumer<Display> host, String settings) {
    return DynamicTest.dynamicTest(
        fact,
        () ->
            assertEquals(
                "$comment charlcd " + settings + " $end",
                record(builder, host).lines().toList().get(1),
                fact));
  }

  /** Sets the pins from pairs of a time and levels. */
  private static Consumer<Display> pins(int... timesAndLevels) {
    return lcd -> {
      for (int i = 0; i < timesAndLevels.length; i += 2) {
        lcd.pins(timesAndLevels[i], timesAndLevels[i + 1]);
      }
    };
  }

  private static DisplayBuilder chipWith(Timing.Figure figure, long ns) {
    return warm("16x2")
        .controller(
            new ControllerModel() {
              @Override
              public String name() {
                return "slow";
              }

              @Override
              public Timing timing() {
                return Timing.HD44780U.with(figure, ns);
              }
            });
  }

  @Test
  void aFileDeclaresOneBitWiresGivesAllTheirLevelsAndEndsAMillisecondLater() throws IOException {
    assertEquals(
        """
        $version charlcd $end
        $comment charlcd start=warm-8bit joined=false timed=true sample=0ns origin=0ns $end
        $timescale 1 ns $end
        $scope module lcd $end
        $var wire 1 a D0 $end
        $var wire 1 b D1 $end
        $var wire 1 c D2 $end
        $var wire 1 d D3 $end
        $var wire 1 e D4 $end
        $var wire 1 f D5 $end
        $var wire 1 g D6 $end
        $var wire 1 h D7 $end
        $var wire 1 i RS $end
        $var wire 1 j RW $end
        $var wire 1 k E $end
        $var wire 1 m HOST_DRIVES $end
        $var wire 1 n DARK $end
        $upscope $end
        $enddefinitions $end
        """
            + "#7 1a 0b 0c 0d 0e 0f 0g 0h 1i 0j 0k 0m 0n #1000007 ".replace(' ', '\n'),
        record(warm("16x2"), pins(7, Pins.RS | 1)));
  }

  @TestFactory
  Stream<DynamicTest> theCommentDescribesTheDisplay() {
    return Stream.of(
        comment(
            "a power-up has its time",
            Display.builder("16x2").powerOnAt(5),
            pins(9, 0),
            "start=cold joined=false timed=true sample=0ns power-on=5ns origin=0ns"),
        comment(
            "a host may have no clock",
            warm("16x2").untimed(),
            pins(0, 0),
            "start=warm-8bit joined=false timed=false sample=0ns origin=0ns"),
        comment(
            "the origin is the host's time at #0",
            warm("16x2"),
            lcd -> lcd.data(100, 0),
            "start=warm-8bit joined=false timed=true sample=0ns origin=-172ns"));
  }

  @Test
  void theRecordingOfACaptureKeepsItsPrecisionAndThatItJoinedARun() throws IOException {
    ByteArrayOutputStream vcd = new ByteArrayOutputStream();
    RunConditions sampled =
        new RunConditions(
            warm("16x2").build().controller(),
            Timing.HD44780U,
            true,
            RunConditions.LONG_AGO,
            false,
            250,
            true,
            0);
    new VcdWriter(vcd, sampled, Start.WARM_4BIT, true, 1).finish();
    assertEquals(
        "$comment charlcd start=warm-4bit joined=true timed=true sample=250ns origin=0ns $end",
        vcd.toString(UTF_8).lines().toList().get(1));
  }

  @TestFactory
  Stream<DynamicTest> pinsAreWrittenAsTheyAre() {
    int d7Driven = 0x80 << Pins.DRIVEN_SHIFT;
    return Stream.of(
        row("a display that is never driven is all low", pins(), "#0"),
        row("only changes are written", pins(5, 3, 6, 3, 9, 6), "#5 +D0 +D1 #9 -D0 +D2"),
        row(
            "calls of one instant keep their order, and delay all that follows",
            pins(5, 1, 5, 2, 9, 0),
            "#5 +D0 #6 -D0 +D1 #10 -D1"),
        row(
            "a first call that raises E is an edge",
            pins(100, Pins.E | Pins.RS),
            "#59 +RS #100 +E"),
        row(
            "unless it gives the levels from the start",
            lcd -> lcd.initialPins(100, Pins.E),
            "#100 +E"),
        row(
            "in a read, the data lines show what the chip drives",
            lcd -> {
              lcd.instruction(1000, 0x82);
              pins(90_000, Pins.RW | 1, 90_100, Pins.RW | Pins.E | 1).accept(lcd);
            },
            "#728 +D1 +D7 #769 +E #1000 -E #90000 +D0 -D1 -D7 +RW #90100 -D0 +D1 +E"),
        row(
            "a wire tells when the host drives the data lines",
            pins(0, 0, 5, d7Driven, 9, 0),
            "#0 #5 +HOST_DRIVES #9 -HOST_DRIVES"),
        row(
            "a wire tells when the backlight is off",
            pins(5, 1)
                .andThen(lcd -> lcd.backlightLevel(7, 0))
                .andThen(pins(8, 0))
                .andThen(lcd -> lcd.backlightLevel(8, 255)),
            "#5 +D0 #7 +DARK #8 -D0 -DARK"),
        row(
            "it may be off from the start",
            lcd -> {
              lcd.backlight(false);
              lcd.pins(5, 0);
            },
            "#5 +DARK"),
        row(
            "the times go on when the host's clock is set",
            pins(500, 1).andThen(lcd -> lcd.restartClock(0)).andThen(pins(7, 0)),
            "#500 +D0 #507 -D0"));
  }

  @TestFactory
  Stream<DynamicTest> aWholeByteIsDrawnAsALegalPulse() {
    Consumer<Display> twoAtOnce =
        lcd -> {
          lcd.data(1000, 0);
          lcd.data(1000, 0);
        };
    return Stream.of(
        row(
            "it ends at the call's time",
            lcd -> lcd.data(1000, 0x41),
            "#728 +D0 +D6 +RS #769 +E #1000 -E"),
        row("no time is negative", lcd -> lcd.instruction(0, 2), "#0 +D1 #41 +E #272 -E"),
        row(
            "the second controller has E2",
            warm("40x4"),
            lcd -> {
              lcd.select(1);
              lcd.instruction(1000, 2);
            },
            "#728 +D1 #769 +E2 #1000 -E2"),
        row(
            "of two nibbles, the first comes a cycle early, and D0 to D3 are pulled up",
            Display.builder("16x2").start(Start.WARM_4BIT),
            lcd -> lcd.data(1000, 0x41),
            "#228 +D0 +D1 +D2 +D3 +D6 +RS #269 +E #500 -E #728 +D4 -D6 #769 +E #1000 -E"),
        row(
            "a lone nibble comes on time",
            Display.builder("16x2").start(Start.WARM_4BIT),
            lcd -> {
              lcd.strobe(1000, Pins.E | 0x40);
              lcd.pins(5000, 0);
            },
            "#728 +D6 #769 +E #1000 -E #5000 -D6"),
        row(
            "calls closer than a cycle delay all that follows",
            twoAtOnce.andThen(lcd -> lcd.data(50_000, 0)),
            "#728 +RS #769 +E #1000 -E #1269 +E #1500 -E #50269 +E #50500 -E"),
        row(
            "the set-up of a 4-bit bus counts",
            chipWith(Timing.Figure.ADDRESS_SETUP_4BIT, 99),
            lcd -> lcd.data(1000, 0),
            "#669 +RS #769 +E #1000 -E"),
        row(
            "E is high for the data's set-up",
            chipWith(Timing.Figure.DATA_SETUP, 299),
            lcd -> lcd.data(1000, 0),
            "#659 +RS #700 +E #1000 -E"),
        row(
            "E is low for as long as the chip asks",
            chipWith(Timing.Figure.E_LOW, 400),
            twoAtOnce,
            "#728 +RS #769 +E #1000 -E #1400 +E #1631 -E"),
        row(
            "and for the address's hold and set-up",
            chipWith(Timing.Figure.ADDRESS_HOLD, 358),
            twoAtOnce,
            "#728 +RS #769 +E #1000 -E #1400 +E #1631 -E"),
        row(
            "and for the data's hold",
            chipWith(Timing.Figure.DATA_HOLD, 358),
            twoAtOnce,
            "#728 +RS #769 +E #1000 -E #1400 +E #1631 -E"),
        row(
            "a byte that a resetting chip loses is drawn too",
            Display.builder("16x2").powerOnAt(9000),
            lcd -> lcd.data(10_000, 0),
            "#9728 +RS #9769 +E #10000 -E"));
  }

  @Test
  void aRecordingEndsAtARestore() {
    ByteArrayOutputStream vcd = new ByteArrayOutputStream();
    VcdRecorder recorder = new VcdRecorder(vcd);
    Display lcd = warm("16x2").record(recorder).build();
    byte[] earlier = lcd.save();
    lcd.pins(5, 1);
    lcd.restore(earlier);
    lcd.pins(9, 2);
    assertEquals(
        "the recording ends at a restore or a power cycle, which no pin can show",
        assertThrows(IOException.class, recorder::close).getMessage());
    assertEquals("#5 +D0", changes(vcd.toString(UTF_8) + "#6"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5000})
  void aFailedWriteSurfacesOnClosing(int bytes) throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    VcdRecorder recorder = new VcdRecorder(closed);
    warm("16x2").record(recorder).build().data(0, new byte[bytes]);
    assertEquals("Stream closed", assertThrows(IOException.class, recorder::close).getMessage());
  }
}
