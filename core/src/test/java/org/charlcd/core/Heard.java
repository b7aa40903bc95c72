package org.charlcd.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.charlcd.api.InputException;
import org.charlcd.core.trace.Channel;
import org.charlcd.core.trace.I2cEvents;
import org.charlcd.core.trace.LevelEvents;
import org.charlcd.core.trace.Receiver;
import org.charlcd.core.trace.ScriptEvents;
import org.charlcd.core.trace.Source;
import org.charlcd.core.trace.Timebase;
import org.charlcd.core.trace.WantedBits;
import org.charlcd.core.trace.open.Inputs;

/**
 * What a reader delivers, with no display behind it. Levels are a character for each channel, such
 * as 01x. On I2C 27w38 is a byte, 27r38 one that is read, a ? marks no answer and a dot a STOP.
 */
final class Heard implements Receiver, LevelEvents, I2cEvents {
  final List<String> notices = new ArrayList<>();
  final List<String> events = new ArrayList<>();
  final List<Long> times = new ArrayList<>();
  List<Channel> channels = List.of();
  Timebase timebase = Timebase.EXACT;
  boolean hasStops;

  static Heard of(String text) throws IOException {
    return of(text.getBytes(UTF_8));
  }

  static Heard of(byte[] bytes) throws IOException {
    return of(new ByteArrayInputStream(bytes), 0);
  }

  static Heard of(InputStream in, long givenHz) throws IOException {
    Heard heard = new Heard();
    heard.inputs(givenHz, null).read(in);
    return heard;
  }

  static Heard of(Path file) throws IOException {
    Heard heard = new Heard();
    heard.inputs(0, null).read(file);
    return heard;
  }

  Inputs inputs(long givenHz, Runnable onIdle) {
    return new Inputs(new Source("input", givenHz, this, notices::add), done -> {}, onIdle);
  }

  static void assertRefused(byte[] input, String... parts) {
    String message = assertThrows(InputException.class, () -> of(input)).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), message);
    }
  }

  void assertTold(String part) {
    assertTrue(notices.toString().contains(part), notices.toString());
  }

  String names() {
    return channels.stream().map(c -> c.path() + c.range()).collect(Collectors.joining(","));
  }

  String sequence() {
    return String.join(" ", events);
  }

  /** Returns the events, each after its time in nanoseconds. */
  String timed() {
    List<String> all = new ArrayList<>();
    for (int i = 0; i < events.size(); i++) {
      all.add(times.get(i) + ":" + events.get(i));
    }
    return String.join(" ", all);
  }

  private void add(long time, String event) {
    times.add(time);
    events.add(event);
  }

  @Override
  public LevelEvents levels(List<Channel> all, Timebase stated) {
    channels = all;
    timebase = stated;
    return this;
  }

  @Override
  public void levels(long time, long high, long open) {
    StringBuilder levels = new StringBuilder();
    for (int i = 0; i < tapped(); i++) {
      levels.append("01zx".charAt((int) (((high >> i) & 1) + 2 * ((open >> i) & 1))));
    }
    add(time, levels.toString());
  }

  private int tapped() {
    return Math.min(channels.size(), Long.SIZE - 1);
  }

  @Override
  public WantedBits taps() {
    WantedBits taps = new WantedBits();
    for (int i = 0; i < tapped(); i++) {
      taps.tap(channels.get(i), 0, i);
    }
    return taps;
  }

  @Override
  public void gap(long time) {
    add(time, "gap");
  }

  @Override
  public I2cEvents i2c(Timebase stated, boolean stops) {
    timebase = stated;
    hasStops = stops;
    return this;
  }

  @Override
  public void event(long time, int word) {
    if (word == STOP || word == GAP) {
      add(time, word == STOP ? "." : "gap");
      return;
    }
    add(
        time,
        "%02X".formatted(I2cEvents.address(word))
            + ((word & READ) != 0 ? "r" : "w")
            + ((word & NO_DATA) != 0 ? "" : "%02X".formatted(word & 0xFF))
            + ((word & UNANSWERED) != 0 ? "?" : ""));
  }

  @Override
  public ScriptEvents script() {
    throw new AssertionError("taken for a script");
  }

  @Override
  public void extend(long time) {}

  @Override
  public void idle() {}
}
