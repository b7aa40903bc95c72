package org.charlcd.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.charlcd.api.Timing.Figure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimingTest {
  /** Each figure of Hitachi's sheet at 5 V, and what becomes of it at 190 kHz. */
  @ParameterizedTest
  @CsvSource({
    "OSCILLATOR_HZ, 270000, 190000",
    "SLOWEST_OSCILLATOR_HZ, 190000, 190000",
    "CLEAR, 1520000, 2160000",
    "INSTRUCTION, 37000, 52579",
    "DATA, 37000, 52579",
    "ADDRESS_UPDATE, 5556, 7895",
    "AFTER_BUSY, 0, 0",
    "RESET, 10000000, 10000000",
    "POWER_ON_WAIT, 15000000, 15000000",
    "FIRST_WAKE_WAIT, 4100000, 4100000",
    "SECOND_WAKE_WAIT, 100000, 100000",
    "E_CYCLE, 500, 500",
    "E_HIGH, 230, 230",
    "E_LOW, 0, 0",
    "ADDRESS_SETUP, 40, 40",
    "ADDRESS_SETUP_4BIT, 0, 0",
    "ADDRESS_HOLD, 10, 10",
    "DATA_SETUP, 80, 80",
    "DATA_HOLD, 10, 10"
  })
  void onlyExecutionTimesScaleWithTheOscillator(Figure figure, long typical, long slow) {
    assertEquals(typical, Timing.HD44780U.get(figure));
    assertEquals(slow, Timing.HD44780U.atOscillator(190_000).get(figure));
  }

  @Test
  void theWaitAfterTheBusyFlagScalesToo() {
    assertEquals(
        926,
        Timing.HD44780U.with(Figure.AFTER_BUSY, 1852).atOscillator(540_000).get(Figure.AFTER_BUSY));
  }

  @Test
  void aChangeMakesACopyThatIsEqualByItsFigures() {
    Timing changed = Timing.HD44780U.with(Figure.DATA, 43_000);
    assertEquals(37_000, Timing.HD44780U.get(Figure.DATA));
    assertNotEquals(Timing.HD44780U, changed);
    assertNotEquals(Timing.HD44780U.hashCode(), changed.hashCode());
    assertEquals(Timing.HD44780U, changed.with(Figure.DATA, 37_000));
    assertEquals(Timing.HD44780U.hashCode(), changed.with(Figure.DATA, 37_000).hashCode());
  }

  @ParameterizedTest
  @CsvSource({
    "CLEAR, 0, -1, CLEAR of -1 ns is not within 0 to 10 s",
    "RESET, 10000000000, 10000000001, RESET of 10000000001 ns is not within 0 to 10 s",
    "OSCILLATOR_HZ, 1000, 999, an oscillator of 999 Hz is not within 1 kHz to 100 MHz",
    "SLOWEST_OSCILLATOR_HZ, 100000000, 100000001, an oscillator of 100000001 Hz is not within 1 kHz to 100 MHz"
  })
  void eachFigureHasBounds(Figure figure, long last, long beyond, String message) {
    assertEquals(last, Timing.HD44780U.with(figure, last).get(figure));
    assertEquals(
        message,
        assertThrows(InputException.class, () -> Timing.HD44780U.with(figure, beyond))
            .getMessage());
  }
}
