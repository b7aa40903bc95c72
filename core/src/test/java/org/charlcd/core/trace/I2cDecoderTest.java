package org.charlcd.core.trace;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** I2C from its two wires. */
class I2cDecoderTest {
  private final Heard heard = new Heard();
  private final I2cDecoder decoder = new I2cDecoder(heard);
  private long now;

  /**
   * Returns the levels, SCL as bit 0 and SDA as bit 1, of S for a START, P for a STOP and a bit. H
   * and L are bits of a coarse capture, in which SDA changes in the very sample in which SCL rises.
   */
  private static String levels(char symbol) {
    return switch (symbol) {
      case 'S' -> "3310";
      case 'P' -> "013";
      case '1' -> "232";
      case '0' -> "010";
      case 'H' -> "30";
      case 'L' -> "12";
      default -> "";
    };
  }

  /** Plays some symbols, a level each microsecond, with a spike on some lines at every level. */
  private void play(String symbols, int spiked, long spikeNs) {
    for (int i = 0; i < symbols.length(); i++) {
      if (symbols.charAt(i) == '~') {
        decoder.gap(now + 600);
      }
      for (int level : levels(symbols.charAt(i)).chars().toArray()) {
        now += 1000;
        decoder.levels(now, level - '0');
        decoder.levels(now + 500, (level - '0') ^ spiked);
        decoder.levels(now + 500 + spikeNs, level - '0');
      }
    }
    decoder.finish();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Bits come highest first             | S 0100111 0 0 00111000 0 11110001 0 P   | 27w38 27wF1 .
          The eighth bit makes a read         | S 1111111 1 0 01111010 1 P              | 7Fr7A .
          A repeated START ends a write       | S 0100111 0 0 00001001 0 1 S 0100000 1 1 | 27w09 . 20r?
          SDA high at the ninth clock refuses | S 0100111 0 1 P                         | 27w? .
          Bytes after that are unanswered     | S 0111111 0 1 00111000 1 P              | 3Fw38? .
          An answered probe is only its STOP  | S 0100000 0 0 P                         | .
          Bits before a START are no byte     | 010011100 001110000 S 0100111 0 1       | 27w?
          Nor are bits after a STOP           | S 0100111 0 0 P 1 010011101 001110000   | .
          A STOP drops half a byte            | S 0100111 0 0 0011 P S 0100111 0 1      | . 27w?
          SDA that moves with SCL is no START | S LHLLHHH L L LLHHHLLL L P              | 27w38 .
          A gap drops half a byte             | S 0100111 0 0 0011 ~ 11000 001110000 P  | . gap
          A START after a gap counts          | S 0100111 0 0 ~ S 0100111 0 1           | . gap 27w?
          """)
  void decodes(String fact, String symbols, String events) {
    play(symbols, 0, 1);
    assertEquals(events, heard.sequence(), fact);
  }

  @ParameterizedTest
  @CsvSource({"1, 49, true", "2, 49, true", "3, 1, true", "1, 50, false", "2, 50, false"})
  void spikesUnder50NsAreIgnored(int lines, long spikeNs, boolean ignored) {
    play("S 0100111 0 0 00111000 0 P", lines, spikeNs);
    assertEquals(ignored, heard.timed().equals("57000:27w38 61000:."), heard.timed());
  }

  @Test
  void theFirstChangeMayBeAStart() {
    decoder.levels(0, I2cDecoder.SCL | I2cDecoder.SDA);
    decoder.levels(10, I2cDecoder.SCL);
    play("0100111 0 1", 0, 1);
    assertEquals("27w?", heard.sequence());
  }

  @Test
  void aLastChangeIsPassedOnThoughNothingShowsThatItIsNoSpike() {
    play("S 0100111 0 0 00111000", 0, 1);
    decoder.levels(60_000, I2cDecoder.SCL);
    assertEquals("", heard.timed());
    decoder.gap(60_001);
    assertEquals("60000:27w38 60001:. 60001:gap", heard.timed());
  }

  @Test
  void theFirstLevelsAfterAGapAreNoStart() {
    decoder.levels(0, I2cDecoder.SCL | I2cDecoder.SDA);
    decoder.gap(10);
    decoder.levels(20, I2cDecoder.SCL);
    play("L 100111 0 1 0100111 0 1", 0, 1);
    assertEquals("10:gap", heard.timed());
  }
}
