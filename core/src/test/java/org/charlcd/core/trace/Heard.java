package org.charlcd.core.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.charlcd.core.trace.open.Inputs;

/**
 * What a reader delivers, as words, with no display behind it.
 *
 * <pre>
 *  01zx                  levels: a character for each bit of each channel, from left to right
 *  27w38  27r38  27w?  . I2C: a byte written, a byte read, no answer, a STOP
 *  C38  D41  n3          a script's instruction, data byte and nibble
 *  gap                   nothing was recorded
 *  idle waits            a live input has no more for now, and is waited for
 * </pre>
 */
public final class Heard implements Receiver, LevelEvents, I2cEvents, ScriptEvents {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  public final List<String> notices = new ArrayList<>();
  public final List<Double> progress = new ArrayList<>();
  public List<Channel> channels = List.of();
  public Timebase timebase = Timebase.EXACT;
  public boolean hasStops;
  public long end;

  Predicate<Channel> wanted = channel -> true;

  private final List<String> events = new ArrayList<>();
  private final List<String> timedEvents = new ArrayList<>();
  private int bits;
  private long latest;

  public static Heard of(String text) throws IOException {
    return of(text.getBytes(UTF_8));
  }

  public static Heard of(byte[] bytes) throws IOException {
    Heard heard = new Heard();
    heard.inputs("input", 0, false).read(new ByteArrayInputStream(bytes));
    return heard;
  }

  public static Heard of(Path file) throws IOException {
    Heard heard = new Heard();
    heard.inputs("input", 0, false).read(file);
    return heard;
  }

  public Inputs inputs(String name, long givenHz, boolean live) {
    return new Inputs(
        new Source(name, givenHz, this, notices::add),
        progress::add,
        live ? () -> add("waits") : null);
  }

  public String names() {
    return channels.stream().map(c -> c.path() + c.range()).collect(Collectors.joining(","));
  }

  public String sequence() {
    return String.join(" ", events);
  }

  /** Returns the events, each after its time in nanoseconds. */
  public String timed() {
    return String.join(" ", timedEvents);
  }

  private void add(long time, String event) {
    latest = time;
    events.add(event);
    timedEvents.add(time + ":" + event);
  }

  private void add(String event) {
    add(latest, event);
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
    for (int i = 0; i < bits; i++) {
      levels.append("01zx".charAt((int) (((high >> i) & 1) + 2 * ((open >> i) & 1))));
    }
    add(time, levels.toString());
  }

  @Override
  public WantedBits taps() {
    WantedBits taps = new WantedBits();
    for (Channel channel : channels) {
      if (wanted.test(channel) && bits + channel.width() < Long.SIZE) {
        for (int bit = channel.width() - 1; bit >= 0; bit--) {
          taps.tap(channel, bit, bits++);
        }
      }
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
        HEX.toHexDigits((byte) I2cEvents.address(word))
            + ((word & READ) != 0 ? "r" : "w")
            + ((word & NO_DATA) != 0 ? "" : HEX.toHexDigits((byte) word))
            + ((word & UNANSWERED) != 0 ? "?" : ""));
  }

  @Override
  public void extend(long time) {
    end = time;
  }

  @Override
  public void idle() {
    add("idle");
  }

  @Override
  public ScriptEvents script() {
    return this;
  }

  @Override
  public byte[] encode(String text) {
    return text.getBytes(ISO_8859_1);
  }

  @Override
  public void init() {
    add("init");
  }

  @Override
  public void instruction(int code) {
    add("C%02X".formatted(code));
  }

  @Override
  public void data(int value) {
    add("D%02X".formatted(value));
  }

  @Override
  public void nibble(int nibble) {
    add("n%X".formatted(nibble));
  }

  @Override
  public void status() {
    add("status");
  }

  @Override
  public void read() {
    add("read");
  }

  @Override
  public void pause(long ns) {
    add("pause(" + ns + ")");
  }

  @Override
  public void pace(long ns) {
    add("pace(" + (ns == WHEN_READY ? "when ready" : ns) + ")");
  }

  @Override
  public void select(int controllers) {
    add("select(" + controllers + ")");
  }

  @Override
  public void backlight(boolean on) {
    add("backlight(" + on + ")");
  }

  @Override
  public void end() {
    add("done");
  }
}
