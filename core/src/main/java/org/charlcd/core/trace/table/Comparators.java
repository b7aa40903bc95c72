package org.charlcd.core.trace.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.StringJoiner;
import org.charlcd.api.Nullable;
import org.charlcd.core.text.Texts;
import org.charlcd.core.trace.Levels;
import org.charlcd.core.trace.Source;
import org.charlcd.core.trace.table.ChannelColumns.Column;

/**
 * Turns volts into levels, with a hysteresis for each channel that is found from its own swing.
 *
 * <p>Samples pass through a window, of which the first half is played once all of it has been seen.
 * So a channel's first edge is judged with what follows it, however late it comes. Until then the
 * channel has one level, and its noise makes no edges.
 */
final class Comparators {
  private static final int WINDOW = 1 << 16;

  /** What parts low from high at a TTL input, for a channel that has no swing of its own. */
  private static final float TTL_VOLTS = 1.4f;

  /** A swing under this share of the largest is crosstalk from that. */
  private static final float CROSSTALK_SHARE = 1 / 3f;

  /** The share for a full swing, which may be small only because its probe is another. */
  private static final float OTHER_PROBE_SHARE = 1 / 20f;

  private static final MathContext SHOWN = new MathContext(3);

  private final Column[] columns;
  private final Levels levels;
  private final Source source;
  private final long[] times = new long[WINDOW];
  private final float[][] volts;
  private final @Nullable VoltageSwing[] swings;
  private final boolean[] high;
  private int filled;
  private long firstTime = Long.MAX_VALUE;

  /** The largest swing that is firm. */
  private @Nullable VoltageSwing largest;

  Comparators(Column[] columns, Levels levels, Source source) {
    this.columns = columns;
    this.levels = levels;
    this.source = source;
    volts = new float[columns.length][WINDOW];
    high = new boolean[columns.length];
    swings = new VoltageSwing[columns.length];
    for (int i = 0; i < columns.length; i++) {
      swings[i] = columns[i].volts() == 0 ? VoltageSwing.DIGITAL : null;
    }
  }

  void sample(long time, float[] values) {
    firstTime = Math.min(firstTime, time);
    times[filled] = time;
    for (int i = 0; i < values.length; i++) {
      volts[i][filled] = values[i];
    }
    if (++filled == WINDOW) {
      pass(WINDOW / 2);
    }
  }

  void finish() {
    if (filled > 0) {
      pass(filled);
    }
    StringJoiner flat = new StringJoiner(", ");
    for (int i = 0; i < columns.length && levels.begun; i++) {
      if (swings[i] == null) {
        flat.add(Texts.printable(columns[i].name()) + (high[i] ? " as high" : " as low"));
      }
    }
    if (flat.length() > 0) {
      source.notice(source.name + ": flat or only noisy, and so taken without edges: " + flat);
    }
  }

  /** Plays the first samples of the window, and drops them. */
  private void pass(int count) {
    findSwings(count);
    if (!levels.begun && (count == filled || Arrays.stream(swings).anyMatch(s -> s != null))) {
      begin(count);
    }
    if (levels.begun) {
      play(count);
    }
    filled -= count;
    System.arraycopy(times, count, times, 0, filled);
    for (float[] channel : volts) {
      System.arraycopy(channel, count, channel, 0, filled);
    }
  }

  private void findSwings(int count) {
    @Nullable VoltageSwing[] found = new VoltageSwing[columns.length];
    for (int i = 0; i < columns.length; i++) {
      VoltageSwing known = swings[i];
      // A small swing may have been noise before the signal.
      boolean open =
          columns[i].volts() != 0 && (known == null || known.size() < VoltageSwing.FULL_VOLTS);
      VoltageSwing swing = open ? VoltageSwing.of(volts[i], filled) : null;
      if (swing != null && (known == null || swing.size() > 2 * known.size())) {
        found[i] = swing;
        largest =
            swing.firm() && (largest == null || swing.size() > largest.size()) ? swing : largest;
      }
    }
    StringJoiner thresholds = new StringJoiner(", ");
    for (int i = 0; i < columns.length; i++) {
      VoltageSwing swing = found[i];
      if (swing != null && isNoCrosstalk(swing) && crosses(volts[i], count, swing)) {
        swings[i] = swing;
        thresholds.add(
            Texts.printable(columns[i].name())
                + " low under "
                + shown(swing.falling())
                + " and high over "
                + shown(swing.rising()));
      }
    }
    if (thresholds.length() > 0) {
      source.notice(source.name + ": volts are taken as levels: " + thresholds);
    }
  }

  private boolean isNoCrosstalk(VoltageSwing swing) {
    float share = swing.size() >= VoltageSwing.FULL_VOLTS ? OTHER_PROBE_SHARE : CROSSTALK_SHARE;
    return largest != null && swing.size() >= largest.size() * share;
  }

  /** An edge at the window's end may be only half there, and can wait for the next pass. */
  private boolean crosses(float[] samples, int count, VoltageSwing swing) {
    boolean first = samples[0] > swing.middle();
    for (int at = 1; at < (count + filled) / 2; at++) {
      if ((samples[at] > swing.middle()) != first) {
        return true;
      }
    }
    return false;
  }

  private static String shown(float volts) {
    return BigDecimal.valueOf(volts).round(SHOWN).stripTrailingZeros().toPlainString() + " V";
  }

  private void begin(int count) {
    float threshold = largest == null ? TTL_VOLTS : Math.min(TTL_VOLTS, largest.middle());
    levels.next(firstTime);
    for (int i = 0; i < columns.length; i++) {
      VoltageSwing swing = swings[i];
      high[i] = swing != null ? volts[i][0] > swing.middle() : median(volts[i], count) > threshold;
      levels.drive(columns[i].wires(), high[i] ? 1 : 0);
    }
  }

  private static float median(float[] samples, int count) {
    float[] sorted = Arrays.copyOf(samples, count);
    Arrays.sort(sorted);
    return sorted[count / 2];
  }

  private void play(int count) {
    for (int at = 0; at < count; at++) {
      if (times[at] != levels.time) {
        levels.next(times[at]);
      }
      for (int i = 0; i < columns.length; i++) {
        VoltageSwing swing = swings[i];
        if (swing != null
            && (high[i] ? volts[i][at] < swing.falling() : volts[i][at] > swing.rising())) {
          high[i] = !high[i];
          levels.drive(columns[i].wires(), high[i] ? 1 : 0);
        }
      }
    }
  }
}
