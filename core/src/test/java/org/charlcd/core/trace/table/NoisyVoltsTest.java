package org.charlcd.core.trace.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.charlcd.core.trace.Heard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Volts with noise, and captures that are longer than the window in which levels are found. */
class NoisyVoltsTest {
  private final Random random = new Random(11);

  /** Samples some signals every microsecond. */
  private static Heard sampled(int rows, IntToDoubleFunction... signals) throws IOException {
    StringBuilder table = new StringBuilder("Time (us)");
    for (int i = 0; i < signals.length; i++) {
      table.append(",CH").append(i + 1).append(" (mV)");
    }
    for (int row = 0; row < rows; row++) {
      table.append('\n').append(row);
      for (IntToDoubleFunction signal : signals) {
        table.append(',').append(Math.round(signal.applyAsDouble(row) * 1000));
      }
    }
    return Heard.of(table.toString());
  }

  private double noise(double volts) {
    return random.nextGaussian() * volts;
  }

  @ParameterizedTest
  @CsvSource({"5, 0", "3.3, -0.4", "1.8, 0", "0.33, 0", "50, 0"})
  void slowNoisyEdgesCountOnce(double supply, double ground) throws IOException {
    double[] volts = {ground};
    Heard heard =
        sampled(
            4000,
            row -> {
              volts[0] += ((row / 200 % 2 == 0 ? ground : supply) - volts[0]) / 25;
              return volts[0] + noise(supply / 25);
            });
    assertEquals("0 1 ".repeat(10).strip(), heard.sequence());
  }

  @Test
  void flatAndNoisyChannelsMakeNoEdges() throws IOException {
    Heard heard =
        sampled(
            3000,
            row -> row / 1000 == 1 ? 5 : 0,
            row -> noise(0.3),
            row -> 5 + noise(0.3),
            row -> 0.16 * random.nextInt(2),
            row -> row % 100 == 0 ? 1.2 : 0,
            row -> row % 100 == 0 ? 3.5 : 5,
            row -> 2 * Math.sin(row / 50.0));
    assertEquals("0:0010010 1000000:1010010 2000000:0010010", heard.timed());
  }

  @ParameterizedTest
  @CsvSource({"0.29, 0 1", "0.31, 1"})
  void levelsMustLieTwoAndAHalfTimesTheirSpreadApart(double ripple, String levels)
      throws IOException {
    // Each level steps evenly through three values, so its quartiles are two ripples apart.
    assertEquals(
        levels, sampled(60, row -> row / 30 * 3 + (row % 3 - 1) * ripple - 0.5).sequence());
  }

  @ParameterizedTest
  @ValueSource(ints = {32_768, 65_535, 65_536, 98_304})
  void aFirstEdgeMayComeAtAnyTime(int at) throws IOException {
    Heard heard =
        sampled(
            at + 70_100,
            row -> (row >= at ? 0 : 3.3) + noise(0.05),
            row -> (row == at + 70_000 ? 3.3 : 0) + noise(0.05));
    long edge = at * 1000L;
    assertEquals(
        "0:10 " + edge + ":00 " + (edge + 70_000_000) + ":01 " + (edge + 70_001_000) + ":00",
        heard.timed());
  }

  @Test
  void aChannelIsJudgedByItsSwingEvenIfThatComesAfterTheFirstWindow() throws IOException {
    // Until then, 1.3 V would be taken as low.
    assertEquals("0:1 140000000:0", sampled(141_000, row -> row < 140_000 ? 1.3 : 0).timed());
  }

  @ParameterizedTest
  @CsvSource({
    "0.6, 1.5, 'CH1 low under 0.2 V and high over 0.4 V;CH1 low under 0.5 V and high over 1 V'",
    "0.6, 1.2, CH1 low under 0.2 V and high over 0.4 V",
    "3, 9, CH1 low under 1 V and high over 2 V"
  })
  void aSmallSwingGivesWayToOneOfMoreThanTwiceItsSize(double early, double late, String told)
      throws IOException {
    Heard heard = sampled(135_000, row -> row / 1000 % 2 * (row < 66_000 ? early : late));
    assertEquals(
        List.of(told.split(";", -1)),
        heard.notices.stream().map(notice -> notice.substring(notice.indexOf("CH1"))).toList());
  }
}
