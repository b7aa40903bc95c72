package org.charlcd.core.analysis.infer;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.charlcd.api.Bus;
import org.charlcd.api.Options;
import org.charlcd.core.analysis.score.FirstStrobes;
import org.charlcd.core.analysis.strobe.Events;
import org.charlcd.core.analysis.strobe.Waveform;
import org.charlcd.core.analysis.strobe.WireMap;
import org.charlcd.core.engine.PluginFault;
import org.charlcd.core.trace.I2cEvents;

/** A bus with values for its options, and the way in which a capture reaches it. */
public record Device(Bus bus, Map<String, String> options, Framing framing) {
  public static final String ADDRESS = "address";
  static final String PINS = "pins";

  /** The pins to which outputs are wired in order to read them. A bus requires the first six. */
  private static final List<String> WATCHED =
      List.of("D4", "D5", "D6", "D7", "RS", "E", "D0", "D1");

  private static final int MOST_OUTPUT_CHANGES = 1 << 12;

  /** Bounds a trial of a port that always has something more to do. */
  private static final int MOST_LATE_ACTIONS = 1 << 12;

  Device with(String option, String value) {
    Map<String, String> more = new TreeMap<>(options);
    more.put(option, value);
    return new Device(bus, more, framing);
  }

  /**
   * Returns it with each of its bus's {@link Bus#candidates()}, as far as options are not given.
   */
  List<Device> variants(Map<String, String> given) {
    Set<Device> variants = new LinkedHashSet<>();
    for (Map<String, String> candidate : bus.candidates()) {
      Map<String, String> open = new TreeMap<>(candidate);
      open.keySet().removeAll(given.keySet());
      options.forEach(open::putIfAbsent);
      variants.add(new Device(bus, open, framing));
    }
    return variants.isEmpty() ? List.of(this) : List.copyOf(variants);
  }

  static boolean accepts(Bus bus, String option) {
    return bus.options().stream().anyMatch(each -> each.name().equals(option));
  }

  /** Returns the I2C address, or -1 if the bus has no such option. */
  public int address() {
    return accepts(bus, ADDRESS)
        ? Options.of(bus.options(), options).integer(ADDRESS, 0, 0x7F)
        : -1;
  }

  /** Returns the flags that say the same. */
  public String flags() {
    return String.join(" ", arguments());
  }

  List<String> arguments() {
    List<String> words = new ArrayList<>(List.of("--bus", bus.name()));
    new TreeMap<>(options)
        .forEach((name, value) -> words.addAll(List.of("--bus-option", name + "=" + value)));
    return words;
  }

  /** One port in a trial. */
  private final class Trial {
    final PinLog log = new PinLog();
    final Bus.Port port;
    final Events feed;

    Trial(Map<String, String> values, Waveform events) {
      long start = events.count() == 0 ? 0 : Math.min(0, events.time(0));
      Options all = Options.of(bus.options(), values);
      port = PluginFault.unlessNull(bus.connect(log, start, all), bus, "connect()");
      feed = new PortFeed(port, framing, time -> {});
    }

    void event(long time, long word) {
      drain(time);
      if (word < 0 && framing.i2c()) {
        log.markLevelsUnknown();
      }
      feed.event(time, word);
    }

    void drain(long time) {
      for (int i = 0; i < MOST_LATE_ACTIONS && port.dueAt() <= time; i++) {
        port.advance(port.dueAt());
      }
    }
  }

  /**
   * Plays events, and returns what reaches the module.
   *
   * @param joined whether they begin in mid-run, when an expander no longer has the levels of its
   *     power-up
   */
  PinLog play(Waveform events, boolean joined) {
    Trial trial = new Trial(options, events);
    if (joined && framing.i2c()) {
      trial.log.markLevelsUnknown();
    }
    for (int i = 0; i < events.count() && !trial.log.changes.isFull(); i++) {
      trial.event(events.time(i), events.word(i));
    }
    trial.drain(Long.MAX_VALUE - 1);
    return trial.log;
  }

  /** Returns the strobes that events make if they begin in mid-run. */
  public FirstStrobes traffic(Waveform events) {
    return play(events, true).traffic();
  }

  /** Returns how many of the first acknowledged bytes of a capture its port would acknowledge. */
  int accepted(Waveform events) {
    Bus.Port port = new Trial(options, events).port;
    int accepted = 0;
    for (int i = 0; i < Math.min(events.count(), MOST_OUTPUT_CHANGES); i++) {
      long word = events.word(i);
      if ((word & (I2cEvents.STOP | I2cEvents.READ | I2cEvents.UNANSWERED)) == 0) {
        accepted += port.write(events.time(i), framing.address(word), (int) word & 0xFF) ? 1 : 0;
      }
    }
    return accepted;
  }

  /** Plays events, and returns the levels of all {@link Bus#outputs()}. */
  Waveform outputs(Waveform events) {
    int width = Math.min(Integer.SIZE, bus.outputs());
    int watched = Math.min(WATCHED.size(), width);
    List<Trial> trials = new ArrayList<>();
    List<WireMap> maps = new ArrayList<>();
    for (int first = 0; first < width; first += watched) {
      StringJoiner pins = new StringJoiner(",");
      int[] sources = WireMap.unconnected(width);
      for (int i = 0; i < watched; i++) {
        int output = Math.min(first, width - watched) + i;
        pins.add(WATCHED.get(i) + "=" + output);
        sources[output] = WireNames.PINS.indexOf(WATCHED.get(i));
      }
      trials.add(new Trial(with(PINS, pins.toString()).options(), events));
      maps.add(new WireMap(sources, 0));
    }
    Waveform outputs = new Waveform(MOST_OUTPUT_CHANGES);
    for (int i = 0; i < events.count() && !outputs.isFull(); i++) {
      long levels = 0;
      for (int t = 0; t < trials.size(); t++) {
        trials.get(t).event(events.time(i), events.word(i));
        levels |= Integer.toUnsignedLong(maps.get(t).of(trials.get(t).log.levels));
      }
      outputs.change(events.time(i), levels | (events.word(i) & Events.BREAK));
    }
    return outputs;
  }
}
