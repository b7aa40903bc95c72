package org.charlcd.core.analysis.infer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.charlcd.core.analysis.strobe.Pulses;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.analysis.strobe.WireMap;
import org.charlcd.core.trace.Channel;
import org.charlcd.core.trace.I2cEvents;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What single unnamed lines show, before any order of them is tried. */
class LineTraitsTest {
  /** Returns levels that change every 10 ns. */
  private static Waveform wave(int count, IntUnaryOperator levels) {
    Waveform wave = new Waveform(10_000);
    IntStream.range(0, count).forEach(i -> wave.change(10L * i, levels.applyAsInt(i)));
    return wave;
  }

  @Test
  void pulsesAreEvenIfTheyHaveAboutTheUsualLength() {
    Waveform wave = new Waveform(100);
    wave.add(0, 2);
    int[] lengths = {100, 160, 161, 63, 62, 100, 100};
    for (int i = 0; i < lengths.length; i++) {
      wave.add(1000 + 1000L * i, 1);
      wave.add(1000 + 1000L * i + lengths[i], 0);
    }
    PulseLengths pulses = new PulseLengths(wave);
    assertEquals(List.of(100.0, 1000.0), List.of(pulses.usualLength(0), pulses.usualLength(1)));
    assertEquals(List.of(5 / 8.0, 2 / 8.0), List.of(pulses.evenness(0), pulses.evenness(0, 40)));
  }

  @ParameterizedTest
  @CsvSource({"5, false", "6, true"})
  void aLineInterruptsAnotherIfItOftenChangesAmidItsPulses(int within, boolean interrupts) {
    // Sixteen pulses of line 0 excuse ten changes. Line 1 pulses within some, and between the
    // others.
    Waveform wave =
        wave(
            65,
            i -> i / 4 < within ? new int[] {0, 1, 3, 1}[i % 4] : new int[] {0, 1, 0, 2}[i % 4]);
    assertEquals(interrupts, new PulseLengths(wave).interrupts(1, 0));
  }

  @Test
  void linesAreSortedByHowTheyMoveBesideE() {
    // Line 0 is E. Lines 1 to 5 change once, 6 between pairs, 7 always, 8 six times within each
    // pulse
    // and 9 five times. Lines 10 to 12 stay low, 13 stays high, and 14 is taken.
    Waveform wave =
        wave(
            16 * 20,
            i -> {
              int pulse = i / 16;
              int step = i % 16;
              int restless =
                  (step >= 2 && step < 8 ? 1 - step % 2 : 0) << 8
                      | (step >= 2 && step < 6 ? 1 - step % 2 : step >= 6 && step < 14 ? 1 : 0)
                          << 9;
              return (step > 0 && step < 12 ? 1 : 0)
                  | (pulse > 9 ? 0x3E : 0)
                  | (pulse / 2 % 2 << 6)
                  | (pulse % 2 * 0x4080)
                  | restless
                  | (1 << 13);
            });
    LineRoles roles =
        new LineRoles(wave, wave.changes(), 15, 0, new Pulses(wave, 0, 0, 50), line -> line != 14);
    assertArrayEquals(new int[] {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 13}, roles.dataLines);
    assertEquals(7, roles.moving);
    assertEquals(List.of(1, 2, 3, 4, 5, 6, 9), roles.rsLines);
    assertArrayEquals(new double[] {0, 0, 8, 0, 3}, Arrays.copyOfRange(roles.costs, 6, 11));
  }

  /** Returns SCL and SDA for one write of some bytes, followed by idle clocks. */
  private static Waveform i2c(int bytes, int idleClocks) {
    List<Integer> levels = new ArrayList<>(List.of(3, 1));
    for (int bit = 0; bit < 9 * (1 + bytes); bit++) {
      int sda = bit % 9 == 1 ? 2 : 0;
      levels.addAll(List.of(0, sda, sda | 1, sda));
    }
    levels.addAll(List.of(0, 1, 3));
    IntStream.range(0, 2 * idleClocks).forEach(i -> levels.add(2 + i % 2));
    Waveform wave = new Waveform(10_000);
    IntStream.range(0, levels.size()).forEach(i -> wave.change(1000L * i, levels.get(i)));
    return wave;
  }

  @Test
  void twoLinesAreI2cIfEnoughOfTheirClocksCarryBytes() {
    assertEquals(
        List.of(true, false), List.of(I2cWires.isI2c(i2c(2, 0), 3), I2cWires.isI2c(i2c(2, 0), 4)));
    // Three bytes have 27 clocks and the stop one, and may be a quarter of all.
    assertEquals(
        List.of(true, false),
        List.of(I2cWires.isI2c(i2c(2, 80), 3), I2cWires.isI2c(i2c(2, 81), 3)));
    assertEquals(I2cEvents.of(0x20, false, 0x40), I2cWires.decode(i2c(2, 0)).word(0));
  }

  @Test
  void aLineIsTappedOnceAndThereIsRoomForSoMany() {
    TappedLines tapped = new TappedLines();
    Channel port = Channel.of(0, "", "port", 70);
    assertEquals(
        List.of(0, 1, 0, 1),
        Stream.of(5, 6, 5, 6).map(bit -> tapped.bitOf(new ChannelMapper.Line(port, bit))).toList());
    tapped.put(SupplyProbe.PLACE - 2, new ChannelMapper.Line(port, 0));
    assertEquals(SupplyProbe.PLACE - 1, tapped.bitOf(new ChannelMapper.Line(port, 1)));
    assertFalse(tapped.overflows);
    assertEquals(WireMap.NONE, tapped.bitOf(new ChannelMapper.Line(port, 2)));
    assertTrue(tapped.overflows);
  }

  @ParameterizedTest
  @CsvSource({"0, true, true", "1000, true, false", "1000, false, true"})
  void aClockThatCrowdsTheOthersOutIsGivenUp(long pauseNs, boolean onlyClock, boolean dropped) {
    LevelOpening opening = new LevelOpening(40);
    for (int i = 0; i < 45; i++) {
      opening.add(
          500 + 10L * i + (i > 20 ? pauseNs : 0), (i % 2 * 4) | (i / 10 % 2), i > 30 ? 8 : 0);
    }
    assertTrue(opening.isFull());
    assertEquals(dropped, opening.dropBusiest(onlyClock));
    assertEquals(
        dropped ? List.of(4L, 5) : List.of(0L, 40), List.of(opening.dropped, opening.count()));
    assertEquals(
        List.of(8L, 0L),
        Stream.of(true, false).map(high -> opening.levels(high).everHigh() & 8).toList());
  }

  @Test
  void openWiresRestAsTheirPullUpsMakeThem() {
    assertEquals(
        List.of(0x3FF, 0b11, 0b1000),
        Stream.of(WireNames.PINS, WireNames.I2C, List.of("SER", "SRCLK", "RCLK", "SRCLR"))
            .map(WireNames::pulledUp)
            .toList());
  }
}
