package org.charlcd.core.chip;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.charlcd.api.ControllerModel;
import org.charlcd.api.Timing;
import org.charlcd.core.Catalog;
import org.charlcd.core.Display;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each chip's sheet gives as numbers. Where it has none, Hitachi's stands. */
class ChipFiguresTest {
  private static ControllerModel chip(String name) {
    return Catalog.standard().controllers().stream()
        .filter(chip -> chip.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Checks a row of figures, which is in a unit of its own. */
  private static void assertFigures(String chip, String row, double unit, String names) {
    String[] expected = row.split(" +", -1);
    String[] figures = names.split(" ", -1);
    assertEquals(figures.length, expected.length);
    for (int i = 0; i < figures.length; i++) {
      assertEquals(
          Math.round(Double.parseDouble(expected[i]) * unit),
          chip(chip).timing().get(Timing.Figure.valueOf(figures[i])),
          figures[i]);
    }
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          #            kHz       µs                                ms
          #            min typ   Clear other data tADD  after BF   reset wait  1st 2nd 0x3_
          HD44780U,    190 270,  1520  37    37   5.556 0,         10    15    4.1 0.1
          HD44780U-3V, 190 270,  1520  37    37   5.556 0,         10    40    4.1 0.1
          ST7066,      190 270,  1520  37    43   0     0,         10    15    4.1 0.1
          ST7066U,     190 270,  1520  37    37   0     0,         40    40    0   0
          KS0066U,     190 270,  1530  39    43   0     1.852,     10    30    0   0
          SPLC780D,    190 270,  1520  38    38   0     0,         10    15    4.1 0.1
          NT3881D,     190 250,  1640  40    40   0     0,         10    15    4.1 0.1
          AiP31068L,   190 270,  1530  39    43   0     0,         10    15    0   0
          ST7032,      380 540,  760   18.5  18.5 0     0,         40    40    0   0
          KS0073,      190 270,  1530  39    43   0     0,         10    15    0   0
          US2066,      190 270,  0     0     0    0     0,         0     0     0   0
          WS0010,      190 250,  6200  0     0    0     0,         10    500   0   0
          """)
  void oscillatorExecutionAndStart(String chip, String oscillator, String execution, String start) {
    assertFigures(chip, oscillator, 1e3, "SLOWEST_OSCILLATOR_HZ OSCILLATOR_HZ");
    assertFigures(chip, execution, 1e3, "CLEAR INSTRUCTION DATA ADDRESS_UPDATE AFTER_BUSY");
    assertFigures(chip, start, 1e6, "RESET POWER_ON_WAIT FIRST_WAKE_WAIT SECOND_WAKE_WAIT");
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # ns         tcycE PWEH low   tAS 4-bit tAH   tDSW tH
          HD44780U,    500   230  0,    40  0     10,   80   10
          HD44780U-3V, 1000  450  0,    60  0     20,   195  10
          ST7066,      400   150  0,    30  0     10,   40   10
          ST7066U,     1200  140  0,    0   0     10,   40   10
          KS0066U,     500   230  230,  40  0     10,   80   10
          SPLC780D,    500   230  0,    40  0     10,   80   10
          NT3881D,     500   300  0,    60  100   10,   100  10
          AiP31068L,   500   230  0,    40  0     10,   80   10
          ST7032,      500   230  0,    40  0     10,   80   10
          KS0073,      500   230  0,    40  0     10,   80   10
          US2066,      0     0    0,    0   0     0,    0    0
          WS0010,      500   230  0,    40  0     10,   80   10
          """)
  void busTiming(String chip, String enable, String address, String data) {
    assertFigures(chip, enable, 1, "E_CYCLE E_HIGH E_LOW");
    assertFigures(chip, address, 1, "ADDRESS_SETUP ADDRESS_SETUP_4BIT ADDRESS_HOLD");
    assertFigures(chip, data, 1, "DATA_SETUP DATA_HOLD");
  }

  @Test
  void eachHasItsMakerAndItsRom() {
    assertEquals(
        List.of(
            "HD44780U Hitachi A00",
            "HD44780U-3V Hitachi A00",
            "ST7066 Sitronix A00",
            "ST7066U Sitronix A00",
            "KS0066U Samsung A00",
            "SPLC780D Sunplus A00",
            "NT3881D Novatek A00",
            "AiP31068L I-CORE A00",
            "ST7032 Sitronix A00",
            "KS0073 Samsung US2066-A",
            "US2066 WiseChip US2066-A",
            "WS0010 Winstar WS0010-Japanese"),
        Catalog.standard().controllers().stream()
            .filter(chip -> chip.getClass().getPackage().equals(getClass().getPackage()))
            .map(c -> c.name() + " " + c.description().split(",", -1)[0] + " " + c.rom())
            .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "ST7032, 16x2, 39 14 70 56 6C 38",
    "ST7032, 8x1, 31 14 70 56 6C 30",
    "KS0073, 8x1, 34 08 30",
    "KS0073, 16x2, 3C 08 38",
    "KS0073, 20x4, 3C 09 38",
    "US2066, 16x2, 3A 08 38",
    "US2066, 20x3-us2066, 32 09 30",
    "US2066, 20x4, 3A 09 38",
    "WS0010, 16x2, 38"
  })
  void theSetUpSuitsTheGlass(String chip, String model, String codes) {
    assertEquals(
        codes.toLowerCase(Locale.ROOT),
        chip(chip).setUp(Display.builder(model).build().glass()).stream()
            .map(code -> HexFormat.of().toHexDigits(code, 2))
            .collect(Collectors.joining(" ")));
  }

  @Test
  void theUs2066IsFourBitsWideFromPowerUpOnABoardWithFourWires() {
    ControllerModel narrow = chip("US2066").onFourWires();
    assertFalse(chip("US2066").startsFourBit());
    assertTrue(narrow.startsFourBit());
    assertEquals("US2066", narrow.name());
    assertSame(narrow, narrow.onFourWires());
  }
}
