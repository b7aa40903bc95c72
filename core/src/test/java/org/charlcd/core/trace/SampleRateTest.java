package org.charlcd.core.trace;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.LongStream;
import org.charlcd.core.text.Texts;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sampling period that a capture's own times show. */
class SampleRateTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "The period divides every step, 0 1000 1600 2500, 300",
    "The first time is not on the grid, 7 1000 3000 4000, 1000",
    "Two times show no period, 0 1000, 0",
    "A whole period goes before a finer uneven one, 0 0 2000 6000, 2000",
    "A step may be up to 1 ns off an uneven grid, 0 0 1334 2000, 667",
    "But no more, 0 0 1335 2002, 1"
  })
  void isInferred(String fact, String times, long period) {
    long[] all = Texts.words(times).stream().mapToLong(Long::parseLong).toArray();
    assertEquals(period, SampleRate.infer(all, all.length), fact);
  }

  @ParameterizedTest
  @CsvSource({"1.5, 667", "3, 334", "6, 167", "12, 84", "16, 63", "24, 42", "48, 21", "80, 13"})
  void theUnevenRatesOfAnalysersAreKnown(double megahertz, long period) {
    long[] times =
        LongStream.of(0, 1, 2, 5, 1006, 100_007)
            .map(sample -> Math.round((double) sample * 1000 / megahertz))
            .toArray();
    assertEquals(period, SampleRate.infer(times, times.length));
  }

  @ParameterizedTest
  @CsvSource({"3, 1000000, 3000", "2, 3000000, 667", "2400000000001, 24000000, 100000000000042"})
  void aSampleHasItsTimeToTheNanosecond(long sample, long hertz, long ns) {
    assertEquals(ns, SampleRate.timeOf(sample, hertz));
  }
}
