package org.charlcd.core.analysis.infer;

import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.trace.I2cDecoder;
import org.charlcd.core.trace.I2cEvents;

/** Tells whether the levels of two lines, SCL and SDA in that order, are an I2C bus. */
final class I2cWires {

  private static final int CLOCKS_OF_A_BYTE = 9;
  private static final int MOST_EVENTS = 1 << 16;

  /** The share of the clock's pulses that bytes must account for; probes that answer give none. */
  private static final double LEAST_DECODED_SHARE = 0.25;

  private I2cWires() {}

  static Waveform decode(Waveform wires) {
    Waveform events = new Waveform(MOST_EVENTS);
    I2cDecoder decoder =
        new I2cDecoder(
            (time, word) -> {
              if (word != I2cEvents.GAP) {
                events.add(time, word);
              }
            });
    wires.play(
        (time, levels) -> {
          if (levels < 0) {
            decoder.gap(time);
          }
          decoder.levels(time, (int) levels);
        });
    decoder.finish();
    return events;
  }

  /** Returns whether they carry some bytes, and these account for enough of the clock's pulses. */
  static boolean isI2c(Waveform wires, int leastBytes) {
    Waveform events = decode(wires);
    int bytes = 0;
    boolean opens = true;
    for (int i = 0; i < events.count(); i++) {
      long word = events.word(i);
      boolean stop = (word & I2cEvents.STOP) != 0;
      bytes += stop ? 0 : opens && (word & I2cEvents.NO_DATA) == 0 ? 2 : 1;
      opens = stop;
    }
    int clocks = wires.changes()[0] / 2;
    return bytes >= leastBytes && bytes * CLOCKS_OF_A_BYTE >= clocks * LEAST_DECODED_SHARE;
  }
}
