package org.charlcd.core;

import java.util.Random;
import org.charlcd.api.Pins;
import org.charlcd.core.analysis.fault.Fault;
import org.charlcd.core.analysis.fault.ForeignTraffic;
import org.charlcd.core.analysis.fault.GarbledTraffic;
import org.charlcd.core.analysis.fault.GlyphData;
import org.charlcd.core.analysis.fault.GlyphOverwritten;
import org.charlcd.core.analysis.fault.NoAcknowledge;
import org.charlcd.core.analysis.fault.NoTraffic;
import org.charlcd.core.analysis.fault.PowerLost;
import org.charlcd.core.analysis.fault.StrayBytes;
import org.charlcd.core.analysis.fault.StrobeFault;
import org.charlcd.core.analysis.strobe.Waveform;

/** Plants one example of a fault in a driver's strobes. Faults of text need whole bytes. */
final class Planting {
  private static final int GLYPH_ROWS = 8;
  private static final int SET_CGRAM = 0x40;

  /** Eight bytes on SPI. */
  private static final int BURST_PULSES = 64;

  private static final long BIT_NS = 6_000;

  /** Some variables that lie behind a string. */
  private static final int[] MEMORY = {0x94, 0x02, 0xF1, 0x1B, 0x05, 0x83};

  private Planting() {}

  static Waveform plant(Fault fault, Waveform strobes) {
    long from = fault.finding().timeNs();
    Random noise = new Random(from);
    if (fault instanceof StrobeFault own) {
      return own.apply(strobes);
    } else if (fault instanceof GlyphData) {
      long until = strobes.time(strobes.indexAt(from) + GLYPH_ROWS);
      return strobes.changed(from, until, row -> Pins.RS | noise.nextInt(Pins.RS));
    } else if (fault instanceof GarbledTraffic) {
      return strobes.changed(from, Fault.NEVER, strobe -> strobe ^ noise.nextInt(2 * Pins.RS));
    } else if (fault instanceof PowerLost loss) {
      return strobes.without(loss.from(), loss.until());
    } else if (fault instanceof GlyphOverwritten own) {
      return strobes.changed(from, Fault.NEVER, write -> asOneGlyph(write, own.glyph()));
    } else if (fault instanceof NoTraffic) {
      return strobes.part(0, 0);
    } else if (fault instanceof NoAcknowledge) {
      return strobes.part(0, strobes.indexAt(from));
    } else if (fault instanceof StrayBytes own) {
      return withStrayBytes(strobes, from, own.length());
    } else if (fault instanceof ForeignTraffic) {
      return withBurst(strobes, from);
    }
    throw new IllegalArgumentException("there is no way to plant " + fault);
  }

  private static int asOneGlyph(int write, int glyph) {
    if ((write & ~0x38) == SET_CGRAM) {
      return SET_CGRAM + glyph * GLYPH_ROWS;
    }
    return (write & ~7) == Pins.RS ? Pins.RS | glyph : write;
  }

  /** Puts its length before the first text from a time on, or some memory after it. */
  private static Waveform withStrayBytes(Waveform strobes, long from, boolean length) {
    int first = strobes.indexAt(from);
    int end = first;
    while (end < strobes.count() && strobes.word(end) >= Pins.RS) {
      end++;
    }
    int at = length ? first : end;
    int[] stray = length ? new int[] {end - first} : MEMORY;
    long step = (strobes.time(at) - strobes.time(at - 1)) / (stray.length + 1);
    Waveform longer = strobes.part(0, at);
    for (int i = 0; i < stray.length; i++) {
      longer.add(strobes.time(at - 1) + (i + 1) * step, Pins.RS | stray[i]);
    }
    strobes.part(at, strobes.count()).play(longer::add);
    return longer;
  }

  private static Waveform withBurst(Waveform strobes, long from) {
    int at = strobes.indexAt(from);
    Waveform disturbed = strobes.part(0, at);
    long time = from;
    for (int i = 0; i < BURST_PULSES; i++) {
      disturbed.add(time, strobes.word(Math.max(0, at - 1)));
      // A serial line has runs of equal bits, of any length.
      time += BIT_NS * (1 + i * i * i % 7 % 4);
    }
    strobes.part(strobes.indexAt(time), strobes.count()).play(disturbed::add);
    return disturbed;
  }
}
