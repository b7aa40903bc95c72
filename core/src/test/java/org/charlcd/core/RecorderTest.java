package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.charlcd.api.Pins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A recording replays as the run that made it. */
class RecorderTest {
  private static void assertReplaysAlike(
      Supplier<DisplayBuilder> builder, String model, Consumer<Rig> drive) throws IOException {
    ByteArrayOutputStream vcd = new ByteArrayOutputStream();
    Rig live;
    try (VcdRecorder recorder = new VcdRecorder(vcd)) {
      live = new Rig(builder.get().record(recorder));
      drive.accept(live);
    }
    Display again = Wave.play(new Replay(Display.builder(model).checked()), vcd.toByteArray());
    assertEquals(Wave.rows(live.lcd), Wave.rows(again));
    assertEquals(live.lcd.frame().backlight(), again.frame().backlight());
    assertEquals(live.lcd.findings(), again.findings());
  }

  @ParameterizedTest
  @EnumSource(Start.class)
  void byteCalls(Start start) throws IOException {
    assertReplaysAlike(
        () -> Display.builder("16x2").start(start),
        "16x2",
        rig ->
            rig.run(
                "0ns n3 4ms n3 n3 n2 C28 C0C C01 1ms D41 S D42 R CA8 D43 36999ns D44 37us D45 n4"));
  }

  @Test
  void powerUp() throws IOException {
    assertReplaysAlike(
        () -> Display.builder("16x2").powerOnAt(0),
        "16x2",
        rig -> rig.run("5ms C38 6ms C38 C0C D41"));
  }

  @Test
  void anUntimedHost() throws IOException {
    assertReplaysAlike(
        () -> Display.builder("40x4").start(Start.WARM_4BIT).untimed(),
        "40x4",
        rig -> {
          rig.lcd.instruction(0, 0x01);
          rig.lcd.print(3, 5, "no clock");
          rig.lcd.backlight(false);
        });
  }

  @Test
  void randomPins() throws IOException {
    Random random = new Random(5);
    assertReplaysAlike(
        () -> Display.builder("40x4"),
        "40x4",
        rig -> {
          for (int i = 0; i < 20_000; i++) {
            int levels = random.nextInt(1 << 12);
            rig.lcd.pins(rig.lcd.now() + 1 + (1L << random.nextInt(20)), levels & ~Pins.RW);
          }
        });
  }

  @Test
  void aBackpackWithReadsAndContention() throws IOException {
    assertReplaysAlike(
        () -> Display.builder("16x2").bus("pcf8574").start(Start.WARM_4BIT),
        "16x2",
        rig -> {
          for (int port :
              new int[] {0x49, 0x4D, 0x49, 0x1D, 0x19, 0xFA, 0xFE, 0xFA, 0x0E, 0x0A, 0}) {
            rig.lcd.port().write(rig.lcd.now() + 90_000, 0x27, port);
          }
          assertEquals("A bus-contention", rig.row(0) + " " + rig.rules());
        });
  }

  @Test
  void aCoarseCaptureProvesNoMoreOnceRecorded() throws IOException {
    byte[] coarse = Wave.hello().vcd().replace("1 us", "100 ns").getBytes(UTF_8);
    ByteArrayOutputStream vcd = new ByteArrayOutputStream();
    Display first;
    try (VcdRecorder recorder = new VcdRecorder(vcd)) {
      first =
          Wave.play(
              new Replay(Display.builder("16x2").checked().record(recorder)).sampleRate(5_000_000),
              coarse);
    }
    assertEquals(
        first.findings(),
        Wave.play(new Replay(Display.builder("16x2").checked()), vcd.toByteArray()).findings());
  }
}
