package org.charlcd.core.trace.saleae;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.charlcd.core.text.Texts;
import org.charlcd.core.trace.Bundle;
import org.charlcd.core.trace.Channel;
import org.charlcd.core.trace.GapFinder;
import org.charlcd.core.trace.Levels;
import org.charlcd.core.trace.SampleRate;
import org.charlcd.core.trace.Source;
import org.charlcd.core.trace.Timebase;

/** Reads Logic 2's binary export, a file {@code digital_N.bin} for each channel, side by side. */
public final class BinaryExport {
  public static final String MAGIC = "<SALEAE>";

  private static final Pattern NAME = Pattern.compile("(?i)digital_(\\d{1,2})\\.bin");
  private static final int STEPS_PER_REPORT = 1 << 16;

  private BinaryExport() {}

  /** Returns the channel that a file's name stands for, or -1. */
  public static int channel(String name) {
    Matcher match = NAME.matcher(Bundle.baseName(name));
    return match.matches() ? Integer.parseInt(match.group(1)) : -1;
  }

  public static boolean holds(Bundle files) {
    return files.names().stream().anyMatch(name -> channel(name) >= 0);
  }

  public static void read(Bundle files, Source source, DoubleConsumer progress) throws IOException {
    List<InputStream> streams = new ArrayList<>();
    try {
      SortedMap<Integer, ChannelFile> channels = new TreeMap<>();
      for (String name : files.names()) {
        if (channels.containsKey(channel(name))) {
          throw source.error(
              "it holds several exports, as " + Texts.quote(name) + " shows; give one of them");
        }
        if (channel(name) >= 0) {
          InputStream in = files.open(name);
          streams.add(in);
          channels.put(channel(name), new ChannelFile(in, name, source));
        }
      }
      play(channels, source, progress);
    } finally {
      for (InputStream stream : streams) {
        stream.close();
      }
    }
  }

  private static void play(Map<Integer, ChannelFile> all, Source source, DoubleConsumer progress)
      throws IOException {
    long hertz =
        all.values().stream()
            .mapToLong(file -> (long) Math.min(file.hertz, SampleRate.SECOND_NS))
            .filter(rate -> rate > 0)
            .min()
            .orElse(0);
    Levels levels =
        source.connect(
            all.keySet().stream().map(id -> Channel.of(id, "", "Channel " + id, 1)).toList(),
            hertz == 0 ? Timebase.UNKNOWN_RATE : Timebase.sampled(SampleRate.periodNs(hertz)));
    all.keySet().removeIf(id -> levels.taps.scalar(id) == 0);
    merge(
        all.values().toArray(ChannelFile[]::new),
        all.keySet().stream().mapToLong(levels.taps::scalar).toArray(),
        levels,
        progress);
  }

  private static void merge(
      ChannelFile[] files, long[] wires, Levels levels, DoubleConsumer progress)
      throws IOException {
    long tapped = 0;
    long first = ChannelFile.ENDED;
    for (int i = 0; i < files.length; i++) {
      tapped |= wires[i];
      first = Math.min(first, files[i].due);
    }
    GapFinder coverage = new GapFinder(levels, tapped);
    long steps = 0;
    for (long now = first, next; now != ChannelFile.ENDED; now = next) {
      if (++steps % STEPS_PER_REPORT == 0) {
        progress.accept(Math.min(1, (double) (now - first) / Math.max(1, files[0].end - first)));
      }
      levels.next(now);
      next = ChannelFile.ENDED;
      long missing = 0;
      for (int i = 0; i < files.length; i++) {
        ChannelFile file = files[i];
        // Chunks that touch leave no gap, and a change at the very end still counts.
        while (file.due == now) {
          file.advance();
          if (file.level != ChannelFile.NO_DATA) {
            levels.drive(wires[i], file.level);
          }
        }
        missing |= file.level == ChannelFile.NO_DATA ? wires[i] : 0;
        next = Math.min(next, file.due);
      }
      if (next != ChannelFile.ENDED) {
        coverage.update(missing);
      }
    }
  }
}
